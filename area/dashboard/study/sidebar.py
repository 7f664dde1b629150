"""The definition of a study, as widgets."""

from functools import partial

import streamlit as st

from area import limits
from area.algorithms.registry import ALGORITHMS, own_names
from area.algorithms.spec import plain_name
from area.dashboard.notices import small_print
from area.dashboard.parameters import NONE
from area.dashboard.problem_choice import BuiltIn, Drawn, FromFile, ProblemChoice, Typed
from area.dashboard.problem_picker import problem_picker
from area.dashboard.study import state
from area.dashboard.study.building import problem_labels
from area.dashboard.study.link import StudySettings
from area.dashboard.study.reading import NUMBERS, usual_study
from area.dashboard.study.results_dialog import add_results, edit_results
from area.dashboard.widgets import controlled, setting_input
from area.problems.registry import BENCHMARKS
from area.scoring.measures import is_regional
from area.settings import PREFERENCE, settings_of
from area.studies.definition import INDICATOR
from area.studies.paper.presets import PAPER_RUNS, PRESETS

_OWN_DESIGN, _NO_SWEEP = "Your own design", "None"
_LAST_DESIGN, _CANDIDATE = "study.design", "study.candidate"
# What a sweep starts from.
_SWEEPS = {
    "N": "45, 105, 210",
    "T": "5, 10, 20, 40",
    "f_r": "5%, 10%, 20%, 50%",
    "K": "0, 5, 10, 20",
    "archive": "1, 1.5, 2",
    "mating": "adaptive, ZLMP, 0.8",
}


def draw_sidebar(settings: StudySettings) -> None:
    _design_picker(settings)
    if settings.table is not None:
        preset = PRESETS[settings.table]
        small_print(f"{preset.title}. Problems, algorithms and budgets are as in the paper, which has 30 runs.")
        _number("runs", settings.runs)
        _curves(settings)
        return
    _problems(settings)
    _contenders(settings)
    _results(settings)
    _sweeps(settings)
    runs, budget = st.columns([2, 3], gap="xsmall")
    with runs:
        _number("runs", settings.runs)
    with budget:
        _budget(settings)
    with st.expander("More settings"):
        _more_settings(settings)


def _design_picker(settings: StudySettings) -> None:
    if settings.table is None:
        st.session_state[_LAST_DESIGN] = settings
    tables = {preset.title: preset.number for preset in PRESETS.values()}

    def choose(title: str) -> None:
        if title in tables:
            state.go_to(StudySettings(table=tables[title], runs=PAPER_RUNS, curves=False))
        else:
            state.go_to(st.session_state.get(_LAST_DESIGN, usual_study()))

    controlled(
        st.selectbox,
        "study.table",
        _OWN_DESIGN if settings.table is None else PRESETS[settings.table].title,
        choose,
        label="Study, or a table of the paper",
        options=[_OWN_DESIGN, *tables],
    )


def _problems(settings: StudySettings) -> None:
    labels = problem_labels(settings.problems)
    choices = {name: BuiltIn(name) for name in BENCHMARKS} | dict(zip(labels, settings.problems, strict=True))
    controlled(
        st.multiselect,
        "study.problems",
        labels,
        lambda chosen: state.change(problems=tuple(choices[label] for label in chosen)),
        label="Problems",
        options=list(choices),
        placeholder="Those in the results" if settings.files else "Choose problems",
    )
    with st.expander("Add your own, or another size"):
        _other_problem(settings)


def _other_problem(settings: StudySettings) -> None:
    own = (choice for choice in settings.problems if isinstance(choice, Typed | Drawn))
    candidate: ProblemChoice = st.session_state.get(_CANDIDATE) or next(own, BuiltIn("DTLZ2", n_obj=5))
    if isinstance(candidate, FromFile):
        candidate = FromFile()  # as the file is now

    def choose(choice: ProblemChoice) -> None:
        st.session_state[_CANDIDATE] = choice
        if isinstance(choice, Typed) and isinstance(candidate, Typed):  # an edit, which the study follows
            state.change(problems=tuple(choice if other == candidate else other for other in settings.problems))

    problem_picker("study", candidate, choose)
    is_in = candidate in settings.problems
    add = partial(state.change, problems=(*settings.problems, candidate))
    st.button(
        "In the study" if is_in else "Add to the study", "study.add", on_click=add, disabled=is_in, width="stretch"
    )


