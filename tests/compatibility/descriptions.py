"""What release 0.1.0 was asked for when it wrote release-0.1.0/, and the summaries in each release's expected.json.

Never write those files again: they stand for the ones that users hold.
"""

import json
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import numpy as np

import area
from area.dashboard.compare.link import read_settings
from area.dashboard.run_settings import read_query
from area.dashboard.study.building import build_study
from area.dashboard.study.reading import read_link

FOLDER = Path(__file__).with_name("release-0.1.0")
CRATE = area.Problem.from_formulas(
    {"cost": "width * boards + 3 * lid", "room": "width^2 * boards * (1 + lid / 2)"},
    {"width": (0.5, 2), "boards": (1, 9), "lid": (0, 1)},
    name="Crate",
    constraints=["width * boards <= 12", "boards >= 2 * lid"],
    maximise=["room"],
    integers=["boards", "lid"],
)
BOWLS = area.Problem(lambda x: [x[0] ** 2, (x[0] - 2) ** 2], [-5], [5], name="Bowls")
SAVED = {
    "area-dtlz7": (area.get_problem("DTLZ7", n_var=5), "AREA", {"pop_size": 10, "update_frequency": 0.1}, 320),
    "area-plus": (area.get_problem("ZDT3", n_var=3), "AREA+", {"pop_size": 8, "update_frequency": 0.1}, 200),
    "rival": (area.get_problem("DTLZ2", n_var=4), "MOEA/D", {"pop_size": 10}, 60),
    "typed": (CRATE, "AREA", {"pop_size": 8, "update_frequency": 0.2}, 120),
    "function": (BOWLS, "AREA", {"pop_size": 6}, 30),
}
RIVALS = ["MOEA/D", "A-NSGA-III", "SPEA/R", "RVEA", "NSGA-II", "g-NSGA-II"]
STUDIES = {
    "plain": {"problems": ["DTLZ2", "ZDT1"], "algorithms": [f"{name}:N=10" for name in ["AREA", "AREA+", *RIVALS]]},
    "curves": {"problems": ["ZDT2"], "algorithms": ["AREA:N=6,K=1", "NSGA-II:N=6"], "curves": True},
    "typed": {"problems": [CRATE], "algorithms": ["AREA:N=8", "NSGA-II:N=8"]},
}
SIZE = {"runs": 2, "evaluations": 200}


def chosen(algorithm):
    """The settings that are not left to the release."""
    usual = vars(type(algorithm)())
    return {"name": algorithm.name} | {key: value for key, value in vars(algorithm).items() if value != usual[key]}


def meaning(link):
    """What a page makes of `link`, as plain values, and its complaints."""
    page, query = urlsplit(link).path, dict(parse_qsl(urlsplit(link).query))
    if page == "/":
        settings, complaints = read_query(query)
        problems, algorithms = [settings.make_problem()], [settings.algorithm]
        rest = [settings.evaluations, settings.seed]
        rest += [[change.generation, change.values] for change in settings.plan().changes]
    elif page == "/compare":
        settings, complaints = read_settings(query)
        problems = [settings.problem.make_problem()] if settings.problem else []
        algorithms = [contender.for_problem(problems[0]) for contender in settings.contenders]
        rest = [settings.evaluations, settings.seed, settings.runs, settings.preference, *settings.indicators]
    else:
        settings, options, complaints = read_link(query)
        study = build_study(settings)
        problems = [case.problem for case in study.cases]
        algorithms = [contender.for_problem(problems[0], study.cases[0].preference) for contender in study.contenders]
        rest = [study.cases[0].evaluations, study.cases[0].preference, list(study.seeds), study.indicators]
        rest += [study.curves, options.indicator, options.statistic, options.baseline, options.holm]
    problems = [problem._identity() for problem in problems]
    described = {"problems": problems, "algorithms": list(map(chosen, algorithms)), "rest": rest}
    return json.loads(json.dumps(described)), complaints


def contents(run):
    """Sums over all generations, to show that every part of a saved run is read."""
    sums = {}
    for generation in run.generations:
        parts = {key: getattr(generation, key) for key in ("index", "evaluations", "references", "neighbours")}
        parts |= {key: getattr(generation, key) for key in ("ideal", "nadir", "mating_probability", "matched", "added")}
        parts |= {"removed": [removal.point for removal in generation.removed], "R1": generation.phase == "R1"}
        for group in ("population", "offspring", "archive", "front"):
            parts |= {
                f"{group}.{key}": getattr(getattr(generation, group), key) for key in ("X", "F", "violation", "born")
            }
        for key, value in parts.items():
            sums[key] = sums.get(key, 0) + (0 if value is None else float(np.sum(value)))
    return sums
