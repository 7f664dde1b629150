"""The known optimal variables of every built-in problem, written apart from the product.

A position is the M − 1 numbers in [0, 1] that place a point along a front. IMOP4 has only one, and MaF8
has two, which span the square around its polygon.
"""

import numpy as np
from numpy import cos, pi, sin, sqrt


def solve(function, values, low, high):
    """Where `function`, which is lower at `low` than at `high`, takes `values`."""
    low, high = np.full_like(values, low), np.full_like(values, high)
    for _ in range(60):
        middle = (low + high) / 2
        below = function(middle) < values
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return high


def on_sphere(F):
    radii = sqrt(np.cumsum(F**2, axis=1))
    return (np.arctan2(F[:, 1:], radii[:, :-1]) * 2 / pi)[:, ::-1]


def on_simplex(F):
    sums = np.cumsum(F, axis=1)
    return (sums[:, :-1] / np.maximum(sums[:, 1:], 1e-300))[:, ::-1]


def on_convex(F):
    """The last objective is not used, as WFG1 and WFG2 each have their own."""
    size, positions = F[:, 0], []
    for value in F.T[1:-1]:
        angle = 2 * np.arctan2(sqrt(size), sqrt(size) + sqrt(2 * value))
        size = (size + value) / (2 - cos(angle) - sin(angle))
        positions.append(angle)
    positions.append(2 * np.arcsin(sqrt(size / 2)))
    return np.column_stack(positions[::-1]) * 2 / pi


def in_discs(F):
    """IMOP5's first position picks a disc and an angle in it, and its second is the radius."""
    points = F[:, 0] + 1j * F[:, 1]
    disc = (np.rint(np.angle(points) * 4 / pi) - 1) % 8
    offset = points - 0.4 * np.exp(1j * pi * (disc + 1) / 4)
    turn = (np.angle(offset) / (2 * pi) % 1).clip(1e-9, 1 - 1e-9)  # a whole turn is the border to the next disc
    return np.column_stack([(disc + turn) / 8, abs(offset) * 10])


def in_polygon(F):
    """All corners c lie on the unit circle, so the squared distances of x differ only by −2 c·x."""
    angles = 2 * pi * np.arange(1, F.shape[1] + 1) / F.shape[1]
    x = -(F**2) @ np.column_stack([sin(angles), cos(angles)]) / F.shape[1]
    return (x + 1) / 2


def position_count(problem):
    return {"IMOP4": 1, "MaF8": 2}.get(problem.name, problem.n_obj - 1)


def positions_of(name, F):
    """The positions at which the problem should give the front points F."""
    n_obj, first = F.shape[1], F[:, :1]
    if name.startswith("WFG"):
        F = F / (2 * np.arange(1, n_obj + 1))
        return on_convex(F) if name in ("WFG1", "WFG2") else on_simplex(F) if name == "WFG3" else 1 - on_sphere(F)
    match name:
        case "DTLZ1" | "MOP6":
            return on_simplex(F)
        case "IDTLZ1":
            return on_simplex(0.5 - F)
        case "IDTLZ2":
            return on_sphere(1 - F)
        case "SDTLZ2":
            return on_sphere(F / 2.0 ** np.arange(n_obj))
        case "CDTLZ2" | "MaF3":
            return on_sphere(F ** np.r_[np.full(n_obj - 1, 0.25), 0.5])
        case "DTLZ7" | "MaF7" | "IMOP6" | "IMOP8":
            return F[:, :-1]
        case "IMOP4":
            return first
        case "IMOP1":
            return on_sphere(F ** (1 / 8))
        case "IMOP2":
            return on_sphere(F**2)
        case "IMOP3":
            return F[:, 1:]
        case "IMOP5":
            return in_discs(F)
        case "MaF1":
            return on_simplex(1 - F)
        case "MaF2":
            return 2 * on_sphere(F) - 0.5
        case "MaF4":
            return on_sphere(1 - F / 2.0 ** np.arange(1, n_obj + 1))
        case "MaF5":
            return on_sphere(F / 2.0 ** np.arange(n_obj, 0, -1))
        case "MaF8":
            return in_polygon(F)
        case "ZDT6":
            return solve(lambda x: np.exp(-4 * x) * sin(6 * pi * x) ** 6, 1 - first, 0, 0.0814578)
        case "F4":
            return solve(lambda x: x + 0.05 * sin(6 * pi * x), first**2, 0, 1)
        case "F8":
            return ((1 + F[:, 2:]) / (1 + F[:, :2]) - 1) / 3
        case "UF7":
            return first**5
        case "UF9":
            return on_simplex(F)[:, ::-1]
    return on_sphere(F) if n_obj > 2 or name == "MOP3" or name.startswith(("DTLZ", "MaF")) else first


def variables_at(problem, positions):
    """The variables with distance 0 from the front, at each position."""
    name, first = problem.name, positions[:, :1]
    if name.startswith("WFG"):
        return _wfg(name, positions, problem.n_var) * problem.upper
    if name == "MaF8":
        return 2 * positions - 1
    if name.startswith("IMOP"):
        odd = first**20
        even = positions[:, 1:] ** 0.1 if positions.shape[1] == 2 else odd
        positions = np.hstack([odd, even, odd, even, odd])
    if name == "F8":
        positions = 1 + 3 * positions
    if name.startswith("UF"):
        rest = _uf(name, positions, problem.n_var)
    elif name in ("MOP6", "MOP7", "F7"):
        rest = positions.prod(axis=1, keepdims=True)
    elif name.startswith("MOP"):
        rest = sin(pi * first / 2)
    elif name == "F8":
        rest = positions[:, :1]
    else:
        rest = 0.0 if name.startswith("ZDT") or name in ("DTLZ6", "DTLZ7", "MaF7", "F1", "F2", "F3", "F4") else 0.5
    rest = np.broadcast_to(rest, (len(positions), problem.n_var - positions.shape[1]))
    return np.hstack([positions**0.01 if name in ("DTLZ4", "MaF5") else positions, rest])


def _uf(name, positions, n_var):
    x1, j = positions[:, :1], np.arange(positions.shape[1] + 1, n_var + 1)
    angle = 6 * pi * x1 + j * pi / n_var
    if name == "UF2":
        return (0.3 * x1**2 * cos(4 * angle) + 0.6 * x1) * np.where(j % 2, cos(angle), sin(angle))
    if name == "UF3":
        return x1 ** (0.5 + 1.5 * (j - 2) / (n_var - 2))
    return 2 * positions[:, 1:] * sin(2 * pi * x1 + j * pi / n_var) if name in ("UF8", "UF9") else sin(angle)


def _wfg(name, positions, n_var):
    def unbiased(value, others):
        mean, share = others.mean(axis=1), 0.98 / 49.98
        return value ** (1 / (0.02 + 49.98 * (share - (1 - 2 * mean) * abs(np.floor(0.5 - mean) + share))))

    count = positions.shape[1]
    if name == "WFG1":
        positions = positions**50
    elif name == "WFG4":
        positions = 0.35 + 0.65 * solve(lambda t: (1 - cos(61 * pi * t) + 10 * t**2) / 12, positions, 0, 1)
    elif name in ("WFG5", "WFG9"):
        positions = 0.35 + 0.001 * positions
    y = np.hstack([positions, np.full((len(positions), n_var - count), 0.35)])
    for v in reversed(range({"WFG7": count, "WFG9": n_var - 1}.get(name, 0))):
        y[:, v] = unbiased(y[:, v], y[:, v + 1 :])
    if name == "WFG8":
        for v in range(count, n_var):
            y[:, v] = unbiased(0.35, y[:, :v])
    return y
