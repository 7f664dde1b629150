"""The part of a dialog in which files, a ZIP or a folder are chosen, and a folder's files are grouped."""

import hashlib
from collections.abc import Callable, Hashable, Sequence
from html import escape
from typing import Any, TypeVar

import streamlit as st
from streamlit.typing import UploadedFile

from area import limits
from area.dashboard.compare.uploads import Source, Upload, read_source
from area.dashboard.notices import notice, small_print
from area.dashboard.share.page import files_fit, state_file_share
from area.errors import AreaError
from area.files.folders import FolderFiles
from area.files.folders.listing import Entry, is_archive, listing_of
from area.files.folders.pattern import EXAMPLE
from area.files.gathering import folder_contenders, run_counts
from area.files.reading.advice import for_page

Made = TypeVar("Made")

_MADE = "files.made"
_MOST_ROWS, _MOST_COLUMNS = 12, 9


def forget_files() -> None:
    """Call when a dialog opens or closes."""
    st.session_state[_MADE] = {}


def choose_files(label: str) -> tuple[list[UploadedFile], bool]:
    """The files, and whether they are those of a folder."""
    box = st.container()
    is_folder = st.toggle("Choose a whole folder", help="Its paths give the algorithm, problem and run of each file.")
    files = box.file_uploader(
        "A folder of results" if is_folder else label,
        accept_multiple_files="directory" if is_folder else True,
        max_upload_size=limits.MAX_FILE_BYTES // 2**20,
    )
    state_file_share()
    ids = {file.file_id for file in files}
    made = st.session_state.get(_MADE, {})
    st.session_state[_MADE] = {key: value for key, value in made.items() if ids.issuperset(key[0])}
    return list(files) if files_fit([file.size for file in files]) else [], is_folder


def file_source(file: UploadedFile) -> Source | None:
    """A ZIP of results is a folder."""
    if _once([file], "is archive", lambda: is_archive(file.getvalue())):
        return _grouped([file], lambda: FolderFiles.of_archive(file.getvalue(), file.name))
    return _once([file], "source", lambda: read_source(file.getvalue(), file.name))


def folder_source(files: Sequence[UploadedFile]) -> Source | None:
    """A browser gives the files of a folder under paths that start with its name."""
    roots = {file.name.partition("/")[0] if "/" in file.name else "" for file in files}
    root = roots.pop() if len(roots) == 1 else ""
    entries = [(file.name.removeprefix(f"{root}/"), Entry(file.size, file.getvalue)) for file in files]
    return _grouped(files, lambda: FolderFiles(root or "results", listing_of(entries)))


def show_grouping(upload: Upload) -> None:
    cases = upload.cases or [""]
    counts = {
        (case, name): len(runs)
        for case in cases
        for name, runs in folder_contenders(upload.readings, case or None).items()
    }
    if not counts:
        return
    header, *rows = ([*row[:_MOST_COLUMNS], *"…"[: len(row) - _MOST_COLUMNS > 0]] for row in run_counts(counts))
    lines = [("th", header), *(("td", row) for row in [*rows[:_MOST_ROWS], *([["…"]] if rows[_MOST_ROWS:] else [])])]
    html = "".join(f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in row)}</tr>" for tag, row in lines)
    st.html(f'<div class="area-preview area-grouping"><table>{html}</table></div>')
    if omissions := upload.unread:
        notice(for_page(" ".join(omissions)), "warning")


def _grouped(files: Sequence[UploadedFile], open_files: Callable[[], FolderFiles]) -> Source | None:
    if (opened := _once(files, "folder", open_files)) is None:
        return None
    with st.container(gap="xxsmall"):
        small_print(f"Pattern of the paths in {opened.name}, if the grouping is wrong")  # a label would be Markdown
        look: dict[str, Any] = {"placeholder": EXAMPLE, "label_visibility": "collapsed"}
        pattern = st.text_input("Pattern of the paths", key=f"pattern.{files[0].file_id}", **look).strip()

    def source() -> Source:
        digest = hashlib.sha256(pattern.encode())
        for file in files:
            digest.update(hashlib.sha256(file.getvalue()).digest() + file.name.encode(errors="replace"))
        return Source(opened.name, digest.hexdigest(), folder=opened.grouped(pattern or None))

    return _once(files, ("grouped", pattern), source)


def _once(files: Sequence[UploadedFile], what: Hashable, make: Callable[[], Made]) -> Made | None:
    """However often the dialog runs. A refusal is shown, and gives None."""
    made, key = st.session_state[_MADE], (tuple(file.file_id for file in files), what)
    if key not in made:
        try:
            with st.spinner("Reading"):
                made[key] = make()
        except AreaError as error:
            made[key] = error
    outcome: Made | AreaError = made[key]
    if isinstance(outcome, AreaError):
        notice(for_page(str(outcome)), "error")
        return None
    return outcome
