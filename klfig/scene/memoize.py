"""This module caches results for the items of scenes, which a gallery repeats many times."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

T = TypeVar("T")
_MOST = 1 << 14  # When more results than this are remembered, all are forgotten.


def for_each(function: Callable[..., T]) -> Callable[..., list[T]]:
    """Turn `function(item, *more)` into one that maps many items and remembers the results.

    It knows an item by its identity, because hashing all its points would cost more than the rest
    of a picture. So it serves items that are made once and then shared between scenes.
    """
    tables: dict[tuple[Any, ...], dict[int, T]] = {}
    # Python may give the identity of a freed item to a new one, so the items are kept alive.
    kept: list[object] = []

    def mapped(items: Sequence[object], *more: Any) -> list[T]:
        try:
            return list(map(tables[more].__getitem__, map(id, items)))
        except KeyError:
            pass
        if len(kept) > _MOST:
            tables.clear()
            kept.clear()
        table = tables.setdefault(more, {})
        for item in items:
            if id(item) not in table:
                kept.append(item)
                table[id(item)] = function(item, *more)
        return [table[id(item)] for item in items]

    return mapped
