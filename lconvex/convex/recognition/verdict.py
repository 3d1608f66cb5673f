"""What `check` answers: a verdict on each class, with a witness for each “no”."""

from __future__ import annotations

import math
import operator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from lconvex.console import for_console
from lconvex.convex.geometry.moves import exchanged
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.functions.names import Names
from lconvex.functions.signs import Signs
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.rounding import Rounded
from lconvex.numbers.writing import brief, pretty, pretty_point, rounded

_SHOWN_IN_FULL = 12  # coordinates of a point, and exchanges
_LONGEST_NUMBER = 80


@dataclass(frozen=True)
class Witness:
    """Two points x and y for which f(x) + f(y) is less than the class allows.

    For L♮, ``pairs`` holds the two rounded midpoints. For M♮, it holds the result of every
    exchange that takes a unit from coordinate ``i`` of x (counted from 1). In both cases each
    pair costs more than x and y together. ``values`` maps all these points to f. If f is to be
    maximized, ``sign`` is −1, and each pair is worth less.
    """

    kind: Kind
    x: Point
    y: Point
    i: int | None
    pairs: tuple[tuple[Point, Point], ...]
    values: dict[Point, Fraction | float]
    sign: int = 1
    names: tuple[str, ...] = field(default=(), repr=False)  # of the variables, if they have any
    shown_in_full_by: str = field(default="“check --json”", repr=False)

    def total(self, pair: tuple[Point, Point]) -> Fraction | float:
        first, second = (self.values[point] for point in pair)
        outside = self.sign * math.inf
        return outside if outside in (first, second) else first + second

    def is_outside(self, pair: tuple[Point, Point]) -> bool:
        return isinstance(self.total(pair), float)

    def lines(self) -> list[str]:
        """The broken inequality with its numbers, to redo by hand."""
        lines = [
            f"Take x = {self._point(self.x)} and y = {self._point(self.y)}.",
            f"f(x) + f(y) {self._sum((self.x, self.y))}",
        ]
        no_worse, worse = Signs(self.sign).by_goal(
            ("cost no more", "costs more"), ("be worth no less", "is worth less")
        )
        if self.i is None:
            lines.append(f"Their midpoint, rounded up and down, must {no_worse}. It {worse}:")
        else:
            name = self.names[self.i - 1] if self.names else ""
            moved = name if name not in ("", "x", "y") else f"coordinate {self.i}"
            lines.append(
                f"Move one unit of {moved} from x to y, alone or in exchange for a "
                f"unit that y has more of. One of the new pairs must {no_worse}, but each {worse}:"
            )
        for pair in self.pairs[:_SHOWN_IN_FULL]:
            outside = " (outside the domain)" if self.is_outside(pair) else ""
            lines.append(
                f"f{self._point(pair[0])} + f{self._point(pair[1])} {self._sum(pair)}{outside}"
            )
        if sum(map(operator.ne, self.x, self.y)) > _SHOWN_IN_FULL:
            lines.append(f"{self.shown_in_full_by} lists the other coordinates.")
        elif len(self.x) > _SHOWN_IN_FULL:
            lines.append(
                "The other coordinates are the same throughout. "
                f"{self.shown_in_full_by} lists them."
            )
        if len(self.pairs) > _SHOWN_IN_FULL:
            lines.append(f"and {len(self.pairs) - _SHOWN_IN_FULL:,} more.")
        return lines

    def _sum(self, pair: tuple[Point, Point]) -> str:
        first, second = (self.values[point] for point in pair)
        a, b, total = map(self._number, (first, second, self.total(pair)))
        sign = "≈" if "≈" in a + b + total else "="
        a, b, total = (shown.lstrip("≈") for shown in (a, b, total))
        return f"{sign} {a} + {f'({b})' if b[0] in '−+' else b} {sign} {total}"

    def _number(self, value: Fraction | float) -> str:
        """A rounded one gets just the digits that show the inequality fail."""
        if isinstance(value, float) or not isinstance(self.values[self.x], Rounded):
            return brief(value, _LONGEST_NUMBER)
        own, *others = (self.total(pair) for pair in ((self.x, self.y), *self.pairs))
        gap = min((self.sign * (other - own) for other in others), default=math.inf)
        size = max(abs(v) for v in self.values.values() if not isinstance(v, float))
        digits = next((d for d in range(6, 60, 2) if gap * 10 ** (d - 2) > size), 60)
        return "≈" + rounded(value, digits)

    def _point(self, point: Point) -> str:
        if len(point) <= _SHOWN_IN_FULL:
            return pretty_point(point, _SHOWN_IN_FULL)
        differing = [k for k, (a, b) in enumerate(zip(self.x, self.y, strict=True)) if a != b]
        names = Names(len(point), self.names)
        shown = [f"{names.shown(k)} = {pretty(point[k])}" for k in differing[:_SHOWN_IN_FULL]]
        return f"({', '.join(shown)}, …)"

    @property
    def text(self) -> str:
        return "\n".join(self.lines())

    def __str__(self) -> str:
        return for_console(self.text)

    def to_json(self) -> dict[str, Any]:
        return {"x": list(self.x), "y": list(self.y), **({"i": self.i} if self.i else {})}


