"""The sentences of Step through: a solution's steps, retold as the moments a class stops at."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction

from lconvex.convex.geometry.moves import Move
from lconvex.convex.minimize.interface import Stride
from lconvex.lesson.text.ends import LEFT, RIGHT, BracketEnd
from lconvex.lesson.text.formulas import constraint_text
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, count, equals, pretty_point
from lconvex.search.algorithm import MOST_VARIABLES_FROM_CHEAPEST
from lconvex.search.solution import Solution
from lconvex.search.steps import Bisect, Infeasible, Minimize, Start

PSEUDOCODE = (
    ("1", "y ← a minimizer of f"),
    ("", "if y is feasible, return it"),
    ("", "x ← a point that spends least"),
    ("", "find μ̂_x and λ̂_y"),
    ("2", "while μ̂_x < λ̂_y:"),
    ("", "\u2003α ← (μ̂_x + λ̂_y)/2,  z ∈ Z(α)"),
    ("", "\u2003if z is feasible: x ← z, find μ̂_x"),
    ("", "\u2003else: y ← z, find λ̂_y"),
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
    def optimum(self) -> bool:
        return self.phase in (Phase.SLACK, Phase.ANSWER)


def moments(s: Solution) -> list[Moment]:
    return list(_Narrator(s).tell())


class _Narrator:
    def __init__(self, s: Solution) -> None:
        self.s = s
        self.constraint = s.constraint

    def name(self, letter: str, point: tuple[Number, ...]) -> str:
        return f"{letter} = {pretty_point(point)}" if len(point) <= 6 else letter

    def spends(self, point: Point) -> str:
        spent, budget = self.constraint.spending(point), self.constraint.budget
        if spent == budget:
            return f"exactly {brief(budget)}"
        return f"{brief(spent)} {'<' if spent < budget else '>'} {brief(budget)}"

    def tell(self) -> Iterator[Moment]:
        s = self.s
        hyperplane = "The hyperplane H is where they spend exactly β."
        if not self.constraint.has_hyperplane:
            hyperplane = "All weights are 0, so every point spends 0."
        yield Moment(
            "f gives each lattice point a cost, and f̂ fills in between them, linearly on each "
            "cell. We want the least f̂ among the feasible points: those whose spending ⟨w,x⟩ is "
            f"within the budget β, here {constraint_text(self.constraint)}. {hyperplane}"
        )
        first = s.steps[0]
        assert isinstance(first, Minimize)
        y = first.z
        now = Moment("", Phase.MINIMIZE, y=y, touching=y, descent=first.descent)
        lowest = (
            f"First forget the budget: f is lowest at {self.name('y', y)}, which spends "
            f"{self.spends(y)}"
        )
        if len(s.steps) == 1:
            yield replace(now, say=f"{lowest}, so it is feasible.")
            say = (
                "Nothing costs less than y, so the answer x* is y itself, with value "
                f"{brief(s.value)}. A larger budget would not help, so the budget's price, the "
                "multiplier α*, is 0."
            )
            yield replace(now, say=say, phase=Phase.SLACK, y=None, descent=())
            return
        yield replace(
            now,
            say=(
                f"{lowest}, too much. So we put a price on spending: for α ≤ 0, Z(α) is the set "
                "of lattice points where the tilted cost f − α⟨w,·⟩ is lowest. A lower α "
                "favours points that spend less."
            ),
        )
        second = s.steps[1]
        if isinstance(second, Infeasible):
            say = (
                f"However low α goes, no point spends less than {self.name('x', second.z)}, and "
                f"that spends {self.spends(second.z)}. So no point is feasible, and x is the "
                "proof."
            )
            yield Moment(say, Phase.CHEAPEST, x=second.z, y=y)
            return
        assert isinstance(second, Start)
        yield from self.search(second, y)

    def search(self, start: Start, minimizer: Point) -> Iterator[Moment]:
        assert start.mu is not None and start.lambda_ is not None
        assert start.mu_move and start.lambda_move
        x, y = start.x, start.y
        say = (
            f"At a very low α, Z(α) holds {self.name('x', x)}, which spends {self.spends(x)} and "
            "is feasible. Somewhere between that α and 0, the lowest point crosses H: we look "
            "for that multiplier, α*."
        )
        if len(x) > MOST_VARIABLES_FROM_CHEAPEST:
            say += " With this many variables, the first feasible x will do."
        if y != minimizer:
            say += " On the way down, y moved to the last point that spent too much."
        now = Moment(say, Phase.CHEAPEST, x=x, y=y)
        yield now
        mu, lam = brief(start.mu), brief(start.lambda_)
        now = replace(now, brackets=((start.mu, start.lambda_),))
        yield replace(
            now,
            say=(
                f"x stays lowest while α rises to μ̂_x {equals(start.mu)}, and y stays lowest "
                f"while α falls to λ̂_y {equals(start.lambda_)}. One is feasible and the other is "
                f"not, so α* is in the bracket [{mu}, {lam}]."
            ),
            phase=Phase.BRACKET,
            new_ends=((LEFT, start.mu_move), (RIGHT, start.lambda_move)),
        )
        for step in self.s.steps:
            if isinstance(step, Bisect):
                now = replace(now, rounds=(*now.rounds, step), alpha=step.alpha, touching=step.z)
                yield self.probe(now, step)
                now = self.moved(now, step)
                assert step.move
                yield replace(now, new_ends=((LEFT if step.feasible else RIGHT, step.move),))
        yield from self.finish(now)

    def probe(self, now: Moment, step: Bisect) -> Moment:
        say = (
            f"Round {len(now.rounds)}. The middle of the bracket is α {equals(step.alpha)}. Tilted "
            f"by α, f is lowest at {self.name('z', step.z)}, which spends {self.spends(step.z)}."
        )
        if self.constraint.excess(step.z) == 0:
            say += " So z is already optimal. Going on as printed is also right, and ends at z."
        return replace(now, say=say, phase=Phase.PROBE, z=step.z, descent=step.descent)

    def moved(self, now: Moment, step: Bisect) -> Moment:
        end = equals(step.end)
        if step.feasible:
            say = f"z is feasible, so it becomes x. It stays lowest as α rises to μ̂_x {end}"
            side, bracket = "left", (step.end, step.lambda_)
            now = replace(now, phase=Phase.NEW_X, x=step.z, past_x=(*now.past_x, step.x))
        else:
            say = f"z spends too much, so it becomes y. It stays lowest as α falls to λ̂_y {end}"
            side, bracket = "right", (step.mu, step.end)
            now = replace(now, phase=Phase.NEW_Y, y=step.z, past_y=(*now.past_y, step.y))
        say += f", so the bracket's {side} end moves there, "
        if step.end == step.alpha:
            say += "which this time is just the middle."
        else:
            say += f"past the middle, {brief(step.alpha)}."
        return replace(now, say=say, brackets=(*now.brackets, bracket))

    def finish(self, now: Moment) -> Iterator[Moment]:
        s = self.s
        assert s.multiplier is not None and s.x is not None and now.x and now.y
        alpha = equals(s.multiplier)
        now = replace(now, alpha=s.multiplier, touching=now.x)
        sides = "on either side of H" if s.certificate.share else "x on H and y beyond it"
        after = f"after {count(s.rounds, 'round')}" if s.rounds else "from the start"
        yield replace(
            now,
            say=(
                f"The bracket is closed {after}: μ̂_x = λ̂_y {alpha}, and that is α*. It had to "
                "close, since its ends come from a finite list of ratios and it at least halves "
                f"each round. At this tilt x and y are both lowest, {sides}, and so is the segment "
                "between them."
            ),
            phase=Phase.CLOSED,
        )
        say = (
            f"The segment meets H at {self.name('x*', s.x)}, where f̂ {equals(s.value)}. It is "
            "lowest under the tilt and spends the whole budget, so no feasible point costs less "
            "(Theorem 3.2). "
        )
        if s.multiplier == 0:
            say += "α* = 0: x* also minimizes f̂, so more budget would not help."
        elif s.certificate.share == 0:
            say += f"α* {alpha} is the slope of that cost as β grows."
        else:
            say += f"The multiplier α* {alpha} is the slope of that cost in β."
        yield replace(now, say=say, phase=Phase.ANSWER)
