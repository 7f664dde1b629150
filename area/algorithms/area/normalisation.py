"""The ideal and anti-ideal points zˡ and zᵘ, by which AREA normalises objectives."""

import numpy as np

from area.arrays import Floats
from area.compiled import kernel
from area.operators.distances import as_columns, normalised_columns
from area.operators.dominance import worst_nondominated
from area.solutions import Solutions

# For so many generations zᵘ is the worst of all solutions. Narrowing it sooner loses patches of DTLZ7.
WIDE_GENERATIONS = 20
# A range below this share of the whole population's counts as zero.
COLLAPSED = 1e-6


class Normalisation:
    """Holds zˡ as `ideal` and zᵘ − zˡ as `span`, which is always positive."""

    def __init__(self, n_obj: int) -> None:
        self.ideal = np.zeros(n_obj)
        self.span = np.ones(n_obj)
        self._seen_feasible = False

    def __call__(self, solutions: Solutions) -> Floats:
        """The normalised objectives, as columns."""
        return normalised_columns(solutions.F, self.ideal, self.span)

    def update(self, F: Floats, violation: Floats, generation: int) -> None:
        """Set zᵘ from P ∪ Q. Infeasible solutions count only until a feasible one has been seen."""
        feasible = True
        if np.count_nonzero(violation):
            feasible = violation.min() == 0
            F = F[violation == 0] if feasible else F[violation < np.inf]
        if len(F) == 0 or (self._seen_feasible and not feasible):
            return
        if not self._seen_feasible:
            self.ideal = F.min(axis=0)
            self._seen_feasible = feasible

        _fit_span(as_columns(F), self.ideal, self.span, generation > WIDE_GENERATIONS)


@kernel
def _fit_span(columns: Floats, ideal: Floats, span: Floats, narrow: bool) -> None:
    """The fallbacks for a zero range come from the objective itself, so that its unit never matters."""
    worst = worst_nondominated(columns) if narrow else ideal
    for k in range(len(span)):
        widest = 0.0
        for j in range(columns.shape[1]):
            widest = max(widest, columns[k, j] - ideal[k])
        if widest > 0:
            span[k] = widest
        if worst[k] - ideal[k] > COLLAPSED * span[k]:
            span[k] = worst[k] - ideal[k]
