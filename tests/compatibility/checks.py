"""What the tests of all releases share. `expected` is a release's expected.json."""

import os
import subprocess
import sys

import numpy as np
from driving import ROOT

import area
from area.runs.tracing import trace
from area.settings import settings_of
from area.studies.execution import Placement
from area.studies.parsing import define_study
from area.studies.runner import StudyRunner
from area.studies.store import Store
from area.teaching.lessons.contents import LESSONS
from tests.arithmetic import arithmetic
from tests.compatibility.descriptions import SIZE, meaning


def runner_of(store, **arguments):
    return StudyRunner(define_study(**arguments, **SIZE), Store(store), Placement(1))


def files_of(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def assert_steps_inside(run, expected):
    """A machine that rounds otherwise may take another turn at any generation, so there only the first ones count."""
    is_exact = arithmetic() == expected["arithmetic"]
    for generation in run.generations[: None if is_exact else 3]:
        replayed = trace(run._recording.plan, generation.index).after.population.F
        np.testing.assert_allclose(replayed, generation.population.F, rtol=0 if is_exact else 1e-9)


def assert_same_meaning(link, expected):
    if (meant := expected["links"][link]) is None:
        assert link.partition("#")[0].removeprefix("/learn?lesson=") in LESSONS
        return
    # A setting that the link names keeps its value. One that it leaves out follows the release.
    algorithms = []
    for chosen in meant["algorithms"]:
        usual = settings_of(area.get_algorithm(chosen["name"]))
        algorithms.append({key: value for key, value in chosen.items() if key == "name" or value != usual[key].default})
    assert meaning(link) == ({**meant, "algorithms": algorithms}, [])


def assert_program_runs(release, folder):
    program = [sys.executable, release / "program.py"]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    ended = subprocess.run(program, cwd=folder, env=environment, capture_output=True, text=True, timeout=600)
    assert ended.returncode == 0, ended.stderr


def assert_explains_itself(run):
    """With whatever can be told: every kept generation has a row, and unknown parents are said to be so."""
    assert {generation.index for generation in run.generations} <= set(run.history()["generation"])
    assert all(finding.generation <= run.generations[-1].index for finding in run.findings)
    try:
        told = run.ancestors(0).iloc[0, -run.problem.n_obj :].tolist()
    except area.AreaError as error:
        told = str(error)
    assert told == run.F[0].tolist() or "parents are unknown" in told
