"""Array types, and the checks that arrays from users go through."""

from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from area.errors import AreaError

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]

Scalar = TypeVar("Scalar", bound=np.generic)


def frozen(array: NDArray[Scalar]) -> NDArray[Scalar]:
    """A read-only copy."""
    copy = array.copy()
    copy.setflags(write=False)
    return copy


def as_floats(values: ArrayLike, name: str) -> Floats:
    """A fresh C-ordered float array, which is the one layout the kernels are compiled for."""
    try:
        return np.array(values, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError):
        raise AreaError(f"{name} must hold only numbers, in rows of equal length.") from None


def as_points(values: ArrayLike, name: str, columns: int | None = None) -> Floats:
    """`values` as a finite table with one point a row. A flat sequence is one point."""
    points = np.atleast_2d(as_floats(values, name))
    if points.ndim != 2 or points.shape[1] == 0:
        raise AreaError(f"{name} must be a table with one point a row, but has shape {points.shape}.")
    if columns is not None and points.shape[1] != columns:
        raise AreaError(f"{name} must have {columns} columns, but has {points.shape[1]}.")
    if not np.isfinite(points).all():
        row = np.flatnonzero(~np.isfinite(points).all(axis=1))[0]
        raise AreaError(f"{name} holds NaN or infinity, first in row {row}. Remove such rows.")
    return points
