"""What users stored with a release still opens. The files in stored/ are never regenerated."""

import json
import random
import re
import shlex
import shutil
from pathlib import Path

import pytest
from PIL import Image
from support import ROOT, cropped, document, latex, needs_tex, page_images, pdf_text, stray_ink

import klfig
from klfig.version import FORMAT, PACKAGE_FORMAT

STORED = ROOT / "tests/stored"
formats = pytest.mark.parametrize("folder", [STORED / f"format-{k + 1}" for k in range(FORMAT)])
papers = pytest.mark.parametrize(
    "folder", [STORED / f"format-{k + 1}" for k in range(PACKAGE_FORMAT)]
)


# In this paper's picture, the cards of \klgallery{-n 1} hang from one line. Today their captions
# are level instead, so that band of the page is left out.
LEVELLED = {"format-4": (0, 366, 720, 440)}


def shows_its_picture(folder):
    assert "Warning" not in latex(name="paper")
    images = cropped(page_images("paper.pdf")[0]), Image.open("paper.png").convert("RGB")
    if box := LEVELLED.get(folder.name):
        assert pdf_text("paper.pdf").count("(1) 1") == 4
        for image in images:
            image.paste("white", box)
    return stray_ink(*images, 2) == 0


@needs_tex
@papers
def test_a_stored_paper_compiles_to_its_picture_with_todays_package(here, folder):
    shutil.copytree(folder, here, dirs_exist_ok=True)
    for prepare in (klfig.sty, lambda: klfig.sync("paper")):
        prepare()
        assert shows_its_picture(folder)


@needs_tex
@papers
def test_a_stored_record_is_answered(here, folder):
    shutil.copytree(folder, here, dirs_exist_ok=True)
    Path("klfig-generated.tex").unlink()
    klfig.sync("paper.klq")
    assert shows_its_picture(folder)


def test_an_edited_package_of_an_earlier_format_is_kept_and_so_are_its_answers(cli, here):
    shutil.copytree(STORED / "format-1", here, dirs_exist_ok=True)
    Path("klfig.sty").write_text(Path("klfig.sty").read_text() + "% mine\n")
    before = {path: path.read_bytes() for path in here.iterdir()}
    assert cli("sync paper.klq").refused("klfig.sty was edited", "move it away")
    assert {path: path.read_bytes() for path in here.iterdir()} == before


def test_a_plain_snippet_is_no_longer_than_it_was():
    stored = (STORED / "format-1/klfig-generated.tex").read_text()
    old = stored[stored.index("% klfig draw links") :].partition("}%\n")[0] + "}%\n"
    new = klfig.figure(old).tikz()
    assert len(new) <= len(old)
    assert new.splitlines()[3:] == old.splitlines()[3:]


def holds(new, old):
    """Whether `new` is `old` with, at most, further keys."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], old[key]) for key in old.keys() - {"format"})
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


@formats
def test_stored_json_and_indices_mean_what_they_did(cli, folder):
    for line in (folder / "json.jsonl").read_text().splitlines():
        words, old = json.loads(line)
        assert holds(json.loads(cli("", *shlex.split(words), "--format", "json").out), old), words
        if "strips" in old:
            Path("old.json").write_text(json.dumps(old))
            assert json.loads(json.dumps(klfig.read_strips("old.json"))) == old["strips"]


@needs_tex
def test_a_request_has_the_key_that_the_last_release_gave_it(here):
    """Stored answers are found by these keys, so the request text must not change."""
    rng = random.Random(0)
    texts = [r"$\x$", r"\x", r"{\x y}", r"\(\x + y'\)", r"$a \x$", "a", r"\'e", r"\x\ ", "$x''$"]
    texts += [r"\textbf{\x}", "=", "~", r"\,", "$-1$"]
    forms = [" --label point-1=@", " --label 'arc-1=@'", ' --label "arc-1=@"', " --label {arc-1=@}"]
    forms += [" --label=point-2=@", " --label point-2='@'", " --LABEL arc-1=@", r" -m \two\ "]
    forms += [r" --caption {\two}", " --numbers", r" --hide arc-\two"]

    def option():
        return rng.choice(forms).replace("@", "".join(rng.choices(texts, k=rng.randint(1, 2))))

    words = ["links 21" + "".join(option() for _ in range(rng.randint(1, 3))) for _ in range(150)]
    body = "\n\n".join(rf"\klfig{{{each}}}" for each in words)
    keys = []
    for install in (lambda: shutil.copy(STORED / "release-1.1.0/klfig.sty", "."), klfig.sty):
        Path("klfig.sty").unlink(missing_ok=True)
        install()
        preamble = r"\usepackage{klfig}\newcommand\x{z}\newcommand\two{2}"
        latex(document(body, preamble).replace("{article}", "[draft]{article}"))
        keys.append(re.findall(r"^([0-9A-F]{32}) ", Path("doc.klq").read_text(), re.M))
    assert [each for each, old, new in zip(words, *keys, strict=True) if old != new] == []
