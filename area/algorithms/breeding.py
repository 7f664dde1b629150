"""What the built-in algorithms share in making children."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from area.algorithms.base import Algorithm
from area.arrays import Floats
from area.problems.problem import Problem
from area.settings import Choice
from area.wording import joined_words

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


def breeding_note(contenders: Mapping[str, Algorithm], problem: Problem) -> str | None:
    """That some mutate in even steps and others do not. Where that is the very thing compared, it needs no saying."""
    steps = {name: kind for name, each in contenders.items() if (kind := mutation_steps_of(each, problem))}
    alike = {(replace(contenders[name], mutation_steps="independent"), kind) for name, kind in steps.items()}  # type: ignore[call-arg]
    if len(set(steps.values())) < 2 or len({algorithm for algorithm, _ in alike}) < len(alike):
        return None
    even = [name for name, kind in steps.items() if kind == "even"]
    return (
        f"They breed differently: only {joined_words(even)} {'mutates' if len(even) == 1 else 'mutate'} in even steps, "
        "which are ours and not the paper's."
    )
