"""Why a study makes runs again that its store seems to hold."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from area.runs.plan import Plan
from area.settings import settings_of
from area.studies.catalogue import StoredRun
from area.studies.revisions import revisions_of
from area.studies.store import Store
from area.studies.store_format import at_default, identity, setting_values
from area.wording import counted, listed


def store_notes(store: Store, plans: Iterable[Plan], curve: bool) -> list[str]:
    if store.folder is None:
        return []
    missing = [plan for plan in plans if identity(plan) is not None and not store.holds(plan, curve, check=True)]
    if not missing:
        return []
    reasons = Counter(filter(None, (_reason(plan, store, curve) for plan in missing)))
    notes = [f"{counted(count, 'stored run')} {reason}" for reason, count in reasons.items()]
    if damaged := store.catalogue.damaged:
        notes.append(f"Not used, as damaged: {_files(damaged)}. Delete such files; their runs are made again.")
    if newer := store.catalogue.newer:
        notes.append(f"Not used, as made by a newer release: {_files(newer)}. Upgrade area-explorer to use such runs.")
    return notes


def _reason(plan: Plan, store: Store, curve: bool) -> str | None:
    if not (relatives := store.relatives(plan)):
        return None
    wanted, revisions, usual = setting_values(plan.algorithm), revisions_of(plan), set(at_default(plan))
    alike = [
        run
        for run in relatives
        if all(name in usual and name not in run.chosen for name in wanted if run.settings[name] != wanted[name])
    ]
    alike.sort(key=lambda run: (bool(run.revised(revisions)), run.settings != wanted, len(run.chosen)))
    for run in alike:
        if revised := run.revised(revisions):
            return f"will be made again, as this release has another revision of {listed(revised)}."
        if (stored := store.read(run.path, plan)) is None:
            continue
        if run.settings == wanted:
            return "will be made again, to record the convergence curves."
        lacks_curve = curve and len(stored.fronts) == 1
        return (
            f"of {plan.algorithm.name} will not be used, as its defaults have changed since. To use such runs, "
            f"give it {_differences(run, plan)}{', and turn the curves off' if lacks_curve else ''}."
        )
    return None


def _differences(run: StoredRun, plan: Plan) -> str:
    return ",".join(
        f"{name}={setting.format(value)}"
        for name, setting in settings_of(plan.algorithm).items()
        if (value := run.settings[name]) != getattr(plan.algorithm, name) and value is not None
    )


def _files(paths: set[Path]) -> str:
    return f"{min(paths).name}{f' and {len(paths) - 1:,} more' if len(paths) > 1 else ''} in the store"
