"""Stepping through a run, and keeping some of what it passes. A policy says what is kept."""

from abc import ABC, abstractmethod
from typing import Generic, TypeVar

from area.algorithms.generation import Generation
from area.algorithms.search import Search
from area.runs.plan import Plan
from area.runs.stepping import Stepper
from area.work.cancelling import Progress

Sample = TypeVar("Sample")


class Policy(ABC, Generic[Sample]):
    """Serves one run. `kept` is replaced and never changed, so another thread may read it at any time."""

    kept: tuple[Sample, ...] = ()

    @abstractmethod
    def offer(self, search: Search) -> bool:
        """Is given each generation in turn. Returns whether it kept this one, as it must the last."""

    @abstractmethod
    def sample_of(self, generation: Generation) -> Sample:
        """What to keep of the generation in which the run was cut short."""


class Sampler(Generic[Sample]):
    """After `run` or `advance` has raised, `so_far` still has all that was found."""

    def __init__(self, plan: Plan, policy: Policy[Sample], progress: Progress | None = None) -> None:
        self.plan, self.policy, self.stepper = plan, policy, Stepper(plan, progress)
        self.evaluations = 0
        self.is_done = False
        self._sampled_at = -1
        self._steps = iter(self.stepper)

    def advance(self) -> None:
        """Run one generation, so that several runs can keep pace."""
        self._take(next(self._steps))

    def run(self) -> tuple[Sample, ...]:
        for search in self._steps:
            self._take(search)
        return self.policy.kept

    def so_far(self) -> tuple[Sample, ...]:
        last = None if self.is_done else self.stepper.last_generation()
        if last is None or last.evaluations == self._sampled_at:
            return self.policy.kept
        return (*self.policy.kept, self.policy.sample_of(last))

    def _take(self, search: Search) -> None:
        if self.policy.offer(search):
            self._sampled_at = search.evaluations
        self.evaluations, self.is_done = search.evaluations, search.remaining <= 0
