"""MATLAB files: PlatEMO's saved results, or a plain matrix."""

import re
import struct
import tempfile
import warnings
import zlib
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from area.arrays import Floats
from area.errors import AreaError, quoted
from area.files.reading.table import Table, check_unpacked, matrix_table, refusing_damage
from area.wording import counted, listed

_OBJECTIVES = re.compile(r"(pop)?objs?|objectives?|f|fval|pf|front", re.IGNORECASE)
_HEADER_BYTES = 128
_COMPRESSED = 15


def read_mat(data: bytes, name: str) -> Table:
    try:
        import matio
    except ImportError:
        raise AreaError("Reading .mat files needs an extra: pip install 'area-explorer[matlab]'.") from None

    with refusing_damage("a MATLAB file"), tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about classes that mat-io leaves as plain properties
        path = Path(folder, "front.mat")  # mat-io reads only from a path
        path.write_bytes(data)
        _check_packed(data) if data.startswith(b"MATLAB 5.0") else _check_hdf5(path)
        variables = {key: value for key, value in matio.load_from_mat(str(path)).items() if not key.startswith("__")}
        for value in variables.values():
            if solutions := _last_population(value):
                return _population_table(name, solutions)
    return _matrix_table(name, variables)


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


def _last_population(value: Any) -> list[dict[str, Any]]:
    """PlatEMO's `result` is a cell array with a row (evaluations, population) for each saved generation."""
    items = list(value.flat) if isinstance(value, np.ndarray) and value.dtype == object else [value]
    if items and all("obj" in (getattr(item, "properties", None) or ()) for item in items):
        return [item.properties for item in items]
    inner = (_last_population(item) for item in reversed(items) if item is not value)
    return next(filter(None, inner), [])


def _population_table(name: str, solutions: list[dict[str, Any]]) -> Table:
    F = np.array([np.ravel(solution["obj"]) for solution in solutions], np.float64)
    feasible = np.array([not np.any(np.asarray(solution.get("con", 0)) > 0) for solution in solutions])
    if not feasible.any():
        raise AreaError("Every solution of its last population violates a constraint. Run the algorithm for longer.")
    notes = [] if feasible.all() else [f"Left out {counted(int((~feasible).sum()), 'infeasible solution')}."]
    table = matrix_table(name, F[feasible], [f"f{k + 1}" for k in range(F.shape[1])], notes)
    return replace(table, lines=np.flatnonzero(feasible) + 1)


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
    others = [key for key in variables if key != chosen[0] and (key in matrices or _OBJECTIVES.fullmatch(key))]
    notes = [f"Read the matrix {quoted(chosen[0])}, and not {listed(others)}."] if others else []
    return matrix_table(name, matrices[chosen[0]].astype(np.float64), notes=notes)
