"""Fronts that are drawn on the simplex."""

import hashlib
import pickle
from dataclasses import replace
from urllib.parse import urlencode

import moocore
import numpy as np
import pytest
from pymoo.problems import get_problem as pymoo_problem
from scipy.spatial.distance import cdist

import area
from area.cli import main
from area.dashboard.compare.building import build_comparison
from area.dashboard.compare.file_set import FileSet
from area.dashboard.compare.link import FIGURE_11, CompareSettings
from area.dashboard.compare.uploads import Upload, read_source
from area.dashboard.problem_choice import BuiltIn, Drawn, choice_of, read_problem
from area.files.comparison_exports import fronts_csv
from area.problems.drawn.objective import drawn_objective
from area.problems.drawn.problem import DrawnProblem, is_drawn_name
from area.problems.drawn.shape import DIVISIONS, Shape, lattice, named_shapes, packed, read_shape
from area.problems.pareto_sets import completed_designs, pareto_set
from area.runs.plan import plan_run
from area.studies.store import run_key


def random_shape(seed):
    """Blobs, specks or nearly everything, at any bend."""
    rng = np.random.default_rng(seed)
    n_obj = 2 if seed % 3 == 0 else 3
    u = lattice(n_obj)
    blobs = cdist(u, rng.dirichlet(np.ones(n_obj), rng.integers(1, 6))).min(axis=1) < rng.uniform(0.03, 0.2)
    kept = [blobs, ~blobs, rng.random(len(u)) < rng.uniform(0.01, 0.6)][seed // 3 % 3]
    kept[rng.integers(len(u))] = True
    curvature = float(np.exp(rng.uniform(np.log(0.25), np.log(10))))
    return Shape(n_obj, packed(kept), curvature, bool(rng.integers(2)), bool(rng.integers(2)))


def simplex_points(X, n_obj):
    rest = np.sqrt(X[:, 0])
    parts = [X[:, 0], 1 - X[:, 0]] if n_obj == 2 else [1 - rest, rest * (1 - X[:, 1]), rest * X[:, 1]]
    return np.column_stack(parts)


@pytest.mark.parametrize("seed", range(27))
def test_the_stated_front_is_attained_and_nothing_attainable_dominates_it(seed):
    shape, rng = random_shape(seed), np.random.default_rng(seed)
    problem = DrawnProblem(shape)
    front, n_obj = problem.pareto_front(), shape.n_obj
    attained = problem.evaluate(problem._pareto_set())
    assert np.abs(attained - front).max() < 1e-9

    X = rng.random((3000, problem.n_var))
    X[:2000, n_obj - 1 :] = 0.5
    X[:200, 0], X[200:400, n_obj - 2] = rng.integers(2, size=200), rng.integers(2, size=200)  # edges and corners
    F = problem.evaluate(X)
    assert not (F[:, None] < front - 1e-9).all(axis=2).any()
    if shape.curvature <= 4:  # beyond, the points next to a corner tie with it in floating point
        assert moocore.is_nondominated(np.vstack([front - 1e-9, F]), keep_weakly=True)[: len(front)].all()

    # Nothing else is optimal: what lies outside the drawing is dominated, and what lies inside is on the surface.
    is_inside = shape.kept[cdist(simplex_points(X[:2000], n_obj), lattice(n_obj)).argmin(axis=1)]
    assert (front <= F[:2000][~is_inside, None]).all(axis=2).any(axis=1).all()
    h = F[:2000][is_inside] / shape.scales
    assert np.allclose(((1 - h if shape.inverted else h).clip(0) ** shape.curvature).sum(axis=1), 1, atol=1e-3)


def test_the_whole_simplex_gives_the_fronts_that_pymoo_knows():
    def whole(**options):
        return area.Problem.from_shape(lambda u: np.ones(len(u), bool), **options).pareto_front()

    directions = np.array(lattice(3))
    assert np.allclose(whole(), pymoo_problem("dtlz2").pareto_front(directions))
    assert np.allclose(whole(curvature=1), 2 * pymoo_problem("dtlz1").pareto_front(directions))
    assert np.allclose(whole(inverted=True), 1 - whole())


def test_the_positions_cover_the_simplex_evenly():
    problem = area.Problem.from_shape(lambda u: u[:, 0] >= 0, curvature=1)
    X = np.hstack([np.random.default_rng(1).random((20_000, 2)), np.full((20_000, 10), 0.5)])
    # Each corner's half-size triangle is a quarter of the area.
    assert np.allclose((problem.evaluate(X) > 0.5).mean(axis=0), 0.25, atol=0.01)


def test_keep_chooses_among_points_of_the_simplex():
    front = area.Problem.from_shape(lambda u: u[:, 0] > 0.7, n_obj=2, curvature=1).pareto_front()
    assert np.allclose(front[[0, -1]], [[0.701, 0.299], [1, 0]])
    assert len(front) == 300


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"keep": lambda u: u[:, 0] > 2}, "The drawing is empty"),
        ({"keep": lambda u: u > 0.5}, r"True or False for each.*shape \(1891, 3\)"),
        ({"keep": lambda u: u[:, 0]}, "returned float64"),
        ({"keep": [True]}, "keep must be a function"),
        ({"n_obj": 4}, "2 or 3 objectives, not 4"),
        ({"curvature": 0}, "curvature must be a number from 0.25 to 10"),
        ({"inverted": "no"}, "inverted must be True or False"),
    ],
)
def test_bad_arguments_are_refused(arguments, message):
    with pytest.raises(area.AreaError, match=message):
        area.Problem.from_shape(**{"keep": lambda u: u[:, 0] < 0.5} | arguments)


