"""Finding the objectives by their place among columns whose names do not help.

Most programs write the variables, then the objectives, then any constraints. The objectives of a front give
themselves away, as in those columns alone the points do not dominate each other.
"""

import re

import numpy as np

from area import limits
from area.arrays import Floats
from area.files.reading.guessing.probe import FRONT_SHARE, Probe, is_whole, nondominated_share
from area.files.reading.names import is_anonymous
from area.files.reading.roles import Expected
from area.wording import listed

# So many points are hardly ever nondominated by chance in so few of their objectives.
_TELLING_POINTS = 30
_TELLING_OBJECTIVES = 4


def by_position(probe: Probe, names: list[str], expected: Expected | None) -> tuple[list[str], list[str]]:
    """The objectives among `names`, which may be all of them, and the doubts."""
    if len(names) == 2 and _counts_rows(probe, names):
        return names, [f"{listed(names[:1])} only counts the rows. If each set is one point, put it in one row."]
    if len(names) == 2 or (expected is not None and expected.firm and len(names) == len(expected.names)):
        return names, []
    values, anonymous = probe.values(names), all(map(is_anonymous, names))
    place = _in_file_name(probe.table.name, len(names)) if anonymous else None
    if place is None and expected is not None and expected.firm:
        place = _as_expected(values, expected)
    if place is None and anonymous:
        place = _last_front(values) or (None if expected is None or expected.firm else _as_hinted(values, expected))
    if place is None:
        return names, _doubts_on_all(probe, names, values, anonymous, expected)
    doubt = (
        f"No name tells the objectives among {len(names):,} columns. Guessed that they are {listed(names[place], 15)}. "
        "If not, choose the objective columns."
    )
    return names[place], [doubt]


def _counts_rows(probe: Probe, names: list[str]) -> bool:
    """An index beside a value, as some programs print a vector. A front can count up too, but then the other falls."""
    index, value = (probe.table.named[name].numbers for name in names)
    steps = np.diff(index)
    counts = index[0] in (0, 1) and len(probe.rows) > 2 and ((steps == 1) | (index[1:] == index[0])).all()
    return bool(counts and is_anonymous(names[0]) and (np.diff(value)[steps == 1] > 0).any())


def _in_file_name(name: str, width: int) -> slice | None:
    """PlatEMO's file names give the numbers of objectives and variables."""
    if sizes := re.search(r"_M(\d{1,2})_D(\d{1,4})(?!\d)", name):
        n_obj, n_var = map(int, sizes.groups())
        if n_obj > 1 and width >= n_var + n_obj:
            return slice(n_var, n_var + n_obj)
    return None


def _end(values: Floats) -> int:
    """The width without the last columns of zeros, which are constraints that are met."""
    filled = np.flatnonzero(values.any(axis=0))
    return int(filled[-1]) + 1 if len(filled) else 0


def _as_expected(values: Floats, expected: Expected) -> slice | None:
    width, end, n_obj = values.shape[1], _end(values), len(expected.names)
    could_be_all = width in dict(expected.sizes)
    for count, n_var in expected.sizes:
        if n_var + count in (width, end):
            place, share = _best_place(values, count, n_var + count)
            if share >= 0.5 or not could_be_all:
                return place
    if could_be_all or end < n_obj:
        return None
    place, share = _best_place(values, n_obj, end)
    # A file with just one objective too many is more likely of another problem.
    return place if share >= FRONT_SHARE or end > 2 * n_obj else None


def _as_hinted(values: Floats, expected: Expected) -> slice | None:
    """The file may have nothing to do with what is expected, so it takes more evidence, or no other way."""
    end, n_obj = _end(values), len(expected.names)
    if end <= 2 * n_obj:
        return None
    place, share = _best_place(values, n_obj, end)
    is_front = share >= FRONT_SHARE and len(values) > 3 and not _is_curve(values)
    return place if is_front or values.shape[1] > limits.MAX_OBJECTIVES else None


def _best_place(values: Floats, count: int, end: int) -> tuple[slice, float]:
    """The last columns, unless others make a front and those do not. With it comes its nondominated share."""
    last = slice(end - count, end)
    share = nondominated_share(values[:, last])
    if share < FRONT_SHARE and len(values) > 2:
        before_constraints = range(end - count - 1, max(end - count - limits.MAX_OBJECTIVES, 0), -1)
        for start in (0, *(before_constraints if len(values) >= _TELLING_POINTS else ())):
            if _is_front(values[:, start : start + count]):
                return slice(start, start + count), 1.0
    return last, share


def _is_front(values: Floats) -> bool:
    return bool(np.ptp(values, axis=0).all()) and nondominated_share(values) >= FRONT_SHARE


def _last_front(values: Floats) -> slice | None:
    """The fewest last columns that make a front, if the table is unlikely to be a front as a whole."""
    width, end = values.shape[1], _end(values)
    most = min(end - 1, limits.MAX_OBJECTIVES)
    must_choose = width > limits.MAX_OBJECTIVES or 4 <= end < width
    if not must_choose:
        most = min(end // 2, _TELLING_OBJECTIVES) if len(values) >= _TELLING_POINTS else 0
    for count in range(2, most + 1):
        if len(values) > end / 4 and nondominated_share(values[:, end - count : end]) >= FRONT_SHARE:
            return slice(end - count, end) if must_choose or not _is_curve(values) else None
    return None


def _is_curve(values: Floats) -> bool:
    """Whether all columns rise and fall together, as the objectives of a degenerate front do."""
    ranks = values.argsort(axis=0, kind="stable").argsort(axis=0)
    return bool((np.abs(np.corrcoef(ranks.T)) > 0.9).all())


def _doubts_on_all(
    probe: Probe, names: list[str], values: Floats, anonymous: bool, expected: Expected | None
) -> list[str]:
    rows = len(probe.table)
    if anonymous and 1 < rows < len(names) / 2:
        return [f"Read {rows} points of {len(names)} objectives. If each column is a point, transpose it."]
    if expected is not None and len(names) == len(expected.names) and anonymous:
        return []
    if anonymous and len(names) == 3:
        counts = len(values) > 3 and is_whole(values[:, 0]) and (np.diff(values[:, 0]) >= 0).all()
        two_suffice = len(values) >= 10 and (_is_front(values[:, 1:]) or _is_front(values[:, :2]))
        if not counts and not two_suffice:
            return []
    elif anonymous and _is_front(values) and not _is_front(values[:, 1:]) and not _is_front(values[:, :-1]):
        return []  # variables stand at one end, and a front needs none of them
    which = f"all {len(names)} columns" if anonymous else f"all of {listed(names, 15)}"
    return [f"Guessed that {which} are objectives. If some are variables or counts, choose the objective columns."]
