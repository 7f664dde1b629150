"""The variables at which built-in and drawn problems reach their fronts. Only pictures and explanations use them.

The first M − 1 variables are a position along the front. Each position has one best value for the others.
IMOP makes its positions of five variables, and MaF8 has only a point in the plane.
"""

from functools import lru_cache

import moocore
import numpy as np

from area.arrays import Floats, Mask, frozen
from area.operators.distances import as_columns, nearest_points
from area.problems import imop, maf
from area.problems.benchmark import BenchmarkProblem
from area.problems.drawn.problem import DrawnProblem
from area.problems.problem import Problem
from area.problems.registry import get_problem

# With 601 even steps, UF5's 21 points are among them.
_POINTS, _FEWEST_POINTS, _MOST_VALUES = 601, 41, 30_000
# Some of their positions give dominated points.
_GAPS_ALONG_VARIABLES = {"ZDT3", "DTLZ7", "MOP4", "UF5", "UF6", "UF9", "WFG2", "F3", "IMOP3", "IMOP8", "MaF7"}
_GAPS_ACROSS_VARIABLES = {"F5", "F6", "F7", "IMOP6", "IMOP7"}
_BEST_AT_ZERO = {"DTLZ6", "DTLZ7", "F1", "F2", "F3", "F4", "MaF7"}
_WFG_BEST = 0.35


