"""Step through: every moment of a search, in all panels at once. boards/text has its narration."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from lconvex.boards.drawing.charts.bracket import bracket_at
from lconvex.boards.drawing.charts.cost import CostChart
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import Board, Column, Frame, Listing, Row, Split
from lconvex.boards.text.narration import Moment, Phase, moments, pseudocode
from lconvex.boards.views.step_through.assembly import (
    assembled,
    narrow_among,
    row_among,
    slots_used,
)
from lconvex.boards.views.step_through.descent import descent_moments
from lconvex.boards.views.step_through.pictures import Pictures
from lconvex.boards.views.step_through.ratios import ratio_moments
from lconvex.boards.views.step_through.scenery import Scenery
from lconvex.boards.views.step_through.several import several_board
from lconvex.boards.views.step_through.story import answer, hint, story
from lconvex.boards.views.view import View
from lconvex.convex.analysis.extension import extend
from lconvex.convex.minimize.interface import Work
from lconvex.io.problems.problem import Problem
from lconvex.numbers.writing import brief, rounded
from lconvex.search.rounds import SCREEN_COLUMNS, Round, headings, round_cells, rounds_of
from lconvex.search.solution import Solution

_WELCOME = "Here, step by step, is how to find the best plan within given limits. "
_MOST_ROUNDS_LISTED = 7
_IN_A_ROUND = (Phase.PROBE, Phase.NEW_X, Phase.NEW_Y)
_PICTURES = ("main", "surface", "floors", "floor", "cube", "cost")
_WORDS = ("code", "table", "answer")
_TABS_IN_3D = {"cost": "Chart", "bracket": "Bracket", "code": "Code"}


def search_board(
    problem: Problem,
    *,
    scope: Scope | None = None,
    solution: Solution | None = None,
    picture: Sequence[Sequence[int]] = (),
    names: Sequence[str] = (),
    welcome: str = _WELCOME,
    progress: Callable[[str], None] = lambda status: None,
    is_preview: bool = False,
) -> Board:
    """`picture` shows the points as pictures like it; `names` label the variables' bars."""
    s = solution or problem.solve(progress=lambda work: progress(_so_far(work)))
    if s.has_several:
        return several_board(problem, s, scope or Scope(s.function))
    n = s.function.dimension
    has_lattice = n <= 3 and not names and not picture
    told = moments(s, has_lattice=has_lattice)
    last = told[-1]
    mixture = extend(s.function, s.x) if s.x and n <= 3 else None
    insides = [[*ratio_moments(s, now), *descent_moments(s, now)] for now in told]
    every = [*told, *(now for inside in insides for now, _ in inside)]
    main: Pictures | Scenery
    if picture:
        main = Pictures(s, picture)
    else:
        main = Scenery(s, every, scope or Scope(s.function), mixture, names)
    cost = CostChart(s, every) if s.constraint.is_given else None
    rounds, watch_for = rounds_of(s.steps, s.constraint), hint(problem)
    first_slots = ("main", "floors", "surface") if cost else ("main", "floors")

    def frame(now: Moment, inside: Listing | None = None) -> Frame:
        """Each panel joins with the first sentence that needs it."""
        parts = main.parts(now)
        if now.phase is Phase.PROBLEM:
            parts = {slot: parts[slot] for slot in first_slots if slot in parts}
            parts["story"] = story(problem, s, has_lattice=has_lattice)
            return Frame(welcome + now.say, parts, now.chapter)
        if cost:
            parts["cost"], parts["code"] = cost.panel(now), _code(s, now)
        if now.brackets:
            parts["bracket"] = bracket_at(now, last, s.words)
        elif watch_for and not now.optimum:
            parts["hint"] = watch_for
        if inside or now.rounds:
            parts["table"] = inside or _rounds(s, rounds, now)
        if now.optimum:
            parts["answer"] = answer(
                s, mixture, main.whole_optimum() if isinstance(main, Scenery) else None
            )
        if "floors" in parts:
            parts |= {
                k: replace(parts[k], title=tab) for k, tab in _TABS_IN_3D.items() if k in parts
            }
        focus = ["table"] if inside else ["answer", "cube"] if now.optimum else ["bracket"]
        return Frame(now.say, parts, now.chapter, focus=focus)

    frames: list[Frame] = []
    for now, inside in zip(told, insides, strict=True):
        if is_preview and frames:
            frames.append(Frame(now.say, {}, now.chapter))
            continue
        opens = "Show the ratios" if now.new_ends else "Show the moves"
        frames.append(replace(frame(now), inner=[frame(*pair) for pair in inside], opens=opens))
    used = slots_used(frames) | ({"cost"} if cost else set())
    board = assembled(problem, s, frames, _columns(used), drags_h=not (names or picture))
    narrow = narrow_among(used, _PICTURES, ("bracket", *_WORDS, "hint"))
    return replace(board, narrow=narrow, still_columns=_columns(used, has_tabs=False))


def _so_far(work: Work) -> str:
    if work.gap is None:
        return f"Round {work.rounds}"
    return f"Probe {work.rounds}: the bounds are {rounded(work.gap, 3)} apart"


def _columns(used: set[str], *, has_tabs: bool = True) -> list[Column]:
    """The story covers the room that later panels take, so the first picture never moves."""
    row = partial(row_among, used)
    if "floors" in used:
        beside = [row("cost", "bracket", *_WORDS, "hint")]
        if not has_tabs:  # The chart stays in sight.
            beside = [row("cost", height=1.4), row("answer", "bracket", "hint", "code", "table")]
        rest = Split(
            Column(row("floor", "cube")),
            Column(*beside, width=1.2),
            height=1.9 if has_tabs else 2.6,
            cover="story",
        )
        return [Column(Row("main")), Column(Row("floors"), rest, width=1.75)]
    if "cost" not in used:
        others = [Column(Row("surface"), width=1.5)] if "surface" in used else []
        rest = Split(*others, Column(row("table", "answer", "hint")), cover="story")
        return [Column(Row("main")), Column(rest, width=1.4)]
    upper = Split(Column(Row("cost"), width=1.2), Column(row(*_WORDS)), height=1.75)
    rest = Split(Column(upper, row("bracket", "hint")), cover="story")
    return [Column(row("main", "surface")), Column(rest, width=1.4)]


def _code(s: Solution, now: Moment) -> Listing:
    """Lines appear as they are reached, so that none uses a symbol before its sentence."""
    reached = None if now.rounds or now.phase is Phase.CLOSED else max(now.phase.value, 1) + 1
    return Listing("Algorithm", (), pseudocode(s.words)[:reached], now.phase.value)


def _rounds(s: Solution, rounds: Sequence[Round], now: Moment) -> Listing:
    columns = ["round", *SCREEN_COLUMNS]
    if not now.x or len(now.x) > 3:
        columns.remove("z")
    head = ["", *(headings(s.words)[column].text for column in columns[1:])]
    begun = rounds[: len(now.rounds)]
    digits = 6 if s.exact else 3  # Where all are rounded, six would not fit beside each other.
    rows = round_cells(
        begun[-_MOST_ROUNDS_LISTED:], columns, lambda number: brief(number, 8, digits)
    )
    return Listing("Rounds", head, rows, len(rows) - 1 if now.phase in _IN_A_ROUND else -1)


VIEW = View(
    "step-through",
    "Step through",
    search_board,
    window="if asked",
    reports=True,
    previews=True,
    chapter=9,
    page_for_several=(12, 5),
)
