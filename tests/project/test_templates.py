"""Templates keep to a limit on the length of a line, since ruff does not read them."""

import pytest
from support import ROOT

TEMPLATES = ROOT / "templates"
LIMIT = 100
# Templates that may have longer lines, by the start of their path. The first match applies.
WIDER = {
    "editor/handles.svg.j2": 324,
    "editor/index.html.j2": 225,
    "editor/panels.svg.j2": 253,
    "editor/paths.svg.j2": 268,
    "editor/": 110,
    "sty/answer.tex.j2": 125,
    "sty/": 110,
}
NAMES = sorted(path.relative_to(TEMPLATES).as_posix() for path in TEMPLATES.rglob("*.j2"))


@pytest.mark.parametrize("name", NAMES)
def test_no_line_of_a_template_is_too_long(name):
    limit = next((wider for start, wider in WIDER.items() if name.startswith(start)), LIMIT)
    lines = (TEMPLATES / name).read_text(encoding="utf-8").splitlines()
    assert {number: len(line) for number, line in enumerate(lines, 1) if len(line) > limit} == {}
