import io
import json
import pickle
import warnings
import zipfile
from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.distance import cdist

import area
from area.cli import main
from area.files.saved_runs import recording_bytes
from area.runs.plan import plan_run
from area.runs.tracing import trace
from area.studies.store import run_key
from area.teaching.narration import narrate
from area.teaching.steps.generation import steps_data

SMALL = {"pop_size": 15, "update_frequency": 0.2}


def furthest(members, archive, k, rng):
    """Lines 2–5 of Algorithm 2, from the paper."""
    rows = []
    for _ in range(k):
        gaps = cdist(archive, np.vstack([members, archive[rows]]), "sqeuclidean").min(axis=1)
        gaps[rows] = -1
        rows.append(gaps.argmax())
    return rows


def at_random(members, others, k, rng):
    return rng.choice(len(others), k, replace=False)


def newest(members, targets, k, rng):
    return range(len(targets) - k, len(targets))


def by_first_objective(members, archive):
    return members[:, 0].clip(0, 1)


ALL_OWN = {"add": at_random, "remove": at_random, "mating": by_first_objective}


def run(algorithm, **options):
    return area.record("DTLZ5", algorithm, 600, 2, **options)


def same(first, second):
    return all(
        np.array_equal(a.population.X, b.population.X) and np.array_equal(a.references, b.references)
        for a, b in zip(first.generations, second.generations, strict=True)
    ) and np.array_equal(first.X, second.X)


@settings(max_examples=12)
@given(
    st.sampled_from(["alternate", "R0", "R1"]),
    st.sampled_from(["phase", "generation"]),
    st.sampled_from([None, {7: {"mating_floor": 0.6, "K": 1}, 20: {"archive": 0.3}}]),
)
def test_with_nothing_replaced_it_is_area_bit_for_bit(mode, adaptation, changes):
    chosen = SMALL | {"reference_mode": mode, "adaptation": adaptation}
    mine, plain = run(area.variant("Mine", **chosen), changes=changes), run(area.AREA(**chosen), changes=changes)
    assert same(mine, plain)
    pairs = zip(mine.generations, plain.generations, strict=True)
    assert all(np.array_equal(a.mating_probability, b.mating_probability) for a, b in pairs)


def test_the_papers_rules_written_as_functions_give_area():
    assert same(run(area.variant("Mine", add=furthest, **SMALL)), run(area.AREA(**SMALL)))
    fixed = area.AREA(**SMALL, mating="fixed", mating_probability=0.3)
    assert same(run(area.variant("Mine", mating=lambda members, _: [0.3] * len(members), **SMALL)), run(fixed))
    assert area.variant("Mine", mating="fixed").mating == "fixed"


def test_each_rule_gets_normalised_rows_and_is_obeyed():
    seen = {}

    def first_rows(members, archive, k, rng):
        seen["add"] = members.copy(), archive.copy(), k
        members[:], archive[:] = np.nan, np.nan  # they are its own to spoil
        return np.arange(k)

    def remove(members, targets, k, rng):
        seen["remove"] = members, targets
        return newest(members, targets, k, rng)

    plan = plan_run("SDTLZ2", area.variant("Mine", first_rows, remove, by_first_objective, K=2, **SMALL), 600)
    traced = trace(plan, 8)
    state, after = traced.events[1].state, traced.after
    members, archive, k = seen["add"]
    assert k == 2 and np.allclose(members, (state.population.F - state.ideal) / state.span)
    assert np.allclose(archive, (state.archive.F - state.ideal) / state.span)
    assert np.array_equal(seen["remove"][0], np.vstack([members, archive[:2]]))
    assert np.allclose(after.added, archive[:2] - archive[:2].mean(axis=1, keepdims=True))
    assert np.array_equal(seen["remove"][1][15:], after.added)
    assert np.array_equal([each.point for each in after.removed], after.added)
    assert np.array_equal(after.references, traced.before.references)
    assert narrate(after) == "R1 gained 2 targets from the archive, and dropped 2 by your rule."
    normalised = (after.population.F - after.ideal) / (after.nadir - after.ideal)
    assert np.allclose(after.mating_probability, normalised[:, 0].clip(0, 1))


def test_without_swaps_no_rule_is_asked_for_rows():
    assert same(run(area.variant("Mine", add=lambda *_: 1 / 0, K=0, **SMALL)), run(area.AREA(swaps=0, **SMALL)))


def test_watching_does_not_change_a_run_even_if_its_rule_counts_its_calls():
    def variant():
        calls = []
        return area.variant("Mine", mating=lambda members, _: calls.append(1) or [len(calls) % 2] * len(members))

    assert np.array_equal(area.minimize("DTLZ5", variant(), 600, 2).X, run(variant()).X)


@pytest.mark.parametrize(
    ("role", "value", "message"),
    [
        ("add", None, "returned None, which is no list of integers. Return 3 different row numbers of archive"),
        ("add", [0, 1], "returned 2 rows, but k is 3"),
        ("add", [0, 1, 1], "returned row 1 more than once"),
        ("add", [0, 1, -1], "returned row -1"),
        ("add", [0.0, 1.0, 2.0], "no list of integers"),
        ("add", [[0], [1, 2]], "no list of integers"),
        ("add", np.zeros((3, 3)), r"table of shape \(3, 3\), where the rows' numbers are wanted"),
        ("remove", [0, 1, 18], "returned row 18. Return 3 different row numbers of targets, 0 to 17"),
        ("remove", np.arange(18) < 3, "np.flatnonzero"),
        ("mating", 0.5, "returned 0.5. Return 15 probabilities"),
        ("mating", np.ones((15, 1)), r"shape \(15, 1\)"),
        ("mating", [1.5] * 15, "returned 1.5 for row 0"),
        ("mating", [0] * 14 + [np.nan], "returned nan for row 14"),
    ],
)
def test_a_bad_return_value_is_refused_with_the_line_that_returned_it(role, value, message):
    def rule(*arguments):
        if arguments:
            return value
        return "never"

    line = rule.__code__.co_firstlineno + 2
    with pytest.raises(area.AreaError, match=rf"test_variant\.py, line {line}: The {role} rule of Mine .*{message}"):
        run(area.variant("Mine", **{role: partial(rule)}, **SMALL))


