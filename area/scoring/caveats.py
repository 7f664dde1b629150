"""One-line cautions that stand beside a verdict, when it does not compare like with like."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from area.arrays import Floats
from area.scoring.sampling import sample_of
from area.wording import listed, point_text

# Many programs finish the generation in which the budget runs out.
_ALIKE_BUDGETS = 1.05
_MOST_NAMED = 3
# By this share of the reference front's range. Rounding in a file does less.
_CLEARLY = 0.02
_PROBED_POINTS, _PROBED_REFERENCE_POINTS = 1_000, 200


def unequal_budgets(budgets: Mapping[str, Iterable[int]]) -> Iterator[str]:
    """`budgets` has the evaluations of each contender's runs, as far as they are known.

    >>> next(unequal_budgets({"A": [500], "B": [2_000], "C": [2_000], "D": []}))
    "Budgets differ, in evaluations: 500 for 'A'; 2,000 for 'B', 'C'."
    """
    spans = {name: (min(counts), max(counts)) for name, each in budgets.items() if (counts := list(each))}
    if len(spans) < 2 or max(map(max, spans.values())) <= _ALIKE_BUDGETS * min(map(min, spans.values())):
        return
    owners: dict[tuple[int, int], list[str]] = {}
    for name in sorted(spans, key=lambda name: (spans[name], name)):
        owners.setdefault(spans[name], []).append(name)
    parts = [
        f"{' to '.join(f'{count:,}' for count in dict.fromkeys(span))} for {listed(names, _MOST_NAMED)}"
        for span, names in owners.items()
    ]
    shown = parts if len(parts) <= _MOST_NAMED else [parts[0], "…", parts[-1]]
    yield f"Budgets differ, in evaluations: {'; '.join(shown)}."


def unknown_budget(ours: Iterable[int]) -> str:
    counts = " or ".join(f"{count:,}" for count in sorted(set(ours)))
    return f"Our runs have {counts} evaluations. Check that those in the files, which do not say, had as many."


def beats_reference(fronts: Sequence[Floats], reference: Floats, is_true: bool) -> bool:
    """A sample of a true front has gaps, so only a point that is clearly better in every objective beats that."""
    targets = sample_of(reference, _PROBED_REFERENCE_POINTS)
    points = sample_of(np.vstack(fronts), _PROBED_POINTS)[:, None]
    is_clear = points < targets - _CLEARLY * np.ptp(reference, axis=0) - 1e-9 * np.abs(targets)
    return bool((is_clear.all(axis=2) if is_true else is_clear.any(axis=2) & (points <= targets).all(axis=2)).any())


def beaten_reference(names: Sequence[str], reference: str, is_true: bool) -> Iterator[str]:
    """`names` are those that beat it."""
    if names:
        subject = f"{listed(names, _MOST_NAMED)} {'has' if len(names) == 1 else 'have'}"
        check = "problem" if is_true else "reference"
        yield (
            f"{subject} points better than {reference}, so the scores mean little. "
            f"Check the {check}, and the direction of each objective."
        )


def former_terms(reference: str | None, preference: Floats | None) -> Iterator[str]:
    """For fronts that are scored again without the given `reference` or the `preference` point of their verdict."""
    if reference:
        yield f"Before their export, these fronts were scored against {reference}. Without it, the verdict may differ."
    if preference is not None:
        point = point_text(preference)
        yield f"Before their export, these fronts had the preference point {point}. Without it, the verdict may differ."


def condition(premises: Sequence[str]) -> str:
    """
    >>> condition(["cost and mass are the objectives", "mass is maximised"])
    'If cost and mass are the objectives, and mass is maximised'
    """
    *others, last = premises
    return f"If {', '.join(others)}, and {last}" if others else f"If {last}"
