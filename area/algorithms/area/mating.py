"""Algorithm 4: the local mating probability. Points are normalised and passed as columns."""

import numpy as np

from area.arrays import Floats, Indices
from area.compiling.kernels import greater, inline_kernel, kernel, lesser
from area.operators.distances import normalised_columns, squared_distances


@kernel
def mating_probabilities_of(member_F: Floats, archive_F: Floats, ideal: Floats, span: Floats, floor: float) -> Floats:
    """From raw objectives, in one call."""
    members, archive = normalised_columns(member_F, ideal, span), normalised_columns(archive_F, ideal, span)
    return mating_probabilities(members, archive, floor)


@kernel
def mating_probabilities(members: Floats, archive: Floats, floor: float) -> Floats:
    """Eq. 5 plus `floor`, capped at 1."""
    _, distance, sparseness = mating_distances(members, archive)
    largest = 0.0
    for i in range(len(distance)):
        distance[i] += sparseness[i]  # line 5
        largest = max(largest, distance[i])
    for i in range(len(distance)):
        distance[i] = min((distance[i] / largest if largest > 0 else 0.0) + floor, 1.0)
    return distance


@kernel
def mating_distances(members: Floats, archive: Floats) -> tuple[Indices, Floats, Floats]:
    """For each member: its nearest archive member, the distance d₁ to it, and the sparseness d₂ around it.

    The inner loops run over the members, so that they vectorise.
    """
    n_obj, count = members.shape
    size = archive.shape[1]
    distances = np.empty(count)

    # Line 2.
    latest_nearer, to_archive = np.zeros(count), np.full(count, np.inf)
    for j in range(size):
        squared_distances(members, archive, j, distances)
        for i in range(count):
            latest_nearer[i] = greater(latest_nearer[i], j if distances[i] < to_archive[i] else 0.0)
            to_archive[i] = lesser(to_archive[i], distances[i])
    nearest, anchors = np.empty(count, np.int64), np.empty((n_obj, count))
    for i in range(count):
        nearest[i], to_archive[i] = latest_nearer[i], np.sqrt(to_archive[i])
        for k in range(n_obj):
            anchors[k, i] = archive[k, nearest[i]]

    # Line 3: each anchor's smallest distances, in order. Row 0 ends up with the 0 to itself.
    ranked = np.full((n_obj + 4, count), np.inf)
    for j in range(size):
        squared_distances(anchors, archive, j, distances)
        for rank in range(0, n_obj + 1, 4):
            _insert(distances, ranked[rank], ranked[rank + 1], ranked[rank + 2], ranked[rank + 3])

    # Line 4. A small archive has fewer than M neighbours to offer.
    sparseness = np.full(count, 1.0 if size > 1 else 0.0)
    for rank in range(1, min(n_obj + 1, size)):
        for i in range(count):
            sparseness[i] *= np.sqrt(ranked[rank, i])
    return nearest, to_archive, sparseness


@inline_kernel
def _insert(offered: Floats, first: Floats, second: Floats, third: Floats, fourth: Floats) -> None:
    """Sort `offered` into four ranks, place by place, and leave in it the value that is pushed out."""
    for i in range(len(offered)):
        passed = offered[i]
        first[i], passed = lesser(first[i], passed), greater(first[i], passed)
        second[i], passed = lesser(second[i], passed), greater(second[i], passed)
        third[i], passed = lesser(third[i], passed), greater(third[i], passed)
        fourth[i], offered[i] = lesser(fourth[i], passed), greater(fourth[i], passed)
