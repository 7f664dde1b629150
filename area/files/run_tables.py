"""A recorded run's history, and a solution's ancestors, as DataFrames."""

import numpy as np
import pandas as pd

from area.errors import AreaError, quoted
from area.runs.explaining.ancestry import pedigree_of
from area.runs.explaining.chronicle import NOBODY
from area.runs.explaining.history import history_columns, score_columns
from area.runs.explaining.looking_back import chronicle_of
from area.runs.recording import Recording
from area.wording import distinct


def history_frame(recording: Recording) -> pd.DataFrame:
    chronicle = chronicle_of(recording)
    columns = history_columns(recording, chronicle)
    leading = {name: columns[name] for name in ("generation", "evaluations", "span") if name in columns}
    return pd.DataFrame(leading | score_columns(recording, chronicle) | columns)


def ancestors_frame(recording: Recording, row: int) -> pd.DataFrame:
    last = recording.generations[-1]
    size = len(last.front)
    if isinstance(row, bool) or not isinstance(row, int | np.integer) or not -size <= row < size:
        raise AreaError(f"Expected a row of the front, from 0 to {size - 1:,}, not {quoted(row)}.")
    born = last.front.born[[row]]
    pedigree = pedigree_of(recording, last.index, int(born[0]))
    rows = np.flatnonzero(pedigree.ancestors(born))[::-1]
    parents = pedigree.parents.T if (pedigree.parents[:, 2] != NOBODY).any() else pedigree.parents.T[:2]
    names = ["born", "generation", *("parent", "mate", "second_mate")[: len(parents)]]
    columns = pedigree.born, pedigree.generation, *parents, *pedigree.F.T
    names = distinct([*names, *recording.plan.problem.objective_names])
    return pd.DataFrame({name: column[rows] for name, column in zip(names, columns, strict=True)})
