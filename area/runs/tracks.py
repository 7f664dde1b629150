"""How a run's front moved, in a small part of the memory that its recording takes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from area.arrays import Floats, Indices, Mask
from area.runs.aims import Aims, aims_of
from area.runs.explaining.findings import Examination
from area.runs.recording import Recording
from area.scoring.contenders import Contender
from area.solutions import Solutions

_MAX_FRAMES = 200
# Large fronts get fewer frames, so that a track holds about so many values at most.
_MAX_VALUES = 600_000
_FEWEST_FRAMES = 10


@dataclass(frozen=True, eq=False)
class Track:
    """After `stops[k]` evaluations, the front was the rows `frames[k]` of F. The last frame is the run's result.

    `aims` has the references of each frame, or is empty where none are known.
    """

    stops: tuple[int, ...]
    generations: tuple[int, ...]
    frames: tuple[Indices, ...]
    F: Floats
    feasible: Mask
    aims: tuple[Aims | None, ...] = ()
    symptoms: tuple[str, ...] = ()  # as `Symptoms.summary` has them

    def front(self, frame: int = -1) -> Floats:
        """The feasible part."""
        rows = self.frames[frame]
        return self.F[rows[self.feasible[rows]]]

    @property
    def nbytes(self) -> int:
        shared = {id(array): array for aims in self.aims if aims for array in aims.arrays}
        return sum(array.nbytes for array in (self.F, self.feasible, *self.frames, *shared.values()))


@dataclass(frozen=True, eq=False)
class TrackedContender(Contender):
    """`tracks` has one for each front, or none."""

    tracks: Sequence[Track] = ()


class Moment(NamedTuple):
    """One frame by itself. `born` tells its solutions from those of other frames."""

    generation: int
    stop: int
    F: Floats
    feasible: Mask
    born: Indices
    aims: Aims | None = None
    symptoms: tuple[str, ...] = ()

    @property
    def size(self) -> int:
        """The values in the larger of its tables."""
        return max(self.F.size, self.aims.references.size if self.aims else 0)

    @property
    def front(self) -> Floats:
        """The feasible part."""
        return self.F[self.feasible]


def frame_room(values: int) -> int:
    """How many frames a track may have, if the largest holds so many values."""
    return min(max(_MAX_VALUES // max(values, 1), _FEWEST_FRAMES), _MAX_FRAMES)


def kept_frames(count: int, values: int) -> Indices:
    """Which of `count` frames a track keeps, if the largest holds so many values. The last is among them."""
    return np.linspace(count - 1, 0, min(count, frame_room(values))).round().astype(np.int64)[::-1]


def moment_of(generation: int, evaluations: int, front: Solutions, aims: Aims | None = None) -> Moment:
    feasible = (front.violation == 0) & np.isfinite(front.F).all(axis=1)
    return Moment(generation, evaluations, front.F.copy(), feasible, front.born.copy(), aims)


def moments_of(track: Track) -> tuple[Moment, ...]:
    frames = zip(track.generations, track.stops, track.frames, track.aims, strict=True)
    return tuple(
        Moment(index, stop, track.F[rows], track.feasible[rows], rows, aims) for index, stop, rows, aims in frames
    )


def track_of(recording: Recording) -> Track:
    recorded = recording.generations
    places = kept_frames(len(recorded), max(generation.front.F.size for generation in recorded))
    track = track_from(
        [
            moment_of(each.index, each.evaluations, each.front, aims_of(each, recording.plan))
            for each in map(recorded.__getitem__, places)
        ]
    )
    return replace(track, symptoms=Examination(recording).symptoms.summary)


def track_from(moments: Sequence[Moment]) -> Track:
    _, first, rows = np.unique(np.concatenate([each.born for each in moments]), return_index=True, return_inverse=True)
    return Track(
        stops=tuple(moment.stop for moment in moments),
        generations=tuple(moment.generation for moment in moments),
        frames=tuple(np.split(rows, np.cumsum([len(moment.F) for moment in moments])[:-1])),
        F=np.vstack([moment.F for moment in moments])[first],
        feasible=np.concatenate([moment.feasible for moment in moments])[first],
        aims=tuple(moment.aims for moment in moments),
        symptoms=moments[-1].symptoms,
    )
