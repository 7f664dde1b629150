"""What the built-in algorithms share in making children."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from area.algorithms.base import Algorithm
from area.algorithms.search import Setup
from area.operators.variation import OPERATOR_CODES, Variation
from area.problems.problem import Problem
from area.settings import Choice, Number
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
    crossover_eta: float = Number(
        label="Crossover index",
        help="The distribution index η of SBX. The higher it is, the nearer a child lies to a parent.",
        default=20.0,
        low=0,
        high=1_000,
        only_with=("operator", "SBX"),
    ).field()
    mutation_eta: float = Number(
        label="Mutation index",
        help="The distribution index η of polynomial mutation. The higher it is, the shorter are the steps.",
        default=20.0,
        low=0,
        high=1_000,
        idle_with={"operator": "Liu-Li"},
    ).field()
    # It stays None when resolved, so that a result's algorithm suits a problem with other variables too.
    mutation_rate: float | None = Number(
        label="Mutation rate",
        help="Each variable's chance of mutating. Left out, it is 1/n: one variable in a child, on average.",
        low=0,
        high=1,
        unset="1/n",
    ).field()

    def _variation(self, setup: Setup, rng: np.random.Generator) -> Variation:
        """How a run breeds. Called on resolved settings only. Unless the steps are even, nothing is drawn."""
        assert self.operator
        coding, n_var = setup.coding, len(setup.lower)
        bounds = np.vstack([coding.bounds, coding.integers] if self.integer_mutation == "step" else [coding.bounds])
        is_even = self.mutation_steps == "even" and not MUTATION_STEPS.is_idle(self)
        mutations = 1.0 if self.mutation_rate is None else self.mutation_rate * n_var
        rates = self.crossover_eta, self.mutation_eta, mutations
        return OPERATOR_CODES[self.operator], bounds, rng.random(n_var if is_even else 0), rates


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
