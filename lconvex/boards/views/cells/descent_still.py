"""Descend, on paper: the point with which the player opens, and where the best moves lead."""

from __future__ import annotations

import itertools
from dataclasses import replace

from lconvex import limits
from lconvex.boards.drawing.lattice import Lattice, neighbours_of
from lconvex.boards.drawing.markers import dots, marker
from lconvex.boards.drawing.stage.stage import LatticeStage, Showing
from lconvex.boards.scene import Arrow, Dots, Frame, Key, Listing, Mark
from lconvex.boards.views.cells.outside import Outside
from lconvex.functions.function import Values
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, count, pretty_point

_MOST_ROWS = 8


def descent_still(stage: LatticeStage, z: Point, around: Outside, *, is_dense: bool) -> Frame:
    """Where it `is_dense`, large rings would run into one another."""
    lattice, w = stage.lattice, stage.lattice.words
    values = lattice.values | around.beyond

    def is_better(a: Number, b: Number) -> bool:
        return w.sign * (b - a) > lattice.margin

    def neighbours(here: Point) -> list[Point]:
        """By the moves of the lattice's class, the best first."""
        limits.checkpoint()
        return sorted(neighbours_of(here, lattice.kind, values), key=lambda p: w.sign * values[p])

    def better(here: Point, among: Values = lattice.values) -> list[Point]:
        return [p for p in neighbours(here) if p in among and is_better(values[p], values[here])]

    def valued(point: Point) -> str:
        return f"{w.costs} {brief(values[point])}"

    path, rings = [z], better(z)
    while ahead := better(path[-1]):
        path.append(ahead[0])
    end, where = path[-1], " in the window" if lattice.window else ""
    marks: list[Mark] = [Arrow("path", a, b) for a, b in itertools.pairwise(path)]
    say, key = f"z = {pretty_point(z)} {valued(z)}.", []
    if rings:
        ring = Key("dots", "picked", f"a {w.lower} neighbour", "better")
        if is_dense or lattice.n == 1:  # On a graph the values stand over the points.
            ring = ring._replace(role="tie", tag="small" if is_dense else "")
        marks.append(Dots(ring.role, rings, of=() if lattice.n == 3 else rings, tag=ring.tag))
        marks.append(dots("path", [end], ["end"]))
        key = [ring, Key("lines", "path", "the best moves")]
        say += (
            f" It has {count(len(rings), f'{w.lower} neighbour')}{where}. Taking the best "
            f"{'of those' if where else 'move'} each time ends after "
            f"{count(len(path) - 1, 'move')} at {pretty_point(end)}, which {valued(end)}."
        )
    none = f"No neighbour of it is {w.lower}"
    stop, stuck = none, ", so these moves are stuck"
    if around.holds_some:
        stop, stuck = "No move helps while the other variables are held", ""
    if onward := better(end, around.beyond):
        say += f" Its neighbour {pretty_point(onward[0])}, outside the window, {valued(onward[0])}."
    elif is_better(around.least, values[end]):
        say += f" {stop}{stuck}. Yet {pretty_point(around.lowest)} {w.costs} {brief(around.least)}."
    elif around.is_sure:
        say += f" {none}, and no point at all is {w.lower}."
    else:
        say += f" {stop}. Whether a point outside the window is {w.lower} is not known."
    parts = stage.parts(Showing([*marks, marker("z", z)], key=key, focus=z))
    if near := neighbours(z):
        lit = 0 if better(z, values) else -1
        parts["table"] = replace(_listing(lattice, values, z, near, around), lit=lit)
    return Frame(say, parts)


def _listing(
    lattice: Lattice, values: Values, z: Point, near: list[Point], around: Outside
) -> Listing:
    def signed(number: Number) -> str:
        written = brief(number)
        return f"+{written}" if number > 0 and written[0] != "≈" else written

    rows = [
        [
            ", ".join(signed(a - b) for a, b in zip(point, z, strict=True)),
            pretty_point(point),
            brief(values[point]),
            signed(values[point] - values[z]),
        ]
        for point in near[:_MOST_ROWS]
    ]
    note = f"The best {len(rows)} of {len(near)}." if len(near) > len(rows) else ""
    if around.holds_some:
        note = f"{note} The other variables are held.".strip()
    head = ["move", "leads to", lattice.words.cost, "change"]
    return Listing(f"The neighbours of z, by {lattice.kind}♮ moves", head, rows, note=note)
