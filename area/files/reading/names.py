"""What the names of columns, and the labels in them, usually mean."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

from area.files.reading.roles import Role, plain
from area.wording import joined_words

_NUMBER = r"_?\d+"
_COUNT = r"(_?(id|idx|index|no|nr|num|number|count))?"
_VARIABLES = r"x|vars?|variables?|(pop)?decs?|decision(_?var(iable)?s?)?|params?|parameters?|individual|genes?|genome"
_CONSTRAINTS = r"g|(pop)?cons?|constrs?|(ineq_?)?constraints?"
# In order of preference, where a file has several.
OBJECTIVE_GROUPS = (
    r"(pop)?objs?|objectives?(_?values?)?",
    r"fitness(es)?(_?values)?|fit",
    r"values|f|fvals?|function_?values|scores|costs|metrics|losses",
    r"(pareto_?)?front|pf|y",
)
_ROLES = {
    Role.RUN: rf"(run|seed|random_?seed|set|block|rep|repl|replica|repeat|replicate|replication|repetition|execution)"
    rf"{_COUNT}",
    Role.CONTENDER: r"(alg|algo|algorithm|method|solver|optimi[sz]er|sampler|contender|moea)(_?(name|id))?",
    Role.PROBLEM: r"((test_?)?(problem|prob|instance)|benchmark|(test_?)?function|data_?set)(_?(name|id))?"
    r"|n_?(obj|var)s?",
    Role.GENERATION: rf"((n|num)_?)?(gen|generation|iter|iteration){_COUNT}",
    Role.EVALUATIONS: rf"n?fes?|n?fevs?|((n|num|number_of|function)_?)?f?(evals?|evaluations?){_COUNT}",
    Role.TRIAL: rf"trial{_COUNT}",
    Role.FEASIBLE: r"(is_?)?feas(ible|ibility)?",
    Role.ZERO: rf"(cv|((total|overall|sum)_?)?((constraints?|constr|cons?)_?)?viol(ations?)?)({_NUMBER})?"
    r"|(is_?)?infeasible|(n|num|number_?of)_?violated_?constraints",
    Role.AT_MOST_ZERO: rf"({_CONSTRAINTS}){_NUMBER}(_.+)?|((system|user)_attrs_)?constraints?(\d+|_.+)?"
    r"|(pop)?cons|constr",
    Role.VARIABLE: rf"({_VARIABLES}){_NUMBER}|var_x\d+|(params|parameters|variables|config)_(?![mkb]$|count$).+",
    Role.IGNORED: r"|id|idx|index|no|nr|number|row|point|solution|ind|individual|.*_id|unnamed_\d+|index_level_\d+"
    r"|(pareto_?|front_?)?rank|crowding.*|(is_?)?(non_?)?dominated|is_?pareto.*|elapsed_?time|timestamp"
    r"|(user|system)_attrs_.+|state|datetime_.+",
}
_PATTERNS = {role: re.compile(pattern) for role, pattern in _ROLES.items()}
_BENCHMARK = re.compile(r"(c\d?_?|i|dc\d_?)?(zdt|dtlz|wfg|uf|cf|maf|mw|mop|lz09_?f|imop|re|lircmop|dascmop)_?\d+(_.+)?")
_ANONYMOUS = re.compile(r"(column_?|col_?|v|var|x|unnamed_)?\d+")


@lru_cache(maxsize=10_000)
def folded(name: str) -> str:
    """`name` without its case, its punctuation, or the number that tells it from a namesake."""
    return re.sub(r"[\W_]+", "_", re.sub(r" \(\d+\)$", "", name).casefold()).strip("_")


@lru_cache(maxsize=10_000)
def role_of_name(name: str) -> Role | None:
    """Objectives are not among these, as a name such as f1 means one only beside an f2."""
    key = folded(name)
    if not key and name != "#":
        return None
    if name == "G":  # a small g is more often grams, or a second function
        return Role.AT_MOST_ZERO
    return next((role for role, pattern in _PATTERNS.items() if pattern.fullmatch(key)), None)


def role_of_group(name: str) -> Role | None:
    """The role of a field of several values, such as F or constraints."""
    groups = {Role.OBJECTIVE: "|".join(OBJECTIVE_GROUPS), Role.VARIABLE: _VARIABLES}
    groups |= {Role.AT_MOST_ZERO: _CONSTRAINTS, Role.ZERO: "cv"}
    return next((role for role, pattern in groups.items() if re.fullmatch(pattern, folded(name))), None)


def preference(name: str) -> int:
    """How surely a field of this name holds the objectives. 0 is surest."""
    ranks = (rank for rank, pattern in enumerate(OBJECTIVE_GROUPS) if re.fullmatch(pattern, folded(name)))
    return next(ranks, len(OBJECTIVE_GROUPS))


def role_of_labels(labels: Iterable[str]) -> Role:
    """What labels such as ZDT1, run 3 or gen_10 tell apart. Any others name contenders."""
    keys = [folded(label) for label in labels]
    if all(map(_BENCHMARK.fullmatch, keys)):
        return Role.PROBLEM
    stems = {re.sub(rf"{_NUMBER}$", "", key) if key[-1:].isdecimal() else None for key in keys}
    if len(stems) > 1 or (stem := stems.pop()) is None:
        return Role.CONTENDER
    role = Role.RUN if stem in ("", "arr", "trial") else role_of_name(stem)
    return role if role in (Role.RUN, Role.PROBLEM, Role.GENERATION, Role.EVALUATIONS) else Role.CONTENDER


def is_benchmark(label: str) -> bool:
    return bool(_BENCHMARK.fullmatch(folded(label)))


def same_names(names: Sequence[str], others: Sequence[str]) -> bool:
    return list(map(plain, names)) == list(map(plain, others))


def alike_but_for_case(labels: Iterable[str]) -> list[str]:
    """The first set of them, if any."""
    spellings: dict[str, list[str]] = {}
    for label in sorted(set(labels)):
        spellings.setdefault(unicodedata.normalize("NFKC", label).casefold(), []).append(label)
    return next((alike for alike in spellings.values() if len(alike) > 1), [])


def differ_clause(namesakes: Sequence[str]) -> str:
    return f"{joined_words(namesakes)} are not the same"


@lru_cache(maxsize=10_000)
def is_generic(name: str) -> bool:
    """Whether it only numbers an objective, and says nothing of what that is."""
    return is_anonymous(name) or bool(
        re.fullmatch(r"(f|y|objs?|objectives?|values?|fitness)_?\d+", folded(plain(name)))
    )


def is_anonymous(name: str) -> bool:
    """Whether a program made the name up, as pandas does 0, R V1 and MATLAB Var1."""
    return bool(_ANONYMOUS.fullmatch(folded(name)))
