"""The algorithm, problem and run in the paths that programs and people write."""

from itertools import product

import pytest

import area
from area.files.folders import pattern
from area.files.folders.grouping import grouping_of, looks_like_runs

BUILT_IN, OWN = ["ZDT1", "DTLZ2"], ["knapsack", "tsp"]


def paths_of(template, problems, algorithms=("NSGAII", "MOEAD_DE")):
    cells = product(algorithms, problems, map(str, range(1, 5)))
    return {template.format(a=a, p=p, r=r): (a, p, r) for a, p, r in cells}


@pytest.mark.parametrize(
    ("template", "problems", "is_plain"),
    [
        ("data/{a}/{p}/FUN{r}.csv", BUILT_IN, True),
        ("study/data/{a}/{p}/FUN.{r}.tsv", OWN, True),
        ("data/{a}/{p}/FUN.{r}", ["knapsack"], True),
        ("data/{p}/{a}/FUN{r}.csv", BUILT_IN, True),
        ("{a}/FUN{r}.csv", [""], True),
        ("Data/{a}/{a}_{p}_M3_D12_{r}.mat", BUILT_IN + OWN, True),
        ("{a}_{p}_M3_{r}.mat", BUILT_IN, True),
        ("{a}_seed{r}.txt", [""], True),
        ("out/{a}/{a}-Run-{r}.csv.gz", [""], True),
        ("{a}/{p}/run{r}.csv", BUILT_IN + OWN, True),
        ("{p}/{a}/seed_{r}/front.csv", BUILT_IN + OWN, True),
        ("{p}/{a}/{r}/front.csv", BUILT_IN, True),
        ("{a}/{r}.csv", [""], True),
        ("{a}/{p}/front{r}.txt", BUILT_IN, True),
        ("{p}/{a}_{r}.csv", BUILT_IN, True),
        ("{a}_{p}_{r}.csv", BUILT_IN, True),
        ("{p}_{a}_run{r}.csv", BUILT_IN, True),
        ("{a}/{p}_seed{r}.csv", BUILT_IN, True),
        ("algo={a},problem={p},seed={r}/front.csv", BUILT_IN + OWN, True),
        ("algorithm={a}/problem={p}/seed={r}/front.csv", BUILT_IN + OWN, True),
        ("{a}_{p}_run{r}.csv", BUILT_IN + OWN, True),
        ("{a}_{p}_run{r}.csv", ["DTLZ2", "C2-DTLZ2", "ConvexDTLZ2", "Minus_WFG4"], True),
        ("{a}/{p}/run{r}.csv", ["C3-DTLZ4"], True),
        ("{a}_{p}_M3_D12_{r}.mat", ["DTLZ2", "C2_DTLZ2"], True),
        ("{p}.zip/data/{a}/{p}/FUN{r}.csv", OWN, True),
        ("{a}{p}run{r}.csv", ["ZDT1", "WFG4"], True),
        ("{a}_{p}_run{r}.csv", ["MOP1", "IMOP1", "F1", "MaF1", "MaF10"], True),
        ("{a}/{p}/pop_{r}.csv", BUILT_IN, False),
        ("{a}/{p}/run{r}.csv", OWN, False),
        ("{a}/{p}_seed{r}.csv", OWN, False),
        ("{a}_{r}.csv", [""], False),
    ],
)
def test_layouts(template, problems, is_plain):
    expected = paths_of(template, problems)
    grouping = grouping_of(list(expected), "lab")
    assert {path: origin[:3] for path, origin in grouping.origins.items()} == expected
    assert bool(grouping.premises) != is_plain


def test_one_algorithm_keeps_its_name():
    for template, root in (("{a}/{p}/run{r}.csv", "lab"), ("{p}/run{r}.csv", "tabu"), ("{a}/{p}/front_{r}.csv", "lab")):
        expected = paths_of(template, BUILT_IN, ["tabu"])
        assert {path: origin[:3] for path, origin in grouping_of(list(expected), root).origins.items()} == expected


def test_tools_may_be_mixed():
    expected = paths_of("{a}/{p}/FUN{r}.csv", BUILT_IN, ["jm"]) | paths_of("{a}/{p}/front_{r}.txt", BUILT_IN, ["mine"])
    expected |= paths_of("{a}/{a}_{p}_M2_D30_{r}.mat", BUILT_IN, ["plat"])
    assert {path: origin[:3] for path, origin in grouping_of(list(expected), "lab").origins.items()} == expected


