"""A preview of a file, with the choice of its objectives, their directions, and the columns that split it."""

from dataclasses import replace
from html import escape

import streamlit as st

from area import limits
from area.dashboard.notices import small_print
from area.files.reading import Selection, Table
from area.wording import counted

_PREVIEW_ROWS = 4
_PREVIEW_COLUMNS = 60
_PREVIEW_CHARACTERS = 12


def pick_columns(key: str, table: Table, start: Selection) -> Selection:
    """The selection on screen. It keeps the notes on what was guessed for as long as the guess stands."""
    preview = st.container()
    left, right = st.columns([3, 2])
    objectives = left.multiselect(
        "Objectives, in order",
        list(dict.fromkeys([*table.numeric_names, *start.objectives])),
        start.objectives,
        key=f"{key}.objectives",
        max_selections=limits.MAX_OBJECTIVES,
        placeholder="Which columns hold the objectives?",
    )
    sets = right.multiselect(
        "Columns that tell algorithms or runs apart", table.names, start.sets, key=f"{key}.sets", placeholder="None"
    )
    maximised = []
    with st.container(horizontal=True, gap="medium", key=f"directions-{key}"):
        for name in objectives:
            with st.container(width="content", horizontal=True, vertical_alignment="center", gap="xsmall"):
                # A label would be read as Markdown.
                small_print(name, width="content")
                if _is_maximised(f"{key}.direction{table.names.index(name)}", name in start.maximised):
                    maximised.append(name)
    chosen = Selection(tuple(objectives), tuple(maximised), tuple(sets))
    preview.html(preview_html(table, chosen))
    unchanged = (chosen.objectives, chosen.maximise) == (start.objectives, start.maximise)
    return replace(chosen, notes=start.notes) if unchanged else chosen


def _is_maximised(key: str, at_first: bool) -> bool:
    options = ["Minimise", "Maximise"]
    direction = st.segmented_control(
        "Direction", options, default=options[at_first], key=key, required=True, label_visibility="collapsed"
    )
    return direction == "Maximise"


def preview_html(table: Table, selection: Selection) -> str:
    """The first rows. Of a very wide table, the first columns and the chosen ones."""
    chosen = {*selection.objectives, *selection.sets}
    columns = {
        name: cells
        for k, (name, cells) in enumerate(table.preview(_PREVIEW_ROWS).items())
        if k < _PREVIEW_COLUMNS or name in chosen
    }

    def row(tag: str, texts: list[str]) -> str:
        marks = [' class="area-chosen"' * (name in selection.objectives) for name in columns]
        cells = (f"<{tag}{mark}>{escape(text)}</{tag}>" for mark, text in zip(marks, texts, strict=True))
        return f"<tr>{''.join(cells)}</tr>"

    heads = [name + " ↑" * (name in selection.maximised) for name in columns]
    body = "".join(row("td", list(map(_shortened, cells))) for cells in zip(*columns.values(), strict=True))
    size = f"{escape(table.name)}: {counted(len(table), 'row')}, {counted(len(table.names), 'column')}"
    return (
        f'<p class="area-small-print">{size}</p><div class="area-preview"><table>{row("th", heads)}{body}</table></div>'
    )


def _shortened(cell: str) -> str:
    try:
        return cell if len(cell) <= _PREVIEW_CHARACTERS else f"{float(cell):.7g}"
    except ValueError:
        return cell[: 3 * _PREVIEW_CHARACTERS]
