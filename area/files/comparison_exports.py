"""A comparison as CSV or LaTeX."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence

from area.errors import AreaError
from area.files.reading import Choices, Member, read_table, read_together
from area.files.reading.formats.fronts_export import ASSUMED, BETWEEN_CAUTIONS, CAUTIONS, FORMAT_COLUMN, format_mark
from area.files.reading.premises import premises_of
from area.files.writing import csv_text, marked_stopped, spreadsheet_text
from area.scoring.caveats import condition, unequal_budgets
from area.scoring.comparison import Comparison
from area.scoring.verdict import figure_text, headline, telling_digits
from area.studies.markup import Cell, PrintedTable, as_latex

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
        return csv_text(*marked_stopped(*_with_verdict(table_of, compared), stopped))
    tables = {problem: _with_verdict(table_of, comparison) for problem, comparison in compared.items()}
    names = sorted(dict.fromkeys(name for header, _ in tables.values() for name in header), key="conventions".__eq__)
    records = [
        (problem, dict(zip(header, row, strict=True))) for problem, (header, rows) in tables.items() for row in rows
    ]
    return csv_text(
        ["problem", *names], ([problem, *(cells.get(name, "") for name in names)] for problem, cells in records)
    )


def _with_verdict(table_of: Callable[[Comparison], _Table], comparison: Comparison) -> _Table:
    """Figures that rest on a guess, or do not compare like with like, travel with a column that says so."""
    header, rows = table_of(comparison)
    if not comparison.premises and not comparison.caveats:
        return header, rows
    place = len(header) - (header[-1] == "conventions")
    verdict = " ".join([headline(comparison), *comparison.caveats])
    return [*header[:place], "verdict", *header[place:]], ([*row[:place], verdict, *row[place:]] for row in rows)


def table_latex(compared: Compared) -> str:
    """A table for each problem, whose caption begins with the verdict."""
    comparisons = [compared] if isinstance(compared, Comparison) else compared.values()
    problems = [""] if isinstance(compared, Comparison) else [f"On {problem}." for problem in compared]
    return "\n".join(map(as_latex, map(_printed, comparisons, problems)))


def _printed(comparison: Comparison, problem: str) -> PrintedTable:
    digits = {name: telling_digits(comparison, name, fewest=4) for name in comparison.indicators}
    rows = [
        [
            Cell(row.name),
            Cell(str(row.n_runs)),
            *(Cell(figure_text(row, name, digits[name]), bold=name in row.best) for name in digits),
        ]
        for row in comparison.rows
    ]
    legend = ["The best are in bold."] if any(row.best for row in comparison.rows) else []
    method = [line for line in comparison.conventions if not line.startswith(tuple(f"{name} is" for name in digits))]
    return PrintedTable(
        title=headline(comparison).removesuffix("."),
        header=["Contender", "Runs", *digits],
        rows=rows,
        notes=[*filter(None, [problem]), *comparison.caveats, *legend, *method],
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


def fronts_csv(
    comparison: Comparison, objective_names: Sequence[str] = (), problem: str = "", stopped: str | None = None
) -> str:
    """Every point, as a long table that reads back to the same verdict. `problem` is built in or drawn."""
    names = objective_names or [f"f{k + 1}" for k in range(len(comparison.maximise))]
    header = [
        f"{name.removesuffix(' (max)')} (max)" if maximised else name.removesuffix(" (max)")
        for name, maximised in zip(names, comparison.maximise, strict=True)
    ]
    assumed = condition(comparison.premises).removeprefix("If ") if comparison.premises else ""
    remarks = {"problem": problem, ASSUMED: assumed, CAUTIONS: BETWEEN_CAUTIONS.join(comparison.export_caveats)}
    remarks = {column: text for column, text in remarks.items() if text}
    has_budgets = any(unequal_budgets({each.name: each.budgets for each in comparison.contenders}))
    # The run comes first, as a line that starts with a name such as #2 would be a comment.
    columns = ["run", "contender", *header]
    if not remarks and not has_budgets:
        bare = csv_text(*marked_stopped(columns, (row[:-1] for row in _points(comparison, False)), stopped))
        if _reads_back(bare, comparison):
            return bare
    remarks[FORMAT_COLUMN] = format_mark(len(header))
    rows = ([*row, *remarks.values()] for row in _points(comparison, has_budgets))
    columns += ["feasible", *(["evaluations"] if has_budgets else []), *remarks]
    return csv_text(*marked_stopped(columns, rows, stopped))


def _reads_back(text: str, comparison: Comparison) -> bool:
    """Whether the points alone are read as they are meant, without a doubt."""
    try:
        (reading,) = read_together([Member(read_table(text.encode(errors="replace"), "fronts"), Choices())])
    except AreaError:
        return False
    runs = {name: len(own) for name, own in reading.contenders().items()}
    is_same = reading.roles.maximise == comparison.maximise and runs == {
        spreadsheet_text(row.name): row.n_runs for row in comparison.rows
    }
    return is_same and not premises_of([reading])


def _points(comparison: Comparison, has_budgets: bool) -> Iterator[list[object]]:
    """A run that found nothing feasible has one row, without objectives. A budget that is not known is 0."""
    for contender in comparison.contenders:
        budgets = contender.budgets if len(contender.budgets) == len(contender.fronts) else [0] * len(contender.fronts)
        for run, (front, budget) in enumerate(zip(contender.fronts, budgets, strict=True), start=1):
            for point in front.tolist() or [[""] * front.shape[1]]:
                yield [run, contender.name, *point, int(len(front) > 0), *([budget] if has_budgets else [])]


def _cell(indicator: str, value: float) -> object:
    if not math.isfinite(value):
        return ""
    return int(value) if indicator == "Size" and value.is_integer() else value
