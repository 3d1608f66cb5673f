"""The backdrop for a function of up to three variables: its lattice, cells and level sets."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from lconvex import limits
from lconvex.convex.geometry import cells
from lconvex.convex.geometry.polytope import cut_box, lattice_hull
from lconvex.convex.minimize.sampling import sample_points
from lconvex.errors import InputError
from lconvex.functions.box import Box, bounding_box
from lconvex.functions.domain import TooManyPointsError
from lconvex.functions.function import Function, Kind, Values
from lconvex.lesson.drawing import shapes
from lconvex.lesson.scene import (
    Axis,
    Dots,
    Fill,
    Labels,
    Lines,
    Mark,
    Panel,
    Surface,
    place,
    real,
)
from lconvex.numbers.arithmetic import Number, Point, absolute, dot
from lconvex.numbers.writing import equals, pretty_point, variable_name

CELL_NAMES = {"L": "Freudenthal cells", "M": "M♮ cells"}
_MOST_POINTS_WITH_EDGES_3D = 350


def listed_for_drawing(f: Function, most: int = limits.POINTS_TO_DRAW) -> Values | None:
    try:
        return f.values(most)
    except TooManyPointsError:
        return None


def require_drawable(f: Function, most: int = limits.POINTS_TO_DRAW) -> Values:
    if f.dimension not in (2, 3):
        raise InputError(
            f"This view draws two or three variables, and the function has {f.dimension}."
        )
    values = listed_for_drawing(f, most)
    if values is None:
        raise InputError(f"This view draws up to {most:,} points, and the domain has more.")
    return values


def lattice_axes(box: Box, letter: str = "x") -> tuple[Axis, ...]:
    room = max(0.065 * max(high - low for low, high in box), 0.22)
    return tuple(
        Axis(variable_name(i, letter), low - room, high + room, whole=True)
        for i, (low, high) in enumerate(box)
    )


def proportionate(box: Box) -> bool:
    widths = [high - low for low, high in box]
    return max(widths) <= 3 * max(min(widths), 1)


class Stage:
    """Where the domain has too many points to draw, `values` is a sample and `whole` is false."""

    def __init__(self, f: Function, kind: Kind) -> None:
        self.kind, self.n = kind, f.dimension
        listed = listed_for_drawing(f)
        self.whole = listed is not None
        self.values = listed or _sample(f)
        self.box = bounding_box(listed) if listed else f.domain.box
        self.axes = lattice_axes(self.box)
        self.places = np.array([place(z) for z in self.values])
        self.heights = np.array(place(self.values.values()))
        self.number_of = {z: k for k, z in enumerate(self.values)}

    @cached_property
    def edges(self) -> list[tuple[Point, Point]]:
        crowded = self.n == 3 and len(self.values) > _MOST_POINTS_WITH_EDGES_3D
        return cells.edges(self.values, self.kind) if self.whole and not crowded else []

    @cached_property
    def triangles(self) -> list[cells.Cell]:
        found = cells.simplices(self.values, self.kind) if self.whole else []
        return [cell for cell in found if len(cell) == 3]

    @cached_property
    def grid(self) -> list[Mark]:
        if self.n < 3:
            return [Lines("grid", [[place(a), place(b)] for a, b in self.edges])]
        parts: dict[str, list[list[tuple[float, ...]]]] = {"grid": [], "diagonal": []}
        for a, b in self.edges:
            straight = sum(p != q for p, q in zip(a, b, strict=True)) == 1
            parts["grid" if straight else "diagonal"].append([place(a), place(b)])
        if len(self.edges) < 30 or not parts["grid"]:  # With so few, they can all be stronger.
            return [Lines("past", parts["grid"]), Lines("grid", parts["diagonal"])]
        return [Lines(role, paths) for role, paths in parts.items()]

    @property
    def caption(self) -> str:
        if not self.whole:
            return "Too many points to draw: only a sample is shown."
        return f"{CELL_NAMES[self.kind]}." if self.edges else ""

    def dots(self, role: str = "lattice", points: Iterable[Point] | None = None) -> Dots:
        chosen = list(self.values if points is None else points)
        hover = [f"f{pretty_point(z)} {equals(self.values[z])}" for z in chosen]
        return Dots(role, [place(z) for z in chosen], hover=hover)

    def panel(
        self, marks: Sequence[Mark], caption: str = "", weights: Sequence[Number] = ()
    ) -> Panel:
        eye = self._eye_on_flat_domain or shapes.oblique_eye(
            place(weights) if len(weights) == 3 else (0, 0, 0)
        )
        text = f"{self.caption} {caption}".strip()
        return Panel("Lattice", self.axes, marks, text, proportionate(self.box), eye)

    @cached_property
    def _eye_on_flat_domain(self) -> tuple[float, float, float] | None:
        """A domain that lies in a plane is seen almost face-on."""
        spokes = self.places - self.places[0]
        if self.n != 3 or np.linalg.matrix_rank(spokes) != 2:
            return None
        normal = np.linalg.svd(spokes, full_matrices=False)[2][2]
        eye = normal * (1 if normal @ (1, -0.1, 2) > 0 else -1) + (0.25, -0.2, -0.05)
        x, y, z = (2.1 * eye / np.linalg.norm(eye)).round(2).tolist()
        return x, y, z

    def make_room_for(self, weights: Sequence[Number], budget: Number) -> None:
        """In 2D, widen the picture to show an H that just misses the box."""
        wider = [(low - 1, high + 1) for low, high in self.box]
        if (
            self.n == 2
            and not self.crossing(weights, budget)
            and cut_box(wider, [(weights, budget)]).face(0)
        ):
            self.box, self.axes = wider, lattice_axes(wider)

    def constraint(self, weights: Sequence[Number], budget: Number) -> list[Mark]:
        """The hyperplane H and its feasible side, clipped to the picture, under the lattice."""
        room = 0 if self.n == 3 else 1
        frame = [
            (low - room * (high - low + 1), high + room * (high - low + 1))
            for low, high in self.box
        ]
        feasible = cut_box(frame, [(weights, budget)])
        plane = shapes.in_order([place(v) for v in feasible.face(0)]) if any(weights) else []
        if self.n == 3:
            marks: list[Mark] = [Fill("plane", [plane] * (len(plane) > 2))]
            marks.append(Lines("plane", [[*plane, *plane[:1]]]))
            top = sorted(plane, key=lambda p: (p[2], p[1], p[0]))[-1:]
            return [*marks, Labels("plane", top, ["H"] * len(top), "top center")]
        side = shapes.in_order([place(v) for v in feasible.vertices])
        return [Fill("feasible", [side] * (len(side) > 2)), Lines("plane", [plane])]

    def crossing(self, weights: Sequence[Number], budget: Number) -> list[tuple[float, ...]]:
        """The corners of the part of H inside the box."""
        corners = cut_box(self.box, [(weights, budget)]).face(0) if any(weights) else []
        return [place(corner) for corner in corners]

    def constraint_labels(self, weights: Sequence[Number], budget: Number) -> list[Mark]:
        """In 2D, the names of H and of its feasible side."""
        ends = self.crossing(weights, budget) if self.n == 2 else []
        if not ends:
            return []
        # H is named in the margin, where no lattice point is.
        frame = [
            (Fraction(3 * a.low + low) / 4, Fraction(3 * a.high + high) / 4)
            for a, (low, high) in zip(self.axes, self.box, strict=True)
        ]
        top = place(
            max(cut_box(frame, [(weights, budget)]).face(0) or ends, key=lambda p: (p[1], -p[0]))
        )
        steep, falling = absolute(weights[0]) > absolute(weights[1]), weights[0] * weights[1] >= 0
        side = "middle right" if steep else "top right" if falling else "top left"
        marks: list[Mark] = [Labels("plane", [top], [" H "], side)]
        # The other name goes between the rows, near the corner that spends least, if it fits.
        spot = [
            (low + inset if w >= 0 else high - inset)
            for w, (low, high), share in zip(weights, self.box, (12, 16), strict=True)
            for inset in [max(Fraction(high - low, share), Fraction(1, 2))]
        ]
        if (
            dot(weights, spot)
            + absolute(weights[0]) * Fraction(self.box[0][1] - self.box[0][0], 12)
            < budget
        ):
            marks.append(Labels("side", [place(spot)], ["feasible"]))
        return marks

    def dots_by_side(self, weights: Sequence[Number], budget: Number) -> list[Mark]:
        """The lattice. In 3D no side can be shaded, so feasible points get a colour."""
        if self.n < 3:
            return [self.dots()]
        inside = {z for z in self.values if dot(weights, z) <= budget}
        outside = [z for z in self.values if z not in inside]
        return [self.dots("lattice", outside), self.dots("feasible", sorted(inside))]

    def backdrop(self, weights: Sequence[Number], budget: Number) -> list[Mark]:
        labels = self.constraint_labels(weights, budget)
        plane = self.constraint(weights, budget)
        return [*self.grid, *plane, *self.dots_by_side(weights, budget), *labels]

    def lowest(self, weights: Sequence[Number], alpha: Number) -> list[Point]:
        """Z(α), read off the listed values."""
        if not self.whole:
            return []
        top, bottom = alpha.numerator, alpha.denominator
        levels = {z: v * bottom - top * dot(weights, z) for z, v in self.values.items()}
        least = min(levels.values())
        return [z for z, level in levels.items() if level == least]

    def convex_shading(self, weights: Sequence[Number], alpha: Number) -> list[Mark]:
        """In 2D, nested level sets of f̂ − α⟨w,·⟩. For a convex f̂ each is one polygon."""
        if self.n != 2:
            return []
        levels = self.heights - real(alpha) * (self.places @ place(weights))
        a, b = self._edge_ends
        marks: list[Mark] = []
        for level in shapes.bands(levels.min(), levels.max()):
            inside = levels <= level
            p, q = (end[inside[a] != inside[b]] for end in (a, b))
            share = ((level - levels[p]) / (levels[q] - levels[p]))[:, None]
            crossings = self.places[p] + share * (self.places[q] - self.places[p])
            outline = shapes.convex_outline([*crossings.tolist(), *self.places[inside].tolist()])
            marks.append(Fill("shade", [outline] * (len(outline) > 2)))
        return marks

    def any_shading(self) -> list[Mark]:
        """In 2D, nested level sets of the interpolation, convex or not."""
        if self.n != 2:
            return []
        return shapes.shading([[place((*z, self.values[z])) for z in t] for t in self.triangles])

    @cached_property
    def _edge_ends(self) -> tuple[np.ndarray, np.ndarray]:
        pairs = [(self.number_of[a], self.number_of[b]) for a, b in self.edges]
        first, second = np.array(pairs, dtype=int).reshape(-1, 2).T
        return first, second

    def surface(self, weights: Sequence[Number] = (0, 0), budget: Number = 0) -> Surface:
        """The graph of f̂(x) − α(⟨w,x⟩ − β), which hinges on H as α changes."""
        return Surface(
            [place((*z, value)) for z, value in self.values.items()],
            [real(dot(weights, z) - budget) for z in self.values],
            [[self.number_of[z] for z in cell] for cell in self.triangles],
            [[self.number_of[z] for z in edge] for edge in self.edges],
        )

    def cell(self, vertices: Sequence[Point], role: str = "cell") -> list[Mark]:
        """A largest cell that has these vertices."""
        if not self.whole:
            return shapes.solid(lattice_hull(vertices), role)
        return shapes.solid(
            lattice_hull(cells.cell_holding(self.values, self.kind, vertices)), role
        )


def _sample(f: Function) -> Values:
    count = {1: 200, 2: 30, 3: 8}[f.dimension]
    sides = [
        sorted({*range(low, high, math.ceil((high - low + 1) / count)), high})
        for low, high in f.domain.box
    ]
    points = [*itertools.product(*sides), *itertools.islice(sample_points(f), 1)]
    values = {z: value for z in sorted(points) if (value := f.at(z)) is not None}
    return values or dict(itertools.islice(f.values().items(), 500))


def budget_gesture(weights: Sequence[Number], budget: Number) -> dict[str, object]:
    """Dragging H in the main panel sets the budget, in round steps of about a tenth of a cell."""
    size, exponent = real(max(map(absolute, weights))) / 2, 0
    while 10.0**exponent > size:
        exponent -= 1
    while 10.0 ** (exponent + 1) <= size:
        exponent += 1
    return {"slot": "main", "weights": place(weights), "budget": real(budget), "exponent": exponent}
