"""A cache for the items of scenes, which a gallery shows thousands of times over."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

T = TypeVar("T")
_MOST = 1 << 14  # items remembered


def for_each(function: Callable[..., T]) -> Callable[..., list[T]]:
    """From `function(item, *more)`, one that maps a sequence of items and remembers the results.

    It knows an item by its identity, because hashing all its points would cost more than the rest
    of a picture. So it serves items that are made once and then shared between scenes.
    """
    tables: dict[tuple[Any, ...], dict[int, Any]] = {}
    count = 0

    def mapped(items: Sequence[object], *more: Any) -> list[T]:
        nonlocal count
        try:
            return list(map(tables[more].__getitem__, map(id, items)))
        except KeyError:
            pass
        if count > _MOST:
            tables.clear()
            count = 0
        table = tables.setdefault(more, {})
        for item in items:
            if id(item) not in table:
                table[-id(item)] = item  # kept, so that no other item can take its identity
                table[id(item)] = function(item, *more)
                count += 1
        return [table[id(item)] for item in items]

    return mapped
