"""Ending work before it is finished."""

from collections.abc import Callable
from enum import Enum

# Work calls it often, with the share that is done. It may raise Cancelled.
Progress = Callable[[float], object]


def part_of(progress: Progress, done: int, count: int) -> Progress:
    """The progress of the part that follows `done` of `count` equal parts."""
    return lambda share: progress((done + share) / count)


class Reason(Enum):
    STOPPED = "Someone has seen enough, and still wants what the work has found."
    OVER_BUDGET = "The work takes too long. What it has found is still wanted."
    ABANDONED = "Nobody wants the work any more."


class Cancelled(BaseException):
    """Raised inside the work to end it. As with Ctrl-C, an `except Exception` in a user's code lets it through.

    `explanation` is for the user, if it was not they who ended it.
    """

    def __init__(self, reason: Reason, explanation: str | None = None) -> None:
        super().__init__(reason, explanation)
        self.reason, self.explanation = reason, explanation
