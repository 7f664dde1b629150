"""Round numbers along a range of any size, and labels that tell them apart."""

import math
from collections.abc import Sequence

from area.arrays import Floats


def is_constant(low: float, high: float) -> bool:
    """Whether the two differ by rounding at most."""
    return high - low <= max(1e-12 * max(abs(low), abs(high)), 1e-300)


def round_stops(low: float, high: float, whole: bool = False) -> list[float]:
    """Up to about 200 evenly spaced round numbers, from at most `low` to at least `high`. The range is not constant."""
    rough = max((high - low) / 200, float(whole))
    power = math.floor(math.log10(rough))
    factor = next(factor for factor in (1, 2, 5, 10) if factor * 10.0**power >= rough)
    step = factor * 10.0**power
    # Read from text, 3 × 0.1 is the 0.3 that its label says.
    stops = [float(f"{k * factor}e{power}") for k in range(math.floor(low / step) - 1, math.ceil(high / step) + 2)]
    first, last = max(stop for stop in stops if stop <= low), min(stop for stop in stops if stop >= high)
    return [stop for stop in stops if first <= stop <= last]


def telling_digits(values: Floats) -> int:
    """Six, and more for values that lie close together far from 0."""
    low, high = float(values.min()), float(values.max())
    if is_constant(low, high):
        return 6
    return max(6, 3 + math.ceil(math.log10(max(abs(low), abs(high)) / (high - low))))


def distinct_labels(values: Sequence[float], digits: int = 4) -> list[str]:
    """`values` with `digits` digits, or as many more as it takes to tell them apart."""
    labels = [f"{value + 0:.{digits}g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-") for value in values]
    return labels if len(set(labels)) == len(labels) or digits >= 17 else distinct_labels(values, digits + 1)
