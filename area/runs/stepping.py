"""Stepping a search through its budget, and keeping what it had found if it is cut short."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from area import limits
from area.algorithms.generation import Generation
from area.algorithms.search import Search
from area.arrays import Floats
from area.compiling.objective import TOO_LARGE
from area.errors import AreaError
from area.problems.bindings import EvaluationObserver
from area.runs.journal import Journal
from area.runs.plan import Plan
from area.runs.result import Result, result_of
from area.wording import point_text
from area.work.cancelling import Progress


def steps(plan: Plan, observer: EvaluationObserver | None = None) -> Iterator[Search]:
    """The one search of `plan`, after each of its generations."""
    search = plan.start(observer)
    while search.remaining > 0 and not search.non_finite == search.evaluations >= limits.MAX_UNDEFINED_START:
        yield search
        search.advance()
    if search.non_finite == search.evaluations:
        raise AreaError(
            f"An objective or a constraint was NaN, infinite or beyond ±{TOO_LARGE:g} at all "
            f"{search.evaluations:,} points tried. Check them, and the bounds."
        )
    yield search


class Stepper:
    """`steps`, for a run that someone waits for. At any time, and after an exception, it can tell what was found.

    `progress` is called after each generation, and after each call of a Python objective.
    """

    def __init__(self, plan: Plan, progress: Progress | None = None) -> None:
        self.plan = plan
        self._progress = progress or (lambda share: None)
        self._journal = Journal(plan.problem, self._evaluated)
        self._search: Search | None = None
        self._finished = 0, 0, 0  # the index, evaluations and non-finite evaluations of the last whole generation

    def __iter__(self) -> Iterator[Search]:
        for search in steps(self.plan, self._journal):
            self._search, self._finished = search, (search.index, search.evaluations, search.non_finite)
            self._journal.end_generation(search)
            yield search
            self._progress(search.evaluations / self.plan.evaluations)

    def _evaluated(self, count: int) -> None:
        if count < self.plan.evaluations:  # with the budget spent, a stop would only cost the run its proper end
            self._progress(count / self.plan.evaluations)

    def complete(self) -> Result:
        *_, search = self
        return result_of(self.plan, search.shown(search.front()), search.evaluations, search.non_finite)

    @property
    def failed_x(self) -> Floats | None:
        return self._journal.failed_x

    def last_generation(self) -> Generation | None:
        """Where the run stands, with the evaluations of a generation that it did not finish."""
        last = None
        if self._search is not None:
            index, evaluations, non_finite = self._finished
            last = replace(self._search.snapshot(), index=index, evaluations=evaluations, non_finite=non_finite)
            if self._search.index != index:  # its log of births may be that of the unfinished generation
                last = replace(last, _parents=None, _mated_locally=None)
        return self._journal.added_to(last)

    def result_so_far(self) -> Result | None:
        last = self.last_generation()
        return None if last is None else result_of(self.plan, last.front, last.evaluations, last.non_finite)

    @contextmanager
    def keeping_the_result(self) -> Iterator[None]:
        """Let an exception carry the failing `x` and the `result` so far to the caller."""
        try:
            yield
        except (Exception, KeyboardInterrupt, SystemExit) as error:
            with suppress(Exception):  # whatever goes wrong here must not hide the user's exception
                _attach(error, self.failed_x, self.result_so_far())
            raise


def _attach(error: BaseException, x: Floats | None, result: Result | None) -> None:
    # An exception may have an `x` or a `result` of its own, and one object may be raised by several runs.
    prefix = vars(error).setdefault("_area_prefix", "area_" if hasattr(error, "x") or hasattr(error, "result") else "")
    vars(error).update({f"{prefix}x": x, f"{prefix}result": result})
    if x is not None:
        error.add_note(f"It happened at x = {design_text(x)}, which is this exception's `{prefix}x`.")
    if result is not None:
        going_on = " Pass it as start= to go on." if result.algorithm._takes_start else ""
        error.add_note(f"Its `{prefix}result` has what {result.evaluations:,} evaluations found.{going_on}")


def failure_text(error: AreaError, stepper: Stepper) -> str:
    x = stepper.failed_x
    return f"{str(error).rstrip('.')}.{'' if x is None else f' It happened at x = {design_text(x)}.'}"


def design_text(x: Floats, most: int = 12) -> str:
    text = point_text(x.ravel()[:most])
    return text if x.size <= most else f"{text[:-1]}, …)"
