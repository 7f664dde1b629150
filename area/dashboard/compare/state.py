"""What the Compare page holds between reruns, and the changes that its widgets make to it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from area.algorithms.registry import algorithm_texts, parse_algorithm
from area.algorithms.spec import AlgorithmSpec, read_spec, with_independent_steps
from area.arrays import Floats
from area.dashboard.compare.building import ShownComparison
from area.dashboard.compare.file_set import FileSet
from area.dashboard.compare.link import CompareSettings, read_settings, usual_contenders
from area.dashboard.compare.live_comparison import LiveComparison, key_of
from area.dashboard.compare.uploads import Upload
from area.dashboard.components.channel import Message, Reply
from area.dashboard.link import PageLink, Query
from area.dashboard.problem_choice import ProblemChoice, choice_of, made
from area.errors import AreaError
from area.files.expectations import built_in_problem
from area.scoring.region import PAPER_PREFERENCES
from area.work.cancelling import Reason

LINK = PageLink("compare")
_FILES, _SHOWN, _REFUSAL, _SET_ASIDE = (f"compare.{name}" for name in ("files", "shown", "refusal", "set_aside"))
_LATEST, _OFFERED, _DISPLACED = "compare.latest", "compare.offered", "compare.displaced"


def files() -> FileSet:
    held: FileSet = st.session_state.setdefault(_FILES, FileSet())
    return held


def uploads() -> tuple[Upload, ...]:
    return files().read(made(settings().problem)) if files().uploads else ()


def set_files(new: FileSet) -> None:
    """The link follows. It goes on naming the files that it came with, for as long as those are missing."""
    before = {upload.file_names for upload in files().uploads}
    if {upload.file_names for upload in new.uploads} - before:  # bringing others back would now lose these
        st.session_state.pop(_DISPLACED, None)
    st.session_state[_FILES] = new
    change(files=with_present_files([name for name in settings().files if name not in before]))


def offer(offered: FileSet, wanted: CompareSettings) -> Query:
    """The link with which another page of this tab hands files over."""
    query = replace(wanted, files=tuple(upload.file_names for upload in offered.uploads)).to_query()
    st.session_state[_OFFERED] = query, offered
    return query


def arrive() -> Query:
    """Offered files take the place of the page's own, which Back or `bring_back` restores."""
    before, query = LINK.query, LINK.arrive()
    link, offered = st.session_state.get(_OFFERED, (None, None))
    if query and query == link:
        if any(upload.sources not in (other.sources for other in offered.uploads) for upload in files().uploads):
            st.session_state[_DISPLACED] = before, files()
        st.session_state[_FILES] = offered
    elif query and query == st.session_state.get(_DISPLACED, (None, None))[0]:
        bring_back()
    return query or LINK.query


def displaced_names() -> list[str]:
    return [upload.name for upload in st.session_state.get(_DISPLACED, (None, FileSet()))[1].uploads]


def bring_back() -> None:
    if displaced := st.session_state.pop(_DISPLACED, None):
        query, st.session_state[_FILES] = displaced
        LINK.hold(query)


