"""Three design problems from the RE suite (Tanabe and Ishibuchi 2020). Their true fronts are unknown."""

from collections.abc import Callable

import numpy as np

from area.arrays import Floats
from area.problems.benchmark import Benchmark

_ROOT_2 = 2**0.5


def re21(x: Floats, f: Floats) -> None:
    length, force, elasticity = 200, 10, 2e5
    # The root of x₃ is the suite's own, and its reference front depends on it.
    f[0] = length * (2 * x[0] + _ROOT_2 * x[1] + np.sqrt(x[2]) + x[3])
    f[1] = 2 * force * length / elasticity * (1 / x[0] + _ROOT_2 / x[1] - _ROOT_2 / x[2] + 1 / x[3])


def re34(x: Floats, f: Floats) -> None:
    """Response surfaces fitted to crash simulations, in the thicknesses of five members."""
    a, b, c, d, e = x[0], x[1], x[2], x[3], x[4]
    f[0] = 1640.2823 + 2.3573285 * a + 2.3220035 * b + 4.5688768 * c + 7.7213633 * d + 4.4559504 * e
    f[1] = (
        6.5856
        + a * (1.15 - 0.1106 * a - 0.3695 * d + 0.0861 * e)
        + b * (-1.0427 + 0.3628 * d)
        + c * (0.9738 - 0.3437 * c)
        + d * (0.8364 + 0.1764 * d)
    )
    f[2] = (
        -0.0551
        + a * (0.0181 - 0.0073 * b)
        + b * (0.1024 - 0.0241 * b + 0.024 * c - 0.0118 * d)
        + c * (0.0421 - 0.0204 * d - 0.008 * e)
        + 0.0109 * d * d
    )


def re37(x: Floats, f: Floats) -> None:
    """Response surfaces fitted to flow simulations, in the angle, the two areas and the tip, each scaled to [0, 1]."""
    a, h, o, t = x[0], x[1], x[2], x[3]
    f[0] = (
        0.692
        + a * (0.477 - 0.167 * a - 0.0129 * h - 0.0634 * o - 0.0521 * t)
        + h * (-0.687 + 0.0796 * h - 0.0257 * o + 0.00156 * t)
        + o * (-0.08 + 0.0877 * o + 0.00198 * t)
        + t * (-0.065 + 0.0184 * t)
    )
    f[1] = (
        0.153
        + a * (-0.322 + 0.175 * a + 0.0185 * h - 0.251 * o + 0.0134 * t)
        + h * (0.396 - 0.0701 * h + 0.179 * o + 0.0296 * t)
        + o * (0.424 + 0.015 * o + 0.0752 * t)
        + t * (0.0226 + 0.0192 * t)
    )
    f[2] = (
        0.37
        + a * (-0.205 + 0.0141 * h + 0.208 * o + 0.353 * t - 0.342 * h * h - 0.281 * h * o - 0.184 * t * t)
        + a * a * (-0.135 + 0.202 * h - 0.281 * o)
        + h * (0.0307 + 0.0998 * h - 0.0301 * o - 0.245 * h * o + 0.281 * o * o)
        + o * (0.108 - 0.226 * o - 0.0497 * t)
        + t * (1.019 - 0.423 * t)
    )


def _problem(
    objective: Callable[[Floats, Floats], None],
    summary: str,
    objective_names: tuple[str, ...],
    variables: dict[str, tuple[float, float]],
) -> Benchmark:
    lower, upper = np.array(list(variables.values()), dtype=float).T
    return Benchmark(
        objective,
        front=None,
        summary=summary,
        n_obj=len(objective_names),
        n_var=lambda _: len(variables),
        fewest_variables=None,
        bounds=lambda _: (lower, upper),
        objective_names=objective_names,
        variable_names=tuple(variables),
    )


RE = (
    _problem(
        re21,
        "A four-bar truss: less material, or less sag? The scales differ 40,000-fold.",
        ("Volume", "Displacement"),
        {"Bar 1": (1, 3), "Bar 2": (_ROOT_2, 3), "Bar 3": (_ROOT_2, 3), "Bar 4": (1, 3)},
    ),
    _problem(
        re34,
        "A car's front frame: light, gentle in a crash, and stiff around the feet.",
        ("Mass", "Acceleration", "Toe-board intrusion"),
        {f"Thickness {member}": (1, 3) for member in range(1, 6)},
    ),
    _problem(
        re37,
        "A rocket injector: a short flame, without overheating the face or the tip.",
        ("Face temperature", "Combustion length", "Tip temperature"),
        dict.fromkeys(("Hydrogen angle", "Hydrogen area", "Oxygen area", "Tip thickness"), (0, 1)),
    ),
)