def rival_pairs(kind: Kind, x: Point, y: Point, i: int = 0) -> list[tuple[Point, Point]]:
    """One of these must be no worse than x and y. For M♮, `i` counts from 0 and x_i > y_i."""
    if kind == "L":
        down = tuple((a + b) // 2 for a, b in zip(x, y, strict=True))
        return [(tuple(a + b - c for a, b, c in zip(x, y, down, strict=True)), down)]
    back = [None, *(j for j in range(len(x)) if x[j] < y[j])]
    return [(exchanged(x, i, j), exchanged(y, j, i)) for j in back]


def witness_for(f: Function, kind: Kind, x: Point, y: Point, i: int = 0) -> Witness | None:
    """The witness that x and y make against their `rival_pairs`, if they do."""
    pairs = rival_pairs(kind, x, y, i)
    values = {point: f(point) for pair in [(x, y), *pairs] for point in pair}
    number = i + 1 if kind == "M" else None
    witness = Witness(kind, x, y, number, tuple(pairs), values, f.sign, f.names.given)
    own = f.sign * witness.total((x, y))
    return witness if all(own < f.sign * witness.total(pair) for pair in pairs) else None


def witness_between(f: Function, kind: Kind, a: Point, b: Point) -> Witness | None:
    """The witness that two points make, in either order and by any coordinate, if they do."""
    return next(filter(None, (witness_for(f, kind, *one) for one in handovers(a, b))), None)


def handovers(a: Point, b: Point) -> list[tuple[Point, Point, int]]:
    """Who gives, who takes, and a coordinate in which the giver has more."""
    return [(x, y, i) for x, y in ((a, b), (b, a)) for i in range(len(a)) if x[i] > y[i]]


@dataclass(frozen=True)
class Verdict:
    """``holds`` is True (proved), False (see ``witness``) or None (too large to decide).

    The verdict itself is true only for the first.
    """

    holds: bool | None
    witness: Witness | None
    reason: str

    def __bool__(self) -> bool:
        return self.holds is True

    def to_json(self) -> dict[str, Any]:
        witness = self.witness.to_json() if self.witness else None
        return {"holds": self.holds, "witness": witness, "reason": self.reason}

    def _describe(self, name: str) -> str:
        answer = {True: "yes", False: "no", None: "undecided"}[self.holds]
        lines = [f"{name}: {answer}. {self.reason}".rstrip()]
        return "\n  ".join(lines + (self.witness.lines() if self.witness else []))


@dataclass(frozen=True)
class Check:
    """The verdicts on both classes, as ``L`` and ``M``."""

    L: Verdict
    M: Verdict
    curvature: str = field(default="convex", repr=False)  # or "concave", where they are about −f

    def __getitem__(self, kind: Kind) -> Verdict:
        return {"L": self.L, "M": self.M}[kind]

    def __str__(self) -> str:
        return for_console(self.text)

    @property
    def text(self) -> str:
        return "\n".join(self[kind]._describe(f"{kind}♮-{self.curvature}") for kind in KINDS)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def to_json(self) -> dict[str, Any]:
        return {"L": self.L.to_json(), "M": self.M.to_json()}
