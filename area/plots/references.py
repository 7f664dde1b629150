"""References as the player draws them."""

from typing import Any

from area.runs.aims import Aims


def aims_data(aims: Aims | None) -> dict[str, Any] | None:
    if aims is None:
        return None
    data = aims._asdict()
    data["isAdded"] = data.pop("is_added")
    return data
