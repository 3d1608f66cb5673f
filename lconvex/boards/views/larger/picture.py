"""Smooth a picture: an L♮-convex problem with a variable for each pixel."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

from lconvex import limits
from lconvex.boards.scene import Board, Result, cell
from lconvex.boards.text.notes import TIME_LIMIT_NOTE
from lconvex.boards.views.step_through.search import search_board
from lconvex.boards.views.view import Dial, View
from lconvex.examples import larger
from lconvex.numbers.writing import count

SIDE = Dial("side", "Side", 8, limits.PICTURE_SIDE, 32, 8, "side")
STRENGTH = Dial("strength", "Smoothing", 0, 200, 31, 10, "strength")
PERCENT = Dial("percent", "Brightness %", 0, 100, 70, 10, "percent")


_STORY = (
    "Each pixel is a variable from 0 to 255. The cost Σ (xᵢ − aᵢ)² + strength·Σ |xᵢ − xⱼ| keeps "
    "it near the data a and near its neighbours. The budget caps the total brightness.\n\nWatch "
    "for: x is too dark and y too bright, and they close in on each other."
)


def picture_board(
    *,
    picture: Sequence[Sequence[int]] = (),
    side: int = SIDE.start,
    strength: int = STRENGTH.start,
    percent: int = PERCENT.start,
    progress: Callable[[str], None] = lambda status: None,
) -> Board:
    """The budget is `percent` of the picture's brightness. The default picture has this `side`."""
    picture = picture or larger.noisy_patches(side)
    weights = [1] * len(picture) * len(picture[0])
    problem = larger.smoothing(picture, strength, weights, Fraction(percent, 100))
    s = problem.solve(
        progress=lambda work: progress(f"Round {work.rounds}, {work.sfm_calls} minimum cuts")
    )
    heading = (
        f"L♮-convex ✓ \u2003{s.function.dimension:,} variables with 256 values each. \u2003Solved "
        f"exactly in {count(s.rounds, 'round')}, with {count(s.sfm_calls, 'minimum cut')}."
    )
    told = replace(problem, notes=f"{_STORY}\n\n{TIME_LIMIT_NOTE}")
    statement = f"f = Σ (xᵢ − aᵢ)² + {strength}·Σ |xᵢ − xⱼ|"
    board = search_board(told, solution=s, picture=picture, welcome="")
    return replace(board, statement=statement, heading=heading, result=_result(picture, s.x or ()))


def _result(data: Sequence[Sequence[int]], x: Sequence[Fraction]) -> Result:
    """A pixel of x* may lie between two shades. The picture has the nearer, and the table x*."""
    width = len(data[0])
    smooth = [x[k : k + width] for k in range(0, len(x), width)]
    rows = [
        [i + 1, j + 1, shade, cell(smooth[i][j])]
        for i, row in enumerate(data)
        for j, shade in enumerate(row)
    ]
    shades = [list(map(round, row)) for row in smooth]
    return Result("Smoothed picture", ["row", "column", "data", "smoothed"], rows, shades)


VIEW = View(
    "larger/picture",
    "Smooth a picture",
    picture_board,
    needs="nothing",
    reports=True,
    dials=(SIDE, STRENGTH, PERCENT),
    chapter=12,
    chapter_page=2,
)
