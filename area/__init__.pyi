from .algorithms.area.settings import AREA
from .algorithms.generation import Generation
from .algorithms.own.variant import variant
from .algorithms.spec import get_algorithm
from .errors import AreaError, AreaWarning
from .files.comparison_table import compare
from .files.indicators import epsilon, gd, hypervolume, igd, igd_plus, spacing
from .files.reading import read_fronts
from .files.recorded_runs import record
from .files.saved_runs import SavedRun, load
from .problems.problem import Problem
from .problems.registry import get_problem
from .runs.driver import iterate, minimize
from .runs.result import Result
from .studies.api import StudyResult, run_study

__version__: str

__all__ = [
    "AREA",
    "AreaError",
    "AreaWarning",
    "Generation",
    "Problem",
    "Result",
    "SavedRun",
    "StudyResult",
    "compare",
    "epsilon",
    "gd",
    "get_algorithm",
    "get_problem",
    "hypervolume",
    "igd",
    "igd_plus",
    "iterate",
    "load",
    "minimize",
    "read_fronts",
    "record",
    "run_study",
    "spacing",
    "variant",
]
