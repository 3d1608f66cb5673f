"""Ratios: the finite list that the bracket's ends come from, and the bound on rounds (§4.2)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from lconvex.boards.drawing.charts.bracket import Bracket, brackets_of
from lconvex.boards.drawing.lattice import listed_for_drawing
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Fill,
    Frame,
    Key,
    Labels,
    Lines,
    Listing,
    Mark,
    Panel,
    Part,
    Prose,
    Row,
    Split,
    real,
)
from lconvex.boards.views.view import View
from lconvex.convex.geometry.cells import edges
from lconvex.convex.geometry.moves import directions
from lconvex.convex.minimize.builders import model_of
from lconvex.functions.function import Values
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, absolute, common_denominator, dot, to_integers
from lconvex.numbers.writing import brief, count, equals
from lconvex.search.parametric import curve_of
from lconvex.search.solution import Solution

_MOST_VARIABLES_LISTED = 6
_MOST_ROWS = 6


class _Bound(NamedTuple):
    """What is known of the first bracket's width, and of the least gap between two ratios."""

    source: str
    width: Number
    gap: Number

    @property
    def rounds(self) -> int:
        """A round needs an open bracket, which is at least one gap wide, and then halves it."""
        return math.floor(Fraction(self.width, self.gap)).bit_length()


def ratios_board(problem: Problem) -> Board:
    s = problem.solve()
    brackets = brackets_of(s)
    if not brackets or s.multiplier is None:
        say = f"This problem needs no round of search. Pick another {s.words.budget}, or example."
        why = "A search halves a bracket of α. Here there is none, or it is closed from the start."
        return Board([Column(Row("notes"))], [Frame(say, {"notes": Prose("No rounds", [why])})])
    brackets.append(Bracket(s.multiplier, s.multiplier))
    # Rounded values make many ratios that differ only by noise.
    is_listed = s.exact and s.function.dimension <= _MOST_VARIABLES_LISTED
    values = listed_for_drawing(s.function) if is_listed else None
    ratios = _ratios(s, values, brackets)
    closest = min(pairwise(ratios), key=lambda pair: pair[1] - pair[0])
    width, gap = brackets[0].high - brackets[0].low, closest[1] - closest[0]
    bounds = [
        _Bound("this list", width, gap),
        *(_general_bounds(s, values, width) if values else ()),
    ]
    line = _Line(ratios, brackets, closest)
    frames = [Frame(_opening(s, ratios, is_whole=bool(values)), {"main": line.panel(1)}, "list")]
    say = (
        f"The two closest are {brief(closest[0])} and {brief(closest[1])}, a gap of {brief(gap)}. "
        "Both ends of a bracket are on this list. So a bracket that is narrower than the gap has "
        "just one ratio for both ends: it is closed."
    )
    frames.append(Frame(say, {"main": line.panel(1, shows_gap=True)}, "list"))
    for k in range(1, len(brackets)):
        parts: dict[str, Part] = {
            "main": line.panel(k + 1, shows_gap=True),
            "rounds": _rounds(line, k),
        }
        frames.append(Frame(_round_sentence(line, k), parts, f"round {k}"))
    say = (
        f"The first bracket is {brief(width)} wide. After {count(bounds[0].rounds, 'halving')} it "
        f"would be {brief(Fraction(width, 2 ** bounds[0].rounds))}, less than the gap of "
        f"{brief(gap)}. So {count(bounds[0].rounds, 'round')} must be enough, and the search took "
        f"{s.rounds}."
    )
    frames.append(Frame(say, frames[-1].parts | {"bounds": _bounds_table(bounds)}, "bound"))
    tables = Split(Column(Row("rounds")), Column(Row("bounds"), width=1.3))
    return Board([Column(Row("main", height=1.15), tables)], frames, "sequence")


def _ratios(s: Solution, values: Values | None, brackets: Sequence[Bracket]) -> list[Number]:
    """In the first bracket: those of all moves, or else those at which Z(α) changes."""
    spending, found = s.constraint.spending, {end for b in brackets for end in b[:2]}
    if values:
        moves = (
            (values[b] - values[a], spending(b) - spending(a))
            for a, b in edges(values, s.convexity)
        )
        found |= {Fraction(change, spent) for change, spent in moves if spent}
    else:
        slopes = curve_of(s.function, model_of(s.function), s.constraint).slopes
        found |= {a for a in slopes if s.exact or not any(math.isclose(a, end) for end in found)}
    return sorted(alpha for alpha in found if brackets[0].low <= alpha <= brackets[0].high)


def _general_bounds(s: Solution, values: Values, width: Number) -> list[_Bound]:
    """Those that need no list. Two fractions with denominators ≤ D differ by at least 1/D²."""
    weights, unit = to_integers(s.constraint.weights)
    fineness, n = common_denominator(values.values()), len(weights)
    most = max(absolute(dot(weights, move)) for move in directions(n, s.convexity))
    bounds = [_Bound(f"denominators ≤ {brief(most)}", width, Fraction(unit, fineness * most**2))]
    if unit == fineness == s.constraint.budget.denominator == 1:
        b = max(map(absolute, (*values.values(), *weights, s.constraint.budget)))
        bounds.append(_Bound(f"all numbers ≤ {brief(b)}", 2 * b, Fraction(1, (n * b) ** 2)))
    return bounds


