"""Subdifferential: the slopes at which a lattice point is lowest, and the line through w (§4.1)."""

from __future__ import annotations

from lconvex import limits
from lconvex.boards.drawing.charts.slopes import MOVES, Interval, inequality_text, slopes_panel
from lconvex.boards.drawing.lattice import lattice_axes
from lconvex.boards.drawing.markers import dots, marker
from lconvex.boards.drawing.readout import readout_of
from lconvex.boards.drawing.stage.choice import lattice_stage
from lconvex.boards.drawing.stage.stage import Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import (
    Arrow,
    Board,
    Column,
    Frame,
    Gestures,
    Key,
    Layer,
    Listing,
    Mark,
    Panel,
    Row,
    position,
)
from lconvex.boards.text.formulas import move_name
from lconvex.boards.views.multiplier.slope_lines import Staircase, along_the_line, tangents
from lconvex.boards.views.view import View
from lconvex.convex.analysis.subdifferential import Subdifferential, subdifferential_in
from lconvex.convex.geometry.moves import shifted
from lconvex.convex.recognition.classification import classify
from lconvex.functions.function import Kind
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, Point, absolute
from lconvex.numbers.writing import equals, pretty_point
from lconvex.search.words import Words

_MOST_ROWS = 30


def slopes_board(problem: Problem, *, scope: Scope) -> Board:
    f, constraint = problem.function, problem.constraint
    kind, w, n = classify(f).kind, Words(f, constraint), f.dimension
    stage = lattice_stage(scope.part, kind, scope.constraint(constraint))
    found = {
        z: subdifferential_in(f, kind, tuple(map(int, scope.in_full(z)))) for z in stage.points
    }
    met = {z: ends for z, d in found.items() if (ends := d.interval(constraint.weights))}
    behind = [dots("path", met)] if n > 1 else []
    key = [Key("dots", "path", "the line α·w meets its ∂f")] if n > 1 else []
    stairs = Staircase(found, lattice_axes(stage.lattice.box, f.names.shown)[0]) if n == 1 else None
    frames = []
    for z, d in found.items():
        limits.checkpoint()
        showing = Showing([*behind, marker("z", z)], caption="Point or click.", key=key, focus=z)
        parts = stage.parts(showing)
        main = parts["main"]
        assert isinstance(main, Panel)
        if stairs:
            through = position((*z, stage.lattice.values[z]))
            parts["main"] = main.with_marks(tangents(d, through, main.axes[0]))
            parts["slopes"] = stairs.panel(d)
        elif n > 3:
            parts["slopes"] = along_the_line(d, kind, constraint.weights, met.get(z), w)
        else:
            parts["main"] = main.with_marks(*_moves(d))
            parts["slopes"] = slopes_panel(d, kind, constraint.weights, met.get(z), f.names, w)
        parts["rows"] = _inequalities(d, kind)
        frames.append(Frame(_sentence(d.point, kind, met.get(z), w), parts, pretty_point(d.point)))

    def interest(z: Point) -> tuple[bool, int, bool, Number]:
        low, high = met.get(z, (0, 0))
        d = found[z]
        return z in met, len(d.inequalities), low < high, -absolute(constraint.excess(d.point))

    columns = [
        Column(*stage.rows(), width=1.25),
        Column(Row("slopes"), width=1.25),
        Column(Row("rows"), width=0.8),
    ]
    return Board(
        columns,
        frames,
        "pick",
        "Lattice point",
        stage.points.index(max(found, key=interest)),
        gestures=Gestures(pick={z: k for k, z in enumerate(found)}),
        readout=readout_of(f, [constraint], in_full=scope.in_full),
    )


def _moves(d: Subdifferential) -> list[Mark]:
    """An arrow for each inequality, on its layer."""
    ends = (shifted(d.point, row.direction) for row in d.inequalities)
    return [
        Arrow("move", position(d.point), position(end), layer=Layer(MOVES, k))
        for k, end in enumerate(ends)
    ]


def _inequalities(d: Subdifferential, kind: Kind) -> Listing:
    rows = [[move_name(row.move, kind), inequality_text(row, d.sign)] for row in d.inequalities]
    note = "The right side is what the move adds to f."
    if len(rows) > _MOST_ROWS:
        note = f"The first {_MOST_ROWS} of {len(rows):,}. {note}"
    group = MOVES if 1 < len(d.point) <= 3 else ""
    return Listing(
        "Its inequalities", ["move", "slopes p"], rows[:_MOST_ROWS], note=note, group=group
    )


def _sentence(z: Point, kind: Kind, interval: Interval | None, w: Words) -> str:
    shape = "cut out by one inequality for each move"
    if len(z) == 1:
        shape = "the interval between the slopes on its two sides"
    elif kind == "L":
        shape = "a generalized polymatroid (equation 3.3)"
    say = f"∂f{pretty_point(z)} holds the slopes at which z is {w.lowest}, and is {shape}."
    if not interval:
        return (
            f"{say} The line of the points α·w misses it, so this point is in no Z(α), and the "
            "search never takes it as z."
        )
    low, high = interval
    say += f" The line of the points α·w is inside it from λ̂ {equals(low)} to μ̂ {equals(high)}"
    nearest, furthest = sorted((w.price * low, w.price * high))
    if nearest > 0 and not w.is_equation:
        return f"{say}. That needs α {w.by_price('>', '<')} 0, which the search never tries."
    if furthest > 0 and not w.is_equation:
        part = w.by_price("λ̂ up to 0", "0 up to μ̂")
        return f"{say}. The search tries only {w.alpha_sign}, so the point is in Z(α) from {part}."
    return f"{say}: the point is in Z(α) for just those α."


VIEW = View(
    "multiplier/slopes",
    "Subdifferential",
    slopes_board,
    needs="constraint",
    window="always",
    most_points=limits.POINTS_TO_EXPLORE,
    chapter=8,
    introduction=(
        "Each lattice point is {w.lowest} for some set of slopes p, and its neighbours draw the "
        "borders. The search only tries slopes on one line, α·w. Where that line "
        "enters and leaves are λ̂ and μ̂."
    ),
    suggestion=("find a point that the line misses, and then change the weights until it is hit."),
)
