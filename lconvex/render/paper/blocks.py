"""The parts that are not panels: paragraphs, tables and pseudocode, set to fit their room."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from lconvex.boards.scene import Listing, Prose
from lconvex.render.paper.area import Area
from lconvex.render.paper.panels.canvas import Ink
from lconvex.render.paper.panels.key import in_points
from lconvex.render.paper.panels.panel import TITLE_SIZE
from lconvex.render.paper.text import printable, width_of, wrapped

_LEADING = 1.35
_TEXT_SIZE = 1.12  # in lines of small text
_SHRINKS = (1, 0.93, 0.86, 0.8, 0.74)
_LEAST_SHRINK_FOR_WIDTH = 0.86  # Past this, the cells of a table take more lines.
_PAD = 0.4  # at each side of a cell, in lines of text
_WIDEST_GAP = 4
_SLACK = 0.01  # points, so that a block fits the height that was measured for it
_LONGEST_TEXT = 3000


class _TextCell(NamedTuple):
    x: float  # from the block's left edge
    lines: Sequence[str]
    side: str = "left"


@dataclass(frozen=True)
class _TextLine:
    """A line of prose, or a row of a table."""

    cells: Sequence[_TextCell]
    size: float
    before: float = 0
    colour: str = "ink"
    bold: bool = False
    width: float = 0  # of a table's row
    is_lit: bool = False
    is_head: bool = False

    @property
    def height(self) -> float:
        lines = max(len(cell.lines) for cell in self.cells)
        return self.before + self.size * (_LEADING * lines + (0.2 if self.width else 0))


def block_height(part: Listing | Prose, width: float, ink: Ink) -> float:
    return _height(_fitted(part, width, float("inf"), ink))


def draw_block(figure: Figure, room: Area, part: Listing | Prose, ink: Ink) -> None:
    points, top = in_points(figure), room.top
    for strip in _fitted(part, room.size[0], room.size[1], ink):
        bottom, top = top - strip.height, top - strip.before
        if strip.is_lit:
            band = Rectangle((room.left, bottom), strip.width, top - bottom, transform=points)
            band.set(facecolor=ink.palette["x"], alpha=0.14, label="lit")
            figure.add_artist(band)
        if strip.is_head:
            ends, colour = (room.left, room.left + strip.width), ink.palette["muted"]
            figure.add_artist(
                Line2D(ends, (bottom, bottom), lw=0.6, color=colour, transform=points)
            )
        look = {"size": strip.size, "color": ink.palette[strip.colour], "transform": points}
        look["weight"] = "bold" if strip.bold else "normal"
        for x, lines, side in strip.cells:
            for k, line in enumerate(lines):
                base = top - strip.size * ((1.1 if strip.width else 1) + _LEADING * k)
                figure.text(room.left + x, base, line, look, ha=side)
        top = bottom


def _height(strips: Sequence[_TextLine]) -> float:
    return sum(strip.height for strip in strips)


def _fitted(part: Listing | Prose, width: float, height: float, ink: Ink) -> list[_TextLine]:
    """In the largest type that fits. If none does, it says what it leaves out."""
    title = _lines(part.title[:200], TITLE_SIZE * ink.small, width, bold=True)[:3]
    height -= _height(title) - _SLACK
    for shrink in _SHRINKS:
        size = shrink * _TEXT_SIZE * ink.small
        if isinstance(part, Prose):
            body = _prose(part, size, width)
        else:
            is_too_wide = sum(_natural_widths(part, size)) > width
            if part.head and is_too_wide and shrink > _LEAST_SHRINK_FOR_WIDTH:
                continue
            body = _listing(part, size, width)
        if _height(body) <= height:
            return [*title, *body]
    if isinstance(part, Listing):
        return [*title, *_some_rows(part, size, width, height)]
    last = _lines("… The rest is too long to print.", size, width, colour="muted")
    ends = itertools.accumulate(strip.height for strip in body)
    return [*title, *body[: sum(end <= height - _height(last) for end in ends)], *last]


def _lines(
    text: str, size: float, width: float, *, bold: bool = False, colour: str = "ink"
) -> list[_TextLine]:
    pieces = filter(str.strip, text[:_LONGEST_TEXT].split("\n"))
    lines = [line for piece in pieces for line in wrapped(piece, size, width / 72, bold=bold)]
    return [_TextLine([_TextCell(0, [line])], size, colour=colour, bold=bold) for line in lines]


def _spaced(strips: Sequence[_TextLine]) -> list[_TextLine]:
    return [replace(strip, before=0 if k else strip.size / 2) for k, strip in enumerate(strips)]


def _prose(prose: Prose, size: float, width: float) -> list[_TextLine]:
    strips = [strip for text in prose.paragraphs for strip in _spaced(_lines(text, size, width))]
    for point in prose.points:
        cells = [_TextCell(0, ["•"]), _TextCell(size, wrapped(point, size, (width - size) / 72))]
        strips.append(_TextLine(cells, size, before=size / 2))
    return strips


def _natural_widths(listing: Listing, size: float) -> list[float]:
    rows = [listing.head, *listing.rows] if listing.head else listing.rows
    return [
        max(width_of(printable(cell), size) for cell in column) + 2 * _PAD * size
        for column in zip(*rows, strict=True)
    ]


def _widths(listing: Listing, size: float, width: float) -> list[float]:
    """Spare room goes between the columns. Where it lacks, the widest ones give way."""
    widths = _natural_widths(listing, size)
    if listing.head and sum(widths) < width:
        gap = min((width - sum(widths)) / max(len(widths) - 1, 1), _WIDEST_GAP * size)
        return [widths[0], *(own + gap for own in widths[1:])]
    for done, k in enumerate(sorted(range(len(widths)), key=widths.__getitem__)):
        widths[k] = min(widths[k], width / (len(widths) - done))
        width -= widths[k]
    return widths


def _listing(listing: Listing, size: float, width: float) -> list[_TextLine]:
    widths, pad = _widths(listing, size, width), _PAD * size
    lefts = [0, *itertools.accumulate(widths)]

    def cell(k: int, text: str) -> _TextCell:
        if listing.head and k:
            return _TextCell(
                lefts[k + 1] - pad, wrapped(text, size, (widths[k] - 2 * pad) / 72), "right"
            )
        indent = size * (len(text) - len(text.lstrip("\u2003")))  # of pseudocode
        return _TextCell(
            lefts[k] + pad + indent, wrapped(text, size, (widths[k] - 2 * pad - indent) / 72)
        )

    def strip(row: Sequence[str]) -> _TextLine:
        return _TextLine(list(itertools.starmap(cell, enumerate(row))), size, width=lefts[-1])

    rows = [replace(strip(row), is_lit=k == listing.lit) for k, row in enumerate(listing.rows)]
    if listing.head:
        rows.insert(0, replace(strip(listing.head), colour="muted", is_head=True))
    return [*rows, *_spaced(_lines(listing.note, 0.92 * size, width, colour="muted"))]


def _some_rows(listing: Listing, size: float, width: float, height: float) -> list[_TextLine]:
    """As many as fit, with the lit one among them."""
    total, strips = len(listing.rows), list[_TextLine]()
    for count in range(min(total, int(height / size)), 0, -1):
        first = max(listing.lit + 1 - count, 0)
        note = f"Rows {first + 1} to {first + count} of {total}. {listing.note}"
        rows = listing.rows[first : first + count]
        strips = _listing(
            replace(listing, rows=rows, lit=listing.lit - first, note=note), size, width
        )
        if _height(strips) <= height:
            break
    return strips
