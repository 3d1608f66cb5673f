"""What a step hides: the ratios behind μ̂ and λ̂, and the descent that found a member of Z(α)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from lconvex.convex.analysis.subdifferential import subdifferential_in
from lconvex.convex.geometry.moves import Move
from lconvex.functions.function import Kind
from lconvex.lesson.scene import Listing
from lconvex.lesson.text.narration import Moment
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.writing import brief, equals, pretty_point
from lconvex.search.solution import Solution
from lconvex.search.steps import Start

_MOST_ROWS = 8
_MOST_VARIABLES_WITH_ALL_RATIOS = 6
_MOST_STRIDES = 60


class Inside(NamedTuple):
    now: Moment
    arrows: list[tuple[str, Point, Point]]
    listing: Listing


def move_name(move: Move, kind: Kind) -> str:
    """±χ{1,2} for L♮, and +e₁ −e₂ for M♮."""
    members = move.up or move.down
    if kind == "M" or len(members) > 6:
        return str(move)
    return f"{'+' if move.up else '−'}χ{{{','.join(map(str, members))}}}"


def ratios(s: Solution, now: Moment) -> Iterator[Inside]:
    for end in now.new_ends:
        z, start = now.x if end == "x" else now.y, s.steps[1]
        assert z is not None and isinstance(start, Start)
        winner = (
            now.rounds[-1].move
            if now.rounds
            else start.mu_move
            if end == "x"
            else start.lambda_move
        )
        assert winner is not None
        sign, value = (1, now.brackets[-1][0]) if end == "x" else (-1, now.brackets[-1][1])
        there = winner.apply(z)
        spent = dot(s.weights, there) - dot(s.weights, z)
        rows: list[tuple[Move, Number, Number]] = [(winner, value * spent, spent)]
        if len(z) <= _MOST_VARIABLES_WITH_ALL_RATIOS:
            others = [
                (row.move, row.bound, dot(s.weights, row.direction))
                for row in subdifferential_in(s.function, s.convexity, z).inequalities
                if row.move != winner and sign * dot(s.weights, row.direction) > 0
            ]
            rows += sorted(others, key=lambda row: sign * Fraction(row[1], row[2]))
        symbol, more, best = ("μ̂_x", "more", "least") if end == "x" else ("λ̂_y", "less", "greatest")
        table = [
            [
                move_name(move, s.convexity),
                brief(change, 9),
                brief(extra, 9),
                brief(Fraction(change, extra), 9),
            ]
            for move, change, extra in rows[:_MOST_ROWS]
        ]
        moves = (
            "adds or removes 1 on a set X of coordinates, ±χ{X}"
            if s.convexity == "L"
            else ("adds, removes or shifts one unit")
        )
        say = (
            f"A move {moves}. One that spends {more} ties with {end} when α equals its ratio, "
            f"change in f over change in spending. The {best} ratio comes first: {symbol} "
            f"{equals(value)}, by {move_name(winner, s.convexity)}."
        )
        equation = {"Lx": "(5.2)", "Ly": "(5.1)", "Mx": "(5.7)", "My": "(5.6)"}[s.convexity + end]
        if s.convexity == "L" and min(s.weights) > 0:
            equation = "(4.5)" if end == "x" else "(4.6)"
        note = (
            "Only the best are listed."
            if len(rows) > _MOST_ROWS or len(z) > _MOST_VARIABLES_WITH_ALL_RATIOS
            else ""
        )
        listing = Listing(
            f"Ratios at {end}, {equation}", ["move", "Δf", "Δ⟨w,·⟩", "ratio"], table, 0, note
        )
        yield Inside(replace(now, say=say), [("move", z, there)], listing)


def descent(s: Solution, now: Moment) -> Iterator[Inside]:
    """The recorded strides, leaving out a scale's closing record where it made moves."""
    strides = [
        stride
        for k, stride in enumerate(now.descent)
        if stride.move or k in (0, len(now.descent) - 1) or not now.descent[k - 1].move
    ]
    if len(strides) > _MOST_STRIDES:
        return
    arrows: list[tuple[str, Point, Point]] = []
    rows: list[list[str]] = []
    at, before = (strides[0].z if strides else ()), Fraction(0)
    for k, stride in enumerate(strides):
        level = (s.function.at(stride.z) or 0) - now.alpha * dot(s.weights, stride.z)
        name = move_name(stride.move, s.convexity) if stride.move else "none" if k else "start"
        if stride.move:
            arrows = [*(("past", a, b) for _, a, b in arrows), ("move", at, stride.z)]
            change = "stays at" if level == before else f"goes from {brief(before)} to"
            chosen = (
                f"one submodular minimization picks the best set: {name}"
                if s.convexity == "L"
                else f"the best unit exchange from one source is {name}"
            )
            say = (
                f"At scale {stride.scale}, {chosen}. Taken {stride.times}×, it leads to "
                f"{pretty_point(stride.z)}, and the tilted cost {change} {brief(level)}."
            )
            if level == before:
                say += " A tie goes to the lexicographically least point."
            elif level > before:
                say += " A long stride may overshoot; finer scales mend that."
        elif k == 0:
            say = (
                f"The descent on f − α⟨w,·⟩, with α {equals(now.alpha)}, starts at "
                f"{pretty_point(stride.z)}. It takes long strides first, and halves their length, "
                "the scale, down to 1."
            )
        elif k < len(strides) - 1:
            say = f"At scale {stride.scale}, no move is taken, so the scale is halved."
        else:
            say = (
                f"At scale 1, no move helps. For an {s.convexity}♮-convex function, a point that "
                f"no move improves is lowest of all, so {pretty_point(stride.z)} is in Z(α)."
            )
        at, before = stride.z, level
        rows.append([str(stride.scale or ""), name, pretty_point(at, 3), brief(level, 9)])
        shown = rows[-_MOST_ROWS:]
        listing = Listing("Descent", ["scale", "move", "point", "tilted"], shown, len(shown) - 1)
        y = now.y if now.z else None  # In Step 1, y is what the descent looks for.
        yield Inside(replace(now, say=say, y=y, z=at, touching=None), arrows, listing)
