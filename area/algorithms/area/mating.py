"""Algorithm 4: the local mating probability. Points are normalised and passed as columns."""

import numpy as np

from area.arrays import Floats, Indices
from area.compiled import kernel
from area.operators.distances import squared_distances


def mating_probabilities(members: Floats, archive: Floats, floor: float) -> Floats:
    """Eq. 5 plus `floor`, capped at 1."""
    _, to_archive, sparseness = mating_distances(members, archive)
    distance = to_archive + sparseness  # line 5
    return np.minimum(distance / (distance.max() or 1.0) + floor, 1.0)


@kernel
def mating_distances(members: Floats, archive: Floats) -> tuple[Indices, Floats, Floats]:
    """For each member: its nearest archive member, the distance d₁ to it, and the sparseness d₂ around it."""
    n_obj, count = members.shape
    size = archive.shape[1]
    distances = np.empty(count)

    # Line 2.
    nearest = np.zeros(count, np.int64)
    to_archive = np.full(count, np.inf)
    for j in range(size):
        squared_distances(members, archive, j, distances)
        for i in range(count):
            nearest[i] = j if distances[i] < to_archive[i] else nearest[i]
            to_archive[i] = min(to_archive[i], distances[i])
    anchors = np.empty((n_obj, count))
    for i in range(count):
        to_archive[i] = np.sqrt(to_archive[i])
        for k in range(n_obj):
            anchors[k, i] = archive[k, nearest[i]]

    # Line 3: the M smallest distances from each anchor, or as many as a small archive has.
    ranks = min(n_obj, size - 1)
    smallest = np.full((ranks, count), np.inf)
    for j in range(size):
        squared_distances(anchors, archive, j, distances)
        for i in range(count):
            distances[i] = np.inf if nearest[i] == j else distances[i]
        for rank in range(ranks):
            for i in range(count):
                held, offered = smallest[rank, i], distances[i]
                smallest[rank, i] = min(held, offered)
                distances[i] = max(held, offered)

    # Line 4.
    sparseness = np.full(count, 1.0 if ranks > 0 else 0.0)
    for rank in range(ranks):
        for i in range(count):
            sparseness[i] *= np.sqrt(smallest[rank, i])
    return nearest, to_archive, sparseness
