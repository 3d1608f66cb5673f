"""The functions of the formula language. One class holds all that is known of each.

A new one needs a name and a value. Until it is given a rule, it proves nothing: a formula that
uses it is judged by listing, or stays undecided.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from lconvex.numbers import real
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.writing import subscript


@dataclass(frozen=True)
class Shape:
    """Bounds on an expression's values, and what is proved of it over the reals."""

    low: Number
    high: Number
    convex: bool
    concave: bool

    @property
    def linear(self) -> bool:
        return self.convex and self.concave

    def times(self, factor: Number) -> Shape:
        if factor < 0:
            return Shape(factor * self.high, factor * self.low, self.concave, self.convex)
        return Shape(factor * self.low, factor * self.high, self.convex, self.concave)

    def through(self, outer: Callable[[Number], Number], *, convex: bool, rising: bool) -> Shape:
        """The shape after a monotone function, which is convex or else concave.

        Raises NoValueError unless that function has a value at both ends.
        """
        low, high = sorted((outer(self.low), outer(self.high)))
        if self.low == self.high:
            return Shape(low, high, True, True)
        keeps = self.convex if convex == rising else self.concave
        return Shape(low, high, convex and keeps, not convex and keeps)


class Envelope(NamedTuple):
    """sign·max(factor·arguments[k]), over the pieces (factor, k)."""

    sign: int
    pieces: list[tuple[int, int]]


class Atom(ABC):
    spellings: tuple[str, ...]  # in any case; the first is its name
    takes_several = False  # arguments
    is_exact = True

    @property
    def name(self) -> str:
        return self.spellings[0]

    @abstractmethod
    def value(self, arguments: Sequence[Number]) -> Number: ...

    def shape(self, arguments: Sequence[Shape]) -> Shape | None:
        """The rule for its curvature, where the arguments depend on one sum or difference."""
        return None

    def envelope(self, count: int) -> Envelope | None:
        """The same function as a maximum, which minimum cuts take in any number of variables."""
        return None

    def plain(self, inner: str) -> str:
        return f"{self.name}({inner})"

    def latex(self, inner: str) -> str:
        own = f"\\{self.name}"
        command = own if own in self.spellings else rf"\operatorname{{{self.name}}}"
        return rf"{command}\left({inner}\right)"


class Abs(Atom):
    spellings = ("abs", r"\abs", "fabs")

    def value(self, arguments: Sequence[Number]) -> Number:
        return absolute(arguments[0])

    def shape(self, arguments: Sequence[Shape]) -> Shape:
        inner = arguments[0]
        if inner.low >= 0:
            return inner
        if inner.high <= 0:
            return inner.times(-1)
        return Shape(0, max(-inner.low, inner.high), convex=inner.linear, concave=False)

    def envelope(self, count: int) -> Envelope:
        return Envelope(1, [(1, 0), (-1, 0)])

    def plain(self, inner: str) -> str:
        return super().plain(inner) if "|" in inner else f"|{inner}|"  # Nested bars are unclear.

    def latex(self, inner: str) -> str:
        return rf"\left|{inner}\right|"


class Max(Atom):
    spellings = ("max", r"\max")
    takes_several = True

    def value(self, arguments: Sequence[Number]) -> Number:
        return max(arguments)

    def shape(self, arguments: Sequence[Shape]) -> Shape:
        low, high = max(a.low for a in arguments), max(a.high for a in arguments)
        return Shape(low, high, convex=all(a.convex for a in arguments), concave=False)

    def envelope(self, count: int) -> Envelope:
        return Envelope(1, [(1, k) for k in range(count)])


class Min(Atom):
    spellings = ("min", r"\min")
    takes_several = True

    def value(self, arguments: Sequence[Number]) -> Number:
        return min(arguments)

    def shape(self, arguments: Sequence[Shape]) -> Shape:
        low, high = min(a.low for a in arguments), min(a.high for a in arguments)
        return Shape(low, high, convex=False, concave=all(a.concave for a in arguments))

    def envelope(self, count: int) -> Envelope:
        return Envelope(-1, [(-1, k) for k in range(count)])


class Log(Atom):
    is_exact = False

    def __init__(self, *spellings: str, base: int | None = None) -> None:
        self.spellings, self.base = spellings, base

    def value(self, arguments: Sequence[Number]) -> Number:
        return real.log(arguments[0], self.base)

    def shape(self, arguments: Sequence[Shape]) -> Shape:
        return arguments[0].through(lambda t: self.value([t]), convex=False, rising=True)

    def plain(self, inner: str) -> str:
        return f"log{subscript(self.base)}({inner})" if self.base else f"ln({inner})"

    def latex(self, inner: str) -> str:
        return (rf"\log_{{{self.base}}}" if self.base else r"\ln") + rf"\left({inner}\right)"


class Exp(Atom):
    spellings = ("exp", r"\exp")
    is_exact = False

    def value(self, arguments: Sequence[Number]) -> Number:
        return real.exp(arguments[0])

    def shape(self, arguments: Sequence[Shape]) -> Shape:
        return arguments[0].through(lambda t: self.value([t]), convex=True, rising=True)


class Sqrt(Atom):
    spellings = ("sqrt", r"\sqrt", "√")
    is_exact = False

    def value(self, arguments: Sequence[Number]) -> Number:
        return real.power(arguments[0], Fraction(1, 2))

    def shape(self, arguments: Sequence[Shape]) -> Shape:
        return arguments[0].through(lambda t: self.value([t]), convex=False, rising=True)

    def plain(self, inner: str) -> str:
        return f"√({inner})"

    def latex(self, inner: str) -> str:
        return rf"\sqrt{{{inner}}}"


ABS = Abs()  # Bars stand for it.
MAX, EXP, SQRT = Max(), Exp(), Sqrt()  # So do (…)^+, e^… and \sqrt[3]{…} for these.
ATOMS: tuple[Atom, ...] = (
    ABS,
    MAX,
    Min(),
    Log("log", r"\log", "ln", r"\ln"),
    Log("log2", base=2),
    Log("log10", base=10),
    EXP,
    SQRT,
)
SPELLINGS = {spelling.lower(): atom for atom in ATOMS for spelling in atom.spellings}
