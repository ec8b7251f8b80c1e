"""The manual's checklists for arXiv and for a journal, followed as they are written."""

import re
import shutil
from contextlib import chdir
from pathlib import Path

from support import ROOT, complaints, document, latex, needs_tex, pdf_text, shell

import klfig

BODY = r"""\klfig{links 2 -m 55 --caption Bézout} \klfig{cups v^^v --type D4} $\klpoly{111 212}$
\klgallery{11 21}"""


@needs_tex
def test_what_is_submitted_compiles_alone_and_a_missing_answer_is_an_error(here):
    Path("paper.tex").write_text(document(BODY), encoding="utf-8")
    klfig.sync("paper")
    latex(name="paper")
    (script,) = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/overleaf.md").read_text(), re.S)
    assert shell(script).returncode == 0
    submissions = {
        "arxiv": ["paper.tex", "klfig.sty", "klfig-generated.tex"],
        "journal": ["submission.tex"],
        "export": ["paper.tex", "klfig.sty"],
    }
    for folder, names in submissions.items():
        Path(folder).mkdir()
        for name in names:
            shutil.copy(name, folder)
        with chdir(folder):
            log = latex(name=(stem := Path(names[0]).stem), succeeds=folder != "export")
        if folder != "export":
            assert not [line for line in complaints(log) if "overwriting" not in line]
            assert pdf_text(f"{folder}/{stem}.pdf") == pdf_text("paper.pdf")
