"""Chooses the layout in which a table of values is read, and asks where that is in doubt."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from lconvex.errors import InputError, LimitError, quoted
from lconvex.functions.function import Function
from lconvex.functions.representations.table import Table
from lconvex.io.layouts import labels
from lconvex.io.layouts.block import Block, Understood
from lconvex.io.layouts.columns import as_columns, may_be_columns
from lconvex.io.layouts.grid import as_grid, has_corner, may_be_grid
from lconvex.io.layouts.rows import as_rows, has_index_header, names_its_columns
from lconvex.io.sheets.sheet import Sheet
from lconvex.limits import TimeLimitError
from lconvex.numbers.writing import count

_READERS = {"rows": as_rows, "grid": as_grid, "columns": as_columns}
LAYOUTS = tuple(_READERS)
DESCRIPTIONS = {
    "rows": "a row for each point",
    "grid": "a grid",
    "columns": "a column of costs for each variable",
}


class AmbiguousLayoutError(InputError):
    """The table reads in each of `layouts`, but the user must choose.

    `question` asks which, without naming a flag.
    """

    def __init__(self, message: str, question: str = "", layouts: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.question = question
        self.layouts = tuple(layouts)


class ReadTable(NamedTuple):
    function: Function
    title: str
    reading: str
    layout: str


def read_table(sheet: Sheet, layout: str | None = None) -> ReadTable:
    block = Block(sheet)
    layout, (f, shape) = (layout, _READERS[layout](block)) if layout else _read_as_usual(block)
    notes = [*sheet.notes, *block.style.notes, shape, *block.notes]
    size = count(f.dimension, "variable")
    if isinstance(f, Table):
        size = f"{count(len(f.values()), 'point')} of {size}"
    return ReadTable(f, block.title, f"Read {size}: {'; '.join(notes)}.", layout)


def read_if_it_fits(sheet: Sheet, layout: str) -> Function:
    """For a layout that is to be offered: it must also look as if it could be meant."""
    block = Block(sheet)
    if not _may_be(block, layout):
        raise InputError(f"The table does not look like {DESCRIPTIONS[layout]}.")
    return _READERS[layout](block).function


def _may_be(block: Block, layout: str) -> bool:
    return {"grid": may_be_grid, "columns": may_be_columns}.get(layout, bool)(block)


def _attempt(block: Block, layout: str) -> Understood | None:
    try:
        return _READERS[layout](block)
    except TimeLimitError:
        raise
    except InputError:
        return None


def _usual_layout(block: Block) -> str:
    if not (block.is_transposed and block.header):
        return "grid" if has_corner(block) and not names_its_columns(block) else "rows"
    names, top = block.header.cells, [row.cells[0] for row in block.body]
    if not may_be_columns(block) or sum(map(labels.is_value, names)) == 1:
        return "rows"
    if not names[0] or labels.is_quantity(names[0]) or labels.counts(top):
        return "columns"
    question = (
        f"Does the row {quoted(names[0], 20)} hold the quantities, and each row under it one "
        "variable's costs? If the rows are points, put a header above them."
    )
    cure = "If it does, use --layout columns, or write “units” in its first cell."
    raise AmbiguousLayoutError(f"{question} {cure}", question, ["columns"])


def _read_as_usual(block: Block) -> tuple[str, Understood]:
    usual = _usual_layout(block)
    if usual == "grid" and has_index_header(block) and (rows := _attempt(block, "rows")):
        if not _attempt(block, "grid"):
            return "rows", rows
        place = block.sheet.place(block.body[0])
        cause = f"{place}: this table reads both as numbered rows [x1, …, value] and as a grid."
        raise AmbiguousLayoutError(
            f"{cause} Say which, with --layout rows or --layout grid.",
            f"{cause} Which is it?",
            ["rows", "grid"],
        )
    try:
        return usual, _READERS[usual](block)
    except LimitError:
        raise
    except InputError as error:
        others = [name for name in LAYOUTS if name != usual and _may_be(block, name)]
        if not (fitting := [name for name in others if _attempt(block, name)]):
            raise
        question = f"Is the table {' or '.join(DESCRIPTIONS[n] for n in fitting)}?"
        flags = " or ".join(f"--layout {name}" for name in fitting)
        fault = f"If it is {DESCRIPTIONS[usual]}, see {error}"
        message = f"{question} Then use {flags}. {fault}"
        raise AmbiguousLayoutError(message, f"{question} {fault}", fitting) from None
