"""The reproduction report: how far we agree with the paper, then each table."""

from collections.abc import Sequence
from dataclasses import replace

from area import __version__
from area.studies.markup import Cell, PrintedTable, as_markdown, markdown_text, rendered
from area.studies.paper.comparison import (
    BETTER,
    MISSING,
    NOT_COMPARABLE,
    WITHIN,
    WORSE,
    Pair,
    PaperComparison,
    agreement_counts,
    compare,
    comparison_csv,
    comparison_table,
)
from area.studies.paper.presets import PRESETS
from area.studies.paper.published import CREDIT

# Between them, these have AREA's IGD on each of the paper's problems once.
_IGD_TABLES = (PRESETS[7], PRESETS[10], PRESETS[11])
_READING = (
    "A ratio is our mean over the published mean. One marked better or worse is more than 10% away from 1, "
    "and one marked † is not comparable."
)
_INFERRED = (
    "The paper does not print F1 to F4, and its F5 does not fit its own figures, so our forms of these five are "
    "inferred. It does not give the number of WFG variables either."
)
# docs/rivals.md has the measurements.
_EVEN_STEPS = (
    "AREA mutates in even steps, which are ours and not the paper's, and the rivals do not. That moves AREA's median "
    "IGD on DTLZ1 and IDTLZ1 by 2% at most, but on DTLZ3, which the paper does not use, it turns a loss to MOEA/D into "
    "a tie. To make all breed alike, give `area study` the flag `--sweep mutation_steps=independent`."
)


def report(comparisons: Sequence[PaperComparison], form: str, command: str, width: int | None = None) -> str:
    """`command` is what makes this report again."""
    if form == "csv":
        return comparison_csv(comparisons)
    if form == "markdown":
        return _page(comparisons, command)
    tables = [(comparison.preset.title, comparison_table(comparison)) for comparison in comparisons]
    titled = [replace(table, title=f"The paper's {title}. {table.title}") for title, table in tables]
    overview = _overview(comparisons)
    overview = replace(overview, notes=[*headline(comparisons), _READING, _EVEN_STEPS, f"Published figures: {CREDIT}."])
    return "\n".join(rendered(table, form, width) for table in (*titled, overview))


def headline(comparisons: Sequence[PaperComparison]) -> list[str]:
    """On how many problems AREA is within 10% of its published IGD, and where it is not."""
    chosen = [comparison for comparison in comparisons if comparison.preset in _IGD_TABLES]
    if not chosen:
        return []
    pairs = [pair for comparison in chosen for pair in comparison.area_pairs]
    medians = [pair for c in chosen for pair in compare(c.preset, c.summary.results, "median").area_pairs]
    counts, median_counts = agreement_counts(pairs), agreement_counts(medians)
    numbers = ", ".join(str(comparison.preset.number) for comparison in chosen)
    groups = {
        BETTER: "More than 10% better",
        WORSE: "More than 10% worse",
        NOT_COMPARABLE: "Not comparable",
        MISSING: "No finished run",
    }
    return [
        f"With T = 20, as printed, AREA's mean IGD is within 10% of the published mean on {counts[WITHIN]} of "
        f"{len(pairs) - counts[NOT_COMPARABLE]} comparable problems (Table{'s' if len(chosen) > 1 else ''} {numbers}), "
        f"better on {counts[BETTER]} and worse on {counts[WORSE]}. Its median is within 10% on "
        f"{median_counts[WITHIN]}, better on {median_counts[BETTER]} and worse on {median_counts[WORSE]}.",
        *(f"{words}: {_listed(pairs, agreement)}." for agreement, words in groups.items() if counts[agreement]),
    ]


def _listed(pairs: Sequence[Pair], agreement: str) -> str:
    has_ratio = agreement in (BETTER, WORSE)
    return ", ".join(
        pair.label + (f" ({pair.ratio:.2f}×)" if has_ratio else "") for pair in pairs if pair.agreement == agreement
    )


def _overview(comparisons: Sequence[PaperComparison]) -> PrintedTable:
    kinds = [WITHIN, BETTER, WORSE, NOT_COMPARABLE]
    if any(pair.agreement == MISSING for comparison in comparisons for pair in comparison.pairs):
        kinds.append(MISSING)
    rows = []
    for comparison in comparisons:
        counts = agreement_counts(comparison.pairs)
        figures = (comparison.summary.results.study.runs, *(counts[kind] for kind in kinds))
        rows.append([Cell(comparison.preset.title), *(Cell(str(figure)) for figure in figures)])
    return PrintedTable(
        title="Our means against the published ones, counted over all cells of each table",
        header=["Table", "Runs", *(kind.capitalize() for kind in kinds)],
        rows=rows,
    )


def _page(comparisons: Sequence[PaperComparison], command: str) -> str:
    blocks = [
        "# Reproducing the paper",
        f"Written by `{command}` with area-explorer {__version__}. Seeds count from 1.",
        *map(markdown_text, headline(comparisons)),
        as_markdown(_overview(comparisons)),
        f"{_READING} {_INFERRED}",
        _EVEN_STEPS,
        f"The published figures are from {CREDIT}.",
    ]
    for comparison in comparisons:
        blocks += [f"## {comparison.preset.title}", as_markdown(comparison_table(comparison))]
        blocks += map(markdown_text, comparison.summary.results.failure_reports())
    return "\n\n".join(block.rstrip() for block in blocks) + "\n"
