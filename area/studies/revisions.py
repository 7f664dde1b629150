"""Which stored runs still hold. A run is made again once the revision of any of its parts has risen."""

from area.runs.plan import Plan
from area.settings import settings_of

TYPED, INTEGERS, CONSTRAINTS = "typed problems", "integer variables", "constraints"

# Raise a part's revision when the same settings and seed give another run. A part is an algorithm or a built-in
# problem, by name, "drawn fronts", or one of the three above. A new default, or a new setting with a `legacy` value,
# needs none. Then renew the record that guards this table: python -m tests.seeded
REVISIONS: dict[str, int] = {"NSGA-III": 2, "A-NSGA-III": 2}
FIRST = 1  # the revision of every part that is not listed, and of all in release 0.1.0


def revisions_of(plan: Plan) -> dict[str, int]:
    problem, parts = plan.problem, [plan.algorithm.name]
    if (identity := problem._identity()) is not None:
        parts.append(identity.get("name", TYPED))
    parts += [INTEGERS] * any(problem._integers) + [CONSTRAINTS] * problem._constrained
    return {part: REVISIONS.get(part, FIRST) for part in parts}


def engine_of(plan: Plan) -> str:
    """What a worker must agree on. One that lacked a setting would pass over it."""
    return repr([revisions_of(plan), sorted(settings_of(plan.algorithm))])
