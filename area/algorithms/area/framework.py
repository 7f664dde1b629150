"""Algorithm 1: the AREA framework."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil
from typing import TYPE_CHECKING, Any

import numpy as np

from area.algorithms.area.adaptation import Adaptation, Rule, adapt_references
from area.algorithms.area.archive import next_archive
from area.algorithms.area.births import LOCAL, PARENTS_BORN, REPLACED, give_birth
from area.algorithms.area.events import Archiving, Birth, Breeding, Matching, Ranging, State, Update
from area.algorithms.area.matching import distinct_candidates, match
from area.algorithms.area.mating import mating_probabilities_of
from area.algorithms.area.normalisation import Normalisation
from area.algorithms.area.plane import shifted_lattice
from area.algorithms.area.reserve import Reserve
from area.algorithms.generation import Removal, RemovalReason
from area.algorithms.search import Search, Setup
from area.arrays import Floats, Indices, frozen
from area.operators.distances import nearest_neighbours
from area.operators.truncation import truncate
from area.solutions import Solutions, joined, read_only

if TYPE_CHECKING:
    from area.algorithms.area.settings import AREA


@dataclass(eq=False)
class ReferenceSet:
    targets: Floats  # as columns
    neighbours: Indices

    @cached_property
    def details(self) -> dict[str, Any]:
        """One read-only copy, which all generations that use this set share."""
        return {"references": frozen(self.targets.T), "neighbours": frozen(self.neighbours)}


def _archive_size(factor: float, size: int) -> int:
    # Rounding first keeps 1.1 × 100 from becoming 111.
    return max(1, ceil(round(factor * size, 9)))


class AreaSearch(Search):
    """One run of AREA. Member i of the population always aims at target i of the current reference set."""

    archive: Solutions
    starts_phase = False
    # What a variant puts in place of the rules of Algorithm 2.
    add: Rule | None = None
    remove: Rule | None = None

    def __init__(self, settings: "AREA", setup: Setup) -> None:
        super().__init__(setup)
        assert settings.pop_size and settings.swaps is not None
        self.settings = settings
        self.size, self.swaps = settings.pop_size, settings.swaps
        self.archive_size = _archive_size(settings.archive_factor, self.size)
        self.euclidean = settings.distance == "Euclidean"

        # Lines 1–3.
        lattice = self._reference_set(shifted_lattice(self.n_obj, self.size))
        self.reference_sets = {"R0": lattice, "R1": lattice}
        self.phase = "R1" if settings.reference_mode == "R1" else "R0"
        self.period = 0
        self.population = self.random_solutions(self.size)
        self.normalise = Normalisation(
            self.n_obj, settings.early_nadir == "held", settings.nadir_alpha, settings.late_nadir == "intercepts"
        )
        self.normalise.update(self.population.F, self.population.violation, self.index)
        self.archive = self.population[:0]
        self.reserve = Reserve(self.archive, self.size, self.normalise) if settings.final_set == "medoids" else None
        self._update_archive(self.population)
        self.adaptation: Adaptation | None = None
        self._match()
        self.variation = settings._variation(setup, self.rng)

    @property
    def references(self) -> ReferenceSet:
        return self.reference_sets[self.phase]

    def retune(self, settings: "AREA") -> None:
        assert settings.swaps is not None
        self.settings, self.swaps = settings, settings.swaps
        self.archive_size = _archive_size(settings.archive_factor, self.size)
        self.reference_sets = {name: self._reference_set(each.targets) for name, each in self.reference_sets.items()}
        # Phases now end where they would have with this length from the start.
        self.period = self._period_at(self.evaluations - len(self.offspring))

    def step(self) -> None:
        self._select_references()  # lines 5–9
        self.mating_probability = self._mating_probabilities()  # line 10
        self._breed()  # lines 11–16
        self._update_range_and_archive()  # line 17

    def front(self) -> Solutions:
        front = self._truncated(self.archive, self.size)
        return self.reserve.representatives(front) if self.reserve else front

    def targets(self) -> Indices:
        return np.arange(self.size)

    def parents(self) -> Indices:
        return self.birth_log[:, PARENTS_BORN:REPLACED]

    def _select_references(self) -> None:
        period, mode = self._period_at(self.evaluations), self.settings.reference_mode
        self.starts_phase = period != self.period and self.index > 1
        self.period = period
        if self.starts_phase and mode == "alternate":
            self.phase = "R1" if self.phase == "R0" else "R0"
        elif mode not in ("alternate", self.phase):  # the mode has just been changed
            self.phase, self.starts_phase = mode, True

        every_generation = self.settings.adaptation == "generation"
        self.matched, self.adaptation = False, None
        if self.starts_phase or (every_generation and self.phase == "R0"):
            self._match()
        if self.phase == "R1" and (self.starts_phase or every_generation or self.index == 1):
            self._adapt()

    def _period_at(self, evaluations: int) -> int:
        return int(evaluations / (self.settings.update_frequency * self.budget) + 1e-9)

    def _match(self) -> None:
        """Algorithm 3."""
        merged = joined(self.population, self.archive)
        candidates = merged[distinct_candidates(merged.F, self.size)]
        chosen, rounds = match(self.normalise(candidates), self.references.targets)
        if self.events is not None:
            self.events.append(Matching(self._state(), read_only(candidates), chosen, rounds))
        self.population = candidates[chosen]
        self.matched = True

    def _adapt(self) -> None:
        """Algorithm 2."""
        tie_breakers = self.rng.random(self.size + min(self.swaps, len(self.archive)))
        members, archive = self.normalise(self.population), self.normalise(self.archive)
        update = adapt_references(
            members, self.references.targets, archive, self.swaps, tie_breakers, self.euclidean, self.add, self.remove
        )
        if self.events is not None:
            self.events.append(Update(self._state(), update))
        self.population = joined(self.population, self.archive[update.picked])[update.kept]
        self.reference_sets["R1"] = self._reference_set(update.targets.take(update.kept, axis=1))
        self.adaptation = update

    def _mating_probabilities(self) -> Floats:
        """Algorithm 4."""
        if self.settings.mating == "fixed":
            return np.full(self.size, self.settings.mating_probability)
        ideal, span = self.normalise.ideal, self.normalise.span
        return mating_probabilities_of(self.population.F, self.archive.F, ideal, span, self.settings.mating_floor)

    def _breed(self) -> None:
        before = None if self.events is None else self._state()
        members, settings = self.population, self.settings
        assert settings.replacements
        X, F, violation, self.birth_log = give_birth(
            self.kernel_rng,
            self.binding.objective,
            self.variation,
            (members.X, members.F, members.violation, members.born),
            self.references.targets,
            self.references.neighbours,
            self.mating_probability,
            min(settings.replacements, settings.neighbours),
            settings.violation_wins == "neighbours",
            self.euclidean,
            self.normalise.ideal,
            self.normalise.span,
            self.evaluations,
            self.budget,
        )
        self.offspring = self.charge(X, F, violation)
        if before and self.events is not None:
            births = tuple(map(Birth.from_log, self.birth_log.tolist()))
            chances, neighbours = frozen(self.mating_probability), frozen(self.references.neighbours)
            self.events.append(Breeding(before, neighbours, chances, read_only(self.offspring), births))

    def _update_range_and_archive(self) -> None:
        members, children = self.population, self.offspring
        margin = (self.settings.nadir_margin or 0.0) * self.remaining / self.budget
        reads_archive = self.normalise.takes_intercepts(self.index)
        if reads_archive:
            self._update_archive(children)
            self.normalise.fit_intercepts(members, self.archive, margin)
        else:
            F = np.concatenate([members.F, children.F])
            self.normalise.update(F, np.concatenate([members.violation, children.violation]), self.index, margin)
        if self.events is not None:
            sources, read = self.normalise.sources.copy(), None if reads_archive else read_only(children)
            self.events.append(Ranging(self._state(), read, sources, self.normalise.margin))
        if not reads_archive:
            self._update_archive(children)

    def _update_archive(self, newcomers: Solutions) -> None:
        former = self.archive
        self.archive, best = next_archive(former, newcomers, self.archive_size, self.normalise)
        if self.reserve:
            self.reserve.add(newcomers[best[best >= len(former)] - len(former)])
        if self.events is not None:
            merged = joined(former, newcomers)
            dominated = np.setdiff1d(np.arange(len(merged)), best)
            truncated = best[~np.isin(merged.born[best], self.archive.born)]
            self.events.append(Archiving(self._state(), merged, len(newcomers), dominated, truncated))

    def _truncated(self, solutions: Solutions, size: int) -> Solutions:
        return solutions if len(solutions) <= size else solutions[truncate(self.normalise(solutions), size)]

    def _reference_set(self, targets: Floats) -> ReferenceSet:
        return ReferenceSet(targets, nearest_neighbours(targets, self.settings.neighbours))

    def own_rules(self) -> dict[str, str]:
        """The names of the functions that stand in for AREA's rules, by their role."""
        return {}

    def _state(self) -> State:
        return State(
            self.settings,
            self.own_rules(),
            read_only(self.population),
            read_only(self.archive),
            frozen(self.references.targets.T),
            frozen(self.normalise.ideal),
            frozen(self.normalise.span),
        )

    def reference_details(self) -> dict[str, Any]:
        return {
            **self.references.details,
            "phase": self.phase,
            "ideal": self.shown_point(self.normalise.ideal),
            "nadir": self.shown_point(self.normalise.ideal + self.normalise.span),
        }

    def details(self) -> dict[str, Any]:
        details = self.reference_details()
        details |= {"mating_probability": frozen(self._mating_probabilities()), "matched": self.matched}
        if len(self.offspring):
            details["_mated_locally"] = frozen(self.birth_log[:, LOCAL] == 1)
        if (update := self.adaptation) is not None:
            points = frozen(update.targets.T)
            details["added"] = tuple(points[self.size :])
            without_score: RemovalReason = "rule" if self.remove else "crowding"
            details["removed"] = tuple(
                Removal(points[index], "score" if score else without_score, score)
                for index, score in zip(update.removed.tolist(), update.removal_scores.tolist(), strict=True)
            )
        return details
