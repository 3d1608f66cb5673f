"""PDFs for black-and-white print: a handout, and worksheets with their answer key."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable

from lconvex import limits
from lconvex.boards.drawing.lattice import listed_for_drawing
from lconvex.boards.drawing.stage.choice import lattice_stage
from lconvex.boards.drawing.stage.stage import Setting, Showing
from lconvex.boards.drawing.still import still_of
from lconvex.boards.drawing.values import printed_values, value_listing
from lconvex.boards.scene import Board, Frame
from lconvex.boards.text.formulas import constraint_text
from lconvex.boards.text.narration import pseudocode
from lconvex.boards.text.notes import notes_of
from lconvex.boards.text.statement import MOST_VALUES, statement, value_texts
from lconvex.boards.views.catalogue import board
from lconvex.functions.box import bounding_box
from lconvex.functions.function import Values
from lconvex.io.problems.problem import Problem
from lconvex.numbers.writing import brief, equals, listed, pretty_point
from lconvex.render.files.rounds_files import optimum_in_full, short_title
from lconvex.render.paper.pages import Pages, Progress
from lconvex.render.paper.text import drawing
from lconvex.search.report import caveats, certificate_lines, rounds_table
from lconvex.search.solution import Solution

# The slots that stand side by side, and their height.
_FIGURES: dict[tuple[str, ...], float] = {("main", "cost"): 3.5}
_FIGURES_IN_3D = {("main", "floor"): 3.5, ("floors",): 1.5}
_LONGEST_NOTES = 3000
_MOST_DIGITS_ACROSS = 48
_MOST_COORDINATES = 8  # in a sentence
_BLANK = "_" * 12
_BLANK_ROW_INCHES = (0.25, 0.32)
_AROUND_THE_BLANKS = 0.6  # inches, for the head of their table and the line under it


def _state(pages: Pages, title: str, s: Solution, *, with_values: bool = True) -> None:
    said = statement(s)
    pages.text(title, 16, bold=True)
    under = f"subject to {said.constraint}" if said.constraint else "with no constraint"
    pages.text(f"{said.goal.title()} f̂(x) {under}. The function is {said.convexity}:", after=0)
    pages.text(f"{said.function}, with {said.domain}.")
    if said.values and with_values:
        if grid := printed_values(s.function, said.values):
            pages.table([grid.head, *grid.rows], 0.19)
        else:
            values = ", ".join(value_texts(said.values))
            pages.text(f"{values}. No other point is in the domain.", 9)


def _title(problem: Problem, s: Solution) -> str:
    return short_title(problem.title) or s.algorithm


def _answer(s: Solution) -> str:
    if s.x is None:
        return "No point is feasible."
    price = "" if s.multiplier is None else f" and multiplier α* {equals(s.multiplier, 60)}"
    if s.has_several and s.multipliers:
        price = f" and multipliers {listed([brief(alpha, 30) for alpha in s.multipliers])}"
    return f"x* = {pretty_point(s.x, _MOST_COORDINATES)}, with value {brief(s.value, 60)}{price}."


def _list_optimum(pages: Pages, s: Solution) -> None:
    for k, paragraph in enumerate(optimum_in_full(s, _MOST_COORDINATES)):
        limits.checkpoint()
        if not k:
            pages.heading("All of x*")
        pages.entries(paragraph, 9)


def handout(problem: Problem, progress: Progress) -> bytes:
    s = problem.solve()
    made = board("step-through", problem, solution=s, welcome="")
    with drawing():
        pages = Pages(problem.title)
        _state(pages, _title(problem, s), s)
        if len(notes := notes_of(problem)) > _LONGEST_NOTES:
            notes = f"{notes[:_LONGEST_NOTES]}… The rest is too long to print."
        for paragraph in filter(str.strip, notes.split("\n")):
            pages.text(paragraph)
        for name, told, shown in _sections(made):
            limits.checkpoint()
            frame = still_of(made, shown)
            figures = _FIGURES_IN_3D if "floors" in frame.parts else _FIGURES
            if s.has_several:
                figures = {("main", "prices" if "prices" in frame.parts else "bounds"): 3.35}
            with pages.together():
                pages.heading(name)
                for k in told:
                    pages.text(made.frames[k].say.removeprefix(f"{name}. "), after=0.04)
                for slots, inches in figures.items():
                    pages.panels(frame, slots, inches)
            if s.has_several and made.frames[shown].inner:
                _aside(pages, made.frames[shown])
        if s.rounds:
            pages.heading("The probes" if s.has_several else "The rounds")
            pages.table(rounds_table(s))
        with pages.together():
            pages.heading("The answer and its certificate")
            for line in [_answer(s), *certificate_lines(s), *caveats(s)]:
                pages.text(line, after=0.03)
        _list_optimum(pages, s)
        return pages.finish(progress)


def _aside(pages: Pages, frame: Frame) -> None:
    """What its button opens, with the picture in which that ends."""
    with pages.together():
        pages.heading(frame.opens)
        for inner in frame.inner:
            pages.text(inner.say, after=0.04)
        pages.panels(frame.inner[-1], ("prices", "bounds"), 3.35)


def _sections(made: Board) -> list[tuple[str, list[int], int]]:
    """The start, each round and the end: a name, its frames, and the one that is its figure."""
    labels = [frame.label for frame in made.frames]
    runs = [list(run) for _, run in itertools.groupby(range(len(labels)), labels.__getitem__)]
    if len(labels) < 4:  # Nothing was searched for.
        return [("The end", list(range(len(labels))), len(labels) - 1)]
    start, *rounds, end = runs
    probed = [(labels[run[0]].capitalize(), run, run[0]) for run in rounds]
    return [("The start", start, start[-1]), *probed, ("The end", end, end[-1])]


def worksheets(variants: Iterable[Problem], count: int, progress: Progress) -> bytes:
    """A sheet for each of the first variants, and then the answer key on pages of its own."""
    total, solved = 2 * count + 1, []  # The variants are made, and then they and the key are drawn.
    progress(0, total)
    for problem in itertools.islice(variants, count):
        limits.checkpoint()
        solved.append((problem, problem.solve()))
        progress(len(solved), total)
    suffixes = [f" (variant {k})" if count > 1 else "" for k in range(1, count + 1)]
    with drawing():
        pages = Pages(solved[0][0].title)
        for (problem, s), suffix in zip(solved, suffixes, strict=True):
            limits.checkpoint()
            _worksheet(pages, _title(problem, s) + suffix, s)
            pages.turn()
        pages.text("Answer key", 16, bold=True)
        for (_, s), suffix in zip(solved, suffixes, strict=True):
            with pages.together():
                pages.heading(constraint_text(s.constraint, s.function.names) + suffix)
                if s.rounds:
                    pages.table(rounds_table(s))
                for line in [_answer(s), *certificate_lines(s)[:1]]:
                    pages.text(line, after=0.03)
            _list_optimum(pages, s)
        return pages.finish(lambda done, of: progress(count + (count + 1) * done // of, total))


def _fits_on_lattice(values: Values) -> bool:
    side = max(high - low + 1 for low, high in bounding_box(values))
    longest = max(len(brief(value, 7)) for value in values.values())
    return side * max(longest + 1, 3.5) <= _MOST_DIGITS_ACROSS


def _worksheet(pages: Pages, title: str, s: Solution) -> None:
    f = s.function
    values = (listed_for_drawing(f, MOST_VALUES) if f.dimension <= 3 else None) or {}
    has_lattice = bool(values) and f.dimension == 2 and _fits_on_lattice(values)
    has_grid = bool(values) and len({z[-1] for z in values}) <= 15
    _state(pages, title, s, with_values=not has_lattice and not has_grid)
    pages.text(f"Name: {_BLANK * 3}")
    for number, line in pseudocode(s.words):
        if number:
            pages.text(f"{number}.  {line}", 9, after=0)
        else:
            pages.text(line.strip(), 9, indent=0.4 if line[0].isspace() else 0.2, after=0)
    pages.text(
        f"Z(α) is the set of lattice points that {s.words.minimize} f(z) − α⟨w,z⟩, and z is in it "
        "for α from λ̂_z to μ̂_z. Of several, take the lexicographically least.",
        9,
    )
    if has_lattice:
        stage = lattice_stage(s.function, s.convexity, s.constraint, Setting(is_plain=True))
        pages.panels(Frame("", stage.parts(Showing(title="The values of f"))), ("main",), 4.3)
    elif has_grid:
        listing = value_listing(values, s.function.names, s.function.sign * math.inf)
        pages.table([listing.head, *listing.rows], 0.17)
    head = rounds_table(s)[0]
    blank_rows = [[str(k), *[" " * 9] * (len(head) - 1)] for k in range(1, s.rounds + 2)]
    # The rows get lower, down to what a pen needs, where that keeps the sheet to one page.
    fitting = (pages.room - _AROUND_THE_BLANKS) / len(blank_rows)
    lowest, usual = _BLANK_ROW_INCHES
    with pages.together():
        pages.table([head, *blank_rows], min(fitting, usual) if fitting >= lowest else usual)
        pages.text(
            f"You may not need every row.   x* = {_BLANK}    value = {_BLANK}    α* = {_BLANK}"
        )
