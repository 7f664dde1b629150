"""Our figures beside the published ones."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from area.files.writing import csv_text
from area.scoring.measures import indicator_of
from area.studies.markup import Cell, PrintedTable
from area.studies.paper.presets import PAPER_RUNS, Preset
from area.studies.paper.published import Figure
from area.studies.paper.remarks import remarks_on
from area.studies.results import Results
from area.studies.summary import CellScores, Summary, summarise
from area.studies.tables import VERDICTS, blank_if_nan, entry_cell, entry_text, summary_table

TOLERANCE = 0.1
WITHIN, BETTER, WORSE, NOT_COMPARABLE, MISSING = "within 10%", "better", "worse", "not comparable", "missing"
_MARKS = {verdict: mark for mark, verdict in VERDICTS.items()}


@dataclass(frozen=True)
class Pair:
    """One cell of a table, twice."""

    label: str
    ours: CellScores
    published: Figure

    @property
    def ratio(self) -> float:
        return self.ours.centre / self.published.mean if self.published.mean else np.nan

    @property
    def agreement(self) -> str:
        """BETTER and WORSE mean by more than the tolerance."""
        if self.published.caveat is not None:
            return NOT_COMPARABLE
        if self.ours.runs == 0:
            return MISSING
        excess = self.ours.centre - self.published.mean
        if abs(excess) <= TOLERANCE * self.published.mean:
            return WITHIN
        return BETTER if (excess > 0) == indicator_of(self.published.indicator).higher_is_better else WORSE


@dataclass(frozen=True, eq=False)
class PaperComparison:
    """`pairs` go row by row."""

    preset: Preset
    summary: Summary
    pairs: tuple[Pair, ...]

    @property
    def area_pairs(self) -> list[Pair]:
        """The column of AREA with its default settings."""
        return [pair for pair in self.pairs if pair.published.algorithm == self.preset.baseline]


def compare(preset: Preset, results: Results, statistic: str = "mean") -> PaperComparison:
    summary, study = summarise(results, preset.indicator, statistic, preset.baseline), results.study
    pairs = tuple(
        Pair(case.label, entry, preset.figures[case.label, contender.label])
        for case, entries in zip(study.cases, summary.entries, strict=True)
        for contender, entry in zip(study.contenders, entries, strict=True)
    )
    return PaperComparison(preset, summary, pairs)


def agreement_counts(pairs: Iterable[Pair]) -> Counter[str]:
    return Counter(pair.agreement for pair in pairs)


def comparison_table(comparison: PaperComparison) -> PrintedTable:
    """Three lines a problem: ours, published, and their ratio."""
    ours, runs = summary_table(comparison.summary), comparison.summary.results.study.runs
    rows = []
    for label, group in groupby(comparison.pairs, lambda pair: pair.label):
        pairs = list(group)
        rows.append([Cell(label), Cell("ours"), *(entry_cell(pair.ours, runs) for pair in pairs)])
        rows.append([Cell(""), Cell("published"), *(_published_cell(pair.published) for pair in pairs)])
        rows.append([Cell(""), Cell("ratio"), *map(_ratio_cell, pairs)])
    caveats = dict.fromkeys(pair.published.caveat for pair in comparison.pairs if pair.published.caveat)
    return PrintedTable(
        title=ours.title + ("" if runs == PAPER_RUNS else f", where the paper has {PAPER_RUNS}"),
        header=[ours.header[0], "Source", *ours.header[1:]],
        rows=rows,
        footer=[[first, Cell("ours"), *rest] for first, *rest in ours.footer],
        notes=[*ours.notes, *(f"† {caveat}" for caveat in caveats), *remarks_on(comparison.preset)],
        label_columns=2,
    )


def comparison_csv(comparisons: Iterable[PaperComparison]) -> str:
    header = "table indicator problem algorithm runs mean std published_mean published_std ratio agreement caveat"
    rows = (
        [
            *(pair.published.table, pair.published.indicator, pair.label, pair.published.algorithm, pair.ours.runs),
            *map(blank_if_nan, (pair.ours.centre, pair.ours.spread, pair.published.mean, pair.published.std)),
            *(blank_if_nan(pair.ratio), pair.agreement, pair.published.caveat),
        ]
        for comparison in comparisons
        for pair in comparison.pairs
    )
    return csv_text(header.split(), rows)


def _published_cell(figure: Figure) -> Cell:
    return Cell(entry_text(CellScores(PAPER_RUNS, figure.mean, figure.std)), suffix=_MARKS[figure.verdict])


def _ratio_cell(pair: Pair) -> Cell:
    suffix = {WITHIN: "", MISSING: "", NOT_COMPARABLE: "†"}.get(pair.agreement, pair.agreement)
    return Cell("n/a" if np.isnan(pair.ratio) else f"{pair.ratio:.2f}", suffix=suffix)
