"""The one piece of exact linear algebra that the algorithms need."""

from __future__ import annotations

import math
from collections.abc import Sequence

from lconvex import limits
from lconvex.numbers.arithmetic import Number, to_integers


def dependency(columns: Sequence[Sequence[Number]]) -> list[int] | None:
    """Integers c, not all 0, with Σ c_k·column_k = 0, or None if the columns are independent.

    The last nonzero c_k is positive and comes as early as it can. Bareiss's elimination keeps
    every entry an integer, no longer than a determinant.
    """
    rows = [to_integers(row)[0] for row in zip(*columns, strict=True)]
    previous = 1
    for k in range(len(columns)):
        limits.checkpoint()
        pivot = next((r for r in range(k, len(rows)) if rows[r][k]), None)
        if pivot is None:
            return _back_substitute(rows, k, abs(previous)) + [0] * (len(columns) - k - 1)
        rows[k], rows[pivot] = rows[pivot], rows[k]
        lead, tail = rows[k][k], rows[k][k + 1 :]
        for row in rows[k + 1 :]:
            factor = row[k]
            row[k + 1 :] = [
                (lead * a - factor * b) // previous for a, b in zip(row[k + 1 :], tail, strict=True)
            ]
        previous = lead
    return None


def _back_substitute(rows: list[list[int]], last: int, determinant: int) -> list[int]:
    solution = [0] * last + [determinant]
    for k in reversed(range(last)):
        rest = sum(rows[k][j] * solution[j] for j in range(k + 1, last + 1))
        solution[k] = -rest // rows[k][k]
    divisor = math.gcd(*solution)
    return [c // divisor for c in solution]
