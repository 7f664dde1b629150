"""Every algorithm by name. One listed here appears in every page and command."""

import sys
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain, count

from area.algorithms.area.settings import AREA, AREAPlus
from area.algorithms.base import Algorithm
from area.algorithms.own import OwnAlgorithm
from area.algorithms.own.generator import from_function
from area.algorithms.rivals.adaw import AdaW
from area.algorithms.rivals.ar_moea import ARMOEA
from area.algorithms.rivals.g_nsga2 import GNSGA2
from area.algorithms.rivals.moead import MOEAD
from area.algorithms.rivals.moead_awa import AdaptiveMOEAD
from area.algorithms.rivals.nsga2 import NSGA2
from area.algorithms.rivals.nsga3 import NSGA3, AdaptiveNSGA3
from area.algorithms.rivals.r_nsga2 import RNSGA2
from area.algorithms.rivals.rvea import RVEA, RegeneratingRVEA
from area.algorithms.rivals.spear import SPEAR
from area.algorithms.rivals.wv_moea_p import WVMOEAP
from area.errors import AreaError, quoted, unknown_name
from area.settings import Setting, settings_of

_CLASSES: tuple[type[Algorithm], ...] = (
    AREA,
    AREAPlus,
    MOEAD,
    AdaptiveNSGA3,
    SPEAR,
    RVEA,
    RegeneratingRVEA,
    AdaptiveMOEAD,
    AdaW,
    ARMOEA,
    NSGA2,
    NSGA3,
    GNSGA2,
    RNSGA2,
    WVMOEAP,
)
ALGORITHMS = {algorithm.name: algorithm for algorithm in _CLASSES}


def find_algorithm(name: str) -> type[Algorithm]:
    for known, algorithm in ALGORITHMS.items():
        if _plain(known) == _plain(str(name)):
            return algorithm
    if str(name).strip().casefold().endswith(".py"):
        raise AreaError(
            f"{quoted(name)} is a Python file, which only a flag can name: --algorithm my.py:name for `area app` and "
            "`area run`, or --algorithms for `area study`. In Python, pass the function itself."
        )
    raise unknown_name("algorithm", name, ALGORITHMS)


def as_algorithm(algorithm: object) -> Algorithm:
    """One of our algorithms from itself, None (AREA), a generator function or a pymoo algorithm object."""
    if algorithm is None:
        return AREA()
    if isinstance(algorithm, Algorithm):
        return algorithm
    if is_pymoo_algorithm(algorithm):
        from area.algorithms.own.pymoo_adapter import from_pymoo

        return from_pymoo(algorithm)
    if callable(algorithm) and not isinstance(algorithm, type):
        own = from_function(algorithm)
        return replace(own, name=unmistakable(own.name))
    raise AreaError(
        "Expected an algorithm such as area.AREA(), its name, a generator function or a pymoo one, "
        f"not {quoted(algorithm)}."
    )


def is_pymoo_algorithm(candidate: object) -> bool:
    # Whoever holds a pymoo object has imported pymoo already.
    pymoo = sys.modules.get("pymoo.core.algorithm")
    return pymoo is not None and isinstance(candidate, pymoo.Algorithm)


def is_built_in(algorithm: Algorithm) -> bool:
    return type(algorithm) in _CLASSES


def unmistakable(name: str) -> str:
    """The name for a user's algorithm. Their `nsga2` must not pass for ours in a link or a table."""
    return f"my_{name}" if _plain(name) in {_plain(algorithm.name) for algorithm in _CLASSES} else name


def register(algorithm: OwnAlgorithm, name: str) -> None:
    """Let links and pages reach `algorithm` by `name`, in place of any that had it."""
    ALGORITHMS[name] = algorithm._as_default(name)


def unused_name(name: str) -> str:
    taken = set(map(_plain, ALGORITHMS))
    candidates = chain([name], (f"{name}_{number}" for number in count(2)))
    return next(candidate for candidate in candidates if _plain(candidate) not in taken)


def own_names() -> list[str]:
    """Those that were registered."""
    return [name for name, algorithm in ALGORITHMS.items() if algorithm not in _CLASSES]


def parse_algorithm(name: str, texts: Mapping[str, str]) -> Algorithm:
    """The inverse of `algorithm_texts`. What users write goes through `spec.read_spec`."""
    algorithm = find_algorithm(name)
    return algorithm(**{key: _declared(algorithm, key).parse(key, text) for key, text in texts.items()})


def algorithm_texts(algorithm: Algorithm) -> dict[str, str]:
    """The settings that differ from their defaults, by name."""
    return {
        name: setting.format(value)
        for name, setting in settings_of(algorithm).items()
        if (value := getattr(algorithm, name)) != setting.default
    }


def _declared(algorithm: type[Algorithm], key: str) -> Setting:
    declared = settings_of(algorithm)
    if key not in declared:
        raise unknown_name(f"{algorithm.name} setting", key, declared)
    return declared[key]


def _plain(name: str) -> str:
    """One form for all spellings: ANSGA-III is A-NSGA-III, NSGA2 is NSGA-II, and RVEA-star spares a shell the *."""
    joined = "".join(character for character in name.casefold() if character not in " -/_")
    return joined.replace("iii", "3").replace("ii", "2").replace("star", "*")
