"""A table with a row for each point: x1, …, xn and the value."""

from __future__ import annotations

from collections import Counter

from lconvex import limits
from lconvex.errors import InputError, quoted
from lconvex.functions.representations.table import Table, read_rows
from lconvex.io.layouts import labels
from lconvex.io.layouts.block import Block, Understood, cell_at, used_width
from lconvex.io.layouts.coordinates import read_axis
from lconvex.io.sheets.sheet import SheetRow


def has_index_header(block: Block) -> bool:
    """Whether it starts with ,0,1,2: as pandas heads unnamed columns, and as a grid may."""
    corner, *rest = block.body[0].cells
    return len(block.body) > 1 and labels.is_index(corner) and labels.counts_from_0(rest)


def names_its_columns(block: Block) -> bool:
    return block.header is not None and labels.has_variables(block.header.cells[-2:-1])


def as_rows(block: Block) -> Understood:
    header, body = _header_and_body(block)
    width = Counter(used_width(row) for row in body).most_common(1)[0][0]
    names = header.cells[: used_width(header)] if header else []
    numbered = labels.counts([row.cells[0] for row in body])
    if names and len(names) == width - 1 and numbered and width > 2:
        names = ["", *names]  # R, and pandas on screen, give row numbers no name.
    if any(names[1:]):
        width = len(names)
    width = max(width, len(names))
    names += [""] * (width - len(names))
    columns = _columns(block.sheet.place(header), names, body) if header else [*range(width)]
    places = [block.sheet.place(row) for row in body]
    *axes, values = zip(*_cells(block, body, width, columns), strict=True)
    coordinates = [
        read_axis([*zip(places, axis, strict=True)], quoted(names[k], 20) if names[k] else f"x{i}")
        for i, (k, axis) in enumerate(zip(columns, axes, strict=False), 1)
    ]
    rows = zip(places, zip(*coordinates, values, strict=True), strict=True)
    table = Table(read_rows(rows), names=labels.names_from(names[k] for k in columns[:-1]))
    return Understood(
        table, _shape(names, columns) if header else "a row for each point, the value last"
    )


def _shape(names: list[str], columns: list[int]) -> str:
    order = ", ".join(quoted(names[k], 20) for k in columns[:-1][:4])
    if len(columns) > 5:
        order += ", …"
    value = quoted(names[columns[-1]], 20)
    shape = f"a row for each point, with {order} as coordinates and {value} as the value"
    return shape if 0 in columns else f"{shape}; the first column taken as row numbers"


def _header_and_body(block: Block) -> tuple[SheetRow | None, list[SheetRow]]:
    top, *rest = block.body
    if has_index_header(block) and not names_its_columns(block):
        return top, rest
    if rest and block.header is None and _is_numbered_header(top, rest):
        return top, rest
    return block.header, block.body


def _is_numbered_header(top: SheetRow, rest: list[SheetRow]) -> bool:
    """pandas heads unnamed columns 0,1,2. As a point, that row would repeat or be out of order."""
    if not labels.counts_from_0(top.cells):
        return False
    try:
        first, *points = [[int(float(c)) for c in row.cells[:-1]] for row in (top, *rest)]
    except (ValueError, OverflowError):
        return False
    return first in points or (len(points) > 2 and points == sorted(points) and first > points[0])


def _columns(place: str, names: list[str], body: list[SheetRow]) -> list[int]:
    """The columns of x1, …, xn and the value."""

    def levels(*among: int) -> int:
        return len({tuple(cell_at(row, k) for k in among) for row in body})

    columns = list(range(len(names)))
    named = {k: number for k in columns if (number := labels.variable(names[k]))}
    indexed = {k: n for k in columns if (n := labels.subscript_of(names[k])) is not None}
    if 0 in indexed.values():  # as Python counts
        named = indexed = {k: n + 1 for k, n in indexed.items()}
    extra_first = 0 not in indexed and len(columns) - len(indexed) == 2 and bool(indexed)
    is_index = labels.is_index(names[0]) or extra_first
    if is_index and len(names) > 2 and levels(0) == len(body):
        columns.pop(0)
    for found in (indexed, named, {k: n for k, n in named.items() if k != columns[-1]}):
        others = [k for k in columns if k not in found]
        in_use = sorted((n, k) for k, n in found.items() if k in columns)
        if len(others) == 1 and [n for n, _ in in_use] == list(range(1, len(in_use) + 1)):
            return [*(k for _, k in in_use), others[0]]
    others = [k for k in columns if k not in indexed]
    if 1 in indexed.values() and len(others) > 1:
        raise InputError(
            f"{place}: which is the value, {quoted(names[others[0]])} or "
            f"{quoted(names[others[1]])}? Keep only x1, x2, … and one column of values."
        )
    *rest, value = moved = sorted(columns, key=lambda k: labels.is_value(names[k]))  # cost, a, b
    fits = value != columns[-1] and levels(*rest) == len(body)
    return moved if fits and levels(value) > levels(columns[-1]) else columns


def _cells(block: Block, body: list[SheetRow], width: int, columns: list[int]) -> list[list[str]]:
    rows: list[list[str]] = []
    for row in body:
        limits.checkpoint()
        whole = block.cells(row, width)
        cells = [whole[k] for k in columns]
        if block.had_totals and rows:  # A pivot table does not repeat its outer labels.
            blank = next((k for k, cell in enumerate(cells[:-1]) if cell), 0)
            cells[:blank] = rows[-1][:blank]
        if not all(cells):
            raise InputError(
                f"{block.sheet.place(row)}: a cell is empty. For a point outside the domain, "
                "write inf or leave the row out."
            )
        rows.append(cells)
    return rows
