"""What sync accepts, TeX typesets."""

import re
from pathlib import Path

import pytest
from support import ci_only, document, latex, needs_tex, sampled

import klfig
from klfig import limits
from klfig.manuscript import dropped, generated, memory
from klfig.version import PACKAGE_FORMAT

# This takes 1.6 million words, which is more than any free memory that LaTeX starts with.
BALLAST = r"\def\f{xxxxxxxxxxxx}" + r"\edef\f{\f\f}" * 13 + r"\edef\g{" + r"\f" * 16 + "}"
FLOAT = r"\begin{figure}%s\end{figure}"


def words_used(body):
    latex(document(body, r"\usepackage{klfig}" + BALLAST))
    return int(re.search(r"(\d+) words of memory", Path("doc.log").read_text("latin-1"))[1])


@sampled(1)
@needs_tex
@pytest.mark.parametrize(
    "body",
    [
        r"\[\klpoly{1^{25} 2^{10}(112)^5}\]",
        r"\[\klbasis{22122112}\]",
        r"\klgallery{11111111 22121211 --limit 60}",
        r"\klgallery{1^{20} 221^{18} --limit 30}",
        FLOAT % r"\kltable{6 -m 1}",
        FLOAT % r"\klgallery{1111111 2211211 --weights --limit 20}",
        FLOAT % r"\klfig{filling 2^{30}}",
        FLOAT % r"\klfig[name=a]{shape 2^{25}}",
        FLOAT % r"\klfig{bruhat 7}",
        FLOAT % r"\klfig{strips 1111111 2211211 --all --dividers}",
        FLOAT % r"\klfig{bijection 1111111 2211211 --all --total --dividers --weights}",
        "".join(rf"\klfig[width=3cm]{{filling 2^{{{n}}}}}" for n in range(20, 26)),
    ],
    ids=lambda body: re.search(r"\\kl\w+.{20}|\\kl.*", body)[0],
)
def test_the_estimate_is_above_what_pdflatex_uses_but_not_far(here, body):
    klfig.sty()
    empty = words_used(r"Text\tikz\node{x};")
    Path("doc.tex").write_text(document(body))
    budget = memory.Budget()
    for answer in generated.bodies_of(generated.sections(klfig.sync("doc").read_text())).values():
        budget.add(answer)
    assert 0.4 < (words_used(body) - empty) / budget.words < 1


@needs_tex
def test_a_gallery_too_large_for_a_float_is_answered_where_it_can_break(here, monkeypatch):
    monkeypatch.setenv(limits.PAPER_MEMORY.variable, "100000")
    gallery = r"\klgallery{111111 211212}"
    Path("doc.tex").write_text(document(gallery))
    klfig.sync("doc")
    Path("doc.tex").write_text(document(gallery + FLOAT % gallery))
    with pytest.raises(klfig.InputError, match="words of TeX's memory"):
        klfig.sync("doc")


def record(*requests):
    lines = (
        f"{k:032X} {each.replace(' ', f' [] {k} [] ', 1)}\n" for k, each in enumerate(requests)
    )
    return f"klfig record {PACKAGE_FORMAT}\n{''.join(lines)}whole\n".encode()


@sampled(2)
@pytest.mark.parametrize(
    "request_",
    [
        "poly 1^{55} 2^{22}(112)^{11}",
        "poly 1^{100} 2^{40}(112)^{20}",
        "gallery 1^{128} 21^{127} --limit 60",
        "gallery 1^{20} 221^{18} --limit 160",
        "draw bijection 11111111 22121211 --all --total --dividers --weights",
    ],
)
def test_a_request_that_tex_cannot_hold_is_refused_and_the_others_are_answered(request_):
    found = dropped.answer_record(record(request_, "draw links 21"))
    assert (found.answered, len(found.errors)) == (1, 1)
    assert "words of TeX's memory" in found.errors[0]
    assert len(found.files[generated.NAME]) < 5000


def test_the_new_answer_is_refused_when_all_do_not_fit_and_a_stored_one_that_is_too_large_goes(
    monkeypatch,
):
    first, second = "draw filling 2^{9}", "draw filling 2^{10}"
    old = dropped.answer_record(record(first)).files[generated.NAME].encode()
    monkeypatch.setenv(limits.PAPER_MEMORY.variable, "60000")
    (error,) = dropped.answer_record(record(first, second), old).errors
    assert error.startswith("line 1: with this request, the answers in")
    monkeypatch.setenv(limits.PAPER_MEMORY.variable, "10000")
    lines = record("poly 1 2", "draw links 21").splitlines(keepends=True)
    found = dropped.answer_record(lines[0] + lines[2], old)
    assert found.answered == 1
    assert "filling" not in found.files[generated.NAME]


@ci_only
@needs_tex
def test_a_request_at_the_limit_fits_beside_a_ballast_of_packages(here):
    body = r"\[\klpoly{1^{43} 2^{16}(112)^{9}}\]"
    Path("doc.tex").write_text(document(body))
    assert len(klfig.sync("doc").read_text()) * 10 > 0.9 * limits.PAPER_MEMORY.value
    # Of this ballast, 0.9 million words are left for the packages other than TikZ.
    latex(document(body, r"\usepackage{klfig}" + BALLAST.replace(r"\f" * 16, r"\f" * 8)))
