"""Share seats: Sainte-Laguë's rule as an M♮-convex problem."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from lconvex.io.problem import Problem
from lconvex.lesson.boards.step_through.search import step_board
from lconvex.lesson.scene import Board, Listing
from lconvex.numbers.writing import brief


def seats_board(problem: Problem, names: Sequence[str], votes: Sequence[int]) -> Board:
    s = problem.solve()
    board = step_board(problem, s, names=names)
    house, shares = -s.budget, s.x or ()
    rows = [
        [name[:24], f"{float(house * vote / sum(votes)):.2f}", brief(share)]
        for name, vote, share in zip(names, votes, shares, strict=True)
    ]
    tied = any(share.denominator > 1 for share in shares)
    note = "A fraction means that parties tie for the last seat." if tied else ""
    table = Listing("Seats", ["party", "quota", "seats"], rows, note=note, verbatim=True)
    *before, last = board.frames
    heading = (
        "M♮-convex ✓ \u2003f = Σ (all votes / votes of party i)·xᵢ² \u2003with −Σ xᵢ ≤ "
        f"{brief(s.budget)}"
    )
    return replace(
        board, frames=[*before, replace(last, parts=last.parts | {"table": table})], heading=heading
    )
