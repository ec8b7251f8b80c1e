"""A warning points at the caller's line, and text that is not UTF-8 is refused."""

import warnings

import pytest

import klfig

CALLS = [
    "klfig.draw.links('21', caption='$x$')",
    "klfig.draw.links('21').styled(caption='$x$')",
    "klfig.figure('cups v^v^ --caps vvv^')",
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
@pytest.mark.parametrize("given", ["é\udce9", "a\ud800", "\ufffd"], ids=ascii)
def test_each_text_refuses_an_undecoded_byte(name, given):
    with pytest.raises(klfig.InputError, match=f"the {name} .* is not UTF-8"):
        TEXTS[name](given)


def test_no_stray_byte_of_a_command_line_is_printed(cli):
    for byte in range(128, 256):
        typed = bytes([97, byte, 98]).decode(errors="surrogateescape")
        assert cli("draw links 2 --caption", typed).refused("not UTF-8")
