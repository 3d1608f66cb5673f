"""PDFs for black-and-white print: a handout, and worksheets with their answer key."""

from __future__ import annotations

import io
import math
from collections.abc import Sequence
from typing import Any

from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from lconvex import limits
from lconvex.functions.box import bounding_box
from lconvex.functions.function import Values
from lconvex.io.problem import Problem
from lconvex.lesson.boards.catalogue import board
from lconvex.lesson.drawing.lattice import listed_for_drawing
from lconvex.lesson.drawing.stage.choice import lattice_stage
from lconvex.lesson.drawing.stage.stage import Setting, Showing
from lconvex.lesson.drawing.values import value_listing
from lconvex.lesson.scene import Frame
from lconvex.lesson.text.formulas import constraint_text, domain_text, function_text
from lconvex.lesson.text.narration import Phase, moments, pseudocode
from lconvex.numbers.writing import brief, equals, pretty_point
from lconvex.render.paper.canvas import BLACK_AND_WHITE, Area, Ink
from lconvex.render.paper.panel import draw_panel
from lconvex.render.paper.text import drawing, printable, wrapped
from lconvex.search.report import caveats, certificate_lines, rounds_table
from lconvex.search.solution import Solution

_WIDTH, _HEIGHT, _MARGIN = 8.27, 11.69, 0.75  # A4, in inches; the text also fits US Letter.
_LINE = _WIDTH - 2 * _MARGIN
# The slots that stand side by side, and their height.
_FIGURES: dict[tuple[str, ...], float] = {("main", "cost"): 3.5}
_FIGURES_IN_3D = {("main", "floor"): 3.5, ("floors",): 1.5}
_INK = Ink(BLACK_AND_WHITE, 0.55)
_LONGEST_NOTES = 3000
_MOST_VALUES_PRINTED = 130
_MOST_DIGITS_ACROSS = 48
_BLANK = "_" * 12


class _Pages:
    """Things are added from the top down, and a new page starts when one does not fit."""

    def __init__(self, title: str) -> None:
        self.content = io.BytesIO()
        self.pdf: Any = PdfPages(
            self.content,
            metadata={"Title": printable(title[:200]), "Creator": "lconvex", "CreationDate": None},
        )
        self.figure = Figure((_WIDTH, _HEIGHT))
        self.used = 0.0

    def turn(self) -> None:
        limits.checkpoint()
        if self.used:
            self.figure.text(0.5, 0.035, str(self.pdf.get_pagecount() + 1), size=9, ha="center")
            self.pdf.savefig(self.figure)
            self.figure, self.used = Figure((_WIDTH, _HEIGHT)), 0.0

    def need(self, inches: float) -> None:
        if self.used + inches > _HEIGHT - 2 * _MARGIN:
            self.turn()

    def take(self, inches: float) -> float:
        """Claim room, and return its bottom as a share of the page."""
        self.need(inches)
        self.used += inches
        return 1 - (_MARGIN + self.used) / _HEIGHT

    def text(
        self,
        text: str,
        size: float = 10,
        *,
        bold: bool = False,
        indent: float = 0,
        after: float = 0.08,
    ) -> None:
        for line in wrapped(text, size, _LINE - indent, bold=bold):
            bottom = self.take(size * 1.45 / 72)
            self.figure.text(
                (_MARGIN + indent) / _WIDTH,
                bottom,
                line,
                size=size,
                weight="bold" if bold else "normal",
            )
        self.used += after

    def heading(self, text: str, followed_by: float = 1) -> None:
        self.used += 0.08
        self.need(followed_by + 0.3)
        self.text(text, 12, bold=True, after=0.04)

    def panels(self, frame: Frame, slots: Sequence[str], inches: float) -> None:
        """Side by side, those that the frame has."""
        present = [slot for slot in slots if slot in frame.parts]
        if not present:
            return
        bottom, width = 72 * _HEIGHT * self.take(inches), 72 * _LINE / len(present)
        for k, slot in enumerate(present):
            left = 72 * _MARGIN + k * width
            room = Area(left, bottom, left + width - 6, bottom + 72 * inches - 6)
            draw_panel(self.figure, room, frame, slot, _INK)

    def table(self, rows: Sequence[Sequence[str]], inches: float = 0.24) -> None:
        widths = [max(map(len, column)) + 3 for column in zip(*rows, strict=True)]
        size = min(10, _LINE * 72 / (0.62 * sum(widths)), inches * 46)
        self.need(min(len(rows), 18) * inches)
        for number, row in enumerate(rows):
            bottom, right = self.take(inches if number else 0.24), _MARGIN
            for cell, width in zip(row, widths, strict=True):
                right += _LINE * width / sum(widths)
                self.figure.text(
                    (right - 0.05) / _WIDTH, bottom + 0.004, printable(cell), size=size, ha="right"
                )
            ends = (_MARGIN / _WIDTH, 1 - _MARGIN / _WIDTH)
            self.figure.add_artist(
                Line2D(ends, (bottom, bottom), color="black", lw=0.1 if number else 0.8)
            )
        self.used += 0.12

    def finish(self) -> bytes:
        self.turn()
        self.pdf.close()
        return self.content.getvalue()


