"""The closing frame of Three searches: why one bracket cannot serve two constraints (§6)."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from lconvex.boards.drawing.charts.bracket import Bracket, bracket_panel
from lconvex.boards.drawing.charts.dual_map import borders_and_names, corners_of, regions_in
from lconvex.boards.scene import (
    Axis,
    Dots,
    Fill,
    Frame,
    Key,
    Labels,
    Lines,
    Mark,
    Panel,
    Part,
    Prose,
    real,
)
from lconvex.functions.constraint import Constraint
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.search.solution import Solution


def two_constraints_frame(s: Solution, rounds: Sequence[Bracket], slots: Sequence[str]) -> Frame:
    say = (
        "Why not two constraints (§6)? One multiplier lives on a line, where each probe says "
        "“left” or “right”. Two live in a plane, where the regions have no order, and there is "
        "no bracket to halve."
    )
    w = s.words
    text = [
        f"With one constraint, {w.spending} never {w.fall}s as α rises. "
        "So the side of H that a probe lands on rules out every α on one side of it.",
        f"With two, changing α₁ also changes how the {w.lowest} point meets the second constraint. "
        "A probe that breaks only the first one does not show that α₁ is too weak: α₂ may be the "
        "one that is wrong.",
        "A probe still cuts off a half-plane, so cutting planes work. Step through shows them on "
        "the example “Two kilns, gas and clay”.",
    ]
    parts: dict[str, Part] = {slots[2]: Prose("One bracket cannot serve two", text)}
    if plane := _multiplier_plane(s, w.by_price(rounds[0].low, rounds[0].high)):
        parts[slots[1]] = plane
    parts[slots[0]] = bracket_panel("One multiplier", rounds, rounds[0], len(rounds), w)
    return Frame(say, parts)


def _multiplier_plane(s: Solution, far: Number) -> Panel | None:
    """For a second constraint on one variable: the (α₁, α₂) at which each point is lowest."""
    f, w = s.function, s.constraint.weights
    if not 1 < f.dimension <= 3:
        return None
    second = min(range(len(w)), key=lambda i: absolute(w[i]))
    reach = (far, -f.sign * Fraction(absolute(far) * max(map(absolute, w)), 2))
    box = [(min(end, 0), max(end, 0)) for end in reach]
    pair = [s.constraint, Constraint(tuple(int(i == second) for i in range(len(w))), 0)]
    regions = regions_in(f, s.convexity, pair, box, [s.segment.x])
    if not regions:
        return None
    is_equation = s.words.is_equation  # Nearly every point breaks one, so nothing is hatched.
    beyond = (
        []
        if is_equation
        else [corners_of(r) for z, r in regions.items() if not s.constraint.allows(z)]
    )
    outside = f"{s.words.top} right"
    marks: list[Mark] = [
        Fill("infeasible", beyond),
        *borders_and_names(regions, box),
        Lines("plane", [[(real(far), 0), (0, 0)]]),
        Labels("plane", [(real(box[0][0]), 0)], ["one constraint: α₂ = 0"], outside),
        Dots("optimum", [(real(s.multiplier or 0), 0)], tag="α"),
    ]
    axes = (Axis.around("α₁", box[0]), Axis.around("α₂", box[1], 0.09))
    caption = (
        f"With a second budget on {f.names.shown(second)}. Each region has its own best point."
    )
    key = [Key("dots", "optimum", "α*", "α")]
    key += [Key("fill", "infeasible", f"breaks the first {s.words.budget}")] if beyond else []
    return Panel("Two multipliers", axes, marks, caption, key=key)
