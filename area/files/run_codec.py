"""Generations as JSON and one block of array bytes.

Both directions follow the dataclasses' own annotations. So a field added to Generation is saved without a
change here, and takes its default when an older file lacks it. Unknown fields in a file are passed over.
"""

import dataclasses
import math
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from area.arrays import Floats, Indices, Mask

_DTYPES = {Floats: "<f8", Indices: "<i8", Mask: "|b1"}
_ALIGNMENT = 8


class Encoder:
    """`encode` puts each array's number in its place. An array that generations share is stored once."""

    def __init__(self) -> None:
        self.table: list[list[Any]] = []  # the dtype, shape and offset of each array
        self.block = bytearray()
        self._numbers: dict[int, tuple[int, np.ndarray]] = {}  # holding the array keeps its id from reuse

    def encode(self, value: Any, hint: Any) -> Any:
        if value is None:
            return None
        hint = _without_none(hint)
        if hint in _DTYPES:
            return self._array(value, _DTYPES[hint])
        if isinstance(hint, type) and dataclasses.is_dataclass(hint):
            return {name: self.encode(getattr(value, name), kind) for name, kind in _fields(hint).items()}
        if get_origin(hint) is tuple:
            return [self.encode(item, get_args(hint)[0]) for item in value]
        return value.item() if isinstance(value, np.generic) else value

    def _array(self, array: np.ndarray, dtype: str) -> int:
        if id(array) not in self._numbers:
            self._numbers[id(array)] = len(self.table), array
            self.table.append([dtype, list(array.shape), len(self.block)])
            self.block += array.astype(dtype, copy=False).tobytes()
            self.block += bytes(-len(self.block) % _ALIGNMENT)
        return self._numbers[id(array)][0]


class Decoder:
    """What does not fit its annotation raises ValueError, TypeError or LookupError. Arrays are read-only."""

    def __init__(self, table: list[list[Any]], block: bytes) -> None:
        self._table = table
        self._block = block
        self._arrays: dict[tuple[int, str], np.ndarray] = {}

    def decode(self, stored: Any, hint: Any) -> Any:
        if stored is None and NoneType in get_args(hint):
            return None
        hint = _without_none(hint)
        if hint in _DTYPES:
            return self._array(stored, _DTYPES[hint])
        if isinstance(hint, type) and dataclasses.is_dataclass(hint) and isinstance(stored, dict):
            known = _fields(hint)
            return hint(**{name: self.decode(value, known[name]) for name, value in stored.items() if name in known})
        if get_origin(hint) is tuple and isinstance(stored, list):
            return tuple(self.decode(item, get_args(hint)[0]) for item in stored)
        if get_origin(hint) is Literal and stored in get_args(hint):
            return stored
        if type(stored) is hint or (hint is float and type(stored) is int):
            return stored
        raise TypeError(hint)

    def _array(self, number: int, dtype: str) -> np.ndarray:
        if (number, dtype) not in self._arrays:
            stored_dtype, shape, offset = self._table[number]
            if stored_dtype != dtype or any(type(side) is not int or side < 0 for side in shape):
                raise ValueError(number)
            self._arrays[number, dtype] = np.frombuffer(self._block, dtype, math.prod(shape), offset).reshape(shape)
        return self._arrays[number, dtype]


@cache
def _fields(owner: Any) -> dict[str, Any]:
    hints = get_type_hints(owner)
    return {field.name: hints[field.name] for field in dataclasses.fields(owner)}


def _without_none(hint: Any) -> Any:
    if get_origin(hint) in (Union, UnionType):
        (hint,) = (option for option in get_args(hint) if option is not NoneType)
    return hint
