"""Descend, on paper: the point with which the player opens, and where the best moves lead."""

from __future__ import annotations

import itertools
from dataclasses import replace

from lconvex import limits
from lconvex.lesson.drawing.lattice import Lattice, neighbours_of
from lconvex.lesson.drawing.markers import dots, marker
from lconvex.lesson.drawing.stage.stage import LatticeStage, Showing
from lconvex.lesson.scene import Arrow, Dots, Frame, Key, Listing, Mark
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, count, pretty_point

_MOST_ROWS = 8


def descent_still(stage: LatticeStage, z: Point, *, is_dense: bool, is_window: bool) -> Frame:
    """Where it `is_dense`, large rings would run into one another."""
    lattice, w = stage.lattice, stage.lattice.words

    def is_better(a: Point, b: Point) -> bool:
        return lattice.costs[a] < lattice.costs[b] - lattice.margin

    def better(here: Point) -> list[Point]:
        limits.checkpoint()
        return [near for near in _neighbours(lattice, here) if is_better(near, here)]

    def valued(point: Point) -> str:
        return f"{w.costs} {brief(lattice.values[point])}"

    path, rings = [z], better(z)
    while ahead := better(path[-1]):
        path.append(ahead[0])
    end, lowest = path[-1], min(lattice.costs, key=lattice.costs.__getitem__)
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
            f" It has {count(len(rings), f'{w.lower} neighbour')}. Taking the best move each time "
            f"ends after {count(len(path) - 1, 'move')} at {pretty_point(end)}, which "
            f"{valued(end)}."
        )
    say += f" No neighbour of it is {w.lower}, "
    if is_better(lowest, end):
        say += f"so these moves are stuck. Yet {pretty_point(lowest)} {valued(lowest)}."
    else:
        say += f"and no point {'in the window' if is_window else 'at all'} is {w.lower}."
    parts = stage.parts(Showing([*marks, marker("z", z)], key=key, focus=z))
    if near := _neighbours(lattice, z):
        parts["table"] = replace(_listing(lattice, z, near), lit=0 if rings else -1)
    return Frame(say, parts)


def _neighbours(lattice: Lattice, z: Point) -> list[Point]:
    """By the moves of the lattice's class, the best first."""
    return sorted(neighbours_of(z, lattice.kind, lattice.costs), key=lattice.costs.__getitem__)


def _listing(lattice: Lattice, z: Point, near: list[Point]) -> Listing:
    def signed(number: Number) -> str:
        written = brief(number)
        return f"+{written}" if number > 0 and written[0] != "≈" else written

    values = lattice.values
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
    head = ["move", "leads to", lattice.words.cost, "change"]
    return Listing(f"The neighbours of z, by {lattice.kind}♮ moves", head, rows, note=note)
