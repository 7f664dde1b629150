"""Every built-in problem. A suite listed here appears in every page and command."""

from area.errors import unknown_name
from area.grammar import read_fields
from area.problems import dtlz, engineering, imop, irregular, maf, mop, uf, wfg, zdt
from area.problems.benchmark import Benchmark, BenchmarkProblem
from area.problems.drawn.problem import is_drawn_text, read_drawn
from area.problems.problem import Problem
from area.settings import N_OBJ, N_VAR

SUITES: dict[str, tuple[Benchmark, ...]] = {
    "DTLZ": dtlz.DTLZ,
    "DTLZ variants": dtlz.VARIANTS,
    "ZDT": zdt.ZDT,
    "F": irregular.F,
    "MOP": mop.MOP,
    "UF": uf.UF,
    "WFG": wfg.WFG,
    "IMOP": imop.IMOP,
    "MaF": maf.MAF,
    "Engineering": engineering.RE,
}
BENCHMARKS = {benchmark.name: benchmark for suite in SUITES.values() for benchmark in suite}
_IN_ANY_CASE = {name.casefold(): benchmark for name, benchmark in BENCHMARKS.items()}
SIZES = {"n_obj": N_OBJ, "n_var": N_VAR}


def find_benchmark(name: str) -> Benchmark:
    benchmark = _IN_ANY_CASE.get(str(name).strip().casefold())
    if benchmark is None:
        raise unknown_name("problem", name, BENCHMARKS)
    return benchmark


def get_problem(name: str, *, n_obj: int | None = None, n_var: int | None = None) -> Problem:
    """A built-in problem by name.

    Args:
        name: In any letter case. Sizes may follow, as in "WFG4:n_obj=8". A drawn front is
            "drawn:drawing=…", with the text of its link.
        n_obj: The number of objectives, for a problem that scales. Left out, it is the problem's default.
        n_var: The number of variables. Left out, it is the problem's default.

    Examples:
        >>> area.get_problem("dtlz5"), area.get_problem("WFG4:n_obj=8").n_obj
        (<Problem DTLZ5: 3 objectives, 12 variables>, 8)
    """
    if is_drawn_text(str(name)):
        return read_drawn(name, n_obj, n_var)
    benchmark, sizes = read_benchmark(str(name))
    n_obj, n_var = (sizes.get(key) if size is None else size for key, size in zip(SIZES, (n_obj, n_var), strict=True))
    return BenchmarkProblem(benchmark, n_obj, n_var)


def read_benchmark(text: str) -> tuple[Benchmark, dict[str, int]]:
    """The problem and the sizes in NAME:n_obj=M,n_var=N."""
    benchmark = find_benchmark(text.partition(":")[0])
    fields = read_fields(text)[1]
    for key in fields.keys() - SIZES.keys():
        raise unknown_name("problem setting", key, SIZES)
    return benchmark, {key: SIZES[key].parse(key, value) for key, value in fields.items()}
