"""Every export, by the ending of its file name."""

from __future__ import annotations

import io
import itertools
import os
from pathlib import Path
from typing import TYPE_CHECKING

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.examples.variants import variants as variants_of
from lconvex.io.problem import Problem
from lconvex.io.writing import write_whole
from lconvex.lesson.boards.catalogue import board
from lconvex.numbers.reading import coordinate
from lconvex.render.deck import deck_json
from lconvex.render.offline import offline_player
from lconvex.render.rounds_files import rounds_csv, rounds_latex
from lconvex.search.solution import Solution

if TYPE_CHECKING:
    from matplotlib.figure import Figure

ENDINGS = (".html", ".pdf", ".png", ".svg", ".tex", ".csv", ".xlsx")


def export(
    problem: Problem,
    path: str | os.PathLike[str],
    *,
    step: int | None = None,
    worksheet: bool = False,
    variants: int = 1,
    seed: int = 1,
) -> None:
    """Write a player (.html), a handout (.pdf), a figure (.png, .svg) or the table of rounds.

    The table is .tex, .csv for programs, or .xlsx for spreadsheets.
    A figure shows `step`, counted from 1, or else the last. With `worksheet`, the PDF has blanks
    and then an answer key, for the problem and for further `variants` of it made from `seed`.
    A failure leaves the file as it was.

    >>> import lconvex, pathlib, tempfile
    >>> problem = lconvex.Problem(lconvex.from_formula("(x1-3)^2", [(0, 5)]), [2], 3)
    >>> path = pathlib.Path(tempfile.mkdtemp(), "rounds.csv")
    >>> lconvex.export(problem, path)
    >>> path.read_text().splitlines()[1]
    '1,(0),(3),-5/2,-1/2,-3/2,(1),2,yes'
    """
    if not isinstance(problem, Problem):
        raise InputError(
            "Expected a Problem, as made by load or by Problem(function, weights, budget)."
        )
    write_whole(
        path,
        exported(problem, Path(path).suffix.lower(), step, variants if worksheet else None, seed),
    )


def exported(
    problem: Problem, ending: str, step: int | None = None, sheets: int | None = None, seed: int = 1
) -> bytes:
    """`sheets` is the number of worksheet variants, and None asks for no worksheet."""
    if ending not in ENDINGS:
        raise InputError(
            f"output: the name must end in one of {' '.join(ENDINGS)}, not {quoted(ending)}."
        )
    if sheets is not None and ending != ".pdf":
        raise InputError("worksheet: it is a PDF, so the name must end in .pdf.")
    if step is not None and ending not in (".png", ".svg"):
        raise InputError("step: it goes with a figure, .png or .svg.")
    if ending == ".pdf":
        from lconvex.render.paper import handout  # Matplotlib takes a second to load.

        if sheets is None:
            return handout.handout(problem)
        if not 1 <= coordinate(sheets, "variants") <= limits.VARIANTS:
            raise LimitError(
                f"variants: expected a number from 1 to the limit of {limits.VARIANTS}."
            )
        return handout.worksheets(list(itertools.islice(variants_of(problem, seed), sheets)))
    if ending == ".html":
        return offline_player(deck_json(board("step-through", problem)), problem.title).encode()
    s = problem.solve()
    if ending in (".tex", ".csv"):
        return (rounds_csv(s) if ending == ".csv" else rounds_latex(problem.title, s)).encode()
    if ending == ".xlsx":
        from lconvex.render.rounds_workbook import rounds_workbook

        return rounds_workbook(problem.title, s)
    from lconvex.render.paper.text import drawing

    content = io.BytesIO()
    with drawing():
        figure(s, step, title=problem.title).savefig(content, format=ending[1:])
    return content.getvalue()


def figure(solution: Solution, step: int | None = None, *, title: str = "") -> Figure:
    """“Step k” of the player, counted from 1, as a Matplotlib figure. The default is the last.

    >>> import lconvex
    >>> f = lconvex.from_formula("(x1-3)^2 + (x2-3)^2", [(0, 4), (0, 4)])
    >>> len(lconvex.figure(lconvex.solve(f, [1, 2], 4)).axes)
    3
    """
    from lconvex.render.paper.slide import frame_figure

    if not isinstance(solution, Solution):
        raise InputError("Expected a Solution, as made by solve.")
    given = [solution.constraint] if solution.constraint.is_given else []
    problem = Problem(solution.function, title=title, constraints=given)
    binary = solution if solution.method == "binary" else None
    frames = board("step-through", problem, solution=binary, welcome="").frames
    number = len(frames) if step is None else coordinate(step, "step")
    if not 1 <= number <= len(frames):
        raise InputError(f"step: expected a number from 1 to {len(frames)}, found {number}.")
    return frame_figure(title or "Algorithm BS", frames[number - 1])
