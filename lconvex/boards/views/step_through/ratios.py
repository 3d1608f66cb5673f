"""“Show the ratios”: the moves behind a new μ̂ or λ̂."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from lconvex.boards.scene import Listing
from lconvex.boards.text.ends import BracketEnd
from lconvex.boards.text.formulas import move_name
from lconvex.boards.text.narration import Moment
from lconvex.convex.analysis.subdifferential import Ratio, ratio_table, subdifferential_in
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import brief, equals
from lconvex.search.solution import Solution

_MOST_ROWS = 8
_MOST_VARIABLES_WITH_ALL_RATIOS = 6
_MOVES = {
    "L": "adds or removes 1 on a set X of coordinates, ±χ{X}",
    "M": "adds, removes or shifts one unit",
}
_EQUATIONS = {("L", "x"): "5.2", ("L", "y"): "5.1", ("M", "x"): "5.7", ("M", "y"): "5.6"}
_FOR_POSITIVE_WEIGHTS = {"x": "4.5", "y": "4.6"}


def ratio_moments(s: Solution, now: Moment) -> Iterator[tuple[Moment, Listing]]:
    w = s.words
    for end, winner in now.new_ends:
        low, high = now.brackets[-1]
        z, value = now.x if end.letter == "x" else now.y, low if end.sign > 0 else high
        assert z is not None
        there = winner.apply(z)
        spent = s.constraint.spending(there) - s.constraint.spending(z)
        say = (
            f"A move {_MOVES[s.convexity]}. One that {w.spends} {end.spends} ties with "
            f"{end.letter} when α equals its ratio, change in f over change in {w.spending}. The "
            f"{end.best_ratio} ratio comes first: {end.symbol} {equals(value)}, by "
            f"{move_name(winner, s.convexity)}."
        )
        listing = _listing(s, end, z, Ratio(winner, value * spent, spent))
        yield replace(now, say=say, moves=((z, there),)), listing


def _listing(s: Solution, end: BracketEnd, z: Point, best: Ratio) -> Listing:
    """Of moves that tie, the one that the search took stands first."""
    kind, weights = s.convexity, s.constraint.weights
    ratios = [best]
    has_all = len(z) <= _MOST_VARIABLES_WITH_ALL_RATIOS
    if has_all:
        table = ratio_table(subdifferential_in(s.function, kind, z), weights, end.sign)
        ratios += [row for row in table if row.move != best.move]
    rows = [
        [move_name(row.move, kind), brief(row.change, 9), brief(row.spent, 9), brief(row.value, 9)]
        for row in ratios[:_MOST_ROWS]
    ]
    positive = kind == "L" and min(s.inequality.as_budget().weights) > 0
    equation = _FOR_POSITIVE_WEIGHTS[end.letter] if positive else _EQUATIONS[kind, end.letter]
    which = "The" if has_all and len(rows) == len(ratios) else "The best"
    note = f"{which} moves from {end.letter} (equation {equation})."
    return Listing("Ratios", ["move", "Δf", "Δ⟨w,·⟩", "ratio"], rows, 0, note)
