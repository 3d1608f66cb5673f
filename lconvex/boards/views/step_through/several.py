"""Step through for several constraints: the plans, the plane of two prices, and the two bounds."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

from lconvex.boards.drawing.charts.bounds import bounds_panel
from lconvex.boards.drawing.charts.price_plane import PricePlane
from lconvex.boards.drawing.markers import dots, marker
from lconvex.boards.drawing.stage.choice import stage_for
from lconvex.boards.drawing.stage.stage import Setting, Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import (
    Board,
    Column,
    Dots,
    Frame,
    Key,
    Lines,
    Listing,
    Mark,
    Part,
    Prose,
    Role,
    Row,
    Split,
    positions,
)
from lconvex.boards.text.formulas import constraint_text
from lconvex.boards.text.price_narration import (
    MOST_PRICES,
    PriceMoment,
    PricePhase,
    moments,
    pseudocode,
)
from lconvex.boards.views.step_through.assembly import (
    assembled,
    narrow_among,
    row_among,
    slots_used,
)
from lconvex.boards.views.step_through.in_turn import in_turn
from lconvex.boards.views.step_through.story import hint, story
from lconvex.functions.constraint import combined, constraint_names
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import alike, brief, in_decimals, subscript
from lconvex.search.report import rounding_note
from lconvex.search.rounds import MOST_COORDINATES, PRICES_ON_A_PAGE, probe_table
from lconvex.search.solution import Solution

_MOST_ROWS = 6
_MOST_CLASHING = 3
_MOST_CONSTRAINTS_LISTED = 12
_WORDS = ("table", "code", "answer", "proof", "hint")


def several_board(problem: Problem, s: Solution, scope: Scope) -> Board:
    told = moments(s)
    plans = _PricedScenery(s, scope, told)
    has_plane = len(s.constraints) == 2 and s.rounds > 1
    plane, watch_for = PricePlane(s) if has_plane else None, hint(problem)

    def frame(now: PriceMoment) -> Frame:
        parts = plans.parts(now)
        if now.phase is PricePhase.PROBLEM:
            parts.pop("floor", None)
            parts["story"] = story(problem, s, has_lattice=s.function.dimension <= 3)
            return Frame(now.say, parts, now.chapter)
        is_first = now.phase is PricePhase.PROBE and len(now.probes) == 1
        if s.x:
            parts["bounds"] = bounds_panel(s, now)
        elif now.phase is PricePhase.CLASH:
            parts["bounds"] = _sum_of_clashing(s)
        elif watch_for:
            parts["bounds"] = watch_for
        if plane and not is_first:
            parts["prices"] = plane.panel(now)
        if now.probes[1:]:
            parts["table"], parts["code"] = (
                _probes(s, now, is_narrow="floors" in parts),
                _code(s, now),
            )
        elif now.phase is PricePhase.PRICES:
            parts["hint"] = _guide(s, has_regions=bool(plane and plane.panel(now).scale))
        elif watch_for and s.x and now.phase is not PricePhase.ANSWER:
            parts["hint"] = watch_for
        if now.phase is PricePhase.ANSWER:
            parts["answer"], parts["proof"] = _answer(s), _proof(s)
        focus = ["answer", "main"] if "answer" in parts else []
        made = Frame(now.say, parts, now.chapter, focus=focus)
        if not (plane and now.phase is PricePhase.PRICES):
            return made
        inner = [
            Frame(at.say, plans.parts(at) | own, focus=["prices", "bounds"])
            for at, own in in_turn(s, now, plane)
        ]
        return replace(made, inner=inner, opens="Why not bisect?")

    frames = list(map(frame, told))
    used = slots_used(frames)
    left = ("prices", "main", "floors", "floor", "code", "proof")
    narrow = narrow_among(used, left, ("bounds", "table", "answer", "hint"))
    return replace(assembled(problem, s, frames, _columns(used)), narrow=narrow)


class _PricedScenery:
    """Each moment's pictures of the function. Every set of prices has a stage of its own."""

    def __init__(self, s: Solution, scope: Scope, told: Sequence[PriceMoment]) -> None:
        self.s = s
        marked = [point for now in told[::-1] for point in (now.x, now.z) if point]
        setting = Setting(alphas=(1,), points=list(filter(scope.shows, dict.fromkeys(marked))))
        self.stage = stage_for(scope.part, s.convexity, s.constraints, setting)
        self.at_prices = cache(self.stage.at_prices)

    def parts(self, now: PriceMoment) -> dict[str, Part]:
        role: Role = "optimum" if now.phase is PricePhase.ANSWER else "x"
        named: dict[Role, Sequence[Number]] = {role: now.x} if now.x else {}
        named |= {"z": now.z} if now.z else {}
        is_drawn = self.s.function.dimension <= 3
        marks, key = self._behind_markers(now, role) if is_drawn else ([], [])
        marks += itertools.starmap(marker, named.items())
        showing = Showing(
            marks,
            alpha=int(any(now.prices)),
            key=key,
            focus=now.z or now.x,
            title="The plans",
        )
        return (self.at_prices(now.prices) if showing.alpha else self.stage).parts(showing)

    def _behind_markers(self, now: PriceMoment, role: Role) -> tuple[list[Mark], list[Key]]:
        s, mixed = self.s, dict(now.mixture if now.mixture[1:] else ())
        marks, key = list[Mark](), list[Key]()
        found = [z for z in dict.fromkeys(p.z for p in now.probes) if z != now.z and z not in mixed]
        if found and s.function.dimension < 3:  # A box has no room for them.
            marks.append(replace(dots("z", found), tag="found"))
            key.append(Key("dots", "z", "found", "found"))
        if now.tied:
            marks.append(dots("tie", now.tied))
            key.append(Key("dots", "tie", "ties with z"))
        if mixed:
            shares = alike(list(mixed.values()), 7, 2)
            sides = list(map(positions, itertools.combinations(mixed, 2)))
            marks += [
                Lines(role, sides, tag="small"),
                Dots(role, positions(mixed), shares, tag="share"),
            ]
            key.append(Key("dots", role, "mixed", "share"))
        return marks, key


