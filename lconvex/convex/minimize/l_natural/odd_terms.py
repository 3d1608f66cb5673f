"""The cut function of the terms that are not in arrays, added one by one."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from lconvex.convex.recognition.by_terms.convex_sum import Maximum, PairTerm
from lconvex.numbers.arcs import Arcs
from lconvex.numbers.arithmetic import Number, ratio, to_integers
from lconvex.numbers.arrays import Array, dtype_for, indices, magnitude
from lconvex.submodular.setfunction import CutFunction


@dataclass
class OddTerms:
    """For the moves by `delta` from x. A maximum adds helper elements, which `size` counts."""

    size: int
    x: list[int]
    delta: int
    free: list[bool]
    unary: dict[int, Number] = field(default_factory=lambda: defaultdict(int))
    arcs: list[tuple[int, int]] = field(default_factory=list)
    capacities: list[Number] = field(default_factory=list)
    needs: list[tuple[int, int]] = field(default_factory=list)

    def add_pair(self, term: PairTerm) -> None:
        i, j, at = term
        if not (self.free[i] or self.free[j]):
            return
        now = at(self.x[i], self.x[j]) or 0

        def change(i_moves: bool, j_moves: bool) -> Number | None:
            a, b = self.x[i], self.x[j]
            value = at(a + self.delta if i_moves else a, b + self.delta if j_moves else b)
            return None if value is None else value - now

        both = change(self.free[i], self.free[j]) or 0
        self.unary[j if self.free[j] else i] += both
        if self.free[i] and self.free[j]:
            # A move that is None is already ruled out by the ring family.
            forward, backward = change(True, False), change(False, True)
            backward = None if backward is None else backward - both
            shift = 0 if backward is None else max(-backward, 0)
            shift = shift if forward is None else min(shift, forward)
            self.unary[i] += shift
            self.unary[j] -= shift
            for arc, cost, correction in (((i, j), forward, -shift), ((j, i), backward, shift)):
                if cost is not None:
                    self.arcs.append(arc)
                    self.capacities.append(cost + correction)

    def add_maximum(self, term: Maximum) -> None:
        """A chain of helper elements, one for each level that the maximum can reach."""
        heights = sorted((-term.sign * self.x[i] - offset, i) for i, offset in term.arguments)
        depths = [(height - heights[0][0], i) for height, i in heights]  # below the maximum
        rising, reach = term.sign * self.delta > 0, abs(self.delta)
        if not rising:  # It cannot fall below an argument that stays.
            reach_down = min([reach, *(depth for depth, i in depths if not self.free[i])])
            near = [(depth, i) for depth, i in depths if depth < reach_down]
            levels = [depth for depth, _ in near[1:]] + [reach_down]
        else:
            near = [(depth, i) for depth, i in depths if depth < reach and self.free[i]]
            levels = [depth for depth, _ in near[1:]] + [reach]
        for k, (depth, i) in enumerate(near):
            helper, self.size = self.size, self.size + 1
            self.unary[helper] = term.weight * (levels[k] - depth) * (1 if rising else -1)
            for other in (i, helper - 1) if k else (i,):
                self.needs.append((other, helper) if rising else (helper, other))

    def added_to(self, g: CutFunction) -> CutFunction:
        numbers = [ratio(1, g.denominator), *self.unary.values(), *self.capacities]
        (factor, *scaled), denominator = to_integers(numbers)
        own = max(magnitude(g.unary), magnitude(g.capacities), 1) * (g.size + len(g.capacities))
        dtype = dtype_for(own * factor + sum(map(abs, scaled)))
        extra: Array = np.array(scaled, dtype=dtype)
        unary: Array = np.zeros(self.size, dtype=dtype)
        unary[: g.size] = g.unary.astype(dtype) * factor
        unary[indices(list(self.unary))] += extra[: len(self.unary)]
        capacities = np.concatenate((g.capacities.astype(dtype) * factor, extra[len(self.unary) :]))
        arcs, needs = _joined(g.arcs, self.arcs), _joined(g.needs, self.needs)
        return CutFunction(unary, arcs, capacities, needs, denominator)


def _joined(arcs: Arcs, more: list[tuple[int, int]]) -> Arcs:
    return arcs.joined(Arcs(*np.array(more, dtype=np.int64).reshape(-1, 2).T))
