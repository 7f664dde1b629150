"""The runs of a comparison's algorithms. They keep pace with each other, so that they can be watched and stopped."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from area.algorithms.own import CodeError
from area.algorithms.spec import AlgorithmSpec
from area.dashboard import cache
from area.dashboard.compare.link import CompareSettings
from area.errors import AreaError
from area.runs.moments import Spread
from area.runs.plan import Plan
from area.runs.recording import check_recordable
from area.runs.sampler import Sampler
from area.runs.stepping import failure_text
from area.runs.tracks import Moment, Track, moments_of, track_from
from area.studies.definition import Case
from area.work.cancelling import Cancelled, Progress, Reason


@dataclass(eq=False)
class Entry:
    """One algorithm. `tracks` are its finished runs, and `first` is the run of the first seed as far as it has got."""

    slot: int
    spec: AlgorithmSpec
    plan: Plan
    tracks: list[Track] = field(default_factory=list)
    first: tuple[Moment, ...] = ()


class Runs:
    """`left_out` has a sentence for each algorithm that cannot take part.

    If they are stopped, or the problem's code raises `failure`, `shortfall` says what the entries hold.
    """

    def __init__(self, settings: CompareSettings) -> None:
        self.entries: list[Entry] = []
        self.left_out: list[str] = []
        self.edge = 0  # the evaluations that the first seed has reached
        self.failure: str | None = None
        self.shortfall: str | None = None
        self._settings = settings
        if settings.problem is None:
            return
        problem = settings.problem.make_problem()
        case = Case(problem.name, problem, settings.evaluations, settings.preference)
        for slot, spec in enumerate(settings.contenders):
            try:
                self.entries.append(Entry(slot, spec, case.plan(spec)))
            except AreaError as error:
                self._leave_out(spec, error)

    def run(self, progress: Progress) -> None:
        """`progress` may raise Cancelled."""
        for done in range(self._settings.runs):
            samplers: dict[Entry, Sampler[Moment]] = {}
            try:
                self._run_seed(done, samplers, progress)
            except Cancelled as cancelled:
                if cancelled.reason is Reason.ABANDONED:
                    raise
                self.failure = cancelled.explanation
                self._cut_short(done, samplers)
                break

    def _run_seed(self, done: int, samplers: dict[Entry, Sampler[Moment]], progress: Progress) -> None:
        seed = self._settings.seed + done

        def report(share: float) -> None:
            progress((done + share) / self._settings.runs)

        for entry in self.entries:
            if (track := cache.find(self._key(entry, seed))) is not None:
                entry.tracks.append(track)
                entry.first = entry.first or moments_of(track)
                continue
            with self._guarding(entry, samplers):
                check_recordable(entry.plan)
                samplers[entry] = Sampler(replace(entry.plan, seed=seed), Spread(entry.plan), report)
        while samplers:
            entry = min(samplers, key=lambda entry: samplers[entry].evaluations)
            sampler = samplers[entry]
            with self._guarding(entry, samplers):
                sampler.advance()
            if not done:
                entry.first = sampler.policy.kept
                self.edge = max(self.edge, sampler.evaluations)
            if sampler.is_done:
                entry.tracks.append(track := track_from(samplers.pop(entry).policy.kept))
                cache.keep(self._key(entry, seed), track, track.nbytes)
        self.edge = max((entry.tracks[0].stops[-1] for entry in self.entries), default=0)

    @contextmanager
    def _guarding(self, entry: Entry, samplers: dict[Entry, Sampler[Moment]]) -> Iterator[None]:
        try:
            yield
        except AreaError as error:
            if entry in samplers and (stepper := samplers[entry].stepper).failed_x is not None:
                raise Cancelled(Reason.STOPPED, failure_text(error, stepper)) from error
            self._leave_out(entry.spec, error)
            self.entries = [other for other in self.entries if other is not entry]
            samplers.pop(entry, None)

    def _leave_out(self, spec: AlgorithmSpec, error: AreaError) -> None:
        if isinstance(error, CodeError):
            raise error  # so that a faulty edit leaves the last comparison on screen
        self.left_out.append(str(error) if str(error).startswith(spec.caption) else f"{spec.caption}: {error}")

    def _cut_short(self, done: int, samplers: dict[Entry, Sampler[Moment]]) -> None:
        """Keeps the seeds that all have finished, or else the first as far as it has got, with no head start."""
        if done:
            for entry in self.entries:
                del entry.tracks[done:]
            self.shortfall = f"Only {done:,} of the {self._settings.runs:,} seeds were run."
            return
        found = {entry: sampler.so_far() for entry, sampler in samplers.items()}
        edge = max((moments[-1].stop for moments in found.values() if moments), default=0)
        for entry in self.entries:
            moments = found.get(entry, tuple(moment for moment in entry.first if moment.stop <= edge))
            entry.tracks = [track_from(moments)] if moments else []
        if not edge:
            raise AreaError(self.failure or "The runs were stopped before they had found anything.")
        self.left_out += [f"{entry.spec.caption} had not begun." for entry in self.entries if not entry.tracks]
        self.entries = [entry for entry in self.entries if entry.tracks]
        least = min(entry.tracks[0].stops[-1] for entry in self.entries)
        spent = f"{least:,} to {edge:,}" if least < edge else f"{edge:,}"
        self.shortfall = (
            f"The runs are unfinished: they had {spent} of {self.entries[0].plan.evaluations:,} evaluations."
        )

    def _key(self, entry: Entry, seed: int) -> Hashable:
        return "track", self._settings.problem, entry.plan.algorithm, entry.plan.evaluations, seed
