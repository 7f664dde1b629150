"""Nested data with arrays in it, as one string of bytes. unpack.js reads it.

The bytes are: the length of the header, as 8; the header, as JSON; the arrays. Each part starts at a multiple
of 8. The header holds {"$array": [offset, type, shape]} in place of each array.
"""

import json
from typing import Any

import numpy as np


def pack(data: dict[str, Any]) -> bytes:
    chunks: list[Any] = []
    size = 0
    markers: dict[int, dict[str, Any]] = {}  # by identity: an array that is used twice is sent once

    def marker(array: Any) -> Any:
        nonlocal size
        if isinstance(array, np.generic):
            return array.item()
        if id(array) not in markers:
            kind = "f8" if array.dtype.kind == "f" else "u1" if array.dtype.char == "B" else "i4"
            markers[id(array)] = {"$array": [size, kind, array.shape]}
            stored = np.ascontiguousarray(array, "<" + kind)
            chunks.extend([stored, _padding(stored.nbytes)])
            size += stored.nbytes + len(chunks[-1])
        return markers[id(array)]

    header = json.dumps(data, default=marker, allow_nan=False, check_circular=False, separators=(",", ":")).encode()
    header += _padding(len(header))
    return b"".join([len(header).to_bytes(8, "little"), header, *chunks])


def _padding(length: int) -> bytes:
    return b" " * (-length % 8)
