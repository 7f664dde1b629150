"""The Explore page's player."""

from area.dashboard.player.component import show_player
from area.runs.plan import Plan


def show_stage(plan: Plan, payload: bytes) -> None:
    """`payload` is the packed recording of `plan`."""
    show_player(payload, key="explore-player")
