"""The lattice optimum of a separable formula on a box, by dynamic programming over the budget."""

from __future__ import annotations

import math

import numpy as np

from lconvex import limits
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function
from lconvex.functions.representations.formula import Formula
from lconvex.numbers.arithmetic import Point, dot, to_integers
from lconvex.numbers.arrays import SAFE, Array, dtype_for


def best_by_table(f: Function, constraint: Constraint) -> Point | None:
    """The optimum of a feasible problem, or None if this method does not suit it."""
    if not isinstance(f, Formula) or f.domain.conditions:
        return None
    terms = f.terms()
    if terms.others or terms.products or any(len(form) > 1 for form in terms.ridges):
        return None
    w, unit = to_integers(constraint.weights)
    # Each variable starts at its cheaper end, and each unit from there costs |w|.
    choices = [
        range(low, high + 1) if weight >= 0 else range(high, low - 1, -1)
        for weight, (low, high) in zip(w, f.domain.box, strict=True)
    ]
    room = math.floor(constraint.budget * unit - dot(w, [choice[0] for choice in choices]))
    total = sum(high - low + 1 for low, high in f.domain.box)
    if total > limits.POINTS_TO_LIST or total * (room + 1) > limits.KNAPSACK_CELLS:
        return None
    ridges = [terms.ridges.get(((i, 1),)) for i in range(f.dimension)]
    scaled = to_integers(
        [
            slope * t + (ridge.at(t) if ridge else 0)
            for slope, ridge, choice in zip(terms.linear, ridges, choices, strict=True)
            for t in choice
        ]
    )[0]
    magnitude = sum(map(abs, scaled))
    if magnitude >= SAFE and total * (room + 1) > limits.KNAPSACK_CELLS // 20:
        return None
    costs = iter(scaled)
    least: Array = np.zeros(room + 1, dtype=dtype_for(magnitude))  # by the budget that may be spent
    taken = []
    for weight, choice in zip(w, choices, strict=True):
        before, least = least, least + next(costs)
        taken.append(np.zeros(room + 1, dtype=np.min_scalar_type(len(choice))))
        for k in range(1, len(choice)):
            limits.checkpoint()
            spent, cost = k * abs(weight), next(costs)
            if spent <= room:
                offer = before[: room + 1 - spent] + cost
                better = offer < least[spent:]
                least[spent:][better], taken[-1][spent:][better] = offer[better], k
    x = []
    for weight, choice, units in reversed(list(zip(w, choices, taken, strict=True))):
        k = int(units[room])
        x.append(choice[k])
        room -= k * abs(weight)
    return tuple(reversed(x))
