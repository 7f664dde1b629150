"""Which objectives are maximised."""

import re
from collections.abc import Collection, Sequence

import numpy as np

from area import limits
from area.files.reading.guessing.probe import Probe, nondominated_share
from area.files.reading.names import folded, is_generic, same_names
from area.files.reading.roles import Basis, Directions, Expected
from area.wording import listed

_SAYS_MAXIMISE = re.compile(r"[(\[\uff08]max[)\]\uff09]|maximi[sz]e|↑", re.IGNORECASE)
_SAYS_MINIMISE = re.compile(r"[(\[\uff08]min[)\]\uff09]|minimi[sz]e|↓", re.IGNORECASE)
# The first kind of name is acted on. The second is too often something else, and only gives a note.
_SUGGESTS = re.compile(
    r"(?<![a-z])(accuracy|auc|precision|recall|profit|revenue|reward|return|yield|efficiency|throughput"
    r"|reliability|utility|benefit)(?![a-z])",
    re.IGNORECASE,
)
_HINTS = re.compile(
    r"(?<![a-z])(score|acc|(cv|val|test|macro|micro)_f1|f1_(mean|macro|micro|weighted)|r2|auroc|bleu|iou|dice|psnr|ssim|sharpe|npv|gain|quality"
    r"|coverage|strength|stiffness|lift|fps|speedup|availability|satisfaction|income|sensitivity|specificity)(?![a-z])"
    r"|^max_(f|obj)_?\d+$|^(f|obj)_?\d+_max$"
)
# By so much more of its points must be nondominated without maximising.
_CLEARLY_NEGATED = 0.4
_CURE = "If so, choose it to maximise (--maximise), or add (max) to its name."


@np.errstate(all="ignore")  # any cell may be huge
def guess_directions(probe: Probe, names: Sequence[str], expected: Expected | None) -> Directions:
    table = probe.table
    if table.maximised is not None:
        return Directions(tuple(name for name in names if name in table.maximised), Basis.STATED)
    if not 2 <= len(names) <= limits.MAX_OBJECTIVES:
        return Directions()
    said = tuple(name for name in names if _SAYS_MAXIMISE.search(name))
    points = _Points(probe, names)
    if not said and expected is not None and (taken := _from_expected(points, expected)):
        return taken
    open_names = [name for name in names if name not in said and not _SAYS_MINIMISE.search(name)]
    twinned = [name for name in open_names if _has_negated_twin(probe, name)]
    suggested = points.rising([name for name in open_names if _SUGGESTS.search(name) and name not in twinned], said)
    maximised = tuple(name for name in names if name in (*said, *twinned, *suggested))
    doubts = []
    if suggested:
        doubts.append(f"Guessed from the name that {listed(suggested, 15)} is to be maximised.")
    if twinned:
        doubts.append(f"Guessed that {listed(twinned, 15)} is to be maximised, as its _min column is its negative.")
    hinted, hints = _hints(points, [name for name in open_names if name not in maximised], maximised)
    doubts += hints
    is_the_problems = expected is not None and expected.basis is Basis.GIVEN and expected.firm
    hinted = [] if is_the_problems and all(map(is_generic, names)) else hinted
    doubted = tuple(name for name in names if name in (*suggested, *twinned, *hinted))
    is_stated = (said or not open_names) and not doubts
    return Directions(maximised, Basis.STATED if is_stated else Basis.GUESSED, tuple(doubts), doubted)


def following(probe: Probe, names: Sequence[str], maximised: tuple[str, ...], owner: str, basis: Basis) -> Directions:
    """A table takes the directions of another. If its points speak against those, only the user's choice prevails."""
    lead = _Points(probe, names).lead(maximised) if maximised else 0
    which = listed(maximised, 15)
    if lead < -_CLEARLY_NEGATED and basis is not Basis.GIVEN:
        return Directions()
    if lead < -_CLEARLY_NEGATED:
        doubt = f"{which} is maximised, as in {owner}, but its points look negated. If they are, negate them."
        return Directions(maximised, Basis.GUESSED, (doubt,), maximised)
    if basis is Basis.GIVEN or not maximised:
        return Directions(maximised, basis)
    doubt = f"Guessed that {which} is to be maximised, as in {owner}."
    return Directions(maximised, Basis.GUESSED, (doubt,), () if lead > 0 else maximised)


