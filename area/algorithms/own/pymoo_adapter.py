"""A pymoo algorithm object behind our stepping interface. Only imported once such an object turns up."""

import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np
from pymoo.core.problem import Problem as PymooProblem

from area.algorithms.own import Cautions, CodeError, OwnAlgorithm, OwnSearchAlgorithm, declare, users_line
from area.algorithms.own.pymoo_internals import (
    check_version,
    directions_of,
    evaluator,
    normalisation_of,
    update_optimum,
)
from area.algorithms.own.stray_draws import DrawWatch
from area.algorithms.search import Search, Setup
from area.arrays import Floats
from area.errors import AreaError, quoted
from area.operators.directions import on_simplex, safe_span
from area.operators.distances import FAR
from area.operators.dominance import best_rows
from area.problems.problem import Problem
from area.solutions import Solutions, joined

# Each pymoo individual carries, under this key, what our own evaluation gave: (F, violation, born).
_RECORD = "area_record"
_TRAIT_DEPTH = 5


@dataclass(frozen=True, kw_only=True, repr=False)
class PymooAlgorithm(OwnSearchAlgorithm):
    """Its settings are the pymoo object's own. Every run works on a fresh copy of that."""

    _summary: ClassVar[str] = "An algorithm from pymoo."

    template: Any

    def _traits(self) -> dict[str, str]:
        traits = dict(_traits_of(self.template, "", _TRAIT_DEPTH))
        return {key.removeprefix("mating.").removesuffix(".value"): text for key, text in traits.items()}

    def _resolve(self, problem: Problem) -> Self:
        directions = getattr(self.template, "ref_dirs", None)
        if directions is not None and (columns := np.shape(directions)[-1]) != problem.n_obj:
            raise AreaError(
                f"The ref_dirs of {self.name} are for {columns} objectives, but {problem.name} has {problem.n_obj}. "
                f"Make them for {problem.n_obj}."
            )
        return self

    def _start(self, setup: Setup) -> Search:
        return PymooSearch(self, setup)


def from_pymoo(algorithm: Any) -> OwnAlgorithm:
    check_version(algorithm)
    if algorithm.problem is not None:
        raise AreaError(f"This pymoo {type(algorithm).__name__} is already set up for a problem. Pass a new one.")
    name, size = f"pymoo {type(algorithm).__name__}", getattr(algorithm, "pop_size", None)
    values = {"name": name, "template": deepcopy(algorithm), "pop_size": size, "cautions": Cautions(name, 0)}
    return declare(PymooAlgorithm, {}, values)(**values)


def _traits_of(owner: Any, path: str, depth: int) -> Iterator[tuple[str, str]]:
    """The attributes of a pymoo object and of its operators, as in mating.crossover.eta. A key with _ is not shown."""
    if isinstance(owner, list | tuple):
        owner = dict(enumerate(owner))
    for name, value in (owner if isinstance(owner, dict) else getattr(owner, "__dict__", {})).items():
        key = str(name)
        if value is None or isinstance(value, str | int | float | np.generic):
            yield path + key, str(value)
        elif isinstance(value, np.ndarray):
            yield f"_{path}{key}", repr(value.tolist())
        elif inspect.isroutine(value):
            yield path + key, value.__name__
            yield f"_{path}{key}", str(id(getattr(value, "__func__", value)))
        else:
            if type(value).__module__ != "pymoo.core.variable":  # a wrapped number, whose value follows
                yield path + key, type(value).__name__
            if depth > 0:
                yield from _traits_of(value, f"{path}{key}.", depth - 1)