def test_a_position_out_of_bounds_has_no_value():
    X = np.full((3, 12), 0.5)
    X[[0, 1, 2], [0, 1, 0]] = 7, -1, -0.5
    assert np.isnan(Drawn().make_problem().evaluate(X)).all()


def test_a_new_drawing_compiles_nothing():
    addresses = {DrawnProblem(random_shape(seed))._bind().objective[0] for seed in range(4)}
    assert len(addresses) == 1
    assert not hasattr(drawn_objective, "signatures")


@pytest.mark.parametrize("seed", range(9))
def test_a_drawing_travels_in_a_short_link_and_in_a_pickle(seed):
    choice = Drawn(random_shape(seed))
    assert len(f"https://teaching.example.org/compare?{urlencode(choice.to_query())}") < 450
    assert read_problem(choice.to_query()) == (choice, [])
    assert read_problem({"problem": f"drawn:drawing={choice.shape.to_text()}"}) == (choice, [])
    assert choice_of(pickle.loads(pickle.dumps(choice.make_problem()))) == choice
    for cut in range(len(text := choice.shape.to_text())):
        with pytest.raises(area.AreaError, match="damaged or cut short"):
            read_shape(text[:cut])


def test_version_1_keeps_its_meaning():
    assert DIVISIONS == {2: 1000, 3: 60}
    bits = b"".join(bits for n_obj in DIVISIONS for bits in named_shapes(n_obj).values())
    assert hashlib.sha256(bits).hexdigest()[:16] == "9a69ecb324084a26"
    corner = read_shape(f"1_3_0.5_inverted-scaled_g{'A' * 315}")
    assert DrawnProblem(corner).pareto_front().tolist() == [[1, 2, 0]]
    with pytest.raises(area.AreaError, match=r"version 2.*Upgrade"):
        read_shape("2_3_2_plain_ring")
    assert read_problem({"drawing": f"1_3_2_plain_{'A' * 316}"})[1][0].startswith("The drawing is empty")


