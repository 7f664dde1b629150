"""The dialogs that add files to a comparison, and change how they are read."""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from area.dashboard.compare import choosing, column_picker, state
from area.dashboard.compare.file_set import FileSet, case_of
from area.dashboard.compare.fitting import fit
from area.dashboard.compare.link import MAX_CONTENDERS
from area.dashboard.compare.uploads import Objectives, Source, Upload
from area.dashboard.dialogs import close_dialog, open_dialog
from area.dashboard.notices import notice, small_print
from area.dashboard.problem_choice import BuiltIn, ProblemChoice, choice_of, made
from area.dashboard.widgets import controlled
from area.errors import AreaError
from area.files.folders.grouping import looks_like_runs
from area.files.reading.advice import for_page
from area.files.reading.sharing import roles_key
from area.wording import counted, joined_words

_RUN_NUMBER = re.compile(r"[ _.-]*(run|seed)?\d+(\.\w+)?$", re.IGNORECASE)
_MAX_NAME = 80


def add_files() -> None:
    choosing.forget_files()
    column_picker.start_draft(state.files())
    open_dialog("compare", "Add files", _adding)


def _adding() -> None:
    groups = _chosen_sources()
    if not groups:
        return
    choice, before = state.settings().problem, state.files().uploads
    case = case_of(state.uploads()) or (choice.name if isinstance(choice, BuiltIn) else None)
    keys = {}
    for place, group in enumerate(groups, start=len(before)):
        keys[place] = f"file{place}-{len(group)}-{group[0].digest[:12]}"
    names = (_RUN_NUMBER.sub("", group[0].name) if len(group) > 1 else "" for group in groups)
    new = [Upload(name or group[0].name, group, case) for name, group in zip(names, groups, strict=True)]
    _edit("Add", [*before, *new], keys)


def _chosen_sources() -> list[tuple[Source, ...]]:
    """Those of each new upload."""
    files, is_folder = choosing.choose_files(
        "Fronts or logs as CSV, text, JSON, Excel, NumPy, Parquet or PlatEMO's .mat; saved runs; or a ZIP of results"
    )
    count = 0 if is_folder or len(files) < 2 else looks_like_runs([file.name for file in files])
    label = f"Group them by their names, as runs of {counted(count, 'algorithm')}"
    if files and (is_folder or (count > 1 and st.toggle(label, len(files) > MAX_CONTENDERS))):
        return [(source,)] if (source := choosing.folder_source(files)) else []
    sources = list(filter(None, map(choosing.file_source, files)))
    single = tuple(source for source in sources if not source.folder)
    many = len(single) > MAX_CONTENDERS
    if len(single) > 1 and (st.toggle("These files are runs of one contender", many, disabled=many) or many):
        return [single, *((source,) for source in sources if source.folder)]
    return [(source,) for source in sources]


def edit_upload(place: int) -> None:
    column_picker.start_draft(state.files())
    uploads = state.files().uploads
    open_dialog("compare", "Columns", partial(_edit, "Apply", uploads, {place: f"upload-{id(uploads[place])}"}))


def _edit(label: str, uploads: Sequence[Upload], keys: Mapping[int, str]) -> None:
    """`keys` are of the uploads that get a card. The roles depend on the widgets below them, which so come first."""
    cards = {place: st.container(border=True) for place in keys}
    tops = {place: card.container() for place, card in cards.items()}
    rows = {place: card.container(horizontal=True, vertical_alignment="bottom") for place, card in cards.items()}
    drafts = [_named(keys[k], upload, rows[k]) if k in keys else upload for k, upload in enumerate(uploads)]
    files, page_choice = column_picker.draft_with(drafts), state.settings().problem
    hinted = files.read(made(page_choice))
    choice = _choose_problem([hinted[place] for place in keys], is_new=label == "Add")
    problem = made(choice)
    read, shown = list(files.read(problem)), dict[Hashable, str]()
    specs = len(state.on_problem(state.settings(), choice).contenders)
    room = max(1, MAX_CONTENDERS - specs - sum(upload.places for k, upload in enumerate(read) if k not in keys))
    maximises = any(any(roles.declared) for upload in read for roles in upload.roles[:1]) or bool(
        problem and any(problem.maximise)
    )
    is_ready, told = True, set[str]()
    for place, key in keys.items():
        upload = read[place]
        with tops[place]:
            if upload.problem is not None:
                small_print(f"A saved run on {upload.problem.name}. It plays beside the other contenders.")
            if upload.folder:
                choosing.show_grouping(upload)
            column_picker.pick_columns(key, upload, shown, shares_directions=problem is None)
        with rows[place]:
            column_picker.pick_case(key, upload)
            _pick_negated(key, upload, is_offered=maximises and (problem is not None or len(read) > 1))
        with cards[place]:
            picked = column_picker.with_picked_contenders(key, upload, room, told)
        told.update(*(roles.doubts for roles in upload.roles[:1]))
        read[place], is_ready = picked or upload, is_ready and picked is not None
    obstacle = _obstacle(read, specs) or _review(read, [read[place] for place in keys], choice) if is_ready else None
    if obstacle:
        notice(obstacle, "warning")
    if st.button(label, type="primary", disabled=not is_ready or obstacle is not None):
        _keep(files, read, case_of([*(read[place] for place in keys), *read]), choice)


