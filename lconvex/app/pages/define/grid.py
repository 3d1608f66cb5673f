"""A function from a grid of values, layer by layer in 3D."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction

from lconvex import limits
from lconvex.app.editing import problem_of, typed_in, with_function
from lconvex.app.forms import (
    Choice,
    Download,
    File,
    FormNode,
    Grid,
    Paragraph,
    Text,
    complaint,
    row,
)
from lconvex.app.loading import example_name, load_packed
from lconvex.app.state import Draft, Edition, State
from lconvex.app.visit import Visit
from lconvex.boards.drawing.lattice import listed_for_drawing
from lconvex.errors import InputError
from lconvex.functions.box import Box, Range, box_points, box_size, read_bounds
from lconvex.functions.function import Function
from lconvex.functions.names import Names
from lconvex.functions.questioned import Questioned
from lconvex.functions.table import Table, read_rows
from lconvex.io.sheets.local_numbers import NumberStyle
from lconvex.io.typed import join_ranges, split_bounds
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.rounding import PRINTED_DIGITS, Rounded, decimals
from lconvex.numbers.writing import count, pretty_point
from lconvex.numbers.writing import text as number_text

# The draft has "bounds" as typed, the last "box" that could be read, and a text by its point for
# each cell that the function has not taken.


def form(visit: Visit) -> Iterator[FormNode | None]:
    f, draft = visit.problem.function, visit.edition.draft("grid")
    if isinstance(f, Questioned) or not listed_for_drawing(f) or not _fits(f.bounds):
        most = f"three variables and {limits.POINTS_TO_DRAW:,} points"
        yield Paragraph(f"The grid takes up to {most}. Open a file for more.", "neutral")
        return
    box = list(f.bounds)
    with suppress(InputError):
        box = _read_box(draft.texts.get("box", ""), f)
    texts = {"bounds": join_ranges(box), **draft.texts, "box": join_ranges(box)}
    names, values = f.names if len(box) == f.dimension else Names(len(box)), _values_in(box, f)

    def change(changes: Mapping[str, str]) -> State:
        return visit.with_edition(typed_in(visit.edition, "grid", {**texts, **changes}, _read))

    def shown(z: Point) -> str:
        return texts.get(str(z), _written(values[z], f) if z in values else "")

    layer = _layer_picker(visit, box[2], names) if len(box) == 3 else None
    labels, head, points = _layout(box, (int(layer.chosen),) if layer else (), names)

    def enter(top: int, left: int, typed: str) -> State:
        block = [line.split("\t") for line in typed.removesuffix("\n").split("\n")]
        height, width = len(block), max(map(len, block))
        if top + height > len(points) or left + width > len(points[0]):
            raise InputError(
                f"The pasted cells have {count(height, 'row')} and {count(width, 'column')}, and "
                f"from this cell the grid has room for {len(points) - top} and "
                f"{len(points[0]) - left}. Widen the bounds, or paste them under “File or paste”."
            )
        cells = ((i, j, cell) for i, line in enumerate(block) for j, cell in enumerate(line))
        return change({str(points[top + i][left + j]): cell.strip() for i, j, cell in cells})

    bounds = Text(
        "Bounds",
        texts["bounds"],
        lambda text: change({"bounds": text}),
        labelling="beside",
        width=11,
        name="grid bounds",
    )
    download = Download("Download as CSV", lambda _: File("values.csv", _as_csv(f)))
    yield row(bounds, layer, download)
    rows = [[label, *map(shown, line)] for label, line in zip(labels, points, strict=True)]
    yield Grid("Values", head, rows, enter, name=f"cells from {points[0][0]} to {points[-1][-1]}")
    way = f"{names.shown(0)} runs down the side"
    if len(box) > 1:
        way = f"As in the picture, {names.shown(0)} runs to the right and {names.shown(1)} up"
    advice = "An empty cell is outside the domain. You can paste cells from a spreadsheet."
    yield complaint(draft.mistake) or Paragraph(f"{way}. {advice}", "quiet")


def _layer_picker(visit: Visit, ends: Range, names: Names) -> Choice:
    layers = {str(c): f"layer {names.shown(2)} = {c}" for c in range(ends[0], ends[1] + 1)}
    return visit.choice("floor", "Layer", layers, 10)


def _layout(box: Box, layer: Point, names: Names) -> tuple[list[str], list[str], list[list[Point]]]:
    """The labels of the rows, the header, and each cell's point."""
    across = range(box[0][0], box[0][1] + 1)
    if len(box) == 1:
        return list(map(str, across)), [names.shown(0), "f"], [[(a,)] for a in across]
    up = range(box[1][1], box[1][0] - 1, -1)
    head = [f"{names.shown(1)} \\ {names.shown(0)}", *map(str, across)]
    return list(map(str, up)), head, [[(a, b, *layer) for a in across] for b in up]


def _fits(box: Box) -> bool:
    return len(box) <= 3 and box_size(box) <= limits.CELLS_TO_EDIT


def _read_box(text: str, f: Function) -> list[Range]:
    box = list(read_bounds(split_bounds(text, [])))
    box *= f.dimension if len(box) == 1 else 1
    if not _fits(box):
        most = f"three variables and {limits.CELLS_TO_EDIT:,} cells"
        raise InputError(f"bounds: the grid takes up to {most}.")
    return box


def _values_in(box: Box, f: Function) -> dict[Point, Number]:
    """With another number of variables, they become the first layer, or that layer the whole."""
    lows = [low for low, _ in box]
    return {
        (*z, *lows[len(z) :])[: len(box)]: v for z, v in sorted(f.values().items(), reverse=True)
    }


def _read(edition: Edition) -> Edition:
    f, texts = problem_of(edition).function, edition.draft("grid").texts
    box = _read_box(texts["bounds"], f)
    values = _values_in(box, f)
    cells = ((z, _value(texts.get(str(z)), values.get(z), z, f)) for z in box_points(box))
    rows = ((f"cell {pretty_point(z)}", [*z, value]) for z, value in cells if value != "")
    convexity = "auto" if example_name(load_packed(edition.problem)) else f.convexity
    names = f.names.given if len(box) == f.dimension else ()
    table = Table(read_rows(rows), convexity, names).aimed(f.goal)
    table.moved = f.moved
    draft = Draft({"bounds": texts["bounds"], "box": join_ranges(box)})
    return with_function(edition.with_draft("grid", draft), table, form="grid")


def _written(value: Number, f: Function) -> str:
    """Decimals stay decimals, as they were in the spreadsheet."""
    if value.denominator == 1:
        return number_text(value)
    if not f.is_exact:
        return decimals(value, PRINTED_DIGITS)
    short = decimals(value, PRINTED_DIGITS - 1)  # A longer one would be read as a float.
    return short if Fraction(short) == value else number_text(value)


def _value(typed: str | None, old: Number | None, point: Point, f: Function) -> Number | str:
    """Each cell is read alone, so that an edit changes no other. One that is as it was stays so."""
    if old is not None and typed in (None, written := _written(old, f)):
        return old if isinstance(old, Rounded) or Fraction(written) == old else Rounded(old)
    return NumberStyle([typed], "\t").plain(typed, f"cell {pretty_point(point)}") if typed else ""


def _as_csv(f: Function) -> bytes:
    """With a row for each point."""
    rows = [[*map(str, z), _written(value, f)] for z, value in f.values().items()]
    return "".join(f"{','.join(line)}\n" for line in [[*f.variables, "value"], *rows]).encode(
        "utf-8-sig"
    )
