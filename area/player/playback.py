"""A recording as the player draws it: plain values and arrays, with each solution stored once."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from area.algorithms.generation import Generation, has_archive
from area.arrays import Floats, Indices
from area.plots.framing import objective_ranges
from area.plots.front_shape import front_shape
from area.plots.references import aims_data
from area.problems.drawn.problem import DrawnProblem
from area.problems.drawn.shape import DIVISIONS, Shape
from area.problems.pareto_sets import pareto_set
from area.problems.problem import Problem
from area.runs.aims import aims_of
from area.runs.curves import CurveScorer, curve_names, indicator_curves
from area.runs.plan import Plan
from area.runs.recording import Recording
from area.runs.setting_words import change_words
from area.scoring.sampling import curve_directions
from area.solutions import Solutions
from area.teaching.narration import narrate

_NO_POINTS = np.empty((0, 0))
_SETS = ("offspring", "population", "archive", "front")


def explore_data(
    recording: Recording,
    checkpoint: Callable[[], object] = lambda: None,
    scorer: CurveScorer | None = None,
    on_picture: Callable[[dict[str, Any]], object] | None = None,
) -> dict[str, Any]:
    """Everything the Explore view shows. `on_picture` gets it sooner, with curves that are still blank."""
    problem, generations = recording.plan.problem, recording.generations
    data = {"view": "explore", "problem": problem_data(problem, framed_fronts(generations)), "run": run_data(recording)}
    if on_picture:
        blank = dict.fromkeys(curve_names(problem), np.full(len(generations), np.nan))
        on_picture(data | {"curves": curve_data(problem, blank)})
    return data | {"curves": curve_data(problem, indicator_curves(recording, checkpoint, scorer))}


def framed_fronts(generations: Sequence[Generation]) -> list[Floats]:
    """What the axes are to hold. A front of one point gives them no size, so the first population does."""
    front = generations[-1].front.F
    return [front] if (front != front[0]).any() else [front, generations[0].population.F]


def problem_data(problem: Problem, final_fronts: Sequence[Floats]) -> dict[str, Any]:
    front = problem.pareto_front()
    return {
        "name": problem.name,
        "objectives": problem.objective_names,
        "variables": problem.variable_names,
        "bounds": np.column_stack([problem.lower, problem.upper]).tolist(),
        "paretoSet": pareto_set(problem),
        "maximise": problem.maximise,
        "ranges": objective_ranges(front, final_fronts, problem.maximise).tolist(),
        "front": None if front is None else front_shape(front)._asdict(),
        "drawing": drawing_data(problem._shape) if isinstance(problem, DrawnProblem) else None,
    }


def drawing_data(shape: Shape) -> dict[str, Any]:
    """For the pad. `cells` has a 1 for each that is kept."""
    return {
        "divisions": DIVISIONS[shape.n_obj],
        "cells": "".join(map(str, shape.kept.astype(int).tolist())),
        "curvature": shape.curvature,
        "inverted": shape.inverted,
        "scales": shape.scales.tolist(),
    }


def run_data(recording: Recording) -> dict[str, Any]:
    plan, generations = recording.plan, recording.generations
    table, rows = _tabled([getattr(generation, name) for generation in generations for name in _SETS])
    next_rows = iter(rows)
    return {
        "algorithm": plan.algorithm.name,
        "seed": plan.seed,
        "settings": repr(plan.algorithm),  # other settings are another run to the player, even if they end alike
        "preference": getattr(plan.algorithm, "preference", None),
        "ending": {"note": recording.thinning_note, "stopped": recording.stopped, "nameMarks": recording.name_marks},
        "callsOwnFunction": plan.problem._identity() is None,
        "changes": [{"generation": change.generation, "words": change_words(change)} for change in plan.changes],
        "solutions": table,
        "frames": [{name: next(next_rows) for name in _SETS} | _frame(generation, plan) for generation in generations],
    }


def curve_data(problem: Problem, curves: dict[str, Floats], is_final: bool = True) -> list[dict[str, Any]]:
    own = "this run's last front" if is_final else "a recent front, until the run ends"
    box = f"1.1 × the range of {own}" if problem.pareto_front() is None else "1.1 × the true front's"
    estimated = " A quick estimate until the last generation." if curve_directions(problem.n_obj) else ""
    helps = {
        "IGD": "Inverted generational distance: the mean distance from the true front to the nearest solution. "
        "Lower is better. Logarithmic axis.",
        "HV": f"Hypervolume: the dominated share of a box of {box}. Higher is better.{estimated}",
    }
    return [{"name": name, "help": helps[name], "log": name == "IGD", "values": curves[name]} for name in curves]


def _tabled(parts: Sequence[Solutions]) -> tuple[dict[str, Any], list[Indices]]:
    """The distinct solutions of `parts`, and each part as rows of that table."""
    all_born = np.concatenate([part.born for part in parts])
    born, first, all_rows = np.unique(all_born, return_index=True, return_inverse=True)
    X, F = np.empty((len(born), parts[0].X.shape[1])), np.empty((len(born), parts[0].F.shape[1]))
    violation, is_first = np.empty(len(born)), np.zeros(len(all_born), bool)
    is_first[first] = True
    rows, all_rows, start = [], all_rows.astype(np.int32), 0
    for part in parts:
        rows.append(its_rows := all_rows[start : start + len(part)])
        # Most parts only repeat what an earlier one has.
        if np.count_nonzero(is_first[start : start + len(part)]):
            X[its_rows], F[its_rows], violation[its_rows] = part.X, part.F, part.violation
        start += len(part)
    return {"X": X, "F": F, "violation": violation, "born": born}, rows


def _frame(generation: Generation, plan: Plan) -> dict[str, Any]:
    return {
        "index": generation.index,
        "evaluations": generation.evaluations,
        "phase": generation.phase,
        "sentence": narrate(generation),
        "hasArchive": has_archive(generation),
        "aims": aims_data(aims_of(generation, plan)),
        "neighbours": generation.neighbours,
        "matingProbability": generation.mating_probability,
        "isUpdate": bool(generation.added or generation._change),
        "added": _table(generation.added),
        "removed": _table([removal.point for removal in generation.removed]),
    }


def _table(points: Sequence[Floats]) -> Floats:
    return np.array(points) if points else _NO_POINTS
