r"""What a \klpoly, \klbasis or \klfig inside a formula prints, for `klfig.verification`."""

import re

from klfig.documents import subjects
from klfig.documents.requests import GRAMMARS
from klfig.errors import InputError, suppress_warnings
from klfig.figures import grammar, tokenizer
from klfig.figures.kinds import KINDS
from klfig.figures.options import SWITCHES
from klfig.formulas.atoms import join
from klfig.formulas.to_latex import latex
from klfig.manuscript import formula_answers, request_parser, setting_keys
from klfig.manuscript.pasted_latex import as_written_by_tex
from klfig.verification.printed import LinkPattern

# The keys that change only how a request looks. Any other may be an author's style that sets m.
_LOOKS = *SWITCHES, "color", "scale", "width", "height", "baseline", "alt", "name"
_KEY = r"(?:[^,{]|\{[^}]*\})+"


def _keys(in_force: str, own: str) -> str:
    """Return a request's setting keys as a record lists them, given its own as they are typed."""
    keys = {key.partition("=")[0]: key for key in in_force.split(",")}
    for key in filter(str.strip, re.findall(_KEY, own)):
        name, _, value = re.sub(r"[\s{}]", "", key).partition("=")
        if name == "q":
            keys[name] = "" if value == "false" else "!q"
        elif setting_keys.read(name):
            keys[name] = value and f"!{name}={value}"
        elif name not in _LOOKS and not name.endswith("/.style"):
            raise InputError(f"give the key {key.strip()} to \\klfigset, before the formula")
    return ",".join(keys.values())


def _basis(text: str, keys: str) -> str:
    tokens = setting_keys.applied(keys, GRAMMARS["basis"], tokenizer.split(text))
    return latex(join(subjects.read_basis(**grammar.invoke(GRAMMARS["basis"], tokens)).terms()))


def _link_pattern(text: str, keys: str) -> LinkPattern:
    request = request_parser.figure_request(text, keys.split(","))
    if not KINDS[request.kind].is_basis_vector:
        raise InputError("the only picture that stands for a vector is \\klfig{links WORD}")
    if request.values["rotate"] or request.values["hide"]:
        raise InputError("a rotated or partly hidden link pattern may read as another")
    return LinkPattern(request.setting, *request.words)


def printed(in_force: str, command: str, own_keys: str, text: str) -> str | LinkPattern:
    r"""Answer one request. `in_force` has the setting keys of \klfigset, as a record lists them."""
    keys, text = _keys(in_force, own_keys), as_written_by_tex(text)
    # In a manuscript the request is also answered by itself, which gives the same warnings.
    with suppress_warnings():
        if command == "klfig":
            return _link_pattern(text, keys)
        answer = _basis if command == "klbasis" else formula_answers.formula
        return answer(request_parser.plain(text), keys)
