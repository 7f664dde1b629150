"""Algorithm 4: the local mating probability. Points are normalised and passed as columns."""

import numpy as np

from area.arrays import Floats, Indices
from area.compiled import kernel
from area.operators.distances import squared_distances
from area.operators.scans import first_smallest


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
    nearest = np.empty(count, np.int64)
    to_archive, sparseness = np.empty(count), np.empty(count)
    distances = np.empty(size)
    for i in range(count):
        # Line 2.
        squared_distances(archive, members, i, distances)
        anchor = first_smallest(distances)
        nearest[i] = anchor
        to_archive[i] = np.sqrt(distances[anchor])

        # Lines 3–4: the product of the anchor's M smallest distances, or of as many as a small archive has.
        if to_archive[i] > 0:
            squared_distances(archive, archive, anchor, distances)
        sparseness[i] = 1.0 if size > 1 else 0.0
        counted = anchor
        for _ in range(min(n_obj, size - 1)):
            distances[counted] = np.inf
            counted = first_smallest(distances)
            sparseness[i] *= np.sqrt(distances[counted])
    return nearest, to_archive, sparseness
