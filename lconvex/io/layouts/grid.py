"""A table of two variables, with one down the side and the other along the top."""

from __future__ import annotations

from collections import Counter

from lconvex.errors import InputError, quoted
from lconvex.functions.representations.table import Table, read_rows
from lconvex.io.layouts import labels
from lconvex.io.layouts.block import Block, Understood, cell_at, filled, used_width
from lconvex.io.layouts.coordinates import read_axis
from lconvex.io.sheets.local_numbers import looks_numeric


def has_corner(block: Block) -> bool:
    """Whether the first cell is empty or a label. Under a header, it may be a damaged number."""
    corner = block.body[0].cells[0]
    if looks_numeric(corner) or len(block.body) < 2:
        return False
    if not (block.header and corner) or labels.has_variables(labels.corner_parts(corner)):
        return True
    return labels.is_words(corner) and not _is_headed(block)


def may_be_grid(block: Block) -> bool:
    """Almost any block of whole numbers reads as a grid, but few have a top that is in order."""
    if len(block.body) < 3 or _is_headed(block):
        return False
    try:
        along = _along(block, _width(block))
    except InputError:
        return False
    return len(along) > 1 and along in (sorted(along), sorted(along, reverse=True))


def as_grid(block: Block) -> Understood:
    top, *body = block.body
    if not body:
        raise InputError(f"{block.sheet.place(top)}: a grid needs rows under its top.")
    width = _width(block)
    along = _along(block, width)
    names, order = _axes(block)
    places = [block.sheet.place(row) for row in body]
    rows = [block.cells(row, used_width(top))[:width] for row in body]
    down = read_axis([*zip(places, (row[0] for row in rows), strict=True)], "the side")
    values = read_rows(
        (place, [*[side, label][::order], cell or "inf"])
        for place, side, row in zip(places, down, rows, strict=True)
        for label, cell in zip(along, row[1:], strict=True)
    )
    table = Table(values, names=labels.names_from(names[::order]))
    side, other = table.variables[::order]
    shape = f"a grid with {side} down the side and {other} along the top"
    if looks_numeric(top.cells[0]):
        shape += "; the number in the corner left out"
    if width < used_width(top):
        shape += f"; the totals under {quoted(top.cells[width], 20)} left out"
    if any("" in row for row in rows):
        shape += "; empty cells taken as outside the domain"
    return Understood(table, shape)


def _is_headed(block: Block) -> bool:
    return block.header is not None and len(filled(block.header)) >= used_width(block.body[0])


def _width(block: Block) -> int:
    """Without a last column of totals."""
    top, *body = block.body
    last = used_width(top) - 1
    label = top.cells[last]
    if last < 2 or looks_numeric(label) or not labels.is_words(label):
        return last + 1
    sums = (block.is_sum(cell_at(row, last), row.cells[1:last]) for row in body)
    return last if labels.is_total(label) or all(sums) else last + 1


def _along(block: Block, width: int) -> list[int]:
    top = block.body[0]
    place = block.sheet.place(top)
    cells = [(place, block.style.plain(cell, place)) for cell in top.cells[1:width]]
    along = read_axis(cells, "the top")
    if repeated := [c for c, times in Counter(along).items() if times > 1]:
        raise InputError(f"{place}: the top of the grid has {repeated[0]} twice.")
    return along


def _axes(block: Block) -> tuple[list[str], int]:
    """The labels of the side and the top; and −1 if they put x2 down the side, or else 1."""
    first = block.body[0]
    corner = "" if looks_numeric(first.cells[0]) else first.cells[0]
    parts = labels.corner_parts(corner)
    above = block.top_label
    if len(parts) == 2 and ("\\" in corner or all(map(labels.variable, parts))):
        side, top = parts
    elif block.side_label:
        side, top = block.side_label, corner or above
    else:  # Any other words above may be a title.
        side, top = corner, above if labels.variable(above) else ""
        if labels.variable(side) == 2 and labels.variable(top) != 1:
            raise InputError(
                f"{block.sheet.place(first)}: does {quoted(corner)} run down the side or along "
                "the top? Write x1\\x2 in the corner for x1 down the side, or x2\\x1 for x2."
            )
    variables = (labels.variable(side), labels.variable(top))
    subscripts = (labels.subscript_of(side), labels.subscript_of(top))
    is_turned = variables == (2, 1) or subscripts in ((2, None), (None, 1))
    is_turned |= block.is_upward and variables[0] != 1 and variables[1] != 2
    return [side, top], -1 if is_turned else 1
