"""What a search says of its references and its parents, and what follows from that alone."""

import ast
import gc
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from types import FunctionType, ModuleType
from typing import ClassVar

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga3 import NSGA3

import area
from area.algorithms.breeding import BreedingAlgorithm
from area.algorithms.directions import ChangeWords
from area.algorithms.registry import ALGORITHMS
from area.algorithms.rivals.generational import NichingSearch
from area.files.saved_runs import recording_bytes
from area.operators.directions import associate
from area.operators.lattice import simplex_lattice
from area.player.packing import pack
from area.player.playback import run_data
from area.runs.plan import plan_run
from area.runs.recording import record
from area.runs.tracing import trace
from area.runs.tracks import track_of
from area.teaching.narration import narrate
from area.teaching.steps.generation import chapters_of

every_algorithm = pytest.mark.parametrize("name", ALGORITHMS)


def generations(name, problem="IDTLZ2", budget=1_500):
    return area.record(problem, f"{name}:N=21", budget).generations


def counted(rows):
    return Counter(tuple(np.round(row, 9) + 0.0) for row in rows)


def holds_a_problem(start):
    seen, waiting = set(), [start]
    while waiting:
        if isinstance(item := waiting.pop(), area.Problem):
            return True
        if id(item) not in seen and not isinstance(item, type | ModuleType | FunctionType):
            seen.add(id(item))
            waiting += gc.get_referents(item)
    return False


@every_algorithm
def test_no_search_is_handed_the_problem(name, monkeypatch):
    handed, start = [], ALGORITHMS[name]._start
    monkeypatch.setattr(ALGORITHMS[name], "_start", lambda self, *given: handed.append(given) or start(self, *given))
    own = area.Problem(lambda x: [x[0], 1 - x[0]], [0], [1], pareto_front=[[0, 1], [1, 0]])
    for problem in ("DTLZ2", own):
        plan = plan_run(problem, f"{name}:N=6")
        assert holds_a_problem(plan) and not holds_a_problem([plan.start(), handed.pop()])


def test_nothing_above_the_algorithms_names_one_of_their_classes():
    classes = {kind.__name__ for algorithm in ALGORITHMS.values() for kind in algorithm.__mro__[:-3]}
    assert {"AREA", "Decomposing", "RVEA"} < classes
    root = Path(area.__file__).parent
    for path in set(root.rglob("*.py")) - set((root / "algorithms").rglob("*.py")):
        imports = (node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.ImportFrom))
        named = {alias.name for node in imports for alias in node.names}
        assert not {name for name in named if name in classes or (name.endswith("Search") and name != "Search")}, path


@pytest.mark.parametrize("name", ["A-NSGA-III", "MOEA/D-AWA", "AdaW", "RVEA*", "AR-MOEA"])
def test_what_was_added_and_removed_leads_from_each_set_to_the_next_and_the_sentence_counts_it(name):
    changes = 0
    for before, after in pairwise(generations(name)):
        added, removed = counted(after.added), counted(each.point for each in after.removed)
        assert added <= counted(after.references) and removed <= counted(before.references)
        assert len(after.references) == len(before.references) + len(after.added) - len(after.removed)
        moved = (counted(after.references) - added - (counted(before.references) - removed)).total()
        for verb, count in {"added": len(after.added), "removed": len(after.removed), "moved": moved}.items():
            assert (f" {verb} {count} " in narrate(after)) if count else (f" {verb} " not in narrate(after))
        changes += bool(after.added)
    assert changes > 3 and after._rays.is_added.any()


def test_rveas_vectors_move_and_none_is_added():
    told = [g for g in generations("RVEA", "SDTLZ2") if g._change]
    assert len(told) == 9 and not any(g.added or g.removed or g._rays.is_added.any() for g in told)
    assert narrate(told[0]).startswith("It moved 18 vectors to fit the ranges")  # all but the three axes


