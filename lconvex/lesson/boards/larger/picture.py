"""Smooth a picture: an L♮-convex problem with a variable for each pixel."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from lconvex.convex.minimize.interface import Work
from lconvex.io.problem import Problem
from lconvex.lesson.boards.step_through.search import step_board
from lconvex.lesson.scene import Board
from lconvex.numbers.writing import count


def picture_board(
    problem: Problem, picture: Sequence[Sequence[int]], progress: Callable[[Work], None]
) -> Board:
    s = problem.solve(progress=progress)
    heading = (
        f"L♮-convex ✓ \u2003{s.function.dimension:,} variables with 256 values each. \u2003Solved "
        f"exactly in {count(s.rounds, 'round')}, with {count(s.sfm_calls, 'minimum cut')}."
    )
    return replace(step_board(problem, s, picture=picture), heading=heading)
