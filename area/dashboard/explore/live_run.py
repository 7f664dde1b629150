"""A run that is computed in a thread, and that its tab may watch meanwhile."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from threading import Event
from typing import Any

from area.dashboard.cache import cached
from area.dashboard.components.channel import Message, News
from area.dashboard.explore.shown_run import ShownRun, shown_run
from area.dashboard.live import Live
from area.dashboard.run_settings import RunSettings
from area.dashboard.share.commands import run_command
from area.dashboard.share.mode import is_shared
from area.dashboard.share.sizes import check_runs, recording_room
from area.errors import AreaError
from area.player.stream import EndedRunStream, RunStream
from area.runs.recording import Recorder, Recording, check_recordable
from area.runs.stepping import failure_text
from area.work.cancelling import Cancelled, Reason
from area.work.job import Job

# Up to so many evaluations, Save makes the run again. Keeping each recording would cost every tab up to 64 MB.
_QUICKLY_REPEATED = 500_000
_LONGEST_HEAD_START_SECONDS = 0.2


class LiveRun(Live[ShownRun]):
    """Raises `AreaError` if the settings are invalid. `start` runs it.

    A run that was stopped, or whose code raised `failure`, still ends with what it had found.
    """

    def __init__(self, settings: RunSettings) -> None:
        self.settings, self.plan = settings, settings.plan()
        command = partial(run_command, settings)
        check_runs([self.plan], command)
        check_recordable(self.plan)
        super().__init__(settings.has_own_code, command)
        self.failure: str | None = None
        self.is_cut_short = self.failed_at_a_design = False
        self._may_score = Event()
        self._may_score.set()

    @property
    def run(self) -> ShownRun | None:
        """None until it has ended, or if it found nothing."""
        return self.job.result() if self.job.state == "finished" else None

    @property
    def refusal(self) -> str | None:
        """Why it has nothing worth showing, if it has ended so. A fault of our own is raised."""
        try:
            return self.failure if self.job.is_done and self.job.result() else None
        except AreaError as error:
            return str(error)

    @property
    def has_all_generations(self) -> bool:
        return isinstance(self._stream, EndedRunStream) or self.job.is_done

    @contextmanager
    def picture_first(self) -> Iterator[None]:
        """In the block, a run that is over puts off its curves, which would take time from sending its picture."""
        self._may_score.clear()
        try:
            yield
        finally:
            self._may_score.set()

    def news(self, question: Message | None, is_drawn_ended: bool) -> News:
        """What the picture of an ended run lacks is sent unasked, as the player could ask only later."""
        stream = self._stream
        if question is None and self.is_watched and isinstance(stream, EndedRunStream) and stream.is_rest_due:
            question = {"name": self.name, "held": "picture"}
        return super().news(question, is_drawn_ended)

    def forget_picture(self) -> None:
        """For a player that is built anew: it gets a run that has ended in one piece."""
        if self.job.is_done:
            self._picture = None

    def payload(self) -> bytes | None:
        """The player's data. If the run has not ended that is its beginning, and `news` gives the rest."""
        if picture := self.first_picture():
            return picture
        if (run := self.run) is None:
            return None
        self.release()
        return run.payload

    def _work(self, job: Job[ShownRun]) -> ShownRun:
        recorder = Recorder(self.plan, job.progress, recording_room())
        try:
            return cached(self.settings, partial(self._complete, recorder), lambda run: run.nbytes)
        except Cancelled as cancelled:
            if cancelled.reason is Reason.ABANDONED:
                raise
            self.failure = cancelled.explanation
        except AreaError as error:
            self.failure = failure_text(error, recorder.stepper)
            self.failed_at_a_design = recorder.stepper.failed_x is not None
        self.is_cut_short = True
        if (recording := recorder.recording_so_far()) is None:
            raise AreaError(self.failure or "The run was stopped before it had found anything.")
        return self._ended(recording, keeps_recording=True)

    def _complete(self, recorder: Recorder) -> ShownRun:
        if is_shared() and not self.settings.has_own_code:
            from area.dashboard.explore.quick_runs import quick_run  # the opening picture needs no worker

            if run := quick_run(self.plan, recording_room(), self.job.checkpoint):
                return run
        self._stream = RunStream(self.plan, recorder.policy)
        # A user's function may be slow, or never give the same run twice.
        keeps_recording = self.settings.has_own_code or self.plan.evaluations > _QUICKLY_REPEATED
        return self._ended(recorder.record(), keeps_recording)

    def _ended(self, recording: Recording, keeps_recording: bool) -> ShownRun:
        scorer = self._stream.lasting_scorer if isinstance(self._stream, RunStream) else None
        # The remains of a faulty edit must not be put on screen before the page can prefer the last good run.
        run = shown_run(recording, self.job.checkpoint, scorer, keeps_recording, None if self.failure else self._offer)
        if isinstance(stream := self._stream, RunStream | EndedRunStream):
            stream.end(recording, run.outline)
        return run

    def _offer(self, data: dict[str, Any]) -> None:
        """A run that nobody has watched is shown whole as soon as it is over."""
        if self._replace_stream(EndedRunStream(data, self.plan.evaluations)):
            self._may_score.wait(_LONGEST_HEAD_START_SECONDS)
