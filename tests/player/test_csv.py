"""The player's CSV of one generation, which Node.js writes here from what Python sends."""

import io
import json
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from reader import read

import area
from area.player.packing import pack
from area.player.playback import explore_data, run_data
from area.runs.plan import plan_run
from area.runs.recording import Recording, record

PLAYER = Path(area.__file__).with_name("player").as_uri()
WRITE = """
import { readFileSync } from "node:fs";
import { generationCsv } from "PLAYER/explore/csv.js";
import { Run } from "PLAYER/run.js";
import { unpack } from "PLAYER/unpack.js";

const { problem, first, parts } = unpack(new Uint8Array(readFileSync(0)));
const run = new Run(first, parts.length ? { budget: 1 } : undefined);
for (const part of parts) run.grow(part);
console.log(JSON.stringify(run.frames.map((frame) => generationCsv(problem, run, frame))));
""".replace("PLAYER", PLAYER)


def written(data, first=None, parts=()):
    """The CSV of each generation that the player has in the end."""
    if not shutil.which("node"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The player's unit tests need Node.js 18 or later.")
    sent = pack({"problem": data["problem"], "first": first or data["run"], "parts": parts})
    done = subprocess.run(["node", "--input-type=module", "-e", WRITE], input=sent, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return json.loads(done.stdout)


def table_of(text):
    return pd.read_csv(io.BytesIO(text.encode()))


@pytest.mark.parametrize(
    ("algorithm", "marked_in"),
    [("AREA", "archive"), ("AREA+", "front"), ("MOEA/D", "archive"), ("MOEA/D-AWA", "population")],
)
def test_the_marked_rows_give_the_score_whether_the_run_came_whole_or_in_parts(algorithm, marked_in):
    recording = record(plan_run("DTLZ2", f"{algorithm}:N=15,T=5", 600))
    data, generations = explore_data(recording), recording.generations
    texts, true_front = written(data), area.get_problem("DTLZ2").pareto_front()
    for text, generation, shown in zip(texts, generations, data["curves"][0]["values"], strict=True):
        marked = table_of(text).query("scored == 1")
        F = marked[["f1", "f2", "f3"]].to_numpy()
        assert sorted(F.tolist()) == sorted(generation.front.F.tolist())
        assert area.igd(F, true_front) == pytest.approx(shown)
    assert set(marked["set"]) == {marked_in}

    reading = read(texts[-1])
    assert reading.roles.objectives == ("f1", "f2", "f3")
    assert set(reading.contenders()) == {"population", "archive", "offspring", marked_in}
    assert "only the rows with 1 in 'scored'" in " ".join(reading.notes)

    # The last part also drops generations, so that the player numbers its rows anew.
    first, second, third = (run_data(Recording(recording.plan, generations[k : k + 15])) for k in (0, 15, 30))
    kept = [*range(0, 30, 2), *range(30, len(generations))]
    parts = [{"run": second, "kept": list(range(30))}, {"run": third, "kept": kept, "isLast": True}]
    assert written(data, first, parts) == [texts[index] for index in kept]
    assert all(text.isascii() for text in texts)


def test_infeasible_rows_are_not_marked_and_excel_is_told_of_a_name_beyond_ascii():
    problem = area.Problem.from_formulas(
        {"Größe": "x", "scored": "1 - x + y"}, {"x": (0, 1), "y": (0, 1)}, constraints="y <= 0.002"
    )
    recording = record(plan_run(problem, "AREA:N=10,T=4", 400))
    texts = written(explore_data(recording))
    assert texts[0].encode().startswith("set,Größe,scored,".encode("utf-8-sig"))
    counts = [table_of(text).iloc[:, -1].sum() for text in texts]
    assert counts == [np.count_nonzero(generation.front.violation == 0) for generation in recording.generations]
    assert counts[0] == 0 < counts[-1]
    assert read(texts[-1]).roles.objectives == ("Größe", "scored")
