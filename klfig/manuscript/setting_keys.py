r"""Turning the LaTeX keys `m`, `sign`, `type`, `notation` and `q` into options of a request.

An option in the request's text wins over a key. A key from \klfigset is left out where the
request's kind or its other options rule it out. It is never left out because the words do not suit
it, since the page would then show something else than the author has set.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import click
from click.core import ParameterSource

from klfig.errors import InputError
from klfig.figures import grammar
from klfig.figures.kinds import TYPED, Kind
from klfig.figures.options import OPTIONS
from klfig.notation.types import DEFAULT_FAMILY, Type, TypeFamily

# The keys in the order in which they are applied. Whether `m` and `notation` can be taken depends
# on the type.
_NAMES = "type", "m", "sign", "notation", "q"


class Key(NamedTuple):
    name: str
    value: str  # empty for `q`
    own: bool  # whether the request has the key itself, and not from \klfigset


def read(keys: str) -> list[Key]:
    """Return the setting keys among a record's keys, such as "numbers,m=1,!q,"."""
    split = ((key.removeprefix("!").partition("="), key[:1] == "!") for key in keys.split(","))
    return [Key(name, value, own) for (name, _, value), own in split if name in _NAMES]


def _family(name: str | None) -> TypeFamily:
    return Type.read(name).family if name else DEFAULT_FAMILY


def _is_ruled_out(key: Key, given: Mapping[str, Any], kind: Kind | None) -> bool:
    """Return whether a request that has the options `given` cannot take this key as well."""
    if key.name == "q":
        return bool(given.keys() & {"v", "inverse", "count"})
    if "paper" in given:
        return True
    if key.name == "sign":
        has_one_sign = "blocks" in given or str(given.get("method")).lower() in ("tree", "links")
        return has_one_sign or bool(kind and kind.has_one_sign)
    if key.name == "type":
        family = _family(key.value)
        return (
            ("factorized" in given and not family.has_paper_group)
            or (bool(kind and kind.takes_weights) and not family.has_cups)
            or (bool(family.fixed_m) and str(given.get("m", family.fixed_m)) != str(family.fixed_m))
        )
    family = _family(given.get("type"))
    if key.name == "m":
        return "factorized" in given or bool(family.fixed_m)
    return key.value.lower() == "permutation" and not family.has_permutations


def _typed_options(command: click.Command, tokens: list[str]) -> dict[str, Any]:
    """Return the options that the tokens give. The request's real parse reports any error."""
    context = command.make_context(
        command.name, [*tokens], resilient_parsing=True, token_normalize_func=str.lower
    )
    return {
        name: value
        for name, value in context.params.items()
        if context.get_parameter_source(name) is ParameterSource.COMMANDLINE
    }


def options(
    keys: str, command: click.Command, tokens: list[str], kind: Kind | None = None
) -> list[str]:
    """Return the tokens of the options that a record's `keys` add to a request."""
    if not (found := read(keys)):
        return []
    given, added = _typed_options(command, tokens), []
    # A request's own keys come first, since they can rule out the others.
    for key in sorted(found, key=lambda key: (not key.own, _NAMES.index(key.name))):
        exists = any(parameter.name == key.name for parameter in command.params)
        if key.own and not exists:
            raise InputError(f"{command.name} takes no key {key.name}; leave it out")
        if exists and key.name not in given and (key.own or not _is_ruled_out(key, given, kind)):
            given[key.name] = key.value
            added += [OPTIONS[key.name].flag, *filter(None, [key.value])]
    return added


def applied(keys: str, command: click.Command, tokens: list[str]) -> list[str]:
    """Return a request's tokens, with the options that a record's `keys` add."""
    return [*options(keys, command, tokens), *tokens]


def for_figure(keys: str, tokens: list[str]) -> list[str]:
    """Do as `applied` for the tokens of a figure, which start with its kind."""
    start = 2 if tokens[1:] and tokens[0].lower() == "draw" else 1
    head, rest = tokens[:start], tokens[start:]
    if not (kind := TYPED.get("".join(head[-1:]).lower())):
        return tokens
    return [*head, *options(keys, grammar.command(kind.name), rest, kind), *rest]
