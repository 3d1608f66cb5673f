"""What `check` answers: a verdict on each class, with a witness for each “no”."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from lconvex.console import for_console
from lconvex.convex.geometry.moves import exchanged
from lconvex.functions.function import Function, Kind
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import brief, pretty, pretty_point, subscript

_SHOWN_IN_FULL = 12  # coordinates of a point, and exchanges
_LONGEST_NUMBER = 80


@dataclass(frozen=True)
class Witness:
    """Two points x and y for which f(x) + f(y) is less than the class allows.

    For L♮, ``pairs`` holds the two rounded midpoints. For M♮, it holds the result of every
    exchange that takes a unit from coordinate ``i`` of x (counted from 1). In both cases each
    pair costs more than x and y together. ``values`` maps all these points to f.
    """

    kind: Kind
    x: Point
    y: Point
    i: int | None
    pairs: tuple[tuple[Point, Point], ...]
    values: dict[Point, Fraction | float]

    def total(self, pair: tuple[Point, Point]) -> Fraction | float:
        first, second = (self.values[point] for point in pair)
        return math.inf if math.inf in (first, second) else first + second

    def lines(self) -> list[str]:
        """The broken inequality with its numbers, to redo by hand."""
        lines = [
            f"Take x = {self._point(self.x)} and y = {self._point(self.y)}.",
            f"f(x) + f(y) = {self._sum((self.x, self.y))}",
        ]
        if self.i is None:
            lines.append("Their midpoint, rounded up and down, must cost no more. It costs more:")
        else:
            lines.append(
                f"Move one unit of coordinate {self.i} from x to y, alone or in exchange for a "
                "unit that y has more of. One of the new pairs must cost no more, but each costs "
                "more:"
            )
        for pair in self.pairs[:_SHOWN_IN_FULL]:
            outside = " (outside the domain)" if self.total(pair) == math.inf else ""
            lines.append(
                f"f{self._point(pair[0])} + f{self._point(pair[1])} = {self._sum(pair)}{outside}"
            )
        if len(self.x) > _SHOWN_IN_FULL:
            lines.append(
                "The other coordinates are the same throughout. “check --json” lists them."
            )
        if len(self.pairs) > _SHOWN_IN_FULL:
            lines.append(f"and {len(self.pairs) - _SHOWN_IN_FULL:,} more.")
        return lines

    def _sum(self, pair: tuple[Point, Point]) -> str:
        first, second = (self.values[point] for point in pair)
        a, b, total = (brief(v, _LONGEST_NUMBER) for v in (first, second, self.total(pair)))
        return f"{a} + {f'({b})' if b[0] in '−+≈' else b} = {total}"

    def _point(self, point: Point) -> str:
        if len(point) <= _SHOWN_IN_FULL:
            return pretty_point(point, _SHOWN_IN_FULL)
        differing = [k for k, (a, b) in enumerate(zip(self.x, self.y, strict=True)) if a != b]
        shown = [f"x{subscript(k + 1)} = {pretty(point[k])}" for k in differing[:_SHOWN_IN_FULL]]
        return f"({', '.join(shown)}, …)"

    @property
    def text(self) -> str:
        return "\n".join(self.lines())

    def __str__(self) -> str:
        return for_console(self.text)

    def to_json(self) -> dict[str, Any]:
        return {"x": list(self.x), "y": list(self.y), **({"i": self.i} if self.i else {})}


def witness_for(f: Function, kind: Kind, x: Point, y: Point, i: int = 0) -> Witness | None:
    """The witness that x and y make, if they do. For M♮, `i` counts from 0 and x_i > y_i."""
    if kind == "L":
        down = tuple((a + b) // 2 for a, b in zip(x, y, strict=True))
        pairs = [(tuple(a + b - c for a, b, c in zip(x, y, down, strict=True)), down)]
    else:
        back = [None, *(j for j in range(len(x)) if x[j] < y[j])]
        pairs = [(exchanged(x, i, j), exchanged(y, j, i)) for j in back]
    values = {point: f(point) for pair in [(x, y), *pairs] for point in pair}
    witness = Witness(kind, x, y, i + 1 if kind == "M" else None, tuple(pairs), values)
    own = witness.total((x, y))
    return witness if all(own < witness.total(pair) for pair in pairs) else None


@dataclass(frozen=True)
class Verdict:
    """``holds`` is True (proved), False (see ``witness``) or None (too large to decide)."""

    holds: bool | None
    witness: Witness | None
    reason: str

    def to_json(self) -> dict[str, Any]:
        witness = self.witness.to_json() if self.witness else None
        return {"holds": self.holds, "witness": witness, "reason": self.reason}

    def _describe(self, kind: Kind) -> str:
        answer = {True: "yes", False: "no", None: "undecided"}[self.holds]
        lines = [f"{kind}♮-convex: {answer}. {self.reason}".rstrip()]
        return "\n  ".join(lines + (self.witness.lines() if self.witness else []))


@dataclass(frozen=True)
class Check:
    """The verdicts on both classes, as ``L`` and ``M``."""

    L: Verdict
    M: Verdict

    def __getitem__(self, kind: Kind) -> Verdict:
        return {"L": self.L, "M": self.M}[kind]

    def __str__(self) -> str:
        return for_console(f"{self.L._describe('L')}\n{self.M._describe('M')}")

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def to_json(self) -> dict[str, Any]:
        return {"L": self.L.to_json(), "M": self.M.to_json()}
