"""AREA, the adaptive reference-set based evolutionary algorithm, one generation at a time.

The names in `__all__` are the public interface. Everything in the submodules is internal.
"""

from area.algorithms.area.settings import AREA
from area.algorithms.generation import Generation
from area.algorithms.registry import get_algorithm
from area.errors import AreaError, AreaWarning
from area.files.reading import read_fronts
from area.files.saved_runs import SavedRun, load
from area.indicators import hypervolume, igd, igd_plus, spacing
from area.problems.problem import Problem
from area.problems.registry import get_problem
from area.runs.driver import Result, iterate, minimize
from area.studies.library import StudyResult, run_study

__all__ = [
    "AREA",
    "AreaError",
    "AreaWarning",
    "Generation",
    "Problem",
    "Result",
    "SavedRun",
    "StudyResult",
    "get_algorithm",
    "get_problem",
    "hypervolume",
    "igd",
    "igd_plus",
    "iterate",
    "load",
    "minimize",
    "read_fronts",
    "run_study",
    "spacing",
]
