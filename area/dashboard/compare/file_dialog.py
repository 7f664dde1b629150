"""The dialogs that add files to a comparison, and change how one is read."""

import re
from collections.abc import Sequence
from dataclasses import replace

import streamlit as st
from streamlit.typing import UploadedFile

from area import limits
from area.dashboard.compare import state
from area.dashboard.compare.building import case_of, objectives_of
from area.dashboard.compare.column_picker import forget_picks, pick_case, with_picked_columns, with_picked_contenders
from area.dashboard.compare.link import MAX_CONTENDERS
from area.dashboard.compare.uploads import Objectives, Source, Upload, read_source
from area.dashboard.notices import notice, small_print
from area.dashboard.problem_choice import BuiltIn, ProblemChoice, choice_of
from area.dashboard.share.page import files_fit, state_file_share
from area.errors import AreaError
from area.files.expectations import expected_of
from area.files.reading import Expected

_SOURCES = "compare.sources"
_RUN_NUMBER = re.compile(r"[ _.-]*(run|seed)?\d+(\.\w+)?$", re.IGNORECASE)
_MAX_NAME = 80


def add_files() -> None:
    st.session_state[_SOURCES] = {}
    forget_picks()
    _adding()


@st.dialog("Add files", width="large")
def _adding() -> None:
    files = st.file_uploader(
        "Fronts or logs as CSV, text, JSON, Excel, NumPy, Parquet or PlatEMO's .mat, or saved runs",
        accept_multiple_files=True,
        max_upload_size=limits.MAX_FILE_BYTES // 2**20,
    )
    state_file_share()
    sources = _read(files) if files_fit([file.size for file in files]) else []
    if not sources:
        return
    many = len(sources) > MAX_CONTENDERS
    together = len(sources) > 1 and st.toggle("These files are runs of one contender", many, disabled=many)
    drafts: list[Upload | None] = []
    for index, group in enumerate([tuple(sources)] if together or many else [(source,) for source in sources]):
        start = _guessed(group, [*state.uploads(), *filter(None, drafts)])
        with st.container(border=True):
            drafts.append(_edited(f"file{index}-{len(group)}-{group[0].digest[:12]}", start))
    _confirm("Add", drafts, state.uploads())


def edit_upload(upload: Upload) -> None:
    forget_picks()
    _editing(upload)


@st.dialog("Columns", width="large")
def _editing(upload: Upload) -> None:
    _confirm("Apply", [_edited(f"upload-{id(upload)}", upload)], state.uploads(), replacing=upload)


def _read(files: Sequence[UploadedFile]) -> list[Source]:
    """Each file is parsed once, however often the dialog runs."""
    known: dict[str, Source | str] = st.session_state.get(_SOURCES, {})
    for file in files:
        if file.file_id not in known:
            try:
                with st.spinner("Reading"):
                    known[file.file_id] = read_source(file.getvalue(), file.name)
            except AreaError as error:
                known[file.file_id] = str(error)
    outcomes = st.session_state[_SOURCES] = {file.file_id: known[file.file_id] for file in files}
    for refusal in outcomes.values():
        if isinstance(refusal, str):
            notice(refusal, "error")
    return [source for source in outcomes.values() if isinstance(source, Source)]


def _expected(earlier: Sequence[Upload]) -> Expected | None:
    """A file may have nothing to do with the page's problem, but is meant to go with the files before it."""
    if (choice := state.settings().problem) is not None:
        problem = choice.make_problem()
        if not earlier or not earlier[0].misfit(Objectives.of(problem), problem):
            return expected_of(problem, firm=bool(earlier))
    objectives = objectives_of(None, earlier)
    return None if objectives is None else Expected(objectives.owner, objectives.names, objectives.maximise)


def _guessed(sources: tuple[Source, ...], earlier: Sequence[Upload]) -> Upload:
    name = _RUN_NUMBER.sub("", sources[0].name) if len(sources) > 1 else ""
    choice = state.settings().problem
    case = case_of(earlier) or (choice.name if isinstance(choice, BuiltIn) else None)
    return Upload(name or sources[0].name, sources, expected=_expected(earlier), case=case)


def _edited(key: str, start: Upload) -> Upload | None:
    """The upload as its widgets have it, or None while it cannot be read."""
    if start.problem is not None:
        small_print(f"A saved run on {start.problem.name}. It plays beside the other contenders.")
    upload = with_picked_columns(key, start)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.text_input("Name", start.name[:_MAX_NAME], max_chars=_MAX_NAME, key=f"{key}.name", width=320)
        case = None if upload is None else pick_case(key, upload)
        hint = "Score the contenders against this file, in place of the true front or their pooled one."
        is_reference = st.toggle("Use as the reference front", start.is_reference, f"{key}.reference", hint)
    if upload is None:
        return None
    upload = replace(upload, name=name.strip() or start.name, case=case, chosen=None, is_reference=is_reference)
    return with_picked_contenders(key, upload, start.chosen)


def _confirm(
    label: str, drafts: Sequence[Upload | None], before: Sequence[Upload], replacing: Upload | None = None
) -> None:
    ready = [draft for draft in drafts if draft is not None]
    if len(ready) < len(drafts):
        st.button(label, type="primary", disabled=True)
        return
    after = [ready[0] if old is replacing else old for old in before] if replacing else [*before, *ready]
    choice = _choose_problem(ready)
    specs = len(state.on_problem(state.settings(), choice).contenders)
    obstacle = None
    if (places := specs + sum(upload.places for upload in after)) > MAX_CONTENDERS:
        obstacle = f"That makes {places} contenders, and there are {MAX_CONTENDERS} places. Take fewer, or remove some."
    elif sum(upload.is_reference for upload in after) > 1:
        obstacle = "That makes two reference fronts. Use one, or remove the other."
    if obstacle:
        notice(obstacle, "warning")
    if st.button(label, type="primary", disabled=obstacle is not None):
        case = case_of([*ready, *before])
        state.set_uploads([upload if upload.case == case else replace(upload, case=case) for upload in after])
        state.change_problem(choice)
        st.session_state.pop(_SOURCES, None)
        st.rerun()


def _choose_problem(uploads: Sequence[Upload]) -> ProblemChoice | None:
    """The page's problem if the files fit it, else that of a saved run or of their labels, else none."""
    candidates = [state.settings().problem, *(choice_of(upload.problem) for upload in uploads if upload.problem)]
    candidates += map(state.problem_of_case, uploads)
    if candidates[0] is None:
        return None
    for choice in filter(None, candidates):
        problem = choice.make_problem()
        if not any(upload.misfit(Objectives.of(problem), problem) for upload in uploads):
            beside = f"Beside the algorithms on {problem.name}"
            return choice if st.selectbox("Compare", [beside, "With other files only"], width=320) == beside else None
    small_print("This does not fit the problem on the page, so only files will be compared.")
    return None
