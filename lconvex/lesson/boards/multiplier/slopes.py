"""Subdifferential: the slopes at which a lattice point is lowest, and the line through w (§4.1)."""

from __future__ import annotations

from lconvex import limits
from lconvex.convex.analysis.subdifferential import subdifferential_in
from lconvex.convex.geometry.moves import Move
from lconvex.convex.recognition.classification import classify
from lconvex.functions.function import Kind
from lconvex.io.problem import Problem
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing.constraint import backdrop
from lconvex.lesson.drawing.lattice import Lattice, require_drawable
from lconvex.lesson.drawing.slopes import Interval, slopes_panel
from lconvex.lesson.scene import (
    Board,
    Column,
    Dots,
    Frame,
    Gestures,
    Listing,
    Part,
    Row,
    Targets,
    place,
)
from lconvex.lesson.text.formulas import move_name
from lconvex.numbers.arithmetic import Number, Point, absolute
from lconvex.numbers.writing import brief, equals, pretty_point, variable_name
from lconvex.search.words import Words


def slopes_board(problem: Problem) -> Board:
    f, constraint = problem.function, problem.constraint
    points = list(require_drawable(f, limits.POINTS_TO_EXPLORE))
    kind = classify(f).kind
    lattice, w = Lattice(f, kind), Words(f, constraint)
    order = "≤" if f.sign > 0 else "≥"
    found = {z: subdifferential_in(f, kind, z) for z in points}
    met = {z: ends for z, d in found.items() if (ends := d.interval(constraint.weights))}
    caption = "Point or click. Gold: the line α·w meets their ∂f."
    marks = [*backdrop(lattice, constraint), lattice.dots("path", met)]
    main = lattice.panel(marks, caption, constraint)
    frames = []
    for z, d in found.items():
        limits.checkpoint()
        rows = [
            [
                move_name(row.move, kind),
                f"{_left_side(row.move)} {order} {brief(row.bound).lstrip('≈')}",
            ]
            for row in d.inequalities
        ]
        parts: dict[str, Part] = {
            "main": main.with_marks(Dots("z", [place(z)], ["z"], "top left")),
            "slopes": slopes_panel(d, kind, constraint.weights, met.get(z), f.names, w),
            "rows": Listing("Its inequalities", ["move", "slopes p"], rows),
        }
        frames.append(Frame(_sentence(z, kind, met.get(z), w), parts, pretty_point(z)))

    def interest(z: Point) -> tuple[int, bool, Number]:
        low, high = met[z]
        return len(found[z].inequalities), low < high, -absolute(constraint.excess(z))

    columns = [
        Column(Row("main"), width=1.1),
        Column(Row("slopes"), width=1.3),
        Column(Row("rows"), width=0.7),
    ]
    start = points.index(max(met, key=interest))
    gestures = Gestures(pick={"main": Targets(points, list(range(len(points))))})
    return Board(columns, frames, "pick", "Lattice point", start, gestures=gestures)


def _sentence(z: Point, kind: Kind, interval: Interval | None, w: Words) -> str:
    shape = "cut out by one inequality for each move"
    if kind == "L":
        shape = "a generalized polymatroid (equation 3.3)"
    say = f"∂f{pretty_point(z)} holds the slopes at which this point is {w.lowest}, and is {shape}."
    if not interval:
        return (
            f"{say} The line of the points α·w misses it, so this point is in no Z(α), and the "
            "search never takes it as z."
        )
    low, high = interval
    say += f" The line of the points α·w is inside it from λ̂ {equals(low)} to μ̂ {equals(high)}"
    nearest, furthest = sorted((w.price * low, w.price * high))
    if nearest > 0 and not w.is_equation:
        return f"{say}. That needs α {'>' if w.price > 0 else '<'} 0, which the search never tries."
    if furthest > 0 and not w.is_equation:
        part = "λ̂ up to 0" if w.price > 0 else "0 up to μ̂"
        return f"{say}. The search tries only {w.alpha_sign}, so the point is in Z(α) from {part}."
    return f"{say}: the point is in Z(α) for just those α."


def _left_side(move: Move) -> str:
    rising, falling = ([variable_name(k - 1, "p") for k in part] for part in (move.up, move.down))
    return " − ".join([" + ".join(rising), *falling]) if rising else "−" + " − ".join(falling)


VIEW = View(
    "multiplier/slopes",
    "Subdifferential",
    slopes_board,
    needs="constraint",
    introduction=(
        "Each lattice point is {w.lowest} for some set of slopes p, and its neighbours draw the "
        "borders. The search only tries slopes on one line, α·w. Where that line "
        "enters and leaves are λ̂ and μ̂."
    ),
    suggestion=("find a point that the line misses, and then change the weights until it is hit."),
)
