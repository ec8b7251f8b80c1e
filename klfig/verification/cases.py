"""The cases in which a formula is checked: the values that `where` gives to its letters."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import islice

from klfig import limits
from klfig.errors import InputError, excerpt
from klfig.formulas.tokens import symbol_of, tokenize
from klfig.notation import inputs
from klfig.notation.words import as_integer
from klfig.verification.evaluation import Evaluator, Letters
from klfig.verification.parser import RESERVED, is_letter, parse
from klfig.verification.printed import printed
from klfig.verification.ratios import Budget, require_size
from klfig.verification.refusals import refuse_long_exponent, unreadable

# Ranges such as "n=1..6, k=0..n", several such texts, or a mapping of letters to their values.
Where = str | Iterable[str] | Mapping[str, int | str | Iterable[int]]
_FORM = "`where` takes ranges such as n=1..6 and k=0..n-1, with commas between them"


def _pairs(where: Where) -> list[tuple[object, object]]:
    """Return each letter with its values, as they were given."""
    if isinstance(where, Mapping):
        return list(where.items())
    texts = list(where) if isinstance(where, list | tuple) else [where]
    if not all(isinstance(text, str) for text in texts):
        raise InputError(f"{_FORM}, or a dict such as {{'n': range(1, 7)}}, not {excerpt(where)}")
    ranges = [each.strip() for each in ",".join(map(str, texts)).split(",") if each.strip()]
    for each in ranges:
        if "=" not in each:
            raise unreadable(each, _FORM)
    return [(letter, values) for letter, _, values in (each.partition("=") for each in ranges)]


def _letter(given: object, earlier: Sequence[str]) -> str:
    symbols = list(map(symbol_of, tokenize(given))) if isinstance(given, str) else []
    if len(symbols) != 1 or not is_letter(symbols[0]):
        raise InputError(
            f"`where` gives values to single letters other than {', '.join(RESERVED)}, "
            f"and not to {excerpt(given)}"
        )
    if symbols[0] in earlier:
        raise InputError(f"`where` has {given} twice")
    return symbols[0]


def _no_requests(command: str, keys: str, text: str) -> str:
    raise InputError("a range holds no request")


def _range(text: str, earlier: Sequence[str], evaluator: Evaluator) -> Callable[[Letters], range]:
    """Read a range a..b, or one value. Its limits may use the earlier letters."""
    refuse_long_exponent(text)
    rows = [printed(each, _no_requests) for each in text.split("..")]
    if len(rows) > 2 or not all(rows):
        raise unreadable(text or "an empty range", _FORM)
    low, high = parse(rows[0], earlier), parse(rows[-1], earlier)
    return lambda case: range(evaluator.integer(low, case), evaluator.integer(high, case) + 1)


def _listed(values: object, letter: str) -> Callable[[Letters], Sequence[int]]:
    if as_integer(values) is not None or not isinstance(values, Iterable):
        values = [values]
    first = islice(values, limits.CASES.value + 1)  # An iterator may never end.
    found = [inputs.integer(each, f"a value of {letter}") for each in first]
    require_size(max((each.bit_length() for each in found), default=0))
    return lambda case: found


def cases(where: Where, budget: Budget) -> list[dict[str, int]]:
    """Return every case, with the last letter changing fastest. With no letters there is one."""
    evaluator = Evaluator({"sign": "+"}, "+", False, budget)
    found: list[dict[str, int]] = [{}]
    letters: list[str] = []
    for given, values in _pairs(where):
        letter = _letter(given, letters)
        choices = (
            _range(values, letters, evaluator)
            if isinstance(values, str)
            else _listed(values, letter)
        )
        every = ({**case, letter: k} for case in found for k in choices(case))
        found = list(islice(every, limits.CASES.value + 1))
        limits.CASES.require(len(found), "`where` gives at least", "use smaller ranges")
        letters.append(letter)
        if not found:
            raise InputError(f"`where` gives no case, since the range of {given} is empty")
    return found
