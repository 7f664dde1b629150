from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import area
from area import limits
from area.runs.driver import complete
from area.runs.plan import plan_run
from area.runs.recording import record
from area.runs.thinning import arrays_of


def small_plan(evaluations, **algorithm):
    return plan_run(area.get_problem("ZDT1", n_var=3), area.AREA(pop_size=10, **algorithm), evaluations)


def test_a_short_run_is_kept_whole_and_reports_progress():
    shares = []
    recording = record(small_plan(205), shares.append)
    assert [generation.index for generation in recording.generations] == list(range(21))
    assert recording.thinning_note is None
    assert shares == sorted(shares) and shares[-1] == 1
    assert np.array_equal(recording.result.F, complete(recording.plan).F)


def test_a_long_run_is_thinned_but_keeps_every_phase_change():
    recording = record(small_plan(13_000))
    whole = list(area.iterate(recording.plan.problem, recording.plan.algorithm, 13_000))
    kept = {generation.index for generation in recording.generations}
    assert limits.RECORDING_FRAMES // 2 <= len(kept) <= limits.RECORDING_FRAMES
    assert {0, 1_299} | {now.index for before, now in pairwise(whole) if now.phase != before.phase} <= kept
    assert all(np.array_equal(g.population.X, whole[g.index].population.X) for g in recording.generations)
    assert recording.thinning_note == f"Long run: showing {len(kept)} of 1,300 generations, with every phase change."


def test_too_many_phase_changes_are_thinned_too_and_both_phases_stay():
    recording = record(small_plan(3_000, update_frequency=1e-6), max_bytes=100_000)
    assert "only some phase changes" in recording.thinning_note
    assert {generation.phase for generation in recording.generations[1:-1]} == {"R0", "R1"}


@settings(max_examples=25)
@given(st.integers(10, 1_500), st.integers(0, 200_000), st.sampled_from([1e-6, 0.05, 1]))
def test_any_memory_budget_holds_and_both_ends_and_the_last_stretch_stay(evaluations, max_bytes, frequency):
    generations = record(small_plan(evaluations, update_frequency=frequency), max_bytes=max_bytes).generations
    assert (generations[0].index, generations[-1].evaluations) == (0, evaluations)
    assert all(before.index < now.index for before, now in pairwise(generations))
    assert any(0 <= generation.evaluations - 0.8 * evaluations < 10 for generation in generations)
    held = {id(array): array.nbytes for generation in generations for array in arrays_of(generation)}
    assert len(generations) <= 3 or sum(held.values()) <= max_bytes


def test_a_run_too_large_to_record_is_refused():
    with pytest.raises(area.AreaError, match="too large to record"):
        record(plan_run(area.get_problem("ZDT1", n_var=2_000), area.AREA(pop_size=5_000)))
