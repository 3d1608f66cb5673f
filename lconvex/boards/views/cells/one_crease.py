"""One crease, or one octahedron, with its numbers: the sentence, the profile and the close-up."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from lconvex.boards.drawing.lattice import Lattice
from lconvex.boards.drawing.markers import dots
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.drawing.solids.camera import best_eye, normal_of
from lconvex.boards.drawing.solids.cube import hidden_axes
from lconvex.boards.scene import Axis, Dots, Key, Lines, Mark, Panel, Role, positions
from lconvex.boards.text.formulas import worked_out
from lconvex.convex.geometry.cells import DIAGONALS, cheapest_diagonals, diagonal_costs
from lconvex.convex.geometry.creases import Crease
from lconvex.convex.geometry.moves import shifted
from lconvex.convex.geometry.polytope import lattice_hull
from lconvex.numbers.arithmetic import Number, Point, absolute, ratio
from lconvex.numbers.writing import brief, equals, pretty_point


def role_of(crease: Crease, lattice: Lattice) -> Role:
    return "wrong" if crease.is_wrong(lattice.noise) else "move"


def _total(shares: Mapping[Point, int], lattice: Lattice) -> Number:
    return lattice.f.outcome(sum(share * lattice.values[z] for z, share in shares.items()))


def crease_sentence(crease: Crease, lattice: Lattice) -> str:
    def added(shares: Mapping[Point, int]) -> str:
        names = " + ".join(f"{s if s != 1 else ''}f{pretty_point(z)}" for z, s in shares.items())
        terms = [(share, lattice.values[z]) for z, share in shares.items()]
        return f"{names} = {worked_out(terms, _total(shares, lattice))}".replace("= ≈", "≈ ")

    w = lattice.words
    less, more = w.ordered_by_goal("less", "more")
    if crease.is_wrong(lattice.noise):
        verdict = f"{less}, so it bends {w.down}: the wrong way"
    elif crease.is_flat(lattice.noise):
        verdict = "the same, so it is flat, which is allowed"
    else:
        verdict = f"{more}, so it bends {w.up}, as it should"
    return (
        f"On the crease, {added(crease.on_wall)}. Across it, {added(crease.tips)}. That is "
        f"{verdict}."
    )


def crease_marks(crease: Crease, lattice: Lattice) -> list[Mark]:
    role, tips = role_of(crease, lattice), list(crease.tips)
    if lattice.n == 1:
        a, b = tips
        return [Lines(role, [positions((a, *crease.wall, b))]), dots("x", tips)]
    wall = shapes.solid(lattice_hull(crease.wall), role)
    if len(crease.wall) == 1:  # On a domain that is a line, a crease is a point.
        wall = [dots(role, crease.wall)]
    return [Lines("x", [positions(tips)], tag="drop"), *wall, dots("x", tips)]


def profile(crease: Crease, lattice: Lattice) -> Panel:
    """Along the segment between the two tips: the height over the straight line that joins them."""
    (a, first), (b, second) = crease.tips.items()
    on_wall, across = (_total(shares, lattice) for shares in (crease.on_wall, crease.tips))
    gap = lattice.f.outcome(ratio(on_wall - across, first + second))
    side = 0 if crease.is_flat(lattice.noise) else 1 if gap > 0 else -1
    ends, fold = [(0, 0), (1, 0)], (second / (first + second), side)
    label = f"{brief(absolute(gap), 8)} {'above' if side > 0 else 'below'}" if side else "on it"
    marks: list[Mark] = [
        Lines("x", [ends], tag="drop"),
        Lines("hull", [[ends[0], fold, ends[1]]]),
        Dots("x", ends, list(map(pretty_point, (a, b))), "bottom center", [a, b], tag="small"),
        Dots(
            role_of(crease, lattice), [fold], [label], f"{'bottom' if side < 0 else 'top'} center"
        ),
    ]
    axes = (Axis("", -0.25, 1.25, hidden=True), Axis("", -2.4, 2.2, hidden=True))
    caption = (
        "Height over the straight line: "
        f"({brief(on_wall)} − {_in_brackets(across)})/{first + second} at the crease."
    )
    return Panel("Across it", axes, marks, caption)


def _in_brackets(number: Number) -> str:
    return f"({brief(number)})" if number < 0 else brief(number)


def _valued(role: Role, points: Sequence[Point], lattice: Lattice) -> Dots:
    return dots(role, points, [f"{pretty_point(z)}\nf {equals(lattice.values[z])}" for z in points])


def close_up(crease: Crease, lattice: Lattice) -> Panel:
    """In 3D: the two cells, and the wall that they share."""
    marks: list[Mark] = []
    for tip in crease.tips:
        marks += shapes.solid(lattice_hull([*crease.wall, tip]), "piece")
    role, tips = role_of(crease, lattice), list(crease.tips)
    marks += shapes.solid(lattice_hull(crease.wall), role)
    marks += [
        Lines("x", [positions(tips)], tag="drop"),
        _valued("value", list(crease.on_wall), lattice),
    ]
    marks.append(_valued("x", tips, lattice))
    corners = positions([*crease.wall, *tips])
    eye = best_eye(
        np.ones(3),
        oblique=[wall] if (wall := normal_of(np.array(positions(crease.wall)))) else [],
        facing=normal_of(np.array(positions([*crease.on_wall, *tips]))),
        points=corners,
    )
    key = [Key("fill" if len(crease.wall) > 2 else "lines", role, "the crease")]
    return Panel("The two cells", hidden_axes(crease.wall[0]), marks, "", True, eye, key=key)


def octahedron(base: Point, lattice: Lattice) -> tuple[str, Panel]:
    """The sentence and the close-up, for one whose best diagonal has no tie."""
    values, w = lattice.values, lattice.words
    pairs = [[shifted(base, end) for end in diagonal] for diagonal in DIAGONALS]
    sums = sorted(diagonal_costs(lattice.costs, base))
    least, second, third = (brief(w.sign * total) for total in sums)
    say = (
        f"The opposite corners of this octahedron add up to {least}, {second} and {third}. M♮ "
        f"needs the {w.least_value} two sums to tie."
    )
    corners = [z for pair in pairs for z in pair if z in values]
    marks = [
        *shapes.solid(lattice_hull(corners), "piece"),
        Lines("wrong", [positions(pairs[cheapest_diagonals(lattice.costs, base)[0]])]),
        _valued("value", corners, lattice),
    ]
    key = [Key("lines", "wrong", f"the {w.lowest} opposite corners")]
    eye = best_eye(np.ones(3), points=positions(corners))
    return say, Panel("The octahedron", hidden_axes(base), marks, "", True, eye, key=key)
