"""The examples of the README and the manual are run, and their links lead somewhere."""

import doctest
import inspect
import re
import shlex
import subprocess
import sys
from pathlib import Path

import manual
import pytest
from extras import optional
from support import document, latex, needs_tex, shell

import klfig
from klfig.cli.commands import klfig as command
from klfig.figures.kinds import TYPED
from klfig.scene.items import ROLES


def pages_with(language):
    pages = [page for page in manual.PAGES if manual.blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture(params=["python", "sage"])
def session(request, here):
    """Runs the examples of a text. In Sage, every literal becomes one of its own numbers."""
    translate, names = str, {}
    if request.param == "sage":
        names = vars(optional("sage.all__sagemath_combinat"))
        translate = optional("sage.repl.preparse").preparse
        assert type(eval(translate("1"), dict(names))) is not int

    def run(text, name, **known):
        test = doctest.DocTestParser().get_doctest(text, names | known, name, name, 0)
        for example in test.examples:
            example.source = translate(example.source).rstrip() + "\n"
        failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
        assert attempted
        assert not failed

    return run


def status(printed):
    """The exit status that goes with what an example prints."""
    if re.search(r"^klfig: (?!warning)", printed, re.M):
        return 2
    return int(" is broken: " in printed or printed.startswith("false: "))


@needs_tex
@pages_with("console")
def test_shell_examples(here, page):
    for block in manual.blocks(page, "console"):
        for line, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            done = shell(f"exec 2>&1; {line}")
            same = doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS)
            assert (same, done.returncode) == (True, status(expected)), (line, done.stdout)


@needs_tex
@pages_with("pycon")
def test_python_examples(session, page):
    session("\n".join(manual.blocks(page, "pycon")), page.name)


@needs_tex
@pages_with("latex")
def test_latex_examples(here, page):
    for block in manual.blocks(page, "latex"):
        preamble = "".join(re.findall(r"^\\usepackage.*\n", block, re.M))
        Path("doc.tex").write_text(
            document(block.replace(preamble, ""), r"\usepackage{klfig}" + preamble)
        )
        klfig.sync("doc")
        log = latex()
        assert "Warning" not in (latex() if "Rerun" in log else log)  # an overlay needs two runs


@pytest.mark.parametrize("page", manual.PAGES, ids=lambda page: page.name)
def test_links_and_named_tests_exist(page):
    text = page.read_text()
    for target in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / target).exists(), target
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#([^)]+)\)", text):
        headings = re.findall(r"^#+ (.*)", (page.parent / (target or page.name)).read_text(), re.M)
        assert anchor in ["-".join(re.findall(r"\w+", h.lower())) for h in headings], anchor
    tests = "".join(path.read_text() for path in (manual.ROOT / "tests").rglob("test_*.py"))
    assert all(f"def {name}(" in tests for name in re.findall(r"`(test_\w+)`", text))


def test_the_readme_shows_the_command_of_its_picture():
    first_command = manual.blocks(manual.ROOT / "README.md", "console")[0]
    assert first_command.startswith(f"$ klfig draw {manual.pictures()['readme.png']} -o ")


def test_the_benchmarks_print_the_headings_of_the_page_on_speed():
    program = "import run; print(*run.PARTS, sep='\\n')"
    printed = subprocess.check_output(
        [sys.executable, "-c", program], cwd=manual.ROOT / "benchmarks", text=True
    )
    page = (manual.ROOT / "docs/speed.md").read_text()
    assert printed.splitlines() == re.findall(r"^### (.*)", page, re.M)


def test_everything_public_is_in_the_manual():
    def missing(names, page):
        # Only what is set as code counts: "word", "table" and "tree" are also plain English.
        prose = re.sub(r"(?ms)^```.*?^```", "", (manual.ROOT / "docs" / page).read_text())
        text = " ".join(re.findall(r"`([^`]+)`", prose))
        return [name for name in names if not re.search(rf"(?<![\w-]){re.escape(name)}\b", text)]

    def options(group):
        for each in group.commands.values():
            yield from options(each) if hasattr(each, "commands") else ()
            yield from (p.opts[0] for p in each.params if p.param_type_name == "option")

    assert not missing([*klfig.__all__, *klfig.draw.__all__], "python.md")
    assert not missing([*command.commands, *options(command)], "command.md")
    assert not missing(ROLES, "styles.md")
    assert not set(TYPED) - {request.split()[0] for request in manual.pictures().values()}


def public():
    """Each public function and class, and each method and property of those classes."""
    found = {name: getattr(klfig, name) for name in klfig.__all__}
    found |= {f"draw.{name}": getattr(klfig.draw, name) for name in klfig.draw.__all__}
    for name, value in found.items():
        if inspect.isfunction(value) or inspect.isclass(value):
            yield name, value
        for part in dir(value) if inspect.isclass(value) else ():
            member = getattr(value, part)
            if not part.startswith("_") and (
                inspect.isfunction(member) or isinstance(member, property)
            ):
                yield f"{name}.{part}", member


def test_every_public_name_explains_its_parameters_and_has_an_example():
    faults = []
    for name, value in public():
        prose, *examples = (value.__doc__ or "").split(">>> ")
        if not prose or not (examples or "." in name.removeprefix("draw.")):
            faults.append(name)
        for each in (
            inspect.signature(value).parameters.values() if inspect.isfunction(value) else ()
        ):
            named = re.search(rf"`{each.name}`|^{each.name}\b.*: ", prose, re.M)
            if not (named or each.name == "self" or each.kind is each.VAR_KEYWORD):
                faults.append(f"{name}: {each.name}")
    assert not faults


@needs_tex
def test_the_examples_in_the_help_of_python(session):
    for name, value in [("klfig", klfig), *public()]:
        if ">>> " in (value.__doc__ or ""):
            session(value.__doc__, name, klfig=klfig)


def commands(group=command, line="klfig"):
    yield line, group
    for name, each in getattr(group, "commands", {}).items():
        yield from commands(each, f"{line} {name}")


@pytest.mark.parametrize(("line", "each"), [pytest.param(*c, id=c[0]) for c in commands()])
def test_the_help_of_a_command_explains_its_arguments_and_has_an_example(cli, line, each):
    status, help, _ = cli(f"{line.removeprefix('klfig')} --help")
    prose, _, rest = help.partition("\n\n")[2].partition("\nOptions:")
    assert status == 0
    assert not re.search(r"\.\.\.$", rest.partition("Commands:")[2], re.M)
    for p in each.params:
        if p.param_type_name == "argument":
            assert re.search(rf"\b{p.name.upper().removesuffix('S')}S?\b", prose), p.name
        else:
            assert p.help, p.name
    examples = re.findall(r"^ +(?:Example: +)?(klfig .*)", prose, re.M)
    assert any(f"{example} ".startswith(f"{line} ") for example in examples)
    for example in examples if each.name != "sync" else ():  # which needs a paper
        assert cli("", *shlex.split(example)[1:]).status == 0, example
