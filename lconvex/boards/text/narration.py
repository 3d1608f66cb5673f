"""The sentences of Step through: a solution's steps, retold as the moments a class stops at."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction

from lconvex.boards.text.ends import BracketEnd, bracket_ends
from lconvex.boards.text.formulas import comparison_sign, constraint_text, worked_out
from lconvex.convex.geometry.moves import Move
from lconvex.convex.minimize.interface import Stride
from lconvex.functions.function import Function, finite
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import alike, brief, count, equals, listed, pretty_point
from lconvex.search.algorithm import MOST_VARIABLES_FROM_CHEAPEST
from lconvex.search.rounds import MOST_COORDINATES
from lconvex.search.solution import Solution
from lconvex.search.steps import Bisect, Infeasible, Minimize, Start
from lconvex.search.words import Words

_MOST_NAMED = 6


def pseudocode(w: Words) -> tuple[tuple[str, str], ...]:
    left, right = (end.symbol for end in bracket_ends(w))
    of_x, of_y = w.ordered_by_price(left, right)
    return (
        ("1", f"y ← a {w.minimizer} of f"),
        ("", "if y is feasible, return it"),
        ("", f"x ← a point that {w.spends} {w.least}"),
        ("", f"find {left} and {right}"),
        ("2", f"while {left} < {right}:"),
        ("", f"\u2003α ← ({left} + {right})/2,  z ∈ Z(α)"),
        ("", f"\u2003if {w.is_feasible('z')}: x ← z, find {of_x}"),
        ("", f"\u2003else: y ← z, find {of_y}"),
        ("3", "return x* = segment xy ∩ H"),
    )


class Phase(Enum):
    """What the algorithm is doing. The value is the line of the pseudocode that is lit."""

    PROBLEM = -1
    MINIMIZE = 0
    SLACK = 1
    CHEAPEST = 2
    BRACKET = 3
    CLOSED = 4
    PROBE = 5
    NEW_X = 6
    NEW_Y = 7
    ANSWER = 8


@dataclass(frozen=True)
class Moment:
    """What one frame shows of the search."""

    say: str
    phase: Phase = Phase.PROBLEM
    x: Point | None = None
    y: Point | None = None
    z: Point | None = None
    alpha: Fraction = Fraction(0)  # the tilt of the picture
    touching: Point | None = None  # a member of Z(alpha), if Z(alpha) is on show
    past_x: tuple[Point, ...] = ()
    past_y: tuple[Point, ...] = ()
    brackets: tuple[tuple[Fraction, Fraction], ...] = ()
    rounds: tuple[Bisect, ...] = ()  # those begun
    descent: tuple[Stride, ...] = ()
    new_ends: tuple[tuple[BracketEnd, Move], ...] = ()  # just found, each with its best move
    moves: tuple[tuple[Point, Point], ...] = ()  # to draw as arrows

    @property
    def chapter(self) -> str:
        if self.phase in (Phase.SLACK, Phase.CLOSED, Phase.ANSWER):
            return "answer"
        return f"round {len(self.rounds)}" if self.rounds else "start"

    @property
    def optimum(self) -> bool:
        return self.phase in (Phase.SLACK, Phase.ANSWER)


def moments(s: Solution, *, has_lattice: bool = True) -> list[Moment]:
    return list(_Narrator(s).tell(has_lattice=has_lattice))


def named(letter: str, point: Sequence[Number]) -> str:
    return f"{letter} = {pretty_point(point)}" if len(point) <= MOST_COORDINATES else letter


def answer_named(s: Solution, letter: str) -> str:
    """The answer, and what it means. `letter` is what the point was called until now."""
    if s.x and len(s.x) <= MOST_COORDINATES:
        return f"{named('x*', s.x)}: {_best_plan(s)}"
    return f"{letter} is the best plan, and we call it x*"


def _best_plan(s: Solution) -> str:
    """In the story's words."""
    x, names = s.x or (), s.function.names
    if not names.given or len(x) > _MOST_NAMED:
        return "that is the best plan"
    shown = [names.shown(i) for i in range(len(x))]
    joint = " = " if min(map(len, shown)) < 3 else " "  # “a 3” would read as an article.
    parts = [f"{name}{joint}{c}" for name, c in zip(shown, alike(x, 20), strict=True)]
    return f"the best plan is {listed(parts)}"


def opening(f: Function, *, has_lattice: bool = True) -> str:
    """Up to the constraints."""
    w = Words(f)
    plan = f"Each point of the picture is a plan, and its shade gives its {w.cost}."
    if f.dimension > 3 or not has_lattice:
        each = f"each of {f.dimension:,} variables" if f.dimension > 1 else "the one variable"
        plan = f"A plan gives a number to {each}, and has a {w.cost}."
    return f"{plan} We want the {w.least_value} {w.cost}"