def _named(key: str, start: Upload, row: DeltaGenerator) -> Upload:
    name = row.text_input("Name", start.name[:_MAX_NAME], max_chars=_MAX_NAME, key=f"{key}.name", width=260)
    hint = "Score the contenders against this file, in place of the true front or their pooled one."
    is_reference = row.toggle("Use as the reference front", start.is_reference, f"{key}.reference", hint)
    negated = tuple(column_picker.picks().get(f"{key}.negated", start.negated))
    case = column_picker.picked_case(key, start)
    return replace(start, name=name.strip() or start.name, case=case, is_reference=is_reference, negated=negated)


def _pick_negated(key: str, upload: Upload, is_offered: bool) -> None:
    """Only where something is maximised, as a program that can only minimise then holds the negative."""
    if not upload.readings or upload.folder:
        return
    roles = upload.readings[0].roles
    if upload.negated or is_offered:
        hint = "The objectives that this file holds with the opposite sign of the other contenders'."
        keep = partial(column_picker.picks().__setitem__, f"{key}.negated")
        value = [name for name in upload.negated if name in roles.objectives]
        look = {"label": "Negated", "options": roles.objectives, "placeholder": "None", "help": hint, "width": 220}
        controlled(st.multiselect, f"{key}.negating", value, keep, **look)


def _obstacle(uploads: Sequence[Upload], specs: int) -> str | None:
    if (places := specs + sum(upload.places for upload in uploads)) > MAX_CONTENDERS:
        return f"That makes {places} contenders, and there are {MAX_CONTENDERS} places. Take fewer, or remove some."
    if sum(upload.is_reference for upload in uploads) > 1:
        return "That makes two reference fronts. Use one, or remove the other."
    return None


def _review(uploads: Sequence[Upload], edited: Sequence[Upload], choice: ProblemChoice | None) -> str | None:
    """Say what the changes do to the other files and to the verdict. Returns what stands in their way, if anything."""
    kinds = {kind for upload in edited for kind in _kinds(upload)}
    others = [upload for upload in uploads if upload not in edited]
    if twins := [other.name for other in others if kinds & _kinds(other)]:
        small_print(f"These roles also hold for {joined_words(twins)}, with the same columns.")
    try:
        column_picker.ask_to_confirm(fit(uploads, made(choice)).premises)
    except AreaError as error:
        return for_page(str(error))
    return next((for_page(upload.refusal) for upload in others if upload.refusal), None)


def _kinds(upload: Upload) -> set[Hashable]:
    return set(map(roles_key, upload.tables[:1], upload.roles))


def _keep(files: FileSet, uploads: Sequence[Upload], case: str | None, choice: ProblemChoice | None) -> None:
    state.set_files(files.with_uploads(replace(upload, case=case) for upload in uploads))
    state.change_problem(choice)
    choosing.forget_files()
    close_dialog()
    st.rerun()


def _choose_problem(uploads: Sequence[Upload], is_new: bool) -> ProblemChoice | None:
    """The page's problem if the files fit it, else that of a saved run or of their labels, else none."""
    candidates = [state.settings().problem, *(choice_of(upload.problem) for upload in uploads if upload.problem)]
    if candidates[0] is None or any(upload.refusal for upload in uploads):
        return candidates[0]
    for choice in filter(None, [*candidates, *map(state.problem_of_case, uploads)]):
        problem = choice.make_problem()
        if not any(upload.misfit(Objectives.of(problem), problem) for upload in uploads):
            beside = f"Beside the algorithms on {problem.name}"
            # A folder brings contenders enough, unless the page is set up for it.
            places = len(state.settings().contenders) + sum(upload.places for upload in uploads)
            is_set_up = choice == candidates[0] and places <= MAX_CONTENDERS
            first = int(is_new and any(upload.folder for upload in uploads) and not is_set_up)
            chosen = st.selectbox("Compare", [beside, "With other files only"], first, width=320)
            return choice if chosen == beside else None
    small_print("This does not fit the problem on the page, so only files will be compared.")
    return None
