"""Answering a player's requests, through a component of its own: the player's data would be sent again whole."""

from collections.abc import Callable
from typing import Any

import numpy as np
import streamlit as st

from area.dashboard.player.assets import script
from area.dashboard.player.packing import pack
from area.dashboard.waiting import with_progress
from area.errors import AreaError
from area.runs.driver import Progress

Request = dict[str, Any]  # with an `id`, a `kind`, and a `label` for the progress bar
Answer = Callable[[Request, Progress], dict[str, Any]]

_KEY = "courier"
_PENDING = "courier.pending"


def serve_requests(answer: Answer) -> None:
    """Call once on a page. `answer` runs in a thread. Its `file`, if it gives one, is bytes to download."""
    with st.container(key="courier-desk"):
        _serve(answer)


@st.fragment
def _serve(answer: Answer) -> None:
    # The box comes before the progress bar, as a component that changed its place would be rebuilt.
    box = st.container(key="courier-box")
    reply: dict[str, Any] = {}
    # A request stays pending until it is answered, as a rerun may interrupt the work.
    if request := st.session_state.get(_PENDING):
        try:
            reply = with_progress(request["label"], lambda progress: answer(request, progress), key="progress-courier")
        except AreaError as error:
            reply = {"refusal": str(error)}
        if "file" in reply:
            reply["file"] = np.frombuffer(reply["file"], np.uint8)
        reply["id"] = request["id"]
    with box:
        courier = st.components.v2.component("area_courier", js=script("courier-component.js"), isolate_styles=False)
        courier(key=_KEY, data=pack(reply), on_request_change=_note_request)
    st.session_state[_PENDING] = None


def _note_request() -> None:
    st.session_state[_PENDING] = st.session_state[_KEY].get("request")
