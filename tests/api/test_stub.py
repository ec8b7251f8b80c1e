"""What editors and mypy know of the functions of klfig.draw."""

import ast
import inspect
import os
import re
import subprocess
import sys
from typing import get_args

from support import ROOT

import klfig
from klfig.figures import options, signatures
from klfig.figures.kinds import KINDS

STUB = (ROOT / "klfig/draw.pyi").read_text(encoding="utf-8")
RIGHT = [
    *(kind.example.call for kind in KINDS.values()),
    "klfig.draw.strips([1, 1], 21, label={'beta': '$w$'}, hide=['box'], scale=1).tikz()",
    "klfig.draw.bruhat(interval=('11', '21'), n=2, m=None)",
    "klfig.draw.combination({'21': klfig.t + 1, '12': -1})",
]
WRONG = {
    "klfig.draw.strips('11', '21', idnex=1)": "call-arg",
    "klfig.draw.strips('11')": "call-arg",
    "klfig.draw.links('21', index=1)": "call-arg",
    "klfig.draw.strips('11', '21', index=1.5)": "arg-type",
    "klfig.draw.links('21').tiks()": "attr-defined",
    "klfig.draw.link('21')": "attr-defined",
}


def test_the_stub_is_current():
    assert signatures.stub() == STUB, "run `make stub`"


def test_each_type_of_value_has_an_annotation():
    assert set(signatures.ANNOTATIONS) == set(get_args(options.Type))


def test_the_stub_has_the_parameters_of_the_functions_that_run():
    declared = [node for node in ast.parse(STUB).body if isinstance(node, ast.FunctionDef)]
    assert [node.name for node in declared] == klfig.draw.__all__
    for node in declared:
        spec = inspect.getfullargspec(getattr(klfig.draw, node.name))
        keywords = zip(node.args.kwonlyargs, node.args.kw_defaults, strict=True)
        assert [each.arg for each in node.args.args] == spec.args
        assert {k.arg: ast.literal_eval(v) for k, v in keywords} == spec.kwonlydefaults


def test_mypy_accepts_right_calls_and_names_the_fault_of_wrong_ones(here):
    lines = ["import klfig", *RIGHT, *WRONG]
    (here / "calls.py").write_text("\n".join(lines), encoding="utf-8")
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", "calls.py"]
    cache = ROOT / ".pytest_cache/mypy"  # Later runs need not check all of klfig again.
    settings = os.environ | {"MYPYPATH": str(ROOT), "MYPY_CACHE_DIR": str(cache)}
    out = subprocess.run(command, env=settings, capture_output=True, text=True).stdout
    errors = re.findall(r"^calls\.py:(\d+): error: .*\[([a-z-]+)\]$", out, re.MULTILINE)
    assert {lines[int(number) - 1]: code for number, code in errors} == WRONG, out
    for call in RIGHT:
        assert eval(call)
