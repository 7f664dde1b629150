"""A study's tables: laid out as in the paper, or as CSV with every digit."""

import numpy as np

from area.files.writing import Rows, csv_text
from area.scoring import statistics
from area.scoring.caveats import condition, unknown_budget
from area.scoring.measures import in_region, indicator_of, is_regional, plain_name
from area.scoring.sentences import FEW_RUNS, WORST
from area.settings import Choice
from area.studies.markup import Cell, PrintedTable, rendered
from area.studies.results import Results
from area.studies.summary import ALIKE, BETTER, MARKS, SKEW, STATISTIC, WORSE, CellScores, Summary
from area.wording import counted

FORMAT = Choice(
    label="Format",
    help="How the table is written.",
    default="text",
    options={"text": "Plain text", "markdown": "Markdown", "latex": "LaTeX", "csv": "CSV"},
)
# A spreadsheet would take a bare + or − for a formula.
VERDICTS = {BETTER: "better", WORSE: "worse", ALIKE: "equal", "": ""}
SKEWED = "‡"
_MEDIANS_NAMED = 3


def export(summaries: list[Summary], form: str, width: int | None = None) -> str:
    if (form := FORMAT.check("format", form)) == "csv":
        return summary_csv(summaries)
    return "\n".join(rendered(summary_table(summary), form, width) for summary in summaries)


def scientific(value: float, decimals: int = 4) -> str:
    """A number as the paper prints it.

    >>> scientific(0.020303), scientific(19.09, 2), scientific(float("inf"))
    ('2.0303e-2', '1.91e+1', '∞')
    """
    if not np.isfinite(value):
        return "n/a" if np.isnan(value) else "∞"
    digits, exponent = f"{value:.{decimals}e}".split("e")
    return f"{digits}e{int(exponent):+d}"


def entry_text(entry: CellScores) -> str:
    spread = "" if np.isnan(entry.spread) else f" ({scientific(entry.spread, 2)})"
    return scientific(entry.centre) + spread


def summary_table(summary: Summary) -> PrintedTable:
    study = summary.results.study
    most, premises = study.shape[2], study.imported.premises
    rows = [
        [Cell(problem), *(entry_cell(entry, most) for entry in entries)]
        for problem, entries in zip(study.problems, summary.entries, strict=True)
    ]
    columns = range(len(study.algorithms))
    footer = []
    if len(columns) > 1:
        tallies = ("" if c == summary.baseline else "/".join(map(str, summary.tally(c))) for c in columns)
        footer.append([Cell("/".join(MARKS)), *map(Cell, tallies)])
        if summary.friedman is not None:
            footer.append([Cell("Friedman rank"), *(Cell(f"{rank:.2f}") for rank in summary.friedman.ranks)])
    direction = "higher" if indicator_of(summary.indicator).higher_is_better else "lower"
    is_short = any(entry.runs < most for row in summary.entries for entry in row)
    runs = f"{'up to ' if is_short else ''}{counted(most, 'run')}"
    title = f"{summary.indicator}, {direction} is better: {STATISTIC.options[summary.statistic]} of {runs}"
    return PrintedTable(
        title=f"{condition(premises)}. {title}" if premises else title,
        header=["Problem", *study.algorithms],
        rows=rows,
        footer=footer,
        notes=[*summary.results.caveats, *_test_notes(summary), *_skew_notes(summary), *_score_notes(summary)],
    )


def summary_csv(summaries: list[Summary]) -> str:
    study = summaries[0].results.study
    centre, spread = ("mean", "std") if summaries[0].statistic == "mean" else ("median", "iqr")
    rows = [
        [
            *(summary.indicator, problem, algorithm, entry.runs),
            *(blank_if_nan(entry.centre), blank_if_nan(entry.spread), entry.best, entry.p, VERDICTS[entry.mark]),
        ]
        for summary in summaries
        for problem, entries in zip(study.problems, summary.entries, strict=True)
        for algorithm, entry in zip(study.algorithms, entries, strict=True)
    ]
    header = ["indicator", "problem", "algorithm", "runs", centre, spread, "best", "p", "versus_baseline"]
    return _with_cautions(summaries[0].results, header, rows)


def runs_csv(results: Results) -> str:
    """A row for every run, with its scores or the cause of its failure."""
    study = results.study
    rows = (
        [
            *(study.problems[slot.case], study.algorithms[slot.contender], label),
            *map(blank_if_nan, results.values[slot][:, -1].tolist()),
            results.failures.get(slot, "Not finished." if np.isnan(results.values[slot][:, -1]).all() else None),
        ]
        for slot, label in study.labelled_slots()
    )
    return _with_cautions(results, ["problem", "algorithm", "seed", *study.indicators, "failure"], rows)


