"""A point, on paper: the point with which the player opens, in its cell."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from lconvex.boards.drawing.solids import shapes
from lconvex.boards.drawing.stage.moving import moved
from lconvex.boards.drawing.stage.space import SpaceStage
from lconvex.boards.drawing.stage.stage import LatticeStage, Showing
from lconvex.boards.scene import Dots, Frame, Lines, Listing, Mark, Panel, Part, position, positions
from lconvex.convex.geometry import cells
from lconvex.convex.geometry.polytope import lattice_hull
from lconvex.numbers.arithmetic import Number, absolute, dot
from lconvex.numbers.rounding import Rounded
from lconvex.numbers.writing import brief, pretty_point, rounded

# A different share of each vertex, by their number.
_TENTHS = {1: [10], 2: [3, 7], 3: [3, 2, 5], 4: [1, 2, 3, 4]}
_LARGEST_DECIMAL = 10**6


def inner_point(cell: cells.Cell) -> list[Fraction]:
    return [Fraction(dot(_TENTHS[len(cell)], column), 10) for column in zip(*cell, strict=True)]


def point_still(
    stage: LatticeStage, cell: cells.Cell, name: str, cube: Panel | None, drawn: Sequence[int]
) -> Frame:
    """`name` is that of the extension. In 3D, `cube` is the bare close-up."""
    lattice, point = stage.lattice, inner_point(cell)
    shares = [Fraction(tenths, 10) for tenths in _TENTHS[len(cell)]]
    values = [lattice.values[z] for z in cell]
    products = [share * value for share, value in zip(shares, values, strict=True)]
    total = _written(sum(products))
    rows = [
        [pretty_point(z), _written(share), brief(value), _written(product)]
        for z, share, value, product in zip(cell, shares, values, products, strict=True)
    ]
    head = ["vertex", "coefficient", "f", "product"]
    table = Listing(f"The weighted sum: {name}", head, [*rows, ["sum", "1", "", total]], len(rows))
    terms = [f"{share}·{f'({f})' if f[0] == '−' else f}" for _, share, f, _ in rows]
    worked = f"{' + '.join(terms)} = {total}"
    if len(cell) == 1 or "≈" in worked or "/" in worked:
        worked = total
    say = f"{_where(point, cell, lattice.kind, drawn)} There {name} is {worked}."
    return Frame(say, _panels(stage, cell, cube) | {"table": table})


def _panels(stage: LatticeStage, cell: cells.Cell, cube: Panel | None) -> dict[str, Part]:
    point = inner_point(cell)
    body = shapes.solid(lattice_hull(cell), "cell")
    chain: list[Mark] = [Lines("move", [positions(cell)])] if stage.lattice.kind == "L" else []
    corners = Dots("cell", positions(cell))
    here = Dots("optimum", [position(point)], [_tuple(point)])
    if not isinstance(stage, SpaceStage):
        return stage.parts(Showing([*body, *chain, corners, here]))
    parts = stage.parts(Showing([*body, corners, here], focus=point))
    box = parts["main"]
    assert isinstance(box, Panel)
    assert cube
    base, middle = [min(column) for column in zip(*cell, strict=True)], shapes.centre(cell)
    named = [
        replace(corners, points=[z], labels=[pretty_point(z)], side=_less(z, middle)) for z in cell
    ]
    close = [moved(mark, lambda p: _less(p, base)) for mark in (*body, *chain, *named, here)]
    return parts | {
        "main": box.with_marks(*stage.drop_lines(here)),
        "cube": cube.with_marks(*close),
    }


def _less(a: Sequence[float], b: Sequence[float]) -> list[float]:
    return [p - q for p, q in zip(a, b, strict=True)]


def _where(point: Sequence[Fraction], cell: cells.Cell, kind: str, drawn: Sequence[int]) -> str:
    here, first = _tuple(point), pretty_point(cell[0])
    if len(cell) == 1:
        return f"{here} is a lattice point."
    if len(cell) == 2:
        return f"{here} lies between {first} and {pretty_point(cell[1])}."
    if kind == "M" or len(cell) <= len(point):
        return f"{here} is a mixture of the vertices of its cell."
    parts = [c - low for c, low in zip(point, cell[0], strict=True)]
    order = [drawn[k - 1] + 1 for k in cells.chain_order(cell)]
    return (
        f"{here} is {first} plus the parts {_tuple(parts)}. From the largest part down, the order "
        f"is σ = {pretty_point(order)}, and the cell's vertices add 1 to the "
        "coordinates in that order."
    )


def _tuple(point: Sequence[Number]) -> str:
    return f"({', '.join(map(_written, point))})"


def _written(number: Number) -> str:
    """Tenths stay decimals, so that 0.5 does not stand beside 0.3 as 1/2."""
    is_in_tenths = not isinstance(number, Rounded) and 10 % number.denominator == 0
    return (
        rounded(number, 9)
        if is_in_tenths and absolute(number) < _LARGEST_DECIMAL
        else brief(number)
    )