@pytest.mark.parametrize("name", ["MOEA/D", "NSGA-III", "SPEA/R", "RVEA"])
def test_once_converged_a_member_lies_on_its_own_ray_whatever_the_scale_and_the_sign(name):
    problem = area.Problem.from_formulas(["x", "-5 * (1 - x) - y"], {"x": (0, 1), "y": (0, 1)}, maximise=["f2"])
    last = generations(name, problem, 8_000)[-1]
    rays = last._rays
    assert rays.origin == pytest.approx([0, 0], abs=0.01)
    directions = last.references * (1 if rays.scale is None else rays.scale) * [1, -1]
    nearest, angles = associate(last.population.F - rays.origin, directions)
    assert np.mean(nearest == rays.targets) > 0.8 and np.median(angles) < 0.01


@every_algorithm
@pytest.mark.parametrize("operator", ["SBX", "DE"])
def test_the_parents_are_those_that_the_child_was_made_from(name, operator):
    settings = area.get_algorithm(name, pop_size=10, operator=operator, mutation_rate=0, crossover_eta=1_000)
    plan = plan_run("ZDT1", settings, 100)
    X = np.vstack(
        [
            g.offspring.X if g.index else plan_run("ZDT1", "MOEA/D:N=10").start().population.X
            for g in record(plan).generations
        ]
    )
    traced = trace(plan, 1)
    for child, (first, second, third) in zip(traced.after.offspring.X, traced.parents, strict=True):
        if operator == "DE":
            assert np.allclose(child, (X[first] + (X[second] - X[third]) / 2).clip(0, 1))
        else:
            assert third == -1 and np.minimum(abs(child - X[first]), abs(child - X[second])).max() < 0.02


def test_a_long_recording_keeps_rare_changes_and_says_that_others_may_be_missing():
    recording = record(plan_run("DTLZ5", "RVEA:N=6", 9_000))
    assert len(recording.generations) < 600 and sum(bool(g._change) for g in recording.generations) == 9
    assert recording.thinning_note.endswith("and only their changes of references.")


@every_algorithm
def test_a_saved_run_is_drawn_as_the_run_was(name):
    recording = record(plan_run("IDTLZ2", f"{name}:N=10", 400))
    assert pack(run_data(area.load(recording_bytes(recording))._recording)) == pack(run_data(recording))


def test_pymoos_directions_are_measured_as_it_normalises_them():
    last = area.record("SDTLZ2", NSGA3(simplex_lattice(3, 15), 16), 3_000).generations[-1]
    assert last._rays.scale == pytest.approx([1, 2, 4], rel=0.2) and not last._change


@dataclass(frozen=True, kw_only=True)
class Roaming(BreedingAlgorithm):
    name: ClassVar[str] = "Roaming"
    _summary: ClassVar[str] = "Draws its last direction anew in every generation."

    def _start(self, setup):
        return RoamingSearch(self, setup)


class RoamingSearch(NichingSearch):
    change_words = ChangeWords("probe", "on a whim", "that was old")

    def __init__(self, settings, setup):
        super().__init__(settings, setup)
        self.set_directions(simplex_lattice(self.n_obj, self.size))

    def choose_survivors(self, candidates):
        self.set_directions(np.vstack([self.directions[:-1], self.rng.dirichlet([1] * self.n_obj)]))
        return candidates.F.sum(axis=1).argsort()[: self.size]


def test_one_class_and_its_name_in_the_registry_give_pictures_steps_and_files(monkeypatch):
    monkeypatch.setitem(ALGORITHMS, "Roaming", Roaming)
    run = area.record("DTLZ2", "Roaming:N=10,mutation_rate=0.5", 100)
    frame = run_data(area.load(recording_bytes(run._recording))._recording)["frames"][3]
    assert frame["sentence"].startswith("It added 1 probe on a whim and removed 1 that was old. Children took")
    assert frame["isUpdate"] and frame["aims"]["isAdded"].tolist() == [False] * 9 + [True]
    assert len(frame["aims"]["targets"]) == 10 and all(track_of(run._recording).aims)
    assert [each.name for each in chapters_of(trace(run._recording.plan, 3))] == ["Births", "Survivors", "References"]
