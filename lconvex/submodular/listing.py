"""Submodular minimization by listing every subset. Fastest for a handful of elements."""

from __future__ import annotations

from lconvex import limits
from lconvex.errors import LimitError
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.arrays import Mask
from lconvex.submodular.setfunction import SetFunction, as_mask


def minimize_by_listing(g: SetFunction, greatest: bool) -> Mask:
    if 2**g.size > limits.SUBSETS_TO_LIST:
        raise LimitError(
            f"Listing the subsets of {g.size} variables is past the limit of "
            f"{limits.SUBSETS_TO_LIST:,} subsets."
        )
    needed = [0] * g.size
    for tail, head in zip(g.needs.tails.tolist(), g.needs.heads.tolist(), strict=True):
        needed[tail] |= 1 << head
    best: tuple[Number, int] = (0, 0)
    winner: list[int] = []
    for bits in range(1, 2**g.size):
        limits.checkpoint()
        members = [e for e in range(g.size) if bits >> e & 1]
        if any(needed[e] & ~bits for e in members):
            continue
        value = g.walk(members, ())[0]
        # Minimizers are closed under union and intersection, so size alone finds the extremes.
        size = -len(members) if greatest else len(members)
        if value is not None and (value, size) < best:
            best, winner = (value, size), members
    return as_mask(winner, g.size)
