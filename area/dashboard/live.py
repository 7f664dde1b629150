"""Work that its tab may watch: the player gets a first picture, and then asks for the parts that it lacks."""

from abc import ABC, abstractmethod
from secrets import token_hex
from threading import Lock
from typing import Any, Generic, Protocol

import streamlit as st

from area.dashboard.components.channel import Message, News
from area.dashboard.share.wording import Command
from area.dashboard.tabs import page_job, this_tab, visitors_budget
from area.player.packing import pack
from area.work.job import Job, Outcome


class Stream(Protocol):
    """Is read by the page while the worker goes on. It looks only at values that the worker never changes."""

    def first(self) -> dict[str, Any] | None:
        """The player's data, with a key "live". None while there is nothing to show."""

    def part(self, held: Any) -> dict[str, Any]:
        """What follows that which the player says it has. Its key "isEmpty" tells whether that is nothing."""


class Live(ABC, Generic[Outcome]):
    """`_work` sets `_stream` once there is something to watch. With the user's code, what it found is always kept."""

    def __init__(self, has_own_code: bool, command: Command) -> None:
        self.name = token_hex(8)
        self.job = page_job(self._guarded_work, budget=visitors_budget(command), keeps_partial_result=has_own_code)
        self._has_own_code = has_own_code
        self._stream: Stream | None = None
        self._picture: bytes | None = None
        self._choosing = Lock()  # a picture and the parts that follow it must come from one stream

    @abstractmethod
    def _work(self, job: Job[Outcome]) -> Outcome: ...

    def start(self) -> None:
        this_tab().start(self.job, self._has_own_code)

    @property
    def is_watched(self) -> bool:
        return self._picture is not None

    def first_picture(self) -> bytes | None:
        """It stays the same once it is taken, as other data would make the player start anew."""
        with self._choosing:
            stream = self._stream
            if self._picture is None and stream and not self.job.is_done and (data := stream.first()):
                self._picture = pack(data | {"live": data["live"] | {"name": self.name}})
            return self._picture

    def _replace_stream(self, stream: Stream) -> bool:
        """False if it is too late, as a player has the picture of the present one."""
        with self._choosing:
            if self._picture is None:
                self._stream = stream
            return self._picture is None

    def release(self) -> None:
        """Free what the stream holds, once no player needs it."""
        self._stream = None

    def news(self, question: Message | None, is_drawn_ended: bool) -> News:
        """`is_drawn_ended` says whether the page around the player is that of work that has ended."""
        part, stream = None, self._stream
        if question and question["name"] == self.name:
            has_all = question["held"] is None
            if has_all and self.job.state == "finished":
                self.release()
                if not is_drawn_ended:
                    st.rerun()
            elif stream is None:  # the page is to send the outcome whole
                self._picture = None
                st.rerun()
            elif not has_all:
                part = stream.part(question["held"]) | {"name": self.name, "held": question["held"]}
        return {
            "isComputing": not is_drawn_ended,
            "isPending": self.is_watched and self._stream is not None,
            "isFlowing": not part["isEmpty"] if part else not is_drawn_ended,
            "share": self.job.share,
            "part": part,
        }

    def _guarded_work(self, job: Job[Outcome]) -> Outcome:
        try:
            return self._work(job)
        except BaseException:
            self.release()
            raise


def stop_button(job: Job[Any]) -> None:
    """For the title row, while a run goes on."""
    is_stopping = job.reason is not None
    with st.container(key="run-stop", horizontal=True, horizontal_alignment="right"):
        label = "Stopping…" if is_stopping else "Stop"
        st.button(
            label, "stop", on_click=job.stop, icon=":material/stop_circle:", disabled=is_stopping, type="tertiary"
        )
