"""Messages that may quote users' text. They are HTML, as Markdown cannot be escaped completely."""

import re
from collections.abc import Iterable
from html import escape
from typing import Literal

import streamlit as st

from area.dashboard.share.mode import is_shared
from area.dashboard.share.wording import without_server_paths

# As in Markdown, a command that holds backticks stands between more of them.
_COMMAND = re.compile(r"(?<!`)(`+) ?(area .*?) ?(?<!`)\1(?!`)", re.DOTALL)


def as_html(text: str) -> str:
    """A command between backticks is set as code."""
    return _COMMAND.sub(r"<code>\2</code>", escape(without_server_paths(text) if is_shared() else text))


def notice(text: str, kind: Literal["error", "warning", "info"] = "info") -> None:
    role = "status" if kind == "info" else "alert"
    st.html(f'<div class="area-notice area-notice-{kind}" role="{role}">{as_html(text)}</div>')


def small_print(text: str, width: Literal["stretch", "content"] = "stretch") -> None:
    st.html(f'<p class="area-small-print">{as_html(text)}</p>', width=width)


def fact_list(facts: Iterable[tuple[str, str]]) -> None:
    rows = "".join(f"<dt>{escape(label)}</dt><dd>{escape(text)}</dd>" for label, text in facts)
    st.html(f'<dl class="area-facts">{rows}</dl>')
