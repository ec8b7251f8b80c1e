"""What was released keeps working. The files in stored/ are never regenerated."""

import inspect
import json
import random
import re
import shlex
import shutil
from pathlib import Path

import pytest
from PIL import Image
from support import ROOT, cropped, document, latex, needs_tex, page_images, stray_ink

import klfig
from klfig.cli.commands import klfig as command
from klfig.version import FORMAT, PACKAGE_FORMAT

STORED = ROOT / "tests/stored"
formats = pytest.mark.parametrize("folder", [STORED / f"format-{k + 1}" for k in range(FORMAT)])
papers = pytest.mark.parametrize(
    "folder", [STORED / f"format-{k + 1}" for k in range(PACKAGE_FORMAT)]
)


def shows_its_picture():
    assert "Warning" not in latex(name="paper")
    return stray_ink(cropped(page_images("paper.pdf")[0]), Image.open("paper.png"), 2) == 0


@needs_tex
@papers
def test_a_stored_paper_compiles_to_its_picture_with_todays_package(here, folder):
    shutil.copytree(folder, here, dirs_exist_ok=True)
    for prepare in (klfig.sty, lambda: klfig.sync("paper")):
        prepare()
        assert shows_its_picture()


@needs_tex
@papers
def test_a_stored_record_is_answered(here, folder):
    shutil.copytree(folder, here, dirs_exist_ok=True)
    Path("klfig-generated.tex").unlink()
    klfig.sync("paper.klq")
    assert shows_its_picture()


@needs_tex
def test_an_edited_package_of_format_1_gets_answers_that_it_can_read(here):
    shutil.copytree(STORED / "format-1", here, dirs_exist_ok=True)
    Path("klfig-generated.tex").unlink()
    edited = Path("klfig.sty").read_text() + "% mine\n"
    Path("klfig.sty").write_text(edited)
    klfig.sync("paper")
    assert shows_its_picture()
    assert Path("klfig.sty").read_text() == edited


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


def members(name, value):
    yield name
    if inspect.isfunction(value):
        for k, p in enumerate(inspect.signature(value).parameters.values()):
            default = "" if p.default is p.empty else f"={p.default!r}"
            for shown in (default, ""):  # an argument that was required may gain a default
                yield f"{name}({'*' if p.kind is p.KEYWORD_ONLY else k}: {p.name}{shown})"
    elif inspect.isclass(value) and not issubclass(value, Exception):
        for part in {*dir(value), *getattr(value, "__annotations__", ())}:
            if not part.startswith("_"):
                yield from members(f"{name}.{part}", getattr(value, part, None))


def words_of(name, group):
    for part, each in group.commands.items():
        yield from words_of(f"{name} {part}", each) if hasattr(each, "commands") else ()
        yield from (f"{name} {part} {word}" for p in each.params for word in p.opts)


def public():
    names = {line for n in klfig.__all__ for line in members(n, getattr(klfig, n))}
    for n in klfig.draw.__all__:
        names |= set(members(f"draw.{n}", getattr(klfig.draw, n)))
    return names | set(words_of("klfig", command))


# Each file lists what one release added.
@pytest.mark.parametrize("names", ["interface.txt", *(f"interface-1.{k}.0.txt" for k in (1, 2, 3))])
def test_the_released_interface_is_all_there(names):
    # The default of this `engine` always meant the manuscript's own choice, which None says.
    released = (STORED / names).read_text().replace("sync(*: engine='pdflatex')", "sync(*: engine)")
    assert set(released.splitlines()) - public() == set()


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
        latex(document(body, r"\usepackage{klfig}\newcommand\x{z}\newcommand\two{2}"))
        keys.append(re.findall(r"^([0-9A-F]{32}) ", Path("doc.klq").read_text(), re.M))
    assert [each for each, old, new in zip(words, *keys, strict=True) if old != new] == []
