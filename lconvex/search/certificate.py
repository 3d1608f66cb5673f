"""Why an answer is right: making its certificate, and checking one."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from lconvex.convex.geometry.polytope import between
from lconvex.convex.minimize.interface import Minimizer
from lconvex.convex.recognition.classification import classify
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function
from lconvex.numbers.arithmetic import Number, Point, absolute
from lconvex.numbers.writing import text
from lconvex.search.algorithm import chord_slope, level
from lconvex.search.steps import Infeasible, Intersect, Minimize, Step


@dataclass(frozen=True)
class Certificate:
    """Why the answer is right (Proposition 3.1 and Theorem 3.2).

    The lattice points ``x`` and ``y`` both minimize f − α*⟨w,·⟩, at the value ``level``. So no
    feasible point costs less than level + α*·β, and x* = x + share·(y − x) costs exactly that.

    For an infeasible problem, ``x`` and ``y`` are a point that spends least, ``level`` is what it
    spends, and ``multiplier`` is None.

    All signs are the user's. ``side`` is −1 where the search kept ⟨w,x⟩ ≥ β, and then an
    infeasible problem's point spends most.
    """

    multiplier: Fraction | None
    x: Point
    y: Point
    share: Fraction
    level: Fraction
    side: int = field(default=1, repr=False)

    def to_json(self) -> dict[str, Any]:
        if self.multiplier is None:
            key = "least_spending" if self.side > 0 else "greatest_spending"
            return {"z": list(self.x), key: text(self.level)}
        numbers = {"multiplier": self.multiplier, "share": self.share, "level": self.level}
        return {"x": list(self.x), "y": list(self.y), **{k: text(v) for k, v in numbers.items()}}


def certificate_of(f: Minimizer, constraint: Constraint, last: Step) -> Certificate:
    """For a search in the paper's form."""
    if isinstance(last, Infeasible):
        return Certificate(None, last.z, last.z, Fraction(0), last.spending)
    if isinstance(last, Minimize):
        return Certificate(Fraction(0), last.z, last.z, Fraction(0), Fraction(f.cost(last.z)))
    assert isinstance(last, Intersect)
    x, y = last.x, last.y
    alpha = chord_slope(f, x, y)  # Both are in Z(α*), so this is μ̂_x.
    share = Fraction(constraint.budget - f.spending(x), f.spending(y) - f.spending(x))
    return Certificate(alpha, x, y, share, Fraction(level(f, x, alpha)))


class Answer(NamedTuple):
    """All three are None if the problem is infeasible, and the last if it has no constraint."""

    x: tuple[Fraction, ...] | None = None
    value: Fraction | None = None
    multiplier: Fraction | None = None


def answer_of(proof: Certificate, constraint: Constraint) -> Answer:
    """What the certificate claims."""
    if proof.multiplier is None:
        return Answer()
    mix = cache(lambda a, b: a + proof.share * (b - a))  # Most coordinates repeat.
    value = proof.level + proof.multiplier * constraint.budget
    return Answer(
        tuple(map(mix, proof.x, proof.y)), value, proof.multiplier if constraint.is_given else None
    )


def certifies(proof: Certificate, f: Function, constraint: Constraint, error: Number = 0) -> bool:
    """Whether the certificate holds for this problem. It takes one fresh minimization."""
    model, weights, alpha = classify(f).model, constraint.weights, proof.multiplier
    if alpha is None:
        nearest = constraint.spending(model.flat().minimizer(weights).lowest(-proof.side))
        is_beyond = proof.side * constraint.excess(proof.x) > 0 and not constraint.allows(proof.x)
        return is_beyond and nearest == constraint.spending(proof.x) == proof.level

    def is_on_level(z: Point) -> bool:
        value = f.at(z)
        tilted = None if value is None else value - alpha * constraint.spending(z)
        return tilted is not None and absolute(tilted - proof.level) <= error

    optimum = between(proof.x, proof.y, proof.share)
    return (
        all(map(is_on_level, (proof.x, proof.y, model.minimizer(weights).lowest(f.sign * alpha))))
        and 0 <= proof.share <= 1
        and constraint.allows(optimum)
        and (constraint.relation == "=" or f.sign * constraint.side * alpha <= 0)
        and alpha * constraint.excess(optimum) == 0
    )