def may_be_maximised(name: str) -> bool:
    return any(
        pattern.search(text) for pattern, text in ((_SAYS_MAXIMISE, name), (_SUGGESTS, name), (_HINTS, folded(name)))
    )


class _Points:
    """A file's points, to try directions on."""

    def __init__(self, probe: Probe, names: Sequence[str]) -> None:
        self.names, self.values = list(names), probe.values(names)

    def share(self, maximised: Collection[str]) -> float:
        return nondominated_share(np.where([name in maximised for name in self.names], -self.values, self.values))

    def lead(self, maximised: Collection[str]) -> float:
        """How much more of a front they make with these maximised than with none."""
        return self.share(maximised) - self.share(())

    def positive(self, names: Sequence[str]) -> list[str]:
        """The others are negated already."""
        return [name for name in names if (self.values[:, self.names.index(name)] > 0).any()]

    def rising(self, names: Sequence[str], maximised: Sequence[str]) -> list[str]:
        """`names`, unless maximising them too leaves fewer points nondominated."""
        names = self.positive(names)
        return names if names and self.share([*maximised, *names]) >= self.share(maximised) else []


def _flagged(names: Sequence[str], flags: Sequence[bool]) -> tuple[str, ...]:
    return tuple(name for name, flag in zip(names, flags, strict=True) if flag)


def _from_expected(points: _Points, expected: Expected) -> Directions | None:
    """A file that says nothing of directions has those of what it joins, unless its points show them negated."""
    names = points.names
    is_the_problems = expected.basis is Basis.GIVEN and (expected.firm or not all(map(is_generic, names)))
    if is_the_problems and same_names(names, expected.names):
        return Directions(_flagged(names, expected.maximise), Basis.GIVEN)
    if len(names) != len(expected.names) or not any(expected.maximise):
        return None
    if not (all(map(is_generic, names)) or expected.basis is Basis.GIVEN or same_names(names, expected.names)):
        return None
    maximised = _flagged(names, expected.maximise)
    if (lead := points.lead(maximised)) < -_CLEARLY_NEGATED:
        doubt = f"{expected.owner} maximises, but the points show {listed(maximised, 15)} negated, so it is minimised."
        return Directions(doubts=(doubt,), doubted=maximised, negated=maximised)
    doubt = f"Guessed that {listed(maximised, 15)} is to be maximised, as in {expected.owner}."
    return Directions(maximised, Basis.GUESSED, (doubt,), () if lead > 0 else maximised)


def _has_negated_twin(probe: Probe, name: str) -> bool:
    """DESDEO writes each objective a second time, as it is minimised."""
    if f"{name}_min" not in probe.table.named:
        return False
    own, twin = probe.values([name, f"{name}_min"]).T
    return bool(own.any() and (own == -twin).all())


def _hints(points: _Points, names: Sequence[str], maximised: Sequence[str]) -> tuple[list[str], list[str]]:
    """The minimised objectives that may be meant otherwise, and a note on them."""
    # The points cannot rule this out: they make the same front with every direction reversed.
    if hinted := points.positive([name for name in names if may_be_maximised(name)]):
        return hinted, [f"{listed(hinted, 15)} is minimised, but looks like something to maximise. {_CURE}"]
    if len(points.values) < 3 or points.share(maximised) > 0.5:
        return [], []
    if not (fitting := [name for name in names if points.share([*maximised, name]) >= 0.9]):
        return [], []
    which = listed(fitting) if len(fitting) == 1 else f"one of {listed(fitting)}"
    hint = f"Most points are dominated, but hardly any would be with {which} maximised, as it may be meant. {_CURE}"
    return fitting, [hint]