def test_every_difference_gives_another_name_and_another_key_in_the_store():
    ring = Drawn().shape
    one_more = replace(ring, bits=packed([True, *ring.kept[1:]]))
    others = [replace(ring, **change) for change in ({"curvature": 3.0}, {"inverted": True}, {"scaled": True})]
    problems = [DrawnProblem(shape) for shape in (ring, one_more, *others)]
    assert len({problem.name for problem in problems}) == 5
    assert all(is_drawn_name(problem.name) for problem in problems) and not is_drawn_name("Drawn wire")
    assert len({run_key(plan_run(problem, None, 500)) for problem in problems}) == 5


def test_commands_and_the_library_take_the_drawing_of_a_link(tmp_path, capsys):
    problem = DrawnProblem(shape := random_shape(1))
    text, front = f"drawn:drawing={shape.to_text()}", str(tmp_path / "front.csv")
    igd = area.igd(area.minimize(problem, evaluations=420), problem.pareto_front())
    assert main(["run", text, "--evaluations", "420", "--out", front]) == 0
    capsys.readouterr()
    assert main(["score", front, "--problem", text]) == 0
    assert f"{igd:.3g}" in capsys.readouterr().out
    study = area.run_study([f"{text},evaluations=420"], ["AREA"], runs=1, workers=1)
    assert study.scores("IGD").ravel().tolist() == pytest.approx([igd])
    for wrong, message in (("drawn", "Write a drawn front as"), (text, "and no others")):
        with pytest.raises(area.AreaError, match=message):
            area.get_problem(wrong, n_obj=5)


def test_exported_fronts_are_scored_on_their_own_drawing_alone():
    own = CompareSettings(Drawn(random_shape(1)), FIGURE_11[:1], 420)
    built = build_comparison(own, [], lambda _: None)
    content = fronts_csv(built.comparison, built.objectives.names, built.built_in).encode()
    for choice, count in ((own.problem, 2), (Drawn(), 1), (BuiltIn(), 1)):
        uploads = FileSet((Upload("fronts.csv", (read_source(content, "fronts.csv"),)),)).read(choice.make_problem())
        again = build_comparison(replace(own, problem=choice), uploads, lambda _: None)
        assert len(again.comparison.rows) == count
        assert ("which is not this problem" in " ".join(again.left_out)) == (count == 1)


def test_a_saved_run_brings_its_drawing(tmp_path):
    problem = DrawnProblem(random_shape(1))
    area.record(problem, evaluations=600).save(tmp_path / "run.area")
    opened = area.load(tmp_path / "run.area").problem
    assert choice_of(opened) == choice_of(problem)


@pytest.mark.parametrize("seed", range(6))
def test_every_design_heads_for_a_point_of_the_front(seed):
    problem = DrawnProblem(shape := random_shape(seed))
    X = completed_designs(problem, np.random.default_rng(seed).random((300, problem.n_var)))
    for designs in (X, pareto_set(problem)):
        assert shape.kept[cdist(simplex_points(designs, shape.n_obj), lattice(shape.n_obj)).argmin(axis=1)].all()
        assert (designs[:, shape.n_obj - 1 :] == 0.5).all()


def test_findings_tell_of_an_island_that_was_missed():
    islands = DrawnProblem(read_shape("1_3_0.5_plain_islands"))
    assert area.record(islands).findings == ()
    run = area.record(islands, "MOEA/D")
    assert cdist(islands.pareto_front(), run.F).min(axis=1).max() > 0.15
    assert {finding.kind for finding in run.findings} & {"lost", "unreached"}


@pytest.mark.parametrize("keep", [lambda u: u[:, 2] == 1, lambda u: u[:, 0] == 0.5], ids=["a point", "a line"])
def test_a_front_without_width_is_still_run_scored_and_explained(keep):
    run = area.record(area.Problem.from_shape(keep, curvature=1), evaluations=3000)
    assert np.isfinite(run.history()["IGD"]).all()
    assert all("nan" not in finding.text for finding in run.findings)
