"""A comparison as CSV."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence

from area.files.writing import csv_text, marked_stopped
from area.scoring.comparison import Comparison

# One comparison, or one for each problem.
Compared = Comparison | Mapping[str, Comparison]
_Table = tuple[list[str], Iterator[list[object]]]


def table_csv(compared: Compared, stopped: str | None = None) -> str:
    """A row for each contender. The conventions travel with the figures, in the last column."""
    return _csv(_contender_rows, compared, stopped)


def runs_csv(compared: Compared, stopped: str | None = None) -> str:
    """A row for each run, for statistical tests."""
    return _csv(_run_rows, compared, stopped)


def _csv(table_of: Callable[[Comparison], _Table], compared: Compared, stopped: str | None) -> str:
    if isinstance(compared, Comparison):
        return csv_text(*marked_stopped(*table_of(compared), stopped))
    tables = {problem: table_of(comparison) for problem, comparison in compared.items()}
    names = sorted(dict.fromkeys(name for header, _ in tables.values() for name in header), key="conventions".__eq__)
    records = [
        (problem, dict(zip(header, row, strict=True))) for problem, (header, rows) in tables.items() for row in rows
    ]
    return csv_text(
        ["problem", *names], ([problem, *(cells.get(name, "") for name in names)] for problem, cells in records)
    )


def _contender_rows(comparison: Comparison) -> _Table:
    covers = [] if comparison.coverage is None else comparison.coverage.tolist()
    rivals = [f"covers {row.name}" for row in comparison.rows] if covers else []
    rows = (
        [
            row.name,
            row.n_runs,
            *(_cell(name, row.values[name]) for name in comparison.indicators),
            " ".join(name for name in comparison.indicators if name in row.best),
            *(covers[index] if covers else ()),
            " ".join(comparison.conventions),
        ]
        for index, row in enumerate(comparison.rows)
    )
    return ["contender", "runs", *comparison.indicators, "best in", *rivals, "conventions"], rows


def _run_rows(comparison: Comparison) -> _Table:
    names = list(comparison.rows[0].runs)
    rows = (
        [row.name, run + 1, *(_cell(name, float(row.runs[name][run])) for name in names)]
        for row in comparison.rows
        for run in range(row.n_runs)
    )
    return ["contender", "run", *names], rows


def fronts_csv(comparison: Comparison, objective_names: Sequence[str] = (), stopped: str | None = None) -> str:
    """Every point, as a long table that reads back with the same contenders, runs and directions."""
    names = objective_names or [f"f{k + 1}" for k in range(len(comparison.maximise))]
    header = [
        f"{name} (max)" if maximised and not name.endswith("(max)") else name
        for name, maximised in zip(names, comparison.maximise, strict=True)
    ]
    # The run comes first, as a line that starts with a name such as #2 would be a comment.
    return csv_text(*marked_stopped(["run", "contender", *header], _points(comparison), stopped))


def _points(comparison: Comparison) -> Iterator[list[object]]:
    for contender in comparison.contenders:
        for run, front in enumerate(contender.fronts, start=1):
            for point in front.tolist():
                yield [run, contender.name, *point]


def _cell(indicator: str, value: float) -> object:
    if not math.isfinite(value):
        return ""
    return int(value) if indicator == "Size" and value.is_integer() else value
