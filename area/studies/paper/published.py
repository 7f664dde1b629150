"""The published figures. published.csv holds them as printed in the paper that CREDIT names."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib import resources

CREDIT = (
    "S. Jiang, H. Li, J. Guo, M. Zhong, S. Yang, M. Kaiser and N. Krasnogor, “AREA: Adaptive Reference-set Based "
    "Evolutionary Algorithm for Multiobjective Optimisation”, Information Sciences, 2020, doi:10.1016/j.ins.2019.12.011"
)


@dataclass(frozen=True)
class Figure:
    """`verdict` is the paper's rank-sum result against AREA: better, worse, equal or empty."""

    table: int
    indicator: str
    problem: str
    n_obj: int
    algorithm: str
    mean: float
    std: float
    verdict: str

    @property
    def caveat(self) -> str | None:
        """Why this figure cannot be compared with ours, if it cannot."""
        if self.problem == "F3" and self.indicator in ("IGD", "HV"):
            return "F3's published IGD and HV fit a front with the second objective halved, not the true one."
        if self.problem == "F4" and self.indicator == "IGD":
            return (
                "F4's published IGD fits a reference front with squares in place of roots, not the true one; "
                "AREA's 3.7011e-3 is a misprint of 3.7011e-1."
            )
        if self.problem == "F7":
            return "No reading of F7's definition fits its published figures."
        if self.problem == "WFG2" and self.n_obj > 3:
            return "WFG2's figures at 8 and 15 objectives look unreliable: MOEA/D has 2.9 at 8 and 0.07 at 15."
        return None


@cache
def published_figures() -> tuple[Figure, ...]:
    lines = resources.files(__package__).joinpath("published.csv").read_text(encoding="utf-8").splitlines()
    return tuple(
        Figure(int(table), indicator, problem, int(n_obj), algorithm, float(mean), float(std), verdict)
        for table, indicator, problem, n_obj, algorithm, mean, std, verdict in csv.reader(lines[1:])
    )