def _with_cautions(results: Results, header: list[str], rows: Rows) -> str:
    """Figures that rest on a guess, or do not compare like with like, travel with a last column that says so."""
    premises = results.study.imported.premises
    if not (cautions := " ".join([*([f"{condition(premises)}."] if premises else []), *results.caveats])):
        return csv_text(header, rows)
    return csv_text([*header, "cautions"], ([*row, cautions] for row in rows))


def blank_if_nan(value: float) -> float | None:
    return None if np.isnan(value) else value


def entry_cell(entry: CellScores, planned_runs: int) -> Cell:
    count = f"[{entry.runs}]" if 0 < entry.runs < planned_runs else ""
    skew = "" if entry.distant_median is None else SKEWED
    return Cell(entry_text(entry), entry.best, " ".join(filter(None, (entry.mark, skew, count))))


def _test_notes(summary: Summary) -> list[str]:
    study = summary.results.study
    if len(study.algorithms) == 1:
        return []
    correction = ", with Holm's correction over the table" if summary.holm else ""
    notes = [
        f"{BETTER}, {WORSE} and {ALIKE}: better than {study.algorithms[summary.baseline]}, worse, and no "
        f"difference shown (two-sided rank-sum test at {statistics.SIGNIFICANCE}{correction})."
    ]
    # A study that was interrupted has fewer runs than it planned.
    runs = max(entry.runs for row in summary.entries for entry in row) or study.shape[2]
    if not statistics.can_be_significant(runs, runs):
        notes.append(FEW_RUNS)
    if summary.friedman is not None and summary.friedman.p is not None:
        notes.append(f"Friedman test over {summary.friedman.problems} problems: p = {summary.friedman.p:.3g}.")
    if study.imported.cells and summary.friedman is not None and summary.friedman.problems < len(study.problems):
        notes.append("The Friedman ranks leave out the problems on which an algorithm has no run.")
    return notes


def _skew_notes(summary: Summary) -> list[str]:
    study = summary.results.study
    medians = [
        f"{scientific(entry.distant_median, 2)} for {algorithm} on {problem}"
        for problem, entries in zip(study.problems, summary.entries, strict=True)
        for algorithm, entry in zip(study.algorithms, entries, strict=True)
        if entry.distant_median is not None
    ]
    if not medians:
        return []
    named = f": {', '.join(medians)}" if len(medians) <= _MEDIANS_NAMED else ""
    return [f"{SKEWED} Outlying runs pull this mean over {SKEW:.0%} from the median{named}."]


def _score_notes(summary: Summary) -> list[str]:
    results, notes = summary.results, list(summary.results.study.imported.directions)
    scores = results.scores(summary.indicator)
    size = results.study.size
    missing = size - int(np.count_nonzero(~np.isnan(scores)))
    if missing == size and not results.failures:
        notes.append("No run has finished yet.")
    elif missing:
        failed = f" ({len(results.failures):,} failed)" if results.failures else ""
        notes.append(
            f"{missing:,} of {size:,} runs are missing{failed}. Square brackets give the runs of an incomplete cell."
        )
    elif any(0 < entry.runs < scores.shape[2] for row in summary.entries for entry in row):
        notes.append("Square brackets give the runs of a cell that has fewer.")
    if results.study.plans and not all(cell.budgets for cell in results.study.imported.cells.values()):
        notes.append(unknown_budget(plan.evaluations for plan in results.study.plans.values()))
    if results.pooled:
        notes.append(
            f"No true front is known for {', '.join(results.study.problems[case] for case in results.pooled)}: "
            "scored against the nondominated points of all runs together, scaled from their ideal to their nadir. "
            "Such scores compare within this study only."
        )
    if (scores == indicator_of(summary.indicator).worst).any():
        notes.append(_worst_note(summary.indicator))
    if plain_name(summary.indicator) == "Spacing" and (scores == 0).any():
        notes.append("A front of fewer than 3 points has a Spacing of 0 wherever they lie, which is no merit.")
    if is_regional(summary.indicator):
        notes.append("Only the points in the preference point's region of interest (ROI) count.")
    elif any(case.preference is not None for case in results.study.cases):
        notes.append(
            "These scores are of the whole front, so they count against an algorithm that keeps to the preference "
            f"point's region. {in_region(summary.indicator)} scores that region alone."
        )
    return notes


def _worst_note(indicator: str) -> str:
    where = " in the region" if is_regional(indicator) else ""
    box = " better than the HV reference point" if plain_name(indicator) == "HV" else ""
    return f"A run that found no feasible point{where}{box} {WORST}."
