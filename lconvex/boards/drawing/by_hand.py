"""What the player needs to work on a lattice by itself. player/hand/table.js reads it."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from lconvex.boards.drawing.lattice import Lattice
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import ByHand, Gestures, Role
from lconvex.convex.geometry import cells
from lconvex.functions.box import bounding_box
from lconvex.functions.function import Kind, Values
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import text

_WORDS = ("cost", "costs", "lower", "lowest", "down", "up")


def by_hand(
    lattice: Lattice, scope: Scope, looks: Sequence[tuple[Role, str]], **facts: object
) -> Gestures:
    shared = {
        "variables": [lattice.names.shown(i) for i in range(lattice.n)],
        "sign": lattice.words.sign,
        "noise": text(Fraction(lattice.margin)),
        "isWindow": scope.window is not None,
        "levels": sorted({z[2] for z in lattice.values}) if lattice.n == 3 else [],
        "words": {word: getattr(lattice.words, word) for word in _WORDS},
    }
    return Gestures(hand=ByHand(lattice.values, [*looks, ("past", "drop")], shared | facts))


def key_of(point: Point) -> str:
    return ",".join(map(str, point))


def cell_maps(values: Values, kind: Kind, sign: int) -> dict[str, object]:
    """Each unit simplex's coefficients as a linear map of the point, for player/cells/cell.js."""
    box = bounding_box(values)
    n, costs = len(box), {z: sign * value for z, value in values.items()}

    def described(shape: cells.Cell) -> dict[str, object]:
        order = cells.chain_order(shape) if kind == "L" else None
        return {"vertices": shape, "map": cells.barycentric_map(shape), "order": order}

    octahedra = cells.cube_bases(values) if kind == "M" and n == 3 else ()
    return {
        "box": box,
        "diagonals": {key_of(base): cells.cheapest_diagonals(costs, base)[0] for base in octahedra},
        "shapes": [list(map(described, cells.unit_simplices(n, kind, d))) for d in range(3)],
    }