def _contenders(settings: StudySettings) -> None:
    controlled(
        st.multiselect,
        "study.contenders",
        list(settings.contenders),
        lambda chosen: state.change_text("contenders", ";".join(map(_tidied, chosen)) or NONE),
        label="Algorithms",
        options=list(dict.fromkeys([*own_names(), *ALGORITHMS, *settings.contenders])),
        accept_new_options=True,
        placeholder="Run ours beside them" if settings.files else "Choose algorithms",
        help="For a variant, type its settings after a colon: `AREA:K=5,T=10`, or `AREA:archive=1,label=Lean`.",
    )


def _results(settings: StudySettings) -> None:
    if settings.files is None:
        hint = "A folder or ZIP of other programs' runs."
        if st.button("Add results", icon=":material/upload_file:", width="stretch", help=hint):
            add_results()
    if settings.results:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="study-folder"):
            small_print(settings.results)
            if settings.files and st.button("Columns", icon=":material/table:", type="tertiary"):
                edit_results(settings.files)
            st.button("Remove", "study.remove", on_click=state.remove_results, icon=":material/close:", type="tertiary")


def _tidied(contender: str) -> str:
    """In a link, a space after the name would stand for a +."""
    return ":".join(part.strip() for part in contender.split(":", 1))


def _sweeps(settings: StudySettings) -> None:
    """One row, or as many as a link has brought."""
    sweeps, starts = list(settings.sweep) or [""], _SWEEPS | _own_sweeps(settings)

    def put(place: int, text: str) -> None:
        state.change_text("sweep", ";".join([*sweeps[:place], text, *sweeps[place + 1 :]]))

    def choose(place: int, name: str) -> None:
        put(place, "" if name == _NO_SWEEP else f"{name}={starts.get(name, '').replace(' ', '')}")

    def fill(place: int, name: str, values: str) -> None:
        put(place, f"{name}={','.join(values.replace(';', ',').replace(',', ' ').split())}")

    for place, sweep in enumerate(sweeps):
        name, _, values = sweep.partition("=")
        left, right = st.columns([2, 3], gap="xsmall")
        with left:
            options = list(dict.fromkeys([_NO_SWEEP, *starts, name or _NO_SWEEP]))
            key = f"study.sweep{place}"
            controlled(st.selectbox, key, name or _NO_SWEEP, partial(choose, place), label="Sweep", options=options)
        with right:
            controlled(
                st.text_input,
                f"{key}.values",
                values.replace(",", ", "),
                partial(fill, place, name),
                label="Values",
                disabled=not name,
                help="Each value makes a column of every algorithm that has the setting. T and K may be shares of N, "
                "such as 5%. The archive is in multiples of N. Mating is adaptive, ZLMP or a probability.",
            )


def _own_sweeps(settings: StudySettings) -> dict[str, str]:
    """Half, once and twice the default of each setting of the user's algorithms in the study."""
    starts = {}
    for name in filter(own_names().__contains__, (text.partition(":")[0] for text in settings.contenders)):
        for key, setting in settings_of(ALGORITHMS[name]).items():
            usual = setting.default
            values = (usual // 2 if isinstance(usual, int) else usual / 2, usual, 2 * usual or 1)
            starts[plain_name(key)] = ", ".join(map(str, dict.fromkeys(values)))
    return starts


def _number(name: str, value: int) -> None:
    setting_input(NUMBERS[name], f"study.{name}", value, partial(state.change_text, name))


def _budget(settings: StudySettings) -> None:
    budget = NUMBERS["evaluations"]
    controlled(
        st.number_input,
        "study.evaluations",
        settings.evaluations,
        lambda evaluations: state.change(evaluations=evaluations),
        label=budget.label,
        help=budget.help,
        min_value=1,
        max_value=limits.MAX_EVALUATIONS,
        step=1_000,
        value=None,  # what an emptied field stands for
        placeholder="Default",
    )


def _curves(settings: StudySettings) -> None:
    hint = "Score each run at 21 points on its way. It takes longer, and more disk."
    look = {"label": "Convergence curves", "help": hint}
    controlled(st.toggle, "study.curves", settings.curves, lambda curves: state.change(curves=curves), **look)


def _more_settings(settings: StudySettings) -> None:
    controlled(
        st.multiselect,
        "study.indicators",
        list(settings.measured),
        lambda chosen: state.change_text("indicators", ";".join(chosen)),
        label="Indicators",
        options=[
            name
            for name in INDICATOR.options
            if settings.preference is not None or not is_regional(name) or name in settings.indicators
        ],
        help="Another indicator repeats no stored run. Those in ROI, the region of interest, need a preference point.",
    )
    _number("seed", settings.seed)
    setting_input(PREFERENCE, "study.preference", settings.preference, partial(state.change_text, "preference"))
    _curves(settings)
