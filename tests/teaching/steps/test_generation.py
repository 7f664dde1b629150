"""What the steps say and draw, checked against the pictures' own points and against the run."""

import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.distance import cdist

import area
from area.player.packing import pack
from area.runs.plan import plan_run
from area.runs.tracing import trace
from area.teaching.steps.generation import chapters_of, steps_data


def slides_of(traced):
    return [chapter.slide(index) for chapter in chapters_of(traced) for index in range(len(chapter.steps))]


def layer(slide, name):
    return next(layer for layer in slide["panels"][0]["layers"] if layer.get("name") == name)


def points(slide, name):
    return layer(slide, name)["points"]


def numbers(pattern, slide):
    return [float(text.replace("−", "-")) for text in re.search(pattern, slide["sentence"]).groups()]


def as_set(rows):
    return set(map(tuple, rows))


@pytest.fixture(scope="module", params=[("DTLZ2", 1), ("ZDT1", 2), ("DTLZ7", 3)], ids=str)
def update(request):
    """The generation of the second reference update, and its slides by kind."""
    problem, seed = request.param
    run = (problem, area.AREA(pop_size=28, swaps=12, update_frequency=0.2, archive_factor=1.0), 2800, seed)
    generation = [generation for generation in area.iterate(*run) if generation.added][1]
    by_kind = {}
    for slide in slides_of(trace(plan_run(*run), generation.index)):
        by_kind.setdefault(slide["kind"], []).append(slide)
    return generation, by_kind


def test_fixed_mating_shows_the_neighbourhood_of_the_member_that_it_names():
    run = ("DTLZ2", area.AREA(pop_size=28, neighbours=5, mating="fixed"), 2800)
    generation = list(area.iterate(*run))[3]
    slide = next(slide for slide in slides_of(trace(plan_run(*run), 3)) if slide["kind"] == "fixed chance")
    member = int(numbers(r"p(\d+) takes", slide)[0]) - 1
    wanted = generation.references[generation.neighbours[member, 1:]]
    np.testing.assert_array_equal(points(slide, "neighbouring target"), wanted)


def test_candidates_name_their_nearest_target_and_targets_take_the_nearest_of_those(update):
    _, slides = update
    for naming, taking in zip(slides["naming"], slides["taking"], strict=True):
        wishes, takes = layer(naming, "names"), layer(taking, "takes")
        lengths = np.linalg.norm(wishes["starts"] - wishes["points"], axis=1)
        np.testing.assert_allclose(lengths, cdist(wishes["starts"], points(naming, "free target")).min(axis=1))
        assert as_set(takes["starts"]) == as_set(wishes["points"])
        for target, taken in zip(takes["starts"], takes["points"], strict=True):
            named_it = (wishes["points"] == target).all(axis=1)
            assert np.linalg.norm(taken - target) == pytest.approx(lengths[named_it].min())


def test_the_update_shows_the_additions_and_removals_that_the_run_recorded(update):
    generation, slides = update
    np.testing.assert_array_equal([points(slide, "projection")[0] for slide in slides["project"]], generation.added)
    for slide in slides["pick"]:
        widest = cdist(points(slide, "archive"), points(slide, "member")).min(axis=1).max()
        assert numbers(r"gap, (\S+) from", slide) == pytest.approx([widest], rel=0.01)

    removals = slides.get("remove by score", []) + slides.get("remove crowded", [])
    for slide, removal in zip(removals, generation.removed, strict=True):
        np.testing.assert_array_equal(points(slide, "removed")[1], removal.point)
        if removal.reason == "score":
            assert numbers(r"ζ.=.(\d+)", slide) == [removal.score] == [len(points(slide, "nearer than its own"))]
        else:
            gaps = np.sort(cdist(points(slide, "member"), points(slide, "member")))[:, 1]
            assert numbers(r"only (\S+) from", slide) == pytest.approx([gaps.min()], rel=0.01)
    np.testing.assert_array_equal(points(slides["updated"][0], "target"), generation.references)


def test_the_lines_drawn_for_d1_and_d2_give_the_chance_that_the_engine_used(update):
    _, slides = update

    def lengths(slide, name):
        drawn = [layer for layer in slide["panels"][0]["layers"] if layer.get("name") == name]
        return np.linalg.norm(drawn[0]["starts"] - drawn[0]["points"], axis=1) if drawn else np.zeros(1)

    d = np.array([lengths(slide, "d₁")[0] + lengths(slide, "gaps that make d₂").prod() for slide in slides["chance"]])
    shaded = layer(slides["chances"][0], "member, by its chance")
    np.testing.assert_allclose(shaded["shades"], np.minimum(d / d.max() + 0.2, 1)[shaded["steps"] - 1])


def test_each_birth_shows_the_smallest_box_and_a_comparison_that_bears_out_its_verdict(update):
    generation, slides = update
    assert len(slides["parents"]) == len(generation.offspring)
    for slide in slides["nearest target"]:
        distances = (points(slide, "child") - points(slide, "target")).max(axis=1)
        assert numbers(r"r(\d+) needs.* is (\S+),", slide) == pytest.approx(
            [distances.argmin() + 1, distances.min()], rel=0.01
        )
    verdicts = set()
    for slide in slides["replacement"]:
        childs, members = re.search(
            r"it is (\S+) from r\d+, (?:just as|against p\d+'s (\S+?)(?:;|\.$))", slide["sentence"]
        ).groups()
        childs, members = (float(text.replace("−", "-")) for text in (childs, members or childs))
        verdicts.add((childs <= members, "replaces none" not in slide["sentence"]))
    assert verdicts == {(True, True), (False, False)}


