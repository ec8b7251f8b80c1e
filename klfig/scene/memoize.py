"""A cache of results for scene items, which a gallery repeats many times."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

T = TypeVar("T")
_MAX_CACHED = 1 << 14  # The cache is cleared when it holds more results than this.


def for_each(function: Callable[..., T]) -> Callable[..., list[T]]:
    """Return a version of `function(item, *more)` that takes many items and caches the results.

    The cache key is the item's identity, because hashing all its points would cost more than the
    rest of drawing a picture. So the cache helps only for items that are made once and shared
    between scenes.
    """
    tables: dict[tuple[Any, ...], dict[int, T]] = {}
    # Python may give the identity of a freed item to a new one, so the items are kept alive.
    keep_alive: list[object] = []

    def mapped(items: Sequence[object], *more: Any) -> list[T]:
        try:
            return list(map(tables[more].__getitem__, map(id, items)))
        except KeyError:
            pass
        if len(keep_alive) > _MAX_CACHED:
            tables.clear()
            keep_alive.clear()
        table = tables.setdefault(more, {})
        for item in items:
            if id(item) not in table:
                keep_alive.append(item)
                table[id(item)] = function(item, *more)
        return [table[id(item)] for item in items]

    return mapped
