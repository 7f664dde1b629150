"""One run of a user's generator function."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from types import GeneratorType
from typing import Any

import numpy as np

from area import limits
from area.algorithms.base import Search
from area.algorithms.own import CodeError, OwnAlgorithm, users_line
from area.algorithms.own.generator_problem import Account, Overdrawn
from area.algorithms.own.stray_draws import DrawWatch
from area.errors import AreaError, quoted
from area.operators.dominance import best_rows
from area.problems.problem import Problem
from area.solutions import Solutions, joined

_YIELD_IN_A_LOOP = "Write `yield X, F` after each generation, inside `while True:`. The run ends at the budget."


class GeneratorSearch(Search):
    def __init__(self, algorithm: OwnAlgorithm, function: partial, problem: Problem, budget: int, seed: int) -> None:
        super().__init__(problem, budget, seed)
        self._name, self._cautions, self._constrained = algorithm.name, algorithm.cautions, problem._constrained
        self._place = self._cautions.place  # the `def`, and then the latest `yield`
        self._watch = DrawWatch(problem, function.func)
        self._account = Account(self, problem, self._watch)
        self.population = none = self.offspring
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
            chosen = self._account.checked(yielded)
            if self.evaluations > before:
                return chosen
        raise AreaError(
            f"It yielded {limits.MAX_IDLE_YIELDS:,} times in a row without calling problem.evaluate, so it would "
            "never end. Evaluate new points in each generation."
        )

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
    return str(fault) if isinstance(fault, AreaError) else f"{type(fault).__name__}: {fault}"


def _suspended_at(generator: Any) -> tuple[str, int]:
    while isinstance(generator.gi_yieldfrom, GeneratorType):
        generator = generator.gi_yieldfrom
    return generator.gi_code.co_filename, generator.gi_frame.f_lineno
