"""Three searches: plain bisection, Algorithm BS and the secant search, side by side."""

from __future__ import annotations

import itertools
from dataclasses import replace
from fractions import Fraction

from lconvex.boards.drawing.charts.bracket import Bracket, bracket_panel, brackets_of
from lconvex.boards.drawing.stage.choice import stage_for
from lconvex.boards.drawing.stage.stage import Setting, Showing
from lconvex.boards.scene import (
    Board,
    Column,
    Frame,
    Part,
    Row,
)
from lconvex.boards.views.multiplier.two_constraints import two_constraints_frame
from lconvex.boards.views.view import View
from lconvex.convex.minimize.builders import model_of
from lconvex.io.problems.problem import Problem
from lconvex.numbers.writing import brief, count, equals
from lconvex.search.algorithm import plain_bisection
from lconvex.search.steps import Intersect, Secant, Start
from lconvex.search.words import Words

_EXTRA_HALVINGS = 3


def searches_board(problem: Problem) -> Board:
    s, secant = problem.solve(), problem.solve("secant")
    start = s.steps[-1] if len(s.steps) < 2 else s.steps[1]
    if not isinstance(start, Start) or start.mu is None or start.lambda_ is None or not s.rounds:
        say = (
            f"This problem needs no round of search, so there is nothing to compare. Pick another "
            f"{s.words.budget}, or another example."
        )
        stage = stage_for(s.function, s.convexity, s.constraint, Setting())
        return Board([Column(*stage.rows())], [Frame(say, stage.parts(Showing()))])
    assert s.multiplier is not None
    w, budget = s.words, s.inequality.as_budget()
    span, target = Bracket(start.mu, start.lambda_), s.multiplier
    closed = Bracket(target, target)
    paper = [*brackets_of(s), closed]
    chords = []
    low, high, _ = span
    for step in secant.steps:
        if isinstance(step, Secant):
            chords.append(Bracket(low, high, step.alpha))
            is_left = w.by_price(step.feasible, not step.feasible)
            low, high = (step.alpha, high) if is_left else (low, step.alpha)
    chords.append(closed)
    total = max(len(paper), len(chords)) + _EXTRA_HALVINGS
    minimizer = model_of(s.function).minimizer(budget.weights)
    ends = sorted((w.price * start.mu, w.price * start.lambda_))
    halving = itertools.islice(plain_bisection(minimizer, budget, *ends), total)
    end = s.steps[-1]
    assert isinstance(end, Intersect)
    is_at_corner = budget.excess(end.x) == 0 and minimizer.lower_end(end.x).value < w.price * target
    plain = [
        Bracket(*w.ordered_by_price(w.price * a, w.price * b), w.price * probe)
        for a, b, probe in halving
    ]
    runs = {"Plain bisection": plain, "Algorithm BS": paper, "Secant search": chords}
    frames = []
    for k in range(1, total + 1):
        parts: dict[str, Part] = {
            name: bracket_panel(name, rows[:k], span, total, w, 14) for name, rows in runs.items()
        }
        say = (
            _progress(k, runs, w)
            if k < total
            else _moral(span, target, w, is_at_corner=is_at_corner)
        )
        frames.append(Frame(say, parts, f"probe {k}"))
    frames.append(replace(two_constraints_frame(s, paper[:-1], list(runs)), label="§6"))
    return Board([Column(Row(name)) for name in runs], frames, "sequence", ending=total - 1)


def _progress(k: int, runs: dict[str, list[Bracket]], w: Words) -> str:
    plain, paper, chords = runs.values()
    if k == 1:
        return (
            "All three start from one bracket. Plain bisection and Algorithm BS probe its "
            "middle. The secant search probes at the slope of the chord from x to y, in the plot "
            f"of {w.cost} against {w.spending}."
        )
    states = [
        f"{name} has the exact α* after {count(len(rows) - 1, 'probe')}"
        if k >= len(rows)
        else f"{name} is down to {brief(rows[k - 1].high - rows[k - 1].low)}"
        for name, rows in (("Algorithm BS", paper), ("the secant search", chords))
    ]
    width = brief(plain[k - 1].high - plain[k - 1].low)
    return (
        f"After {count(k - 1, 'probe')}, plain bisection's bracket is {width} wide. {states[0]}, "
        f"and {states[1]}."
    )


def _moral(span: Bracket, target: Fraction, w: Words, *, is_at_corner: bool) -> str:
    """At a corner of the value function, α* is the nearest to 0 of many multipliers."""
    share = (target - span.low) / (span.high - span.low)
    if 0 < share < 1 and share.denominator.bit_count() == 1:
        fate = (
            "α* happens to be one of its midpoints, but halving alone cannot tell when it is there"
        )
    else:
        where = f"{brief(share)} of the way along" if 0 < share < 1 else "an end of its bracket"
        fate = f"α* {equals(target)} is {where}, so it is never one of its midpoints"
        if is_at_corner and target != w.by_price(span.low, span.high):
            beside = w.by_price("below", "above")
            fate += (
                f". Its probes do reach the other multipliers of this {w.budget}, just {beside} α*"
            )
    return (
        f"Plain bisection only ever halves, and {fate}. λ̂ and μ̂ move the ends to breakpoints, "
        "and α* is one."
    )


VIEW = View(
    "multiplier/searches",
    "Three searches",
    searches_board,
    needs="constraint",
    chapter=10,
    introduction=(
        "Halving a bracket gets close to α*, but need never reach it. Step through three "
        "searches on the same problem, to see what λ̂ and μ̂ add."
    ),
    suggestion=(
        "change the {w.budget}. Can you make the secant search need more probes than Algorithm BS, "
        "or fewer?"
    ),
)
