"""Lesson 13: three failed runs, each followed back from its result to the generation that its finding names."""

import numpy as np

from area.arrays import Floats, Mask
from area.files.indicators import igd
from area.plots.framing import objective_ranges
from area.runs.explaining.chronicle import SETTLED_WITHIN
from area.runs.explaining.findings import Examination
from area.runs.explaining.looking_back import chronicle_of, replayed
from area.runs.recording import Recording
from area.solutions import Solutions
from area.teaching import slides
from area.teaching.lessons.lesson import Example, Lesson, Question, Variant, flat_panel
from area.teaching.slides import Layer, Panel, Slide
from area.wording import counted, figure
from area.work.cancelling import Progress, part_of

_ASKING = "What went wrong, and when?"
_IGD = "IGD", "IGD of the result so far", "ink"
_HEADING = "members", "Members heading for the missing part", "R0"


def _chart(x: str, y: str, ranges: list[list[float]], title: str, *layers: Layer) -> Panel:
    return {"objectives": (x, y), "ranges": ranges, "layers": layers, "title": title}


def _curve(values: Floats, name: str, title: str, colour: str, marked: int | None = None) -> Panel:
    """One value for each generation, of which one may be `marked`."""
    top = 1.05 * values.max()
    layers = [slides.path(np.column_stack([np.arange(len(values)), values]), colour, name, width=2)]
    if marked is not None:
        layers.insert(0, slides.path([[marked, 0], [marked, top]], "muted", f"generation {marked}", dashed=True))
    return _chart("generation", name, [[0, len(values) - 1], [0, top]], title, *layers)


class _Failure:
    """A whole run, and its first finding."""

    def __init__(self, example: Example, progress: Progress) -> None:
        plan = example.plan
        last = plan.evaluations // (plan.algorithm.pop_size or 1)
        self.example, self.generations = example, tuple(replayed(plan, range(last + 1), last, part_of(progress, 0, 2)))
        recording = Recording(plan, self.generations)
        examination = Examination(recording, part_of(progress, 1, 2))
        self.finding, self.symptoms, self.last = examination.findings[0], examination.symptoms, self.generations[-1]
        assert self.symptoms.front is not None
        self.map, self.chronicle = self.symptoms.front, chronicle_of(recording)

    def result_panel(self, *layers: Layer) -> Panel:
        example, F = self.example, self.last.front.F
        return {
            "objectives": example.plan.problem.objective_names,
            "ranges": objective_ranges(example.front, [F], example.plan.problem.maximise).tolist(),
            "layers": (example.front_layer(), *layers, slides.markers(F, "ink", 6, "result")),
            "title": example.title,
        }

    def slide(self, generation: int, sentence: str, *panels: Panel) -> Slide:
        return slides.slide(sentence, *panels) | {"explore": self.example.link(generation=generation, space="raw")}

    def variant(self, label: str, deck: list[Slide], question: Question, *last_panels: Panel) -> Variant:
        """The `deck`, and then the finding."""
        link = self.example.link(generation=self.finding.generation, finding=1)
        finding = slides.slide(f"Explore's finding: {self.finding.text}", *last_panels)
        return Variant(label, [*deck, finding], question, link)


class _Loss(_Failure):
    """A part of the front is missing. `counts` has, for each generation, how many members head for it."""

    def __init__(self, example: Example, progress: Progress) -> None:
        super().__init__(example, progress)
        assert self.finding._cells is not None
        self.cells = self.finding._cells
        self.part = slides.markers(self.map.objectives(self.cells), "alert", 3, "missing part")
        self.counts = np.array([self.heads_there(each.population).sum() for each in self.generations])
        self.emptied = int(np.argmax(self.counts == 0))

    def heads_there(self, solutions: Solutions) -> Mask:
        return self.cells[self.map.cells_of(solutions)]

    def members_panel(self, index: int, high: float, *layers: Layer) -> Panel:
        """In the first two objectives."""
        members = self.generations[index].population
        F, is_headed = members.F[:, :2], self.heads_there(members)
        return flat_panel(
            0,
            high,
            slides.markers(self.map.objectives(~self.cells)[:, :2], "front", 3, "true front"),
            slides.markers(self.map.objectives(self.cells)[:, :2], "alert", 3, "missing part"),
            *layers,
            slides.markers(F[~is_headed], "ink", 6, "members"),
            slides.markers(F[is_headed], "R0", 9, "heading for it", symbol="diamond"),
            title=f"Generation {index}",
        )

    def question(self, step: int) -> Question:
        return Question(
            f"The run has {self.last.index:,} generations. When is the red part first left with no member heading "
            "for it?",
            ["From the start", "In the first tenth", "Later"],
            int(np.searchsorted([0, self.last.index / 10], self.emptied)),
            f"In generation {self.emptied}. At the start, {self.counts[0]} of the {len(self.last.population)} members "
            "headed there.",
            step,
        )


