"""A run that is computed in a thread, and that its tab may watch meanwhile."""

from functools import partial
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
from area.player.packing import pack
from area.player.stream import RunStream
from area.runs.recording import Recorder, Recording, check_recordable
from area.runs.stepping import failure_text
from area.work.cancelling import Cancelled, Reason
from area.work.job import Job

# Up to so many evaluations, Save makes the run again. Keeping each recording would cost every tab up to 64 MB.
_QUICKLY_REPEATED = 500_000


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
        self._without_curves: bytes | None = None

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
        return self._without_curves is not None or self.job.is_done

    def first_picture(self) -> bytes | None:
        """A run that nobody has watched is shown whole as soon as it is over, and its curves follow."""
        if self._picture is None and not self.job.is_done:
            self._picture = self._without_curves
        return super().first_picture()

    def news(self, question: Message | None, is_drawn_ended: bool) -> News:
        news = super().news(question, is_drawn_ended)
        if (run := self.run) and self._picture and self._picture is self._without_curves:
            self.release()
            news |= {"isPending": False, "curves": {"name": self.name, "curves": run.outline["curves"]}}
        return news

    def payload(self) -> bytes | None:
        """The player's data. If the run has not ended that is its beginning, and `news` gives the rest."""
        if picture := self.first_picture():
            return picture
        if (run := self.run) is None:
            return None
        self.release()
        self._without_curves = None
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
        stream = self._stream if isinstance(self._stream, RunStream) else None
        scorer, on_picture = stream.lasting_scorer if stream else None, None if self.is_watched else self._offer
        run = shown_run(recording, self.job.checkpoint, scorer, keeps_recording, on_picture)
        if stream:
            stream.end(recording, run.outline)
        return run

    def _offer(self, data: dict[str, Any]) -> None:
        live = {"name": self.name, "budget": self.plan.evaluations, "lacksOnlyCurves": True}
        self._without_curves = pack(data | {"live": live})
