"""“Why not bisect?”: one price at a time, which can stop on a crest of the dual function."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from lconvex.boards.drawing.charts.dual_map import Plane
from lconvex.boards.drawing.charts.price_plane import PricePlane, Window
from lconvex.boards.drawing.lattice import listed_for_drawing
from lconvex.boards.scene import (
    Arrow,
    Axis,
    Dots,
    Lines,
    Listing,
    Mark,
    Panel,
    Part,
    position,
    positions,
)
from lconvex.boards.text.price_narration import PriceMoment, prices_text
from lconvex.convex.geometry.polytope import lower_chain
from lconvex.functions.constraint import Constraint, constraint_names
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, equals, in_decimals, listed, pretty_point, subscript
from lconvex.search.solution import Solution
from lconvex.search.steps import Prices

STUCK_EXAMPLE = "Where bisecting gets stuck"
_MOST_TURNS = 7


class Turn(NamedTuple):
    moved: int  # which price
    prices: Prices
    dual: Number
    lowest: list[Point]
    hull: Sequence[tuple[Number, Number]]  # of (excess, tilted cost), under the other price


def turns_of(s: Solution) -> list[Turn]:
    """From α = 0, until a later turn moves nothing. Only for a feasible, listed problem."""
    values = listed_for_drawing(s.function) if s.x else None
    planes = {z: Plane.of(s.function, s.constraints, z) for z in values or ()}
    sign, prices, turns = s.function.sign, [Fraction(0), Fraction(0)], list[Turn]()
    for k in itertools.islice(itertools.cycle((0, 1)), _MOST_TURNS if planes else 0):
        old, prices[k] = prices[k], Fraction(0)
        hull = lower_chain(sorted((p.excess[k], sign * p.at(prices)) for p in planes.values()))
        prices[k] = sign * _multiplier(hull, s.constraints[k])
        heights = {z: sign * plane.at(prices) for z, plane in planes.items()}
        least = min(heights.values())
        lowest = [z for z, height in heights.items() if height - least <= s.error]
        turns.append(Turn(k, tuple(prices), s.function.from_cost(least), lowest, hull))
        if prices[k] == old and turns[1:]:
            break
    return turns


def _slopes(hull: Sequence[tuple[Number, Number]]) -> list[tuple[Number, Number, Fraction]]:
    """Each side's two excesses, and its slope."""
    sides = itertools.pairwise(hull)
    return [(a, b, Fraction(q - p, b - a)) for (a, p), (b, q) in sides if a < b]


def _multiplier(hull: Sequence[tuple[Number, Number]], constraint: Constraint) -> Fraction:
    """Where Algorithm BS ends: of the hull's slopes at the excess 0, the one nearest to 0."""
    slopes = _slopes(hull)
    low = max((slope for a, _, slope in slopes if a < 0), default=-math.inf)
    high = min((slope for _, b, slope in slopes if b > 0), default=math.inf)
    nearest = Fraction(min(max(0, low), high))
    return nearest if constraint.allows_price(nearest, sign=1) else Fraction(0)


def in_turn(
    s: Solution, now: PriceMoment, plane: PricePlane
) -> Iterator[tuple[PriceMoment, dict[str, Part]]]:
    turns, names, w = turns_of(s), constraint_names(s.constraints), s.words
    if not turns or not s.multipliers:
        return
    path = [(Fraction(0), Fraction(0)), *(turn.prices for turn in turns)]
    window = plane.around([*path, s.multipliers])
    backdrop = plane.backdrop(window)
    rows = [
        [f"α{subscript(t.moved + 1)}", prices_text(t.prices), in_decimals(t.dual, 6)] for t in turns
    ]

    def shown(done: int, say: str, *more: Mark) -> tuple[PriceMoment, dict[str, Part]]:
        here = turns[done - 1]
        legs = [(a, b) for a, b in itertools.pairwise(positions(path[: done + 1])) if a != b]
        label = f"g {equals(here.dual, 9)}"
        dot = Dots("z", [position(here.prices)], [label], of=here.lowest[:1], tag="α")
        panel = backdrop.with_marks(*(Arrow("move", *leg) for leg in legs), *more, dot)
        table = Listing("Turns", ["bisect", "α", "g"], rows[:done], done - 1)
        z, *tied = here.lowest
        at = PriceMoment(say, now.phase, prices=here.prices, z=z, tied=tuple(tied))
        return at, {"prices": panel, "bounds": _profile(s, here, window), "table": table}

    for done, (before, turn) in enumerate(zip(path, turns, strict=False), 1):
        own, held = (f"α{subscript(k + 1)}" for k in (turn.moved, 1 - turn.moved))
        say = "Why not run Algorithm BS on each price in turn? " if done == 1 else "Now the other. "
        say += (
            f"Hold {held} {equals(before[1 - turn.moved])}, and bisect {own} as if "
            f"{names[turn.moved]} were the only constraint. "
        )
        if turn.prices == before:
            say += f"It stays at {brief(before[turn.moved])}: no other {own} gives a better g."
        else:
            say += (
                f"That ends at {own} {equals(turn.prices[turn.moved])}, where g is {w.highest} "
                f"along this line, at {brief(turn.dual)}."
            )
        yield shown(done, say)
    peak = Dots("optimum", [position(s.multipliers)], [f"{w.peak} {brief(s.value, 9)}"], tag="α")
    is_short = s.function.sign * ((s.value or 0) - turns[-1].dual) > s.error
    yield shown(len(turns), _moral(s, turns, is_short=is_short), *([peak] if is_short else []))


def _profile(s: Solution, turn: Turn, window: Window) -> Panel:
    """g along the line of this turn."""
    sign, (low, high) = s.function.sign, window[turn.moved]
    bends = [sign * slope for *_, slope in _slopes(turn.hull)]
    alphas = sorted({low, high, *(alpha for alpha in bends if low < alpha < high)})
    curve = [(a, sign * min(cost - sign * a * e for e, cost in turn.hull)) for a in alphas]
    name, top = f"α{subscript(turn.moved + 1)}", (turn.prices[turn.moved], turn.dual)
    axes = (Axis.around(name, alphas), Axis.around("g", [g for _, g in curve], 0.3))
    dot = Dots("z", positions([top]), [brief(turn.dual, 9)], "top center", tag="α")
    return Panel(f"g along {name}", axes, [Lines("hull", [positions(curve)]), dot])


def _moral(s: Solution, turns: Sequence[Turn], *, is_short: bool) -> str:
    w, last = s.words, turns[-1]
    if not is_short:
        return (
            f"Here that happens to reach the {w.peak} of g. But it can stop short, and it cannot "
            f"tell when it has: pick the example “{STUCK_EXAMPLE}”."
        )
    reached = f"g is {brief(last.dual)}, and its {w.peak} is {brief(s.value)}"
    if last.prices != turns[-2].prices:
        return (
            f"After {len(turns)} whole searches it is still zigzagging: {reached}. It may stop "
            "short for good. So the search that follows moves both prices at once."
        )
    tied = listed([pretty_point(z) for z in last.lowest]) if len(last.lowest) <= 3 else "plans"
    crest = w.by_goal("ridge", "valley")
    return (
        f"It is stuck: neither price alone can improve g. Yet {reached}. We stand on a {crest}, "
        f"where {tied} tie. The way {w.up} runs along neither axis, so both prices must move at "
        "once."
    )
