r"""The answer to a \klpoly."""

from klfig.compute import polynomials
from klfig.figures import grammar, tokenizer
from klfig.formulas.to_latex import latex
from klfig.manuscript import answer_tex, memory, request_parser, setting_keys
from klfig.manuscript.record import Entry

_LEAST_TERM_LENGTH = 25  # the characters that any term takes in an answer


def formula(request_text: str, keys: str = "") -> str:
    r"""Return the LaTeX of a polynomial, given the arguments of \klpoly and a record's keys."""
    tokens = setting_keys.applied(keys, grammar.POLY, tokenizer.split(request_text))
    given = grammar.invoke(grammar.POLY, tokens)
    result = polynomials.value_or_count(**given)
    if isinstance(result, int):
        return str(result)
    if not given["factor"]:
        memory.require_alone("poly", _LEAST_TERM_LENGTH * len(result.terms))
    in_v = given["v"] or given["inverse"]
    return latex(polynomials.formula(result, in_v, given["factor"], given["q"]))


def answer(entry: Entry) -> str:
    request_text = request_parser.plain(entry.text)
    body = answer_tex.polynomial(formula(request_text, entry.keys))
    return f"% klfig poly {request_text}\n{body}"
