"""Contenders to a table of indicators. Points go in and come out with the user's signs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from area.arrays import Floats, Mask, as_points
from area.errors import AreaError
from area.scoring import sentences
from area.scoring.caveats import beaten_reference, beats_reference, former_terms, unequal_budgets
from area.scoring.contenders import Contender, checked_front, checked_point, checked_runs, signs_of
from area.scoring.coverage import coverage_matrix
from area.scoring.curves import score_curves
from area.scoring.frame import ReferenceFrame, pooled_front, range_frame, raw_frame
from area.scoring.measures import DECISIVE, INDICATORS, NEITHER, OPTIONAL
from area.scoring.ranking import OTHER_LEVEL, VERDICT_LEVEL, leaders
from area.scoring.sampling import nearest_distances
from area.wording import counted, distinct

# Coverage tests every pair of contenders.
MAX_COVERAGE_CONTENDERS = 50

ReferenceKind = Literal["true", "given", "pooled"]


@dataclass(frozen=True, eq=False)
class Scores:
    """A row of the table: the median of each indicator over the runs, each run's own value, and where it is best."""

    name: str
    values: dict[str, float]
    runs: dict[str, Floats]
    best: set[str] = field(default_factory=set)

    @property
    def n_runs(self) -> int:
        return len(self.runs["Size"])


