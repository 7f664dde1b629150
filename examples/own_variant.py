"""AREA that adds its targets where the archive is sparsest. Try: area app --algorithm examples/own_variant.py"""

import numpy as np

import area


def sparsest(members, archive, k, rng):
    """The k archive rows that are furthest from their second nearest neighbours in the archive."""
    distances = np.linalg.norm(archive[:, None] - archive, axis=2)
    room = np.sort(distances, axis=1)[:, :3].max(axis=1)  # each row's first is the 0 to itself
    return np.argsort(-room)[:k]


algorithm = area.variant("Sparse", add=sparsest)

if __name__ == "__main__":
    study = area.run_study(["DTLZ5", "DTLZ7", "IDTLZ1"], [algorithm, "AREA"], runs=11)
    print(study.table("IGD", baseline="AREA"))
