"""Which contender is better, in a sentence or two of plain text."""

import math
from collections.abc import Sequence

import numpy as np

from area.arrays import Floats
from area.scoring.caveats import condition
from area.scoring.comparison import Comparison, Scores
from area.scoring.measures import DECISIVE, INDICATORS
from area.scoring.ranking import too_few_runs
from area.wording import counted, joined_words

_MOST_DIGITS = 7


def headline(comparison: Comparison) -> str:
    """It begins with any doubtful guess that it rests on."""
    finding = _finding(comparison)
    if not comparison.premises or len(comparison.rows) == 1:
        return finding
    if not any(row.best.intersection(DECISIVE) for row in comparison.rows):  # it then starts with no name
        finding = finding.replace("No clear", "there is no clear").replace("They", "they")
    return f"{condition(comparison.premises)}, {finding}"


def _finding(comparison: Comparison) -> str:
    rows, is_tested = comparison.rows, comparison.has_several_runs
    if len(rows) == 1:
        return f"{rows[0].name} has nothing to be compared with yet."
    leads: dict[tuple[str, ...], list[str]] = {}
    for indicator in DECISIVE:
        leads.setdefault(tuple(row.name for row in rows if indicator in row.best), []).append(indicator)
    level = leads.pop((), None)
    if not leads:
        if too_few_runs([row.n_runs for row in rows]):
            return "No clear difference: there are too few runs to tell."
        return f"{'No clear difference' if is_tested else 'They tie'} on {joined_words(DECISIVE)}."
    clauses = [
        f"{joined_words(names)} {'is' if len(names) == 1 else 'are'} best on {joined_words(indicators)}"
        + (", with no clear difference between them" if is_tested and len(names) > 1 else "")
        for names, indicators in sorted(leads.items(), key=lambda lead: -len(lead[1]))
    ]
    if level and is_tested:
        clauses.append(f"no clear difference on {joined_words(level)}")
    return "; ".join(clauses) + "."


def margin(comparison: Comparison) -> str:
    """How far ahead the lowest IGD is, if it is ahead."""
    if len(comparison.rows) == 1:
        return ""
    first, second = sorted(comparison.rows, key=lambda row: row.values["IGD"])[:2]
    lowest, following = first.values["IGD"], second.values["IGD"]
    if too_few_runs([first.n_runs, second.n_runs]) and lowest < following:
        return f"In these runs, {first.name} is ahead, with the lowest median IGD."
    if "IGD" in second.best or "IGD" not in first.best or lowest == 0 or math.isinf(following):
        return ""
    ratio = following / lowest
    if ratio >= 2:
        return f"The next IGD, of {second.name}, is {ratio:,.1f} times as high."
    return f"The next IGD, of {second.name}, is {f'{ratio - 1:.0%}' if ratio >= 1.01 else 'under 1%'} higher."


def effect(comparison: Comparison) -> str:
    """What became of the scores from the first of two contenders to the second. It agrees with `headline`."""
    before, after = comparison.rows
    seeds = f"over {counted(after.n_runs, 'seed')}"
    gains = {name: name in after.best for name in DECISIVE if name in before.best | after.best}
    if not gains:
        return f"No clear difference {seeds}"
    name, is_gain = next(iter(gains.items()))
    rose = is_gain == INDICATORS[name].higher_is_better
    clause = f"{name} is {_by_how_much(before.values[name], after.values[name], rose)}"
    if contrary := [other for other in gains if gains[other] != is_gain]:
        verb = "is" if len(contrary) == 1 else "are"
        clause += f", but {joined_words(contrary)} {verb} {'worse' if is_gain else 'better'}"
    return f"{clause}, {seeds}"


def _by_how_much(before: float, after: float, rose: bool) -> str:
    """`rose` is what the ranks say. The medians give the size, if they have a ratio that points the same way."""
    direction = "higher" if rose else "lower"
    if not (0 < before < math.inf and 0 < after < math.inf) or after == before or (after > before) != rose:
        return direction
    ratio = after / before
    if ratio >= 2:
        return f"{ratio:,.1f} times as high"
    if ratio < 0.01:
        return "over 99% lower"
    change = abs(ratio - 1)
    return f"{f'{change:.0%}' if change >= 0.01 else 'under 1%'} {direction}"


def telling_digits(comparison: Comparison, indicator: str, fewest: int) -> int:
    """The significant digits that a column needs, so that a figure marked best does not read like one that is not."""
    rows = comparison.rows
    for digits in range(fewest, _MOST_DIGITS + 1):
        best, rest = (
            {f"{row.values[indicator]:.{digits - 1}e}" for row in rows if (indicator in row.best) == marked}
            for marked in (True, False)
        )
        if not best & rest:
            return digits
    return fewest


def figure_text(row: Scores, indicator: str, digits: int) -> str:
    value = row.values[indicator]
    return f"{value:.{10 if indicator == 'Size' else digits}g}" if math.isfinite(value) else "-"


def nearest_shares(misses: Sequence[Floats]) -> Floats:
    """The share of the reference points to which each contender comes nearest. A tie is split."""
    distances = np.array(misses)
    nearest = np.isclose(distances, distances.min(axis=0), rtol=1e-9, atol=0) & np.isfinite(distances)
    return np.asarray((nearest / np.maximum(nearest.sum(axis=0), 1)).mean(axis=1))
