"""MATLAB files: PlatEMO's saved results, or a plain matrix."""

import re
import struct
import tempfile
import warnings
import zlib
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from area.arrays import Floats
from area.errors import AreaError, quoted
from area.files.reading.formats.fields import field_columns
from area.files.reading.names import role_of_group
from area.files.reading.roles import CONSTRAINTS, Role
from area.files.reading.table import Column, Table, check_unpacked, matrix_table, refusing_damage
from area.wording import listed

_OBJECTIVES = re.compile(r"(pop)?objs?|objectives?|f|fval|pf|front", re.IGNORECASE)
_HEADER_BYTES = 128
_COMPRESSED = 15


def read_mat(data: bytes, name: str) -> Table:
    with refusing_damage("a MATLAB file"), tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about mat-io's use of pandas, and classes that it leaves as properties
        try:
            import matio
        except ImportError:
            raise AreaError("Reading .mat files needs area-explorer[matlab]. Add it with: pip install mat-io") from None

        path = Path(folder, "front.mat")  # mat-io reads only from a path
        path.write_bytes(data)
        _check_packed(data) if data.startswith(b"MATLAB 5.0") else _check_hdf5(path)
        variables = {key: value for key, value in matio.load_from_mat(str(path)).items() if not key.startswith("__")}
        for value in variables.values():
            if populations := _populations(value):
                return _population_table(name, populations)
    return _matrix_table(name, variables | _fields(variables))


def _fields(variables: dict[str, Any]) -> dict[str, Any]:
    """Those of each single struct, as if they were variables."""
    structs = [value for value in variables.values() if isinstance(value, np.ndarray) and value.size == 1]
    return {key: each[key].flat[0] for each in structs for key in each.dtype.names or () if key not in variables}


def _check_packed(data: bytes) -> None:
    """Measure the compressed variables without keeping them."""
    order = "<" if data[_HEADER_BYTES - 2 : _HEADER_BYTES] == b"IM" else ">"
    position, unpacked = _HEADER_BYTES, 0
    while position + 8 <= len(data):
        kind, size = struct.unpack_from(f"{order}II", data, position)
        position += 8
        end = min(position + size, len(data))
        if kind == _COMPRESSED:
            stream = zlib.decompressobj()
            for start in range(position, end, 2**14):
                unpacked += len(stream.decompress(data[start : min(start + 2**14, end)]))
                check_unpacked(unpacked)
        position = end


def _check_hdf5(path: Path) -> None:
    import h5py  # comes with mat-io

    sizes = []
    with h5py.File(path) as file:
        file.visititems(lambda _, item: sizes.append(getattr(item, "nbytes", 0)))
    check_unpacked(sum(sizes))


class _Population(NamedTuple):
    evaluations: float | None
    solutions: list[dict[str, Any]]


def _populations(value: Any) -> list[_Population]:
    """PlatEMO's `result` is a cell array with a row (evaluations, population) for each saved generation."""
    items = list(value.flat) if isinstance(value, np.ndarray) and value.dtype == object else [value]
    if items and all("obj" in (getattr(item, "properties", None) or ()) for item in items):
        return [_Population(None, [item.properties for item in items])]
    found = [_populations(item) if item is not value else [] for item in items]
    if len(items) > 1 and value.shape[1:] == (2,):
        rows = [(count, saved) for count, saved in zip(items[::2], found[1::2], strict=True) if len(saved) == 1]
        if rows and all(np.size(count) == 1 for count, _ in rows):
            return [_Population(float(np.ravel(count)[0]), saved[0].solutions) for count, saved in rows]
    return next(filter(None, reversed(found)), [])


def _population_table(name: str, populations: list[_Population]) -> Table:
    solutions = [solution for population in populations for solution in population.solutions]
    F = np.array([np.ravel(solution["obj"]) for solution in solutions], np.float64)
    table = matrix_table(name, F, [f"f{k + 1}" for k in range(F.shape[1])])
    sizes = [len(population.solutions) for population in populations]
    table = replace(table, lines=np.concatenate([np.arange(1, size + 1) for size in sizes]), maximised=())
    table = replace(table, negated=tuple(table.names))
    if len(populations) == 1 and 0 < (spent := populations[0].evaluations or 0) < np.inf:
        table = replace(table, evaluations=int(spent))
    violation = np.array([np.maximum(solution.get("con", 0), 0).sum() for solution in solutions], np.float64)
    if violation.any():
        table = table.adding(Column("violation", violation), Role.ZERO)
    if len(populations) > 1:
        counts = np.repeat(np.array([population.evaluations for population in populations]), sizes)
        table = table.adding(Column("evaluations", counts), Role.EVALUATIONS)
    return table


def _matrix_table(name: str, variables: dict[str, Any]) -> Table:
    matrices: dict[str, Floats] = {
        key: value
        for key, value in variables.items()
        if isinstance(value, np.ndarray) and value.dtype.kind in "fiu" and value.ndim == 2
        if len(value) > 0 and value.shape[1] > 1
    }
    chosen = [key for key in matrices if _OBJECTIVES.fullmatch(key)] or list(matrices)
    if len(chosen) != 1:
        raise AreaError(
            f"It holds no PlatEMO result, and no single matrix of real numbers among its variables "
            f"({listed(list(variables)) or 'none'}). Save the objectives as a matrix named F, one point a row."
        )
    table = matrix_table(name, matrices[chosen[0]].astype(np.float64))
    constraints = [
        key
        for key, value in variables.items()
        if role_of_group(key) in CONSTRAINTS and key not in chosen
        if isinstance(value, np.ndarray) and value.dtype.kind in "fiu" and value.shape[:-1] == (len(table),)
    ]
    for key in constraints:
        for column in field_columns(key, variables[key]):
            table = table.adding(column, Role.AT_MOST_ZERO)
    others = [k for k in variables if k not in (*chosen, *constraints) and (k in matrices or _OBJECTIVES.fullmatch(k))]
    return table.noting(f"Read the matrix {quoted(chosen[0])}, and not {listed(others)}.") if others else table