class PymooSearch(Search):
    def __init__(self, settings: PymooAlgorithm, setup: Setup) -> None:
        super().__init__(setup)
        self.name, self.cautions, self.watch = settings.name, settings.cautions, DrawWatch(setup.is_python)
        self.none = self.offspring
        self.batches: list[Solutions] = []
        self.algorithm = deepcopy(settings.template)
        lower, upper = self.bounds
        # pymoo gets the shape of the problem alone. All values come through the evaluator, which keeps the budget.
        shape = PymooProblem(len(lower), self.n_obj, n_ieq_constr=int(setup.is_constrained), xl=lower, xu=upper)
        with self._refusing_failures():
            self.algorithm.setup(
                shape,
                termination=("n_eval", self.budget),
                seed=setup.seed,
                evaluator=evaluator(self._fill_in),
                save_history=False,
            )
        self.step()
        self.offspring = self.none

    def step(self) -> None:
        algorithm, self.batches = self.algorithm, []
        # Some algorithms, such as MOEAD, ask for one child at a time.
        generation = algorithm.n_iter
        with self._refusing_failures():
            while self.remaining > 0 and (algorithm.n_iter == generation or not self.batches):
                if algorithm.termination.force_termination:
                    self.budget = self.evaluations  # it can make no child that is not a duplicate
                else:
                    self._exchange()
            if algorithm.n_iter == generation:
                update_optimum(algorithm)
        self.offspring = joined(self.none, *self.batches)
        self.population = self._solutions(algorithm.pop)
        if (directions := directions_of(algorithm)) is not None:
            self.set_directions(on_simplex(np.asarray(directions, float)))
        if self.watch.sources:
            self.cautions.add(self.watch.caution(self.name, "Let its operators draw from their random_state instead."))

    def _exchange(self) -> None:
        asked = self.algorithm.ask()
        if asked is not None:
            self.algorithm.evaluator.eval(self.algorithm.problem, asked, skip_already_evaluated=False)
        self.algorithm.tell(infills=asked)

    def _fill_in(self, problem: Any, individuals: Any) -> None:
        X = np.array(individuals.get("X"), float)[: self.remaining]
        if len(X) > 0:
            with self.watch.paused():
                self.batches.append(self.evaluate(self.with_known_designs(X.clip(*self.bounds))))
        # pymoo expects its whole batch back, so what the budget cannot pay for repeats what it could.
        paid = self.batches[-1]
        batch = paid[np.arange(len(individuals)) % len(paid)]
        # pymoo's sorting cannot take NaN.
        F = np.where(np.isinf(batch.violation)[:, None], FAR, batch.F)
        G = np.minimum(batch.violation, FAR)[:, None][:, : problem.n_ieq_constr]
        individuals.set("X", batch.X, "F", F, "G", G, "H", np.empty((len(individuals), 0)))
        for member, *record in zip(individuals, batch.F, batch.violation, batch.born, strict=True):
            member.set(_RECORD, tuple(record))

    def front(self) -> Solutions:
        best = self._solutions(self.algorithm.opt)
        return best[best_rows(best)]

    def ray_frame(self) -> tuple[Floats, Floats | None]:
        ideal, nadir = normalisation_of(self.algorithm)
        if ideal is None or not np.isfinite(ideal).all():
            return super().ray_frame()
        return np.asarray(ideal, float), None if nadir is None else safe_span(nadir - ideal)

    def _solutions(self, individuals: Any) -> Solutions:
        F, violation, born = map(np.array, zip(*(member.get(_RECORD) for member in individuals), strict=True))
        return Solutions(np.array(individuals.get("X"), float), F, violation, born)

    @contextmanager
    def _refusing_failures(self) -> Iterator[None]:
        try:
            with self.watch.watching():
                yield
        except Exception as failure:
            self.binding.raise_failure()  # the objective's own exception is not pymoo's
            place = users_line(failure)
            where = f"{place[0]}, line {place[1]}: " if place else ""
            raise CodeError(f"{where}{self.name} {_explained(failure, is_in_own_code=bool(place))}") from failure


def _explained(failure: Exception, is_in_own_code: bool) -> str:
    if isinstance(failure, AttributeError) and isinstance(failure.obj, PymooProblem):
        return (
            f"reads problem.{failure.name}, but an algorithm gets only the problem's sizes and bounds. "
            f"Hand {failure.name} to the operator that needs it, when you make that."
        )
    advice = " Check that it takes real variables, several objectives and, if there are any, constraints."
    return f"failed on this problem with {quoted(failure, 200)}.{'' if is_in_own_code else advice}"
