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
    with _lock:
        entry = _entries.get(key)
    if entry is None:
        made = make()
        entry = made, size(made)
        if entry[1] <= _MAX_BYTES:
            with _lock:
                _entries[key] = entry
    value: Value = entry[0]
    return value


def cached_payload(key: Hashable, make: Callable[[], bytes]) -> bytes:
    return cached(("payload", key), make, len)
