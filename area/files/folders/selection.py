"""Which files of a folder hold results."""

import re
from collections.abc import Sequence

from area.files.folders.paths import holds_constraints, holds_variables, is_jmetal, parts_of

_NO_RESULTS = re.compile(
    r"\.(py|ipynb|r|m|jl|java|sh|bat|md|tex|bib|html|pdf|eps|png|jpe?g|gif|svg|fig|toml|ya?ml|ini|cfg|zip)$"
    r"|(^|[/_.-])(config(uration)?|settings|options|args|hparams|meta(data)?)\.(json|txt)$"
    r"|(^|/)(readme|licen[sc]e|makefile)[^/]*$|[0-9a-f]{16}-[0-9a-f]{16}\.json$",  # the last are a study's store
    re.IGNORECASE,
)
_REFERENCE = re.compile(r"(^|/)(ref(erence)?|true)[_ -]?(pareto)?[_ -]?(front|set|pf)s?(?![a-z])", re.IGNORECASE)


def results_among(paths: Sequence[str]) -> list[str]:
    """jMetal keeps variables, times and indicators beside its FUN files, and tables and scripts beside their `data`."""
    fronts = list(filter(is_jmetal, paths))
    folders = {path.rpartition("/")[0] for path in fronts}
    experiments = {match[1] for path in fronts if (match := re.fullmatch(r"((?:.*/)?)data(/[^/]+){3}", path))}

    def is_result(path: str) -> bool:
        if is_jmetal(path):
            return True
        is_aside = any(path.startswith(each) and not path.startswith(f"{each}data/") for each in experiments)
        return not (
            (is_aside and not (parts_of(path).run or parts_of(path).number))
            or path.rpartition("/")[0] in folders
            or _NO_RESULTS.search(path)
            or holds_variables(path)
            or holds_constraints(path)
            or _REFERENCE.search(path)
        )

    return list(filter(is_result, paths))
