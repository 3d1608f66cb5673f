"""What comparing arrays of formulas gives: conditions for `where`, or constraints."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NoReturn

from lconvex.errors import InputError
from lconvex.functions.arrays.entries import Entries
from lconvex.functions.signs import Relation
from lconvex.numbers.writing import count


@dataclass(frozen=True, repr=False)
class Relations:
    """Each entry, which is a left side less a right side, stands in this relation to 0."""

    entries: Entries
    relation: Relation

    def __bool__(self) -> NoReturn:
        raise InputError(
            "expression: a comparison of variables is neither true nor false. Give a <= x <= b as "
            "two comparisons. Write np.maximum(a, b) or x.max() for max, and A @ x for A.dot(x)."
        )

    def __repr__(self) -> str:
        return f"<lconvex: {count(len(self.entries), 'comparison')} by {self.relation}>"
