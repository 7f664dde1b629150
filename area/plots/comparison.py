"""A comparison as the player draws it: plain values and arrays."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from area.arrays import Floats
from area.plots.attainment import attainment_data
from area.plots.framing import objective_ranges
from area.plots.front_shape import FrontShape, front_shape
from area.plots.references import aims_data
from area.runs.tracks import Track
from area.scoring.attainment import attainment_surfaces, staircase
from area.scoring.comparison import Comparison
from area.scoring.measures import INDICATORS
from area.scoring.sampling import sample_of, sample_rows
from area.scoring.verdict import headline, margin, nearest_shares, telling_digits
from area.short_names import short_names
from area.wording import counted

# On a light and on a dark page. None is yellow, orange or red, as those mark the gaps.
COLOURS = (
    ("#00876c", "#2fc79b"),
    ("#2f6bd8", "#74a7ff"),
    ("#a445b8", "#d896e8"),
    ("#2a3140", "#e4e8ef"),
    ("#0aa3c4", "#5fdcf0"),
    ("#7d7a1c", "#b4bf62"),
)
# The most points drawn of a file and of the reference front, by objectives. Above 3, each is a line.
_MAX_DRAWN = {2: 2_000, 3: 3_000}
_MAX_DRAWN_LINES = 500
_MAX_GLOWING = {2: 500, 3: 1_500}
_MAX_GLOWING_LINES = 200
_REFERENCE_NAMES = {"true": "True front", "given": "Reference front", "pooled": "Pooled front"}


@dataclass(frozen=True)
class Lane:
    """What a contender has besides its fronts: its place among the colours, and a track for each run, or none."""

    slot: int
    tracks: Sequence[Track] = ()


def comparison_data(
    comparison: Comparison,
    lanes: Sequence[Lane],
    objectives: Sequence[str],
    preference: Sequence[float] | None = None,
    progress: Callable[[float], object] = lambda share: None,
) -> dict[str, Any]:
    """Everything the Compare view shows, but for its title and notes."""
    drawn = [contender.fronts[comparison.median_run(k)] for k, contender in enumerate(comparison.contenders)]
    misses, contenders = [], []
    glowing = sample_rows(comparison.reference, _MAX_GLOWING.get(len(objectives), _MAX_GLOWING_LINES))
    for index, lane in enumerate(lanes):
        progress(index / len(lanes))
        misses.append(comparison.misses(drawn[index]))
        contenders.append(_contender_data(comparison, index, lane) | {"misses": misses[-1][glowing]})
    names = short_names([row.name for row in comparison.rows])
    for contender, share, name in zip(contenders, nearest_shares(misses), names, strict=True):
        contender |= {"nearestShare": float(share), "shortName": name}
    rows = tuple(replace(row, name=name) for row, name in zip(comparison.rows, names, strict=True))
    briefly_named = replace(comparison, rows=rows)
    return {
        "view": "compare",
        "problem": {
            "objectives": [name.removesuffix(" (max)") for name in objectives],
            "maximise": comparison.maximise,
            "ranges": _ranges(comparison, preference).tolist(),
            "front": _reference_shape(comparison)._asdict(),
        },
        "reference": {
            "name": _REFERENCE_NAMES[comparison.reference_kind],
            "label": comparison.reference_label,
            "points": comparison.reference[glowing],
            "span": comparison.frame.span,
            "glow": glow_range(misses, comparison.reference / comparison.frame.span),
        },
        "region": _region_data(comparison, preference),
        "contenders": contenders,
        "attainment": attainment_data(comparison.contenders, comparison.maximise, _ranges(comparison, preference)),
        "indicators": [_column(comparison, name) for name in comparison.indicators],
        "coverage": None if comparison.coverage is None else comparison.coverage.tolist(),
        "headline": headline(briefly_named),
        "margin": margin(briefly_named),
        "caveats": comparison.caveats,
        "conventions": comparison.conventions,
    }


def glow_range(misses: Sequence[Floats], reference: Floats) -> tuple[float, float]:
    """The distances at which a gap starts to glow, and glows fully. They are the same for all contenders.

    What the best contender usually manages does not glow, and one that failed cannot dim the others' gaps.
    """
    finite = [distances for distances in misses if np.isfinite(distances).all()]
    size = float(np.linalg.norm(np.ptp(reference, axis=0))) or 1.0
    low = max(1.6 * min((float(np.median(distances)) for distances in finite), default=0.0), 0.002 * size)
    high = max((float(np.quantile(distances, 0.98)) for distances in finite), default=0.0)
    low = min(low, max(0.3 * size, high / 2))
    return low, min(max(high, 2 * low), 20 * low)


def _column(comparison: Comparison, name: str) -> dict[str, Any]:
    digits = telling_digits(comparison, name, fewest=4 if name == "HV" else 3)
    return {"name": name, "better": INDICATORS[name].better, "digits": digits}


def _contender_data(comparison: Comparison, index: int, lane: Lane) -> dict[str, Any]:
    contender, row, run = comparison.contenders[index], comparison.rows[index], comparison.median_run(index)
    front = contender.fronts[run]
    n_obj, remarks = front.shape[1], []
    if row.n_runs > 1:
        remarks.append(f"median run of {row.n_runs:,}")
    if lane.tracks:
        track = lane.tracks[run]
        curves = comparison.curves(map(track.front, range(len(track.stops))))
    else:
        F = sample_of(front, _MAX_DRAWN.get(n_obj, _MAX_DRAWN_LINES))
        track = Track(stops=(), generations=(), frames=(np.arange(len(F)),), F=F, feasible=np.ones(len(F), bool))
        curves = {name: row.runs[name][[run]] for name in ("IGD", "HV")}
        if len(F) < len(front):
            remarks.append(f"an even sample of {len(F):,} of {counted(len(front), 'point')} is drawn")
    scored = track.feasible.copy()
    scored[track.feasible] = comparison.in_region(track.F[track.feasible])
    return {
        "name": row.name,
        "slot": lane.slot,
        "colours": COLOURS[lane.slot],
        "runs": row.n_runs,
        "remarks": remarks,
        "scores": {name: value if math.isfinite(value) else None for name, value in row.values.items()},
        "best": sorted(row.best),
        **{name: value for name, value in vars(track).items() if name != "symptoms"},
        "aims": list(map(aims_data, track.aims)),
        "scored": scored,
        "curves": curves,
        "surfaces": _surfaces(comparison, index) if n_obj == 2 and row.n_runs > 1 else None,
    }


def _surfaces(comparison: Comparison, index: int) -> dict[str, Floats]:
    surfaces = attainment_surfaces(comparison.contenders[index], comparison.maximise)
    kept = {name: np.sort(sample_rows(corners, _MAX_DRAWN[2])) for name, corners in surfaces.items()}
    return {name: staircase(corners[kept[name]]) for name, corners in surfaces.items()}


def _ranges(comparison: Comparison, preference: Sequence[float] | None) -> Floats:
    pooled = [np.vstack(contender.fronts) for contender in comparison.contenders]
    anchor = np.vstack([comparison.whole_reference, *([preference] if preference else [])])
    return objective_ranges(anchor, pooled, comparison.maximise)


def _reference_shape(comparison: Comparison) -> FrontShape:
    """Only a true front is known to be continuous between its points."""
    whole = comparison.whole_reference
    points = sample_of(whole, _MAX_DRAWN.get(whole.shape[1], _MAX_DRAWN_LINES))
    if comparison.reference_kind == "true":
        return front_shape(points)
    return FrontShape(points, np.empty((0, 3), np.int64), np.empty((0, 2), np.int64), np.arange(len(points)))


def _region_data(comparison: Comparison, preference: Sequence[float] | None) -> dict[str, Any] | None:
    if comparison.region_box is None:
        return None
    low, high = comparison.region_box
    return {"point": preference, "low": low.tolist(), "high": high.tolist()}
