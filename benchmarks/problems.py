"""Seeded problems, so that the tables can be repeated from a plain clone."""

from __future__ import annotations

import itertools
import random
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

import lconvex
from lconvex.examples.larger import WHITE, noisy_patches, smoothing
from lconvex.numbers.arithmetic import dot

STRENGTH = 31
KINDS = {
    "chain": "L♮ chain",
    "groups": "a square on each ten",
    "caps": "ten nested caps",
    "reciprocals": "Σ aᵢ/xᵢ",
    "reciprocals as M": "Σ aᵢ/xᵢ, named M♮",
}


def picture(side: int) -> lconvex.Problem:
    rng = random.Random(0)
    weights = [rng.randint(1, 9) for _ in range(side * side)]
    return smoothing(noisy_patches(side), STRENGTH, weights, Fraction(7, 10))


def picture_by_arrays(side: int) -> Callable[[], lconvex.Problem]:
    """What a programmer runs who has the picture and the weights as arrays."""
    typed, a = picture(side), np.array(noisy_patches(side))
    weights = np.array(typed.weights).reshape(a.shape)

    def build() -> lconvex.Problem:
        x = lconvex.variables(a.shape, 0, WHITE)
        rough = abs(x[1:] - x[:-1]).sum() + abs(x[:, 1:] - x[:, :-1]).sum()
        f = lconvex.from_expression(((x - a) ** 2).sum() + STRENGTH * rough)
        return lconvex.Problem(f, weights, typed.budget)

    return build


def picture_under(count: int) -> lconvex.Problem:
    rng, shades = random.Random(0), [a for row in noisy_patches(32) for a in row]
    rows = [[rng.randint(1, 9) for _ in shades] for _ in range(count)]
    return picture(32).under([(w, "<=", dot(w, shades) * 7 // 10) for w in rows])


def of_kind(kind: str, n: int) -> dict[str, Any]:
    """A problem file's data: squares on 0..1000, with what `kind` adds, and weights 1 to 9."""
    rng, names = random.Random(0), [f"x{i + 1}" for i in range(n)]
    targets, weights = ([rng.randint(*span) for _ in names] for span in ((0, 1000), (1, 9)))
    terms = [f"({x} - {a})^2" for x, a in zip(names, targets, strict=True)]
    data = {
        "bounds": [[0, 1000]] * n,
        "weights": weights,
        "budget": dot(weights, targets) * 7 // 10,
    }
    if kind == "chain":
        terms += [f"{STRENGTH}*abs({a} - {b})" for a, b in itertools.pairwise(names)]
    elif kind == "groups":
        sums = (" + ".join(names[k : k + 10]) for k in range(0, n, 10))
        terms += [f"({total} - {rng.randint(3000, 7000)})^2" for total in sums]
    elif kind == "caps":
        sizes = enumerate(range(n // 10, n + 1, n // 10))
        data["where"] = [f"{' + '.join(names[:m])} <= {m * (290 + 9 * k)}" for k, m in sizes]
    else:
        terms = [f"{rng.randint(1, 10**6)}/{x}" for x in names]
        data |= {"bounds": [[1, 1000]] * n, "budget": 175 * sum(weights)}
    return data | {"formula": " + ".join(terms), "convexity": "M" if "as M" in kind else "auto"}


def densest_subgraph(n: int = 5000) -> lconvex.Problem:
    """Each new node joins three others, the well connected ones more likely."""
    rng, ends = random.Random(0), [0, 1]
    for node in range(2, n):
        ends += [end for other in sorted(set(rng.choices(ends, k=3))) for end in (node, other)]
    x = lconvex.variables(n, 0, 1)
    f = lconvex.from_expression(-np.minimum(x[ends[::2]], x[ends[1::2]]).sum())
    return lconvex.Problem(f, [1] * n, 1)


def open_pit(side: int = 24, depth: int = 10) -> lconvex.Problem:
    """A block needs the five above it. Ore lies in a noisy ball, and a tenth may be dug."""
    rng, x = np.random.default_rng(0), lconvex.variables((depth, side, side), 0, 1)
    centre = np.reshape([depth * 0.6, side / 2, side / 2], (3, 1, 1, 1))
    distance = np.sqrt(((np.indices(x.shape) - centre) ** 2).sum(axis=0))
    worth = (3000 * np.exp(-distance / 3) * rng.lognormal(0, 1, x.shape)).astype(int) - 100
    needs = [x[1:] <= x[:-1]]
    for y in (x, x.transpose(0, 2, 1)):
        needs += [y[1:, 1:] <= y[:-1, :-1], y[1:, :-1] <= y[:-1, 1:]]
    f = lconvex.from_expression(-(worth * x).sum(), needs)
    return lconvex.Problem(f, [1] * x.size, x.size // 10)


def knapsack(n: int = 1000, budgets: int = 1, *, pairs: float = 0) -> lconvex.Problem:
    """Worth follows weight. This share of the `pairs` of items is worth more together."""
    rng, x = np.random.default_rng(0), lconvex.variables(n, 0, 1)
    weights = rng.integers(1, 1000, (budgets, n))
    i, j = np.nonzero(np.triu(rng.random((n, n)) < pairs, 1))
    worth = (weights.sum(axis=0) // budgets + rng.integers(1, 500, n)) @ x
    f = lconvex.from_expression(-worth - rng.integers(1, 100, len(i)) @ (x[i] * x[j]))
    return lconvex.Problem(f, constraints=weights @ x <= weights.sum(axis=1) // 4)
