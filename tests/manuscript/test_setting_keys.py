r"""The keys `m`, `sign`, `type`, `notation` and `q` act as the options of those names."""

import re
import shlex
from itertools import product

import pytest
from support import sampled

from klfig.figures.kinds import TYPED
from klfig.manuscript import answers, pasted_latex
from klfig.manuscript.record import Entry, Record

pytestmark = pytest.mark.filterwarnings("ignore::klfig.errors.KlfigWarning")


def answer(request, keys=""):
    """Return a request's answer without its comments, or else its error."""
    command, text = request.split(" ", 1)
    found = answers.answer_all(Record((Entry("0", command, keys, 1, "", text),)))
    if found.errors:
        return f"refused: {found.errors[0].message}"
    return re.sub(r"(?m)^%.*\n", "", found.bodies["0"])


@pytest.mark.parametrize(
    ("request_", "keys", "options"),
    [
        ("poly 111 211", "m=1,", "-m 1"),
        ("poly 111 221", "!sign=-,", "--sign -"),
        ("poly 1122 2211", "m=2,sign=-,q,", "-m 2 --sign - --q"),
        ("poly 0 2,2", "type=a3/2,notation=partition,", "--type A3/2 --notation partition"),
        ("draw links UDU", "sign=-,", "--sign -"),
        ("draw draw strips 111 221 --index 2 --total", "m=1,q,parts,", "-m 1 --q"),
        ("gallery 11 21", "colour,m=1,q,", "-m 1 --q"),
        ("table 2", "m=1,q,", "-m 1 --q"),
        ("basis 21", "m=1,sign=-,q,", "-m 1 --sign -"),
        # An option in the request wins, and a key that it rules out is left out.
        ("poly 111 211 -m2", "!m=1,q,", "--q"),
        ("poly 111 211 --v", "m=1,q,", "-m 1"),
        ("poly 1111 2121 --type D4", "m=2,q,", "--q"),
        ("poly 1111 2121", "!m=2,type=D4,q,", "-m 2 --q"),
    ],
)
def test_a_key_gives_what_its_option_gives(request_, keys, options):
    switches = "".join(re.findall("colour,|parts,", keys))
    assert answer(request_, keys) == answer(f"{request_} {options}", switches)
    assert answer(request_, keys) != answer(request_, switches)
    assert "refused" not in answer(request_, keys)


@pytest.mark.parametrize(
    ("request_", "keys", "said"),
    [
        ("draw links 21", "!q,", "links takes no key q"),
        ("poly 11 21 --v", "!q,", "--q or --v"),
        ("basis 21 --factorized", "!m=1,", "Case A only"),
        ("draw filling 21", "!sign=-,", "sign + only"),
        ("poly 11 21", "type=A4/2,", "type A4/2 needs 5"),
        ("draw strips 111 211 --index 3", "sign=-,", "no configuration"),
        ("poly 11 21", "m=x,", "integer"),
    ],
)
def test_a_key_is_not_dropped_if_it_is_the_requests_own_or_the_words_do_not_suit_it(
    request_, keys, said
):
    assert re.match(f"refused: .*{re.escape(said)}", answer(request_, keys))


OTHERS = [
    *(f"poly 2112 2121 {k}" for k in ("--v", "--inverse", "--count", "--index 1", "--factor")),
    *("poly 1122 2121 --method tree", "poly 1122 2121 --method links --sign -"),
    *("basis 2121", "basis 2121 --v", "basis 2121 --factorized", "basis 2121 --blocks --sign -"),
    *("table 4 --v", "table 4 --inverse", "gallery 1122 2121", "gallery -n 4 --only links"),
    *("draw cups 2121", "draw filling 2121", "draw action 1 2121", "draw blocks 2121"),
    *("draw strips 2112 2121", "draw tree 1122 2121", "draw bruhat 4", "draw pattern ( )"),
]


@sampled(3)
@pytest.mark.parametrize(
    ("case", "setting"),
    list(product(["m=2,q,", "sign=-,", "sign=+,"], ["", "type=A3/2,notation=word,", "type=B4,"])),
)
def test_a_setting_for_the_whole_paper_refuses_no_request_whose_words_suit_it(case, setting):
    found = {each: answer(each, case + setting) for each in OTHERS}
    assert {each: text for each, text in found.items() if text.startswith("refused")} == {}


def test_one_setting_makes_every_kind_of_figure_classical():
    requests = [f"draw {shlex.join(kind.example.tokens)}" for kind in TYPED.values()]
    requests = [re.sub(r"--index \d", "--index 2", each) for each in requests]
    found = {each: answer(each, "m=1,q,") for each in [*requests, "gallery --paper"]}
    assert {each: text for each, text in found.items() if re.match("refused|.*t_N", text)} == {}


def test_a_pasted_request_has_its_keys():
    call = pasted_latex.read_call("[m = 1, q, weights=false, color, red]{strips 11 21 --index 1}")
    meant = pasted_latex.read_call("{strips 11 21 --index 1 -m 1 --q --colour}")
    assert (call.request(), call.other_keys) == (meant.request(), ["red"])