class _Line:
    """The α line with its ratios, and a row under it for each bracket."""

    def __init__(
        self, ratios: Sequence[Number], brackets: Sequence[Bracket], closest: Sequence[Number]
    ) -> None:
        self.ratios, self.brackets, self.closest = ratios, brackets, closest
        self.depth = min(len(brackets), _MOST_ROWS)
        across = Axis.around("α", brackets[0][:2], 0.17)
        self.axes = (across, Axis("", -self.depth - 0.7, 0.45 * self.depth + 0.5, hidden=True))
        self.height = 0.16 * self.depth
        self.comb = Lines("edge", [[(real(a), 0), (real(a), self.height)] for a in ratios])

    def inside(self, bracket: Bracket) -> list[Number]:
        return [alpha for alpha in self.ratios if bracket.low <= alpha <= bracket.high]

    def panel(self, rows: int, *, shows_gap: bool = False) -> Panel:
        shown = list(enumerate(self.brackets[:rows]))[-self.depth :]
        spans = [[(real(end), -row) for end in b[:2]] for row, (_, b) in enumerate(shown, 1)]
        (left, right), last = spans[-1], shown[-1][1]
        names = [f"after round {k}" if k else "start" for k, _ in shown]
        lit = [[(real(a), 0), (real(a), self.height)] for a in self.inside(last)]
        marks: list[Mark] = [
            self.comb,
            Fill("plane", [shapes.rectangle((left[0], right[0]), (left[1], 0))], tag="α"),
            Lines("z", lit, tag="small"),
            Lines("past", spans[:-1]),
            Labels(
                "note",
                [(self.axes[0].low, span[0][1]) for span in spans],
                names,
                "middle right",
                tag="spare",
            ),
            Lines("plane", spans[-1:], tag="α"),
        ]
        if last.low == last.high:
            marks.append(
                Dots("optimum", [left], [f"α* {equals(last.low)}"], "middle right", tag="α")
            )
        if shows_gap:
            ends = [(real(a), 1.3 * self.height) for a in self.closest]
            label = f"least gap {brief(self.closest[1] - self.closest[0])}"
            marks.append(Lines("wrong", [ends]))
            marks.append(
                Labels("wrong", [shapes.centre(ends)], [label], "top center", tag="beside")
            )
        key = [
            Key("lines", "z", "a ratio in the bracket", "small"),
            Key("lines", "edge", "ruled out"),
        ]
        return Panel("The ratios, and the bracket", self.axes, marks, key=key)


def _opening(s: Solution, ratios: Sequence[Number], *, is_whole: bool) -> str:
    w, span = s.words, f"from {brief(ratios[0])} to {brief(ratios[-1])}"
    say = (
        f"An end of the bracket is always a move's ratio: its change in {w.cost} over its "
        f"change in {w.spending}."
    )
    if is_whole:
        return f"{say} All the moves from all the plans give just {len(ratios):,} ratios {span}."
    return f"{say} The {w.lowest} plan changes at just {len(ratios):,} such ratios {span}."


def _round_sentence(line: _Line, k: int) -> str:
    before, after = line.brackets[k - 1 : k + 1]
    opening = f"Round {k} tries α {equals(before.probe)}."
    if after.low == after.high:
        return (
            f"{opening} Then both ends are the ratio {brief(after.low)}, and the bracket is closed."
        )
    return (
        f"{opening} The bracket's width goes from {brief(before.high - before.low)} to "
        f"{brief(after.high - after.low)}, which is at most half. It still holds "
        f"{len(line.inside(after)):,} ratios."
    )


def _rounds(line: _Line, done: int) -> Listing:
    first = line.brackets[0].high - line.brackets[0].low
    rows = [
        [
            str(k),
            brief(Fraction(first, 2**k), 9),
            brief(b.high - b.low, 9),
            f"{len(line.inside(b)):,}",
        ]
        for k, b in enumerate(line.brackets[: done + 1])
    ][-_MOST_ROWS:]
    head = ["rounds", "width at most", "width", "ratios left"]
    return Listing("The bracket shrinks", head, rows, len(rows) - 1)


def _bounds_table(bounds: Sequence[_Bound]) -> Listing:
    rows = [[b.source, brief(b.width, 9), brief(b.gap, 12), str(b.rounds)] for b in bounds]
    note = "The less we know, the weaker the bound. Halving keeps even the weakest one small."
    head = ["knowing only", "width at most", "gap at least", "rounds at most"]
    return Listing("Bounds on the rounds", head, rows, 0, note if len(rows) > 1 else "")


VIEW = View(
    "multiplier/ratios",
    "Ratios",
    ratios_board,
    needs="constraint",
    chapter=10,
    introduction=(
        "Why does Algorithm BS stop, and so soon? The ends of its bracket come from a finite "
        "list, and each round at least halves the bracket (Theorem 4.2)."
    ),
    suggestion="set the weights to 17, 19. What happens to the gap, and to the bound?",
)
