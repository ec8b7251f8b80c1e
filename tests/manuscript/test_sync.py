"""\\klfig, \\klpoly and `klfig sync`."""

import os
import subprocess
from pathlib import Path

import pytest
from support import ENGINES, ci_only, document, latex, needs_tex, pdf_text, sampled

import klfig

pytestmark = needs_tex

DRAFT = r"\usepackage[draft]{klfig}"
GENERATED = Path("klfig-generated.tex")
BODY = r"""\klfig{links 1221222112}   \klfig[scale=0.4]{strips 111111 211212 --index 8}
$\klpoly{111111 211212 -m 2}$"""


def write(body, name="paper.tex", **options):
    Path(name).write_text(document(body, **options), encoding="utf-8")


def squeezed(name="paper.pdf"):
    return pdf_text(name).replace(" ", "")


def stamps():
    return {path.name: (path.stat().st_mtime_ns, path.stat().st_ino) for path in Path().iterdir()}


def test_from_cold_to_a_folder_that_needs_no_python(cli, here):
    write(BODY)
    assert cli("sync paper") == (0, "", "")
    assert sorted(os.listdir()) == [GENERATED.name, "klfig.sty", "paper.tex"]
    before = stamps()
    assert cli("sync paper.tex").status == 0
    assert stamps() == before
    # Overleaf compiles under another job name.
    assert "Warning" not in latex(name="paper", options=["-jobname=output"])
    assert "1+2t2+2t4+2t6+t8" in squeezed("output.pdf")


def test_in_a_draft_an_unsynced_request_is_a_placeholder_and_a_warning(here):
    klfig.sty()
    log = latex(document(r"\klfig{links 1^{2}2} $\klpoly{11 21}$", DRAFT), "paper")
    assert "klfig Warning: `links 1^{2}2' is not synced" in log
    assert log.count("klfig Warning") == 2
    assert pdf_text("paper.pdf").count("klfig sync?") == 2


def test_a_changed_word_is_synced_and_the_old_answer_dropped(here):
    write(r"\klfig{links 21}")
    klfig.sync("paper")
    latex(name="paper")
    write(r"\klfig{links 22}")
    klfig.sync("paper")
    assert "links 22" in GENERATED.read_text()
    assert "links 21" not in GENERATED.read_text()


def test_bad_requests_are_reported_with_file_and_line(cli, here):
    Path("parts").mkdir()
    Path("parts/one.tex").write_text(
        "text\n\\begin{align}\n\\klpoly{11 211}\\\\\nx\n\\end{align}\n"
    )
    body = "\\klfig{links 123}\n\\include{parts/one}\n\\klfig{links 21 -o paper.tex}\n\\klfig{sty}"
    write(body + "\\klfig{stack --file paper.tex}" + BODY, preamble=r"\usepackage{amsmath,klfig}")
    status, _, err = cli("sync paper")
    expected = [
        "paper.tex:4: '123' has the letter '3'",
        "parts/one.tex:3: the words must have the same number",
        "paper.tex:6: there is no option -o here",
        "paper.tex:7: 'sty' is no kind of figure",
        "paper.tex:7: there is no option --file here",
    ]
    assert status == 2
    assert os.listdir("parts") == ["one.tex"]
    assert GENERATED.read_text().count("% klfig ") == 3  # the good ones
    for line, start in zip(err.splitlines(), expected, strict=True):
        assert line.startswith(f"klfig: {start}")


@pytest.mark.parametrize(
    ("kind", "preamble", "body"),
    [
        ("amsart", "", r"\title{On \klfig[scale=0.3]{links 21 -m 1}}\maketitle a\newpage b"),
        ("book", "", r"\chapter{\klpoly{11 21 -m 2 --method tree}} a\newpage b\newpage c"),
        ("article", "", r"\tableofcontents\klfigset{numbers}\section{\klfig{links~21}}"),
        ("article", r"\usepackage{hyperref}", r"\section{\klfig[color=red]{links 21}}"),
        ("article", r"\nofiles", r"\klfig{links \mathtt{21} --caption {5\% A \& B}}"),
        ("article", r"\includeonly{}", r"\klfig{links 21}\include{unwritten}"),
        ("article", r"\usetikzlibrary{external}\tikzexternalize[mode=graphics if exists]", BODY),
    ],
)
def test_one_sync_is_enough(here, kind, preamble, body):
    write(body, preamble=r"\usepackage{klfig}" + preamble, kind=kind)
    klfig.sync("paper")
    log = latex(name="paper") + latex(name="paper")
    assert "klfig Warning" not in log
    assert "Token not allowed" not in log
    assert "\\" not in pdf_text("paper.pdf")


@sampled(1)
@pytest.mark.parametrize(
    "body",
    [
        r"\klfig{links\nobreakspace 21}",
        r"\listoffigures\begin{figure}\caption{\klfig{links~21}}\end{figure}",
    ],
)
@pytest.mark.parametrize("kind", ["article", "amsart"])
def test_a_tie_separates_arguments_however_latex_has_stored_it(here, kind, body):
    write(body, kind=kind)
    lines = klfig.sync("paper").read_text().splitlines()
    assert {line for line in lines if line.startswith("% klfig")} == {"% klfig draw links 21"}
    assert "klfig Warning" not in latex(name="paper") + latex(name="paper")


