"""The Learn page: one lesson in the player, which also holds the list of lessons; or My course."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from area.dashboard.components.channel import serve_channel
from area.dashboard.components.player import on_trigger, show_player
from area.dashboard.learn.course_desk import reply_to
from area.dashboard.link import PageLink, Query
from area.dashboard.notices import notice
from area.dashboard.waiting import common_payload
from area.errors import quoted
from area.player.course import course_html
from area.player.packing import pack
from area.teaching.lessons.contents import LESSONS, contents_entry, lesson_data
from area.work.cancelling import Progress

_PLAYER = "lesson-player"
_MY_COURSE = {"course": "mine"}
_LAST_LESSON = "learn.lesson"


def show(title_row: DeltaGenerator) -> None:
    link = PageLink("learn")
    query = link.arrive() or link.query
    if query.get("course") == _MY_COURSE["course"]:
        _show_my_course(link, title_row)
    else:
        _show_lesson(link, query, title_row)


def _show_my_course(link: PageLink, title_row: DeltaGenerator) -> None:
    link.draw_with(_MY_COURSE)
    with title_row, st.container(key="run-actions", horizontal=True, horizontal_alignment="right"):
        lesson = st.session_state.get(_LAST_LESSON, {})
        st.button("Our lessons", on_click=link.hold, args=(lesson,), icon=":material/menu_book:", type="tertiary")
    show_player(pack({"view": "course", "lessons": list(map(contents_entry, LESSONS))}), "course-player")
    link.show(_MY_COURSE)
    serve_channel(link, lambda _: {}, reply_to)


def _show_lesson(link: PageLink, query: Query, title_row: DeltaGenerator) -> None:
    first = next(iter(LESSONS))
    asked = query.get("lesson", first)
    slug = asked if asked in LESSONS else first
    link.draw_with({"lesson": slug})
    st.session_state[_LAST_LESSON] = link.query

    with title_row, st.container(key="run-actions", horizontal=True, horizontal_alignment="right"):
        st.button("My course", on_click=link.hold, args=(_MY_COURSE,), icon=":material/edit_note:", type="tertiary")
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
