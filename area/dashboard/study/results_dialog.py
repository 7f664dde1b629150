"""Other programs' results on the Study page: the dialog that adds them, and the way from there to Compare."""

from dataclasses import replace
from functools import partial

import streamlit as st

from area.dashboard.compare import choosing, column_picker
from area.dashboard.compare import state as compare_state
from area.dashboard.compare.file_set import FileSet
from area.dashboard.compare.link import MAX_CONTENDERS, RUNS, CompareSettings
from area.dashboard.compare.uploads import Upload
from area.dashboard.dialogs import close_dialog, open_dialog
from area.dashboard.notices import notice
from area.dashboard.study import state
from area.dashboard.study.building import compare_settings, result_files, row_choice
from area.dashboard.study.link import StudySettings
from area.errors import AreaError
from area.files.folders.listing import is_archive
from area.files.reading.advice import for_page
from area.studies.definition import Slot, Study
from area.studies.imported import imported_runs


def add_results() -> None:
    choosing.forget_files()
    column_picker.start_draft(FileSet())
    open_dialog("study", "Add results", _adding)


def _adding() -> None:
    files, is_folder = choosing.choose_files("A ZIP of results, or files whose names or columns tell their runs apart")
    is_zip = len(files) == 1 and not is_folder and is_archive(files[0].getvalue())
    source = choosing.file_source(files[0]) if is_zip else choosing.folder_source(files) if files else None
    if source:
        _edit("Add", f"results-{source.digest[:12]}", Upload(source.name, (source,)))


def edit_results(files: FileSet) -> None:
    column_picker.start_draft(files)
    (upload,) = files.uploads
    open_dialog("study", "Columns", partial(_edit, "Apply", f"results-{id(upload)}", upload))


def _edit(label: str, key: str, start: Upload) -> None:
    files = column_picker.draft_with([replace(start, case=column_picker.picked_case(key, start))])
    (upload,) = files.read(None)
    choosing.show_grouping(upload)
    column_picker.pick_case(key, upload)
    column_picker.pick_columns(key, upload, {}, shares_directions=False)
    column_picker.tell_found(upload)
    is_ready = not upload.refusal
    try:
        if is_ready:
            _, imported = imported_runs(replace(result_files(files), confirmed=()), (), None, ())
            column_picker.ask_to_confirm(imported.premises)
    except AreaError as error:
        notice(for_page(str(error)), "error")
        is_ready = False
    if st.button(label, type="primary", disabled=not is_ready):
        state.set_results(files)
        choosing.forget_files()
        close_dialog()
        st.rerun()


def offer_to_compare(settings: StudySettings, study: Study, slot: Slot) -> dict[str, str]:
    """The link that opens all runs of the row, since one run of a file has no seed to be matched by."""
    assert settings.files is not None
    columns = [column for column in range(len(study.algorithms)) if study.run_labels(slot.case, column)]
    columns = sorted(columns, key=lambda column: column != slot.contender)[:MAX_CONTENDERS]
    ours = [column for column in columns if (slot.case, column) in study.plans]
    names = tuple(study.imported_cells[slot.case, column].name for column in columns if column not in ours)
    wanted = CompareSettings(row_choice(settings, study, slot.case) if settings.problems else None, ())
    if ours:
        wanted = compare_settings(settings, study, Slot(slot.case, ours[0], 0), sorted(ours))
        wanted = replace(wanted, runs=min(study.runs, int(RUNS.high)))
    (upload,) = settings.files.uploads
    upload = replace(upload, case=study.imported.problems.get(study.problems[slot.case]), chosen=names)
    return compare_state.offer(settings.files.with_uploads([upload] if names else []), wanted)
