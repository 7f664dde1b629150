"""The conventions and cautions that go with a table of scores."""

from collections.abc import Iterator, Sequence

import moocore
import numpy as np

from area.arrays import Floats
from area.errors import quoted
from area.scoring.frame import ReferenceFrame
from area.scoring.measures import INDICATORS, LOWER
from area.scoring.ranking import VERDICT_LEVEL, too_few_runs
from area.scoring.volume import HV_MARGIN, within_box
from area.wording import counted, joined_words, listed, point_text

RELATIVE = "With no true front, the scores are relative: they change when a contender is added or removed."
ONE_RUN = "One run proves little: another seed may change the order. Compare many runs of each."
FEW_RUNS = "With fewer than 4 runs, the test can hardly show any difference."
WORST = "counts as the worst: 0 for HV, and ∞ otherwise"

_MOSTLY = 0.9

Runs = Sequence[Sequence[Floats]]


def framing(frame: ReferenceFrame, signs: Floats, normalised: bool, has_hv_point: bool) -> Iterator[str]:
    def shown(point: Floats) -> str:
        return point_text(point * signs)

    if maximised := [str(k + 1) for k in np.flatnonzero(signs < 0)]:
        subject = f"Objective {maximised[0]} is" if len(maximised) == 1 else f"Objectives {', '.join(maximised)} are"
        yield f"{subject} maximised."
    if frame.region is not None:
        point = f"the preference point {shown(frame.region.point)}"
        inside = f"dominate {point}" if frame.region.attainable else f"{point} dominates"
        yield f"Only points that {inside} count, in every front and in the reference; the scale is the whole front's."
    if normalised:
        yield (
            "Distances are measured with each objective scaled to the reference front's range: "
            f"0 at {shown(frame.origin)} and 1 at {shown(frame.origin + frame.span)}."
        )
    else:
        yield "Distances are measured on the raw objectives, as in the paper's tables."
    if has_hv_point:
        yield f"HV is the volume, in raw units, dominated up to the reference point {shown(frame.hv_point)}."
    else:
        yield (
            f"HV is the dominated share of the box from {shown(frame.corner)} to the reference point "
            f"{shown(frame.corner + frame.sides)}, which is {HV_MARGIN} times as far as the reference front reaches."
        )


def definitions(indicators: Sequence[str], runs: Runs) -> Iterator[str]:
    for name in indicators:
        if name != "HV":  # `framing` defines it
            direction = "; lower is better" if INDICATORS[name].better == LOWER else ""
            yield f"{name} is {INDICATORS[name].definition}{direction}."
    if any(len(group) > 1 for group in runs):
        coverage = ", and Coverage their mean" if "Coverage" in indicators else ""
        yield f"With several runs, each figure is their median{coverage}."
        if len(runs) > 1:
            yield (
                "The best are those that no other beats in a two-sided rank-sum test, corrected so that the chance of "
                f"any false winner on IGD, IGD+ or HV is at most {VERDICT_LEVEL:.0%}."
                + (" A single run wins or loses only against every run of the other." if 1 in map(len, runs) else "")
            )


def estimates(
    frame: ReferenceFrame, indicators: Sequence[str], fronts: Sequence[Floats], coverage_sample: int | None
) -> Iterator[str]:
    precision = frame.precision
    if len(frame.sample) < len(frame.targets):
        sampled = joined_words([name for name in ("IGD", "IGD+", "Epsilon") if name in indicators])
        yield f"{sampled} are estimates, from an even sample of {len(frame.sample):,} reference points."
    if "GD" in indicators and precision.distances and max(map(len, fronts)) > precision.distances:
        yield f"GD is an estimate, from an even sample of {precision.distances:,} points of each larger front."
    if precision.directions is not None:
        yield f"HV is an estimate, along the same {precision.directions:,} directions for every front."
    if precision.spacing is not None:
        yield f"Spacing is an estimate, from an even sample of {precision.spacing:,} points of each larger front."
    if coverage_sample is not None:
        yield f"Coverage is an estimate, from an even sample of {coverage_sample:,} points of each larger contender."


def cautions(names: Sequence[str], runs: Runs, pooled: bool, frame: ReferenceFrame) -> Iterator[str]:
    if pooled and sum(map(len, runs)) == 1:
        yield "A lone front is its own reference, so IGD and IGD+ say nothing. Add a reference front or a contender."
    elif pooled:
        yield RELATIVE
    if len(runs) > 1 and any(len(group) == 1 for group in runs):
        yield ONE_RUN
    if too_few_runs([len(group) for group in runs]):
        yield FEW_RUNS
    for name, group in zip(map(quoted, names), runs, strict=True):
        if infeasible := sum(len(front) == 0 for front in group):
            yield f"{name} found no feasible point{_in_runs(infeasible, group)}. Such a run {WORST}."
        filled = [front for front in map(frame.counted, group) if len(front)]
        if outside := len(group) - infeasible - len(filled):
            yield f"{name} has no point in the region of interest{_in_runs(outside, group)}."
        if beyond := sum(not len(within_box(frame.boxed(front), frame.hv_point)) for front in filled):
            yield f"{name} has no point better than the HV reference point{_in_runs(beyond, group)}, which gives HV 0."
        if spare := sum(int((~moocore.is_nondominated(front)).sum()) for front in filled):
            total = sum(map(len, filled))
            advice = " If an objective is to be maximised, mark it so." if spare >= _MOSTLY * total else ""
            yield f"{name} has {counted(spare, 'dominated or repeated point')} of {total:,}.{advice}"


def nothing_feasible(names: Sequence[str]) -> str:
    return f"{listed(names)} found no feasible point, so there is nothing to score. Raise the budget."


def _in_runs(count: int, group: Sequence[Floats]) -> str:
    return f" in {count} of {len(group)} runs" if len(group) > 1 else ""
