"""Two points: the viewer tests a pair against the midpoint rule and the exchange rule."""

from __future__ import annotations

import math

from lconvex import limits
from lconvex.boards.drawing.by_hand import by_hand, cell_maps
from lconvex.boards.drawing.lattice import Lattice
from lconvex.boards.drawing.readout import readout_of
from lconvex.boards.drawing.stage.choice import lattice_stage
from lconvex.boards.drawing.stage.stage import Setting, Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import Axis, Board, Column, Frame, Key, Panel, Prose, Role, Row
from lconvex.boards.views.cells.pair_still import pair_still
from lconvex.boards.views.view import View
from lconvex.convex.geometry.creases import creases
from lconvex.convex.geometry.moves import forward_directions
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown
from lconvex.convex.recognition.verdict import witness_between
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.numbers.arithmetic import Point

_RULES = {"L": "midpoint", "M": "exchange"}
_START = ((0.15, 0.4, 0.2), (0.75, 0.25, 0.8))  # as shares of the box
_LOOKS: list[tuple[Role, str]] = [
    *((role, "") for role in ("x", "y", "wrong", "past", "note", "hull", "crease")),
    *((role, "small") for role in ("x", "y", "wrong", "tie", "picked")),
    ("z", "round"),
    ("picked", "held"),
]


def pair_board(f: Function, *, scope: Scope) -> Board:
    """The player moves the points, and writes the sentence and the table for them."""
    frames, rules = [], []
    setting = Setting(has_surface=True, most_floors=limits.POINTS_TO_DRAW)
    stages = [lattice_stage(scope.part, kind, setting=setting) for kind in KINDS]
    for kind, stage in zip(KINDS, stages, strict=True):
        lattice = stage.lattice
        key = [
            Key("dots", "z", "passes", "round"),
            Key("dots", "wrong", "fails"),
            Key("dots", "picked", "a click moves it", "held"),
        ]
        parts = stage.parts(Showing(key=key))
        failing = _failing_pairs(lattice)
        verdict = _verdict(f, kind, holds=False if failing else check(f)[kind].holds)
        parts |= {"profile": _profile(lattice), "verdict": verdict}
        frames.append(Frame("", parts, _RULES[kind]))
        # The walls of one class's cells are square to the moves of the other.
        normals = forward_directions(lattice.n, "M" if kind == "L" else "L")
        tiling = cell_maps(lattice.values, kind, f.sign) | {"normals": normals}
        rules.append({"kind": kind, "tiling": tiling, "failing": failing})
    start = [_nearest(lattice, shares) for shares in _START]

    def columns(words: list[Row], profile: Row) -> list[Column]:
        if lattice.n < 3:
            return stage.columns(Column(*words, profile), width=1.3)
        return stage.columns(Column(*words, width=1.4), Column(profile), width=1.3)

    def still(index: int) -> Frame:
        x, y = start
        return pair_still(stages[index], x, y, _profile(lattice), frames[index].parts["verdict"])

    table = Row("table", fit=True)
    return Board(
        columns([table], Row("profile", "verdict")),
        frames,
        "pair",
        start=KINDS.index(class_shown(f)),
        gestures=by_hand(lattice, scope, _LOOKS, start=start, rules=rules),
        readout=readout_of(f, in_full=scope.in_full),
        still=still,
        still_columns=columns([table, Row("verdict", fit=True)], Row("profile")),
    )


def _nearest(lattice: Lattice, shares: tuple[float, ...]) -> Point:
    wanted = [low + t * (high - low) for t, (low, high) in zip(shares, lattice.box, strict=False)]
    return min(lattice.values, key=lambda z: math.dist(z, wanted))


def _failing_pairs(lattice: Lattice) -> list[tuple[Point, ...]]:
    """Those that face a crease, or else any witness: the fault may be in the domain."""
    f, kind = lattice.f, lattice.kind
    wrong = (c for c in creases(lattice.costs, kind) if c.is_wrong(lattice.noise))
    pairs = [tips for crease in wrong if witness_between(f, kind, *(tips := tuple(crease.tips)))]
    witness = None if pairs else check(f)[kind].witness
    return [(witness.x, witness.y)] if witness else pairs


def _profile(lattice: Lattice) -> Panel:
    axes = (Axis("", -0.15, 1.15, hidden=True), Axis("", -1.6, 1.6, hidden=True))
    w = lattice.words
    key = [
        Key("dots", "hull", f"a crease bends {w.up}"),
        Key("dots", "wrong", f"bends {w.down}", "small"),
    ]
    caption = f"The {w.cost}, measured from the straight line."
    return Panel("From x to y", axes, [], caption, key=key)


def _verdict(f: Function, kind: Kind, *, holds: bool | None) -> Prose:
    name = f"{kind}♮-{f.curvature}"
    found = {
        True: f"Every pair passes the {_RULES[kind]} rule, so f is {name}.",
        False: f"Some pair fails the {_RULES[kind]} rule, so f is not {name}. One is enough.",
        None: "There are too many pairs to say whether all of them pass.",
    }
    return Prose("All pairs", [found[holds]])


VIEW = View(
    "cells/pair",
    "Two points",
    pair_board,
    needs="function",
    window="always",
    most_points=limits.POINTS_TO_EXPLORE,
    chapter=3,
    page_for_m=(5, 1),
    introduction=(
        "Bringing two points closer together must not make their total worse. L♮ brings them to "
        "their rounded midpoints, and M♮ lets one hand the other a unit. Every pair has to pass."
    ),
    suggestion="find a pair that fails one rule. Which crease on the way from x to y is to blame?",
)
