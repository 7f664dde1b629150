"""A study's figures. They set no background or text colour, so they suit light and dark pages."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from area.arrays import Floats
from area.plots import study_data
from area.plots.labels import plotly_text
from area.plots.study_data import ContenderSeries
from area.scoring.caveats import condition
from area.scoring.measures import indicator_of
from area.short_names import short_names
from area.studies.definition import Slot
from area.studies.results import Results
from area.studies.summary import Summary
from area.wording import counted, joined_words

# The first six are the hues of a comparison's contenders, in tones that suit a light page and a dark one.
COLOURS = ("#12a37f", "#4a86e8", "#b565c9", "#7d8797", "#1cb5d6", "#9a9a32", "#e08a1e", "#d9577e")
_DASHES = ("solid", "dash", "dot", "dashdot")
_TICK_LETTERS = 22
_TITLE_LETTERS = 52
_MOST_NAMED = 3
_GRID = "rgba(128,128,128,0.22)"
_CLEAR = "rgba(0,0,0,0)"


def box_figure(results: Results, indicator: str, case: int, ringed: Slot | None = None) -> go.Figure:
    """Every run is a point, whose `customdata` is its slot: [case, contender, run]."""
    study, boxes = results.study, study_data.boxes(results, indicator, case)
    labels = [plotly_text(label) for label in study.algorithms]
    x_title = _with_remarks("", *_not_drawn(results, indicator, case))
    figure = _figure(x_title, _axis_title(indicator), [box.scores for box in boxes])
    figure.update_layout(meta={"paperTitle": _problem(results, case)})  # on the page, a menu above it names the problem
    for box in boxes:
        common = {"name": labels[box.contender], "y": box.scores.tolist(), "showlegend": False}
        figure.add_box(
            x0=box.contender,
            width=0.55,
            boxpoints=False,
            line={"color": colour_of(box.contender), "width": 1.5},
            fillcolor=_faint(box.contender),
            hoverinfo="skip",
            **common,
        )
        # Steps of the golden ratio spread the points evenly, and leave each in place as others arrive.
        offsets = 0.4 * ((box.runs * 0.618034 + 0.5) % 1 - 0.5)
        figure.add_scatter(
            x=(box.contender + offsets).tolist(),
            mode="markers",
            marker={"color": colour_of(box.contender), "size": 8, "opacity": 0.8},
            unselected={"marker": {"opacity": 0.8}},
            customdata=[[case, box.contender, run] for run in box.runs.tolist()],
            text=[
                f"{labels[box.contender]}, {study.run_name(Slot(case, box.contender, run)).lower()}"
                for run in box.runs.tolist()
            ],
            hovertemplate="%{text}: %{y:.5g}<extra></extra>",
            **common,
        )
        if ringed is not None and ringed[:2] == (case, box.contender):
            chosen = box.runs == ringed.run
            figure.add_scatter(
                x=(box.contender + offsets[chosen]).tolist(),
                y=box.scores[chosen].tolist(),
                mode="markers",
                marker={"symbol": "circle-open", "color": colour_of(box.contender), "size": 17, "line": {"width": 2}},
                unselected={"marker": {"opacity": 1}},
                hoverinfo="skip",
                showlegend=False,
                meta="screen only",
            )
    ticks, names = list(range(len(labels))), _short_labels(results)
    # Slanted the usual way, the last label would run past the edge. The margin makes room for the first.
    figure.update_xaxes(autotickangles=[0, -30, -90], ticklabeloverflow="allow")
    return figure.update_xaxes(tickvals=ticks, ticktext=names, range=[-0.6, len(labels) - 0.4], showgrid=False)


def sensitivity_figure(results: Results, indicator: str, case: int) -> go.Figure:
    series = study_data.sensitivity(results, indicator, case)
    setting = plotly_text(study_data.swept_setting(results) or "")
    figure = _lines(
        series, f"{setting}, on {_problem(results, case)}", _axis_title(indicator, "Median "), "lines+markers"
    )
    values = list(dict.fromkeys(x for line in series for x in line.x))
    if any(isinstance(value, str) for value in values):
        return figure.update_xaxes(type="category")
    return figure.update_xaxes(tickvals=values if len(values) <= 12 else None)


def convergence_figure(results: Results, indicator: str, case: int) -> go.Figure:
    """Fig. 24, with the median for the mean, and a band between the quartiles."""
    series = study_data.convergence(results, indicator, case)
    figure = _lines(series, f"Evaluations, on {_problem(results, case)}", _axis_title(indicator, "Median "), "lines")
    return figure.update_xaxes(tickformat="~s")


def standard_error_figure(results: Results, indicator: str, case: int) -> go.Figure:
    """Fig. 9."""
    series = study_data.standard_error(results, indicator, case)
    x_title = _with_remarks(f"Runs, on {_problem(results, case)}", *_not_drawn(results, indicator, case))
    figure = _lines(series, x_title, f"Standard error of the mean {indicator}", "lines+markers")
    return figure.update_xaxes(dtick=1 if results.study.shape[2] <= 12 else None).update_traces(marker_size=4)


def friedman_figure(summary: Summary) -> go.Figure:
    """Mean ranks over the problems, the best on top."""
    names = _short_labels(summary.results)
    figure = _figure(f"Mean rank by {summary.indicator} (1 is best)", "", [])
    if summary.friedman is None:
        return figure
    order = np.argsort(summary.friedman.ranks, kind="stable").tolist()
    figure.add_bar(
        x=summary.friedman.ranks[order].tolist(),
        y=[names[column] for column in order],
        orientation="h",
        width=0.6,
        marker_color=[colour_of(column) for column in order],
        texttemplate="%{x:.2f}",
        textposition="outside",
        cliponaxis=False,
        hovertext=[plotly_text(summary.results.study.algorithms[column]) for column in order],
        hoverinfo="text",
        showlegend=False,
    )
    figure.update_xaxes(range=[0, len(names) + 0.4], dtick=1 if len(names) <= 12 else None)
    return figure.update_yaxes(type="category", autorange="reversed", showgrid=False, ticklabelstandoff=6)


def _lines(series: list[ContenderSeries], x_title: str, y_title: str, mode: str) -> go.Figure:
    extents = [values for line in series for values in (line.y, line.low, line.high) if values is not None]
    figure = _figure(x_title, y_title, extents)
    for line, name in zip(series, short_names([line.label for line in series]), strict=True):
        x = [plotly_text(value) if isinstance(value, str) else value for value in line.x]
        common: dict[str, Any] = {"name": plotly_text(name), "legendgroup": str(line.colour)}
        if line.low is not None and line.high is not None:
            finite = np.flatnonzero(np.isfinite(line.high))
            figure.add_scatter(
                x=[x[index] for index in (*finite, *finite[::-1])],
                y=[*line.high[finite].tolist(), *line.low[finite[::-1]].tolist()],
                mode="none",
                fill="toself",
                fillcolor=_faint(line.colour),
                hoverinfo="skip",
                showlegend=False,
                zorder=-1,
                **common,
            )
        figure.add_scatter(
            x=x,
            y=[value if np.isfinite(value) else None for value in line.y.tolist()],
            mode=mode,
            line={"color": colour_of(line.colour), "width": 2.2, "dash": _DASHES[line.colour // len(COLOURS) % 4]},
            meta=[plotly_text(line.label)],
            hovertemplate="%{x}: %{y:.5g}<extra>%{meta[0]}</extra>",
            showlegend=True,
            **common,
        )
    return figure


def _figure(x_title: str, y_title: str, values: list[Floats]) -> go.Figure:
    ticks = study_data.log_ticks(values)
    axis = {"gridcolor": _GRID, "zeroline": False, "automargin": True, "minexponent": 6}
    scale = {"type": "log", "tickvals": ticks, "ticktext": [f"{tick:g}" for tick in ticks]} if ticks else {}
    return go.Figure(
        layout={
            "template": "none",
            "paper_bgcolor": _CLEAR,
            "plot_bgcolor": _CLEAR,
            "margin": {"l": 10, "r": 10, "t": 30, "b": 10},
            "modebar": {"bgcolor": _CLEAR, "color": "rgba(128,128,128,0.6)", "activecolor": "rgb(128,128,128)"},
            "hovermode": "closest",
            "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
            "xaxis": {**axis, "title": {"text": x_title, "standoff": 10}},
            "yaxis": {**axis, **scale, "title": {"text": y_title, "standoff": 18}, "exponentformat": "e"},
        }
    )


def _short_labels(results: Results) -> list[str]:
    return list(map(plotly_text, short_names(results.study.algorithms, _TICK_LETTERS)))


def _problem(results: Results, case: int) -> str:
    return plotly_text(short_names(results.study.problems)[case])


def _not_drawn(results: Results, indicator: str, case: int) -> list[str]:
    """Without a word, a contender whose other runs failed would look as good as those that did not."""
    names = short_names(results.study.algorithms, _TICK_LETTERS)
    counts = np.isinf(results.scores(indicator)[case]).sum(axis=1).tolist()
    failed = [f"{counted(count, 'run')} of {name}" for name, count in zip(names, counts, strict=True) if count]
    if len(failed) > _MOST_NAMED:
        failed = [f"{counted(sum(counts), 'run')} of {len(failed)} algorithms"]
    return [f"∞ and not drawn: {joined_words(failed)}."] if failed else []


def with_premises(figure: go.Figure, premises: Sequence[str]) -> go.Figure:
    """A plot is saved without the table that begins with them."""
    if not premises:
        return figure
    return figure.update_xaxes(title_text=_with_remarks(figure.layout.xaxis.title.text, f"{condition(premises)}."))


def _with_remarks(title: str, *remarks: str) -> str:
    """Plain remarks go under an axis's title, where the margin grows with them and no legend is in the way."""
    lines = (line for remark in remarks for line in textwrap.wrap(remark, _TITLE_LETTERS, break_long_words=False))
    return "<br>".join(
        filter(None, [title, *(f'<span style="font-size: 12px">{plotly_text(line)}</span>' for line in lines)])
    )


def _axis_title(indicator: str, prefix: str = "") -> str:
    return f"{prefix}{indicator} ({'higher' if indicator_of(indicator).higher_is_better else 'lower'} is better)"


def colour_of(position: int) -> str:
    return COLOURS[position % len(COLOURS)]


def _faint(position: int) -> str:
    red, green, blue = bytes.fromhex(colour_of(position)[1:])
    return f"rgba({red},{green},{blue},0.18)"
