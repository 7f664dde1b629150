"""The two cards below the table: every run on one problem, and a choice of curves."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from area.dashboard.notices import small_print
from area.dashboard.shell import PAGES
from area.dashboard.study.building import compare_settings, explore_settings
from area.dashboard.study.link import StudySettings
from area.dashboard.widgets import controlled
from area.plots import study as figures
from area.plots.study_data import swept_setting
from area.studies.definition import Slot, Study
from area.studies.summary import Summary

_SLOT, _PLOT, _BOXES = "study.slot", "study.plot", "study.boxes"
_CONFIG = {
    "showSendToCloud": False,
    "displaylogo": False,
    "modeBarButtonsToRemove": ["select2d", "lasso2d", "zoomIn2d", "zoomOut2d", "autoScale2d", "pan2d", "zoom2d"],
}


def draw_charts(settings: StudySettings, summary: Summary) -> None:
    study = summary.results.study
    held = st.session_state.get(_SLOT, Slot(0, 0, 0))
    slot = Slot(*(place if place < size else 0 for place, size in zip(held, study.shape, strict=True)))
    left, right = st.columns(2, gap="xsmall")
    with left, st.container(key="study-box-card", gap=None):
        with _row():
            _pick(slot, "case", "Problem shown", [case.label for case in study.cases], 170)
            small_print("Each point is a run. Click one, then open it below.")
        boxes = figures.box_figure(summary.results, summary.indicator, slot.case, ringed=slot)
        _chart(boxes, _BOXES, on_select=_take_clicked_run, selection_mode="points")
        with _row():
            _run_links(settings, study, slot)
    with right, st.container(key="study-curve-card", gap=None):
        _curves(summary, slot.case)


def _run_links(settings: StudySettings, study: Study, slot: Slot) -> None:
    _pick(slot, "contender", "Algorithm of the run", [contender.label for contender in study.contenders], "stretch")
    _pick(slot, "run", "Seed of the run", [f"Seed {seed}" for seed in study.seeds], 105)
    queries = {
        "Explore": explore_settings(settings, study, slot).to_query(),
        "Compare": compare_settings(settings, study, slot).to_query(),
    }
    for page, query in queries.items():
        st.page_link(PAGES[page], label=f"Open in {page}", query_params=query)


def _curves(summary: Summary, case: int) -> None:
    results = summary.results
    for_case: dict[str, tuple[bool, Callable[..., go.Figure]]] = {
        "Sensitivity": (swept_setting(results) is not None, figures.sensitivity_figure),
        "Convergence": (results.study.curves, figures.convergence_figure),
        "Standard error": (results.study.runs > 1, figures.standard_error_figure),
    }
    plots = {name: partial(draw, results, summary.indicator, case) for name, (fits, draw) in for_case.items() if fits}
    if len(results.study.contenders) > 1:
        plots["Friedman ranks"] = partial(figures.friedman_figure, summary)
    if not plots:
        small_print("Add runs or algorithms, or switch convergence curves on, to see more plots here.")
        return
    chosen = st.session_state.get(_PLOT)
    chosen = chosen if chosen in plots else next(iter(plots))
    keep = partial(st.session_state.__setitem__, _PLOT)
    look = {"label": "Plot", "label_visibility": "collapsed", "options": list(plots), "required": True}
    controlled(st.segmented_control, "study.plots", chosen, keep, **look)
    _chart(plots[chosen](), "study.curve")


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


def _chart(figure: go.Figure, key: str, **events: Any) -> None:
    if not any(len(trace.y) for trace in figure.data):
        figure.update_xaxes(visible=False).update_yaxes(visible=False)
        figure.add_annotation(text="Too few scores to plot", showarrow=False, xref="paper", yref="paper")
    st.plotly_chart(figure, height="stretch", key=key, config=_CONFIG, **events)