def _columns(used: set[str]) -> list[Column]:
    """The story covers the room that later panels take, so the first picture never moves."""
    row = partial(row_among, used)
    if "floors" in used:
        left, right = Column(row("prices", "floor"), width=1.05), Column(row("bounds", *_WORDS))
        if "prices" not in used:
            left, right = Column(row("bounds", "floor")), Column(row(*_WORDS), width=1.35)
        rest = Split(left, right, height=2.3, cover="story")
        return [Column(Row("main")), Column(Row("floors"), rest, width=1.9)]
    if "prices" in used:
        beside = Column(Row("bounds"), row(*_WORDS, height=1.02))
        rest = Split(Column(Row("prices"), width=1.15), beside, cover="story")
        return [Column(Row("main")), Column(rest, width=2)]
    rest = Split(Column(Row("bounds"), row(*_WORDS, height=1.1)), cover="story")
    return [Column(Row("main")), Column(rest, width=1.3)]


def _guide(s: Solution, *, has_regions: bool) -> Prose:
    w = s.words
    lines = [
        "The first constraint compares a plan's total, ⟨w₁,x⟩, with β₁. The tilt for one budget "
        f"had no β. Adding it moves all plans alike, so the same one is {w.lowest}."
    ]
    if has_regions:
        lines.append(
            "Each point of Prices is a pair (α₁, α₂), and a region's label is the plan that is "
            f"{w.lowest} there. Gold is toward the {w.peak} of g."
        )
    elif s.constraints[2:]:
        lines.append("Only two prices fit on a map, so g is not drawn here.")
    return Prose("How to read it", lines)


def _probes(s: Solution, now: PriceMoment, *, is_narrow: bool) -> Listing:
    *past, last = now.probes
    shown = [*past, last if now.mixture else replace(last, value=None)]
    is_large = s.function.dimension > MOST_COORDINATES
    head, rows = probe_table(
        shown,
        s.words,
        lambda n: in_decimals(n) if is_large else brief(n, 7, 4),
        most_prices=PRICES_ON_A_PAGE if is_narrow else MOST_PRICES,
    )
    titles = ["", *(heading.text for heading in list(head.values())[1:])]
    rows = rows[-_MOST_ROWS:]
    return Listing("Probes", titles, rows, len(rows) - 1)


def _sum_of_clashing(s: Solution) -> Listing:
    proof, names = s.certificate.mixed(), constraint_names(s.constraints)
    factors = proof.multipliers

    def added(*chosen: int) -> str:
        total = combined([s.constraints[k] for k in chosen], [factors[k] for k in chosen])
        return constraint_text(total, s.function.names)

    rows = [
        [f"{brief(factors[k])} × {names[k]} (H{subscript(k + 1)})", added(k)]
        for k in s.clash[:_MOST_CLASHING]
    ]
    rows += [["…", ""]] if s.clash[_MOST_CLASHING:] else []
    rows.append(["the sum", added(*s.clash)])
    note = f"But no plan brings the left side under {brief(proof.level)}."
    return Listing("The proof", ["", "gives"], rows, len(rows) - 1, note, verbatim=True)


def _code(s: Solution, now: PriceMoment) -> Listing:
    lit = {PricePhase.ANSWER: PricePhase.CLOSED, PricePhase.CLASH: PricePhase.RAY}.get(
        now.phase, now.phase
    )
    return Listing("Code", (), pseudocode(s.words), lit.value)


def _answer(s: Solution) -> Listing:
    assert s.x and s.multipliers
    named = zip(constraint_names(s.constraints), s.constraints, s.multipliers, strict=True)
    rows = [
        [name, f"H{subscript(k)}", brief(c.spending(s.x), 9), brief(c.budget, 9), brief(alpha, 9)]
        for k, (name, c, alpha) in enumerate(named, 1)
    ]
    note = (
        "A constraint with room to spare has the price 0."
        if any(c.excess(s.x) for c in s.constraints)
        else ""
    )
    if len(rows) > _MOST_CONSTRAINTS_LISTED:
        rows, note = rows[:_MOST_CONSTRAINTS_LISTED], "“lconvex solve” lists them all."
    return Listing("Answer", ["", "", "at x*", "β", "α*"], rows, note=note, verbatim=True)


def _proof(s: Solution) -> Prose:
    w = s.words
    lines = [
        f"x* is feasible, and {w.costs} {brief(s.value)}. That equals g(α*), a bound that no "
        "feasible plan can beat.",
        "The paper's binary search does not work for several constraints (§6). This search is "
        "finite and exact, but no polynomial bound on its probes is proved. The ellipsoid method "
        "has such a bound.",
    ]
    return Prose("Proof", lines if s.exact else [*lines, rounding_note(s)])
