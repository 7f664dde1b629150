"""What is compared, and the checks it goes through."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from area.arrays import Floats, as_points
from area.errors import AreaError, quoted
from area.scoring.frame import LARGEST


@dataclass(frozen=True, eq=False)
class Contender:
    """An algorithm or a file, with one front for each of its runs. A run that found nothing feasible has no rows.

    `budgets` are the evaluations of those runs for which they are known.
    """

    name: str
    fronts: Sequence[Floats]
    budgets: Sequence[int] = field(default=(), kw_only=True)


def signs_of(maximise: bool | Sequence[bool], n_obj: int) -> Floats:
    """The factors that turn every objective into one to minimise, and back."""
    flags = np.asarray(maximise, bool)
    if flags.shape not in ((), (n_obj,)):
        raise AreaError(f"maximise needs True or False for each of the {n_obj} objectives, not {quoted(maximise)}.")
    return np.where(flags, -1.0, np.ones(n_obj))


def checked_front(front: ArrayLike, name: str, n_obj: int | None = None) -> Floats:
    points = as_points(front, name)
    if n_obj is not None and points.shape[1] != n_obj:
        raise AreaError(
            f"{name} has {points.shape[1]} objectives, where the first front has {n_obj}. "
            "Choose the same objectives for all."
        )
    if (largest := np.abs(points).max(initial=0)) > LARGEST:
        raise AreaError(f"{name} holds {largest:.3g}, which is too large to score. Remove such penalty values.")
    return points


def checked_point(point: ArrayLike, name: str, n_obj: int) -> Floats:
    points = checked_front(point, name)
    if points.shape != (1, n_obj):
        raise AreaError(f"{name} has {points.size} numbers, but there are {n_obj} objectives. Give one for each.")
    return points[0]


def checked_runs(contenders: Sequence[Contender]) -> list[list[Floats]]:
    if not contenders:
        raise AreaError("There is nothing to compare. Add a contender.")
    for contender in contenders:
        if len(contender.fronts) == 0:
            raise AreaError(f"{quoted(contender.name)} has no front. Leave it out.")
    n_obj = checked_front(contenders[0].fronts[0], quoted(contenders[0].name)).shape[1]
    return [[checked_front(front, quoted(each.name), n_obj) for front in each.fronts] for each in contenders]