@dataclass(frozen=True, eq=False)
class Comparison:
    """Rows are in the order of the contenders, whose names are made distinct. All text is plain, not markup.

    coverage: entry (a, b) is the share of b's points that a covers. None if there is nothing to compare.
    conventions: how the figures are computed. notes: what to beware of in this comparison.
    premises: the doubtful guesses that the verdict rests on, as clauses. caveats: what stands beside the verdict.
    export_caveats: what would have to stand beside a verdict on its fronts alone.
    """

    contenders: tuple[Contender, ...]
    maximise: tuple[bool, ...]
    rows: tuple[Scores, ...]
    coverage: Floats | None
    frame: ReferenceFrame
    reference_kind: ReferenceKind
    reference_label: str
    conventions: tuple[str, ...]
    notes: tuple[str, ...]
    premises: tuple[str, ...]
    caveats: tuple[str, ...]
    export_caveats: tuple[str, ...]

    @property
    def indicators(self) -> list[str]:
        return [name for name in INDICATORS if name in self.rows[0].values]

    @property
    def has_several_runs(self) -> bool:
        return any(row.n_runs > 1 for row in self.rows)

    @property
    def whole_reference(self) -> Floats:
        return self._signed(self.frame.front)

    @property
    def reference(self) -> Floats:
        """The points that IGD and `misses` measure from: all or part of `whole_reference`."""
        return self._signed(self.frame.sample)

    @property
    def region_box(self) -> tuple[Floats, Floats] | None:
        """The lower and upper corner of the region of interest."""
        if self.frame.region is None:
            return None
        corners = self._signed(np.array(self.frame.region.box()))
        return corners.min(axis=0), corners.max(axis=0)

    def in_region(self, F: Floats) -> Mask:
        """Which points count. Without a preference point, all do."""
        return self.frame.counts(self._signed(F))

    def curves(self, fronts: Iterable[Floats]) -> dict[str, Floats]:
        """IGD and HV of the fronts that a run passed through, on the table's terms."""
        return score_curves(self.frame, list(map(self._signed, fronts)))

    def misses(self, F: ArrayLike) -> Floats:
        """The distance from each point of `reference` to its nearest in F. The mean is F's IGD."""
        points = self.frame.counted(self._signed(as_points(F, "F", len(self.maximise))))
        if len(points) == 0:
            return np.full(len(self.frame.sample), np.inf)
        return nearest_distances(self.frame.scaled_sample, self.frame.scaled(points))

    def median_run(self, contender: int) -> int:
        """The run to draw where only one fits: that of median IGD."""
        igds = self.rows[contender].runs["IGD"]
        return int(np.argsort(igds, kind="stable")[(len(igds) - 1) // 2])

    def _signed(self, points: Floats) -> Floats:
        return points * signs_of(self.maximise, len(self.maximise))


def compare(
    contenders: Sequence[Contender],
    *,
    true_front: ArrayLike | None = None,
    reference: ArrayLike | None = None,
    reference_name: str = "",
    maximise: bool | Sequence[bool] = False,
    normalise: bool | None = None,
    hv_point: ArrayLike | None = None,
    preference: ArrayLike | None = None,
    optional: Sequence[str] = (),
    premises: Sequence[str] = (),
    caveats: Sequence[str] = (),
    progress: Callable[[float], object] = lambda share: None,
) -> Comparison:
    """Score against `reference` if given, else `true_front`, else the contenders' pooled nondominated set.

    reference_name: the file or the problem that the front comes from.
    normalise: scale by the reference front's range. Left out, only a true front is not, as in the paper.
    hv_point: measure HV as the plain volume up to this point.
    preference: score only inside the region of interest of this point.
    optional: which of the optional indicators to add.
    premises, caveats: what the caller knows of, to which those that the fronts show are added.
    progress: is told the share of the work done, and may raise to abandon it.

    >>> rows = compare([Contender("A", [np.array([[1, 3], [2, 2], [3, 1]])])], hv_point=[4, 4]).rows
    >>> rows[0].values["HV"]
    6.0
    """
    given = checked_runs(contenders)
    n_obj = given[0][0].shape[1]
    signs = signs_of(maximise, n_obj)
    names = distinct(contender.name for contender in contenders)
    runs = [[front * signs for front in fronts] for fronts in given]
    fronts = [front for group in runs for front in group]
    if not any(map(len, fronts)):
        raise AreaError(sentences.nothing_feasible(names))

    kind, label, whole = _reference_front(true_front, reference, reference_name, fronts, signs)
    normalise = kind != "true" if normalise is None else normalise
    frame = range_frame(whole, fronts) if normalise else raw_frame(whole)
    if hv_point is not None:
        frame = frame.with_hv_point(checked_point(hv_point, "The HV reference point", n_obj) * signs)
    point = None if preference is None else checked_point(preference, "The preference point", n_obj)
    if point is not None:
        frame = frame.with_preference(point * signs)
    frame = frame.affordable_for(fronts)
    if len(frame.targets) == 0:
        raise AreaError("The preference point's region holds no part of the reference front. Move the point.")

    measured = [
        name for name, each in INDICATORS.items() if each.measure and (name not in OPTIONAL or name in optional)
    ]
    rows = _rows(names, runs, frame, measured, lambda share: progress(0.6 * share))
    coverage, coverage_sample = _add_coverage(rows, [list(map(frame.counted, group)) for group in runs])
    progress(0.8)
    _mark_best(rows)
    beyond = [
        row.name
        for row, group in zip(rows, runs, strict=True)
        if kind != "pooled"
        and (beats_reference(group, whole, kind == "true") or (hv_point is None and row.runs["HV"].max() > 1))
    ]
    terms = list(former_terms(label if kind == "given" else None, point))
    caveats = [line for line in dict.fromkeys(caveats) if line not in terms]
    return Comparison(
        contenders=tuple(
            Contender(name, fronts, budgets=each.budgets)
            for name, fronts, each in zip(names, given, contenders, strict=True)
        ),
        maximise=tuple((signs < 0).tolist()),
        rows=rows,
        coverage=coverage,
        frame=frame,
        reference_kind=kind,
        reference_label=label,
        conventions=(
            f"Scored against {label}, of {counted(len(whole), 'point')}.",
            *sentences.framing(frame, signs, normalise, hv_point is not None),
            *sentences.definitions([name for name in INDICATORS if name in rows[0].values], runs),
            *sentences.estimates(frame, measured, fronts, coverage_sample),
        ),
        notes=tuple(sentences.cautions(names, runs, kind == "pooled", frame)),
        premises=tuple(premises),
        caveats=(
            *beaten_reference(beyond, label, kind == "true"),
            *unequal_budgets({name: each.budgets for name, each in zip(names, contenders, strict=True)}),
            *caveats,
        ),
        export_caveats=(*caveats, *terms),
    )


def _reference_front(
    true_front: ArrayLike | None, reference: ArrayLike | None, name: str, fronts: Sequence[Floats], signs: Floats
) -> tuple[ReferenceKind, str, Floats]:
    if reference is not None:
        points = checked_front(reference, "The reference front", len(signs)) * signs
        if len(points) == 0:
            raise AreaError("The reference front has no feasible point. Choose another, or none.")
        return "given", f"the reference front {name}".strip(), points
    if true_front is not None:
        points = checked_front(true_front, "The true front", len(signs)) * signs
        return "true", f"the true front of {name}" if name else "the true front", points
    return "pooled", "the pooled nondominated set of all contenders", pooled_front(fronts)


def _rows(
    names: Sequence[str],
    runs: sentences.Runs,
    frame: ReferenceFrame,
    indicators: Sequence[str],
    progress: Callable[[float], object],
) -> tuple[Scores, ...]:
    rows = []
    for place, (name, group) in enumerate(zip(names, runs, strict=True)):
        scores = []
        for run, front in enumerate(group):
            progress((place + run / len(group)) / len(runs))
            scores.append(frame.scores(front, indicators))
        by_run = dict(zip(indicators, np.array(scores).T, strict=True))
        rows.append(Scores(name, {key: float(np.median(values)) for key, values in by_run.items()}, by_run))
    return tuple(rows)


def _add_coverage(rows: Sequence[Scores], runs: sentences.Runs) -> tuple[Floats | None, int | None]:
    if not 2 <= len(rows) <= MAX_COVERAGE_CONTENDERS:
        return None, None
    matrix, sample = coverage_matrix(runs)
    for index, row in enumerate(rows):
        row.values["Coverage"] = float(np.delete(matrix[index], index).mean())
    return matrix, sample


def _mark_best(rows: Sequence[Scores]) -> None:
    _mark_leaders(rows, DECISIVE, VERDICT_LEVEL)
    for name in rows[0].values:
        # Coverage is one figure for all of a contender's runs, which no test can take.
        is_untestable = name not in rows[0].runs and any(row.n_runs > 1 for row in rows)
        # Fewer than 3 points have a Spacing of 0 wherever they lie.
        eligible = [row for row in rows if name != "Spacing" or row.values["Size"] >= 3]
        if eligible and name not in DECISIVE and INDICATORS[name].better != NEITHER and not is_untestable:
            _mark_leaders(eligible, [name], OTHER_LEVEL)


def _mark_leaders(rows: Sequence[Scores], names: Sequence[str], level: float) -> None:
    signs = [-INDICATORS[name].better for name in names]
    costs = [np.column_stack([row.runs.get(name, [row.values[name]]) for name in names]) * signs for row in rows]
    for name, places in zip(names, leaders(costs, level), strict=True):
        # A few good runs can keep a contender from being beaten, though most of its runs found nothing.
        for place in [place for place in places if rows[place].values["IGD"] < np.inf] or places:
            rows[place].best.add(name)
