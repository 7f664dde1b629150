"""The ideal and anti-ideal points zˡ and zᵘ, by which AREA normalises objectives."""

import numpy as np

from area.arrays import Floats, Indices
from area.compiling.kernels import greater, kernel, lesser
from area.operators.distances import as_columns, normalised_columns
from area.operators.dominance import nondominated, worst_nondominated
from area.solutions import Solutions

# For so many generations zᵘ is the worst of all solutions. Narrowing it sooner loses patches of DTLZ7.
WIDE_GENERATIONS = 20
# A range below this share of the whole population's counts as zero.
COLLAPSED = 1e-6
# A point is on an axis if its other objectives are at most this share of that one.
ON_AXIS = 1e-3
# So many points on an axis, repeats counted, are trusted to show where the front meets it.
QUORUM = 3

# Where an objective's zᵘ came from. WORST is of all the points given, and the last two need intercepts.
UNCHANGED, HELD, WORST, WORST_NONDOMINATED, INTERCEPT, WORST_ARCHIVED = range(6)


class Normalisation:
    """Holds zˡ as `ideal` and zᵘ − zˡ as `span`, which is always positive.

    If it `holds_opening`, no range shrinks during the wide generations. Otherwise a range follows the population
    as it drifts to one side, the targets follow the range, and the far side of the front can be lost for good.
    With `intercepts`, zᵘ is then read off the axes, where a stray far behind the front cannot inflate it.
    With an `alpha`, a point sets zᵘ only if it is nondominated after alpha × Σf̂ is added to each objective.
    """

    def __init__(self, n_obj: int, holds_opening: bool = False, alpha: float = 0.0, intercepts: bool = False) -> None:
        self._intercepts = intercepts
        self._alpha = alpha
        self._holds_opening = holds_opening
        self.ideal = np.zeros(n_obj)
        self.span = np.ones(n_obj)
        self.sources = np.full(n_obj, UNCHANGED)
        self.margin = 0.0  # the share that was added to each range
        self._seen_feasible = False
        self._measured = np.zeros(n_obj, dtype=np.bool_)  # the ranges that feasible points set, and may be held

    def __call__(self, solutions: Solutions) -> Floats:
        """The normalised objectives, as columns."""
        return normalised_columns(solutions.F, self.ideal, self.span)

    def update(self, F: Floats, violation: Floats, generation: int, margin: float = 0.0) -> None:
        """Set zᵘ from P ∪ Q. Infeasible solutions count only until a feasible one has been seen."""
        feasible = True
        if np.count_nonzero(violation):
            feasible = violation.min() == 0
            F = F[violation == 0] if feasible else F[violation < np.inf]
        if len(F) == 0 or (self._seen_feasible and not feasible):
            self.sources[:] = UNCHANGED
            return
        if not self._seen_feasible:
            self.ideal = F.min(axis=0)
            self._seen_feasible = feasible

        narrow = generation > WIDE_GENERATIONS
        if self._holds_opening and feasible and not narrow:
            self._widen(F)
        else:
            _fit_span(as_columns(F), self.ideal, self.span, narrow, self.sources)
        if narrow:
            self._adjust((F,), margin)

    def takes_intercepts(self, generation: int) -> bool:
        """Whether this generation sets zᵘ by `fit_intercepts`, after the archive's update, and not by `update`."""
        return self._intercepts and self._seen_feasible and generation > WIDE_GENERATIONS

    def fit_intercepts(self, population: Solutions, archive: Solutions, margin: float = 0.0) -> None:
        """Set zᵘ from the feasible points of P ∪ A. The archive holds no others."""
        members = population.F[population.violation == 0] if np.count_nonzero(population.violation) else population.F
        _fit_intercepts(members, archive.F, self.ideal, self.span, self.sources)
        self._adjust((members, archive.F), margin)

    def _widen(self, F: Floats) -> None:
        widest = F.max(axis=0) - self.ideal
        np.copyto(self.span, widest, where=widest > self.span * self._measured)
        self._measured |= widest > 0
        self.sources[:] = HELD

    def _adjust(self, sets: tuple[Floats, ...], margin: float) -> None:
        """The targets span the range and no more, so without a margin nothing draws a front's ends outwards."""
        if self._alpha > 0:
            self._ignore_outliers(np.concatenate(sets))
        self.margin = margin
        if margin > 0:
            self.span[self.sources != UNCHANGED] *= 1 + margin

    def _ignore_outliers(self, F: Floats) -> None:
        """A point far from the front stays nondominated if it is barely best in one objective, and inflates zᵘ."""
        columns = normalised_columns(F, self.ideal, self.span)
        worst = columns[:, nondominated(columns + self._alpha * columns.sum(axis=0), 0)].max(axis=1)
        self.span *= np.where(worst > COLLAPSED, np.minimum(worst, 1.0), 1.0)


@kernel
def _fit_span(columns: Floats, ideal: Floats, span: Floats, narrow: bool, sources: Indices) -> None:
    """The fallbacks for a zero range come from the objective itself, so that its unit never matters."""
    worst = worst_nondominated(columns) if narrow else ideal
    for k in range(len(span)):
        widest = 0.0
        for j in range(columns.shape[1]):
            widest = greater(widest, columns[k, j] - ideal[k])
        sources[k] = UNCHANGED
        if widest > 0:
            span[k], sources[k] = widest, WORST
        if worst[k] - ideal[k] > COLLAPSED * span[k]:
            span[k], sources[k] = worst[k] - ideal[k], WORST_NONDOMINATED


@kernel
def _fit_intercepts(members: Floats, archive: Floats, ideal: Floats, span: Floats, sources: Indices) -> None:
    n_obj = len(span)
    on_axis, intercept = np.zeros(n_obj), np.full(n_obj, np.inf)
    widest, archived = np.zeros(n_obj), np.zeros(n_obj)
    for place in range(len(members) + len(archive)):
        is_archived = place >= len(members)
        F, i = (archive, place - len(members)) if is_archived else (members, place)
        axis, largest, second = 0, 0.0, 0.0
        for k in range(n_obj):
            excess = F[i, k] - ideal[k]
            widest[k] = greater(widest[k], excess)
            archived[k] = greater(archived[k], excess if is_archived else 0.0)
            value = excess / span[k]
            axis = k if value > largest else axis
            second, largest = greater(second, lesser(value, largest)), greater(value, largest)
        if second <= ON_AXIS * largest and largest > 0:
            on_axis[axis] += 1
            intercept[axis] = lesser(intercept[axis], F[i, axis] - ideal[axis])

    for k in range(n_obj):
        sources[k] = UNCHANGED
        if widest[k] > 0:
            span[k], sources[k] = widest[k], WORST
        if on_axis[k] >= QUORUM and intercept[k] > COLLAPSED * span[k]:
            span[k], sources[k] = intercept[k], INTERCEPT
        elif on_axis[k] == 0 and archived[k] > COLLAPSED * span[k]:
            span[k], sources[k] = archived[k], WORST_ARCHIVED
