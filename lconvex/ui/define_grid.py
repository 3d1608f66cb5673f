"""The fourth way to define a function: a grid of values, layer by layer in 3D."""

from __future__ import annotations

import itertools
import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

import pandas as pd
import streamlit as st

from lconvex import limits
from lconvex.boards.drawing.lattice import listed_for_drawing
from lconvex.errors import InputError
from lconvex.functions.box import Range, bounding_box, box_points, box_size, read_bounds
from lconvex.functions.function import Function, Values
from lconvex.functions.names import Names
from lconvex.functions.table import Table, read_rows
from lconvex.io.sheets.local_numbers import NumberStyle
from lconvex.io.typed import join_ranges, split_bounds
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.rounding import PRINTED_DIGITS, Rounded, decimals
from lconvex.numbers.writing import pretty_point
from lconvex.numbers.writing import text as number_text
from lconvex.ui import text
from lconvex.ui.define_forms import adopt_function
from lconvex.ui.state import Session

_MISTAKEN = "grid-cells"  # the key of all cells as text, for the browser, while they hold a mistake
_TYPING = "grid-typing"  # the key of a cell that never reached the server; see hosts/grid-cell.js


@dataclass
class GridState:
    """The cells as they were typed, in all layers, mistakes included."""

    cells: dict[Point, str] = field(default_factory=dict)
    box: list[Range] = field(default_factory=list)
    edition: int = 0  # A new one gets a new editor.
    editor_key: str = ""
    editor_input: pd.DataFrame = field(default_factory=pd.DataFrame)


def _written(value: Number, f: Function) -> str:
    """Decimals stay decimals, as they were in the spreadsheet."""
    if value.denominator == 1:
        return number_text(value)
    if not f.is_exact:
        return decimals(value, PRINTED_DIGITS)
    short = decimals(value, PRINTED_DIGITS - 1)  # A longer one would be read as a float.
    return short if Fraction(short) == value else number_text(value)


def _value(typed: str, point: Point, f: Function) -> Number | str:
    """Each cell is read alone, so that an edit changes no other. One that is as it was stays so."""
    old, typed = f.values().get(point), typed.strip()
    if old is None or typed != _written(old, f):
        return NumberStyle([typed], "\t").plain(typed, f"cell {pretty_point(point)}")
    return old if isinstance(old, Rounded) or Fraction(typed) == old else Rounded(old)


def _table(cells: dict[Point, str], f: Function) -> Values:
    typed = ((z, cell) for z, cell in cells.items() if cell.strip())
    return read_rows((f"cell {pretty_point(z)}", [*z, _value(cell, z, f)]) for z, cell in typed)


def _is_value(typed: str, point: Point, f: Function) -> bool:
    with suppress(InputError):
        _table({point: typed}, f)
        return True
    return False


def _all_layers(f: Function) -> str:
    """As CSV, with a row for each point."""
    rows = [[*map(str, z), _written(value, f)] for z, value in f.values().items()]
    return "".join(f"{','.join(row)}\n" for row in [[*f.variables, "value"], *rows])


def _fits(box: list[Range]) -> bool:
    return len(box) <= 3 and box_size(box) <= limits.CELLS_TO_EDIT


def _layout(
    box: list[Range], layer: int, names: Names
) -> tuple[dict[str, Point], dict[str, Point]]:
    """The rows and the columns by name. A cell's point is its column's part, then its row's."""
    sides = [range(low, high + 1) for low, high in box]
    rest = [layer] if len(box) == 3 else []
    if len(sides) == 1:
        return {f"{names.shown(0)}={c}": (c,) for c in sides[0]}, {"f": ()}
    rows = {f"{names.shown(1)}={c}": (c, *rest) for c in reversed(sides[1])}
    return rows, {str(c): (c,) for c in sides[0]}


