"""A table with a column of quantities, and then a column of costs for each variable."""

from __future__ import annotations

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.io.layouts import labels
from lconvex.io.layouts.block import Block, Understood, cell_at, used_width
from lconvex.io.layouts.coordinates import read_axis
from lconvex.io.layouts.separable import Costs, is_interpolated, separable
from lconvex.io.sheets.local_numbers import looks_numeric
from lconvex.io.sheets.sheet import SheetRow
from lconvex.numbers.reading import exact_or_outside
from lconvex.numbers.writing import pretty


def may_be_columns(block: Block) -> bool:
    """With one column of costs, it is the same as rows. Headings x1, x2 speak for rows too.

    Numbers as headings speak for a grid, unless its corner says that the side holds quantities.
    """
    headings, _ = _headings_and_body(block)
    is_numbered = 2 * sum(map(looks_numeric, headings)) >= len(headings)
    if is_numbered and not labels.is_quantity(headings[0]):
        return False
    return len(headings) > 2 and [*map(labels.variable, headings[:2])] != [1, 2]


def as_columns(block: Block) -> Understood:
    headings, body = _headings_and_body(block)
    columns, notes = _columns(headings)
    if len(columns) < 2:
        raise InputError(
            f"{block.sheet.place(body[0])}: expected a quantity, and then each variable's cost."
        )
    if len(body) * (len(columns) - 1) > limits.POINTS_TO_LIST:
        raise LimitError(f"The table is past the limit of {limits.POINTS_TO_LIST:,} costs.")
    rows = _by_quantity(block, body, len(headings), columns[0])
    line = "row" if block.is_transposed else "column"
    costs = [_costs(rows, k, headings[k], line) for k in columns[1:]]
    f = separable(costs, labels.names_from(headings[k] for k in columns[1:]))
    first = quoted(headings[columns[0]], 20) if headings[columns[0]] else f"the first {line}"
    listed = ", ".join(f.variables[:4]) + (", …" if f.dimension > 4 else "")
    if is_interpolated(costs):
        notes.append("straight lines taken between the quantities")
    shape = f"quantities in {first}, and a {line} of costs for each of {listed}"
    return Understood(f, "; ".join([shape, *notes]))


def _headings_and_body(block: Block) -> tuple[list[str], list[SheetRow]]:
    header, body = block.header, block.body
    if len(body) > 1 and not header and not looks_numeric(body[0].cells[0]):
        header, *body = body  # Headings such as 2024 pass for numbers.
    width = max(map(used_width, body))
    if header is None:
        return [""] * width, body
    headings = header.cells[: used_width(header)]
    if len(header.cells) == width - 1 and block.sheet.separator in (" ", "\t"):
        headings = ["", *headings]  # R and copied text leave out an empty corner.
    return headings, body


def _columns(headings: list[str]) -> tuple[list[int], list[str]]:
    """The columns of the quantities and the costs, and notes on the others."""
    columns, notes = list(range(len(headings))), []
    named = [k for k in columns if labels.is_quantity(headings[k])]
    if len(columns) > 2 and labels.is_index(headings[0]) and (named or headings[1] in [*"knq"]):
        columns.pop(0)
        notes.append("the first column taken as row numbers")
    if len(named) == 1:
        columns.sort(key=lambda k: k not in named)
    totals = [k for k in columns[1:] if labels.is_total(headings[k])]
    if len(columns) > 3 and totals == columns[-1:]:  # “Total cost A” may head every column.
        notes.append(f"the totals under {quoted(headings[columns.pop()], 20)} left out")
    return columns, notes


def _by_quantity(
    block: Block, body: list[SheetRow], width: int, column: int
) -> dict[int, tuple[str, list[str]]]:
    """The place and the cells of each row, by rising quantity."""
    rows = []
    for row in body:
        limits.checkpoint()
        if block.sheet.separator != " ":  # Between spaces, nothing shows which column has ended.
            row = row._replace(cells=[cell_at(row, k) for k in range(max(width, len(row.cells)))])
        rows.append((block.sheet.place(row), block.cells(row, width)))
    quantities = read_axis([(place, cells[column]) for place, cells in rows], "the quantity")
    found: dict[int, tuple[str, list[str]]] = {}
    for quantity, (place, cells) in zip(quantities, rows, strict=True):
        if quantity in found:
            raise InputError(
                f"{place}: the quantity {pretty(quantity)} is given twice, first in "
                f"{found[quantity][0]}."
            )
        found[quantity] = place, cells
    return dict(sorted(found.items()))


def _costs(rows: dict[int, tuple[str, list[str]]], column: int, heading: str, line: str) -> Costs:
    """A column may start late and end early."""
    name = f"the {line} {quoted(heading, 20)}" if heading else f"column {column + 1}"
    costs: Costs = {}
    gap = ""
    for quantity, (place, cells) in rows.items():
        cost = exact_or_outside(cells[column] or "inf", place)
        if cost is None:
            gap = gap or (place if costs else "")
        elif gap:
            raise InputError(f"{gap}: {name} has a gap. Fill it in, or end the {line} there.")
        else:
            costs[quantity] = cost
    if not costs:
        raise InputError(f"{next(iter(rows.values()))[0]}: {name} has no costs.")
    return costs
