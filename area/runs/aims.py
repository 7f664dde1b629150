"""A generation's references, with all that a picture needs to place them: the same for targets and for directions."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from area.algorithms.generation import Generation, Rays
from area.arrays import Floats, Indices, Mask
from area.operators.directions import span_of
from area.runs.plan import Plan
from area.solutions import best_values, defined

# Up to release 0.2.0, directions were saved without their rays. The other algorithms of that time normalise.
_FORMERLY_IN_OWN_UNITS = {"MOEA/D", "MOEA/D-AWA", "WV-MOEA-P", "RVEA", "RVEA*"}


class Aims(NamedTuple):
    """With a `phase`, the references are targets on the plane, and member i has target i. Else they are as in `Rays`.

    `scale` is positive, also for a maximised objective.
    """

    references: Floats
    phase: str | None
    origin: Floats
    scale: Floats | None
    targets: Indices | None = None
    is_added: Mask | None = None

    @property
    def arrays(self) -> list[np.ndarray]:
        return [part for part in self if isinstance(part, np.ndarray)]


def aims_from(fields: Mapping[str, Any]) -> Aims | None:
    """From the fields of a Generation, of which `Search.reference_details` gives enough."""
    if fields.get("phase"):
        return Aims(fields["references"], fields["phase"], fields["ideal"], np.abs(fields["nadir"] - fields["ideal"]))
    rays: Rays | None = fields.get("_rays")
    if rays is None:
        return None
    return Aims(fields["references"], None, rays.origin, rays.scale, rays.targets, rays.is_added)


def aims_of(generation: Generation, plan: Plan) -> Aims | None:
    """For an older saved run, the population's best values and ranges stand in for those of the search."""
    if (aims := aims_from(vars(generation))) or generation.references is None:
        return aims
    signed, members = plan.problem._coding.signed, defined(generation.population)
    return Aims(
        generation.references,
        None,
        signed(best_values(replace(members, F=signed(members.F)))),
        None if plan.algorithm.name in _FORMERLY_IN_OWN_UNITS else span_of(members.F),
        None if generation.neighbours is None else np.arange(len(generation.population)),
    )
