"""AREA's share of the hypervolume of the RE suite's reference fronts.

    python -m benchmarks.engineering FOLDER

FOLDER holds reference_points_RE21.dat and the like, from github.com/ryojitanabe/reproblems.
"""

import argparse
from pathlib import Path

import numpy as np

import area
from area.arrays import Floats
from benchmarks.timing import hardware

TARGETS = {"RE21": 0.98, "RE34": 0.96, "RE37": 0.94}
SEEDS = range(1, 31)


def reference_path(folder: Path, name: str) -> Path:
    return folder / f"reference_points_{name}.dat"


def hypervolume_share(F: Floats, reference: Floats) -> float:
    """Scaling cancels in the ratio, so this is the share with objectives normalised and a reference point of 1.1."""
    corner = reference.min(axis=0) + 1.1 * np.ptp(reference, axis=0)
    return area.hypervolume(F, reference=corner) / area.hypervolume(reference, reference=corner)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    for name in TARGETS:
        if not reference_path(folder, name).is_file():
            parser.error(f"{reference_path(folder, name)} is missing. Fetch it from github.com/ryojitanabe/reproblems.")

    print(hardware())
    print(f"Share of the reference front's HV, with default settings and {len(SEEDS)} seeds")
    for name, target in TARGETS.items():
        problem, reference = area.get_problem(name), np.loadtxt(reference_path(folder, name))
        shares = [hypervolume_share(area.minimize(problem, area.AREA(), seed=seed).F, reference) for seed in SEEDS]
        print(f"{name}  median {np.median(shares):.1%}  worst {min(shares):.1%}  target {target:.0%}")


if __name__ == "__main__":
    main()
