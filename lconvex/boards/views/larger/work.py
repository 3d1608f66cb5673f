"""Work against width: how many values of f the solver asks for, as the box widens."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from typing import cast

from lconvex.boards.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Labels,
    Lines,
    Listing,
    Mark,
    Panel,
    Part,
    Prose,
    Reading,
    Readout,
    Role,
    Row,
)
from lconvex.boards.views.view import Dial, View
from lconvex.convex.minimize.builders import model_from
from lconvex.convex.recognition.check import Finding
from lconvex.convex.recognition.verdict import Verdict
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import KINDS, Kind
from lconvex.functions.representations.oracle import from_callable
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import superscript
from lconvex.search.algorithm import binary_rounds, search

VARIABLES = Dial("variables", "Variables", 2, 8, 4, option="n")
_EXPONENTS = range(1, 8)
_STATEMENT = "f = Σ i·(xᵢ − tᵢ)², \u2003plus Σ (xᵢ − xᵢ₊₁)² for L♮, or (Σ xᵢ − Σ tᵢ)² for M♮"
_ROLES: dict[Kind, Role] = {"L": "x", "M": "y"}


def oracle_calls(kind: Kind, n: int, width: int) -> int:
    """Solve a quadratic that the solver sees only through its values, and count them."""
    targets = [width * (n + k) // (2 * n) for k in range(n)]

    def fn(x: Point) -> int:
        own = sum(k * (c - t) ** 2 for k, (c, t) in enumerate(zip(x, targets, strict=True), 1))
        if kind == "L":
            return own + sum((a - b) ** 2 for a, b in itertools.pairwise(x))
        return own + (sum(x) - sum(targets)) ** 2

    f = from_callable(fn, [(0, width)] * n, convexity=kind)
    weights = tuple(range(1, n + 1))
    # It is of its class by design, and only the search is counted, so nothing is checked.
    unchecked = Finding(kind, Verdict(None, None, ""), allows_noise=True)
    minimizer = model_from(f, unchecked).minimizer(weights)
    list(search(minimizer, Constraint(weights, width * sum(weights) // 3), binary_rounds))
    return minimizer.work.oracle_calls


def work_board(
    *, n: int = VARIABLES.start, progress: Callable[[str], None] = lambda status: None
) -> Board:
    calls: dict[Kind, list[int]] = {kind: [] for kind in KINDS}
    for exponent, kind in itertools.product(_EXPONENTS, KINDS):
        progress(f"Solving {kind}♮ on a box of width {10**exponent:,}")
        calls[kind].append(oracle_calls(kind, n, 10**exponent))
    marks: list[Mark] = []
    for kind, role in _ROLES.items():
        points = [(e, amount) for e, amount in zip(_EXPONENTS, calls[kind], strict=True)]
        marks += [
            Lines(role, [points]),
            Dots(role, points, of=[Reading(f"{a:,}") for a in calls[kind]], tag="α"),
        ]
        marks.append(Labels(role, points[-1:], [f"{kind}♮"], "middle right", tag="apart"))
    widths = tuple("10" + superscript(e) for e in _EXPONENTS)
    axes = (
        Axis("width of the box", 0.7, _EXPONENTS[-1] + 0.6, names=widths),
        Axis("values of f asked for", 0, 1.08 * max(max(amounts) for amounts in calls.values())),
    )
    rows = [
        [width, "> 10" + superscript(n * e), f"{calls['L'][k]:,}", f"{calls['M'][k]:,}"]
        for k, (e, width) in enumerate(zip(_EXPONENTS, widths, strict=True))
    ]
    growth = {kind: f"{amounts[5] / amounts[2]:.1f}" for kind, amounts in calls.items()}
    say = (
        f"From width 10³ to 10⁶, the domain grows by a factor of about 10{superscript(3 * n)}. "
        f"The work grows by {growth['L']} for L♮, and by {growth['M']} for M♮."
    )
    note = (
        "Both the number of rounds and the number of scales in each descent grow with the "
        "logarithm of the width. Their product is the log K · log B of Theorem 4.2."
    )
    parts: dict[str, Part] = {
        "main": Panel("Work against width", axes, marks, f"With {n} variables."),
        "table": Listing("Oracle calls", ["width", "points", "L♮", "M♮"], rows),
        "notes": Prose("", [note]),
    }
    return Board(
        [Column(Row("main"), width=2), Column(Row("table", fit=True), Row("notes"))],
        [Frame(say, parts)],
        statement=_STATEMENT,
        readout=Readout(lambda reading: cast(Reading, reading)),
    )


VIEW = View(
    "larger/work",
    "Work against width",
    work_board,
    needs="nothing",
    reports=True,
    dials=(VARIABLES,),
    chapter=6,
    chapter_page=3,
)
