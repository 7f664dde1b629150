import numpy as np
import pytest
from studies.made_up import results_of

import area
from area.plots import study as figures
from area.plots import study_data
from area.short_names import short_names
from area.studies.execution import Placement
from area.studies.parsing import define_study
from area.studies.runner import StudyRunner
from area.studies.summary import summarise


def test_every_finished_run_is_a_point_that_knows_its_slot():
    figure = figures.box_figure(results_of([[[0] * 3] * 2, [[1, 2, 3], [4, np.nan, 6]]], ["a", "<b>"]), "IGD", 1)
    points = figure.data[-1]
    assert points.y == (4, 6) and list(map(list, points.customdata)) == [[1, 1, 0], [1, 1, 2]]
    assert figure.layout.xaxis.ticktext == ("a", "&lt;b&gt;") and points.text[1] == "&lt;b&gt;, seed 3"


@pytest.mark.parametrize(("values", "x", "y"), [([10, 0], [0, 10], [5, 2]), (["10%", 0], ["10%", "0"], [2, 5])])
def test_sensitivity_sorts_numbers_and_keeps_words_in_order(values, x, y):
    (line,) = study_data.sensitivity(results_of([[[1, 2, 3], [4, 5, 6]]], sweep={"K": values}), "IGD", 0)
    assert (line.x, line.y.tolist(), (line.high - line.low).tolist()) == (x, y, [1, 1])


def test_a_curve_is_the_score_of_the_generations_at_its_points():
    study = define_study("ZDT1", runs=1, evaluations=4_000, indicators=["IGD"], curves=True)
    (line,) = study_data.convergence(StudyRunner(study, placement=Placement(1)).run(), "IGD", 0)
    front = area.get_problem("ZDT1").pareto_front()
    stepped = {g.evaluations: area.igd(g.front.F, front) for g in area.iterate("ZDT1", evaluations=4_000)}
    assert line.y.tolist() == [stepped[x] for x in line.x] and len(line.x) == 21


@pytest.mark.parametrize("plot", [figures.box_figure, figures.standard_error_figure])
def test_a_plot_names_its_problem_and_the_runs_that_it_cannot_draw(plot):
    results = results_of([[[1, np.inf, np.inf], [4, 5, 6]]])
    layout = figures.with_premises(plot(results, "IGD", 0), ["<a> is maximised"]).layout
    title = layout.xaxis.title.text
    assert "not drawn: 2 runs of A." in title and "If &lt;a&gt; is maximised." in title
    assert results.study.problems[0] in (layout.meta["paperTitle"] if layout.meta else title)


def test_friedman_puts_the_best_first():
    bar = figures.friedman_figure(summarise(results_of([[[3], [1], [2]]] * 2), "IGD")).data[0]
    assert (bar.y, bar.x) == (("B", "C", "A"), (1, 2, 3))


@pytest.mark.parametrize("score", [np.nan, np.inf])
def test_figures_of_a_study_without_scores_are_empty(score):
    results = results_of(np.full((1, 2, 3, 21), score), sweep={"K": [0, 1]}, curves=True)
    for draw in (
        figures.box_figure,
        figures.sensitivity_figure,
        figures.convergence_figure,
        figures.standard_error_figure,
    ):
        assert not any(y is not None for trace in draw(results, "IGD", 0).data for y in trace.y)


def test_long_names_are_short_on_ticks_and_in_legends_and_whole_in_tooltips():
    names = [f"experiment_2024_nsga2_population100_sbx{eta}_results" for eta in (10, 50)]
    results, short = (
        results_of([[[1, 2, 3], [4, 5, 6]]] * 2, names),
        ("experiment_2024…sbx10…", "experiment_2024…sbx50…"),
    )
    assert figures.box_figure(results, "IGD", 0).layout.xaxis.ticktext == short
    (bars,) = figures.friedman_figure(summarise(results, "IGD")).data
    assert (bars.y, bars.hovertext) == (short, tuple(names))
    lines = figures.standard_error_figure(results, "IGD", 0).data
    assert [(line.name, *line.meta) for line in lines] == list(zip(short_names(names), names, strict=True))