def with_present_files(names: Sequence[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys([*names, *(upload.file_names for upload in files().uploads)]))


def remove_upload(upload: Upload) -> None:
    set_files(files().with_uploads(other for other in files().uploads if other.sources is not upload.sources))


def choose_case(label: str) -> None:
    """Compare the files on another of their problems. Algorithms follow to it if it is built in."""
    set_files(files().with_uploads(replace(upload, case=label) for upload in files().uploads))
    if settings().problem is not None:
        change_problem(next(filter(None, map(problem_of_case, uploads())), None))


def problem_of_case(upload: Upload) -> ProblemChoice | None:
    """The built-in problem that a file's results are labelled with, at their size."""
    if (label := upload.shown_case) is None:
        return None
    problem = built_in_problem(
        label, len(upload.objectives.names), upload.folder.n_vars.get(label) if upload.folder else None
    )
    return choice_of(problem) if problem else None


def remedy(message: Message) -> Reply:
    """Act on a button of the scoreboard."""
    built = shown()
    if message["kind"] == "alike":
        change(contenders=tuple(map(with_independent_steps, settings().contenders)))
    elif message["kind"] == "forget":
        change(files=with_present_files([]))
    elif built and not files().confirmed.issuperset(premises := built.comparison.premises):
        set_files(replace(files(), confirmed=files().confirmed.union(premises)))
        st.rerun()
    return {}


def shown() -> ShownComparison | None:
    return st.session_state.get(_SHOWN)


def set_shown(built: ShownComparison | None) -> None:
    st.session_state[_SHOWN] = built


def latest() -> LiveComparison | None:
    return st.session_state.get(_LATEST)


def follow(settings: CompareSettings, read: Sequence[Upload]) -> LiveComparison:
    """The comparison of `settings` and the uploads as `read`. If it is a new one, the last is given up."""
    live = latest()
    if live is None or live.key != key_of(settings, read) or live.job.reason is Reason.ABANDONED:
        give_up()
        live = st.session_state[_LATEST] = LiveComparison(settings, read)
        live.start()
    return live


def give_up() -> None:
    if live := st.session_state.pop(_LATEST, None):
        live.job.abandon()


def take_refusal() -> str | None:
    """Why the last change was not made."""
    return st.session_state.pop(_REFUSAL, None)


def settings() -> CompareSettings:
    return read_settings(LINK.query)[0]


def change(**changes: Any) -> None:
    LINK.hold(replace(settings(), **changes).to_query())


def change_text(name: str, text: str) -> None:
    """Set one parameter of the link. A refused value leaves the old one."""
    query = {key: value for key, value in (LINK.query | {name: text}).items() if value.strip()}
    if complaints := read_settings(query)[1]:
        st.session_state[_REFUSAL] = complaints[0]
    else:
        LINK.hold(query)


def change_problem(choice: ProblemChoice | None) -> None:
    before = settings()
    if choice is None and before.problem is not None:
        st.session_state[_SET_ASIDE] = before
    LINK.hold(on_problem(before, choice).to_query())


def set_files_only(files_only: bool) -> None:
    if files_only:
        change_problem(None)
    else:
        LINK.hold(replace(st.session_state.get(_SET_ASIDE, read_settings({})[0]), files=settings().files).to_query())


def on_problem(before: CompareSettings, choice: ProblemChoice | None) -> CompareSettings:
    """What belongs to the old problem is dropped: preference points, and N if the objectives differ in number."""
    if choice == before.problem:
        return before
    if choice is None or before.problem is None:
        return CompareSettings(choice, (), indicators=before.indicators, files=before.files)
    old, new = before.problem.make_problem(), choice.make_problem()
    if before.contenders == usual_contenders(old):
        return replace(before, problem=choice, contenders=usual_contenders(new), preference=None)
    dropped = {"preference": "", **({"pop_size": ""} if old.n_obj != new.n_obj else {})}
    contenders = tuple(_with_texts(spec, dropped) for spec in before.contenders)
    return replace(before, problem=choice, contenders=contenders, preference=None)


def add_contender(name: str | None) -> None:
    if name is not None:
        change(contenders=(*settings().contenders, read_spec(name)))


def replace_contender(index: int, *new: AlgorithmSpec) -> None:
    """With nothing in its place, the contender is removed."""
    contenders = settings().contenders
    change(contenders=(*contenders[:index], *new, *contenders[index + 1 :]))


def change_contender(index: int, setting: str, text: str) -> None:
    current = settings()
    if index >= len(current.contenders):  # the click that ended the typing has removed it
        return
    try:
        changed = _with_texts(current.contenders[index], {setting: text})
        if current.problem is not None:
            changed.algorithm._resolve(current.problem.make_problem())
    except AreaError as error:
        st.session_state[_REFUSAL] = str(error)
    else:
        replace_contender(index, replace(changed, title=""))  # a label from a link may no longer be true


def set_preferring(preferring: bool) -> None:
    built = shown()
    if not preferring or built is None:
        change(preference=None)
        return
    reference = built.comparison.whole_reference
    paper = PAPER_PREFERENCES.get(built.title) if reference.shape[1] == 3 else None
    change(preference=paper or middle_preference(reference, built.objectives.maximise))


def middle_preference(front: Floats, maximise: Sequence[bool]) -> tuple[float, ...]:
    """A point somewhat worse than the middle of `front`, in round numbers. Its region is never empty."""
    extent = np.where(np.ptp(front, axis=0) > 0, np.ptp(front, axis=0), 1.0)
    middle = front[np.abs((front - np.median(front, axis=0)) / extent).sum(axis=1).argmin()]
    point = middle + np.where(maximise, -0.2, 0.2) * extent
    digits = 1 - np.floor(np.log10(extent * 0.999)).astype(int)
    return tuple(round(float(value), int(places)) for value, places in zip(point, digits, strict=True))


def _with_texts(spec: AlgorithmSpec, changes: dict[str, str]) -> AlgorithmSpec:
    texts = {name: text for name, text in (algorithm_texts(spec.algorithm) | changes).items() if text.strip()}
    return replace(spec, algorithm=parse_algorithm(spec.algorithm.name, texts))
