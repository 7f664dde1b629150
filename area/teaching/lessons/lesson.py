"""What a lesson is made of."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from area.algorithms.spec import read_spec
from area.arrays import Floats
from area.plots.front_shape import front_shape
from area.problems.registry import get_problem
from area.runs.plan import Plan, plan_run
from area.teaching import slides
from area.teaching.slides import Layer, Panel, Slide
from area.work.cancelling import Progress

SEEDS = (1, 2, 3, 4, 5)  # of every claim about results


@dataclass(frozen=True)
class Question:
    """`right` is one of `options`, by its place. It is asked from slide `opens`, and answered by slide `step`."""

    text: str
    options: Sequence[str]
    right: int
    answer: str
    step: int
    opens: int = 0


@dataclass(frozen=True)
class Variant:
    """The lesson at one setting of its second control. The first moves through `slides`."""

    label: str
    slides: list[Slide]
    question: Question
    explore: str  # the link to Explore, for slides without their own
    code: dict[str, Any] | None = None  # the title and the pseudocode
    is_typical: bool = False  # whether the lesson opens with it, rather than with the first
    faces_front: bool = False  # whether a 3D picture is seen along the diagonal, rather than from the side
    sliders: dict[str, list[float]] | None = None  # a setting and its stops, for Explore in the course file


@dataclass(frozen=True)
class Lesson:
    title: str
    short: str
    text: str
    choice: str  # the name of the second control
    variants: Callable[[Progress], list[Variant]]
    keeps_step: bool = False  # whether the same step means the same in every variant
    is_series: bool = False  # whether Next goes on from one variant to the next
    has_lens: bool = False


class Example:
    """A run on a built-in problem, given as the parameters of its link to Explore: values or their text, or None."""

    def __init__(self, problem: str, **parameters: Any) -> None:
        parameters = {name: value for name, value in parameters.items() if value is not None}
        self._query = urlencode({"problem": problem, **parameters})
        n_obj, n_var, evaluations, seed = (
            int(parameters.pop(name)) if name in parameters else None
            for name in ("n_obj", "n_var", "evaluations", "seed")
        )
        self._spec = read_spec(parameters.pop("algorithm", "AREA")).with_settings(parameters)
        self.algorithm = self._spec.algorithm
        self.plan: Plan = plan_run(get_problem(problem, n_obj=n_obj, n_var=n_var), self.algorithm, evaluations, seed)

    @property
    def title(self) -> str:
        return f"{self._spec.caption} on {self.plan.problem.name}, seed {self.plan.seed}"

    @property
    def front(self) -> Floats:
        front = self.plan.problem.pareto_front()
        assert front is not None
        return front

    def link(self, **fragment: Any) -> str:
        return f"?{self._query}#{urlencode(fragment)}".rstrip("#")

    def front_layer(self, name: str = "true front") -> Layer:
        return slides.true_front(front_shape(self.front), name)


def flat_panel(low: float, high: float, *layers: Layer, title: str = "") -> Panel:
    """Two raw objectives, on equal axes."""
    return {"objectives": ("f1", "f2"), "ranges": [[low, high]] * 2, "layers": layers, "title": title}
