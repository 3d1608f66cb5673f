"""The sentences of Step through for several constraints: the probes, and the two bounds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction
from functools import cached_property

from lconvex.boards.text.formulas import (
    constraint_text,
    constraints_text,
    mixture_text,
    worked_out,
)
from lconvex.boards.text.narration import answer_named, named, opening
from lconvex.functions.constraint import combined, constraint_names
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.writing import alike, brief, count, in_decimals, listed, operand, pretty_point
from lconvex.search.certificate import mixed_point
from lconvex.search.report import clash_sentence
from lconvex.search.rounds import MOST_COORDINATES
from lconvex.search.several.cutting_planes import is_steadied
from lconvex.search.solution import Solution
from lconvex.search.steps import Mixture, Prices, Probe, Ray
from lconvex.search.words import Words, allowed_prices

MOST_PRICES = 6  # that are written out
_MOST_TOLD_IN_FULL = 20  # probes. Past it, a probe and the mix after it are one step.
_MOST_TOLD = 50
_MOST_NAMED = 4
_LONGEST_SUM = 42
_LONGEST_MIXTURE = 70


def pseudocode(w: Words) -> tuple[tuple[str, str], ...]:
    return (
        ("1", "α ← 0"),
        ("2", f"z ← a {w.lowest} plan under α"),
        ("3", "while no mix is feasible: probe far out"),
        ("4", "x ← a best feasible mix of all z"),
        ("5", "if the bounds meet, return x"),
        ("6", "α ← x's prices, and go to 2"),
    )


class PricePhase(Enum):
    """The value is the line of the pseudocode that is lit."""

    PROBLEM = -1
    PRICES = 0
    PROBE = 1
    RAY = 2
    MIX = 3
    CLOSED = 4
    ANSWER = 6
    CLASH = 7


@dataclass(frozen=True)
class PriceMoment:
    say: str
    phase: PricePhase = PricePhase.PROBLEM
    probes: tuple[Probe, ...] = ()  # so far
    prices: Prices = ()  # the tilt of the picture. For a mix, it is that of the next probe.
    z: Point | None = None
    mixture: Mixture = ()  # With one, the last probe's upper bound is known too.
    tied: tuple[Point, ...] = ()  # with z

    @property
    def chapter(self) -> str:
        if self.phase in (PricePhase.CLOSED, PricePhase.ANSWER, PricePhase.CLASH):
            return "answer"
        return f"probe {len(self.probes)}" if self.probes[1:] else "start"

    @cached_property
    def x(self) -> tuple[Fraction, ...] | None:
        return mixed_point(self.mixture) if self.mixture else None


def moments(s: Solution) -> list[PriceMoment]:
    return list(_PriceNarrator(s).tell())


def bound_text(s: Solution, number: Number | None, longest: int = 13) -> str:
    """A large problem's fractions could not be compared by eye."""
    assert number is not None
    return (
        in_decimals(number) if s.function.dimension > MOST_COORDINATES else brief(number, longest)
    )


def endless_way(s: Solution) -> Prices:
    """Where constraints clash, the direction in which g gets better without end."""
    return tuple(-s.words.sign * factor for factor in s.certificate.mixed().multipliers)


def prices_text(prices: Sequence[Number]) -> str:
    return f"({', '.join(alike(prices, 8, 4))})"