def pareto_set(problem: Problem) -> Floats | None:
    """A sample of the Pareto set, one design a row, or None where it is unknown."""
    if isinstance(problem, DrawnProblem):
        designs = problem._pareto_set()
        return designs[:: -(-len(designs) // _POINTS)]
    if not isinstance(problem, BenchmarkProblem) or problem.pareto_front() is None:
        return None
    return _sample(problem.name, problem.n_obj, problem.n_var)


def has_best_values(problem: Problem) -> bool:
    """Whether `completed_designs` knows the problem."""
    if isinstance(problem, DrawnProblem):
        return True
    return problem.name != "MaF8" and isinstance(problem, BenchmarkProblem) and problem.pareto_front() is not None


def completed_designs(problem: Problem, X: Floats) -> Floats:
    """For each row of X, the design of the Pareto set that is nearest in the position variables."""
    if isinstance(problem, DrawnProblem):
        return problem._completed(X)
    count = imop.POSITION_VARIABLES if problem.name.startswith("IMOP") else problem.n_obj - 1
    if problem.name in _GAPS_ALONG_VARIABLES | _GAPS_ACROSS_VARIABLES:
        sample = _sample(problem.name, problem.n_obj, problem.n_var)
        positions = np.arange(max(count, 2)) % count  # the kernel needs two coordinates
        return sample[nearest_points(as_columns(X[:, positions]), as_columns(sample[:, positions]))]
    if problem.name.startswith("WFG"):
        return _designs(problem, X[:, :count] / problem.upper[:count])
    return _with_best_others(problem, X[:, :count])


@lru_cache(maxsize=16)
def _sample(name: str, n_obj: int, n_var: int) -> Floats:
    if name == "MaF8":
        return frozen(maf.polygon(n_obj))
    problem = get_problem(name, n_obj=n_obj, n_var=n_var)
    positions = _imop_positions(name, n_obj) if name.startswith("IMOP") else _spread(n_obj - 1)
    if name in _GAPS_ALONG_VARIABLES:
        positions = np.column_stack([_without_gaps(problem, positions, k) for k in range(positions.shape[1])])
    elif name in _GAPS_ACROSS_VARIABLES:
        # F6's arcs lie where a position is 0, ½ or 1, which an even sample would miss.
        arcs = np.column_stack([positions[:, 0], np.arange(_POINTS) % 3 / 2])
        positions = np.vstack([positions, arcs, arcs[:, ::-1]]) if name == "F6" else positions
        positions = positions[_is_optimal(problem, positions, problem.pareto_front())]
    most = max(_MOST_VALUES // n_var, _FEWEST_POINTS)
    return frozen(_designs(problem, positions[:: -(-len(positions) // most)]))


def _spread(dimensions: int) -> Floats:
    """Points of the unit cube that are evenly spread in each of its projections: a Kronecker sequence."""
    primes = np.array([5, 2, 3, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41][: dimensions - 1])
    return np.column_stack([np.linspace(0, 1, _POINTS), np.arange(_POINTS)[:, None] * np.sqrt(primes) % 1])


def _without_gaps(problem: Problem, positions: Floats, k: int) -> Floats:
    """Column `k`, squeezed into the stretches that are optimal."""
    line = np.full((_POINTS, positions.shape[1]), 0.5)
    line[:, k] = np.linspace(0, 1, _POINTS)
    optimal = line[_is_optimal(problem, line), k]
    return optimal[np.rint(positions[:, k] * (len(optimal) - 1)).astype(int)]


def _is_optimal(problem: Problem, positions: Floats, front: Floats | None = None) -> Mask:
    F = problem.evaluate(_designs(problem, positions)).round(9)
    # The margin keeps a point of the front from ruling out its own twin.
    others = [] if front is None else [front + 1e-6]
    return np.asarray(moocore.is_nondominated(np.vstack([F, *others]), keep_weakly=True)[: len(F)])


def _designs(problem: Problem, positions: Floats) -> Floats:
    count = positions.shape[1]
    if problem.name.startswith("WFG"):
        return _wfg(problem.name, positions, problem.n_var) * problem.upper
    if problem.name.startswith("IMOP"):
        positions, count = _imop_variables(positions), imop.POSITION_VARIABLES
    return _with_best_others(problem, problem.lower[:count] + positions * (problem.upper - problem.lower)[:count])


def _with_best_others(problem: Problem, leading: Floats) -> Floats:
    X = np.empty((len(leading), problem.n_var))
    X[:, : leading.shape[1]], X[:, leading.shape[1] :] = leading, _best_others(problem.name, leading, problem.n_var)
    return X


def _best_others(name: str, leading: Floats, n_var: int) -> Floats | float:
    first = leading[:, :1]
    if name.startswith("UF"):
        return _uf(name, leading, n_var)
    if name in ("MOP6", "MOP7", "F7"):
        return first * leading[:, 1:2]
    if name.startswith("MOP"):
        return np.sin(np.pi * first / 2)
    if name == "F8":
        return first
    return 0.0 if name.startswith("ZDT") or name in _BEST_AT_ZERO else 0.5


def _imop_positions(name: str, n_obj: int) -> Floats:
    """Half are spread over the front, and the rest over the variables, as neither would cover the other."""
    count = 1 if name == "IMOP4" else n_obj - 1
    variables = _spread(imop.POSITION_VARIABLES)[1::2]
    means = np.column_stack([variables[:, k::count].mean(axis=1) for k in range(count)])
    return np.vstack([_spread(count)[::2], means ** imop.BIASES[:count]])


def _imop_variables(positions: Floats) -> Floats:
    """A position sets only the mean of its variables, so they are scattered around that."""
    count = positions.shape[1]
    variables = np.resize(_spread(imop.POSITION_VARIABLES + 2)[1:, 2:], (len(positions), imop.POSITION_VARIABLES))
    for k in range(count):
        group, wanted = variables[:, k::count], positions[:, k : k + 1] ** (1 / imop.BIASES[k])
        mean = group.mean(axis=1, keepdims=True)
        # Drawn towards 0 or towards 1, they stay within their bounds.
        group[:] = np.where(wanted < mean, group * wanted / mean, 1 - (1 - group) * (1 - wanted) / (1 - mean))
    return variables


def _uf(name: str, leading: Floats, n_var: int) -> Floats:
    first, j = leading[:, :1], np.arange(leading.shape[1], n_var) + 1
    if leading.shape[1] == 2:
        return 2 * leading[:, 1:] * np.sin(2 * np.pi * first + j * np.pi / n_var)
    if name == "UF3":
        return first ** (0.5 + 1.5 * (j - 2) / (n_var - 2))
    angle = 6 * np.pi * first + j * np.pi / n_var
    if name == "UF2":
        return first * (0.3 * first * np.cos(4 * angle) + 0.6) * np.where(j % 2, np.cos(angle), np.sin(angle))
    return np.sin(angle)


def _wfg(name: str, positions: Floats, n_var: int) -> Floats:
    """As shares of each variable's range (Huband and others 2006). In WFG8 and WFG9, others bias each variable."""
    count = positions.shape[1]
    shares = np.hstack([positions, np.full((len(positions), n_var - count), _WFG_BEST)])
    if name == "WFG8":
        for v in range(count, n_var):
            shares[:, v] = _WFG_BEST ** (1 / _bias(shares[:, :v].mean(axis=1)))
    if name == "WFG9":
        for v in range(n_var - 2, count - 1, -1):
            shares[:, v] = _WFG_BEST ** (1 / _bias(shares[:, v + 1 :].mean(axis=1)))
    return shares


def _bias(mean: Floats) -> Floats:
    """The exponent rises from 0.02 through 1 to 50, as the mean goes from 0 through ½ to 1."""
    return np.interp(mean, [0, 0.5, 1], [0.02, 1, 50])
