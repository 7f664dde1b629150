"""Looking back over the run on screen. It begins when the player asks, which it does once it has all else."""

from functools import partial
from typing import Any

from area.dashboard.cache import cached, find
from area.dashboard.components.channel import Message, News
from area.dashboard.explore.shown_run import ShownRun
from area.dashboard.tabs import page_job, this_tab, visitors_budget
from area.errors import AreaError
from area.player.explanation import explanation_data
from area.player.packing import pack
from area.work.cancelling import Progress, Reason
from area.work.job import Job

# For so long the player asks often, as the answer is likely to be near.
_SOON_SECONDS = 1.0


class Explainer:
    """One tab's."""

    def __init__(self) -> None:
        self._job: Job[dict[str, Any]] | None = None
        self._token: str | None = None

    def abandon(self) -> None:
        if self._job:
            self._job.abandon()
        self._job = None

    def news(self, run: ShownRun | None, question: Message | None) -> News:
        """The player names its question with `explain`, and so can tell the answer from that on an earlier run."""
        if run is None or not (question and question.get("explain")):
            return {}
        answer = {"asked": question["explain"]}
        if (data := find(_key(run))) is not None:
            return {"explaining": answer | {"explanation": data}}
        if self._job is None or self._token != run.token or self._job.reason is Reason.ABANDONED:
            self.abandon()
            self._job = page_job(lambda job: explained(run, job.progress), budget=visitors_budget(), is_background=True)
            self._token = run.token
            this_tab().start(self._job)
        if not self._job.is_done:
            return {"explaining": answer | {"share": self._job.share}, "isFlowing": self._job.age < _SOON_SECONDS}
        try:
            return {"explaining": answer | {"explanation": self._job.result()}}
        except AreaError as error:
            return {"explaining": answer | {"refusal": f"This run could not be examined. {error}"}}


def explained(run: ShownRun, progress: Progress) -> dict[str, Any]:
    return cached(_key(run), partial(_explain, run, progress), lambda data: len(pack(data)))


def _explain(run: ShownRun, progress: Progress) -> dict[str, Any]:
    return explanation_data(run.whole_recording(progress, chronicles=True), progress)


def _key(run: ShownRun) -> tuple[str, str]:
    return "explanation", run.token
