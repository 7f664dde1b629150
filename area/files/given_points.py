"""Fronts that need no reading: an array, a `Front`, a `Result` or its DataFrame, and DEAP's individuals."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from area.arrays import Floats, as_points
from area.errors import AreaError, quoted


@dataclass(frozen=True, eq=False)
class GivenFront:
    """`F` has the user's signs, and only feasible points. `names` and `maximise` are empty where it does not say."""

    F: Floats
    names: tuple[str, ...] = ()
    maximise: tuple[bool, ...] = ()
    tells_feasibility: bool = False  # if so, an empty front is a run that found nothing, and no mistake

    def ordered_like(self, other: "GivenFront") -> "GivenFront":
        if not self.names or sorted(self.names) != sorted(other.names) or len(set(self.names)) < len(self.names):
            return self
        order = [self.names.index(name) for name in other.names]
        return GivenFront(self.F[:, order], other.names, tuple(self.maximise[k] for k in order if self.maximise))


def is_frame(value: Any) -> bool:
    return hasattr(value, "columns") and hasattr(value, "iloc")


def needs_reading(value: Any) -> bool:
    """Whether it is a DataFrame whose columns may have any role. Those of `Result.to_frame` are known."""
    if not is_frame(value):
        return False
    objectives = value.attrs.get("objective_names", ())
    known = {*objectives, *value.attrs.get("variable_names", ()), "feasible"}
    is_a_results = bool(len(objectives)) and set(objectives) <= set(value.columns) <= known
    return not is_a_results or any(value.index.names)


def are_individuals(value: Any) -> bool:
    """As DEAP has them: sequences of genes, with the objectives in `fitness`."""
    is_sequence = isinstance(value, list | tuple) or isinstance(getattr(value, "items", None), list)  # a hall of fame
    return is_sequence and len(value) > 0 and hasattr(value[0], "fitness")


def given_front(value: Any, argument: str, n_obj: int | None = None) -> GivenFront:
    if is_frame(value) and not needs_reading(value):
        return _from_results_frame(value, argument, n_obj)
    if not is_frame(value) and isinstance(getattr(value, "F", None), np.ndarray):
        return _from_solutions(value, argument, n_obj)
    if are_individuals(value):
        return _from_individuals(value, argument, n_obj)
    if hasattr(value, "fitness") and not is_frame(value):
        return _from_individuals([value], argument, n_obj)
    if isinstance(value, list | tuple) and any(hasattr(item, "F") for item in value[:1]):
        raise AreaError(f"{argument} is a list of fronts, starting with {quoted(value[0])}. Pass one, as in fronts[0].")
    return GivenFront(as_points(value, argument, n_obj))


def _from_solutions(value: Any, argument: str, n_obj: int | None) -> GivenFront:
    feasible = np.asarray(getattr(value, "violation", 0) <= 0) & (getattr(value, "feasible", True) is not False)
    F = as_points(value.F[np.broadcast_to(feasible, len(value.F))], argument, n_obj)
    owner = getattr(value, "problem", None) or value
    return GivenFront(F, tuple(getattr(owner, "objective_names", ())), tuple(getattr(owner, "maximise", ())), True)


def _from_results_frame(frame: Any, argument: str, n_obj: int | None) -> GivenFront:
    names = list(frame.attrs["objective_names"])
    flags = frame.get("feasible") if "feasible" not in names else None
    has_flags = getattr(flags, "dtype", None) == np.bool_
    F = as_points(frame[names][flags] if has_flags else frame[names], argument, n_obj)
    return GivenFront(F, tuple(names), tuple(frame.attrs.get("maximise", ())), has_flags)


def _from_individuals(individuals: Any, argument: str, n_obj: int | None) -> GivenFront:
    fitnesses: list[Any] = [getattr(each, "fitness", None) for each in individuals]
    if not all(hasattr(fitness, "weights") for fitness in fitnesses):
        raise AreaError(f"{argument} holds individuals with a fitness. Pass their objectives, one point a row.")
    feasible = [fitness for fitness in fitnesses if not any(getattr(fitness, "constraint_violation", None) or ())]
    if not all(len(fitness.values) for fitness in feasible):
        raise AreaError(f"{argument} holds individuals that were never evaluated. Evaluate them, or leave them out.")
    maximise = tuple(bool(weight > 0) for weight in fitnesses[0].weights)
    values = [fitness.values for fitness in feasible] or np.empty((0, len(maximise)))
    return GivenFront(as_points(values, argument, n_obj), (), maximise, True)
