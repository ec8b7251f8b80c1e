r"""The answer to a \klverify, which says only that its formula is true.

klfig.sty records its text in four fields: the setting keys of \klfigset, the word `symmetric` or
nothing, the ranges of `where`, and the formula with the author's macros expanded.
"""

import re
from functools import partial

import click

from klfig.errors import InputError
from klfig.figures import grammar
from klfig.figures.options import OPTIONS
from klfig.manuscript import setting_keys, verify_requests
from klfig.manuscript.record import Entry
from klfig.notation.setting import SETTING_OPTIONS
from klfig.verification.verdict import verdict

_SEPARATOR = "::"
# The key q is accepted, but has no effect on whether a formula is true.
_KEYS = click.Command(
    "verify",
    callback=dict,
    params=[grammar.option(name, OPTIONS[name].default) for name in (*SETTING_OPTIONS, "q")],
)


def _require_true(entry: Entry) -> None:
    if entry.text.count(_SEPARATOR) < 3:
        raise InputError("its line in the record is damaged; run LaTeX again")
    in_force, symmetric, where, formula = entry.text.split(_SEPARATOR, 3)
    keys = entry.keys.split(",")
    if re.search(r"(^|,)\s*m\s*=", where):  # The range takes the place of the m of \klfigset.
        keys = [key for key in keys if not key.startswith("m=")]
    given = grammar.invoke(_KEYS, setting_keys.options(",".join(keys), _KEYS, []))
    options = {name: given[name] for name in SETTING_OPTIONS}
    requests = partial(verify_requests.printed, in_force)
    failure = verdict(formula, options, where, bool(symmetric), lambda m: requests).failure
    if failure and "!" in entry.keys and re.search(r"\\kl(poly|basis)", formula):
        failure += r". The keys of \klverify do not reach a request inside it; use \klfigset"
    if failure:
        raise InputError(f"false: {failure}")


def answer(entry: Entry) -> str:
    try:
        _require_true(entry)
    except InputError as error:
        # Reword the message, since the options that it names are keys of \klverify. Keep the
        # error's class, which sync depends on.
        raise type(error)(re.sub(r"(?:\ban? )?`(\w+)`", r"the key \1", str(error))) from None
    return "\\relax\n"
