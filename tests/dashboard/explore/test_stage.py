import numpy as np
import pytest

import area
from area.dashboard.explore.stage import Answers
from area.files.saved_runs import read_recording, recording_bytes
from area.runs.plan import plan_run
from area.runs.recording import record


def steps_of(plan, generation):
    return Answers().answer(
        plan, None, None, {"kind": "steps", "generation": generation, "step": 0}, lambda share: None
    )


def reopened(problem, **limits):
    return read_recording(recording_bytes(record(plan_run(problem, area.AREA(pop_size=10), 600, 4), **limits)))


def test_a_thinned_saved_run_of_formulas_replays_to_its_own_generations():
    problem = area.Problem.from_formulas(["x", "x^2 + y"], {"x": (0, 1), "y": (0, 1)}, maximise=[True, False])
    recording = reopened(problem, max_bytes=40_000)
    assert recording.thinning_note
    for generation in recording.generations:
        np.testing.assert_array_equal(steps_of(recording.plan, generation.index)["outcome"], generation.population.F)


def test_a_saved_run_of_python_code_says_why_it_has_no_steps():
    recording = reopened(area.Problem(lambda x: [x[0], 1 - x[0]], [0], [1], name="Mine"))
    with pytest.raises(area.AreaError, match="results of Mine but not its Python code"):
        steps_of(recording.plan, 3)
