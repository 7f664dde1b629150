"""A comparison as text for a terminal."""

from collections.abc import Mapping, Sequence

from area.cli.output import table_width
from area.files.gathering import run_counts
from area.scoring.comparison import Comparison, Scores
from area.scoring.verdict import figure_text, headline, margin, telling_digits
from area.text_layout import GAP, column_groups, wrapped

# The coverage of every pair fits a terminal up to here. --out writes it for more.
_MATRIX_CONTENDERS = 10


def reports(comparisons: Mapping[str, Comparison]) -> str:
    """One for each problem, if there are several. The conventions that all share come once, at the end."""
    if len(comparisons) == 1:
        return report(next(iter(comparisons.values())))
    shared = _shared([_conventions(comparison) for comparison in comparisons.values()])
    parts = [f"Problem: {printable(label)}\n{report(each, shared)}" for label, each in comparisons.items()]
    return "\n\n".join([*parts, "\n".join(map(_prose, shared))])


def cautions(comparisons: Mapping[str, Comparison], with_caveats: bool) -> list[str]:
    notes = {label: (*(each.caveats if with_caveats else ()), *each.notes) for label, each in comparisons.items()}
    shared = _shared(list(notes.values()))
    return [*shared, *(f"{label}: {note}" for label, own in notes.items() for note in own if note not in shared)]


def grouping_report(counts: Mapping[tuple[str, str], int]) -> str:
    return _aligned([list(map(printable, row)) for row in run_counts(counts)])


def _shared(groups: Sequence[Sequence[str]]) -> list[str]:
    return [line for line in groups[0] if all(line in group for group in groups)]


def _conventions(comparison: Comparison) -> list[str]:
    legend = ["* marks the best."] if any(row.best for row in comparison.rows) else []
    return [*legend, *comparison.conventions]


def report(comparison: Comparison, omitted: Sequence[str] = ()) -> str:
    digits = {name: telling_digits(comparison, name, fewest=5) for name in comparison.indicators}
    rows = [
        [printable(row.name), str(row.n_runs), *(_figure(row, *column) for column in digits.items())]
        for row in comparison.rows
    ]
    parts = [_aligned([["Contender", "Runs", *(f"{name} " for name in comparison.indicators)], *rows])]
    if comparison.coverage is not None and len(rows) <= _MATRIX_CONTENDERS:
        shares = [
            [f"{a + 1} {rows[a][0]}", *("-" if a == b else f"{share:.0%}" for b, share in enumerate(covered))]
            for a, covered in enumerate(comparison.coverage)
        ]
        parts.append(_aligned([["Row covers column", *(str(b + 1) for b in range(len(rows)))], *shares]))
    verdict = (headline(comparison), margin(comparison)) if len(rows) > 1 else ()
    parts.append("\n".join(map(_prose, filter(None, (*verdict, *comparison.caveats)))))
    conventions = "\n".join(_prose(line) for line in _conventions(comparison) if line not in omitted)
    return "\n\n".join(filter(None, [*parts, conventions]))


def printable(text: str) -> str:
    """`text` with control characters spelled out, so that a name in a file cannot steer the terminal."""
    return "".join(character if character.isprintable() else repr(character)[1:-1] for character in text)


def _figure(row: Scores, indicator: str, digits: int) -> str:
    return figure_text(row, indicator, digits) + ("*" if indicator in row.best else " ")


def _aligned(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    # Closing up may save a fold.
    gap = min((GAP, " "), key=lambda gap: len(column_groups(widths, 1, table_width(), gap)))
    return "\n\n".join(
        "\n".join(
            gap.join([row[0].ljust(widths[0]), *(row[k].rjust(widths[k]) for k in others)]).rstrip() for row in rows
        )
        for _, *others in column_groups(widths, 1, table_width(), gap)
    )


def _prose(sentence: str) -> str:
    return wrapped(printable(sentence), table_width())
