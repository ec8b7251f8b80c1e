"""Sync and the editor read a request alike, although only sync has it from TeX."""

import random
from pathlib import Path

import pytest
from support import ci_only, document, latex, needs_tex

import klfig
from klfig.editor import serialization
from klfig.manuscript import pasted_latex, request_parser
from klfig.manuscript.record import read_record

FIGURES = [
    "links 1221", "links {1 2 2 1}", r"links 12\,21", "links~12^{2}1", "links '(())'",
    r"links \left(2,1\right)", r"cups \vee\wedge\wedge\vee", r"cups {\lor \land} {\land\lor}",
    "cups v^{}^v", r"strips |11\rangle{} 21", r"pattern |\ell +1 ( )", r"pattern |\ell \dots @m",
    r"pattern {|\mathcal{B} _ |\alpha_1}", "pattern |$2(m+1)$ [ ]", "links 13", "draw links 21",
]  # fmt: skip
TEXTS = [
    "a", "$x$", r"\(x\)", r"\( x + y' \)", "$i'$", r"$\ell + 1$", r"$\bar {A}$", r"5\%", r"A\&B",
    r"\"o", r"$a\,b\ c$", r"\emph {a b}", r"$\{1\}$", r"\ldots", "a~b",
]  # fmt: skip
LABELS = ["point-1=%s", "'point-1=%s'", '"point-1=%s"', "{point-1=%s}", "point-1={%s}"]
OPTIONS = ["-m 2", "-m 2.0", "--numbers", "--caption {a  b}", r"--caption '5\% \& \#1'", "--zoom=2"]
GAPS = [" ", "  ", "\n", r"\ ", "\\\n", " % a comment with } and \\klfig{links 1}\n   ", "\t"]
KEYS = ["", "[numbers]", "[ numbers, colour ]", " "]


def call(rng):
    words = [rng.choice(FIGURES)]
    for _ in range(rng.randrange(4)):
        label = "--label" + rng.choice(GAPS) + rng.choice(LABELS) % rng.choice(TEXTS)
        words.append(rng.choice([label, label, rng.choice(OPTIONS)]))
    return rf"\klfig{rng.choice(KEYS)}{{{''.join(word + rng.choice(GAPS) for word in words)}}}"


def outcome(words, switches):
    try:
        return request_parser.figure_request(words, switches)
    except klfig.InputError:
        return None


@ci_only
@needs_tex
def test_the_editor_reads_any_request_without_macros_as_sync_does(here):
    rng = random.Random(1)
    calls = [call(rng) for _ in range(600)]
    klfig.sty()
    # The record is read one request at a time, since it lists equal ones only once.
    latex(
        document(
            "\n".join(rf"\setbox0\hbox{{{each}}}" for each in calls) + "Text",
            r"\usepackage[draft]{klfig}",
        )
    )
    lines = Path("doc.klq").read_bytes().splitlines(keepends=True)
    entries = [read_record(line).entries[0] for line in lines if line[32:38] == b" draw "]
    by_sync = [outcome(entry.text, entry.switches) for entry in entries]
    pasted = (pasted_latex.read_call(each.removeprefix(r"\klfig")) for each in calls)
    by_editor = [outcome(words, keys) for keys, words in pasted]
    assert [row for row in zip(calls, by_sync, by_editor, strict=True) if row[1] != row[2]] == []
    assert 300 < sum(map(bool, by_sync)) < len(calls)


@pytest.mark.parametrize(
    ("pasted", "meant"),
    [
        (r"\klfig{links 21 --label point-2=\(x\)}", "links 21 --label point-2=$x$"),
        (r"\klfig{pattern |\ell +1 ( )}", r"pattern {|\ell+1 ( )}"),
        ("% \\klfig{links 1}\n 5\\% \\klfig<2> [numbers] {links 2}", "links 2 --numbers"),
    ],
)
def test_the_editor_opens_pasted_latex_through_that_reader(pasted, meant):
    assert serialization.read(pasted) == serialization.read(meant)