def _round_number_above(size: Fraction) -> Fraction:
    """The next one with a single digit that is not 0."""
    power = math.log10(size.numerator or 1) - math.log10(size.denominator)
    unit = Fraction(10) ** math.floor(power)
    return (size // unit + 1) * unit


class _Narrator:
    def __init__(self, s: Solution) -> None:
        self.s = s
        self.constraint = s.constraint
        self.words = s.words
        self.left, self.right = bracket_ends(s.words)
        self.x_end, self.y_end = s.words.ordered_by_price(self.left, self.right)

    def spends(self, point: Point) -> str:
        spent, budget = self.constraint.spending(point), self.constraint.budget
        amount = worked_out(list(zip(self.constraint.weights, point, strict=True)), spent)
        if spent == budget:
            return f"{self.words.spends} {amount}, exactly the {self.words.budget}"
        return f"{self.words.spends} {amount} {comparison_sign(spent, budget)} {brief(budget)}"

    def opening(self, *, has_lattice: bool) -> str:
        w, constraint, f = self.words, self.constraint, self.s.function
        say = opening(f, has_lattice=has_lattice)
        if not constraint.is_given:
            return f"{say}. {w.no_constraint}"
        written = constraint_text(replace(constraint, name=""), f.names)
        return f"{say} {w.within} the {w.named_budget}: {written}."

    def tell(self, *, has_lattice: bool) -> Iterator[Moment]:
        s, w = self.s, self.words
        yield Moment(self.opening(has_lattice=has_lattice))
        first = s.steps[0]
        assert isinstance(first, Minimize)
        y = first.z
        now = Moment("", Phase.MINIMIZE, y=y, touching=y, descent=first.descent)
        lowest = (
            f"First forget the {w.named_budget}. The {w.cost} f is {w.lowest} at "
            f"{named('y', y)}, which {self.spends(y)}"
        )
        if len(s.steps) == 1:
            yield from self.at_once(now, lowest)
            return
        price = f"So we {w.by_side('put a price on', 'pay a reward for')} {w.spending}"
        if w.is_equation:
            price = f"So the {w.budget} acts as a limit from one side, and we give it a price"
        yield replace(
            now,
            say=(
                f"{lowest}, {w.too_much}. {price}. The tilted {w.cost} is f − α⟨w,x⟩, where ⟨w,x⟩ "
                f"is what a plan {w.spends} and {w.alpha_sign}. A {w.alpha_lower} α favours plans "
                f"that {w.spend} {w.less}."
            ),
        )
        second = s.steps[1]
        if isinstance(second, Infeasible):
            say = (
                f"However {w.low} α goes, no point {w.spends} {w.less} than "
                f"{named('x', second.z)}, and that {self.spends(second.z)}. So no point is "
                "feasible, and x is the proof."
            )
            yield Moment(say, Phase.CHEAPEST, x=second.z, y=y)
            return
        assert isinstance(second, Start)
        yield from self.search(second, y)

    def at_once(self, now: Moment, lowest: str) -> Iterator[Moment]:
        """f's own optimum is the answer."""
        s, w = self.s, self.words
        assert now.y
        say = (
            f"Nothing {w.costs_less} than y, so {answer_named(s, 'y')}. It {w.costs} "
            f"{brief(s.value)}."
        )
        if not self.constraint.is_given:
            found = (
                f"A descent from neighbour to neighbour stops at {named('y', now.y)}. For an "
                f"{s.convexity}♮-{w.convex} function, a point with no {w.lower} neighbour is "
                f"{w.lowest} of all."
            )
            say += " With no constraint, there is no multiplier to search for."
        else:
            found = f"{lowest}, so it is feasible."
            other = "Another target" if w.is_equation else f"A {w.larger} {w.named_budget}"
            say += f" {other} would not help, so its price, the multiplier α*, is 0."
        yield replace(now, say=found)
        yield replace(now, say=say, phase=Phase.SLACK, y=None, descent=())

    def search(self, start: Start, minimizer: Point) -> Iterator[Moment]:
        assert start.mu is not None and start.lambda_ is not None
        assert start.mu_move and start.lambda_move
        x, y, w, left, right = start.x, start.y, self.words, self.left, self.right
        far = w.by_price(start.mu, start.lambda_)  # the end of x's own interval
        if len(x) <= MOST_VARIABLES_FROM_CHEAPEST:
            far = -w.price * _round_number_above(abs(far))
        say = (
            f"At a very {w.low} α, such as {brief(far)}, the tilted {w.cost} is {w.lowest} at "
            f"{named('x', x)}, which {self.spends(x)}"
            f"{'' if w.is_equation else ' and is feasible'}. Somewhere between that α and 0, the "
            f"{w.lowest} point crosses H: we look for that multiplier, α*."
        )
        if len(x) > MOST_VARIABLES_FROM_CHEAPEST:
            first = "x across H" if w.is_equation else "feasible x"
            say += f" With this many variables, the first {first} will do."
        if y != minimizer:
            say += f" On the way, y moved to the last point whose {w.spending} was {w.too_much}."
        now = Moment(say, Phase.CHEAPEST, x=x, y=y)
        yield replace(now, alpha=far, touching=x)
        mu, lam = brief(start.mu), brief(start.lambda_)
        now = replace(now, brackets=((start.mu, start.lambda_),))
        apart = "H lies between them" if w.is_equation else "One is feasible and the other is not"
        yield replace(
            now,
            say=(
                f"{left.letter} stays {w.lowest} while α rises to {left.symbol} "
                f"{equals(start.mu)}, and {right.letter} stays {w.lowest} while α falls to "
                f"{right.symbol} {equals(start.lambda_)}. {apart}, so α* is in the bracket "
                f"[{mu}, {lam}]."
            ),
            phase=Phase.BRACKET,
            new_ends=((left, start.mu_move), (right, start.lambda_move)),
        )
        for step in self.s.steps:
            if isinstance(step, Bisect):
                now = replace(now, rounds=(*now.rounds, step), alpha=step.alpha, touching=step.z)
                yield self.probe(now, step)
                end = self.x_end if step.feasible else self.y_end
                now = self.moved(now, step, end)
                assert step.move
                yield replace(now, new_ends=((end, step.move),))
        yield from self.finish(now)

    def probe(self, now: Moment, step: Bisect) -> Moment:
        w, f = self.words, self.s.function
        cost, spent = f.outcome(finite(f.at(step.z))), self.constraint.spending(step.z)
        paid = w.by_side("is charged", "earns")
        price = f"each unit of {w.spending} {paid} {brief(abs(step.alpha))}"
        say = (
            f"Round {len(now.rounds)}. Try the middle of the bracket: {price}, so α "
            f"{equals(step.alpha)}. The {w.lowest} plans then form the set Z(α). It holds "
            f"{named('z', step.z)}, which {self.spends(step.z)}, with a tilted {w.cost} of "
            f"{worked_out([(1, cost), (-step.alpha, spent)], cost - step.alpha * spent)}."
        )
        if self.constraint.excess(step.z) == 0:
            say += " So z is already optimal, but the search goes on until the bracket closes."
        return replace(now, say=say, phase=Phase.PROBE, z=step.z, descent=step.descent)

    def moved(self, now: Moment, step: Bisect, end: BracketEnd) -> Moment:
        w = self.words
        if step.feasible:
            say = w.is_feasible("z")
            now = replace(now, phase=Phase.NEW_X, x=step.z, past_x=(*now.past_x, step.x))
        else:
            say = f"z {w.spends} {w.too_much}"
            now = replace(now, phase=Phase.NEW_Y, y=step.z, past_y=(*now.past_y, step.y))
        say += (
            f", so {'z' if step.feasible and w.is_equation else 'it'} becomes {end.letter}. It "
            f"stays {w.lowest} as α {end.alpha_goes} to {end.symbol} {equals(step.end)}, so the "
            f"bracket's {end.side} end moves there, "
        )
        if step.end == step.alpha:
            say += "which this time is just the middle."
        else:
            say += f"past the middle, which was {brief(step.alpha)}."
        bracket = (step.end, step.lambda_) if end is self.left else (step.mu, step.end)
        return replace(now, say=say, brackets=(*now.brackets, bracket))

    def finish(self, now: Moment) -> Iterator[Moment]:
        s, w = self.s, self.words
        assert s.multiplier is not None and s.x is not None and now.x and now.y
        alpha = equals(s.multiplier)
        # Noise may leave the two ends a hair apart.
        closed = (*now.brackets[:-1], (s.multiplier, s.multiplier))
        now = replace(now, alpha=s.multiplier, touching=now.x, brackets=closed)
        sides = "on either side of H" if s.segment.share else "x on H and y off it"
        after = f"after {count(s.rounds, 'round')}" if s.rounds else "from the start"
        yield replace(
            now,
            say=(
                f"The bracket is closed {after}: {self.left.symbol} = {self.right.symbol} {alpha}, "
                "and that is α*. It had to close, since its ends come from a finite list of ratios "
                f"and it at least halves each round. At this tilt x and y are both {w.lowest}, "
                f"{sides}, and so is the segment between them."
            ),
            phase=Phase.CLOSED,
        )
        binds = "spends the whole" if w.budget == "budget" else "just meets the"
        say = (
            f"The segment meets H at {named('x*', s.x)}, so {_best_plan(s)}. It {w.costs} "
            f"{brief(s.value)}, and {binds} {w.named_budget}. "
        )
        if s.multiplier == 0:
            say += f"{w.raising} the {w.budget} would not help, so α* = 0."
        else:
            say += (
                f"{w.raising} the {w.budget} a little {w.saves} {brief(abs(s.multiplier))} a unit, "
                f"so α* {alpha}."
            )
        yield replace(now, say=say, phase=Phase.ANSWER)
