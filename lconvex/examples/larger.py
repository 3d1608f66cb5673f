"""Problems with many variables: smoothing a picture, and sharing seats."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence

from lconvex.functions.representations.formula import from_formula
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, dot

WHITE = 255


def noisy_patches(side: int, seed: int = 0, noise: int = 20) -> list[list[int]]:
    """Flat rectangles on a flat ground, with Gaussian noise."""
    rng = random.Random(seed)
    rows = [[70] * side for _ in range(side)]
    for shade in (200, 140, 30, 230, 110):
        height, width = (rng.randint(side // 4, side // 2) for _ in range(2))
        top, left = rng.randint(0, side - height), rng.randint(0, side - width)
        for row in rows[top : top + height]:
            row[left : left + width] = [shade] * width
    return [[min(max(round(rng.gauss(a, noise)), 0), WHITE) for a in row] for row in rows]


def neighbours(height: int, width: int) -> list[tuple[int, int]]:
    across = [(k, k + 1) for k in range(height * width) if (k + 1) % width]
    return across + [(k, k + width) for k in range((height - 1) * width)]


def smoothing(
    picture: Sequence[Sequence[int]], strength: int, weights: Sequence[int], share: Number
) -> Problem:
    """Σ (x_i − a_i)² + strength·Σ |x_i − x_j|, spending `share` of what the picture a spends."""
    shades = [a for row in picture for a in row]
    terms = [f"(x{i} - {a})^2" for i, a in enumerate(shades, 1)]
    pairs = neighbours(len(picture), len(picture[0]))
    terms += [f"{strength}*abs(x{i + 1} - x{j + 1})" for i, j in pairs]
    f = from_formula(" + ".join(terms), [(0, WHITE)] * len(shades), convexity="L")
    return Problem(f, weights, math.floor(share * dot(weights, shades)), "Smoothing a picture")


def seats(votes: Sequence[int], house: int) -> Problem:
    """Sainte-Laguë's rule as a minimization: party i's k-th seat is worth votes_i / (2k − 1).

    Σ x_i²/votes_i rises by (2k − 1)/votes_i with that seat, so its minimum takes the best seats.
    The house must be filled, which is −Σ x_i ≤ −house.
    """
    total = sum(votes)
    formula = " + ".join(f"{total}*x{i}^2/{count}" for i, count in enumerate(votes, 1) if count)
    f = from_formula(formula, [(0, house if count else 0) for count in votes], convexity="M")
    return Problem(f, [-1] * len(votes), -house, "Sharing seats")
