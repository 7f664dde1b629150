"""NSGA-III (Deb and Jain 2014), and A-NSGA-III, which adds reference points (Jain and Deb 2014)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from area.algorithms.breeding import BreedingAlgorithm
from area.algorithms.directions import ChangeWords
from area.algorithms.rivals.events import Niching
from area.algorithms.rivals.generational import NichingSearch
from area.algorithms.search import Search, Setup
from area.arrays import Floats, Indices, Mask
from area.operators.directions import associate, lengths, safe_span, span_of
from area.operators.lattice import simplex_lattice
from area.operators.ranking import last_needed_rank, pareto_ranks, places_in_groups
from area.solutions import Solutions, best_values, defined

_OFF_AXIS_WEIGHT = 1e-6
_DECIMALS = 9  # reference points that agree this far are the same


@dataclass(frozen=True, kw_only=True)
class NSGA3(BreedingAlgorithm):
    name: ClassVar[str] = "NSGA-III"
    _summary: ClassVar[str] = "Sorts by dominance, then fills the emptiest niches of a fixed lattice."

    def _start(self, setup: Setup) -> Search:
        return Nsga3Search(self, setup)


@dataclass(frozen=True, kw_only=True)
class AdaptiveNSGA3(BreedingAlgorithm):
    name: ClassVar[str] = "A-NSGA-III"
    _summary: ClassVar[str] = "NSGA-III that adds reference points around crowded ones, and drops them when unused."

    def _start(self, setup: Setup) -> Search:
        return AdaptiveNsga3Search(self, setup)


class Nsga3Search(NichingSearch):
    def __init__(self, settings: BreedingAlgorithm, setup: Setup) -> None:
        super().__init__(settings, setup)
        self.set_directions(simplex_lattice(self.n_obj, self.size))
        self.ideal, self.intercepts = best_values(self.population), span_of(defined(self.population).F)

    def choose_survivors(self, candidates: Solutions) -> Indices:
        self.ideal = np.minimum(self.ideal, candidates.F.min(axis=0))
        ranks = pareto_ranks(candidates.F)
        last = last_needed_rank(ranks, self.size)
        contenders = np.flatnonzero(ranks <= last)
        points = candidates.F[contenders] - self.ideal
        extremes = extreme_rows(points)
        met = plane_intercepts(points, extremes)
        self.intercepts = safe_span(points.max(axis=0)) if met is None else met
        points /= self.intercepts
        kept, niches = fill_niches(self.rng, points, ranks[contenders] < last, self.directions, self.size)
        if self.events is not None:
            normalising = self.ideal, extremes, self.intercepts, met is not None
            self.events.append(
                Niching(candidates, ranks, last, contenders, *normalising, self.directions, niches, kept)
            )
        self.adapt(points[kept])
        return contenders[kept]

    def adapt(self, members: Floats) -> None:
        """Update the reference points for the normalised `members`."""

    def ray_frame(self) -> tuple[Floats, Floats]:
        return self.ideal, self.intercepts


class AdaptiveNsga3Search(Nsga3Search):
    change_words = ChangeWords(added="around crowded ones", removed="that had no member", reason="unused")

    def adapt(self, members: Floats) -> None:
        self.set_directions(adapted_references(self.directions, self.size, members))


def extreme_rows(points: Floats) -> Indices:
    """For each axis, the point that lies nearest to it."""
    weights = np.where(np.eye(points.shape[1], dtype=bool), _OFF_AXIS_WEIGHT, 1.0)
    return (points[:, None] * weights).max(axis=2).argmin(axis=0)


def plane_intercepts(points: Floats, extremes: Indices) -> Floats | None:
    """Where the plane through the extreme points meets the axes. None if it does not, or only far out.

    Extreme points that nearly coincide, as on a front that is a curve, tilt the plane at random, and that puts all
    members into a few niches. An untilted plane meets the axes within M times the largest values.
    """
    n_obj = points.shape[1]
    largest = safe_span(points.max(axis=0))
    try:
        normal = np.linalg.solve(points[extremes] / largest, np.ones(n_obj))
    except np.linalg.LinAlgError:
        return None
    return largest / normal if ((normal >= 1 / n_obj) & (normal < 1e6)).all() else None


def fill_niches(
    rng: np.random.Generator, points: Floats, safe: Mask, references: Floats, size: int
) -> tuple[Indices, Indices]:
    """The `safe` points, and as many others as make `size`, taken from the emptiest niches; and every point's niche.

    The paper picks one at a time. Here each point gets the count its niche would have when its turn came, and
    the lowest counts win, which gives the same choice in one sort.
    """
    niches, angles = associate(points, references)
    counts = np.bincount(niches[safe], minlength=len(references))
    waiting = np.flatnonzero(~safe)
    niche, distance = niches[waiting], lengths(points[waiting]) * np.sin(angles[waiting])
    # An empty niche takes its nearest point first. All other turns are drawn by lot.
    opens_niche = (counts[niche] == 0) & (places_in_groups(niche, distance) == 0)
    turns = counts[niche] + places_in_groups(niche, np.where(opens_niche, -1.0, rng.random(len(waiting))))
    picked = np.lexsort((rng.random(len(waiting)), turns))[: size - safe.sum()]
    return np.concatenate([np.flatnonzero(safe), waiting[picked]]), niches


def adapted_references(references: Floats, originals: int, members: Floats) -> Floats:
    """Put a simplex of M points around each crowded reference, then drop the added ones that have no member.

    The first `originals` rows are the lattice. They always stay, and the simplex has their spacing.
    """
    n_obj = references.shape[1]
    simplex = (np.eye(n_obj) - 1 / n_obj) * np.abs(references[1] - references[0]).max()
    crowded = references[_niche_counts(members, references) >= 2]
    grown = np.vstack([references, (crowded[:, None] + simplex).reshape(-1, n_obj)])
    rounded = grown.round(_DECIMALS)
    firsts = np.sort(np.unique(rounded, axis=0, return_index=True)[1])
    grown = np.maximum(grown[firsts[(rounded[firsts] >= 0).all(axis=1)]], 0.0)
    useful = _niche_counts(members, grown) > 0
    useful[:originals] = True
    return grown[useful]


def _niche_counts(members: Floats, references: Floats) -> Indices:
    return np.bincount(associate(members, references)[0], minlength=len(references))