@pytest.mark.parametrize(
    ("paths", "premise"),
    [
        (["sbx_10.csv", "sbx_50.csv"], "the number in sbx_10.csv and the like is the run"),
        (
            [f"{a}/ZDT1/gen_{k}.csv" for a in "ab" for k in range(4)],
            "the number in a/ZDT1/gen_0.csv and the like is the run",
        ),
        (["a/mon.csv", "a/tue.csv", "b/wed.csv", "b/thu.csv"], "mon, thu, tue and the like are the runs"),
        (
            list(paths_of("{a}_{p}_seed{r}.csv", OWN, "ab")),
            "a_knapsack, a_tsp, b_knapsack and the like are the algorithms",
        ),
        (["A/ZDT1/FUN.5000.csv", "A/ZDT1/FUN.9000.csv"], "the number in A/ZDT1/FUN.5000.csv and the like is the run"),
        (["A/run1/FUN.1", "A/run1/FUN.2"], "the number in A/run1/FUN.1 and the like is the run"),
        (["a_seed1.csv", "b_seed1.csv", "best.csv"], "best is an algorithm"),
        (["tabu_seed1.csv", "Tabu_seed2.csv"], "Tabu and tabu are not the same"),
    ],
)
def test_a_doubtful_grouping_is_a_premise(paths, premise):
    assert grouping_of(paths, "lab").premises == (premise,)


def test_a_programs_layout_names_the_algorithm_unless_it_has_a_namesake():
    paths = [
        "jm/data/A/ZDT1/FUN0.csv",
        "plat/B/B_ZDT1_M2_D30_1.mat",
        "x/data/C/ZDT1/FUN0.csv",
        "y/data/C/ZDT1/FUN0.csv",
    ]
    assert [origin.contender for origin in grouping_of(paths, "lab").origins.values()] == ["A", "B", "x", "y"]


def test_a_date_is_a_run_and_a_benchmark_may_have_a_hyphen():
    origins = grouping_of([f"{a}/ZDT-1/2024-05-0{day}_12-30/front.csv" for a in "ab" for day in (1, 2)], "lab").origins
    assert [origin[:3] for origin in origins.values()] == [
        (a, "ZDT1", f"2024-05-0{k}_12-30") for a in "ab" for k in (1, 2)
    ]


def test_a_problem_gets_its_own_spelling_only_if_it_is_built_in():
    origins = grouping_of([f"a/{name}/run1.csv" for name in ("MAF1", "maf_8", "imop2", "MAF10")], "lab").origins
    assert [origin.problem for origin in origins.values()] == ["MaF1", "MaF8", "IMOP2", "MAF10"]


def test_a_variant_or_a_summary_is_not_taken_for_more_runs():
    paths = ["a/ZDT1/run1.csv", "a/ZDT1/merged.csv", "a/ZDT1/tuned/run2.csv", "b/ZDT1/run1.csv", "b/ZDT1/big_run2.csv"]
    origins = grouping_of(paths, "lab").origins
    assert [origin.contender for origin in origins.values()] == ["a", "a/tuned", "b", "b/big"]


def test_digits_in_a_name_are_no_run():
    names = ["nsga2", "nsga3", "AREA_R0", "AREA_R1", "spea2", "alg1", "alg2", "alg3"]
    grouping = grouping_of([f"{name}.csv" for name in names], "lab")
    assert [origin[:3] for origin in grouping.origins.values()] == [(name, "", "") for name in names]
    assert not grouping.premises and not looks_like_runs(list(grouping.origins))


def test_one_problem_at_two_sizes_is_two_problems():
    grouping = grouping_of(["A/A_DTLZ2_M3_D12_1.mat", "A/A_DTLZ2_M5_D14_1.mat", "A/A_ZDT1_M2_D10_1.mat"], "Data")
    assert grouping.n_vars == {"DTLZ2 M=3": 12, "DTLZ2 M=5": 14, "ZDT1": 10}


def test_a_pattern():
    compiled = pattern.compiled("{problem}/*/{algorithm}_{run}.csv")
    assert pattern.matched(compiled, "lab/a.b/any/MOEAD_DE_7.csv")[:3] == ("MOEAD_DE", "a.b", "7")
    assert pattern.matched(compiled, "lab/p/any/x_7xcsv") is None
    for text, cause in (("{seed}.csv", "no field '{seed}'"), ("*.csv", "has no field"), ("{run}*a*b*c*d", "at most")):
        with pytest.raises(area.AreaError, match=cause):
            pattern.compiled(text)
