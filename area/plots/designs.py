"""A final front in objective or variable space, with the chosen designs set apart. The figures suit light and dark."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from area.arrays import Floats, Mask
from area.plots.labels import plotly_text
from area.plots.ticks import distinct_labels, is_constant

_CHOSEN, _LEFT_OUT = "#16968e", "rgba(140,148,162,0.4)"
_GRID, _CLEAR = "rgba(128,128,128,0.22)", "rgba(0,0,0,0)"
# Above so many parallel axes, their ends have no room for numbers.
_MOST_NUMBERED_AXES = 7
_MOST_TITLE_CHARACTERS = 60  # for all of a figure's parallel axes together


class Axis(NamedTuple):
    name: str
    values: Floats
    low: float
    high: float
    maximise: bool = False


def space_figure(
    axes: Sequence[Axis], chosen: Mask, feasible: bool, most_numbered: int = _MOST_NUMBERED_AXES
) -> go.Figure:
    """A scatter of two axes, or parallel coordinates of more. Its traces are those left out, then those chosen."""
    figure = go.Figure(
        layout={
            "template": "none",
            "showlegend": False,
            "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
            "paper_bgcolor": _CLEAR,
            "plot_bgcolor": _CLEAR,
            "dragmode": False,
        }
    )
    groups = [(~chosen, _LEFT_OUT), (chosen, _CHOSEN)]
    if len(axes) == 2:
        _scatter(figure, axes, groups, feasible)
    else:
        _parallel(figure, axes, groups, feasible, numbered=len(axes) <= most_numbered)
    common = {"gridcolor": _GRID, "showgrid": True, "zeroline": False, "automargin": True, "fixedrange": True}
    return figure.update_xaxes(common).update_yaxes(common)


def _scatter(figure: go.Figure, axes: Sequence[Axis], groups: list[tuple[Mask, str]], feasible: bool) -> None:
    across, up = map(_with_extent, axes)
    for rows, colour in groups:
        figure.add_scatter(
            x=across.values[rows].tolist(),
            y=up.values[rows].tolist(),
            mode="markers",
            marker={"color": colour, "size": 7, "symbol": "circle" if feasible else "x-thin-open"},
            hovertemplate="%{x:.6~g}, %{y:.6~g}<extra></extra>",
        )
    figure.update_layout(xaxis=_numbered(across), yaxis=_numbered(up))


def _numbered(axis: Axis) -> dict[str, Any]:
    room = 0.05 * (axis.high - axis.low)
    return {
        "title": {"text": axis_title(axis, 40), "standoff": 6},
        "range": [axis.low - room, axis.high + room],
        "exponentformat": "e",
    }


def _parallel(
    figure: go.Figure, axes: Sequence[Axis], groups: list[tuple[Mask, str]], feasible: bool, numbered: bool
) -> None:
    # A last column of NaN ends each design's line, so that one trace holds them all.
    shares = [(axis.values - axis.low) / (axis.high - axis.low) for axis in map(_with_extent, axes)]
    paths = np.column_stack([*shares, np.full(len(shares[0]), np.nan)])
    for rows, colour in groups:
        figure.add_scatter(
            x=np.tile(np.arange(len(axes) + 1), int(rows.sum())),
            y=paths[rows].ravel(),
            mode="lines" if len(axes) > 1 else "markers",
            line={"color": colour, "width": 1, "dash": "solid" if feasible else "dash"},
            opacity=0.75,
            hoverinfo="skip",
        )
    for place, axis in enumerate(axes if numbered else []):
        constant = is_constant(axis.low, axis.high)
        ends = 2 * distinct_labels([axis.low]) if constant else distinct_labels([axis.low, axis.high])
        for height, label in enumerate(ends):
            figure.add_annotation(x=place, y=height, text=label, showarrow=False, yshift=20 * height - 10)
    titles = [axis_title(axis, max(_MOST_TITLE_CHARACTERS // len(axes), 8)) for axis in axes]
    figure.update_xaxes(tickvals=list(range(len(axes))), ticktext=titles, range=[-0.4, len(axes) - 0.6])
    figure.update_yaxes(range=[-0.1, 1.1], tickvals=[] if numbered else [0, 1], ticktext=["low", "high"])


def _with_extent(axis: Axis) -> Axis:
    if not is_constant(axis.low, axis.high):
        return axis
    room = 0.1 * abs(axis.low) or 1.0
    return axis._replace(low=axis.low - room, high=axis.high + room)


def axis_title(axis: Axis, most: int) -> str:
    name = axis.name if len(axis.name) <= most else f"{axis.name[: most - 1]}…"
    return plotly_text(name) + (" (max)" if axis.maximise else "")
