"""One line on what went wrong in a contender's runs, with a link to one of them in Explore."""

from collections import Counter
from collections.abc import Sequence
from urllib.parse import urlencode

from area.dashboard.compare.link import CompareSettings
from area.dashboard.run_settings import RunSettings
from area.plots.comparison import Lane
from area.problems.problem import Problem
from area.wording import joined_words

_MOST_SYMPTOMS = 2


def finding_lines(
    names: Sequence[str], lanes: Sequence[Lane], settings: CompareSettings, problem: Problem | None
) -> list[dict[str, str | None]]:
    """None for a healthy contender, nor for one that is only a file of fronts."""
    lines: list[dict[str, str | None]] = []
    for name, lane in zip(names, lanes, strict=True):
        runs = len(lane.tracks)
        common = Counter(symptom for track in lane.tracks for symptom in track.symptoms).most_common(_MOST_SYMPTOMS)
        if not common:
            continue
        clauses = [f"{symptom} in {count:,}" if runs > 1 else symptom for symptom, count in common]
        clauses[0] += f" of {runs:,} runs" if runs > 1 else ""
        link = None
        if lane.slot < len(settings.contenders) and settings.problem and problem:
            first = next(k for k, track in enumerate(lane.tracks) if common[0][0] in track.symptoms)
            algorithm = settings.contenders[lane.slot].for_problem(problem, settings.preference)
            run = RunSettings(settings.problem, algorithm, settings.evaluations, settings.seed + first)
            link = f"./?{urlencode(run.to_query())}#finding=1"
        lines.append({"text": f"{name} {joined_words(clauses)}.", "link": link})
    return lines
