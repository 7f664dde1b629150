"""A study's table on the page: the choices above it, the table itself, and its downloads."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape

import streamlit as st

from area.dashboard.study import state
from area.dashboard.study.executions import Execution
from area.dashboard.study.reading import TableOptions
from area.dashboard.widgets import controlled
from area.files.reading.advice import for_page
from area.files.writing import csv_bytes
from area.plots.study import colour_of
from area.short_names import short_names
from area.studies.markup import Cell, PrintedTable, rendered
from area.studies.paper.comparison import PaperComparison, agreement_counts, compare, comparison_csv, comparison_table
from area.studies.paper.presets import PRESETS, Preset
from area.studies.results import Results
from area.studies.summary import BETTER, STATISTIC, WORSE, Summary, summarise
from area.studies.tables import FORMAT, SKEWED, export, runs_csv, summary_table

_HEADING_LETTERS = 26
_ONE_BY_ONE = "Compare may be more cautious, as it corrects for all its pairs and indicators at once."
_FILES = {"csv": (".csv", "text/csv"), "markdown": (".md", "text/markdown"), "latex": (".tex", "application/x-tex")}
_TONES = {BETTER: "better", WORSE: "worse", "better": "better", "worse": "worse", SKEWED: "skewed"}


@dataclass(frozen=True)
class Tabulation:
    """Options that fit the study. With a `preset`, the published figures are shown too, and the options are its own."""

    options: TableOptions
    preset: Preset | None = None

    def summary(self, results: Results) -> Summary:
        options = self.options
        return summarise(results, options.indicator, options.statistic, options.baseline, options.holm)

    def export(self, results: Results, form: str) -> str:
        if self.preset is None:
            return export([self.summary(results)], form)
        comparison = compare(self.preset, results)
        return comparison_csv([comparison]) if form == "csv" else rendered(comparison_table(comparison), form)


def tabulation_for(execution: Execution, asked: TableOptions) -> Tabulation:
    study, preset = execution.runner.study, PRESETS.get(execution.settings.table or 0)
    if preset is not None and asked.published:
        return Tabulation(TableOptions(preset.indicator, "mean", preset.baseline), preset)
    labels = list(study.algorithms)
    indicator = asked.indicator if asked.indicator in study.indicators else study.indicators[0]
    baseline = asked.baseline if asked.baseline in labels else preset.baseline if preset else labels[0]
    return Tabulation(TableOptions(indicator, asked.statistic, baseline, asked.holm))


def draw_toolbar(execution: Execution, tabulation: Tabulation) -> None:
    study, options, is_fixed = execution.runner.study, tabulation.options, tabulation.preset is not None

    def choice(widget: Callable[..., object], name: str, choices: Sequence[str], **look: object) -> None:
        look |= {"label": name.capitalize(), "label_visibility": "collapsed", "options": choices, "disabled": is_fixed}
        controlled(widget, f"study.{name}", getattr(options, name), partial(state.change_text, name), **look)

    with st.container(key="study-toolbar", horizontal=True, vertical_alignment="center", gap="small"):
        choice(st.segmented_control, "indicator", study.indicators, required=True)
        choice(st.segmented_control, "statistic", list(STATISTIC.options), required=True, format_func=str.capitalize)
        if len(study.algorithms) > 1:
            labels = list(study.algorithms)
            texts = {label: f"Test against {short}" for label, short in zip(labels, _headings(labels), strict=True)}
            choice(st.selectbox, "baseline", labels, format_func=texts.get, width=230)
            controlled(
                st.toggle,
                "study.holm",
                options.holm,
                lambda holm: state.change_text("holm", "on" if holm else ""),
                label="Holm's correction",
                help="Among many tests, some pass by chance. This keeps the chance of any false + or − below 5%.",
                disabled=is_fixed,
            )
        if execution.settings.table is not None:
            controlled(
                st.toggle,
                "study.published",
                is_fixed,
                lambda published: state.change_text("published", "" if published else "off"),
                label="Published figures",
                help="The paper gives means, so the other choices need this off.",
            )


def draw_table(results: Results, summary: Summary, preset: Preset | None) -> None:
    comparison = None if preset is None else compare(preset, results)
    table = summary_table(summary) if comparison is None else comparison_table(comparison)
    aside = "" if comparison is None else _agreement(comparison)
    caveats = results.caveats
    rest = [note for note in table.notes if note not in caveats]
    rest += [_ONE_BY_ONE] if len(results.study.algorithms) > 1 and comparison is None else []
    notes = "".join(f'<p class="area-study-caveat">{escape(for_page(line))}</p>' for line in caveats)
    notes += f'<p class="area-small-print">{escape(" ".join(rest))}</p>'
    st.html(
        f'<section class="area-study-card"><header><h2>{escape(table.title)}</h2><span>{escape(aside)}</span></header>'
        f"{table_html(table, len(results.study.algorithms))}{notes}</section>"
    )


def _headings(names: Sequence[str]) -> list[str]:
    """Words wrap, so only a long one needs shortening."""
    is_wide = any(len(word) > _HEADING_LETTERS for name in names for word in name.split())
    return short_names(names, _HEADING_LETTERS) if is_wide else list(names)


def table_html(table: PrintedTable, contenders: int) -> str:
    """The last `contenders` columns hold figures, and are headed in the colours of the plots."""
    labels = len(table.header) - contenders
    names = table.header[labels:]
    heads = [f'<th scope="col">{escape(text)}</th>' for text in table.header[:labels]] + [
        f'<th scope="col" title="{escape(name)}"><i style="background: {colour_of(column)}"></i>{escape(short)}</th>'
        for column, (name, short) in enumerate(zip(names, _headings(names), strict=True))
    ]

    def lines(rows: Sequence[Sequence[Cell]]) -> str:
        return "".join(
            f'<tr class="{"first" if row[0].text else "further"}">'
            + "".join(f'<th scope="row">{escape(cell.text)}</th>' for cell in row[:labels])
            + "".join(map(_cell_html, row[labels:]))
            + "</tr>"
            for row in rows
        )

    return (
        f'<div class="area-study-table" tabindex="0" style="--columns: {contenders + 0.6 * labels:g}">'
        f"<table><thead><tr>{''.join(heads)}</tr></thead>"
        f"<tbody>{lines(table.rows)}</tbody><tfoot>{lines(table.footer)}</tfoot></table></div>"
    )


def _cell_html(cell: Cell) -> str:
    centre, _, spread = cell.text.partition(" ")
    marks = "".join(f' <b class="{_TONES.get(mark, "plain")}">{escape(mark)}</b>' for mark in cell.suffix.split())
    kind = "best" if cell.bold else "empty" if centre == "n/a" else "usual"
    rest = f"<span><small>{escape(spread)}</small>{marks}</span>" if spread else marks
    return f'<td class="{kind}">{escape(centre)} {rest}</td>'


def _agreement(comparison: PaperComparison) -> str:
    counts = agreement_counts(pair for pair in comparison.area_pairs if pair.ours.runs)
    parts = ", ".join(f"{count} {verdict}" for verdict, count in counts.most_common())
    return parts and f"{comparison.preset.baseline} against the paper: {parts}"


def file_stem(execution: Execution) -> str:
    table = execution.settings.table
    return ("study" if table is None else f"table-{table}") + (
        "" if execution.job.state == "finished" else "-unfinished"
    )


def draw_exports(execution: Execution, tabulation: Tabulation) -> None:
    """Each file is written when it is asked for, with the runs finished by then."""
    stem = file_stem(execution)

    def offer(label: str, write: Callable[[Results], str], name: str, mime: str) -> None:
        encode = csv_bytes if mime == "text/csv" else str.encode
        st.download_button(
            label, lambda: encode(write(execution.runner.results())), name, mime, on_click="ignore", width="stretch"
        )

    with (
        st.container(key="run-actions", horizontal=True, horizontal_alignment="right"),
        st.popover("Export", icon=":material/download:", type="tertiary", disabled=not execution.has_results),
    ):
        for form, (suffix, mime) in _FILES.items():
            name = f"{stem}-{tabulation.options.indicator.replace(' ', '-')}{suffix}"
            offer(f"Table as {FORMAT.options[form]}", partial(tabulation.export, form=form), name, mime)
        offer("Every run as CSV", runs_csv, f"{stem}-runs.csv", "text/csv")
