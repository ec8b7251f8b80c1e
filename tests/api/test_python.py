"""The library's objects: their equality, their errors, and other programs' integers."""

import copy
import pickle
import re

import pytest
from extras import optional
from support import ROOT

import klfig


@pytest.mark.parametrize(
    ("make", "others"),
    [
        (lambda **k: klfig.basis("21", **k), [{"sign": "-"}, {"m": 1}, {"factorized": True}]),
        (lambda **k: klfig.table(2, **k), [{"sign": "-"}, {"m": 1}, {"v": True}, {"type": "D2"}]),
        (lambda **k: klfig.configurations("11", "21", **k), [{"rule": "II"}, {"m": 1}]),
        (lambda **k: klfig.labellings("11", "21", **k), [{"sign": "-"}]),
        (lambda **k: klfig.judge(["1,0"], **k), [{"n": 3}]),
    ],
)
def test_objects_are_equal_when_they_are_made_alike(make, others):
    made = make()
    assert len({made, make(), copy.deepcopy(made), pickle.loads(pickle.dumps(made))}) == 1
    assert all(made != make(**options) for options in others)
    assert made != "21"


def test_a_basis_element_never_changes():
    element = klfig.basis("21")
    text = element.text()
    element.coefficients.pop("11")
    with pytest.raises(AttributeError):
        element.coefficients = {}
    assert "11" in element.coefficients
    assert element.text() == text


def test_a_coefficient_in_v_is_the_same_value_written_otherwise():
    c = klfig.poly("11", "21", v=True)
    assert c == klfig.basis("21").coefficients["11"]
    assert str(pickle.loads(pickle.dumps(c))) == str(c) == "-v*v_N^-1 + v*v_N"
    assert c.latex() == "-vv_N^{-1} + vv_N"
    assert str(c.sympy()) == "v*v_N - v/v_N"


@pytest.mark.parametrize(
    ("module", "name"), [("numpy", "int64"), ("sage.all__sagemath_combinat", "Integer")]
)
def test_every_function_takes_the_integers_of_numpy_and_sage(module, name):
    def answers(z):
        labellings = klfig.labellings(z(111), z(211), m=z(2))
        return [
            klfig.word([z(2), z(1)]),
            klfig.word(z(25134), type="A4/2", notation="permutation"),
            klfig.leq(z(0), [z(2), z(1)], type="B3", notation="partition"),
            klfig.poly(z(111111), z(211212), m=z(1)).json(),
            klfig.Polynomial([(z(1), z(0), z(3))]).json(),
            klfig.basis(z(212), m=z(2)).json(),
            klfig.act(z(2), z(21), m=z(1)),
            "".join(klfig.table(z(2), m=z(1)).lines("json")),
            "".join(klfig.configurations(z(111), z(211)).lines("json", limit=z(2))),
            labellings.at(z(2)).figure().json(),
            labellings.from_labels({z(2): z(0), z(3): z(1)}).figure().json(),
            labellings.from_link_labels({z(2): z(0), z(3): z(1)}),
            klfig.judge([[(z(1), z(0))]], n=z(2), m=z(1)).figure().json(),
            klfig.judge(["1,0"], n=z(2), between=(z(12), z(21))).figure().json(),
            list(klfig.check(z(1), m=z(1))),
            klfig.gallery(n=z(1), m=z(1), limit=z(2)).html(),
            klfig.draw.strips(z(111), z(211), random=z(5), scale=z(1), zoom=z(2)).json(),
            klfig.draw.strips(z(1111), z(2211), index=z(2), cut=(z(1), z(3)), width=z(9)).json(),
            klfig.draw.bruhat(z(2), poly=z(21), interval=(z(11), z(21))).json(),
            klfig.draw.action(z(1), z(21)).json(),
            klfig.draw.combination({z(2211): z(-1), z(2121): z(2) * klfig.t}).json(),
        ]

    assert repr(answers(getattr(optional(module), name))) == repr(answers(int))


def test_arrays_and_fractions():
    numpy, sage = optional("numpy"), optional("sage.all__sagemath_combinat")
    assert klfig.word(numpy.array([2, 1])) == klfig.word(numpy.array(21)) == "21"
    assert klfig.word(numpy.array([2, 1]), type="B2", notation="partition") == "22"
    for wrong in sage.Integer(3) / 2, numpy.float64(2), numpy.array([1, 2]), numpy.array(1.5):
        with pytest.raises(klfig.InputError, match="m must be an integer"):
            klfig.poly("1", "2", m=wrong)


def test_sage_typesets_a_polynomial_and_a_basis_element():
    optional("sage.all__sagemath_combinat")
    typeset = optional("sage.misc.latex").latex
    assert typeset(klfig.poly("11", "21")) == "1 - t_N^2"
    assert f"${typeset(klfig.basis('21'))}$" == klfig.basis("21")._repr_latex_()


def test_sages_objects_say_their_own_notation():
    sage = optional("sage.all__sagemath_combinat")
    for given in sage.Partition([3, 1]), sage.Permutation([2, 5, 1, 3, 4]):
        for notation in None, "word", "reduced", "partition":
            assert klfig.word(given, type="A4/2", notation=notation) == "21221"
    assert klfig.word(sage.Partition([]), type="D4") == "1111"
    path = sage.DyckWord([1, 1, 0, 0, 1, 0])
    assert klfig.word(path) == klfig.word(str(path)) == "112212"
    assert klfig.draw.links(path) == klfig.draw.links("221121")
    with pytest.raises(klfig.InputError, match="give a `type`"):
        klfig.word(sage.Partition([3, 1]))
    with pytest.raises(klfig.InputError, match="is also a word"):
        klfig.word(sage.Partition([2, 1]))


def test_only_the_command_names_an_option_as_a_flag():
    for path in [*(ROOT / "klfig/api").glob("*.py"), *(ROOT / "klfig/notation").glob("*.py")]:
        messages = re.findall(r"(?s)(?:Error|warn|\.require)\((.*?)\)\n", path.read_text())
        assert not [each for each in messages if re.search(r'[" ]--[a-z]', each)], path
    with pytest.raises(klfig.LimitError, match="leave out `factor`"):
        klfig.Polynomial((i, 0, 1) for i in range(5001)).text(factor=True)
