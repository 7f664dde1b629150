"""Messages that may quote users' text. They are HTML, as Markdown cannot be escaped completely."""

from html import escape
from typing import Literal

import streamlit as st


def notice(text: str, kind: Literal["error", "warning", "info"] = "info") -> None:
    role = "status" if kind == "info" else "alert"
    st.html(f'<div class="area-notice area-notice-{kind}" role="{role}">{escape(text)}</div>')


def small_print(text: str, width: Literal["stretch", "content"] = "stretch") -> None:
    st.html(f'<p class="area-small-print">{escape(text)}</p>', width=width)
