"""The dialog in which designs are chosen from the final front, by ranges."""

import re
from dataclasses import replace
from html import escape
from pathlib import Path

import numpy as np
import streamlit as st

from area.arrays import Mask
from area.dashboard.explore.shown_run import ShownRun
from area.dashboard.notices import notice, small_print
from area.dashboard.widgets import controlled
from area.files.designs import Designs
from area.plots.designs import Axis, space_figure
from area.plots.ticks import distinct_labels, is_constant, round_stops, telling_digits
from area.problems.problem import Problem
from area.runs.result import infeasibility_note
from area.wording import counted

Ranges = dict[str, tuple[float | None, float | None]]

_RANGES = "chooser.ranges"
_EDITION = "chooser.edition"  # in the sliders' keys, so that new ranges get new sliders
_MOST_SLIDERS = 4  # for variables; of more, the user picks which to limit
_MOST_VARIABLES_SHOWN = 30
_EXCEL = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@st.dialog("Choose a design", width=1280)
def choose_designs(run: ShownRun) -> None:
    st.html(Path(__file__).with_name("chooser.css"))
    problem = run.plan.problem
    designs = replace(Designs.of(problem, run.result), stopped=run.stopped and f"Stopped {run.stopped}.")
    ranges = _ranges(run)
    if note := infeasibility_note(run.result):
        notice(note, "warning")
    if designs.stopped:
        notice(designs.stopped)
    left, right = st.columns([1, 3.2], gap="medium")
    with left, st.container(key="chooser-ranges", height=530, border=False, gap="xxsmall"):
        for name in problem.objective_names:
            _range_slider(designs, name, ranges)
        for name in _limited_variables(problem, ranges):
            _range_slider(designs, name, ranges)
    chosen = designs.within(ranges)
    with right, st.container(gap="xsmall"):
        variables = _shown_variables(problem, ranges)
        _figures(problem, designs, variables, chosen)
        _downloads(run, designs[chosen], len(designs))
        _table(designs, chosen, [*problem.objective_names, *variables])


def _ranges(run: ShownRun) -> Ranges:
    """They last for as long as the run is shown."""
    if _RANGES not in st.session_state or st.session_state[_RANGES][0] is not run.result:
        _clear_ranges(run)
    ranges: Ranges = st.session_state[_RANGES][1]
    return ranges


def _clear_ranges(run: ShownRun) -> None:
    st.session_state[_RANGES] = run.result, {}
    st.session_state[_EDITION] = st.session_state.get(_EDITION, 0) + 1


def _limited_variables(problem: Problem, ranges: Ranges) -> list[str]:
    names = problem.variable_names
    if len(names) <= _MOST_SLIDERS:
        return list(names)

    def limit(picked: list[str]) -> None:
        kept = {name: ranges[name] for name in problem.objective_names if name in ranges}
        kept |= {name: ranges.get(name, (None, None)) for name in picked}
        ranges.clear()
        ranges.update(kept)

    limited = [name for name in ranges if name in names]
    look = {"label": "Variables to limit", "options": names, "placeholder": "None", "select_all": False}
    controlled(st.multiselect, "chooser.variables", limited, limit, **look)
    return limited


def _shown_variables(problem: Problem, ranges: Ranges) -> list[str]:
    return [name for k, name in enumerate(problem.variable_names) if k < _MOST_VARIABLES_SHOWN or name in ranges]


def _range_slider(designs: Designs, name: str, ranges: Ranges) -> None:
    place, column = designs.names.index(name), designs.column(name)
    low, high = float(column.min()), float(column.max())
    # Not the slider's own label, which would be read as Markdown.
    st.html(f'<p class="area-range-name">{escape(name)}</p>')
    if is_constant(low, high):
        small_print(f"{low + 0:.6g} in every design")
        return
    stops = round_stops(low, high, designs.integers[place])
    labels = dict(zip(stops, distinct_labels(stops, 6), strict=True))
    least, most = ranges.get(name, (None, None))
    key = f"chooser.range.{st.session_state[_EDITION]}.{place}"
    st.select_slider(
        "Range of " + re.sub(r"[\W_]+", " ", name),
        value=(stops[0] if least is None else least, stops[-1] if most is None else most),
        key=key,
        on_change=lambda: ranges.update({name: st.session_state[key]}),
        label_visibility="collapsed",
        options=stops,
        format_func=labels.get,
    )


def _figures(problem: Problem, designs: Designs, variables: list[str], chosen: Mask) -> None:
    objective_axes = [
        Axis(name, values, values.min(), values.max(), maximise)
        for name, values, maximise in zip(problem.objective_names, designs.values.T, problem.maximise, strict=False)
    ]
    variable_axes = [
        Axis(name, designs.column(name), low, high)
        for name, low, high in zip(problem.variable_names, problem.lower, problem.upper, strict=True)
        if name in variables
    ]
    some = "" if len(variables) == problem.n_var else f" ({len(variables)} of {problem.n_var:,})"
    spaces = {"Objectives": objective_axes, f"Variables{some}, within their bounds": variable_axes}
    for place, (column, (title, axes)) in enumerate(zip(st.columns(2), spaces.items(), strict=True)):
        with column, st.container(gap=None):
            st.html(f'<p class="area-range-name">{title}</p>')
            figure = space_figure(axes, chosen, designs.feasible)
            st.plotly_chart(figure, height=280, key=f"chooser.space.{place}", config={"displayModeBar": False})


def _downloads(run: ShownRun, chosen: Designs, total: int) -> None:
    with st.container(key="chooser-downloads", horizontal=True, vertical_alignment="center", gap="xsmall"):
        advice = {total: " Narrow a range.", 0: " Widen a range."}.get(len(chosen), "")
        st.html(
            f'<p class="area-chosen" role="status">{len(chosen):,} of {counted(total, "design")} chosen.{advice}</p>'
        )
        st.button("Clear the ranges", on_click=_clear_ranges, args=(run,))
        formats = {"CSV": (chosen.csv_bytes, "csv", "text/csv"), "Excel": (chosen.excel_bytes, "xlsx", _EXCEL)}
        for label, (content, suffix, mime) in formats.items():
            st.download_button(
                label,
                content,
                f"{run.file_stem}-designs.{suffix}",
                mime,
                on_click="ignore",
                icon=":material/download:",
                type="primary",
                disabled=not len(chosen),
            )


def _table(designs: Designs, chosen: Mask, names: list[str]) -> None:
    order = np.flatnonzero(chosen)[np.argsort(designs.values[chosen, 0], kind="stable")]
    # Columns go by their places, as Streamlit gives some names a meaning.
    columns = {str(place): designs.column(name)[order] for place, name in enumerate(names)}
    looks = {
        str(place): st.column_config.NumberColumn(name, width=115, format=f"%.{telling_digits(designs.column(name))}g")
        for place, name in enumerate(names)
    }
    with st.container(key="chooser-table"):
        st.dataframe(columns, height=178, row_height=28, hide_index=True, column_config=looks)
