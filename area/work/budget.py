"""The one rule for work that takes too long."""

from collections.abc import Callable
from dataclasses import dataclass

# A pace is judged only after this share of the budget, and this long, as the start of any work is uneven.
_PACE_KNOWN_SHARE, _PACE_KNOWN_SECONDS = 0.05, 0.2


@dataclass(frozen=True)
class Budget:
    """Work ends after `seconds` of processor time, or as soon as its pace points to `margin` times as much.

    `explain` gives the words for a user whose work it ends.
    """

    seconds: float
    margin: float = 1.0
    explain: Callable[[], str] | None = None

    def is_spent(self, used: float, done: float = 0.0) -> bool:
        """`done` is the share of the work that is over, or 0 if that is not known."""
        is_pace_known = done > 0 and used > max(_PACE_KNOWN_SHARE * self.seconds, _PACE_KNOWN_SECONDS)
        return used > self.seconds or (is_pace_known and used > self.margin * self.seconds * done)
