"""The examples of the README and the manual are run, and their links lead somewhere."""

import doctest
import re
from pathlib import Path

import manual
import pytest
from support import document, latex, needs_tex, shell

import klfig
from klfig.cli.commands import klfig as command
from klfig.scene.items import ROLES


def pages_with(language):
    pages = [page for page in manual.PAGES if manual.blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@needs_tex
@pages_with("console")
def test_shell_examples(here, page):
    for block in manual.blocks(page, "console"):
        for line, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            done = shell(f"exec 2>&1; {line}")
            same = doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS)
            assert same and (done.returncode == 0 or expected), (line, done.stdout)


@needs_tex
@pages_with("pycon")
def test_python_examples(here, page):
    text = "\n".join(manual.blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert attempted and not failed


@needs_tex
@pages_with("latex")
def test_latex_examples(here, page):
    for block in manual.blocks(page, "latex"):
        preamble = "".join(re.findall(r"^\\usepackage.*\n", block, re.M))
        Path("doc.tex").write_text(
            document(block.replace(preamble, ""), r"\usepackage{klfig}" + preamble)
        )
        klfig.sync("doc")
        assert "Warning" not in latex()


@pytest.mark.parametrize("page", manual.PAGES, ids=lambda page: page.name)
def test_links_and_named_tests_exist(page):
    text = page.read_text()
    for target in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / target).exists(), target
    tests = "".join(path.read_text() for path in (manual.ROOT / "tests").glob("test_*.py"))
    assert all(f"def {name}(" in tests for name in re.findall(r"`(test_\w+)`", text))


def test_everything_public_is_in_the_manual():
    def missing(names, page):
        text = (manual.ROOT / "docs" / page).read_text()
        return [name for name in names if not re.search(rf"(?<![\w-]){re.escape(name)}\b", text)]

    def options(group):
        for each in group.commands.values():
            yield from options(each) if hasattr(each, "commands") else ()
            yield from (p.opts[0] for p in each.params if p.param_type_name == "option")

    assert not missing([*klfig.__all__, *klfig.draw.__all__], "python.md")
    assert not missing([*command.commands, *options(command)], "command.md")
    assert not missing(ROLES, "paper.md")
