"""One file of a study's store. docs/studies.md describes the format."""

import dataclasses
import hashlib
import json
from math import isqrt
from pathlib import Path
from typing import Any

import numpy as np

from area import __version__
from area.algorithms.base import Algorithm
from area.runs.plan import Plan
from area.settings import settings_of
from area.studies.revisions import revisions_of
from area.studies.run import RunFronts

FORMAT = "area-study-run"
VERSION = 2
# What reading a file that is missing, damaged or foreign may raise.
UNREADABLE = (OSError, ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError)

Header = dict[str, Any]

_FAMILY = ("problem", "algorithm", "evaluations", "seed")
_FRONTS = b',"fronts":'
_HEADER_BYTES = 4_096
# Release 0.2.0 stored runs without these. Left out where they are as they were then, its files keep their names.
_LATER_SETTINGS = {"mutation_steps", "crossover_eta", "mutation_eta", "mutation_rate", "distance"}
# Files of version 1 do not say which settings were left at their defaults.
_VERSION_1_DEFAULTS = {
    **{"neighbours": 20, "update_frequency": 0.05, "archive_factor": 1.5, "reference_mode": "alternate"},
    **{"adaptation": "phase", "mating": "adaptive", "mating_floor": 0.2, "mating_probability": 0.9},
    **{"early_nadir": "free", "nadir_alpha": 0.0, "final_set": "archive", "decomposition": "Tchebycheff"},
    **{"pbi_penalty": 5.0, "mating_share": 0.2, "penalty_rate": 2.0, "rescale_frequency": 0.1, "adjust_from": 0.8},
    **{"adjust_frequency": 0.005, "threshold": 0.1, "extent": 0.05},
}
_VERSION_1_PLUS_DEFAULTS = {"early_nadir": "held", "nadir_alpha": 0.02, "final_set": "medoids"}


class NewerVersion(ValueError):
    pass


def identity(plan: Plan) -> Header | None:
    """All that decides the run, or None if part of that is code we cannot see, such as a user's function."""
    algorithm, problem = plan.algorithm, plan.problem._identity()
    settings = setting_values(algorithm)
    is_ours = type(algorithm).__module__.startswith("area.")
    if problem is None or not is_ours or len(settings) != len(dataclasses.fields(algorithm)):
        return None
    for name, setting in settings_of(algorithm).items():
        if name in _LATER_SETTINGS and settings[name] == setting.default and setting.legacy in (None, setting.default):
            del settings[name]
    return {
        "problem": problem,
        "algorithm": algorithm.name,
        "settings": settings,
        "evaluations": plan.evaluations,
        "seed": plan.seed,
        "revisions": revisions_of(plan),
    }


def setting_values(algorithm: Algorithm) -> dict[str, Any]:
    return {name: getattr(algorithm, name) for name in settings_of(algorithm)}


def at_default(plan: Plan) -> list[str]:
    """The settings that have the value they would get if left out."""
    kind, values = type(plan.algorithm), setting_values(plan.algorithm)
    usual = setting_values(kind(pop_size=plan.algorithm.pop_size)._resolve(plan.problem))
    usual["pop_size"] = kind()._resolve(plan.problem).pop_size
    return [name for name, value in values.items() if value == usual[name]]


def family_of(header: Header) -> str:
    """Shared by runs that differ only in settings and revisions."""
    return _digest([header[key] for key in _FAMILY])[:16]


def stem_of(header: Header) -> str:
    """The name of the file. It starts with the family, so that related runs are found without opening the others."""
    if "engine" in header:
        return _digest([1, {key: header[key] for key in (*_FAMILY, "settings", "engine")}])
    return f"{family_of(header)}-{_digest([VERSION, header['settings'], header['revisions']])[:16]}"


def file_content(plan: Plan, described: Header, run: RunFronts) -> bytes:
    content = {
        "format": FORMAT,
        "version": VERSION,
        "package_version": __version__,
        **described,
        "at_default": at_default(plan),
        "checksum": _checksum(stem_of(described), run),
        "fronts": [F.tolist() for F in run.fronts],
    }
    return json.dumps(content, separators=(",", ":")).encode()


def read_header(path: Path) -> Header:
    """All but the fronts, which come last and are not read. Version 1 is brought up to date."""
    with path.open("rb") as file:
        start = file.read(_HEADER_BYTES)
        if _FRONTS not in start:  # a long typed problem, or a file that was laid out anew
            start += file.read()
    before, found, _ = start.partition(_FRONTS)
    header = _checked(json.loads(before + b"}" if found else start), path)
    if header["version"] == 1:
        return {**header, "revisions": {}, "at_default": _at_default_in_version_1(header)}
    return {**header, "revisions": dict(header["revisions"]), "at_default": list(header["at_default"])}


def read_run(path: Path, n_obj: int) -> RunFronts:
    content = _checked(json.loads(path.read_bytes()), path)
    run = RunFronts(tuple(np.array(F, dtype=float).reshape(-1, n_obj) for F in content["fronts"]))
    if content["checksum"] != _checksum(path.stem, run):
        raise ValueError
    return run


def _checked(header: Header, path: Path) -> Header:
    if header["format"] == FORMAT and header["version"] > VERSION:
        raise NewerVersion
    if stem_of(header) != path.stem:
        raise ValueError
    return header


def _at_default_in_version_1(header: Header) -> list[str]:
    settings = header["settings"]
    root = isqrt(settings["pop_size"])
    usual = _VERSION_1_DEFAULTS | {"swaps": root, "neighbours": min(20, settings["pop_size"])}
    if header["algorithm"] == "AREA+":
        usual |= _VERSION_1_PLUS_DEFAULTS | {"neighbours": max(2, root)}
    return [name for name, value in settings.items() if name in usual and value == usual[name]]


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:32]


def _checksum(stem: str, run: RunFronts) -> str:
    """Covers the name too, and through that the run's description."""
    return _digest([stem, *(hashlib.sha256(F.astype("<f8").tobytes()).hexdigest() for F in run.fronts)])
