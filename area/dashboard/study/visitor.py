"""What a visitor's studies get on a shared server: a store of their own, and a budget of time."""

import shutil
import tempfile
import weakref
from collections.abc import Callable
from functools import partial

from area import limits
from area.dashboard.share.commands import study_command
from area.dashboard.share.wording import refusal_text
from area.dashboard.study.link import StudySettings
from area.errors import AreaError
from area.studies.estimate import duration_text
from area.studies.store import Store
from area.work.budget import Budget


class Visitor:
    """One browser tab. Its stored runs are deleted with it."""

    def __init__(self, is_open: Callable[[], bool]) -> None:
        self.is_open = is_open
        self._folder = tempfile.mkdtemp(prefix="area-visitor-")
        weakref.finalize(self, shutil.rmtree, self._folder, ignore_errors=True)

    def store(self) -> Store:
        store = Store(self._folder)
        store.trim(limits.SHARED_STORE_BYTES)
        return store


def study_budget(settings: StudySettings) -> Budget:
    return Budget(limits.SHARED_STUDY_SECONDS, explain=partial(_refusal, f"{_time_rule()}.", settings))


def check_time(settings: StudySettings, seconds: float) -> None:
    if seconds > limits.SHARED_STUDY_SECONDS:
        raise AreaError(_refusal(f"{_time_rule()}, and this one needs about {duration_text(seconds)}.", settings))


def check_turn(settings: StudySettings, own: int, everyones: int) -> None:
    """The counts are of the studies that are running."""
    if own:
        raise AreaError(_refusal("This shared server runs one study at a time for you, and one is running.", settings))
    if everyones >= limits.SHARED_RUNNING_STUDIES:
        raise AreaError(_refusal(f"This shared server is busy with {everyones} studies for now.", settings))


def _time_rule() -> str:
    return f"On this shared server a study may take {duration_text(limits.SHARED_STUDY_SECONDS)} of computing"


def _refusal(cause: str, settings: StudySettings) -> str:
    return refusal_text(cause, partial(study_command, settings))
