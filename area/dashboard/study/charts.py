"""The two cards below the table: every run on one problem, and a choice of curves."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from area.dashboard.notices import small_print
from area.dashboard.shell import PAGES
from area.dashboard.study import state
from area.dashboard.study.building import compare_settings, explore_settings
from area.dashboard.study.executions import Execution
from area.dashboard.study.link import StudySettings
from area.dashboard.study.reading import PLOT, TableOptions
from area.dashboard.study.results_dialog import offer_to_compare
from area.dashboard.study.table import Tabulation, file_stem
from area.dashboard.widgets import controlled
from area.player.assets import script
from area.plots import study as figures
from area.studies.definition import Slot, Study
from area.wording import hyphenated

_SLOT, _BOXES = "study.slot", "study.boxes"
_SVG_SCRIPT = Path(__file__).with_name("svg-button.js")
_SVG_BUTTON = '<button type="button" class="area-study-svg" title="Download this plot for print">SVG</button>'
_CURVES = {
    "sensitivity": figures.sensitivity_figure,
    "convergence": figures.convergence_figure,
    "standard-error": figures.standard_error_figure,
}
_CONFIG = {
    "showSendToCloud": False,
    "displaylogo": False,
    "modeBarButtonsToRemove": ["select2d", "lasso2d", "zoomIn2d", "zoomOut2d", "autoScale2d", "pan2d", "zoom2d"],
}

Refreshed = Callable[[Callable[[], None]], None]


def draw_charts(execution: Execution, tabulation: Tabulation, asked: TableOptions, refreshed: Refreshed) -> None:
    """`refreshed` draws what changes as runs arrive. The choices that the link keeps must stay outside it."""
    labels = list(execution.runner.study.problems)
    case = labels.index(asked.plot_problem) if asked.plot_problem in labels else 0
    indicator = tabulation.options.indicator
    left, right = st.columns(2, gap="xsmall")
    with left, st.container(key="study-box-card", gap=None):
        file_name = _file_name(execution, labels[case], indicator, "boxes")
        with _row():
            look = {"label": "Problem shown", "label_visibility": "collapsed", "options": labels, "width": 170}
            controlled(st.selectbox, "study.case", labels[case], partial(state.change_text, "plot_problem"), **look)
            small_print("Each point is a run. Click one, then open it below.")
            _svg_button("study-boxes-svg", file_name)
        refreshed(partial(_boxes, execution, indicator, case, file_name))
    with right, st.container(key="study-curve-card", gap=None):
        _curves(execution, tabulation, asked.plot, case, refreshed)


def _boxes(execution: Execution, indicator: str, case: int, file_name: str) -> None:
    study = execution.runner.study
    held = st.session_state.get(_SLOT, Slot(0, 0, 0))._replace(case=case)
    slot = Slot(*(place if place < size else 0 for place, size in zip(held, study.shape, strict=True)))
    slot = slot if slot.run < len(study.run_labels(*slot[:2])) else slot._replace(run=0)
    boxes = figures.box_figure(execution.runner.results(), indicator, case, ringed=slot)
    _chart(
        figures.with_premises(boxes, study.imported.premises),
        _BOXES,
        file_name,
        on_select=_take_clicked_run,
        selection_mode="points",
    )
    with _row():
        _run_links(execution.settings, study, slot)


def _run_links(settings: StudySettings, study: Study, slot: Slot) -> None:
    _pick(slot, "contender", "Algorithm of the run", study.algorithms, "stretch")
    if slot[:2] in study.plans:
        _pick(slot, "run", "Seed of the run", [f"Seed {seed}" for seed in study.seeds], 105)
        st.page_link(
            PAGES["Explore"], label="Open in Explore", query_params=explore_settings(settings, study, slot).to_query()
        )
    query = (
        offer_to_compare(settings, study, slot)
        if settings.files
        else compare_settings(settings, study, slot).to_query()
    )
    st.page_link(PAGES["Compare"], label="Open in Compare", query_params=query)


def _curves(execution: Execution, tabulation: Tabulation, asked: str, case: int, refreshed: Refreshed) -> None:
    study, indicator = execution.runner.study, tabulation.options.indicator
    fits = {
        "sensitivity": any(contender.level is not None for contender in study.contenders),
        "convergence": study.curves,
        "standard-error": study.shape[2] > 1,
        "friedman": len(study.algorithms) > 1,
    }
    plots = [plot for plot in PLOT.options if fits[plot]]
    if not plots:
        small_print("Add runs or algorithms, or switch convergence curves on, to see more plots here.")
        return
    plot = asked if asked in plots else plots[0]
    file_name = _file_name(execution, study.problems[case] if plot in _CURVES else "", indicator, plot)
    with _row():
        look = {"label": "Plot", "label_visibility": "collapsed", "options": plots, "format_func": PLOT.options.get}
        controlled(st.segmented_control, "study.plots", plot, partial(state.change_text, "plot"), required=True, **look)
        _svg_button("study-curve-svg", file_name)

    def draw() -> None:
        results = execution.runner.results()
        if plot in _CURVES:
            figure = _CURVES[plot](results, indicator, case)
        else:
            figure = figures.friedman_figure(tabulation.summary(results))
        _chart(figures.with_premises(figure, study.imported.premises), "study.curve", file_name)

    refreshed(draw)


def _row() -> Any:
    return st.container(horizontal=True, vertical_alignment="center", gap="xsmall")


def _pick(slot: Slot, part: str, label: str, options: Sequence[str], width: int | str) -> None:
    def choose(option: str) -> None:
        st.session_state[_SLOT] = slot._replace(**{part: options.index(option)})

    look = {"label": label, "label_visibility": "collapsed", "options": options, "width": width}
    controlled(st.selectbox, f"study.slot.{part}", options[getattr(slot, part)], choose, **look)


def _take_clicked_run() -> None:
    for point in st.session_state[_BOXES]["selection"]["points"]:
        match point.get("customdata"):
            # Streamlit hands the list back as it is, or as a dict by position.
            case [case, contender, run] | {"0": case, "1": contender, "2": run}:
                st.session_state[_SLOT] = Slot(int(case), int(contender), int(run))


def _file_name(execution: Execution, *parts: str) -> str:
    return hyphenated(" ".join([file_stem(execution), *parts]))


def _svg_button(key: str, file_name: str) -> None:
    button = st.components.v2.component("area_svg", html=_SVG_BUTTON, js=script(_SVG_SCRIPT), isolate_styles=False)
    button(key=key, data=file_name.encode(), width="content")


def _chart(figure: go.Figure, key: str, file_name: str, **events: Any) -> None:
    if not any(len(trace.y) for trace in figure.data):
        figure.update_xaxes(visible=False).update_yaxes(visible=False)
        figure.add_annotation(text="Too few scores to plot", showarrow=False, xref="paper", yref="paper")
    config = _CONFIG | {"toImageButtonOptions": {"filename": file_name}}
    st.plotly_chart(figure, height="stretch", key=key, config=config, **events)
