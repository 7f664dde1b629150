"""A slide of one's own: what it costs, which is known at once, and its data, for which its runs are made."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from textwrap import shorten
from typing import Any, NamedTuple

from area.algorithms.spec import AlgorithmSpec
from area.dashboard.compare.building import build_comparison
from area.dashboard.compare.link import CompareSettings
from area.dashboard.compare.running import Runs
from area.dashboard.learn.slide_links import SlideLink, page_link, read_link
from area.dashboard.run_settings import RunSettings
from area.dashboard.share.commands import compare_command, run_command
from area.dashboard.share.sizes import check_runs
from area.errors import AreaError
from area.player.excerpts import Excerpt, rounded
from area.player.standalone import Payloads
from area.player.stored_sliders import StoredSliders
from area.runs.plan import Plan
from area.runs.recording import check_recordable
from area.runs.tracing import trace
from area.teaching.course_file import OwnSlide
from area.teaching.steps.generation import steps_data
from area.wording import joined_words
from area.work.cancelling import Progress, part_of

# A default run fits whole, unless it has a budget of hundreds of thousands.
_RUN_BYTES, _STOP_BYTES, _STEPS_BYTES = 3e6, 0.35e6, 0.3e6
# Of a comparison: for an objective of a member, over all the moments that are kept.
_COMPARED_VALUE_BYTES = 500


class Cost(NamedTuple):
    """Estimates."""

    size: float
    evaluations: int


@dataclass(frozen=True)
class ExploreSlide:
    slide: OwnSlide
    link: SlideLink
    settings: RunSettings
    excerpt: Excerpt
    sliders: StoredSliders | None

    @property
    def title(self) -> str:
        plan = self.excerpt.plan
        return f"{AlgorithmSpec(self.settings.algorithm).caption} on {plan.problem.name}"

    @property
    def cost(self) -> Cost:
        stops = [Excerpt(plan, _STOP_BYTES).size for plan in self.sliders.others] if self.sliders else []
        size = self.excerpt.size + sum(stops) + (_STEPS_BYTES if self.link.count("step") else 0)
        return Cost(size, 2 * self.excerpt.plan.evaluations + (self.sliders.evaluations if self.sliders else 0))

    def stored_view(self, payloads: Payloads, progress: Progress) -> dict[str, Any]:
        plan, generation, step = self.excerpt.plan, self.link.count("generation") or 0, self.link.count("step")
        data = self.excerpt.data(part_of(progress, 0, 20 if self.sliders else 1), is_explained=True)
        if (finding := self.link.count("finding") or 0) > len(data["explanation"]["findings"]):
            raise AreaError(f"The run has no finding {finding}. Take it out of the link.")
        frames = data["run"]["frames"]
        kept, total = len(frames), frames[-1]["index"] + 1
        # A slide exports no coordinates, so their rounding goes without saying.
        data["run"]["ending"]["note"] = f"This slide holds {kept:,} of {total:,} generations." if kept < total else None
        view: dict[str, Any] = {"run": payloads.add(data)}
        if step:
            steps = steps_data(trace(plan, generation, lambda _: progress(1)), step - 1)
            if step > (count := sum(chapter["length"] for chapter in steps["chapters"])):
                raise AreaError(f"Generation {generation:,} has {count:,} steps, so there is no step {step:,}.")
            view["steps"] = payloads.add(rounded(steps))
        if self.sliders:
            view["sliders"] = self.sliders.add_to(payloads, data, _STOP_BYTES, generation, progress)
        return view


@dataclass(frozen=True)
class CompareSlide:
    slide: OwnSlide
    link: SlideLink
    settings: CompareSettings
    plans: list[Plan]

    @property
    def title(self) -> str:
        return f"{joined_words([spec.caption for spec in self.settings.contenders])} on {self.plans[0].problem.name}"

    @property
    def cost(self) -> Cost:
        values = sum((plan.algorithm.pop_size or 0) * plan.problem.n_obj for plan in self.plans)
        return Cost(_COMPARED_VALUE_BYTES * values, self.settings.runs * sum(plan.evaluations for plan in self.plans))

    def stored_view(self, payloads: Payloads, progress: Progress) -> dict[str, Any]:
        built = build_comparison(self.settings, [], progress)
        if built.left_out or built.shortfall:
            raise AreaError(" ".join(filter(None, [built.failure, built.shortfall, *built.left_out])))
        return {"run": payloads.add(built.payload)}


@dataclass(frozen=True)
class WordsSlide:
    slide: OwnSlide
    link = None
    cost = Cost(0, 0)

    @property
    def title(self) -> str:
        return shorten(self.slide.text or (self.slide.question.text if self.slide.question else ""), 50)

    def stored_view(self, _payloads: Payloads, _progress: Progress) -> dict[str, Any]:
        return {}


CheckedSlide = ExploreSlide | CompareSlide | WordsSlide


def checked_slide(slide: OwnSlide) -> CheckedSlide:
    link = read_link(slide.link) if slide.link else None
    if slide.sliders and not (link and isinstance(link.settings, RunSettings)):
        raise AreaError("Only a link of Explore can have sliders. Remove them.")
    if link is None:
        return WordsSlide(slide)
    if isinstance(settings := link.settings, CompareSettings):
        runs = Runs(settings)
        if runs.left_out:
            raise AreaError(" ".join(runs.left_out))
        check_runs(plans := [entry.plan for entry in runs.entries], partial(compare_command, settings))
        return CompareSlide(slide, link, settings, plans)
    plan, generation = settings.plan(), link.count("generation")
    sliders = None
    if slide.sliders:
        chosen = None if slide.sliders is True else _chosen_stops(slide.sliders, settings)
        sliders = StoredSliders(plan, settings.algorithm, chosen)
    check_runs(plans := [plan, *(sliders.others if sliders else ())], partial(run_command, settings))
    for each in plans:
        check_recordable(each)
    return ExploreSlide(slide, link, settings, Excerpt(plan, _RUN_BYTES, {generation or 0}), sliders)


def slide_data(checked: CheckedSlide, slug: str, view: dict[str, Any]) -> dict[str, Any]:
    """As a lesson with one picture. A question gives it a second step, which has the answer."""
    slide, link = checked.slide, checked.link
    variant = {
        "label": "",
        "slides": [{"sentence": "", "panels": []}] * (2 if slide.question else 1),
        "question": slide.question and vars(slide.question),
        "explore": f"{page_link(link.settings)[1:]}#{link.fragment}".rstrip("#") if link else "",
    }
    own = view | {"options": link.fragment if link else ""}
    return {"view": "lesson", "slug": slug, "text": slide.text, "variants": [variant], "own": own}


def _chosen_stops(stops: Mapping[str, list[Any]], settings: RunSettings) -> dict[str, list[Any]]:
    spec, problem, chosen = AlgorithmSpec(settings.algorithm), settings.make_problem(), {}
    for key, values in stops.items():
        algorithms = [spec.varied(key, value).for_problem(problem) for value in values]
        chosen[spec.setting_called(key)] = [getattr(each, spec.setting_called(key)) for each in algorithms]
    return chosen
