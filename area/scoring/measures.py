"""The one table of indicators: which way each is better, how it is measured, and its definition in words."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import moocore

from area.arrays import Floats
from area.scoring.sampling import sample_of, sampled_spacing
from area.scoring.volume import dominated_volume
from area.settings import Choice

if TYPE_CHECKING:
    from area.scoring.frame import ReferenceFrame

LOWER, NEITHER, HIGHER = -1, 0, 1
_IN_REGION = " in ROI"


@dataclass(frozen=True)
class Indicator:
    """`measure` gets at least one point. Coverage has none, as it needs the other contenders."""

    better: int
    definition: str
    measure: Callable[[Floats, "ReferenceFrame"], float] | None
    needs_reference: bool = False

    @property
    def higher_is_better(self) -> bool:
        return self.better == HIGHER

    @property
    def worst(self) -> float:
        """The score of a run with no point to score. Leaving it out would flatter the contender that made it."""
        return math.inf if self.better == LOWER else 0.0


def _from_reference(distance: Callable[[Floats, Floats], float]) -> Callable[[Floats, "ReferenceFrame"], float]:
    return lambda F, frame: distance(frame.scaled(F), frame.scaled_sample)


def _generational_distance(F: Floats, frame: "ReferenceFrame") -> float:
    """IGD with the two sets exchanged."""
    return float(moocore.igd(frame.scaled(frame.targets), frame.scaled(sample_of(F, frame.precision.distances))))


INDICATORS = {
    "IGD": Indicator(
        LOWER,
        "the mean Euclidean distance from a reference point to the nearest solution",
        _from_reference(moocore.igd),
        needs_reference=True,
    ),
    "IGD+": Indicator(
        LOWER,
        "IGD counting only the objectives in which the solution is worse",
        _from_reference(moocore.igd_plus),
        needs_reference=True,
    ),
    "HV": Indicator(
        HIGHER,
        "the hypervolume: the space that the solutions dominate",
        lambda F, frame: dominated_volume(frame.boxed(F), frame.hv_point, frame.precision.directions),
    ),
    "GD": Indicator(
        LOWER,
        "the mean Euclidean distance from a solution to the nearest reference point",
        _generational_distance,
        needs_reference=True,
    ),
    "Epsilon": Indicator(
        LOWER,
        "the least amount by which the solutions must gain in every objective to cover the whole reference",
        _from_reference(moocore.epsilon_additive),
        needs_reference=True,
    ),
    "Spacing": Indicator(
        LOWER,
        "the sample standard deviation of Manhattan distances to the nearest neighbour",
        lambda F, frame: sampled_spacing(frame.scaled(F), frame.precision.spacing),
    ),
    "Coverage": Indicator(
        HIGHER, "the mean share of another contender's points that this one dominates or equals", None
    ),
    "Size": Indicator(
        NEITHER, "the number of points scored, dominated and repeated ones included", lambda F, _: len(F)
    ),
}
USUAL = ("IGD", "IGD+", "HV", "Spacing")
OPTIONAL = ("GD", "Epsilon")
# What a verdict rests on. Spacing and Coverage say little of a front's quality by themselves.
DECISIVE = ("IGD", "IGD+", "HV")

_INDICATOR = Choice(label="Indicator", help="What to measure.", options={name: name for name in INDICATORS})


def optional_indicators(names: Iterable[str]) -> tuple[str, ...]:
    """Those of `names` that a comparison does not have anyway."""
    asked = {_INDICATOR.check("indicator", name) for name in names}
    return tuple(name for name in OPTIONAL if name in asked)


def in_region(name: str) -> str:
    """What a study calls an indicator that is measured inside the region of interest."""
    return name + _IN_REGION


def is_regional(name: str) -> bool:
    return name.endswith(_IN_REGION)


def plain_name(name: str) -> str:
    return name.removesuffix(_IN_REGION)


def indicator_of(name: str) -> Indicator:
    return INDICATORS[plain_name(name)]
