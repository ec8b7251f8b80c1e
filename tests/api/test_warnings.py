"""A warning points at the caller's line, and text that cannot be decoded gets one."""

import warnings

import pytest

import klfig
from klfig.formulas.escaping import one_line

CALLS = [
    "klfig.poly('vvv', 'v^^')",
    "klfig.basis('^^v')",
    "klfig.word([2, 1], type='B2')",
    "klfig.configurations('vvv', 'v^^')",
    "klfig.draw.shape('(())')",
    "klfig.draw.links('21', caption='$x$')",
    "klfig.draw.links('21').styled(caption='$x$')",
    "klfig.figure('shape (())')",
    "klfig.figure('cups v^v^ --caps vvv^')",
    "klfig.table(1).lines('csv', title='Small')",
    "klfig.gallery('vvv', 'v^^')",
    "klfig.sync('p.klq', folder='.')",
]


@pytest.mark.parametrize("call", CALLS)
def test_a_warning_points_at_the_callers_line(here, call):
    (here / "p.klq").write_text(f"klfig record 3\n{'A' * 32} poly [] 4 [] 21 12\n")
    program = compile(f"def f():\n    {call}\nf()", "mine.py", "exec")
    with warnings.catch_warnings(record=True, action="always") as caught:
        exec(program, {"klfig": klfig, "__name__": "mine"})
    assert {(each.filename, each.lineno) for each in caught} == {("mine.py", 2)}


TEXTS = {
    "caption": lambda text: klfig.draw.links("21", caption=text).svg(),
    "label": lambda text: klfig.draw.links("21", label={"arc-1": text}).svg(),
    "title": lambda text: klfig.gallery("1", "1", title=text).latex(),
}


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize(
    ("given", "shown"),
    [
        ("é\udce9", "éé"),
        ("\udcc3\udca9", "é"),
        ("a\udc81", "a?"),
        ("a\ud800", "a?"),
        ("\ufffd", "?"),
    ],
    ids=ascii,
)
def test_each_text_shows_an_undecoded_byte_and_warns_once(name, given, shown):
    with pytest.warns(klfig.KlfigWarning, match=f"the {name} has a byte") as caught:
        found = TEXTS[name](given)
    assert len(caught) == 1
    assert found == TEXTS[name](shown)


def test_no_byte_of_a_command_line_vanishes(cli):
    for byte in range(128, 256):
        typed = bytes([97, byte, 98])
        result = cli("draw links 2 --caption", typed.decode(errors="surrogateescape"))
        shown = one_line(typed.decode("cp1252", errors="replace").replace("\ufffd", "?"))
        assert shown in result.out.splitlines()[0]
        assert "not UTF-8" in result.err
