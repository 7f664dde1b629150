from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import area
from area.algorithms.registry import ALGORITHMS
from area.files.saved_runs import recording_bytes, saved_run
from area.player.explanation import ancestors_data
from area.runs.explaining import ancestry
from area.runs.plan import plan_run
from area.runs.recording import record
from area.runs.tracing import trace
from area.teaching.steps.generation import chapters_of, steps_data


def everyone(run):
    """The generation, the variables and the objectives of each solution, by its `born`."""
    sets = [(0, run.generations[0].population), *((each.index, each.offspring) for each in run.generations)]
    return {born: (index, x, f) for index, part in sets for born, x, f in zip(part.born, part.X, part.F, strict=True)}


@pytest.mark.parametrize("name", ALGORITHMS)
def test_the_table_is_closed_and_each_child_is_bred_from_its_parents(name):
    """Without mutation, a variable that crossover leaves alone is the first parent's."""
    run = area.record("DTLZ2", f"{name}:mutation_rate=0,operator=SBX", 3_000)
    table, known = run.ancestors(2), everyone(run)
    assert list(table) == ["born", "generation", "parent", "mate", "f1", "f2", "f3"]
    assert table.iloc[0, 4:].tolist() == run.F[2].tolist()
    children = table[table["generation"] > 0]
    assert {*children["parent"], *children["mate"], table["born"][0]} == set(table["born"])
    assert (table.loc[table["generation"] == 0, ["parent", "mate"]] == -1).all(axis=None)
    for row in table.itertuples():
        assert (row.generation, [row.f1, row.f2, row.f3]) == (known[row.born][0], known[row.born][2].tolist())
    assert np.mean([known[row.born][1] == known[row.parent][1] for row in children.itertuples()]) > 0.45


def test_differential_evolution_has_three_parents():
    run = area.record("ZDT1", "MOEA/D:operator=DE,mutation_rate=0", 1_000)
    table, known = run.ancestors(0), everyone(run)
    for row in table[table["generation"] > 0].itertuples():
        x, base, first, second = (known[born][1] for born in (row.born, row.parent, row.mate, row.second_mate))
        bred = base + 0.5 * (first - second)
        np.testing.assert_allclose(x[(bred > 0) & (bred < 1)], bred[(bred > 0) & (bred < 1)])


@pytest.mark.parametrize("name", ["AREA+", "NSGA-II"])
def test_a_thinned_run_gives_the_same_table_and_line(name, monkeypatch):
    plan = plan_run("ZDT1", name, 6_000)
    whole, thinned = record(plan), record(plan, max_bytes=0)
    born = int(whole.generations[-1].front.born[5])
    line = ancestors_data(whole, 59, born, lambda share: None)["line"]
    monkeypatch.setattr(ancestry, "_FEWEST_PRUNED", 10)
    pd.testing.assert_frame_equal(saved_run(thinned).ancestors(5), saved_run(whole).ancestors(5))
    np.testing.assert_array_equal(ancestors_data(thinned, 59, born, lambda share: None)["line"]["X"], line["X"])
    np.testing.assert_array_equal(plan.problem.evaluate(line["X"]), line["F"])


def test_the_first_members_with_descendants_are_counted_as_a_walk_forward_counts_them():
    run = area.record("ZDT1", "NSGA-II", 2_000)
    founders = {born: {born} for born in run.generations[0].population.born}
    for generation in run.generations[1:]:
        for born, (parent, mate, _) in zip(generation.offspring.born, generation._parents, strict=True):
            founders[born] = founders[parent] | founders[mate]
    last = run.generations[-1].population.born
    left = set().union(*(founders[born] for born in last))
    sentence = ancestors_data(run._recording, 19, int(last[0]), lambda share: None)["sentence"]
    assert f"Of the 100 first members, {len(left)} have descendants left" in sentence


def test_the_greatest_gain_is_the_birth_that_came_nearest_the_sphere_for_its_parents_distance():
    run = area.record("DTLZ2", evaluations=5_000)
    last = run.generations[-1]
    line = ancestors_data(run._recording, last.index, int(last.front.born[0]), lambda share: None)["line"]
    distances = np.linalg.norm(line["F"], axis=1) - 1 + 0.08
    assert np.argmax(distances[:-1] / distances[1:]) + 1 in line["gains"]


@pytest.mark.parametrize("name", ["AREA", "MOEA/D", "NSGA-II", "RVEA"])
def test_a_birth_has_the_step_that_shows_its_parents(name):
    traced = trace(plan_run("ZDT1", f"{name}:N=20", 200), 3)
    slides = [chapter.slide(k) for chapter in chapters_of(traced) for k in range(len(chapter.steps))]
    found = [steps_data(traced, 0, int(born))["step"] for born in traced.after.offspring.born]
    assert found == sorted(set(found))
    assert len({slides[step]["kind"] for step in found}) == 1


def test_unknown_parents_are_said_to_be_unknown():
    def random_search(problem, rng):
        while True:
            X = rng.random((10, problem.n_var))
            yield X, problem.evaluate(X)

    with pytest.raises(area.AreaError, match="parents are unknown, as this run of random_search"):
        area.record("ZDT1", random_search, 100).ancestors(0)


def test_a_saved_run_of_a_function_has_its_ancestors_unless_it_was_thinned():
    plan = plan_run(area.Problem(lambda x: [x[0], 1 - x[0] + x[1]], [0, 0], [1, 1], name="Mine"), "AREA:N=10", 500)
    whole, thinned = (area.load(recording_bytes(record(plan, max_bytes=room))) for room in (2**24, 0))
    pd.testing.assert_frame_equal(whole.ancestors(1), saved_run(record(plan)).ancestors(1))
    with pytest.raises(area.AreaError, match=r"parents are unknown.* results of Mine, but not its Python code"):
        thinned.ancestors(1)


def test_a_noisy_function_is_not_given_the_ancestors_of_another_run():
    noise = np.random.default_rng(1)
    problem = area.Problem(lambda x: [x[0], 1 - x[0] + noise.random()], [0], [1])
    with pytest.raises(area.AreaError, match="now give another run"):
        saved_run(record(plan_run(problem, "AREA:N=10", 500), max_bytes=0)).ancestors(0)


def test_a_child_that_is_its_own_parent_is_refused():
    whole = record(plan_run("ZDT1", evaluations=200))
    first, last = whole.generations
    looped = replace(last, _parents=np.tile(last.offspring.born[:, None], 3))
    with pytest.raises(area.AreaError, match="damaged"):
        saved_run(replace(whole, generations=(first, looped))).ancestors(0)


@pytest.mark.parametrize("row", [1_000, 1.5, "2", None, True])
def test_a_wrong_row_is_refused(row):
    with pytest.raises(area.AreaError, match="Expected a row of the front, from 0 to"):
        area.record("ZDT1", evaluations=300).ancestors(row)
