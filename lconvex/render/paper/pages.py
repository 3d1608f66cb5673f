"""Text, tables and panels, laid out on the pages of a PDF."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeAlias

import matplotlib as mpl
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from lconvex import limits
from lconvex.boards.scene import Frame, Panel
from lconvex.render.paper.area import Area
from lconvex.render.paper.fonts import pdf_font_type
from lconvex.render.paper.panels.canvas import BLACK_AND_WHITE, Ink
from lconvex.render.paper.panels.panel import draw_panel
from lconvex.render.paper.text import printable, width_of, wrapped

Progress: TypeAlias = Callable[[int, int], object]  # It is told how much is done, of what total.

_WIDTH, _HEIGHT, _MARGIN = 8.27, 11.69, 0.75  # A4, in inches; the text also fits US Letter.
_LINE, _ROOM = _WIDTH - 2 * _MARGIN, _HEIGHT - 2 * _MARGIN
_LEAST_ON_A_PAGE = 1.2
_ROWS_KEPT_TOGETHER = 18
_STRIPS_ON_A_PAGE = 100  # at most
_INK = Ink(BLACK_AND_WHITE, 0.55)


@dataclass
class _Strip:
    """What no page break may cut: a line of text, a row of a table, or panels side by side."""

    inches: float
    draw: Callable[[Figure, float], None]  # on a page, with its bottom at this share of the height
    after: float = 0
    sticks: bool = False  # to the next one


class Pages:
    """Strips are gathered until `turn`, so that what ends a section can decide where it breaks."""

    def __init__(self, title: str) -> None:
        self._title = title
        self._pages: list[list[_Strip]] = []
        self._strips: list[_Strip] = []
        self._characters: set[str] = set()  # of all that may be users' text

    @property
    def room(self) -> float:
        """The inches left on the section's first page."""
        return _ROOM - sum(strip.inches + strip.after for strip in self._strips)

    @contextmanager
    def together(self) -> Iterator[None]:
        """What is added inside goes on one page, if it fits on one."""
        start = len(self._strips)
        yield
        for strip in self._strips[start:-1]:
            strip.sticks = True

    def text(
        self,
        text: str,
        size: float = 10,
        *,
        bold: bool = False,
        indent: float = 0,
        after: float = 0.08,
    ) -> None:
        def draw(line: str, page: Figure, bottom: float) -> None:
            weight = "bold" if bold else "normal"
            page.text((_MARGIN + indent) / _WIDTH, bottom, line, size=size, weight=weight)

        self._characters.update(printable(text))
        for line in wrapped(text, size, _LINE - indent, bold=bold):
            self._strips.append(_Strip(size * 1.45 / 72, partial(draw, line)))
        self._strips[-1].after = after

    def entries(self, entries: Sequence[str], size: float) -> None:
        """A list that runs on, with no line break inside an entry."""
        lines = [entries[0]]
        for entry in entries[1:]:
            if width_of(f"{lines[-1]}, {entry},", size) <= 72 * _LINE:
                lines[-1] += f", {entry}"
            else:
                lines[-1:] = [f"{lines[-1]},", entry]
        for line in lines:
            self.text(line, size, after=0)
        self._strips[-1].after = 0.08

    def heading(self, text: str) -> None:
        if self._strips:
            self._strips[-1].after += 0.08
        self.text(text, 12, bold=True, after=0.04)
        self._strips[-1].sticks = True

    def panels(self, frame: Frame, slots: Sequence[str], inches: float) -> None:
        """Side by side, those that the frame has as pictures."""
        present = [slot for slot in slots if isinstance(frame.parts.get(slot), Panel)]

        def draw(page: Figure, share: float) -> None:
            bottom, width = 72 * _HEIGHT * share, 72 * _LINE / len(present)
            for k, slot in enumerate(present):
                left = 72 * _MARGIN + k * width
                room = Area(left, bottom, left + width - 6, bottom + 72 * inches - 6)
                draw_panel(page, room, frame, slot, _INK)

        for axis in (axis for panel in frame.panels for axis in panel.axes):
            self._characters.update(axis.name, *axis.names)
        if present:
            self._strips.append(_Strip(inches, draw))

    def table(self, rows: Sequence[Sequence[str]], inches: float = 0.24) -> None:
        widths = [max(map(len, column)) + 3 for column in zip(*rows, strict=True)]
        size = min(10, _LINE * 72 / (0.62 * sum(widths)), inches * 46)

        def draw(number: int, page: Figure, bottom: float) -> None:
            right = _MARGIN
            for cell, width in zip(rows[number], widths, strict=True):
                right += _LINE * width / sum(widths)
                page.text(
                    (right - 0.05) / _WIDTH, bottom + 0.004, printable(cell), size=size, ha="right"
                )
            ends = (_MARGIN / _WIDTH, 1 - _MARGIN / _WIDTH)
            page.add_artist(
                Line2D(ends, (bottom, bottom), color="black", lw=0.1 if number else 0.8)
            )

        for number, row in enumerate(rows):
            self._characters.update(*map(printable, row))
            sticks = number + 1 < min(len(rows), _ROWS_KEPT_TOGETHER)
            height = inches if number else 0.24
            self._strips.append(_Strip(height, partial(draw, number), sticks=sticks))
        self._strips[-1].after = 0.12

    def turn(self) -> None:
        """End a section. What follows starts a new page."""
        self._pages += _broken(self._strips)
        self._strips = []

    def finish(self, progress: Progress = lambda done, total: None) -> bytes:
        """Only now are the pages drawn, when their number is known."""
        self.turn()
        content = io.BytesIO()
        about = {"Title": printable(self._title[:200]), "Creator": "lconvex", "CreationDate": None}
        pdf: Any = PdfPages(content, metadata=about)
        progress(0, len(self._pages))
        with mpl.rc_context({"pdf.fonttype": pdf_font_type(self._characters)}), pdf:
            for number, strips in enumerate(self._pages, 1):
                limits.checkpoint()
                page, used = Figure((_WIDTH, _HEIGHT)), _MARGIN
                for strip in strips:
                    strip.draw(page, 1 - (used + strip.inches) / _HEIGHT)
                    used += strip.inches + strip.after
                page.text(0.5, 0.035, str(number), size=9, ha="center")
                pdf.savefig(page)
                progress(number, len(self._pages))
        return content.getvalue()


def _height(strips: Sequence[_Strip]) -> float:
    return sum(strip.inches + strip.after for strip in strips) - strips[-1].after


def _broken(strips: list[_Strip]) -> Iterator[list[_Strip]]:
    """Each page ends at the last break that parts nothing, and leaves enough on both sides."""
    while strips:
        used, fitting = 0.0, 0
        for strip in strips:
            if used + strip.inches > _ROOM:
                break
            used, fitting = used + strip.inches + strip.after, fitting + 1
        end = fitting
        if fitting < len(strips):
            breaks = [
                k
                for k in range(1, fitting + 1)
                if min(_height(strips[:k]), _height(strips[k : k + _STRIPS_ON_A_PAGE]))
                >= _LEAST_ON_A_PAGE
            ]
            end = max((k for k in breaks if not strips[k - 1].sticks), default=max(breaks))
        yield strips[:end]
        strips = strips[end:]
