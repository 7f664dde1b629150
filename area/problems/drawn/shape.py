"""A drawing: which cells of a fine lattice on the simplex are kept, and how the simplex is bent."""

import base64
import hashlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from math import comb

import numpy as np
from numpy.typing import ArrayLike

from area.arrays import Floats, Mask, frozen
from area.errors import AreaError, quoted
from area.operators.lattice import simplex_lattice
from area.settings import N_OBJ, Number

VERSION = 1
# By the number of objectives. These, and the named shapes, are part of the version.
DIVISIONS = {2: 1000, 3: 60}
CURVATURE = Number(
    label="Bend",
    help="The p of f₁ᵖ + f₂ᵖ + … = 1. Below 1 the front is convex, at 1 flat, and above concave; 2 is a sphere. "
    "Inverting it swaps convex and concave.",
    default=2.0,
    low=0.25,
    high=10,
)
_FORMS = {(False, False): "plain", (True, False): "inverted", (False, True): "scaled", (True, True): "inverted-scaled"}
_DAMAGED = "The drawing is damaged or cut short. Copy the whole link or file again."

Keep = Callable[[Floats], ArrayLike]


def _ring(u: Floats) -> Mask:
    return np.asarray(np.abs(np.linalg.norm(u - 1 / 3, axis=1) - 0.285) < 0.06)


def _islands(u: Floats) -> Mask:
    centres = 0.16 + 0.52 * np.eye(3)
    return np.asarray(np.linalg.norm(u[:, None] - centres, axis=2).min(axis=1) < 0.135)


def _curve(u: Floats) -> Mask:
    across = np.linspace(-0.62, 0.62, 200)
    height = 0.27 + 0.17 * np.sin(across * np.pi / 0.45)
    path = np.column_stack([(1 - height - across) / 2, (1 - height + across) / 2, height])
    return np.asarray(np.linalg.norm(u[:, None] - path[path.min(axis=1) > 0.03], axis=2).min(axis=1) < 0.027)


_NAMED: dict[int, dict[str, Keep]] = {
    2: {
        "islands": lambda u: np.abs(u[:, :1] - [0.1, 0.5, 0.9]).min(axis=1) < 0.1005,
        "ends": lambda u: u.max(axis=1) > 0.7995,
        "middle": lambda u: u.max(axis=1) < 0.7005,
        "whole": lambda u: np.ones(len(u), bool),
    },
    3: {"ring": _ring, "islands": _islands, "curve": _curve, "whole": lambda u: np.ones(len(u), bool)},
}
SHAPE_NAMES = sorted({name for shapes in _NAMED.values() for name in shapes})


@dataclass(frozen=True)
class Shape:
    """`bits` has one for each point of `lattice(n_obj)`. Raises `AreaError` if none is set."""

    n_obj: int
    bits: bytes
    curvature: float = CURVATURE.default
    inverted: bool = False
    scaled: bool = False

    def __post_init__(self) -> None:
        if not any(self.bits):
            raise AreaError("The drawing is empty, so there is no front to find. Keep a part of the simplex.")

    @property
    def kept(self) -> Mask:
        return np.unpackbits(np.frombuffer(self.bits, np.uint8), count=len(lattice(self.n_obj))).astype(bool)

    @property
    def scales(self) -> Floats:
        """The unequal ones are those of SDTLZ2."""
        return np.array([2.0**k if self.scaled else 1.0 for k in range(self.n_obj)])

    @property
    def known_as(self) -> str | None:
        """Its name among the `named_shapes`."""
        return next((name for name, bits in named_shapes(self.n_obj).items() if bits == self.bits), None)

    @property
    def title(self) -> str:
        """Files and tables tell problems apart by name, so every drawing has its own."""
        words = ["Drawn", self.known_as or f"front {hashlib.sha256(self.bits).hexdigest()[:5]}"]
        words += [f"p={self.curvature:g}"] if self.curvature != CURVATURE.default else []
        return " ".join(words + [flag for flag in ("inverted", "scaled") if getattr(self, flag)])

    def filled(self) -> "Shape":
        return replace(self, bits=named_shapes(self.n_obj)["whole"])

    def to_text(self) -> str:
        """For links and files, as in 1_3_2_plain_ring. The cells come last, so that a cut in a link shows."""
        cells = self.known_as or base64.urlsafe_b64encode(self.bits).decode()
        curvature = repr(self.curvature).removesuffix(".0")
        return "_".join([str(VERSION), str(self.n_obj), curvature, _FORMS[self.inverted, self.scaled], cells])


def read_shape(text: str) -> Shape:
    """The inverse of `Shape.to_text`."""
    version, *fields = text.strip().split("_", 4)
    if version.isdecimal() and len(version) < 9 and int(version) > VERSION:
        raise AreaError(
            f"The drawing has version {int(version)}, and this release reads up to {VERSION}. Upgrade area-explorer."
        )
    flags = {form: pair for pair, form in _FORMS.items()}
    match version, *fields:
        case "1", "2" | "3" as count, curvature, form, cells if form in flags:
            n_obj = int(count)
            bits = named_shapes(n_obj).get(cells) or _decoded(cells, len(lattice(n_obj)))
            return Shape(n_obj, bits, CURVATURE.parse("The drawing's curvature", curvature), *flags[form])
    raise AreaError(_DAMAGED)


def shape_from(keep: Keep, n_obj: int, curvature: float, inverted: bool) -> Shape:
    """From the arguments of `Problem.from_shape`."""
    if (n_obj := N_OBJ.check("n_obj", n_obj)) not in DIVISIONS:
        raise AreaError(f"A shape has 2 or 3 objectives, not {n_obj}.")
    if not callable(keep):
        raise AreaError(f"keep must be a function, such as lambda u: u[:, 0] < 0.5, not {quoted(keep)}.")
    if not isinstance(inverted, bool | np.bool_):
        raise AreaError(f"inverted must be True or False, not {quoted(inverted)}.")
    curvature, points = CURVATURE.check("curvature", curvature), lattice(n_obj)
    kept = np.asarray(keep(points.copy()))
    if kept.shape != (len(points),) or kept.dtype != bool:
        raise AreaError(
            f"keep gets {len(points):,} points, one a row, and must return True or False for each, as "
            f"u[:, 0] < 0.5 does. It returned {kept.dtype} values of shape {kept.shape}."
        )
    return Shape(n_obj, packed(kept), curvature, bool(inverted))


@cache
def lattice(n_obj: int) -> Floats:
    """The centres of the cells, sorted by their coordinates."""
    return frozen(simplex_lattice(n_obj, comb(DIVISIONS[n_obj] + n_obj - 1, n_obj - 1)))


@cache
def named_shapes(n_obj: int) -> dict[str, bytes]:
    """The bits of those to start from."""
    return {name: packed(keep(lattice(n_obj))) for name, keep in _NAMED[n_obj].items()}


def packed(kept: ArrayLike) -> bytes:
    return np.packbits(np.asarray(kept, bool)).tobytes()


def _decoded(cells: str, count: int) -> bytes:
    try:
        bits = base64.b64decode(cells, b"-_", validate=True)
    except ValueError:
        raise AreaError(_DAMAGED) from None
    if len(bits) != -(-count // 8):
        raise AreaError(_DAMAGED)
    return packed(np.unpackbits(np.frombuffer(bits, np.uint8), count=count))
