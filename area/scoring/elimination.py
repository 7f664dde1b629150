"""Which contenders are shown to be worse than the best, with the error controlled over all of them and all indicators.

As in a model confidence set (Hansen, Lunde and Nason 2011), the worst is dropped for as long as those that remain
differ. The threshold comes from shuffling whole runs among them (Westfall and Young 1993), so indicators that say much
the same cost little power.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from math import comb

import numpy as np

from area.arrays import Floats, Indices

_SHUFFLES = 4_000
# Above so many runs, Bonferroni's bound stands in for the shuffles. It errs on the cautious side.
_MOST_SHUFFLED_RUNS = 500
_ROUNDING = 1e-9


def eliminated(costs: Sequence[Floats], level: float) -> list[set[int]]:
    """For each indicator, the contenders that are dropped. `costs` has an array (runs, indicators) for each."""
    # The shuffles are fixed, so sorting makes the outcome independent of the order of contenders and runs.
    costs = [runs[np.lexsort(runs.T)] for runs in costs]
    order = sorted(range(len(costs)), key=lambda place: costs[place].tolist())
    remaining = [list(order) for _ in range(costs[0].shape[1])]
    while True:
        fields = {k: _Field([costs[c][:, k] for c in left]) for k, left in enumerate(remaining) if len(left) > 1}
        if not (differing := [k for k, p in _adjusted_p(fields, level).items() if p <= level]):
            return [set(order).difference(left) for left in remaining]
        for k in differing:
            remaining[k] = [c for c, is_worst in zip(remaining[k], fields[k].worst, strict=True) if not is_worst]


class _Field:
    """The runs of some contenders, ranked together on one indicator.

    `p` is the lesser of two large-sample p-values: of the rank sum that lies furthest from chance, which finds one
    contender that stands out, and of Kruskal and Wallis's H, which finds groups of them.
    """

    def __init__(self, samples: Sequence[Floats]) -> None:
        from scipy import stats  # slow to import

        self.sizes = tuple(map(len, samples))
        sizes, total = np.array(self.sizes), sum(self.sizes)
        self._ranks = stats.rankdata(np.concatenate(samples)) - (total + 1) / 2
        self._starts, self._weights = np.cumsum(sizes) - sizes, 1 - sizes / total
        self._variances = sizes * (total - sizes) / (total - 1) * (self._ranks.var() or 1)
        means = np.add.reduceat(self._ranks, self._starts) / sizes
        self.worst = means >= means.max() - _ROUNDING
        self.p = float(self._p(self._ranks))

    def shuffled_p(self, may_enumerate: bool) -> Floats:
        is_small = may_enumerate and len(self.sizes) == 2 and comb(sum(self.sizes), self.sizes[0]) <= _SHUFFLES
        return self._p(self._ranks[_splits(*self.sizes) if is_small else _shuffles(sum(self.sizes))])

    def _p(self, ranks: Floats) -> Floats:
        from scipy.special import chdtrc, ndtr

        squares, count = np.add.reduceat(ranks, self._starts, axis=-1) ** 2 / self._variances, len(self.sizes)
        furthest = 2 * ndtr(-np.sqrt(squares.max(axis=-1)))
        if count == 2:  # the two tests are then the same
            return np.asarray(furthest)
        return np.asarray(np.minimum(count * furthest, chdtrc(count - 1, squares @ self._weights)))


def _adjusted_p(fields: dict[int, _Field], level: float) -> dict[int, float]:
    """The chance that shuffling makes any of the fields as extreme as each one is."""
    tests = sum(2 if len(field.sizes) > 2 else 1 for field in fields.values())
    bounds = {k: tests * field.p for k, field in fields.items()}
    is_large = any(sum(field.sizes) > _MOST_SHUFFLED_RUNS for field in fields.values())
    if is_large or not fields or min(bounds.values()) < level / 10:
        return bounds if is_large else {k: p for k, p in bounds.items() if p < level / 10}
    are_alike = len({field.sizes for field in fields.values()}) == 1
    chance = np.min([field.shuffled_p(are_alike) for field in fields.values()], axis=0)
    return {k: float((chance <= field.p * (1 + _ROUNDING)).mean()) for k, field in fields.items()}


@lru_cache(maxsize=8)
def _shuffles(runs: int) -> Indices:
    return np.random.default_rng(0).permuted(np.tile(np.arange(runs), (_SHUFFLES, 1)), axis=1)


@lru_cache(maxsize=8)
def _splits(first: int, second: int) -> Indices:
    """Every way to share the runs between two contenders."""
    runs = range(first + second)
    return np.array([[*own, *(run for run in runs if run not in own)] for own in combinations(runs, first)])
