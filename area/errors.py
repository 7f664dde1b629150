"""The one exception and the one warning that users see."""

from collections.abc import Iterable
from difflib import get_close_matches


class AreaError(ValueError):
    """A refusal, worded for the user: it names the cause and the cure.

    Examples:
        >>> try:
        ...     area.AREA(swaps=-1)
        ... except area.AreaError as error:
        ...     print(error)
        swaps must be a whole number from 0 to 5,000, not -1.
    """


class AreaWarning(UserWarning):
    """The work went ahead, but with a caveat: such as an adjusted setting, a guess, or no feasible point.

    Examples:
        >>> import warnings
        >>> with warnings.catch_warnings(record=True, action="always", category=area.AreaWarning) as caught:
        ...     result = area.minimize("DTLZ2", area.AREA(pop_size=100), evaluations=200)
        >>> print(caught[0].message)
        No lattice has 100 points in 3 objectives, so N is 91.
    """


def quoted(value: object, limit: int = 60) -> str:
    """A user's value on one short line, fit for an error message."""
    text = repr(value).replace("\n", " ")
    return text if len(text) <= limit else text[: limit - 1] + "…"


def fault_text(fault: BaseException) -> str:
    return str(fault) if isinstance(fault, AreaError) else f"{type(fault).__name__}: {fault}"


def unknown_name(kind: str, name: object, known: Iterable[str]) -> AreaError:
    """The refusal of a name that is not among `known`, suggesting the likeliest one."""
    choices = dict.fromkeys(known)
    by_folded = {choice.casefold(): choice for choice in choices}
    close = get_close_matches(str(name)[:100].casefold(), by_folded, n=1)
    hint = f" Did you mean {by_folded[close[0]]}?" if close else ""
    return AreaError(f"Unknown {kind} {quoted(name)}.{hint} Choose from: {', '.join(choices)}.")