class _PriceNarrator:
    def __init__(self, s: Solution) -> None:
        self.s, self.w, self.names = s, s.words, constraint_names(s.constraints)
        self.probes = tuple(step for step in s.steps if isinstance(step, Probe))
        self.are_few = len(s.constraints) <= MOST_PRICES

    def tell(self) -> Iterator[PriceMoment]:
        s, w, (first, *later) = self.s, self.w, self.probes
        stated = constraints_text(s.constraints, s.function.names)
        yield PriceMoment(f"{opening(s.function)} under {stated}.")
        say = (
            f"First forget the constraints. The {w.cost} f is {w.lowest} at {named('z', first.z)}, "
            f"which {self.fares(first.z)}. No plan {w.costs_less} than its "
            f"{self.bound(first.bound)}, so that is {_a(w.lower_bound)}."
        )
        now = PriceMoment(say, PricePhase.PROBE, (first,), z=first.z)
        yield now
        if later:
            yield replace(now, say=self.prices(), phase=PricePhase.PRICES)
        stride = -(-len(later) // _MOST_TOLD) or 1
        for done, probe in enumerate(later, 2):
            is_far = isinstance(probe, Ray)
            prices = now.prices if is_far else probe.alphas
            say = self.ray(done, probe) if is_far else self.probe(done, probe)
            now = PriceMoment(
                say,
                PricePhase.RAY if is_far else PricePhase.PROBE,
                self.probes[:done],
                prices,
                probe.z,
            )
            is_last = done == len(self.probes)
            if len(later) < _MOST_TOLD_IN_FULL or is_last:
                yield now
                if probe.mixture and not is_last:
                    yield self.mix(now, self.probes[done].alphas)
            elif done == 2 or not done % stride:
                say += (
                    f" Now the best mix {w.costs} {self.bound(probe.value)}."
                    if probe.mixture
                    else ""
                )
                yield replace(now, say=say, mixture=probe.mixture)
        yield from self.finish(now) if s.x else [self.clash(now)]

    def bound(self, number: Number | None) -> str:
        return bound_text(self.s, number)

    def fares(self, z: Point) -> str:
        pairs = zip(self.names, self.s.constraints, strict=True)
        broken = [(name, c) for name, c in pairs if not c.allows(z)]
        if not broken:
            return "is feasible"
        if len(broken) > 2:
            return f"breaks {len(broken)} of the {len(self.names)} constraints"
        shown = [
            f"{name} ({brief(c.spending(z))} {c.rule.broken} {brief(c.budget)})"
            for name, c in broken
        ]
        return f"breaks {listed(shown)}"

    def prices(self) -> str:
        w, own, more = self.w, "α₁, α₂ and so on", " − …"
        if len(self.names) == 2:
            own, more = f"α₁ for {self.names[0]} and α₂ for {self.names[1]}", ""
        signs = listed(allowed_prices(self.s.function, self.s.constraints))
        return (
            f"So each constraint gets an α: {own}. The net {w.cost} also subtracts each β: "
            f"f − α₁(⟨w₁,x⟩ − β₁) − α₂(⟨w₂,x⟩ − β₂){more}. With {signs}, that is never "
            f"worse than f at a feasible plan. So its {w.least_value} value, the dual function "
            f"g(α), is {_a(w.lower_bound)}. We seek the {w.peak} of g."
        )

    def ruling_out(self, number: int, probe: Probe) -> str:
        if len(self.names) != 2 or number == len(self.probes):
            return ""
        w, under = self.w, self.w.by_goal("under", "over")
        return (
            f" Wherever a plan found has a net {w.cost} {under} {self.bound(probe.bound)}, g is "
            f"{under} it too. The {w.peak} is not there, so those prices are ruled out."
        )

    def ray(self, number: int, probe: Probe) -> str:
        w, way = self.w, f", {prices_text(probe.alphas)}," if self.are_few else ""
        return (
            f"Probe {number}. No mix of the plans found is feasible, so in some direction of α"
            f"{way} all their net {w.cost}s go {w.up}. Probe far out that way, with f left out. "
            f"A {w.lowest} plan is then {named('z', probe.z)}, which {self.fares(probe.z)}."
            f"{self.ruling_out(number, probe)}"
        )

    def probe(self, number: int, probe: Probe) -> str:
        s, w, before = self.s, self.w, self.probes[number - 2].bound
        assert probe.dual is not None
        excess = [c.excess(probe.z) for c in s.constraints]
        cost = s.function.outcome(probe.dual + dot(probe.alphas, excess))
        charges = [(-alpha, over) for alpha, over in zip(probe.alphas, excess, strict=True)]
        dual = worked_out([(1, cost), *charges], probe.dual, _LONGEST_SUM)
        dual = dual if "=" in dual else self.bound(probe.dual)
        at = f"At α = {prices_text(probe.alphas)}" if self.are_few else "At the new prices"
        say = (
            f"Probe {number}. {at}, a {w.lowest} plan is {named('z', probe.z)}, which "
            f"{self.fares(probe.z)}. So g(α) {'≈ ' + dual[1:] if dual[0] == '≈' else '= ' + dual}"
        )
        if probe.bound == before:
            say += f". That does not beat the {w.lower_bound}, {self.bound(before)}."
        else:
            say += f", a better {w.lower_bound}."
        return say + self.ruling_out(number, probe)

    def mixed(self, mixture: Mixture) -> str:
        points, shares = zip(*mixture, strict=True)
        if len(points) == 1:
            return f"the single plan {named('x', points[0])}"
        written = mixture_text(shares, map(pretty_point, points))
        is_short = (
            len(written) <= _LONGEST_MIXTURE
            and len(points[0]) <= MOST_COORDINATES
            and "≈" not in written
        )
        return f"x = {written}" if is_short else f"x, made of {len(points)} plans"

    def mix(self, now: PriceMoment, coming: Prices) -> PriceMoment:
        w, last = self.w, now.probes[-1]
        value, is_one = self.bound(last.value), not last.mixture[1:]
        costs = f"It {w.costs} {value}"
        if not is_one and len(last.mixture) <= _MOST_NAMED and len(last.z) <= MOST_COORDINATES:
            each = listed([brief(self.s.function(z), 8, 4) for z, _ in last.mixture])
            costs = f"Their {w.cost}s, {each}, mix to {value}"
        say = (
            f"The best feasible mix of the plans found is {self.mixed(last.mixture)}. "
            f"{costs}: {_a(w.upper_bound)}. "
        )
        if is_steadied(len(last.z)):
            say += "The next probe is at the prices of that mix, or halfway from the best so far."
        else:
            at = f", α = {prices_text(coming)}" if self.are_few else ""
            ties = f"its net {w.cost} is" if is_one else f"their net {w.cost}s tie at"
            say += (
                f"The linear program that finds x also gives prices{at}. There {ties} {value}, and "
                "no plan found does better. Does any other? Probe there."
            )
        return PriceMoment(say, PricePhase.MIX, now.probes, coming, mixture=last.mixture)

    def finish(self, now: PriceMoment) -> Iterator[PriceMoment]:
        s, w = self.s, self.w
        assert s.x and s.mixture and s.multipliers
        now = PriceMoment("", PricePhase.CLOSED, now.probes, s.multipliers, mixture=s.mixture)
        if self.probes[1:]:
            at = f", at α* = {prices_text(s.multipliers)}" if self.are_few else ""
            all_lowest = "All the plans of x are" if s.mixture[1:] else "The plan x is"
            say = (
                f"The best mix, {self.mixed(s.mixture)}, {w.costs} {self.bound(s.value)}. The "
                f"bounds meet after {count(s.rounds, 'probe')}, so we have the {w.peak} of g{at}. "
                f"{all_lowest} {w.lowest} under that tilt. It had to end: probing at the prices of "
                "x finds a new plan or closes the gap."
            )
            yield replace(now, say=say)
        say = f"So {answer_named(s, 'x')}. It {w.costs} {self.bound(s.value)}."
        yield replace(now, say=f"{say} {self.worth()}", phase=PricePhase.ANSWER)

    def worth(self) -> str:
        """What the multipliers say. Where they are not unique, the gain may be less."""
        s, w, gains = self.s, self.w, list[str]()
        for name, c, alpha in zip(self.names, s.constraints, s.multipliers or (), strict=True):
            which = Words(s.function, c).named_budget if name == c.name else f"β of {name}"
            way = "raising" if w.sign * alpha < 0 else "lowering"
            if alpha:
                gains.append(f"{way} the {which} {w.saves} up to {brief(abs(alpha), 8, 4)} a unit")
        if not gains:
            return "No other β would help, so every price is 0."
        if len(gains) > 3:
            return f"{len(gains)} of the {len(self.names)} constraints have a price."
        return f"By the prices, {listed(gains)}."

    def clash(self, now: PriceMoment) -> PriceMoment:
        s, proof = self.s, self.s.certificate.mixed()
        total, (z, _) = combined(s.constraints, proof.multipliers), proof.mixture[0]
        terms = [f"{operand(proof.multipliers[k])} times {self.names[k]}" for k in s.clash]
        added = f"Add up {listed(terms)}" if len(terms) <= _MOST_NAMED else "Add up multiples"
        added = added if terms[1:] else "Write it as a budget"
        found = (
            f"every feasible mix would have {constraint_text(total, s.function.names)}. But of "
            f"all plans, {named('z', z)} has the least left side, and that is {brief(proof.level)}"
        )
        if not total.has_hyperplane:
            found = f"no variable is left, and 0 would have to be at most {brief(total.budget)}"
        way = f"the direction {prices_text(endless_way(s))}" if self.are_few else "one direction"
        ends = self.w.by_goal(
            f"g rises without end in {way}: the factors, with their signs turned",
            f"g falls without end in {way}: the factors themselves",
        )
        say = f"{clash_sentence(s)} {added}: {found}. That is the proof. And {ends}."
        return replace(now, say=say, phase=PricePhase.CLASH, z=z)


def _a(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"
