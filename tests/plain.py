"""Slow, literal versions of the paper's procedures, on lists of tuples. The kernels must agree with them."""

from math import inf, prod, sqrt

import numpy as np
from hypothesis import strategies as st


def grid_points(n_obj, fewest=1, most=24):
    """Points on a coarse grid of exact binary fractions: full of ties and duplicates, free of rounding."""
    coordinate = st.integers(0, 4).map(lambda step: step / 4)
    return st.lists(st.tuples(*[coordinate] * n_obj), min_size=fewest, max_size=most)


def columns(points):
    return np.array(np.array(points, dtype=float).T, order="C")


def squared(a, b):
    return sum((x - y) * (x - y) for x, y in zip(a, b, strict=True))


def chebyshev(point, target):
    return max(f - r for f, r in zip(point, target, strict=True))


def dominates(a, b):
    return all(x <= y for x, y in zip(a, b, strict=True)) and tuple(a) != tuple(b)


def truncation_order(points, removals):
    alive, dropped = list(range(len(points))), []
    for _ in range(removals):
        victim = min(alive, key=lambda i: sorted(squared(points[i], points[j]) for j in alive if j != i))
        alive.remove(victim)
        dropped.append(victim)
    return dropped


def algorithm_2(members, targets, archive, swaps, tie_breakers):
    """Returns the picked archive members, the targets that remain, and each removal with its score."""
    size, members, targets = len(members), list(members), list(targets)
    picked = []
    while len(targets) - size < min(swaps, len(archive)):
        unpicked = [j for j in range(len(archive)) if j not in picked]
        furthest = max(unpicked, key=lambda j: min(squared(archive[j], member) for member in members))
        picked.append(furthest)
        members.append(archive[furthest])
        targets.append(tuple(f - sum(archive[furthest]) / len(archive[furthest]) for f in archive[furthest]))

    def zeta(i):
        return sum(chebyshev(members[i], targets[j]) < chebyshev(members[i], targets[i]) for j in alive)

    alive, removals = list(range(len(targets))), []
    while len(alive) > size and any(zeta(i) for i in alive):
        worst = max(alive, key=lambda i: (zeta(i), tie_breakers[i]))
        removals.append((worst, zeta(worst)))
        alive.remove(worst)
    removals += [(alive[i], 0) for i in truncation_order([members[i] for i in alive], len(alive) - size)]
    return picked, [target for i, target in enumerate(targets) if i not in dict(removals)], removals


def algorithm_3(candidates, targets):
    chosen = {}
    while len(chosen) < len(targets):
        free_targets = [i for i in range(len(targets)) if i not in chosen]
        suitors = {}
        for j in range(len(candidates)):
            if j not in chosen.values():
                suitors.setdefault(min(free_targets, key=lambda i: squared(candidates[j], targets[i])), []).append(j)
        for i, group in suitors.items():
            chosen[i] = min(group, key=lambda j: squared(candidates[j], targets[i]))
    return [chosen[i] for i in range(len(targets))]


def algorithm_4(members, archive, floor):
    distances = []
    for member in members:
        j = min(range(len(archive)), key=lambda j: squared(member, archive[j]))
        around = sorted(sqrt(squared(archive[j], other)) for k, other in enumerate(archive) if k != j)
        distances.append(sqrt(squared(member, archive[j])) + (prod(around[: len(member)]) if around else 0))
    return [min(1, (d / max(distances) if d else 0) + floor) for d in distances]


def intercept_ranges(members, archive, ideal, span):
    """zᵘ − zˡ from the intercepts of P ∪ A."""

    def on_axis(point, k):
        scaled = [(f - low) / width for f, low, width in zip(point, ideal, span, strict=True)]
        return scaled[k] > 0 and all(value <= 0.001 * scaled[k] for j, value in enumerate(scaled) if j != k)

    ranges = []
    for k, low in enumerate(ideal):
        found = [point[k] for point in members + archive if on_axis(point, k)]
        worst = max(point[k] for point in members + archive)
        top = min(found) if len(found) >= 3 else worst if found else max(point[k] for point in archive)
        widest = worst - low or span[k]
        ranges.append(top - low if top - low > 1e-6 * widest else widest)
    return ranges


def replaced_by(child, parent, members, targets, neighbours, limit, violation_wins):
    """Line 16. The child and the members are pairs of a normalised point and a violation."""
    point, violation = child
    nearest = min(range(len(targets)), key=lambda i: chebyshev(point, targets[i]))

    def loses(i):
        own_point, own_violation = members[i]
        if violation == own_violation:
            return chebyshev(point, targets[i]) <= chebyshev(own_point, targets[i])
        return violation < own_violation and (violation_wins == "neighbours" or i == nearest or own_violation == inf)

    losers = [i for i in neighbours[nearest] if loses(i)]
    if violation_wins == "nearest" and violation < members[parent][1] and parent not in losers:
        losers.append(parent)
    return losers[:limit]
