"""A missing or refused answer, or a key that cannot be obeyed, is an error that says why."""

import re
from pathlib import Path

import pytest
from support import document, latex, needs_tex, sampled
from typeset import errors_by_line, run_through

import klfig
from klfig.figures.options import OPTIONS, SWITCHES

pytestmark = needs_tex


def test_the_errors_name_each_place_and_come_after_the_whole_record(here):
    Path("part.tex").write_text("\n\\klfig{links 23}\n")
    Path("doc.tex").write_text(document("\\input{part}"))
    with pytest.raises(klfig.InputError):
        klfig.sync("doc")
    source = document("\\klpoly{11 21}\n\\input{part}\n\\kltable{2}")
    assert "Fatal error" in latex(source, succeeds=False)
    assert len(re.findall(r"^[0-9A-F]{32} ", Path("doc.klq").read_text(), re.M)) == 3
    refused, *missing = re.findall(r"^! Package klfig Error: (.*)", run_through(), re.M)
    assert re.match(r"part.tex:2: `links 23' is refused: .*'3'", refused)
    assert missing == [
        "doc.tex:4: `11 21' is not synced: run `klfig sync doc'.",
        "doc.tex:6: `2' is not synced: run `klfig sync doc'.",
    ]
    assert Path("doc.klq").read_text().endswith("whole\n")


@sampled(1)
@pytest.mark.parametrize(
    ("of_class", "of_package", "builds"),
    [
        *(("draft", "", True), ("", "draft", True), ("final", "draft", True)),
        *(("strict", "draft", True), ("draft", "strict", False), ("draft", "final", False)),
        *(("strict,draft", "", False), ("draft,final", "", False), ("", "draft,strict", False)),
    ],
)
def test_draft_makes_the_error_a_warning(here, of_class, of_package, builds):
    klfig.sty()
    start = rf"\documentclass[{of_class}]{{article}}\usepackage[{of_package}]{{klfig}}"
    log = latex(start + r"\begin{document}\klpoly{11 21}\end{document}", succeeds=builds)
    assert "Warning: `11 21' is not synced" in log
    assert "Unused global option" not in log


def test_a_key_that_names_an_option_is_an_error(here):
    keys = {"m", "sign", "type", "notation", "q", "scale", "width", "rotate", *SWITCHES}
    options = [option for name, option in OPTIONS.items() if name not in keys]
    lines = [rf"\klpoly[{option.name}=3]{{11 21}}" for option in options]
    *found, in_figure, in_klfigset = errors_by_line(
        [*lines, r"\klfig[label=x]{links 21}", r"\klfigset{flip}"]
    )
    for option, (error,) in zip(options, found, strict=True):
        assert f"`{option.name}' is not a key. Write {option.flag} among" in error
    assert "doc.tex:4: " in found[0][0]
    assert "--label" in in_figure[0]
    assert "--flip" in in_klfigset[0]


def test_no_request_drops_a_key_that_it_cannot_read(here):
    cases = {
        r"\klpoly[sing=-]{11 21}": "/tikz/sing",
        r"{\klfigset{notaton=weight}\kltable{1}}": "/tikz/notaton",
        r"\klbasis[m={1,2}]{21}": "`m' cannot be `1,2'",
        r"\klpoly[m]{11 21}": "requires a value",
        r"\klpoly[q=maybe]{11 21}": "must be 'true' or 'false'",
        r"\klfig[arc=red]{links 21}": "every arc/.style",
    }
    for cause, errors in zip(cases.values(), errors_by_line(list(cases)), strict=True):
        assert cause in errors[0]
