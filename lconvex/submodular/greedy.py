"""Submodular functions that are finite on all sets, as Wolfe's and Orlin's algorithms need."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple, cast

from lconvex import limits
from lconvex.numbers.arithmetic import Number
from lconvex.submodular.setfunction import SetFunction


class HiddenDomainError(Exception):
    """The oracle answered +∞ on a set of the ring family."""


@dataclass(frozen=True)
class Finite:
    size: int
    # (start, order) → the values at start, and after adding each element in turn
    prefixes: Callable[[Sequence[int], Sequence[int]], Sequence[Number]]

    def value(self, members: Sequence[int]) -> Number:
        return self.prefixes(members, ())[0]

    def vertex(self, order: Sequence[int]) -> list[Number]:
        """Edmonds' greedy vertex of the base polytope. Elements not in `order` get 0."""
        limits.checkpoint()
        vertex: list[Number] = [0] * self.size
        for e, (before, after) in zip(order, pairwise(self.prefixes((), order)), strict=True):
            vertex[e] = after - before
        return vertex

    def minor(self, inside: Sequence[int], free: Sequence[int]) -> Finite:
        """The function of the elements in `free`, renumbered, with `inside` always chosen."""

        def prefixes(start: Sequence[int], order: Sequence[int]) -> Sequence[Number]:
            return self.prefixes([*inside, *(free[e] for e in start)], [free[e] for e in order])

        return Finite(len(free), prefixes)

    def complement(self) -> Finite:
        def prefixes(start: Sequence[int], order: Sequence[int]) -> Sequence[Number]:
            rest = list(set(range(self.size)).difference(start, order))
            return self.prefixes(rest, order[::-1])[::-1]

        return Finite(self.size, prefixes)


class Penalized(NamedTuple):
    finite: Finite
    blocks: list[list[int]]
    needed: list[list[int]]  # for each block, all that must be chosen with it, itself too


def extend_by_penalty(g: SetFunction) -> Penalized:
    """A finite function of blocks of elements, with the same minimizers as g.

    Elements that need each other form a block. A set of blocks gets the value of its closure, plus
    a penalty for each block that the closure adds. The penalty is more than that block can ever
    lower g, which keeps the function submodular and makes every minimizer closed.
    """

    def walk(start: Sequence[int], groups: Sequence[Sequence[int]]) -> Sequence[Number]:
        values = g.walk(start, groups)
        if any(value is None for value in values):
            raise HiddenDomainError
        return cast(Sequence[Number], values)

    if not len(g.needs.tails):
        singles = [[e] for e in range(g.size)]
        finite = Finite(g.size, lambda start, order: walk(start, [[e] for e in order]))
        return Penalized(finite, singles, singles)

    members: dict[int, list[int]] = {}
    for e, closure in enumerate(_closures(g)):
        members.setdefault(closure, []).append(e)
    blocks = list(members.values())
    needed = [[k for k, block in enumerate(blocks) if bits >> block[0] & 1] for bits in members]
    penalties = []
    for block in blocks:
        without = [e for bits, other in members.items() if not bits >> block[0] & 1 for e in other]
        before, after = walk(without, [block])
        penalties.append(max(before - after, 0) + 1)

    def prefixes(start: Sequence[int], order: Sequence[int]) -> Sequence[Number]:
        closed: set[int] = set()
        groups, changes = [], []
        for chosen in (start, *([k] for k in order)):
            added = {j for k in chosen if k not in closed for j in needed[k]} - closed
            closed |= added
            groups.append([e for k in added for e in blocks[k]])
            changes.append(sum(penalties[k] for k in added) - sum(penalties[k] for k in chosen))
        values = walk(groups[0], groups[1:])
        return [value + extra for value, extra in zip(values, accumulate(changes), strict=True)]

    return Penalized(Finite(len(blocks), prefixes), blocks, needed)


def _closures(g: SetFunction) -> list[int]:
    """For each element, the least set of the ring family that holds it, as bits (Warshall)."""
    closures = [1 << e for e in range(g.size)]
    for tail, head in zip(g.needs.tails.tolist(), g.needs.heads.tolist(), strict=True):
        closures[tail] |= 1 << head
    for via in set(g.needs.tails.tolist()):
        limits.checkpoint()
        closures = [bits | closures[via] if bits >> via & 1 else bits for bits in closures]
    return closures