def test_a_stale_table_of_contents_is_not_read(here):
    klfig.sty()
    latex(document(r"\tableofcontents\section{\klfig{links 23}}", DRAFT), "paper")
    write(r"\tableofcontents\section{\klfig{links 21}}")
    assert "links 21" in klfig.sync("paper").read_text()


def test_a_file_read_without_braces_is_still_named(cli):
    write(r"\input part")
    Path("part.tex").write_text("\n\n\\klfig{links 3}\n")
    assert cli("sync paper").refused("part.tex:3: ")


def test_the_authors_own_files_are_never_replaced(cli, here):
    write(BODY)
    GENERATED.write_text("mine")
    assert cli("sync paper").refused("was not written by klfig")
    assert GENERATED.read_text() == "mine"
    GENERATED.unlink()
    edited = Path("klfig.sty").read_text() + "% my change\n"
    Path("klfig.sty").write_text(edited)
    assert cli("sync paper").status == 0
    assert cli("sty").refused("was edited")
    assert Path("klfig.sty").read_text() == edited


@ci_only
def test_papers_share_a_folder_even_when_they_sync_at_once(here):
    for m in (5, 6, 7):
        write(rf"\klfig{{links 2 -m {m}}}", f"p{m}.tex")
    runs = [subprocess.Popen(["klfig", "sync", f"p{m}"]) for m in (5, 6, 7)]
    assert [run.wait() for run in runs] == [0, 0, 0]
    assert all("Warning" not in latex(name=f"p{m}") for m in (5, 6, 7))


def test_a_paper_in_an_awkward_place(here):
    folder = here / "a b ~ 100% #1 é"
    folder.mkdir()
    (here / "shared.tex").write_text(r"\klfig{links 22}")
    write(r"\klfig{links 21}\input{../shared}", folder / "my paper%#é.tex")
    text = klfig.sync(folder / "my paper%#é").read_text()
    assert "links 21" in text
    assert "links 22" in text
    assert len(os.listdir(folder)) == 3


@sampled(1)
@pytest.mark.parametrize("engine", ENGINES)
def test_typed_words_in_a_request_under_another_engine(here, engine):
    words = [
        "2,1,1,2,1,2", "(2, 1, 1, 2, 1, 2)", "{2 1^2 2 1 2}", "$m_{211212}$", r"\(211212\)",
        r"2\,1^{2}\,212", "21²212", "２１１２１２", "211\xa0212", "DUUdud", r"\word",
    ]  # fmt: skip
    body = "\n\n".join(rf"$\klpoly{{1⁶ {word}}}$" for word in words)
    write(r"\newcommand\word{211212}" + body)
    klfig.sync("paper")
    assert "klfig Warning" not in latex(name="paper", engine=engine)
    assert squeezed().count("1+2t2+2t4+t6") == len(words)


@sampled(1)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "latin-1"])
def test_files_as_windows_saves_them(here, encoding):
    preamble = r"\usepackage[latin1]{inputenc}" * (encoding == "latin-1") + r"\usepackage{klfig}"
    caption = "e" if encoding == "latin-1" else "é"
    source = document(
        f"é % é\n\\klfig{{links\n21 --caption {caption}}} \\klpoly{{11 21}}", preamble
    )
    Path("paper.tex").write_bytes(source.replace("\n", "\r\n").encode(encoding))
    klfig.sync("paper")
    assert "klfig Warning" not in latex(name="paper")
    assert f"--caption {caption}" in GENERATED.read_text()
    for path in (GENERATED, Path("klfig.sty")):
        path.write_bytes(path.read_text().replace("\n", "\r\n").encode(encoding))
    before = stamps()
    klfig.sync("paper")
    assert stamps() == before
    assert "klfig Warning" not in latex(name="paper")


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
def test_a_paper_in_an_undeclared_encoding_is_synced(here, encoding):
    Path("paper.tex").write_bytes(document("% Café\n" + r"\klfig{links 21}").encode(encoding))
    assert "links 21" in klfig.sync("paper").read_text()


@pytest.mark.parametrize("name", ["paper.tex", "chapter.TEX"])
@pytest.mark.parametrize("command", ["gallery 11 21", "draw links 21", "poly 11 21", "table 2"])
def test_no_output_replaces_a_document_that_klfig_did_not_write(cli, name, command):
    for _ in range(2):
        assert cli(command, "-o", name).status == 0
    snippet = klfig.draw.links("21").tikz()
    text = document("My paper") if name == "paper.tex" else "\\section{Mine}\n" + snippet
    Path(name).write_text(text, encoding="utf-16")
    assert cli(command, "-o", name).refused(f"{name} is a LaTeX document that klfig did not write")
    with pytest.raises(klfig.InputError, match="did not write"):
        klfig.draw.links("21").save(name)
    assert Path(name).read_text("utf-16") == text


def test_a_title_in_capitals_asks_for_dollars(cli):
    title = r"\title{On %s}\author{A}\maketitle"
    write(title % r"\klfig{pattern |m ( ) |l+1}", kind="amsart")
    assert cli("sync paper").refused("paper.tex:4: ", "between dollars")
    write(r"\lowercase{\klfig{pattern |M ( )} \klfig{cups 2211 --type D4 --caption a}}")
    assert cli("sync paper").refused("paper.tex:4: ", "in lower case")
    write(title % r"$\klfig{pattern |m ( ) |l+1}$", kind="amsart")
    assert cli("sync paper").status == 0