def _lost_patches(progress: Progress) -> Variant:
    run = _Loss(Example("DTLZ7", algorithm="MOEA/D", seed=2), progress)
    scores, gone, size = run.chronicle["IGD"], run.emptied, len(run.last.population)
    members = run.generations[gone - 1].population
    born, places = np.unique(members.born, return_counts=True)
    child = members.F[members.born == born[places.argmax()]][0, :2]
    taken = slides.rings(child, "ink", 6), slides.labels(child, [f"{places.max()} places"])
    first, last = (figure(igd(each.front.F, run.example.front), 2) for each in (run.generations[0], run.last))
    deck = [
        run.slide(
            run.last.index,
            f"IGD falls from {first} to {last} and levels off, as in a healthy run. Yet the result misses the red "
            f"patches, {run.cells.mean():.0%} of the front. {_ASKING}",
            run.result_panel(run.part),
            _curve(scores, *_IGD),
        ),
        run.slide(
            0,
            f"Seen from above, a member that only converges stays in its place. At the start, {run.counts[0]} of the "
            f"{size} members are nearest to the red patches: they head for them.",
            run.members_panel(0, 1),
        ),
        run.slide(
            gone - 1,
            f"In MOEA/D a child can replace many members. In generation {gone - 1} one child takes "
            f"{places.max()} places. Only {len(np.unique(members.X, axis=0))} members still differ, and "
            f"{run.counts[gone - 1]} head for the red patches.",
            run.members_panel(gone - 1, 1, *taken),
        ),
        run.slide(
            gone,
            f"In generation {gone} those {run.counts[gone - 1]} are replaced too. IGD gives no warning: it goes from "
            f"{figure(scores[gone - 1], 2)} to {figure(scores[gone], 2)}.",
            run.members_panel(gone, 1),
        ),
    ]
    early, marked = slice(31), run.finding.generation
    curves = _curve(run.counts[early], *_HEADING, marked), _curve(scores[early], *_IGD, marked)
    return run.variant("Lost patches", deck, run.question(3), *curves)


def _lost_middle(progress: Progress) -> Variant:
    run = _Loss(Example("MOP3", seed=1), progress)
    ideal, nadir, gone = run.chronicle.ideal, run.chronicle.nadir, run.emptied
    fall = int((nadir[:gone] / nadir[1 : gone + 1]).max(axis=1).argmax()) + 1
    final, early = int(np.flatnonzero(run.counts)[-1]), run.counts[:101]
    before, after = (f"({', '.join(map(figure, point))})" for point in nadir[fall - 1 : fall + 1])

    def panel(index: int) -> Panel:
        frame = slides.box(ideal[index], nadir[index], "muted"), slides.labels(nadir[index], ["zᵘ"])
        return run.members_panel(index, 1.1 * nadir[fall - 1].max(), *frame)

    deck = [
        run.slide(
            run.last.index,
            f"After {run.last.index:,} generations the result is {counted(len(run.last.front), 'solution')}, at the "
            f"ends of the front. No member even heads for the red {run.cells.mean():.0%} of it. {_ASKING}",
            run.result_panel(run.part),
        ),
        run.slide(
            fall - 1,
            f"In generation {fall - 1}, {run.counts[fall - 1]} members head for the red part, though from far away. "
            "AREA scales the objectives to the box that ends at zᵘ, its estimate of their worst values.",
            panel(fall - 1),
        ),
        run.slide(
            fall,
            f"In generation {fall}, zᵘ falls from {before} to {after}. The {run.counts[fall]} members that head for "
            f"the red part are still there.",
            panel(fall),
        ),
        run.slide(gone, f"In generation {gone}, all {run.counts[gone - 1]} are replaced.", panel(gone)),
        run.slide(
            final,
            f"Later a few head there again, never more than {run.counts[gone:].max()} at a time, and last in "
            f"generation {final}.",
            _curve(early, *_HEADING, gone),
        ),
    ]
    last_panels = run.result_panel(run.part), _curve(early, *_HEADING, run.finding.generation)
    return run.variant("Lost middle", deck, run.question(3), *last_panels)


