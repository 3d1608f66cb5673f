"""The charts and the table beside Drag α's tilted function."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from lconvex.boards.drawing.charts.cost import cloud_panel
from lconvex.boards.drawing.lattice import neighbours_of
from lconvex.boards.scene import (
    Axis,
    Dots,
    Key,
    Labels,
    Lines,
    Listing,
    Mark,
    Panel,
    Position,
    position,
    positions,
    real,
)
from lconvex.boards.views.multiplier.pricing import Pricing
from lconvex.functions.function import Values
from lconvex.numbers.arithmetic import Number, Point, absolute
from lconvex.numbers.writing import brief, equals, pretty_point
from lconvex.search.rounds import MOST_COORDINATES

_MOST_NEIGHBOURS = 6


def staircase(p: Pricing, alphas: tuple[Number, Number], untilted: Sequence[Number]) -> Panel:
    """`untilted` is the spending of f's own optima, in order."""
    w, budget = p.words, p.constraint.budget
    first, last = w.ordered_by_goal(*alphas)
    treads = pairwise([first, *p.slopes, last])
    stairs = [
        (alpha, spent)
        for (spent, _), tread in zip(p.curve.corners, treads, strict=True)
        for alpha in tread
    ]
    before = [(first, untilted[0])] if first == 0 else []
    after = [(last, untilted[-1])] if last == 0 else []
    path = [*before, *stairs, *after]
    across = Axis.around("α", alphas, 0.03)
    up = Axis.around(w.spending, (path[0][1], path[-1][1], budget), 0.1)
    level = [(across.low, real(budget)), (across.high, real(budget))]
    free_end, side = w.by_goal((level[0], "top right"), (level[1], "top left"))
    marks: list[Mark] = [
        Lines("plane", [level]),
        Labels("plane", [free_end], [f"β {equals(budget)}"], side),
        Lines("hull", [positions(path)]),
    ]
    caption = f"The {w.spending} never {w.fall}s as α rises."
    return Panel("Staircase", (across, up), marks, caption)


def step_ends(p: Pricing, stairs: Panel, alphas: tuple[Number, Number], z: Point) -> Panel:
    """The staircase, with the step of its corner z lit from λ̂ to μ̂."""
    k = p.curve.points.index(z)
    spent = p.curve.corners[k][0]
    # The outer steps go on past the picture, so their far ends get no name.
    ends = p.words.ordered_by_goal(*[None, *p.slopes, None][k : k + 2])
    step = [(edge if end is None else end, spent) for end, edge in zip(ends, alphas, strict=True)]
    marks: list[Mark] = [Lines("z", [positions(step)], tag="lit")]
    for end, symbol, side in zip(ends, ("λ̂", "μ̂"), ("top left", "bottom right"), strict=True):
        if end is not None:
            marks.append(
                Dots("z", [position((end, spent))], [f"{symbol} {equals(end)}"], side, tag="end")
            )
    name = pretty_point(z) if len(z) <= MOST_COORDINATES else "One plan"
    caption = f"{name} is {p.words.lowest} all along the green step."
    return replace(stairs, title="Ends", caption=caption).with_marks(*marks)


def dual_function(p: Pricing, duals: Mapping[Fraction, Number]) -> Panel:
    w = p.words
    heights = [*duals.values(), *(p.best[1:] if p.best else ())]
    axes = (Axis.around("α", duals, 0.03), Axis.around(w.lower_bound, heights, 0.16))
    marks: list[Mark] = [Lines("hull", [positions(duals.items())])]
    if p.multiplier is not None and p.bound is not None:
        side = f"{w.bottom if gap_of(p) else w.top} center"
        marks += _gap_marks(p, real(p.multiplier))
        marks.append(Dots("optimum", [position((p.multiplier, p.bound))], ["α*"], side, tag="α"))
    caption = f"{w.min} f(z) + α(β − ⟨w,z⟩) is {w.concave}, and no feasible point {w.costs_less}."
    return Panel("Dual function", axes, marks, caption)


def cost_chart(p: Pricing, values: Values) -> Panel:
    best = [position((p.constraint.spending(p.best[0]), p.best[1]))] if p.best else []
    panel = cloud_panel(values, p.constraint, p.words, best)
    key = [*panel.key, Key("lines", "support", "slope α")]
    marks = _gap_marks(p, real(p.constraint.budget))
    if marks:
        level = Lines("note", [[best[0], (real(p.constraint.budget), best[0][1])]])
        marks += [level, Dots("picked", best, ["best feasible"], "top center")]
    return replace(panel, title=f"{p.words.cost.title()} chart", key=key).with_marks(*marks)


def gap_of(p: Pricing) -> Number:
    """Between the best feasible point and the best bound. Rounding makes none."""
    if p.best is None or p.bound is None:
        return 0
    gap = absolute(p.best[1] - p.bound)
    return p.f.outcome(gap) if gap > 1000 * p.f.precision * absolute(p.bound) else 0


def _gap_marks(p: Pricing, across: float) -> list[Mark]:
    if not (gap := gap_of(p)) or p.best is None or p.bound is None:
        return []
    low, high = real(p.bound), real(p.best[1])
    ends: list[Position] = [(across, low), (across, high)]
    return [
        Lines("wrong", [ends]),
        Labels(
            "wrong",
            [(across, (low + high) / 2)],
            [f"gap {brief(gap)}"],
            "middle right",
            tag="beside",
        ),
    ]


def neighbours(p: Pricing, values: Values, z: Point, alpha: Number) -> Listing:
    w, spending = p.words, p.constraint.spending

    def tilted(point: Point) -> Number:
        return p.f.outcome(values[point] - alpha * spending(point))

    near = neighbours_of(z, p.kind, values)
    shown = [z, *sorted(near, key=lambda point: w.sign * tilted(point))[:_MOST_NEIGHBOURS]]
    rows = [
        [
            pretty_point(point),
            *(brief(n, 8) for n in (values[point], spending(point), tilted(point))),
        ]
        for point in shown
    ]
    note = f"The first row is in Z(α). The others are its {w.lowest} neighbours."
    return Listing("Neighbours", ["plan", w.cost, w.spends, "tilted"], rows, 0, note)
