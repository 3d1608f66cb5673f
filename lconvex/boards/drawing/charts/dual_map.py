"""For two constraints: the part of the plane of (α₁, α₂) in which each lattice point is lowest."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from lconvex.boards.drawing.constraint import RealBox
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.scene import Labels, Lines, Mark, Position, positions, real
from lconvex.convex.analysis.subdifferential import subdifferential_in
from lconvex.convex.geometry.polytope import Halfspace, Polytope, cut_box
from lconvex.functions.box import bounding_box
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, Kind, finite
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.writing import pretty_point

_MOST_VARIABLES = 4
_MOST_POINTS = 250
_WIDEST = 30  # Points that are further apart have too many between them.
_NAME_SHARE = 0.075  # of the plane's width and height


class Plane(NamedTuple):
    """A point's tilted value, as a function of α. The dual function is the best of these."""

    value: Number
    excess: tuple[Number, ...]

    @staticmethod
    def of(f: Function, constraints: Sequence[Constraint], z: Point) -> Plane:
        return Plane(finite(f.at(z)), tuple(c.excess(z) for c in constraints))

    def at(self, alphas: Sequence[Number]) -> Number:
        return self.value - dot(alphas, self.excess)

    def reaches(self, bound: Number, sign: int) -> Halfspace:
        """Where it is at least the bound or, for a maximum, at most."""
        return [sign * e for e in self.excess], sign * (self.value - bound)


def regions_in(
    f: Function,
    kind: Kind,
    constraints: Sequence[Constraint],
    box: RealBox,
    starts: Sequence[Point],
) -> dict[Point, Polytope]:
    """From neighbour to neighbour. The `starts` are lowest somewhere in the box.

    There are none if they are too many. Of points that tie everywhere, the least stands for all.
    """
    if f.dimension > _MOST_VARIABLES or max(b - a for a, b in bounding_box(starts)) > _WIDEST:
        return {}
    found, pending = dict[Point, Polytope](), set(starts)
    while pending:
        if len(found) > _MOST_POINTS:
            return {}
        z = pending.pop()
        slopes = subdifferential_in(f, kind, z)
        rows = [([dot(c.weights, d) for c in constraints], b) for d, b in slopes.halfspaces()]
        region = found[z] = cut_box(box, rows)
        touched = {k for on in region.tight.values() for k in on if k >= 0}
        pending |= {slopes.inequalities[k].move.apply(z) for k in touched} - found.keys()
    owners = {Plane.of(f, constraints, z): z for z in sorted(found, reverse=True)}
    return {z: found[z] for z in sorted(owners.values()) if len(found[z].tight) > 2}


def corners_of(region: Polytope) -> list[Position]:
    return shapes.in_order(positions(region.vertices))


def borders_and_names(regions: dict[Point, Polytope], box: RealBox) -> list[Mark]:
    roomy = {z: spot for z, region in regions.items() if (spot := _roomy_centre(region, box))}
    outlines = [[*corners, corners[0]] for corners in map(corners_of, regions.values())]
    return [
        Lines("edge", outlines, tag="fine"),
        Labels("value", list(roomy.values()), [pretty_point(z) for z in roomy], tag="spare"),
    ]


def _roomy_centre(region: Polytope, box: RealBox) -> Position | None:
    """The middle of a region halfway up, if it is wide and tall enough there for a name."""
    width, height = (real(high - low) for low, high in box)
    bottom, *_, top = sorted(y for _, y in region.vertices)
    if top - bottom < _NAME_SHARE * height:
        return None
    across = shapes.section(region.edges(), lambda point: 2 * point[1] - bottom - top)
    return None if across[-1][0] - across[0][0] < _NAME_SHARE * width else shapes.centre(across)
