"""The Study page: a study's definition in the sidebar, and its table and plots as the runs arrive."""

from functools import partial
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from area.algorithms.registry import ALGORITHMS
from area.algorithms.spec import read_spec
from area.dashboard.dialogs import draw_open_dialog
from area.dashboard.notices import notice, small_print
from area.dashboard.study import state
from area.dashboard.study.charts import draw_charts
from area.dashboard.study.executions import Execution
from area.dashboard.study.link import StudySettings
from area.dashboard.study.reading import read_link
from area.dashboard.study.sidebar import draw_sidebar
from area.dashboard.study.status import draw_status, draw_unseen
from area.dashboard.study.table import Tabulation, draw_exports, draw_table, draw_toolbar, tabulation_for
from area.dashboard.timer import redraw_every
from area.errors import AreaError, quoted
from area.files.reading.advice import for_page
from area.work.cancelling import Cancelled

_REFRESH_SECONDS = 1.0
# Redrawing takes time from the runs, and more of it the larger the table.
_REFRESH_SECONDS_PER_CELL = 0.015
_MAX_REPORTS = 3


def show(title_row: DeltaGenerator) -> None:
    st.html(Path(__file__).with_name("study.css"))
    settings, options, complaints = read_link(state.LINK.arrive() or state.LINK.query)
    settings = state.with_files(settings)
    state.LINK.draw_with(settings.to_query() | options.to_query())
    with st.sidebar:
        draw_sidebar(settings)
    draw_open_dialog("study")

    # Messages have a container of their own, as charts that changed their place would be rebuilt.
    with st.container(key="study-messages", gap="xxsmall"):
        if complaints:
            notice(f"Some settings were left out. {' '.join(complaints)}", "warning")
        is_lacking = bool(settings.results) and settings.files is None
        if is_lacking:
            lack = f"A link or a reload keeps no files, so this lacks {quoted(settings.results)}."
            notice(f"{lack} Press Add results to add it again.", "warning")
        if is_lacking and not (settings.problems and settings.contenders):
            state.LINK.show(settings.to_query() | options.to_query())
            return
        try:
            state.put_on_show(settings)
        except AreaError as error:
            _refuse(settings, error)
        draw_unseen()
        execution = state.shown()
        if execution and (notes := [*execution.notes, *map(for_page, execution.runner.study.imported.notes)]):
            notice(_first_few(notes))
    state.LINK.show((execution.settings if execution else settings).to_query() | options.to_query())
    if execution:
        tabulation = tabulation_for(execution, options)
        with title_row:
            draw_exports(execution, tabulation)
        draw_toolbar(execution, tabulation)
        is_changing = execution.is_changing
        pause = _REFRESH_SECONDS + _REFRESH_SECONDS_PER_CELL * len(execution.runner.study.plans)
        refreshed = partial(redraw_every, pause if is_changing else None)
        with st.container(key="study-results", gap="xsmall"):
            refreshed(partial(_draw_results, execution, tabulation, is_changing))
            _offer_alike_breeding(execution)
            if execution.has_results:
                draw_charts(execution, tabulation, options, refreshed)


def _draw_results(execution: Execution, tabulation: Tabulation, was_changing: bool) -> None:
    job_state, status = execution.job.state, execution.runner.status()
    if was_changing and not execution.is_changing:
        st.rerun()  # only a run of the whole page stops the refreshing
    results = execution.runner.results()
    with st.container(gap="xsmall"):
        with st.container(gap="xxsmall"):
            draw_status(execution, job_state, status)
            if isinstance(ending := execution.job.failure, Cancelled) and ending.explanation:
                notice(ending.explanation, "error")
            if results.failures:
                notice(_first_few(results.failure_reports()), "warning")
        draw_table(results, tabulation.summary(results), tabulation.preset)


def _offer_alike_breeding(execution: Execution) -> None:
    """A table of the paper keeps its columns, and a sweep over the steps is there to make them differ."""
    settings = execution.settings
    if note := execution.runner.study.breeding_note:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="study-breeding"):
            small_print(note, width="content")
            if settings.table is None and not any("mutation" in sweep for sweep in settings.sweep):
                st.button("Make them alike", "study.alike", on_click=state.breed_alike, type="tertiary")


def _refuse(settings: StudySettings, error: AreaError) -> None:
    last = state.shown()
    still = " The last study is still shown." if last and last.settings != settings else ""
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        notice(f"{for_page(str(error)).rstrip('.')}.{still}", "error")
        if settings.table is None and any(choice.make_problem()._constrained for choice in settings.problems):
            _offer_able_algorithms(settings)


def _offer_able_algorithms(settings: StudySettings) -> None:
    kept = [text for text in settings.contenders if read_spec(text).algorithm._handles_constraints]
    if len(kept) < len(settings.contenders):
        able = [name for name, algorithm in ALGORITHMS.items() if algorithm._handles_constraints]
        contenders = tuple(dict.fromkeys([*kept, *able]))
        st.button("Use those", "study.able", on_click=state.change, kwargs={"contenders": contenders}, type="primary")


def _first_few(sentences: list[str]) -> str:
    more = len(sentences) - _MAX_REPORTS
    return " ".join(sentences[:_MAX_REPORTS]) + (f" (And {more:,} more.)" if more > 0 else "")
