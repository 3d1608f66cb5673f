"""A function from a grid of values, layer by layer in 3D."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction

from lconvex import limits
from lconvex.app.editing import class_to_keep, problem_of, typed_in, with_function
from lconvex.app.forms import File
from lconvex.app.state import Edition
from lconvex.app.visit import Visit
from lconvex.boards.drawing.lattice import listed_for_drawing
from lconvex.errors import InputError
from lconvex.functions.box import Box, Range, box_points, box_size, read_bounds
from lconvex.functions.function import Function
from lconvex.functions.names import Names
from lconvex.functions.representations.questioned import Questioned
from lconvex.functions.representations.table import Table, read_rows
from lconvex.io.sheets.local_numbers import NumberStyle
from lconvex.io.typed import join_ranges, split_bounds
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.rounding import PRINTED_DIGITS, Rounded, decimals
from lconvex.numbers.writing import count, pretty_point
from lconvex.numbers.writing import text as number_text

_HELP = "An empty cell is outside the domain. You can paste cells from a spreadsheet."


def form(visit: Visit) -> None:
    """The draft has the typed "bounds", the last good "box", and the cells that f has not taken."""
    f, draft = visit.f, visit.edition.drafts.get("grid", {})
    if isinstance(f, Questioned) or not listed_for_drawing(f) or not _fits(f.bounds):
        most = f"three variables and {limits.POINTS_TO_DRAW:,} points"
        visit.say(f"The grid takes up to {most}. Open a file for more.", "neutral")
        return
    box = list(f.bounds)
    with suppress(InputError):
        box = _read_box(draft.get("box", ""), f)
    texts = {"bounds": join_ranges(box), **draft, "box": join_ranges(box)}
    names, values = f.names if len(box) == f.dimension else Names(len(box)), _values_in(box, f)
    sides = [range(low, high + 1) for low, high in box]

    def change(changes: Mapping[str, str]) -> Edition:
        return typed_in(visit.edition, "grid", {**texts, **changes}, _read)

    def resize(bounds: str) -> Edition:
        edition = change({"bounds": bounds})
        if (lost := len(f.values()) - len(problem_of(edition).function.values())) > 0:
            said = f"The new bounds leave out {count(lost, 'value')}. Undo takes that back."
            visit.state.remarks["neutral"] = said
        return edition

    def shown(z: Point) -> str:
        return texts.get(str(z), _written(values[z], f) if z in values else "")

    def enter(top: int, left: int, typed: str) -> Edition:
        block = [line.split("\t") for line in typed.removesuffix("\n").split("\n")]
        room = [line[left - 1 :] for line in points[top - 1 :]]
        if len(block) > len(room) or max(map(len, block)) > len(room[0]):
            raise InputError(
                f"The pasted cells have {_size(block)}, and from this cell the grid has room for "
                f"{_size(room)}. Widen the bounds, and paste them again."
            )
        lines = (zip(*pair, strict=False) for pair in zip(room, block, strict=False))
        return change({str(z): cell.strip() for line in lines for z, cell in line})

    with visit.group("row"):
        visit.text("Bounds", texts["bounds"], resize, labelling="beside")
        layers = {str(c): f"layer {names.shown(2)} = {c}" for side in sides[2:] for c in side}
        layer = (int(visit.pick("floor", "Layer", layers, 10)),) if layers else ()
        visit.download("Download as CSV", lambda: File("values.csv", _as_csv(f)))
    way, head, labels = "runs down the side", [names.shown(0), "f"], sides[0]
    points: list[list[Point]] = [[(a,)] for a in sides[0]]
    if len(box) > 1:
        way, labels = (
            f"runs to the right and {names.shown(1)} up, as in the picture",
            sides[1][::-1],
        )
        head = [f"{names.shown(1)} \\ {names.shown(0)}", *map(str, sides[0])]
        points = [[(a, b, *layer) for a in sides[0]] for b in labels]
    rows = ([str(label), *map(shown, line)] for label, line in zip(labels, points, strict=True))
    visit.grid(f"cells from {points[0][0]} to {points[-1][-1]}", [head, *rows], enter)
    mistake = visit.edition.mistakes.get("grid")
    visit.say(mistake or f"{names.shown(0)} {way}. {_HELP}", "bad" if mistake else "quiet")


def _size(lines: Sequence[Sequence[object]]) -> str:
    return f"{count(len(lines), 'row')} and {count(max(map(len, lines)), 'column')}"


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
    f, texts = problem_of(edition).function, edition.drafts["grid"]
    box = _read_box(texts["bounds"], f)
    values = _values_in(box, f)
    cells = ((z, _value(texts.get(str(z)), values.get(z), z, f)) for z in box_points(box))
    rows = ((f"cell {pretty_point(z)}", [*z, value]) for z, value in cells if value != "")
    names = f.names.given if len(box) == f.dimension else ()
    table = Table(read_rows(rows), class_to_keep(edition), names).aimed(f.goal)
    table.moved = f.moved
    draft = {"bounds": texts["bounds"], "box": join_ranges(box)}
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
