"""What the built-in algorithms share in making children."""

from dataclasses import dataclass

import numpy as np

from area.algorithms.base import Algorithm
from area.arrays import Floats
from area.problems.problem import Problem
from area.settings import Choice

MUTATION_STEPS = Choice(
    label="Mutation steps",
    help="Polynomial mutation has the same distribution either way. Spread evenly, a variable's steps leave no "
    "length untried for long, so fewer runs stay on a false front. Even steps are ours, not the paper's. AREA and "
    "AREA+ take them by default, and the rivals do not.",
    default="independent",
    legacy="independent",
    options={"even": "Spread evenly", "independent": "Independent"},
    idle_with={"operator": "Liu-Li"},
)


@dataclass(frozen=True, kw_only=True)
class BreedingAlgorithm(Algorithm):
    """An algorithm that breeds with our operators, as a user's own code does not."""

    mutation_steps: str = MUTATION_STEPS.field()

    def _first_quantiles(self, problem: Problem, rng: np.random.Generator) -> Floats:
        """The `quantiles` that `breed` takes throughout a run. Unless the steps are even, nothing is drawn."""
        return rng.random(problem.n_var if mutation_steps_of(self, problem) == "even" else 0)


def mutation_steps_of(algorithm: Algorithm, problem: Problem) -> str | None:
    """The value in effect on `problem`. None for a user's own algorithm, and where the setting has no effect."""
    if not isinstance(algorithm, BreedingAlgorithm):
        return None
    is_idle = "mutation_steps" in algorithm._resolve(problem)._idle_settings(problem)
    return None if is_idle else algorithm.mutation_steps
