"""Every export, by the ending of its file name."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from lconvex import limits
from lconvex.boards.views.catalogue import board, find_view
from lconvex.errors import InputError, LimitError, quoted
from lconvex.examples.variants import variants as variants_of
from lconvex.io.problems.problem import Problem
from lconvex.io.writing import FileName, require_replaceable, write_whole
from lconvex.numbers.reading import coordinate
from lconvex.render.deck import deck_json
from lconvex.render.files.result_files import endings_of, result_file
from lconvex.render.files.rounds_files import rounds_csv, rounds_latex
from lconvex.render.files.seals import is_untouched, sealed
from lconvex.render.offline import offline_player
from lconvex.render.own_data import WITH_DATA, options_for
from lconvex.render.paper.shot import Shot
from lconvex.search.solution import Solution

if TYPE_CHECKING:
    from matplotlib.figure import Figure

ENDINGS = (".html", ".pdf", ".png", ".svg", ".tex", ".csv", ".xlsx")
_OF_ANY_VIEW = (".html", ".png", ".svg")
_SEARCH = "step-through"


def export(
    problem: Problem | None,
    path: FileName,
    *,
    view: str = _SEARCH,
    step: int | None = None,
    panel: str | None = None,
    eye: Sequence[object] | None = None,
    worksheet: bool = False,
    variants: int = 1,
    seed: int = 1,
    data: FileName | None = None,
    settings: Mapping[str, object] | None = None,
    force: bool = False,
) -> None:
    """Write a player (.html), a handout (.pdf), a figure (.png, .svg) or the table of rounds.

    The table is .tex, .csv for programs, or .xlsx for spreadsheets.
    A player or a figure shows any `view`, such as "multiplier/alpha", at `step`, counted from 1.
    By default a figure shows the last step of a sequence, and else where the view opens. `panel`
    names one part to show alone, and `eye` is (around, above) in degrees for those in 3D. The
    views that bring their own problem take None for it. Share seats and Smooth a picture take
    a file of votes or a picture as `data`, and `settings` such as {"seats": 100}. Their .csv and
    .xlsx hold the whole result, and the panel "result" is the smoothed picture itself.
    With `worksheet`, the PDF has blanks and then an answer key, for the problem and for further
    `variants` of it made from `seed`. A failure leaves the file as it was.
    Without `force`, only an empty file or an unchanged export is replaced. The input never is.

    >>> import lconvex, pathlib, tempfile
    >>> problem = lconvex.Problem(lconvex.from_formula("(x1-3)^2", [(0, 5)]), [2], 3)
    >>> path = pathlib.Path(tempfile.mkdtemp(), "rounds.csv")
    >>> lconvex.export(problem, path)
    >>> path.read_text().splitlines()[1]
    '1,(0),(3),-5/2,-1/2,-3/2,(1),2,yes'
    >>> lconvex.export(problem, path.with_name("slopes.svg"), view="cells/values", panel="slopes")
    """
    ending, sheets = Path(path).suffix.lower(), variants if worksheet else None
    inputs: list[FileName] = [*problem.function.files] if isinstance(problem, Problem) else []
    inputs += [] if data is None else [data]
    require_output(path, inputs, force=force)
    options = options_for(str(view), data, settings or {})
    content = exported(
        problem, ending, step, sheets, seed, view=view, panel=panel, eye=eye, options=options
    )
    require_output(path, inputs, force=force)  # The work may have taken minutes.
    write_whole(path, content)


def require_output(path: FileName, inputs: Iterable[FileName], *, force: bool) -> None:
    ending = Path(path).suffix.lower()
    _require_ending(ending)
    require_replaceable(path, partial(is_untouched, ending=ending), inputs, force=force)


def _require_ending(ending: str) -> None:
    if ending not in ENDINGS:
        raise InputError(
            f"output: the name must end in one of {' '.join(ENDINGS)}, not {quoted(ending)}."
        )


def exported(
    problem: Problem | None,
    ending: str,
    step: int | None = None,
    sheets: int | None = None,
    seed: int = 1,
    *,
    view: str = _SEARCH,
    panel: str | None = None,
    eye: Sequence[object] | None = None,
    options: Mapping[str, object] | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> bytes:
    """`sheets` is the number of worksheet variants, and None asks for no worksheet.

    `options` go to the view.
    While a PDF is made, `progress` is told how much is done, and of what total.
    """
    chosen = find_view(str(view))
    if problem is not None or chosen.needs != "nothing":
        require_problem(problem)
    _require_ending(ending)
    if sheets is not None and ending != ".pdf":
        raise InputError("worksheet: it is a PDF, so the name must end in .pdf.")
    is_search, build = chosen.name == _SEARCH, partial(chosen.board, problem, **(options or {}))
    is_result = chosen.name in WITH_DATA and (ending in (".csv", ".xlsx") or panel == "result")
    if is_result:
        _refuse(step=step, panel=None if panel == "result" else panel, eye=eye)
        result = build().result
        assert result
        if ending not in (endings := endings_of(result)):
            raise InputError(f"panel: the result exports as {' or '.join(endings)}, not {ending}.")
        return result_file(result, ending)
    if ending == ".html":
        made = build()
        start = Shot.read(made, step, panel, eye).address()
        return offline_player(deck_json(made), made.title, start).encode()
    if ending in _OF_ANY_VIEW:
        made = build(welcome="") if is_search else build()
        return _picture(Shot.read(made, step, panel, eye), ending)
    if not is_search or problem is None:
        tables = ".csv, .xlsx, " if chosen.name in WITH_DATA else ""
        raise InputError(
            f"view: {chosen.name} exports as {tables}.html, .png or .svg, not as {ending}."
        )
    _refuse(step=step, panel=panel, eye=eye)
    if ending == ".pdf":
        return _pdf(problem, sheets, seed, progress or (lambda done, total: None))
    s = problem.solve()
    if ending == ".xlsx":
        from lconvex.render.files.rounds_workbook import rounds_workbook

        return sealed(rounds_workbook(problem.title, s), ending)
    table = rounds_csv(s) if ending == ".csv" else rounds_latex(problem.title, s)
    return sealed(table.encode(), ending)


def _refuse(**of_a_figure: object) -> None:
    for name, given in of_a_figure.items():
        if given is not None:
            raise InputError(f"{name}: it goes with a figure, .png or .svg, or with .html.")


def require_problem(given: object) -> None:
    if not isinstance(given, Problem):
        raise InputError(
            "Expected a Problem, as made by load or by Problem(function, weights, budget)."
        )


def _pdf(
    problem: Problem, sheets: int | None, seed: int, progress: Callable[[int, int], object]
) -> bytes:
    from lconvex.render.paper import handout  # Matplotlib takes a second to load.

    if sheets is None:
        return handout.handout(problem, progress)
    if problem.constraints[1:]:
        raise InputError(
            f"worksheet: it is Algorithm BS by hand, which takes one constraint, and the problem "
            f"has {len(problem.constraints)}. Keep one of them, or make a handout."
        )
    count = coordinate(sheets, "variants")
    if not 1 <= count <= limits.VARIANTS:
        raise LimitError(f"variants: expected a number from 1 to the limit of {limits.VARIANTS}.")
    return handout.worksheets(variants_of(problem, seed), count, progress)


def _picture(shot: Shot, ending: str) -> bytes:
    from lconvex.render.paper.slide import slide
    from lconvex.render.paper.text import drawing

    content = io.BytesIO()
    with drawing():
        slide(shot).savefig(content, format=ending[1:])
    return sealed(content.getvalue(), ending)


def figure(solution: Solution, step: int | None = None, *, title: str = "") -> Figure:
    """“Step k” of the player, counted from 1, as a Matplotlib figure. The default is the last.

    >>> import lconvex
    >>> f = lconvex.from_formula("(x1-3)^2 + (x2-3)^2", [(0, 4), (0, 4)])
    >>> len(lconvex.figure(lconvex.solve(f, [1, 2], 4)).axes)
    3
    """
    from lconvex.render.paper.slide import slide

    if not isinstance(solution, Solution):
        raise InputError("Expected a Solution, as made by solve.")
    given = solution.constraints if solution.has_several else [solution.constraint]
    constraints = [constraint for constraint in given if constraint.is_given]
    problem = Problem(solution.function, title=title or solution.algorithm, constraints=constraints)
    drawn = None if solution.method == "secant" else solution
    return slide(Shot.read(board(_SEARCH, problem, solution=drawn, welcome=""), step))
