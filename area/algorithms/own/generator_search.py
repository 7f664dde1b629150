"""One run of a user's generator function."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from types import GeneratorType
from typing import Any

import numpy as np

from area import limits
from area.algorithms.own import CodeError, OwnAlgorithm, users_line
from area.algorithms.own.generator_problem import Account, Overdrawn
from area.algorithms.own.stray_draws import DrawWatch
from area.algorithms.search import Search, Setup
from area.arrays import Floats, as_points
from area.errors import AreaError, fault_text, quoted, unknown_name
from area.operators.directions import on_simplex
from area.operators.dominance import best_rows
from area.solutions import Solutions, best_values, joined
from area.wording import point_text

_YIELD_IN_A_LOOP = "Write `yield X, F` after each generation, inside `while True:`. The run ends at the budget."
_SHOWN = ("references", "archive")


class GeneratorSearch(Search):
    def __init__(self, algorithm: OwnAlgorithm, function: partial, setup: Setup) -> None:
        super().__init__(setup)
        self._name, self._cautions, self._constrained = algorithm.name, algorithm.cautions, setup.is_constrained
        self._place = self._cautions.place  # the `def`, and then the latest `yield`
        self._watch = DrawWatch(setup.is_python, function.func)
        self._account = Account(self, setup, self._watch)
        self.population = none = self.offspring
        self._ideal = best_values(none)
        with self._running_its_code():
            self._generator = function(self._account.problem, self.rng)
            if not isinstance(self._generator, GeneratorType):
                raise AreaError(f"It is no generator, as it returned {quoted(self._generator)}. {_YIELD_IN_A_LOOP}")
        self.step()
        self.offspring = none

    def step(self) -> None:
        with self._running_its_code():
            chosen = self._next_population()
            if self.remaining == 0:
                self._generator.close()
        self.offspring = self._account.take_offspring()
        self._ideal = np.minimum(self._ideal, best_values(self.offspring[self.offspring.violation == 0]))
        self.population = self._paid_for(chosen) if self._account.unpaid else chosen
        if self._watch.sources:
            self._cautions.add(self._watch.caution(self._name, "Draw from its argument rng instead."))
        if self.remaining == 0 and self._constrained and not self._account.asked_violation:
            self._cautions.add(
                f"{self._name} never calls problem.violation(X), so it searches as if there were no constraints. "
                "Only its feasible points count."
            )

    def front(self) -> Solutions:
        return self.population[best_rows(self.population)]

    def ray_frame(self) -> tuple[Floats, None]:
        return self._ideal if np.isfinite(self._ideal).all() else best_values(self.population), None

    def _next_population(self) -> Solutions:
        before = self.evaluations
        for _ in range(limits.MAX_IDLE_YIELDS):
            try:
                yielded = next(self._generator)
            except StopIteration:
                if self.remaining == 0 and len(self.population):
                    return self._without_its_choice()
                raise AreaError(
                    f"It returned after {self.evaluations:,} of {self.budget:,} evaluations. {_YIELD_IN_A_LOOP}"
                ) from None
            except Overdrawn:
                # A loop that waits for an improvement gets none once the budget is spent.
                if 2 * before >= self.budget:
                    return self._without_its_choice()
                raise
            self._place = _suspended_at(self._generator)
            chosen = self._taken(yielded)
            if self.evaluations > before:
                return chosen
        raise AreaError(
            f"It yielded {limits.MAX_IDLE_YIELDS:,} times in a row without calling problem.evaluate, so it would "
            "never end. Evaluate new points in each generation."
        )

    def _taken(self, yielded: object) -> Solutions:
        """The population that was yielded. References and an archive hold until others are yielded."""
        if not isinstance(yielded, tuple | list) or len(yielded) not in (2, 3):
            raise AreaError(f"It must yield the pair X, F, not {quoted(yielded)}.")
        population, shown = self._account.checked(*yielded[:2]), yielded[2] if len(yielded) == 3 else {}
        if not isinstance(shown, Mapping):
            raise AreaError(
                f'After X, F it can yield only a dict, {{"references": W, "archive": (Xa, Fa)}}, not {quoted(shown)}.'
            )
        for key in (key for key in shown if key not in _SHOWN):
            raise unknown_name("key in the yielded dict", key, _SHOWN)
        if (archive := shown.get("archive")) is not None:
            if not isinstance(archive, tuple | list) or len(archive) != 2:
                raise AreaError(f"The yielded archive must be the pair Xa, Fa, not {quoted(archive)}.")
            kept = self._account.checked(archive[0], archive[1], names=("Xa", "Fa"), fewest=0)
            self.archive = kept[kept.born < self.budget]
        if (references := shown.get("references")) is not None:
            self.set_directions(_checked_directions(references, self.n_obj))
        return population

    def _without_its_choice(self) -> Solutions:
        """A population of the usual size in which every place is open."""
        self._account.unpaid += 1
        last = self.population
        return Solutions(last.X, last.F, last.violation, np.full(len(last), self.budget))

    def _paid_for(self, chosen: Solutions) -> Solutions:
        """`chosen`, with the places of unpaid points given to others of this generation or the last, the best first."""
        kept = chosen[chosen.born < self.budget]
        known = joined(self.offspring, self.population)
        order = np.concatenate([best_rows(known), np.argsort(known.violation, kind="stable")])
        ranked = known[order[np.sort(np.unique(order, return_index=True)[1])]]
        return joined(kept, ranked[~np.isin(ranked.born, kept.born)])[: len(chosen)]

    @contextmanager
    def _running_its_code(self) -> Iterator[None]:
        fault = None
        try:
            with self._watch.watching():
                yield
        except (Exception, SystemExit, Overdrawn) as error:
            fault = error
        if self._account.failure is not None:
            raise self._account.failure
        if fault is not None:
            file, line = users_line(fault, self._place[0]) or self._place
            raise CodeError(f"{file}, line {line}: {self._name} failed. {_reason(fault)}") from fault


def _reason(fault: BaseException) -> str:
    if isinstance(fault, Overdrawn):
        return f"It goes on evaluating without yielding. {_YIELD_IN_A_LOOP}"
    return fault_text(fault)


def _checked_directions(references: Any, n_obj: int) -> Floats:
    if isinstance(references, list | tuple | np.ndarray) and len(references) == 0:
        raise AreaError('It yielded an empty table of references. Leave out the key "references" while there are none.')
    rows = as_points(references, "The yielded table of references", n_obj)
    if len(rows) > limits.MAX_YIELDED_REFERENCES:
        raise AreaError(f"It yielded {len(rows):,} references. Yield at most {limits.MAX_YIELDED_REFERENCES:,}.")
    # Rounding can leave a zero a little below 0.
    if (is_wrong := (rows.max(axis=1) <= 0) | (rows.min(axis=1) < -1e-9 * rows.max(axis=1))).any():
        raise AreaError(
            f"Row {is_wrong.argmax()} of the yielded references is {point_text(rows[is_wrong.argmax()])}. A reference "
            "is a direction from the ideal point, with no negative value and not all 0. Subtract the ideal point from "
            "a point among the objectives."
        )
    return on_simplex(np.maximum(rows, 0))


def _suspended_at(generator: Any) -> tuple[str, int]:
    while isinstance(generator.gi_yieldfrom, GeneratorType):
        generator = generator.gi_yieldfrom
    return generator.gi_code.co_filename, generator.gi_frame.f_lineno
