"""The records that a search leaves. The pictures show these, and never search themselves."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from fractions import Fraction
from typing import Any, ClassVar, NamedTuple, TypeAlias

from lconvex.convex.geometry.moves import Move
from lconvex.convex.minimize.interface import Stride
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import text


class Share(NamedTuple):
    """A lattice point, and how much of it a mixture takes."""

    z: Point
    share: Fraction


Mixture: TypeAlias = tuple[Share, ...]
Prices: TypeAlias = tuple[Fraction, ...]  # an α for each constraint


@dataclass(frozen=True)
class Step:
    """One record of a search. ``kind`` says which, and `to_json` has the same fields."""

    kind: ClassVar[str]

    def points(self) -> list[Point]:
        return [getattr(self, name) for name in "xyz" if hasattr(self, name)]

    def to_json(self) -> dict[str, Any]:
        names = [item.name for item in fields(self) if item.repr]
        return {"kind": self.kind, **{n.rstrip("_"): as_json(getattr(self, n)) for n in names}}


def as_json(value: object) -> object:
    if isinstance(value, Fraction | float):
        return text(value)
    if isinstance(value, Share):
        return {"z": list(value.z), "share": text(value.share)}
    if isinstance(value, tuple):
        return list(map(as_json, value))
    return value.to_json() if isinstance(value, Move) else value


@dataclass(frozen=True)
class Minimize(Step):
    """z is the least minimizer of f."""

    kind = "minimize"
    z: Point
    descent: tuple[Stride, ...] = field(repr=False)


@dataclass(frozen=True)
class Start(Step):
    """The first bracket, with the moves that attain its ends. The secant search has no ends."""

    kind = "start"
    x: Point
    y: Point
    mu: Fraction | None = None
    lambda_: Fraction | None = None
    mu_move: Move | None = None
    lambda_move: Move | None = None


@dataclass(frozen=True)
class Bisect(Step):
    """A round of the binary search. x, y, mu and lambda_ are the bracket before it.

    z replaces x if it is ``feasible``, and y if not. ``end`` is the new μ̂ or λ̂, and ``move``
    attains it. For an equation, ``feasible`` says that z is on x's side. mu is always the left
    end, so it belongs to y where α ≥ 0.
    """

    kind = "bisect"
    x: Point
    y: Point
    mu: Fraction
    lambda_: Fraction
    alpha: Fraction
    z: Point
    feasible: bool
    end: Fraction
    move: Move | None
    descent: tuple[Stride, ...] = field(repr=False)


@dataclass(frozen=True)
class Secant(Step):
    """A probe at the slope of the chord from x to y. The last one finds nothing below it."""

    kind = "secant"
    x: Point
    y: Point
    alpha: Fraction
    z: Point
    feasible: bool


@dataclass(frozen=True)
class Intersect(Step):
    """The optimum is where the segment from x to y meets the hyperplane."""

    kind = "intersect"
    x: Point
    y: Point


@dataclass(frozen=True)
class Infeasible(Step):
    """z spends least of all points, and that is more than the budget."""

    kind = "infeasible"
    z: Point
    spending: Fraction


@dataclass(frozen=True)
class Probe(Step):
    """With several constraints: z is lowest under the prices ``alphas``.

    ``dual`` is the dual function there, and ``bound`` the best of those so far. ``value`` is that
    of the best feasible mixture of all points so far, if there is one. The optimum is between them.
    """

    kind = "probe"
    alphas: Prices
    z: Point
    dual: Fraction | None
    bound: Fraction
    value: Fraction | None
    mixture: Mixture = field(repr=False)


@dataclass(frozen=True)
class Ray(Probe):
    """No mixture was feasible, so the prices went without end in the direction ``alphas``."""

    kind = "ray"


@dataclass(frozen=True)
class Mix(Step):
    """The optimum is this mixture. All its points are lowest under the prices ``alphas``."""

    kind = "mix"
    alphas: Prices
    mixture: Mixture


@dataclass(frozen=True)
class Clash(Step):
    """The constraints, times ``factors``, add up to a budget that z breaks, and z spends least."""

    kind = "clash"
    factors: Prices
    z: Point
