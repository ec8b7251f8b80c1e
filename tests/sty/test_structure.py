"""The rules by which klfig.sty is written, checked on its text. docs/package.md gives them."""

import re
from collections import Counter

import pytest

from klfig.manuscript import package

NAME = r"\s*\*?\s*\\(klfig@[a-zA-Z@]+)"
DEFINES = r"\\(?:g?def|newcommand|Declare\w+Command|New\w+Command|cs_(?:new|g?set)\w*:Npn)"
ASSIGNS = r"\\(?:[ex]def|let|renewcommand|Renew\w+Command)"
TARGETS = [("tex", "print"), ("html", "latexml"), ("html", "tex", "ht")]


@pytest.fixture(scope="module")
def code():
    """klfig.sty without its comments, and without the lines that only pandoc reads."""
    text = re.sub(r"(\\.)|%.*", lambda found: found[1] or "", package.text())
    return re.sub(r"(?s)\\csname iffalse\\endcsname.*?\\endinput", "", text)


def redefined(code):
    """List the macros that are defined outside any braces, and given another meaning anywhere."""
    defined, assigned, depth = set(), Counter(), 0
    for token in re.finditer(rf"(?:({DEFINES})|{ASSIGNS}){NAME}|\\.|[{{}}]", code):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if name := token[2]:
            assigned[name] += 1
            defined |= {name} if token[1] and not depth else set()
    return sorted(name for name in defined if assigned[name] > 1)


def test_each_macro_has_one_definition(code):
    assert redefined(code) == []
    wrapped = r"\let\klfig@old\klfig@ask \def\klfig@ask{\klfig@old}"
    swapped = r"\def\klfig@later{\let\klfig@seal\relax}"
    assert redefined(code + wrapped + swapped) == ["klfig@ask", "klfig@seal"]


def test_each_output_has_a_meaning_for_each_hook(code):
    hooks = set(re.findall(r"\w+", re.search(r"(?s)klfig@attach#1\{.*?:=(.*?)\\do", code)[1]))
    meanings = set(re.findall(r"\\klfig@(tex|print|html|latexml|ht)@(\w+)", code))
    assert {hook for _, hook in meanings} == hooks
    defaults = set(re.findall(r"^(?:.* )?\\let\\klfig@(\w+)\\klfig@", code, re.M))
    unset = [
        hooks - defaults - {hook for target, hook in meanings if target in targets}
        for targets in TARGETS
    ]
    assert unset == [{"image", "cardrows"}, set(), set()]  # These two are only for HTML.


def test_each_message_is_named_and_used(code):
    named = set(re.findall(r"\\klfig@newmessage\{(.*?)\}", code))
    calls = r"\\klfig@(?:error|warning|defer\\klfig@\w+)\{([^#]*?)\}"
    assert set(re.findall(calls, code)) == named
    assert code.count(r"\PackageWarning") == 1
