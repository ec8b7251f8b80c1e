"""Code asks what a type or a kind can do, and never tests its name."""

import ast

import pytest
from support import ROOT

from klfig.figures.kinds import KINDS
from klfig.notation.types import FAMILIES

# Expressions with these endings hold the name of a kind, or of a type or its family.
KIND_NAMES = ("kind", "kind.name")
TYPE_NAMES = ("family", "family.letter", "setting.type", "setting.type[0]", "group")
# The vertices of `bruhat` have a `kind` of their own, which may be "shape" or "links".
VERTEX_KINDS = {"pictures/bruhat.py"}


def texts(node):
    return {n.value for n in ast.walk(node) if isinstance(n, ast.Constant) and n.value}


def is_name_test(subject, others):
    subject, named = ast.unparse(subject), {t for other in others for t in texts(other)}
    if subject.endswith(KIND_NAMES):
        return bool(named & KINDS.keys())
    return subject.endswith(TYPE_NAMES) and any(str(text)[0] in FAMILIES for text in named)


def conditions(node):
    """Yield the expressions that this node takes as true or false."""
    if isinstance(node, ast.If | ast.IfExp | ast.While):
        yield node.test
    elif isinstance(node, ast.BoolOp):
        yield from node.values[:-1] if isinstance(node.op, ast.Or) else node.values
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
        yield node.operand
    elif isinstance(node, ast.Call) and ast.unparse(node.func) == "bool":
        yield from node.args


def name_tests(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Compare):
            sides = [node.left, *node.comparators]
            found = any(is_name_test(side, sides) for side in sides)
        elif isinstance(node, ast.Match):
            found = is_name_test(node.subject, [case.pattern for case in node.cases])
        elif isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "startswith":
            found = is_name_test(node.func.value, node.args)
        else:
            found = any(ast.unparse(each).endswith("setting.ones") for each in conditions(node))
        if found:
            yield ast.unparse(node).partition("\n")[0]


def test_no_code_tests_the_name_of_a_type_or_a_kind():
    sources = {
        path.relative_to(ROOT / "klfig").as_posix(): path.read_text(encoding="utf-8")
        for path in (ROOT / "klfig").rglob("*.py")
    }
    found = [
        f"{place}: {test}"
        for place, source in sources.items()
        for test in name_tests(source)
        if not (place in VERTEX_KINDS and test.startswith("kind "))
    ]
    assert not found, "give TypeFamily or Kind a field for this"


@pytest.mark.parametrize(
    "source",
    [
        'setting.family == "A"',
        'group.family.letter in "BC"',
        'setting.type.startswith("D")',
        '"bijection" == asked.kind',
        'self.kind.name not in ("cups", "pattern")',
        'match kind:\n case "stack": pass',
        "arcs if setting.ones else None",
        "bool(self._setting.ones)",
    ],
)
def test_each_spelling_of_a_name_test_is_found(source):
    assert list(name_tests(source))


def test_other_comparisons_are_left_alone():
    assert not list(name_tests('block.kind == "arc"; all_words(n, setting.ones)'))
