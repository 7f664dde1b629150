"""A run's history, as named columns."""

import numpy as np

from area.arrays import Floats
from area.runs.curves import curve_names, indicator_curves
from area.runs.explaining.chronicle import Chronicle
from area.runs.explaining.front_map import front_map
from area.runs.recording import Recording


def history_columns(recording: Recording, chronicle: Chronicle) -> dict[str, np.ndarray]:
    """All but the scores. Columns that the run has nothing for are left out."""
    problem, generations = recording.plan.problem, chronicle.generations
    columns: dict[str, np.ndarray] = {"generation": generations, "evaluations": chronicle["evaluations"].astype(int)}
    if chronicle.is_complete and not chronicle.has_every_generation:
        columns["span"] = np.diff(generations, prepend=-1)
    if front := front_map(problem, recording.plan.algorithm.pop_size):
        columns |= {"distance": chronicle["distance"], "reached": chronicle["reached"]}
        if front.knows_headings:
            distinct, rows = np.unique(chronicle.occupied_cells(front.cells.shape[1]), axis=0, return_inverse=True)
            columns["headed_for"] = np.array([front.around(cells).mean() for cells in distinct])[rows.ravel()]
    if problem._constrained:
        columns["violation"] = chronicle["violation"]
    columns |= {name: chronicle[name].astype(int) for name in ("distinct", "children", "survivors", "most_places")}
    if np.isfinite(chronicle["in_R1"]).any():
        columns["phase"] = np.where(chronicle["in_R1"] == 1, "R1", "R0")
        spans = np.abs(chronicle.nadir - chronicle.ideal).T
        columns |= {f"range_{name}": span for name, span in zip(problem.objective_names, spans, strict=True)}
        local = chronicle["local_children"], chronicle["local_survivors"]
        if np.isfinite(local[0][1:]).any():
            columns["local_children"] = local[0]
            columns["local_success"] = share(local[1], local[0])
            columns["global_success"] = share(chronicle["survivors"] - local[1], chronicle["children"] - local[0])
    return columns


def score_columns(recording: Recording, chronicle: Chronicle) -> dict[str, Floats]:
    """The last row has the exact scores. So have the kept generations, if the chronicle lacked the last front."""
    columns = {name: chronicle[name].copy() for name in curve_names(recording.plan.problem)}
    kept = recording.generations if np.isnan(columns["HV"]).all() else recording.generations[-1:]
    _, rows, places = np.intersect1d(chronicle.generations, [each.index for each in kept], return_indices=True)
    for name, curve in indicator_curves(Recording(recording.plan, kept)).items():
        columns[name][rows] = curve[places]
    return columns


def share(part: Floats, whole: Floats) -> Floats:
    """NaN where there is no whole."""
    return np.divide(part, whole, out=np.full(len(part), np.nan), where=whole > 0)
