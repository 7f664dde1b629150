"""The sidebar's controls for a drawn front."""

import json
from collections.abc import Callable
from pathlib import Path

import streamlit as st

from area.dashboard.components.player import on_trigger
from area.dashboard.problem_choice import Drawn
from area.dashboard.widgets import controlled
from area.player.assets import script, style_sheet
from area.player.playback import drawing_data
from area.problems.drawn.shape import CURVATURE, named_shapes

OnDrawn = Callable[[Drawn], None]

_PAD = Path(__file__).parent / "components" / "pad.js"
_OWN_SHAPE = "yours"
_BENDS = (0.5, 0.6, 0.7, 0.85, 1.0, 1.25, 1.5, 2.0, 3.0, 4.0)


def shape_picker(key: str, drawn: Drawn, on_change: OnDrawn) -> None:
    """A drawing of one's own stays in the list when a ready one is chosen."""
    shape, kept = drawn.shape, _own_key(key, drawn.shape.n_obj)
    if shape.known_as is None:
        st.session_state[kept] = shape.bits
    shapes = named_shapes(shape.n_obj) | ({_OWN_SHAPE: st.session_state[kept]} if kept in st.session_state else {})
    controlled(
        st.selectbox,
        f"{key}.shape",
        shape.known_as or _OWN_SHAPE,
        lambda name: on_change(drawn.changed(bits=shapes[name])),
        label="Shape",
        options=list(shapes),
        format_func=str.capitalize,
    )


def resized(key: str, drawn: Drawn, n_obj: int) -> Drawn:
    """With the user's own drawing in so many objectives, if there is one."""
    other, bits = drawn.resized(n_obj), st.session_state.get(_own_key(key, n_obj))
    return other.changed(bits=bits) if bits else other


def _own_key(key: str, n_obj: int) -> str:
    return f"{key}.drawing.{n_obj}"


def bend_controls(key: str, drawn: Drawn, on_change: OnDrawn, has_pad: bool) -> None:
    shape = drawn.shape

    def switch(name: str, label: str, hint: str | None = None) -> None:
        def flip(is_on: bool) -> None:
            on_change(drawn.changed(**{name: is_on}))

        controlled(st.toggle, f"{key}.{name}", getattr(shape, name), flip, label=label, help=hint)

    if has_pad:
        pad = st.components.v2.component("area_pad", js=script(_PAD), css=style_sheet(), isolate_styles=False)
        redraw = on_trigger(f"{key}-pad", "cells", lambda cells: on_change(drawn.redrawn(str(cells))))
        pad(key=f"{key}-pad", data=json.dumps(drawing_data(shape)).encode(), on_cells_change=redraw)
    controlled(
        st.select_slider,
        f"{key}.curvature",
        shape.curvature,
        lambda curvature: on_change(drawn.changed(curvature=curvature)),
        label=f"{CURVATURE.label} :gray[· {_bend_word(shape.curvature, shape.inverted)}]",
        options=sorted({*_BENDS, shape.curvature}),
        format_func="{:g}".format,
        help=CURVATURE.help,
    )
    with st.container(horizontal=True, gap="small"):
        switch("inverted", "Inverted")
        switch("scaled", "Scaled", "The objectives are multiplied by 1, 2 and 4, as in SDTLZ2.")


def _bend_word(curvature: float, inverted: bool) -> str:
    if curvature == 1:
        return "flat"
    return "convex" if (curvature < 1) != inverted else "concave"
