"""The public quality indicators, computed as in the paper's tables."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from area.arrays import Floats, as_points
from area.errors import AreaError, AreaWarning
from area.files.given_points import GivenFront
from area.files.indicator_inputs import given_fronts
from area.problems.checks import Flags
from area.scoring.contenders import signs_of
from area.scoring.frame import ReferenceFrame, raw_frame
from area.scoring.volume import within_box
from area.wording import point_text


def igd(F: Any, front: Any, *, maximise: Flags | None = None) -> float:
    """The mean distance from a point of `front` to its nearest in F (Eq. 6). Lower is better.

    Args:
        F: The points to score: an array with one a row, a DataFrame, a `Front` or a `Result`.
        front: The reference front, in any of those forms.
        maximise: The names of the objectives to maximise, or True or False for each. Left out, it is what F says.

    Examples:
        >>> area.igd([[0, 1]], front=[[0, 1], [3, 5]])
        2.5
    """
    return _minimised(F, front, maximise).score("IGD")


def igd_plus(F: Any, front: Any, *, maximise: Flags | None = None) -> float:
    """IGD that counts only the objectives in which a point is worse (Ishibuchi et al. 2015).

    Args:
        F: The points to score: an array with one a row, a DataFrame, a `Front` or a `Result`.
        front: The reference front, in any of those forms.
        maximise: The names of the objectives to maximise, or True or False for each. Left out, it is what F says.

    Examples:
        >>> area.igd_plus([[0, 1]], front=[[0, 1], [3, 5]])
        0.0
    """
    return _minimised(F, front, maximise).score("IGD+")


def gd(F: Any, front: Any, *, maximise: Flags | None = None) -> float:
    """The generational distance: the mean distance from a point of F to its nearest in `front`. Lower is better.

    Args:
        F: The points to score: an array with one a row, a DataFrame, a `Front` or a `Result`.
        front: The reference front, in any of those forms.
        maximise: The names of the objectives to maximise, or True or False for each. Left out, it is what F says.

    Examples:
        >>> area.gd([[0, 1], [3, 5]], front=[[0, 1]])
        2.5
    """
    return _minimised(F, front, maximise).score("GD")


def epsilon(F: Any, front: Any, *, maximise: Flags | None = None) -> float:
    """The additive epsilon: what F must gain in every objective to dominate or equal all of `front`. Lower is better.

    Args:
        F: The points to score: an array with one a row, a DataFrame, a `Front` or a `Result`.
        front: The reference front, in any of those forms.
        maximise: The names of the objectives to maximise, or True or False for each. Left out, it is what F says.

    Examples:
        >>> area.epsilon([[1, 3], [3, 1]], front=[[0.5, 3], [2, 2]])
        1.0
    """
    return _minimised(F, front, maximise).score("Epsilon")


def hypervolume(
    F: Any, front: Any = None, *, reference: ArrayLike | None = None, maximise: Flags | None = None
) -> float:
    """The volume that F dominates. Higher is better. Above 6 objectives it is a deterministic estimate.

    With one point, as the second argument or as `reference`, it is the plain volume up to that point. With a `front`,
    it is a share of the box from the origin to 1.1 × the front's maximum, as in the paper. If the front has negative
    or maximised values, the box starts at its ideal point and is 1.1 × its range.

    Args:
        F: The points to score: an array with one a row, a DataFrame, a `Front` or a `Result`.
        front: The reference front, in any of those forms, or a reference point as a flat list.
        reference: A reference point, in place of `front`.
        maximise: The names of the objectives to maximise, or True or False for each. Left out, it is what F says.

    Examples:
        >>> area.hypervolume([[1, 3], [2, 2], [3, 1]], [4, 4])
        6.0
    """
    if (front is None) == (reference is None):
        raise AreaError("hypervolume needs either a front or a reference point, and not both.")
    if reference is not None and len(as_points(reference, "reference")) != 1:
        raise AreaError("reference must be one point. Pass a set of points as `front`.")
    given = _minimised(F, reference if front is None else front, maximise)
    points, frame = given.points, given.frame
    if front is None or np.ndim(front) == 1:
        frame = frame.with_hv_point(frame.front[0])
    if len(points) and not len(within_box(frame.boxed(points), frame.hv_point)):
        corner = point_text((frame.corner + frame.sides * frame.hv_point) * given.signs)
        warnings.warn(
            f"The hypervolume is 0, as no point is better than the reference point {corner} in every objective. "
            "Choose a worse point, or check `maximise`.",
            AreaWarning,
            stacklevel=2,
        )
    return frame.scores(points, ["HV"])[0]


def spacing(F: Any, *, maximise: Flags | None = None) -> float:
    """The sample standard deviation of Manhattan distances to the nearest neighbour. Lower is more even.

    Args:
        F: The points to score: an array with one a row, a DataFrame, a `Front` or a `Result`.
        maximise: As for `igd`. It has no effect on the value.

    Examples:
        >>> area.spacing([[0, 2], [1, 1], [2, 0]])
        0.0
    """
    given = _alone(F, maximise)
    if len(given.F) == 0 and not given.tells_feasibility:
        return 0.0
    return raw_frame(given.F).scores(given.F, ["Spacing"])[0]


def _alone(F: Any, maximise: Flags | None) -> GivenFront:
    """`maximise` is only checked, as no distance depends on it."""
    return given_fronts({"F": F}, False if maximise is None else maximise)[0][0]


def _minimised(F: Any, front: Any, maximise: Flags | None) -> "_Minimised":
    if front is None:
        raise AreaError("This indicator needs a reference front, and the problem has no known one.")
    (given, reference), flags = given_fronts({"F": F, "front": front}, maximise)
    if len(reference.F) == 0 or (len(given.F) == 0 and not given.tells_feasibility):
        raise AreaError("F and the front must each hold at least one point.")
    signs = signs_of(flags, given.F.shape[1])
    return _Minimised(given.F * signs, raw_frame(reference.F * signs), signs)


@dataclass(frozen=True, eq=False)
class _Minimised:
    points: Floats
    frame: ReferenceFrame
    signs: Floats

    def score(self, name: str) -> float:
        return self.frame.scores(self.points, [name])[0]
