"""Packed runs, shared by all browser tabs and bounded in memory."""

from collections.abc import Callable, Hashable
from operator import itemgetter
from threading import Lock
from typing import Any, TypeVar

from cachetools import LRUCache

Value = TypeVar("Value")

_MAX_BYTES = 160 * 2**20

# Streamlit's own caches count entries, which here range from kilobytes to tens of megabytes.
_entries: LRUCache[Hashable, tuple[Any, int]] = LRUCache(_MAX_BYTES, getsizeof=itemgetter(1))
_lock = Lock()


def cached(key: Hashable, make: Callable[[], Value], size: Callable[[Value], int]) -> Value:
    """`size` gives the bytes that a value holds."""
    value: Value | None = find(key)
    if value is None:
        value = make()
        keep(key, value, size(value))
    return value


def find(key: Hashable) -> Any:
    with _lock:
        return _entries.get(key, (None, 0))[0]


def keep(key: Hashable, value: object, size: int) -> None:
    if size <= _MAX_BYTES:
        with _lock:
            _entries[key] = value, size