def _barrier(run: _Failure, k: int, stuck: float, best: float) -> tuple[Panel, Floats]:
    """The distance to the front as variable k alone changes, and those distances from `stuck` to `best`."""
    way, name = np.linspace(-0.25, 1.25, 301), run.example.plan.problem.variable_names[k]
    X = np.repeat(run.map.best_designs(run.last.front.X[:1]), len(way), axis=0)
    on_front = run.map.evaluated(X)
    X[:, k] = stuck + way * (best - stuck)
    points = np.column_stack([X[:, k], np.linalg.norm(run.map.evaluated(X) - on_front, axis=0)])
    between = points[np.abs(way - 0.5) < 0.501]
    panel = _chart(
        name,
        "distance to the front",
        [sorted(points[[0, -1], 0]), [0, 1.1 * points[:, 1].max()]],
        f"Along {name}, with all others at their best",
        slides.path(points, "ink", width=2),
        slides.markers(between[0], "alert", 11, f"stuck, at a distance of {figure(between[0, 1], 2)}"),
        slides.markers(between[-1], "R0", 12, "best", symbol="diamond"),
    )
    return panel, between[:, 1]


def _false_front(progress: Progress) -> Variant:
    run = _Failure(Example("DTLZ3", seed=1), progress)
    problem, traps, since, X = run.example.plan.problem, run.symptoms.traps, run.finding.generation, run.last.front.X
    k, best, first = traps[0].variable, traps[0].best, problem.n_obj - 1
    assert best is not None
    names, stuck, count = problem.variable_names, best + traps[0].offset, problem.n_var - first
    numbered = np.stack(np.broadcast_arrays(np.arange(1, problem.n_var + 1), X), axis=-1)
    variables = _chart(
        "variable",
        "value",
        [[0.5, problem.n_var + 0.5], [0, 1]],
        "The variables of the result",
        slides.path([[first + 0.5, best], [problem.n_var + 0.5, best]], "R0", "best value", dashed=True, width=2),
        slides.markers(np.delete(numbered, k, axis=1).reshape(-1, 2), "ink", 6),
        slides.markers(numbered[:, k], "alert", 9),
        slides.labels([k + 1, stuck], [names[k]], "alert", below=True),
    )
    barrier, distances = _barrier(run, k, stuck, best)
    values = np.array([each.population.X[:, k] for each in run.generations])
    holders = (np.abs(values - stuck) <= SETTLED_WITHIN).sum(axis=1)
    history = _curve(holders, "members", f"Members with {names[k]} near {figure(stuck, 2)}", "alert", since)
    deck = [
        run.slide(
            run.last.index,
            f"The result has the shape of the true front, but lies behind it, at a distance of "
            f"{figure(run.symptoms.distance, 2)}. {_ASKING}",
            run.result_panel(),
        ),
        run.slide(
            run.last.index,
            f"The first {first} variables say where on the front a solution lies, and rightly differ. The others "
            f"should all be {figure(best)}, but {names[k]} is {figure(stuck, 2)} in "
            f"{np.count_nonzero(np.abs(X[:, k] - stuck) <= SETTLED_WITHIN)} of the {len(X)} solutions.",
            variables,
        ),
        run.slide(
            run.last.index,
            f"On the way from {figure(stuck, 2)} to {figure(best)}, the distance to the front rises from "
            f"{figure(distances[0], 2)} to {figure(distances.max())} before it falls to {figure(distances[-1])}. "
            "A small step towards the best value leads away from the front.",
            barrier,
        ),
        run.slide(
            since,
            f"In generation {since}, {holders[since]} of the {values.shape[1]} members have {names[k]} within "
            f"{SETTLED_WITHIN} of {figure(stuck, 2)}. In the {run.last.index - since} generations that follow, "
            f"there are never fewer than {holders[since + 1 :].min()}.",
            history,
        ),
    ]
    question = Question(
        f"In DTLZ3, {count} variables set the distance to the front. How many of them are stuck at a wrong value?",
        ["One", "Several", "All"],
        int(np.searchsorted([1, count - 1], len(traps))),
        f"{len(traps)} of {count}. With only {names[k]} off its best value, a solution is already at a distance of "
        f"{figure(distances[0], 2)}.",
        1,
    )
    return run.variant("False front", deck, question, run.result_panel(), barrier)


def _variants(progress: Progress) -> list[Variant]:
    makers = _lost_patches, _lost_middle, _false_front
    return [make(part_of(progress, done, len(makers))) for done, make in enumerate(makers)]


LESSON = Lesson(
    title="Why runs fail",
    short="Failures",
    text="A score says that a run failed, but not how or when. Here three failed runs are followed back to the moment "
    "that mattered. A member heads for the place where it would meet the front if it only converged. Each run ends on "
    "its finding, as Explore words it. A finding tells what was measured, and what came just before. That need not be "
    "the cause.",
    choice="Run",
    variants=_variants,
)
