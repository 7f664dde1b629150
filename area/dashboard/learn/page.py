"""The Learn page: one lesson in the player, which also holds the list of lessons."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from area.dashboard.components.player import on_trigger, show_player
from area.dashboard.link import PageLink
from area.dashboard.notices import notice
from area.dashboard.waiting import common_payload
from area.errors import quoted
from area.player.course import course_html
from area.player.packing import pack
from area.teaching.lessons.contents import LESSONS, lesson_data
from area.work.cancelling import Progress

_PLAYER = "lesson-player"


def show(title_row: DeltaGenerator) -> None:
    link = PageLink("learn")
    first = next(iter(LESSONS))
    asked = (link.arrive() or link.query).get("lesson", first)
    slug = asked if asked in LESSONS else first
    link.draw_with({"lesson": slug})

    with title_row, st.container(key="run-actions", horizontal=True, horizontal_alignment="right"):
        is_saving = st.button("Save the course", icon=":material/save:", type="tertiary")

    # Messages have a container of their own, as a player that changed its place would be rebuilt.
    with st.container():
        if asked != slug:
            notice(f"There is no lesson {quoted(asked)}, so this is the first. Choose another below.", "warning")
        payload = common_payload(
            ("lesson", slug), "Running the lesson", lambda progress: pack(lesson_data(slug, progress))
        )
    go_to_lesson = on_trigger(_PLAYER, "lesson", lambda chosen: link.hold({"lesson": chosen}))
    show_player(payload, _PLAYER, on_lesson_change=go_to_lesson)
    link.show({"lesson": slug})
    if is_saving:
        _offer_course()


@st.dialog("The course as one file")
def _offer_course() -> None:
    st.write("All the lessons and their runs. It opens from disk or a learning platform, without Python or a network.")
    content = common_payload("course", "Running the lessons", _course_file, "course-progress")
    label = f"Download course.html ({len(content) / 1e6:.0f} MB)"
    st.download_button(label, content, "course.html", "text/html", on_click="ignore", type="primary")


def _course_file(progress: Progress) -> bytes:
    return course_html(progress).encode()
