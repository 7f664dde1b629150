"""Whether the arrays of a saved run have the shapes that plots and findings rely on."""

import numpy as np

from area.algorithms.generation import Generation
from area.problems.problem import Problem
from area.runs.explaining.chronicle import BIRTH_COLUMNS, COLUMNS, Chronicle
from area.runs.explaining.front_map import front_map
from area.runs.plan import Plan
from area.solutions import Solutions


def chronicle_fits(chronicle: Chronicle, plan: Plan, last: int) -> bool:
    front, rows, n_obj = front_map(plan.problem, plan.algorithm.pop_size), len(chronicle.table), plan.problem.n_obj
    shapes = [part.shape for part in (chronicle.table, chronicle.ideal, chronicle.nadir, chronicle.occupied)]
    words = -(-front.cells.shape[1] // 64) if front else 0
    return (
        shapes == [(rows, len(COLUMNS)), (rows, n_obj), (rows, n_obj), (rows, words)]
        and chronicle.settled.shape == (plan.problem.n_var if front and front.knows_headings else 0,)
        and chronicle.births.shape[1:] == (BIRTH_COLUMNS,)
        and rows > 1
        and all(np.isfinite(chronicle[name]).all() for name in ("evaluations", "distinct", "children", "survivors"))
        and chronicle["generation"][-1] == last
        and bool((chronicle["generation"][1:] > chronicle["generation"][:-1]).all())
    )


def generation_fits(generation: Generation, problem: Problem) -> bool:
    for part in vars(generation).values():
        if isinstance(part, Solutions):
            shapes = part.X.shape, part.F.shape, part.violation.shape, part.born.shape
            if shapes != ((len(part), problem.n_var), (len(part), problem.n_obj), (len(part),), (len(part),)):
                return False
    points = generation.ideal, generation.nadir, *generation.added, *(removal.point for removal in generation.removed)
    references, neighbours, chances = generation.references, generation.neighbours, generation.mating_probability
    size = len(generation.population)
    return (
        size > 0
        and _rays_fit(generation, problem.n_obj)
        and len(generation.front) > 0
        and (generation._parents is None or generation._parents.shape == (len(generation.offspring), 3))
        and (generation._mated_locally is None or generation._mated_locally.shape == (len(generation.offspring),))
        and all(point is None or point.shape == (problem.n_obj,) for point in points)
        and (references is None or references.shape[1:] == (problem.n_obj,))
        and (chances is None or chances.shape == (size,))
        and (neighbours is None or (neighbours.ndim == 2 and bool(((neighbours >= 0) & (neighbours < size)).all())))
    )


def _rays_fit(generation: Generation, n_obj: int) -> bool:
    if (rays := generation._rays) is None:
        return True
    count, targets = len(generation.references), rays.targets  # type: ignore[arg-type]
    return (
        all(point is None or point.shape == (n_obj,) for point in (rays.origin, rays.scale))
        and rays.is_added.shape == (count,)
        and (
            targets is None
            or (targets.shape == (len(generation.population),) and bool(((targets >= -1) & (targets < count)).all()))
        )
    )