def grid_form(visitor: Session) -> Callable[[], None] | None:
    """Returns what Undo should do while the grid has a mistake."""
    f, state, grid = visitor.problem.function, st.session_state, visitor.kept(GridState)
    values = listed_for_drawing(f)
    if not values or not _fits(list(f.bounds)):
        text.message(
            f"The grid takes up to three variables and {limits.POINTS_TO_DRAW:,} points. Open a "
            "file for more."
        )
        return None

    layer_key = visitor.lasting("grid-layer", f.bounds[-1][0])

    def names() -> Names:
        return f.names if len(grid.box) == f.dimension else Names(len(grid.box))

    def fresh() -> dict[str, str]:
        grid.cells = {z: _written(value, f) for z, value in values.items()}
        grid.box = list(f.bounds)
        grid.edition += 1
        return {"grid-bounds": join_ranges(f.bounds), _MISTAKEN: "", _TYPING: ""}

    def apply() -> None:
        cells = grid.cells
        state[_MISTAKEN] = json.dumps([[*z, typed] for z, typed in cells.items()])
        inside = _table({z: cells.get(z, "") for z in box_points(grid.box)}, f)
        convexity = "auto" if visitor.example_name else f.convexity
        kept = f.names.given if len(grid.box) == f.dimension else ()
        table = Table(inside, convexity, kept).aimed(f.goal)
        table.moved = f.moved
        adopt_function(visitor, table, "grid")
        state[_MISTAKEN] = ""

    def resize() -> None:
        box = list(read_bounds(split_bounds(state["grid-bounds"], [])))
        box *= f.dimension if len(box) == 1 else 1
        if not _fits(box):
            most = f"three variables and {limits.CELLS_TO_EDIT:,} cells"
            raise InputError(f"bounds: the grid takes up to {most}.")
        if len(box) != len(grid.box):
            # The values become the first layer, or the first layer the whole.
            kept = {
                (*z, *(low for low, _ in box[len(z) :]))[: len(box)]: v
                for z, v in reversed(grid.cells.items())
            }
            grid.cells = kept
        grid.box = box
        grid.edition += 1
        apply()

    def retype() -> None:
        with suppress(ValueError, TypeError):
            grid.cells = {tuple(z): str(typed) for *z, typed in json.loads(state[_MISTAKEN])}
            grid.box = list(bounding_box(grid.cells))
        with suppress(ValueError, TypeError, KeyError):
            column, row, typed = json.loads(state[_TYPING])
            rows, columns = _layout(grid.box, state[layer_key], names())
            grid.cells[(*columns[column], *rows[row])] = str(typed)
        state[_TYPING] = ""
        grid.edition += 1
        resize()

    def take_back_mistakes() -> None:
        """The cells that were typed after them stay."""
        wrong = [z for z, typed in grid.cells.items() if not _is_value(typed, z, f)]
        grid.cells |= {z: _written(values[z], f) if z in values else "" for z in wrong}
        state["grid-bounds"] = join_ranges(grid.box)
        grid.edition += 1
        try:
            apply()
        except InputError:
            visitor.undo()

    visitor.fill("grid", fresh, visitor.edit("grid", retype))
    box, cells = grid.box, grid.cells
    with st.container(horizontal=True, vertical_alignment="center"):
        text.beside("Bounds")
        visitor.echoes.text_input(
            "Bounds",
            "grid-bounds",
            visitor.edit("grid", resize),
            label_visibility="collapsed",
            width=170,
        )
        if len(box) == 3:
            low, high = box[2]
            state[layer_key] = min(max(state[layer_key], low), high)
            st.selectbox(
                "Layer",
                range(low, high + 1),
                key=layer_key,
                format_func=lambda c: f"layer {names().shown(2)} = {c}",
                label_visibility="collapsed",
                width=150,
                persist_state="session",
            )
    rows, columns = _layout(box, state[layer_key], names())
    key = f"grid-{grid.edition}-{state[layer_key]}"
    # The editor drops edits if it is fed its own output, so its input stays as it first was.
    if key not in state or grid.editor_key != key:
        data = {
            name: [cells.get((*start, *rest), "") for rest in rows.values()]
            for name, start in columns.items()
        }
        grid.editor_key = key
        corner = "\\".join(map(names().shown, (1, 0) if len(box) > 1 else (0,)))
        grid.editor_input = pd.DataFrame(data, index=pd.Index(list(rows), name=corner))

    def edited() -> None:
        # A cell that is set back to its first value drops out of the edits, so go through all.
        edits = {int(row): changes for row, changes in state[key]["edited_rows"].items()}
        for (row, rest), (name, start) in itertools.product(
            enumerate(rows.values()), columns.items()
        ):
            typed = edits.get(row, {}).get(name, grid.editor_input[name].iloc[row])
            cells[(*start, *rest)] = str(typed or "")
        visitor.edit("grid", apply)()

    narrow = {
        name: st.column_config.TextColumn(width=48 if len(columns) > 6 else None)
        for name in columns
    }
    st.data_editor(
        grid.editor_input,
        key=key,
        on_change=edited,
        disabled=["_index"],
        row_height=26,
        column_config=narrow,
        height=min(26 * len(rows) + 38, 300),
    )
    if complaint := visitor.complaints.get("grid"):
        text.message(complaint, "bad")
        return visitor.edit("grid", take_back_mistakes)
    way = f"{names().shown(0)} runs down the side"
    if len(box) > 1:
        way = f"As in the picture, {names().shown(0)} runs to the right and {names().shown(1)} up"
    text.plain(f"{way}. An empty cell is outside the domain.", quiet=True)
    if len(box) == 3:  # The editor's own download has only the layer that it shows.
        content = _all_layers(f).encode("utf-8-sig")
        st.download_button("Download all layers as CSV", content, "values.csv", on_click="ignore")
    return None
