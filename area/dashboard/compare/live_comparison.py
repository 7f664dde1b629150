"""A comparison that is made in a thread, and that its tab may watch meanwhile."""

from collections.abc import Hashable, Sequence
from functools import partial

from area.dashboard import cache
from area.dashboard.compare.building import ShownComparison, finished_comparison, running_share
from area.dashboard.compare.link import CompareSettings
from area.dashboard.compare.running import Runs
from area.dashboard.compare.stream import ComparisonStream
from area.dashboard.compare.uploads import Upload
from area.dashboard.live import Live
from area.dashboard.share.commands import compare_command
from area.dashboard.share.sizes import check_runs
from area.work.job import Job


class LiveComparison(Live[ShownComparison]):
    """`is_running` says whether there are runs to stop, rather than only fronts to score."""

    def __init__(self, settings: CompareSettings, uploads: Sequence[Upload]) -> None:
        self.key, self.settings, self._uploads = key_of(settings, uploads), settings, uploads
        self.is_running = False
        self._command = partial(compare_command, settings)
        super().__init__(settings.has_own_code, self._command)

    def first_picture(self) -> bytes | None:
        """Once the runs are over, their scores are worth waiting for."""
        return super().first_picture() if self.is_running or self.is_watched else None

    def _work(self, job: Job[ShownComparison]) -> ShownComparison:
        def scoring(share: float) -> None:
            job.share = share
            job.checkpoint()
            if runs.shortfall is None:  # else what was found is still to be shown
                job.check_budget()

        if (built := cache.find(self.key)) is None:
            runs = Runs(self.settings)
            check_runs([entry.plan for entry in runs.entries], self._command)
            if runs.entries:
                self._stream, self.is_running = ComparisonStream(self.settings, self._uploads, runs), True
            runs.run(lambda share: job.progress(running_share(self.settings) * share))
            self.is_running = False
            built = finished_comparison(self.settings, self._uploads, runs, scoring)
            if runs.shortfall is None:
                cache.keep(self.key, built, built.nbytes)
        self.release()  # the scores change every panel, so the player gets the whole comparison anew
        return built


def key_of(settings: CompareSettings, uploads: Sequence[Upload]) -> Hashable:
    return "comparison", settings, tuple(upload.key for upload in uploads)
