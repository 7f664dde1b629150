"""Widgets derived from declared settings. Each shows a value, and reports a change as text for the link."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from area.algorithms.base import Algorithm
from area.algorithms.registry import is_built_in
from area.runs.setting_words import subscripted
from area.settings import Choice, Number, Setting

OnChange = Callable[[str], None]


def controlled(
    widget: Callable[..., Any], key: str, value: Any, on_change: Callable[[Any], None], /, **look: Any
) -> None:
    """Draw `widget` showing `value`. `on_change` gets the new value, before the page runs again."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    # Streamlit sends that value once. A widget that the browser builds again starts from its default, and would
    # report it as a change.
    look = _default(widget, value, look.get("options", ())) | look

    def report() -> None:
        # After a quick visit to another page, Streamlit may call back for a widget that nobody has touched.
        nonlocal value
        if st.session_state[key] != value:
            value = st.session_state[key]
            on_change(value)

    widget(key=key, on_change=report, **look)


def _default(widget: Callable[..., Any], value: Any, options: Sequence[Any]) -> dict[str, Any]:
    if widget == st.selectbox:
        return {"index": options.index(value) if value in options else 0}
    return {"default" if widget in (st.multiselect, st.segmented_control) else "value": value}


def label_of(setting: Setting) -> str:
    symbol = subscripted(setting.symbol)
    return f"**{symbol}** {setting.label}" if symbol else setting.label


def reset_label(algorithm: Algorithm) -> str:
    return "Reset to the defaults" if is_built_in(algorithm) else "Reset to its defaults"


def setting_slider(
    setting: Setting,
    key: str,
    value: float,
    usual: float,
    stops: Sequence[float],
    show: Callable[[Any], str],
    on_change: OnChange,
) -> None:
    """A slider over `stops`, and over `value` too if a link put it between them."""
    controlled(
        st.select_slider,
        key,
        value,
        lambda new: on_change(setting.format(new)),
        label=f"{label_of(setting)} :gray[· {setting.source} {show(usual)}]",
        options=sorted({*stops, value, usual}),
        format_func=show,
        help=setting.help,
    )


def _step(setting: Number) -> float:
    """The usual step, unless it is out of all proportion to the default, as in a user's `tolerance=1e-6`."""
    size = abs(setting.default or 1)
    return 0.05 if 0.05 <= size <= 10 else 10.0 ** math.floor(math.log10(size) - 1)


def setting_input(setting: Setting, key: str, value: Any, on_change: OnChange) -> None:
    """The plainest widget that fits `setting`."""
    look: dict[str, Any] = {"label": label_of(setting), "help": setting.help}
    if isinstance(setting, Choice):
        options = setting.options
        controlled(st.selectbox, key, value, on_change, options=list(options), format_func=options.get, **look)
    elif isinstance(setting, Number):
        number = int if setting.whole else float
        look |= {"min_value": number(setting.low), "max_value": number(setting.high)}
        look |= {} if setting.whole else {"step": _step(setting), "format": "%g"}
        look |= {"value": None, "placeholder": setting.unset} if setting.unset else {}  # so that it can be emptied
        controlled(
            st.number_input, key, value, lambda new: on_change("" if new is None else setting.format(new)), **look
        )
    else:
        controlled(st.text_input, key, "" if value is None else setting.format(value), on_change, **look)
