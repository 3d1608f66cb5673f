"""The plane of (α₁, α₂), which replaces the bracket: what is ruled out, and the probes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from lconvex.boards.drawing.charts.dual_map import Plane, borders_and_names, corners_of, regions_in
from lconvex.boards.drawing.colours import polygon_field, scale_of
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.scene import (
    Arrow,
    Axis,
    Dots,
    Fill,
    Key,
    Lines,
    Mark,
    Panel,
    Path,
    position,
    positions,
    real,
)
from lconvex.boards.text.price_narration import PriceMoment, PricePhase, endless_way, prices_text
from lconvex.convex.geometry.polytope import Halfspace, cut_box
from lconvex.functions.box import in_box
from lconvex.functions.constraint import constraint_names
from lconvex.numbers.arithmetic import Number, absolute, dot
from lconvex.numbers.writing import subscript
from lconvex.search.solution import Solution
from lconvex.search.steps import Prices, Probe, Ray

Window = tuple[tuple[Number, Number], ...]

_ROOM = Fraction(3, 10)  # around what a window must hold, as a share of it
_ZOOM = 20  # What is left gets a new window once that would have this many times less area.
_FINEST = Fraction(1, 10**8)  # of a window's offset, for its size. Floats could not draw less.


class PricePlane:
    def __init__(self, s: Solution) -> None:
        self.s, self.words = s, s.words
        self.probes = [step for step in s.steps if isinstance(step, Probe)]
        self.planes = [Plane.of(s.function, s.constraints, probe.z) for probe in self.probes]
        self.backdrop = cache(self._backdrop)
        near = [p.alphas for p in self.probes if not isinstance(p, Ray)]
        self.first = self.around(near if s.x else [*near, self._far_out()])
        self._windows = [self.first]  # for each probe
        for done, probe in enumerate(self.probes[1:], 1):
            self._windows.append(self._closer(self._windows[-1], done, probe))

    def around(self, prices: Sequence[Prices]) -> Window:
        """An axis on which all of them lie gets its length from the slopes between the plans."""
        values, ranges = [plane.value for plane in self.planes], []
        for k, column in enumerate(zip(*prices, strict=True)):
            excess = [plane.excess[k] for plane in self.planes]
            usual = Fraction(max(values) - min(values) or 1, max(excess) - min(excess) or 1)
            low, high = min(column), max(column)
            room = _ROOM * (high - low) or usual
            ranges.append(self._allowed(k, low - room, high + room))
        return tuple(ranges)

    def _far_out(self) -> Prices:
        """Where the plan of a clash takes over from those found, so that g is seen to run away."""
        s, way = self.s, endless_way(self.s)
        last = Plane.of(s.function, s.constraints, s.certificate.mixed().mixture[0].z)
        rates = [(p, dot(way, last.excess) - dot(way, p.excess)) for p in self.planes]
        ties = [Fraction(last.value - p.value, rate) for p, rate in rates if rate]
        reach = max([Fraction(0), *ties])
        return tuple(reach * entry for entry in way)

    def _allowed(self, k: int, low: Number, high: Number) -> tuple[Number, Number]:
        constraint, sign = self.s.constraints[k], self.words.sign
        return (
            low if constraint.allows_price(-1, sign) else max(low, 0),
            high if constraint.allows_price(1, sign) else min(high, 0),
        )

    def _closer(self, window: Window, done: int, coming: Probe) -> Window:
        if isinstance(coming, Ray):
            return window
        held = [*cut_box(window, self._cuts(done)).vertices, coming.alphas]
        ranges, area = [], Fraction(1)
        for k, (column, (start, end)) in enumerate(
            zip(zip(*held, strict=True), window, strict=True)
        ):
            low, high = min(column), max(column)
            room = _ROOM * max(high - low, Fraction(end - start, 100), _FINEST * absolute(low))
            ranges.append(self._allowed(k, low - room, high + room))
            area *= Fraction(ranges[k][1] - ranges[k][0], end - start)
        return tuple(ranges) if _ZOOM * area < 1 else window

    def _cuts(self, done: int) -> list[Halfspace]:
        """The peak is where each plan found reaches the best bound."""
        bound = self.probes[done - 1].bound
        return [plane.reaches(bound, self.words.sign) for plane in self.planes[:done]]

    def _backdrop(self, window: Window) -> Panel:
        s, names = self.s, constraint_names(self.s.constraints)
        axes = tuple(
            Axis.around(f"α{subscript(k + 1)}{_for(names[k], s.constraints[k].name)}", ends, 0.04)
            for k, ends in enumerate(window)
        )
        inside = [p.z for p in self.probes if not isinstance(p, Ray) and in_box(p.alphas, window)]
        regions = regions_in(s.function, s.convexity, s.constraints, window, inside)
        if not regions:
            return Panel("Prices", axes, [])
        roof = []
        for z, region in regions.items():
            plane = Plane.of(s.function, s.constraints, z)
            heights = {position(v): real(plane.at(v)) for v in region.vertices}
            roof.append([(*corner, heights[tuple(corner)]) for corner in corners_of(region)])
        colours = polygon_field(roof)
        scale = scale_of(colours.values, self.words, "g", is_dual=True)
        scale = scale if s.x else replace(scale, name=f"{scale.name} here")
        marks = [colours, *borders_and_names(regions, window)]
        caption = f"Each region names its {self.words.lowest} plan."
        return Panel("Prices", axes, marks, caption, scale=scale)

    def panel(self, now: PriceMoment) -> Panel:
        done = len(now.probes)
        is_closed = now.phase in (PricePhase.CLOSED, PricePhase.ANSWER)
        window = self._windows[done if now.phase is PricePhase.MIX else done - 1]
        if is_closed and not in_box(now.prices, window):
            window = self.first
        marks, key = list[Mark](), list[Key]()
        if now.phase is not PricePhase.PRICES and not is_closed:
            marks, key = self._ruled_out(
                window, done, is_new=now.phase in (PricePhase.PROBE, PricePhase.RAY)
            )
        past = {
            number: probe
            for number, probe in enumerate(now.probes, 1)
            if not isinstance(probe, Ray) and in_box(probe.alphas, window)
        }
        newest = past.pop(done, None) if now.z and now.phase is not PricePhase.CLASH else None
        past = {k: p for k, p in past.items() if not (is_closed and p.alphas == now.prices)}
        spots, found = positions(p.alphas for p in past.values()), [p.z for p in past.values()]
        marks.append(Dots("z", spots, list(map(str, past)), of=found, tag="visited"))
        if newest:
            label = f"α = {prices_text(newest.alphas)}"
            marks.append(Dots("z", [position(newest.alphas)], [label], of=[newest.z], tag="α"))
        if now.phase is PricePhase.RAY:
            marks.append(_outward(window, now.probes[-1].alphas))
        if now.phase is PricePhase.CLASH:
            marks.append(_outward(window, endless_way(self.s)))
        if now.phase is PricePhase.MIX:
            marks.append(Dots("x", [position(now.prices)], ["next"], tag="α"))
        if is_closed:
            label = f"α* = {prices_text(now.prices)}"
            marks.append(Dots("optimum", [position(now.prices)], [label], tag="α"))
        title = "Prices" if window == self.first else "Prices, zoomed in"
        panel = self.backdrop(window).with_marks(*marks)
        return replace(panel, title=title, key=key, caption="" if key else panel.caption)

    def _ruled_out(
        self, window: Window, done: int, *, is_new: bool
    ) -> tuple[list[Mark], list[Key]]:
        cuts = self._cuts(done)
        older = self._cuts(done - 1) if is_new and done > 1 else cuts
        left = corners_of(cut_box(window, cuts))
        out = _outside(window, [], cuts)
        marks: list[Mark] = [Fill("wall", out, tag="veil"), Fill("infeasible", out)]
        key = [Key("fill", "infeasible", "ruled out")]
        if older is not cuts and (newly := _outside(window, older, cuts)):
            marks.append(Fill("z", newly))
            key.append(Key("fill", "z", "by this probe"))
        marks.append(shapes.outline("plane", left))
        if is_new and any(cuts[-1][0]):
            marks.append(Lines("support", [positions(cut_box(window, cuts[-1:]).face(0))]))
            key.append(Key("lines", "support", f"z's net {self.words.cost} is the best g"))
        return marks, key


def _for(name: str, given: str) -> str:
    return f" ({name})" if given else ""


def _outside(window: Window, kept: Sequence[Halfspace], cuts: Sequence[Halfspace]) -> list[Path]:
    """What the cuts take from the part that `kept` leaves, as convex pieces that do not overlap."""
    kept = [kept[k] for k in _sides(window, kept)]
    cuts = [cuts[k] for k in _sides(window, cuts)]
    pieces = [
        corners_of(cut_box(window, [*kept, *cuts[:k], ([-c for c in normal], -bound)]))
        for k, (normal, bound) in enumerate(cuts)
    ]
    return [piece for piece in pieces if piece[2:]]


def _sides(window: Window, cuts: Sequence[Halfspace]) -> list[int]:
    """Those that touch what is left."""
    touched = {k for on in cut_box(window, cuts).tight.values() for k in on}
    return [k for k, (normal, _) in enumerate(cuts) if k in touched and any(normal)]


def _outward(window: Window, direction: Prices) -> Arrow:
    reach = min(
        (ends[d > 0] / d for d, ends in zip(direction, window, strict=True) if d), default=0
    )
    return Arrow("move", (0, 0), position(reach * d for d in direction))
