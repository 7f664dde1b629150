"""The one channel between a player and Python. It is a component of its own, as the player's data is sent whole.

The player sends one message at a time, and repeats it until it is answered. A message of the kind "news" asks how
things stand. Any other asks for something to be done, and gets a reply. Every answer carries the news.
"""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import streamlit as st

from area.dashboard.components.player import on_trigger
from area.dashboard.link import PageLink
from area.errors import AreaError
from area.player.assets import script
from area.player.packing import pack

Message = dict[str, Any]  # with an `id`, a `kind`, and the `serial` of the last answer that the player had
News = dict[str, Any]
Reply = dict[str, Any]

_SCRIPT = Path(__file__).with_suffix(".js")
_KEY, _STATE = "channel", "channel.state"


@dataclass
class _State:
    message: Message | None = None  # stays until it is answered, as a rerun may interrupt that
    reply: Reply | None = None
    serial: int = 0
    first_serial: int = 0  # since the page was drawn


def serve_channel(
    link: PageLink, news: Callable[[Message | None], News], reply: Callable[[Message], Reply] = lambda _: {}
) -> None:
    """Call once on a page. `news` gets the player's question, if there is one. `reply` may change the held settings."""
    state = st.session_state.setdefault(_STATE, _State())
    state.first_serial = state.serial + 1
    with st.container(key="channel-desk"):
        _serve(state, link, news, reply)


@st.fragment
def _serve(
    state: _State, link: PageLink, news: Callable[[Message | None], News], reply: Callable[[Message], Reply]
) -> None:
    # The box comes before any progress bar, as a component that changed its place would be rebuilt.
    box = st.container(key="channel-box")
    message = state.message
    is_old = message is not None and message["serial"] < state.first_serial
    # The widgets' values come along with a message. They are old too, if it left before the page was drawn.
    if link.is_ahead:
        if is_old:
            link.fall_back()
        st.rerun()
    if message is None or message["kind"] == "news":
        state.message = None
        answer = {"news": news(None if is_old else message), "reply": None}
    else:
        _reply_once(state, message, reply)
        if link.is_ahead:
            st.rerun()
        answer = {"news": news(None), "reply": state.reply}
    state.serial += 1  # a component hears only of data that differs
    with box:
        component = st.components.v2.component("area_channel", js=script(_SCRIPT), isolate_styles=False)
        note = on_trigger(_KEY, "message", _note_message)
        component(key=_KEY, data=pack(answer | {"serial": state.serial}), on_message_change=note)
    state.message = None


def file_reply(content: bytes) -> Reply:
    return {"file": np.frombuffer(content, np.uint8)}


def _reply_once(state: _State, message: Message, reply: Callable[[Message], Reply]) -> None:
    if state.reply is None or state.reply["id"] != message["id"]:
        try:
            state.reply = reply(message) | {"id": message["id"]}
        except AreaError as error:
            state.reply = {"refusal": str(error), "id": message["id"]}


def _note_message(message: Message) -> None:
    st.session_state[_STATE].message = message
