"""Text that is cut to fit a running head or a line of the contents."""

from hypothesis import given
from hypothesis import strategies as st

from klfig.documents import layout
from klfig.documents.blocks import Code
from klfig.formulas.atoms import math

WORDS = st.text("ab W,", min_size=1, max_size=30)
FORMULAS = st.text("12t+=(", min_size=1, max_size=30).map(math)
PROSE = st.lists(WORDS | WORDS.map(Code) | FORMULAS, min_size=1, max_size=4).map(tuple)


def letters(text):
    parts = (part.text if isinstance(part, Code) else part for part in text)
    return "".join(p if isinstance(p, str) else "".join(atom.text for atom in p) for p in parts)


@given(PROSE, st.integers(20, 300))
def test_a_text_is_whole_or_ends_in_an_ellipsis(text, room):
    shown = layout.truncate(text, room)
    assert layout.width(shown) <= room
    if layout.width(text) <= room:
        assert shown == text
    else:
        assert letters(shown).endswith("…")
        assert letters(text).startswith(letters(shown)[:-1])