def _state(pages: _Pages, problem: Problem, s: Solution, suffix: str = "") -> None:
    pages.text((problem.title[:300] or "Algorithm BS") + suffix, 16, bold=True)
    trust = " (taken on trust)" if s.trusted else ""
    pages.text(
        f"{s.words.minimize.title()} f̂(x) subject to {_constraint(s)}. The function is "
        f"{s.convexity}♮-{s.words.convex}{trust}:",
        after=0,
    )
    pages.text(f"{function_text(s.function)}, with {domain_text(s.function)}.")


def _constraint(s: Solution) -> str:
    return constraint_text(s.constraint, s.function.names)


def _answer(s: Solution) -> str:
    if s.x is None:
        return "No point is feasible."
    price = "" if s.multiplier is None else f" and multiplier α* {equals(s.multiplier, 60)}"
    return f"x* = {pretty_point(s.x)}, with value {brief(s.value, 60)}{price}."


def handout(problem: Problem) -> bytes:
    s = problem.solve()
    story, frames = moments(s), board("step-through", problem, solution=s).frames
    # The start, each round and the end get one figure each, with all of their sentences.
    closing = (Phase.BRACKET, Phase.NEW_X, Phase.NEW_Y)
    ends = [k for k, now in enumerate(story) if now.phase in closing or k == len(story) - 1]
    with drawing():
        pages = _Pages(problem.title)
        _state(pages, problem, s)
        for paragraph in filter(str.strip, problem.notes[:_LONGEST_NOTES].split("\n")):
            pages.text(paragraph)
        for first, last in zip([-1, *ends], ends, strict=False):
            now = story[last]
            is_round = now.phase in (Phase.NEW_X, Phase.NEW_Y)
            if is_round:
                name = f"Round {len(now.rounds)}"
            else:
                name = "The start" if now.phase is Phase.BRACKET else "The end"
            frame = frames[last - 1 if is_round else last]  # A round shows its probe.
            figures = _FIGURES_IN_3D if "floors" in frame.parts else _FIGURES
            pages.heading(name, sum(figures.values()) + 0.8)
            for told in story[first + 1 : last + 1]:
                pages.text(told.say.removeprefix(f"{name}. "), after=0.04)
            for slots, inches in figures.items():
                pages.panels(frame, slots, inches)
        if s.rounds:
            pages.heading("The rounds", 0.3 * min(s.rounds, 10) + 0.3)
            pages.table(rounds_table(s))
        pages.heading("The answer and its certificate")
        for line in [_answer(s), *certificate_lines(s), *caveats(s)]:
            pages.text(line, after=0.03)
        return pages.finish()


def worksheets(problems: Sequence[Problem]) -> bytes:
    """A sheet for each variant, and then the answer key on pages of its own."""
    solved = [(problem, problem.solve()) for problem in problems]
    suffixes = [f" (variant {k})" if len(solved) > 1 else "" for k in range(1, len(solved) + 1)]
    with drawing():
        pages = _Pages(problems[0].title)
        for (problem, s), suffix in zip(solved, suffixes, strict=True):
            _state(pages, problem, s, suffix)
            _worksheet(pages, s)
            pages.turn()
        pages.text("Answer key", 16, bold=True)
        for (_, s), suffix in zip(solved, suffixes, strict=True):
            pages.heading(_constraint(s) + suffix, 0.25 * min(s.rounds, 10) + 0.8)
            if s.rounds:
                pages.table(rounds_table(s))
            for line in [_answer(s), *certificate_lines(s)[:1]]:
                pages.text(line, after=0.03)
        return pages.finish()


def _fits_on_lattice(values: Values) -> bool:
    side = max(high - low + 1 for low, high in bounding_box(values))
    longest = max(len(brief(value, 7)) for value in values.values())
    return side * max(longest + 1, 3.5) <= _MOST_DIGITS_ACROSS


def _worksheet(pages: _Pages, s: Solution) -> None:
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
    values = (
        listed_for_drawing(s.function, _MOST_VALUES_PRINTED) if s.function.dimension <= 3 else None
    )
    if values and s.function.dimension == 2 and _fits_on_lattice(values):
        stage = lattice_stage(s.function, s.convexity, s.constraint, Setting(is_plain=True))
        pages.panels(Frame("", stage.parts(Showing(title="The values of f"))), ("main",), 4.3)
    elif values and len({z[-1] for z in values}) <= 15:
        listing = value_listing(values, s.function.names, s.function.sign * math.inf)
        pages.table([listing.head, *listing.rows], 0.17)
    head = rounds_table(s)[0]
    blank_rows = [[str(k), *[" " * 9] * (len(head) - 1)] for k in range(1, s.rounds + 2)]
    pages.table([head, *blank_rows], 0.32)
    pages.text(f"You may not need every row.   x* = {_BLANK}    value = {_BLANK}    α* = {_BLANK}")
