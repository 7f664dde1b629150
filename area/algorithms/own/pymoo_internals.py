"""All that we use of pymoo beyond its documented interface. Only imported once a pymoo algorithm turns up."""

from collections.abc import Callable
from typing import Any

import pymoo

from area.errors import AreaError


def check_version(algorithm: Any) -> None:
    """Raises `AreaError` if pymoo lacks what follows, as its runs would then get no values or a stale front."""
    try:
        _evaluator_class()._eval, algorithm._set_optimum
    except (ImportError, AttributeError):
        raise AreaError(
            f"The algorithms of pymoo {pymoo.__version__} cannot be stepped by this release. "
            "Upgrade area-explorer, or install pymoo 0.6.2."
        ) from None


def evaluator(evaluate: Callable[[Any, Any], None]) -> Any:
    """One that leaves it to `evaluate(problem, individuals)` to fill in the values."""

    class Ours(_evaluator_class()):  # type: ignore[misc]
        def _eval(self, problem: Any, pop: Any, evaluate_values_of: Any, **kwargs: Any) -> None:
            evaluate(problem, pop)
            for member in pop:
                member.evaluated.update(evaluate_values_of)

    return Ours()


def update_optimum(algorithm: Any) -> None:
    """pymoo does so itself only at the end of a whole generation."""
    algorithm._set_optimum()


def directions_of(algorithm: Any) -> Any:
    """Its reference directions, or None. RVEA keeps its adapted vectors in its survival."""
    return getattr(getattr(algorithm, "survival", None), "V", getattr(algorithm, "ref_dirs", None))


def normalisation_of(algorithm: Any) -> tuple[Any, Any]:
    """Its ideal point, and its nadir point if it normalises, as NSGA-III does. Either may be None."""
    survival = getattr(algorithm, "survival", None)
    if (norm := getattr(survival, "norm", None)) is not None:
        return getattr(norm, "ideal_point", None), getattr(norm, "nadir_point", None)
    return getattr(survival, "ideal", getattr(algorithm, "ideal", None)), None


def _evaluator_class() -> Any:
    from pymoo.core.evaluator import Evaluator

    return Evaluator
