"""Algorithm BS (§4.1, with §5.1 and §5.2), and the secant search beside it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import TypeAlias

from lconvex.convex.minimize.interface import End, Minimizer
from lconvex.errors import InputError, broken_trust, quoted
from lconvex.functions.constraint import Constraint
from lconvex.numbers.arithmetic import Number, Point
from lconvex.search.steps import Bisect, Infeasible, Intersect, Minimize, Secant, Start, Step

Rounds: TypeAlias = Callable[[Minimizer, Constraint, Point, Point], Iterator[Step]]

MOST_VARIABLES_FROM_CHEAPEST = 12  # Larger problems start at the first feasible point found.
_MOST_NOISY_STALLS = 64  # doublings of α that gain nothing


def search(f: Minimizer, constraint: Constraint, rounds: Rounds) -> Iterator[Step]:
    """The paper's Step 1, and then the rounds. `f` is tilted by the constraint's weights."""
    y = f.lowest(0)
    yield Minimize(y, tuple(f.descent))
    if constraint.allows(y):
        return
    is_large = len(y) > MOST_VARIABLES_FROM_CHEAPEST
    x, y = lower_alpha(f, y, constraint if is_large else None)
    if not constraint.allows(x):
        yield Infeasible(x, Fraction(f.spending(x)))
        return
    yield from rounds(f, constraint, x, y)


def binary_rounds(f: Minimizer, constraint: Constraint, x: Point, y: Point) -> Iterator[Step]:
    """The paper's Steps 2 and 3.

    Invariant: x is feasible and y is not, each is in some Z(α), and [mu, lam] holds α*. Its width
    at least halves, and an open one is at least 1/(nB)² wide, so there are O(log nB) rounds.
    With noisy values it counts as closed once the blurs of its ends meet.
    """
    first_mu, first_lambda = f.upper_end(x, above=y), f.lower_end(y, below=x)
    mu, lam = _finite(first_mu), _finite(first_lambda)
    yield Start(x, y, mu, lam, first_mu.move, first_lambda.move)
    mu_blur, lam_blur = first_mu.blur, first_lambda.blur
    while mu + mu_blur < lam - lam_blur:
        alpha = (mu + lam) / 2
        z = f.lowest(alpha, below=x, above=y)
        _begin_round(f, x, z, y)
        feasible = constraint.allows(z)
        end = f.upper_end(z, above=y) if feasible else f.lower_end(z, below=x)
        reached = _finite(end)
        if f.is_noisy:  # Noise must not keep the bracket from halving.
            reached = max(reached, alpha) if feasible else min(reached, alpha)
        yield Bisect(x, y, mu, lam, alpha, z, feasible, reached, end.move, tuple(f.descent))
        if feasible:
            x, mu, mu_blur = z, reached, end.blur
        else:
            y, lam, lam_blur = z, reached, end.blur
    if mu != lam and not f.is_noisy:
        raise broken_trust()
    yield Intersect(x, y)


def secant_rounds(f: Minimizer, constraint: Constraint, x: Point, y: Point) -> Iterator[Step]:
    """Probe at the slope of the chord until no point lies below it. No ratio problem is needed."""
    yield Start(x, y)
    while True:
        alpha = chord_slope(f, x, y)
        z = f.lowest(alpha, below=x, above=y)
        feasible = constraint.allows(z)
        yield Secant(x, y, alpha, z, feasible)
        if not is_new_corner(f, x, z, y):
            f.work.rounds += 1
            yield Intersect(x, y)
            return
        f.work.rounds += 1
        x, y = (z, y) if feasible else (x, z)


def plain_bisection(
    f: Minimizer, constraint: Constraint, low: Fraction, high: Fraction
) -> Iterator[tuple[Fraction, Fraction, Fraction]]:
    """For comparison only: halve a bracket without λ̂ and μ̂, for ever. Yields (low, high, α)."""
    while True:
        alpha = (low + high) / 2
        yield low, high, alpha
        low, high = (alpha, high) if constraint.allows(f.lowest(alpha)) else (low, alpha)


METHODS: dict[str, Rounds] = {"binary": binary_rounds, "secant": secant_rounds}


def read_method(name: object) -> Rounds:
    if not isinstance(name, str) or name not in METHODS:
        raise InputError(f"method: expected “binary” or “secant”, found {quoted(name)}.")
    return METHODS[name]


def lower_alpha(f: Minimizer, y: Point, enough: Constraint | None = None) -> tuple[Point, Point]:
    """From a minimizer y of f, double α downward until λ̂ = −∞: that point spends least of all.

    With `enough`, stop at the first point that it allows, and return with it the last one that
    spends too much. Otherwise y is returned unchanged.
    """
    if corner := f.cheapest():
        return corner, y
    z, alpha, stalls = y, Fraction(0), 1
    while True:
        if stalls:
            end = f.lower_end(z)
            if end.value == -math.inf:
                return z, y
            alpha = min(alpha, _finite(end) - end.blur)
        alpha = 2 * alpha or Fraction(-1)
        previous, z = z, f.lowest(alpha, above=z)
        stalls = stalls + 1 if f.spending(z) >= f.spending(previous) else 0
        if stalls > (_MOST_NOISY_STALLS if f.is_noisy else 1):
            raise broken_trust()
        if enough is not None:
            if enough.allows(z):
                return z, y
            y = z


def chord_slope(f: Minimizer, x: Point, y: Point) -> Fraction:
    """y spends more than x, and costs no more. A rise can only be noise."""
    fall = f.cost(x) - f.cost(y)
    if f.is_noisy and fall <= f.noise(x):
        return Fraction(0)
    return Fraction(-fall, f.spending(y) - f.spending(x))


def level(f: Minimizer, z: Point, alpha: Number) -> Number:
    """f(z) − α⟨w,z⟩."""
    return f.cost(z) - alpha * f.spending(z)


def is_new_corner(f: Minimizer, x: Point, z: Point, y: Point) -> bool:
    """Whether z, the minimizer at the slope of the chord from x to y, lies below that chord."""
    alpha = chord_slope(f, x, y)
    depth = level(f, x, alpha) - level(f, z, alpha)
    is_between = f.spending(x) < f.spending(z) < f.spending(y)
    if f.is_noisy:
        return is_between and depth > f.noise(x) + f.noise(y)
    if depth and not (is_between and depth > 0):
        raise broken_trust()
    return depth > 0


def _begin_round(f: Minimizer, x: Point, z: Point, y: Point) -> None:
    f.work.rounds += 1
    if not (f.spending(x) < f.spending(z) < f.spending(y) or f.is_noisy):  # (4.9)
        raise broken_trust()


def _finite(end: End) -> Fraction:
    if isinstance(end.value, float):
        raise broken_trust()
    return end.value
