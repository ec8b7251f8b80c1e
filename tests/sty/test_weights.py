"""Weights with × and ∘ in \\klfig, and the styles of a circle diagram's parts."""

from support import needs_tex, stray_ink
from typeset import box, pages

pytestmark = needs_tex


def test_crosses_and_noughts_survive_tex_in_every_spelling(here):
    spellings = ["v^^xv^^o", "∨∧∧×∨∧∧∘", r"{\vee\wedge\wedge\times\vee\wedge\wedge\circ}"]
    body = [rf"\klfig{{cups {each} {each} --caps {each}}}" for each in [*spellings, "v^^ov^^x"]]
    first, *same, other = pages(body)
    assert [stray_ink(first, each) for each in same] == [0, 0]
    assert stray_ink(first, other)


def test_a_style_finds_its_own_half_of_a_circle_diagram(here):
    parts = ["cap-1", "arc-1", "upper-line-4", "line-4", "mark-1", "mark-3"]
    body = [rf"\klfig[{part}/.style=red]{{cups vx^v vx^v --caps vx^v}}" for part in parts]
    heights = [box(image)[1] + box(image)[3] for image in pages(body)]
    assert all(upper < lower for upper, lower in zip(heights[::2], heights[1::2], strict=True))
