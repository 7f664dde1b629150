"""Pictures with a sentence, as plain data. The player's slides/panel.js draws them.

A slide is {sentence, panels}. A panel is {objectives, layers}, with either raw `ranges` or, in normalised space,
`shadow`: the points whose projections the reference plane must hold. Its `lens` asks for a second view of the
same layers: a close-up of some points, or the plane face on.

Points are objective vectors, one a row. A colour is a name in the player's palette. A layer with a `name` is in
the legend.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from area.arrays import Floats, Indices
from area.plots.front_shape import FrontShape
from area.wording import figure

Layer = dict[str, Any]
Panel = dict[str, Any]
Slide = dict[str, Any]

FACE_ON = "face on"


def slide(sentence: str, *panels: Panel) -> Slide:
    return {"sentence": sentence, "panels": panels}


def markers(points: ArrayLike, colour: str, size: float, name: str = "", **look: Any) -> Layer:
    """`look` may hold `start`, where the points glide in from, and `steps`, the slide that each leads to."""
    return {"kind": "markers", "points": _rows(points), "colour": colour, "size": size, "name": name, **look}


def shaded(values: Floats | Indices, top: float) -> dict[str, Any]:
    """The look of markers that are coloured by `values`, from 0 to `top`."""
    return {"shades": np.clip(values / top, 0, 1), "scale": [figure(share * top) for share in (0, 0.5, 1)]}


def rings(points: ArrayLike, colour: str, size: float, name: str = "") -> Layer:
    return markers(points, colour, size + 10, name, open=True, width=2.2)


def crosses(points: ArrayLike, colour: str, size: float, name: str = "") -> Layer:
    return markers(points, colour, size + 3, name, symbol="x", width=2.2)


def links(starts: ArrayLike, ends: ArrayLike, colour: str, name: str = "", **look: Any) -> Layer:
    """A straight line from each start to its end. Either may be a single point."""
    starts, ends = np.broadcast_arrays(_rows(starts), _rows(ends))
    return {"kind": "links", "starts": starts, "points": ends, "colour": colour, "name": name, **look}


def path(points: ArrayLike, colour: str, name: str = "", **look: Any) -> Layer:
    return {"kind": "path", "points": _rows(points), "colour": colour, "name": name, **look}


def region(corners: ArrayLike, colour: str, name: str = "", opacity: float = 0.15) -> Layer:
    """A filled polygon, all of which can be seen from its first corner."""
    return {"kind": "region", "points": _rows(corners), "colour": colour, "name": name, "opacity": opacity}


def chebyshev_box(target: Floats, point: Floats, colour: str, name: str = "") -> Layer:
    """The box that grows from `target` along the diagonal until it holds `point`."""
    return box(np.minimum(target, point), target + (point - target).max(), colour, name)


def box(first: Floats, second: Floats, colour: str, name: str = "") -> Layer:
    """Between two opposite corners."""
    corners = [np.minimum(first, second), np.maximum(first, second)]
    return {"kind": "box", "points": _rows(corners), "colour": colour, "name": name}


def labels(points: ArrayLike, texts: Sequence[str], colour: str = "ink", **look: Any) -> Layer:
    return {"kind": "labels", "points": _rows(points), "texts": list(texts), "colour": colour, **look}


def true_front(shape: FrontShape, name: str = "true front") -> Layer:
    return {"kind": "front", **shape._asdict(), "colour": "front", "name": name}


def plane(colour: str) -> Layer:
    return {"kind": "plane", "colour": colour}


def coordinates(point: Floats) -> str:
    return "({})".format(",\u00a0".join(f"{value:z.2f}".replace("-", "−") for value in point))


def told_apart(first: float, second: float) -> tuple[str, str]:
    """Both numbers, with as many digits as it takes to see which is larger.

    >>> told_apart(0.51234, 0.51239)
    ('0.5123', '0.5124')
    """
    digits = next((digits for digits in range(3, 18) if figure(first, digits) != figure(second, digits)), 3)
    return figure(first, digits), figure(second, digits)


def _rows(points: ArrayLike) -> Floats:
    return np.atleast_2d(np.asarray(points, dtype=float))