def test_an_exception_names_its_line_and_keeps_the_result_so_far():
    def broken(members, archive, k, rng):
        return archive[1000]

    line = broken.__code__.co_firstlineno + 1
    with pytest.raises(area.AreaError, match=rf"line {line}: .* failed in generation 8\. IndexError") as refusal:
        area.minimize("DTLZ5", area.variant("Mine", add=broken, **SMALL), 600)
    assert refusal.value.result.evaluations == 120


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"add": 3}, r"add must be a function, which is called as add\(members, archive, k, rng\)"),
        ({"mating": at_random}, r"test_variant\.py, line \d+: This rule is called as mating\(members, archive\)"),
        ({"mating": by_first_objective, "p_r": 0.5}, "would never be called"),
        ({"swap": 3}, "Did you mean swaps"),
        ({"name": furthest}, "The name of a variant"),
    ],
)
def test_a_variant_that_cannot_work_is_refused_at_once(arguments, message):
    with pytest.raises(area.AreaError, match=message):
        area.variant(**{"name": "Mine"} | arguments)


def test_a_rule_that_draws_from_the_global_generator_gets_a_warning():
    with pytest.warns(area.AreaWarning, match="Mine draws from np.random"):
        run(area.variant("Mine", add=lambda m, a, k, rng: np.random.permutation(len(a))[:k], **SMALL))


def test_a_size_that_no_lattice_has_is_not_changed_in_silence():
    with pytest.warns(area.AreaWarning, match="No lattice has 100 points"):
        run(area.variant("Mine", N=100))


def test_its_steps_name_its_rules_and_claim_nothing_of_areas():
    steps = steps_data(trace(plan_run("DTLZ5", area.variant("Mine", **ALL_OWN, **SMALL), 600), 8), 0)
    told = " ".join([*(slide["sentence"] for slide in steps["slides"]), *map(str, steps["chapters"])])
    assert all(text in told for text in ("at_random(members, archive", "at_random(members, targets", "by_first_obj"))
    assert not any(text in told for text in ("widest gap", "ζ", "d₁"))


def test_a_saved_run_keeps_its_settings_and_changes_and_says_that_it_lacks_the_code():
    made = run(area.variant("Mine", **ALL_OWN, **SMALL), changes={12: {"K": 1}})
    content = recording_bytes(made._recording)
    opened = area.load(content)
    assert (opened.algorithm.name, opened.algorithm.pop_size, opened.changes) == ("Mine", 15, {12: {"swaps": 1}})
    assert same(opened, made) and recording_bytes(opened._recording) == content
    assert json.loads(zipfile.ZipFile(io.BytesIO(content)).read("run.json"))["version"] == 3
    with pytest.raises(area.AreaError, match="results of Mine, but not its code"):
        trace(opened._recording.plan, 8)
    assert same(run(pickle.loads(pickle.dumps(made.algorithm)), changes={12: {"K": 1}}), made)


def test_a_study_runs_it_in_workers_sweeps_its_settings_and_never_stores_it(tmp_path):
    mine = area.variant("AREA", add=lambda members, archive, k, rng: range(k), **SMALL)
    assert run_key(plan_run("DTLZ5", mine)) is run_key(plan_run("DTLZ5", area.variant("Plain"))) is None
    with pytest.warns(area.AreaWarning, match="Not stored for next time"):
        study = area.run_study("DTLZ5", [mine], sweep={"K": [1, 3]}, runs=2, evaluations=600, workers=2, store=tmp_path)
    assert list(study.algorithms) == ["my_AREA K=1", "my_AREA K=3"] and not list(tmp_path.iterdir())
    assert study.scores("IGD")[0, 1, 1] == area.igd(run(mine).F, area.get_problem("DTLZ5").pareto_front())


def test_a_command_takes_it_from_a_file_under_its_own_name(tmp_path, capsys):
    file = tmp_path / "mine.py"
    file.write_text("import area\nalgorithm = area.variant('Last', remove=lambda m, t, k, rng: range(k), K=2)\n")
    with warnings.catch_warnings(action="error"):
        assert (
            main(
                [
                    "run",
                    "DTLZ5",
                    "--algorithm",
                    f"{file}:algorithm:T=5",
                    "--swaps",
                    "4",
                    "--evaluations",
                    "500",
                    "--out",
                    str(tmp_path / "f.csv"),
                    "--save",
                    str(tmp_path / "r.area"),
                ]
            )
            == 0
        )
    saved = area.load(tmp_path / "r.area").algorithm
    assert (saved.name, saved.neighbours, saved.swaps) == ("Last", 5, 4) and "Last" in capsys.readouterr().err
    assert repr(area.variant("Last", add=furthest, K=2)) == "Last(add=furthest, swaps=2)"
