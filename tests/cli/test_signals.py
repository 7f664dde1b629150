"""Real processes, ended as a job scheduler, a closed terminal or a full disk ends them."""

import csv
import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from driving import ROOT
from patience import wait_until

import area

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="sends POSIX signals, and reads /proc")

# After so many calls in one process, it leaves a file named for that process, and hangs.
HANGING = """
import os, pathlib, time
import area

def model(x):
    calls = os.environ["CALLS"] = str(int(os.environ.get("CALLS", 0)) + 1)
    if int(calls) > {calls}:
        pathlib.Path(f"hangs-{{os.getpid()}}").touch()
        time.sleep(300)
    return [x[0], 1 - x[0] + x[1]]

problem = area.Problem(model, [0, 0], [1, 1], n_obj=2)
"""
ALWAYS_REWRITING = "import sys, area.cli.run_outputs as o; o.REWRITE_SECONDS = 0; sys.exit(area.cli.main())"


@contextmanager
def hanging(folder, arguments, calls, processes=1):
    (folder / "sim.py").write_text(HANGING.format(calls=calls))
    command = [sys.executable, "-c", f"import area.cli; {ALWAYS_REWRITING}", *arguments.split()]
    with subprocess.Popen(command, cwd=folder, env=os.environ | {"PYTHONPATH": str(ROOT)}) as process:
        try:
            wait_until(lambda: len(list(folder.glob("hangs-*"))) == processes)
            yield process
        finally:
            process.kill()


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def test_a_killed_run_leaves_its_latest_outputs(tmp_path):
    with hanging(tmp_path, "run sim.py --pop-size 10 --out s.csv --save s.area", calls=25):
        pass
    saved = area.load(tmp_path / "s.area")
    assert repr(saved).endswith("stopped after 25 of 20,000 evaluations>")
    assert area.read_fronts(tmp_path / "s.csv")[0].F.tolist() == saved.F.tolist()


@pytest.mark.parametrize("ending", ["SIGTERM", "SIGKILL"])
def test_workers_end_with_their_study_and_the_finished_runs_are_written(tmp_path, ending):
    flags = (
        "study --problems sim.py --algorithms AREA:N=10 --runs 9 --evaluations 20 --workers 2 --out t.md --scores s.csv"
    )
    with hanging(tmp_path, flags, calls=45, processes=2) as process:
        process.send_signal(getattr(signal, ending))
        status = process.wait(60)
    workers = [path.name.removeprefix("hangs-") for path in tmp_path.glob("hangs-*")]
    wait_until(lambda: not any(map(is_alive, workers)), seconds=60)
    if ending == "SIGTERM":
        rows = list(csv.DictReader((tmp_path / "s.csv").read_text().splitlines()))
        finished = [row for row in rows if row["HV"]]
        # Each worker has finished two runs, though the news of the second may have been on its way.
        assert status == 143 and 1 <= len(finished) <= 4
        assert all(row["failure"] == "Not finished." for row in rows if row not in finished)
        assert f"{9 - len(finished)} of 9 runs are missing" in (tmp_path / "t.md").read_text()


@pytest.mark.parametrize("arguments", ["run ZDT1 --evaluations 200", "study --problems ZDT1 --estimate", "--version"])
def test_a_full_standard_output_gives_one_line(tmp_path, arguments):
    environment = os.environ | {"PYTHONPATH": str(ROOT), "TMPDIR": str(tmp_path), "PYTHONUNBUFFERED": ""}
    with Path("/dev/full").open("w") as full:
        command = [sys.executable, "-m", "area", *arguments.split()]
        ended = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, env=environment, cwd=tmp_path)
    (line,) = ended.stderr.splitlines()
    assert ended.returncode == 2 and "standard output: No space left" in line
    if arguments.startswith("run"):
        (rescued,) = tmp_path.glob("area-*.csv")
        assert str(rescued) in line
        assert area.read_fronts(rescued)[0].F.tolist() == area.minimize("ZDT1", evaluations=200).F.tolist()
