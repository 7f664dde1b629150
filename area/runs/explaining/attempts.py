"""The change of settings that bears on a finding. Whether it helps is for a trial over seeds to say."""

from typing import Any, NamedTuple

from area import limits
from area.runs.explaining.findings import Finding
from area.runs.plan import Plan
from area.runs.setting_words import name_words, value_words
from area.settings import settings_of

_FEWEST_NEIGHBOURS = 3
_LEAST_INDEX = 4


class Attempt(NamedTuple):
    words: str  # as in "T 20 → 10"
    texts: dict[str, str]  # as a link holds them


def attempt_at(finding: Finding, plan: Plan) -> Attempt | None:
    """`plan` is that of a run that used its whole budget."""
    if finding.kind in ("unfinished", "infeasible"):
        budget = 2 * plan.evaluations
        words = f"budget {plan.evaluations:,} → {budget:,}"
        return Attempt(words, {"evaluations": str(budget)}) if budget <= limits.MAX_EVALUATIONS else None
    algorithm, declared = plan.algorithm, settings_of(plan.algorithm)
    # A setting that changes in mid-run would be tried on the first generations only.
    idle = algorithm._idle_settings(plan.problem) | {name for change in plan.changes for name in change.names}
    used = {name: getattr(algorithm, name) for name in declared if name not in idle}
    for name, value in _candidates(finding, used).items():
        if name in used and used[name] != value:
            before, after = (value_words(algorithm, name, each) for each in (used[name], value))
            return Attempt(f"{name_words(algorithm, name)} {before} → {after}", {name: declared[name].format(value)})
    return None


def _candidates(finding: Finding, used: dict[str, Any]) -> dict[str, Any]:
    """The likeliest first."""
    if finding.kind == "lost":
        # A range that follows the population lets go of the far parts, and a wide neighbourhood lets one child spread.
        halved = used.get("neighbours", 0) // 2
        return {"early_nadir": "held"} | ({"neighbours": halved} if halved >= _FEWEST_NEIGHBOURS else {})
    if finding.kind == "false front":
        # Only a mutation of the right length leaves a local optimum.
        index = used.get("mutation_eta", 0)
        return {"mutation_steps": "even"} | ({"mutation_eta": index / 2} if index >= _LEAST_INDEX else {})
    return {}
