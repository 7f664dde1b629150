"""From a link's settings to the study, and from one of its runs to the links of other pages."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from area import limits
from area.algorithms.spec import AlgorithmSpec
from area.dashboard.compare.file_set import FileSet
from area.dashboard.compare.link import MAX_CONTENDERS, CompareSettings
from area.dashboard.problem_choice import BuiltIn, ProblemChoice, choice_of
from area.dashboard.run_settings import RunSettings
from area.dashboard.share.commands import study_command
from area.dashboard.share.mode import is_shared
from area.dashboard.share.sizes import check_runs
from area.dashboard.share.wording import refusal_text
from area.dashboard.study.link import StudySettings
from area.errors import AreaError
from area.problems.registry import BENCHMARKS
from area.settings import PREFERENCE
from area.studies.definition import Case, Slot, Study
from area.studies.imported import ResultFiles
from area.studies.paper.presets import PRESETS
from area.studies.parsing import define_study
from area.studies.sweeps import read_sweep
from area.wording import distinct


def build_study(settings: StudySettings) -> Study:
    if settings.table is not None:
        study = PRESETS[settings.table].study(1, settings.curves)
    else:
        labels = problem_labels(settings.problems)
        study = define_study(
            [_case(label, choice, settings) for label, choice in zip(labels, settings.problems, strict=True)],
            settings.contenders,
            sweep=read_sweep(settings.sweep),
            runs=1,
            first_seed=settings.seed,
            indicators=settings.measured,
            evaluations=settings.evaluations,
            curves=settings.curves,
            results=result_files(settings.files) if settings.files else None,
        )
    if (columns := len(study.algorithms)) > limits.MAX_PAGE_CONTENDERS:
        raise _too_large(f"{limits.MAX_PAGE_CONTENDERS} columns, and the study has {columns}", settings)
    most = limits.SHARED_STUDY_RUNS if is_shared() else limits.MAX_PAGE_RUNS
    if (size := len(study.plans) * settings.runs) > most:
        raise _too_large(f"{most:,} runs, and the study has {size:,}", settings)
    check_runs(study.plans.values(), partial(study_command, settings))
    return replace(study, runs=settings.runs)


def result_files(files: FileSet) -> ResultFiles:
    folder = files.uploads[0].folder
    assert folder is not None
    return ResultFiles(folder, files.choices_for, files.confirmed)


def _too_large(sizes: str, settings: StudySettings) -> AreaError:
    if is_shared():
        return AreaError(refusal_text(f"This shared server takes {sizes}.", partial(study_command, settings)))
    return AreaError(f"This page takes {sizes}. Make it smaller, or run it in a terminal with: area study")


def problem_labels(choices: Sequence[ProblemChoice]) -> list[str]:
    """Distinct, also from the name of any built-in problem that is not among them."""
    plain = {BuiltIn(name): name for name in BENCHMARKS}
    others = [choice for choice in choices if choice not in plain]
    labels = plain | dict(zip(others, distinct([*BENCHMARKS, *map(_label, others)])[len(plain) :], strict=True))
    return [labels[choice] for choice in choices]


def explore_settings(settings: StudySettings, study: Study, slot: Slot) -> RunSettings:
    case = study.cases[slot.case]
    algorithm = study.contenders[slot.contender].for_problem(case.problem, case.preference)
    return RunSettings(row_choice(settings, study, slot.case), algorithm, case.evaluations, study.seeds[slot.run])


def compare_settings(settings: StudySettings, study: Study, slot: Slot, columns: Sequence[int] = ()) -> CompareSettings:
    """The run in `slot`, beside those with the same seed of `columns`, or of the first others."""
    case = study.cases[slot.case]
    others = [column for column in range(len(study.contenders)) if column != slot.contender]
    columns = columns or sorted([slot.contender, *others[: MAX_CONTENDERS - 1]])
    contenders = tuple(_in_a_picture(study.contenders[column], case) for column in columns)
    choice = row_choice(settings, study, slot.case)
    return CompareSettings(choice, contenders, case.evaluations, study.seeds[slot.run], preference=case.preference)


def _case(label: str, choice: ProblemChoice, settings: StudySettings) -> Case:
    problem, point = choice.make_problem(), settings.preference
    if point is not None:
        PREFERENCE.fit(f"On {label}, the preference point", point, problem.n_obj)
    return Case(label, problem, settings.evaluations, point)


def _label(choice: ProblemChoice) -> str:
    if not isinstance(choice, BuiltIn):
        return choice.make_problem().name
    sizes = {"M": choice.n_obj, "n": choice.n_var}
    return " ".join([choice.name, *(f"{symbol}={size}" for symbol, size in sizes.items() if size)])


def row_choice(settings: StudySettings, study: Study, case: int) -> ProblemChoice:
    if settings.table is None and settings.problems:
        return settings.problems[case]
    problem = study.cases[case].problem
    if settings.table is None:
        return choice_of(problem) or BuiltIn(problem.name)
    plain = BuiltIn(problem.name)
    return plain if plain.make_problem().n_obj == problem.n_obj else replace(plain, n_obj=problem.n_obj)


def _in_a_picture(contender: AlgorithmSpec, case: Case) -> AlgorithmSpec:
    spec = AlgorithmSpec(contender.for_problem(case.problem, case.preference))
    return spec if spec.caption == contender.label else spec.titled(contender.label)