def test_the_archive_steps_end_with_the_run_s_archive(update):
    generation, slides = update
    archive, drawn = generation.archive.F - generation.ideal, points(slides["truncated"][0], "archive")
    np.testing.assert_allclose(drawn / drawn.max(axis=0), archive / archive.max(axis=0), atol=1e-12)  # zᵘ moves later
    entered = points(slides["dominated"][0], "entered")
    assert all((entered <= beaten).all(axis=1).any() for beaten in points(slides["dominated"][0], "dominated"))
    assert sum(numbers(r"lets in (\d+) and turns away (\d+)", slides["entered"][0])) == len(generation.offspring)


def chapter_named(name, problem, algorithm, generation):
    chapters = chapters_of(trace(plan_run(problem, algorithm, 4000), generation))
    return next(chapter for chapter in chapters if chapter.name == name), [chapter.name for chapter in chapters[-2:]]


@pytest.mark.parametrize(
    ("problem", "settings", "generation", "words", "last"),
    [
        ("DTLZ2", {}, 20, "seen so far", "Archive"),
        ("DTLZ2", {"early_nadir": "free"}, 20, "child", "Archive"),
        ("DTLZ4", {}, 22, "3 or more points", "Range"),
        ("IDTLZ2", {}, 100, "worst of the archive", "Range"),
        ("DTLZ2", {"late_nadir": "nondominated"}, 21, "nothing dominates", "Archive"),
        ("DTLZ2", {"nadir_margin": 0.5, "nadir_alpha": 0.02}, 100, "margin", "Range"),
    ],
)
def test_the_range_step_tells_the_rule_that_was_used_and_when(problem, settings, generation, words, last):
    algorithm = area.AREA(pop_size=28, **settings)
    chapter, order = chapter_named("Range", problem, algorithm, generation)
    slide, after = chapter.slide(0), list(area.iterate(problem, algorithm, 4000))[generation]
    assert words in slide["sentence"] and any(words in chapter.pseudocode[line] for line in slide["lines"])
    assert order[-1] == last
    np.testing.assert_allclose(
        points(slide, "member"), (after.population.F - after.ideal) / (after.nadir - after.ideal)
    )
    assert len(points(slide, "sets a range")) > 0 or words == "seen so far"


@pytest.mark.parametrize(
    ("settings", "words"),
    [({}, "up to 5 times.*against the parent"), ({"replacements": 2, "violation_wins": "neighbours"}, "up to 2 .*any")],
)
def test_the_pseudocode_of_a_birth_follows_the_settings(settings, words):
    problem = area.Problem.from_formulas(["x", "1 - x + y"], {"x": (0, 1), "y": (0, 1)}, constraints="x + y >= 1")
    chapter, _ = chapter_named("Births", problem, area.AREA(**settings), 1)
    assert re.search(words, " ".join(chapter.pseudocode))


AWKWARD = [
    area.get_problem("DTLZ2", n_obj=15),
    area.get_problem("DTLZ1"),
    area.Problem.from_formulas(["x", "sqrt(y - 0.5)"], {"x": (0, 1), "y": (0, 1)}, maximise=[True, False]),
    area.Problem.from_formulas(["x", "1 - x + y"], {"x": (0, 1), "y": (0, 1)}, constraints="x + y >= 3"),
    area.Problem.from_formulas(["0 * x", "1 + 0 * x"], {"x": (0, 1)}),
]


@settings(max_examples=40)
@given(
    st.sampled_from(AWKWARD),
    st.builds(
        area.AREA,
        pop_size=st.integers(2, 15),
        swaps=st.sampled_from([0, 2, 100]),
        archive_factor=st.sampled_from([0.01, 1.5]),
        reference_mode=st.sampled_from(["alternate", "R1"]),
        mating=st.sampled_from(["adaptive", "fixed"]),
        operator=st.sampled_from(["SBX", "DE"]),
        nadir_margin=st.sampled_from([0, 0.5]),
    ),
    st.sampled_from([0, 1, 2, 3, 21]),
    st.integers(0, 1000),
)
def test_every_step_of_an_awkward_run_can_be_drawn_and_told(problem, algorithm, generation, seed):
    algorithm = replace(algorithm, pop_size=max(algorithm.pop_size, problem.n_obj))
    data = steps_data(trace(plan_run(problem, algorithm, 400, seed), generation), 0)
    assert len(data["slides"]) == sum(chapter["length"] for chapter in data["chapters"])
    for slide in data["slides"]:
        assert not re.search(r"\bnan\b|\binf\b|e99|e100", slide["sentence"]), slide["sentence"]
        assert all(np.isfinite(layer.get("points", 0)).all() for layer in slide["panels"][0]["layers"])
    pack(data)


def test_a_large_generation_comes_in_batches_of_bounded_size():
    traced = trace(plan_run("DTLZ2", area.AREA(pop_size=990), 5000), 2)
    for step in (0, 2000, 10**9):
        data = steps_data(traced, step)
        count = sum(chapter["length"] for chapter in data["chapters"])
        assert count > 3 * 990
        assert data["first"] <= min(step, count - 1) < data["first"] + len(data["slides"])
        assert len(pack(data)) < 5e6
