"""Refusal of input that has two likely meanings. The error says how to type each.

Input is still read if its meanings give the same result. These functions are called only on a
user's input, and never on words that klfig wrote.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Literal

from klfig.errors import InputError, warn
from klfig.maths.cups import UP, cup_diagram
from klfig.maths.words import PLUS, Word, leq, swap
from klfig.notation import element_parsers, elements
from klfig.notation.setting import Setting
from klfig.notation.words import WordLike, as_typed

# What a result depends on, which decides whether type A would give a different result:
#   region: only the boxes between its words
#   shape:  for a single word, all the boxes between the least word and that word
#   links:  the blocks of a word's link pattern that can flip
#   tree:   the region, and the marks on the tree of its lower path
#   order:  all the words of that length
Extent = Literal["region", "shape", "links", "tree", "order"]

_LISTS = {"partition": "partition", "reduced": "reduced word", "permutation": "permutation"}


def _try_read(setting: Setting, *given: WordLike) -> list[Word] | None:
    """Return the words as this setting reads them, or None if it refuses them."""
    try:
        return setting.read(*given)
    except InputError:
        return None


def _is_path_or_weight(given: WordLike) -> bool:
    """Return whether the input is a Dyck path or a weight, the usual notations in type A."""
    return bool(element_parsers.dyck(given) or element_parsers.weight(given))


def _has_free_up(weight: str) -> bool:
    """Return whether some ∧ is on no undotted cup; in the word, that is a 2 on no arc.

    Such a letter can flip in types B and D but not in type A, so type A gives a different result.
    """
    return any(weight[ray.point - 1] == UP for ray in cup_diagram(weight, dotted=False).rays)


def agrees_with_type_a(words: Sequence[Word], sign: int, extent: Extent) -> bool:
    """Return whether types A and B give the same result. The words come in increasing order."""
    if extent == "order":
        return False
    if extent == "links":
        return not any(_has_free_up(elements.weight(word)) for word in words)
    if extent == "shape" and len(words) == 1:
        return "2" not in words[0]
    # Words of different lengths, or out of order, have no region in any type.
    if len(set(map(len, words))) > 1 or not all(map(leq, words, words[1:])):
        return True
    lower = swap(words[-1]) if sign == PLUS else words[0]  # The lower path, as a word of sign −.
    if extent == "tree" and _has_free_up(elements.weight(lower)):
        return False
    # A region has anchor boxes only if its words differ in their number of 2s.
    return words[0].count("2") == words[-1].count("2")


def _type_ambiguity(
    given: Sequence[WordLike], words: Sequence[Word], sign: int, extent: Extent
) -> str | None:
    """Return a message if a weight or a Dyck path has no type, and its result depends on the type.

    The default type is B, but people usually mean these notations in type A.
    """
    ambiguous = next(filter(_is_path_or_weight, given), None)
    if ambiguous is None or agrees_with_type_a(words, sign, extent):
        return None
    is_path, n, ones = bool(element_parsers.dyck(ambiguous)), len(words[0]), words[0].count("1")
    choices = []
    if 0 < ones < n and all(word.count("1") == ones for word in words):
        choices.append(f"A{n - 1}/{ones} for type A")
    if not is_path and not any(word.count("2") % 2 for word in words):
        choices.append(f"D{n} for type D")
    return (
        f"{as_typed(ambiguous)} is {'a Dyck path' if is_path else 'a weight'}, and here the result "
        f"depends on the type{'' if choices else ', but this input fits no type A or D'}; "
        f"give `type` {', or '.join([*choices, f'B{n} for type B'])}"
    )


def _is_list(given: WordLike) -> bool:
    """Return whether the input is numbers with commas, spaces or brackets, like a partition."""
    if isinstance(given, str):
        return bool(re.fullmatch(r"[\s$]*[(\[].*|.*\d[\s,;]+\d.*", given))
    return isinstance(given, list | tuple)


def _list_ambiguity(setting: Setting, one: WordLike, given: Sequence[WordLike]) -> str | None:
    """Return a message if a list of 1s and 2s, read as a word, also fits another notation."""
    # Only words of at most two letters can be ambiguous. For a longer word, the list in any other
    # notation is shorter than the word or has an entry above 2, so it is not also a valid word.
    if setting.notation or not setting.group or setting.group.letters > 2:
        return None
    if not _is_list(one) or _is_path_or_weight(one):
        return None
    (word,) = setting.read(one)
    for notation, name in _LISTS.items():
        other = replace(setting, notation=notation)
        # If some list in `given` is not valid in the other notation, the user cannot mean it.
        if _try_read(other, *filter(_is_list, given)) and (meant := other.read(one)[0]) != word:
            # If setting the option `notation` changes how the arguments that are not lists are
            # read, suggest typing the intended word instead of setting that option.
            rest = [each for each in given if not _is_list(each)]
            mixed = _try_read(other, *rest) != _try_read(setting, *rest)
            return (
                f"{as_typed(one)} may be a word or a {name}; for the word, give "
                f"{setting.long(word)}, and for the {name}, give "
                + (f"the word {setting.long(meant)}" if mixed else f"`notation` {notation}")
            )
    return None


def _cycle_ambiguity(setting: Setting, one: WordLike) -> str | None:
    """Return a message if a permutation in round brackets could have been meant as a cycle."""
    group = setting.group
    if not (group and setting.notation == "permutation" and element_parsers.in_round_brackets(one)):
        return None
    line = element_parsers.numbers(one, "permutation", group.letters)
    image = dict(zip(line, [*line[1:], line[0]], strict=True))
    cycle = [image[i] for i in sorted(image)]
    if cycle == line:
        return None
    start = (
        f"{as_typed(one)} may be in one-line notation or a cycle; for one-line notation, give "
        f"{','.join(map(str, line))}, and for the cycle, give "
    )
    written = ",".join(map(str, cycle))
    descents = [i for i in range(1, len(cycle)) if cycle[i - 1] > cycle[i]]
    if descents == [group.k]:
        return start + written
    if len(descents) == 1:
        return f"{start}{written} with `type` {group._replace(k=descents[0])}"
    shortest = sorted(cycle[: group.k]) + sorted(cycle[group.k :])
    if shortest == line:
        return None
    return f"{start}{','.join(map(str, shortest))}, the shortest element of its coset"


def refuse_ambiguous(
    setting: Setting, given: Sequence[WordLike], words: Sequence[Word], extent: Extent | None
) -> None:
    """Raise InputError if the user's input `given` has two meanings.

    `words` is what the input was read as, with the smallest word first.

    The `extent` is None if the caller knows that the type is unambiguous.
    """
    # Skip iterators, which are already consumed, and integers and strings of only 1s and 2s, which
    # have only one meaning.
    candidates = [
        g for g in given if (g.strip("12") if isinstance(g, str) else hasattr(g, "__len__"))
    ]
    messages = [
        _cycle_ambiguity(setting, one) or _list_ambiguity(setting, one, given) for one in candidates
    ]
    # Giving `m` rules out type A, since only types B and C have a Case B.
    if extent and candidates and setting.type is None and setting.m is None:
        if setting.notation in _LISTS:  # In these notations () is the empty list, not a path.
            candidates = [each for each in candidates if element_parsers.dyck(each) != "UD"]
        messages.append(_type_ambiguity(candidates, words, setting.sign, extent))
    if message := next(filter(None, messages), None):
        raise InputError(message)


def read(
    setting: Setting, *given: WordLike, extent: Extent | None = "region"
) -> tuple[Setting, list[Word]]:
    """Read the words, refuse any ambiguity, and return (setting, words).

    The returned setting quotes the words in error messages as the user typed them.
    """
    words = setting.read(*given)
    # Words given as plain 1s and 2s are unambiguous. Skip the checks for them, so that a user's
    # loop over many such words stays fast.
    if [*map(str, given)] == words:
        return setting, words
    refuse_ambiguous(setting, given, words, extent)
    return setting.quoting(given, words), words


def warn_if_reversed(
    setting: Setting, alpha: Word, beta: Word, has_result: Callable[[], bool]
) -> None:
    """Warn if a result is empty or 0 only because the larger word was given first.

    `has_result()` returns whether the words in the other order would give a result. Only the
    command line and manuscripts use this warning: a Python program that loops over all pairs
    expects zeros.
    """
    if alpha != beta and leq(beta, alpha) and has_result():
        warn(
            f"{setting.quoted(alpha)} is above {setting.quoted(beta)} in the Bruhat order, so this "
            "pair gives 0; the smaller comes first, so exchange the two"
        )
