"""Packed runs, shared by all browser tabs and bounded in memory."""

from collections.abc import Callable, Hashable
from threading import Lock

from cachetools import LRUCache

_MAX_BYTES = 160 * 2**20

# Streamlit's own caches count entries, which here range from kilobytes to tens of megabytes.
_payloads: LRUCache[Hashable, bytes] = LRUCache(_MAX_BYTES, getsizeof=len)
_lock = Lock()


def cached_payload(key: Hashable, make: Callable[[], bytes]) -> bytes:
    with _lock:
        payload = _payloads.get(key)
    if payload is None:
        payload = make()
        if len(payload) <= _MAX_BYTES:
            with _lock:
                _payloads[key] = payload
    return payload
