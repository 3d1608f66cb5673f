"""A problem, and its form as the data of a problem file."""

from __future__ import annotations

import difflib
import json
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from lconvex.convex.minimize.interface import Work
from lconvex.errors import InputError, quoted
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import (
    Formula,
    Function,
    from_formula,
    from_table,
    require_function,
)
from lconvex.io.writing import write_whole
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.reading import as_list, exact, exact_vector
from lconvex.numbers.writing import text
from lconvex.search.solution import Solution
from lconvex.search.solve import solve

FORMAT = 1
KEYS = (
    "format", "title", "notes", "convexity", "formula", "bounds", "where", "table", "weights",
    "budget",
)  # fmt: skip


@dataclass(frozen=True, init=False)
class Problem:
    """A function with its constraint ⟨weights, x⟩ ≤ budget, which `check` can do without.

    >>> p = Problem(from_formula("(x1-3)^2", [(0, 5)]), weights=[2], budget=3, title="One")
    >>> p.solve().value
    Fraction(5, 2)
    """

    function: Function
    weights: tuple[Number, ...] | None
    budget: Number | None
    title: str
    notes: str

    def __init__(
        self,
        function: Function,
        weights: Iterable[object] | None = None,
        budget: object = None,
        title: str = "",
        notes: str = "",
    ) -> None:
        n = require_function(function).dimension
        vars(self).update(
            function=function,
            weights=None if weights is None else exact_vector(weights, n, "weights"),
            budget=None if budget is None else exact(budget, "budget"),
            title=_plain_text(title, "title"),
            notes=_plain_text(notes, "notes"),
        )

    @property
    def constraint(self) -> Constraint:
        """Raises InputError where the weights or the budget are still missing."""
        if self.weights is None or self.budget is None:
            given = {"weights": self.weights, "budget": self.budget}
            missing = [key for key, value in given.items() if value is None]
            flags = " and ".join(f"--{key}" for key in missing)
            raise InputError(
                f"{' and '.join(missing)}: none given. Use a problem file, or {flags}."
            )
        return Constraint(self.weights, self.budget)

    def solve(
        self,
        method: str = "binary",
        *,
        sfm: str = "auto",
        progress: Callable[[Work], None] | None = None,
    ) -> Solution:
        """`lconvex.solve`, with this problem's weights and budget."""
        given = self.constraint
        return solve(self.function, given.weights, given.budget, method, sfm=sfm, progress=progress)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a problem file. A callable is saved as the table of its values."""
        write_whole(path, to_text(self).encode())


def _plain_text(value: object, key: str) -> str:
    if not isinstance(value, str):
        raise InputError(f"{key}: expected text in quotes, found {quoted(value)}.")
    return value.encode(errors="replace").decode()  # Half a surrogate pair cannot be written out.


def from_data(data: object) -> Problem:
    if not isinstance(data, Mapping):
        raise InputError("A problem file holds one JSON object, in { }.")
    version = exact(data.get("format", FORMAT), "format")
    if version > FORMAT:
        raise InputError(
            f"format: this file has format {text(version)}, and this lconvex reads up to format "
            f"{FORMAT}. Upgrade lconvex to open it."
        )
    if version != FORMAT:
        raise InputError(f"format: there is no format {text(version)}. Write {FORMAT}.")
    for key in data:
        if key not in KEYS:
            nearest = difflib.get_close_matches(key[:100].strip().lower(), KEYS, 1, cutoff=0)[0]
            raise InputError(f"{quoted(key)} is not a known key. Do you mean “{nearest}”?")
    given = {key: value for key, value in data.items() if value is not None}
    convexity = given.get("convexity", "auto")
    if "table" in given:
        if extra := [key for key in ("formula", "bounds", "where") if given.get(key)]:
            raise InputError(f"{extra[0]}: it cannot stand beside “table”. Keep one of the two.")
        rows: list[Any] = as_list(given["table"], "table", "rows")
        function = from_table(rows, convexity)
    elif "formula" not in given:
        raise InputError("formula: none given. A problem needs “formula” and “bounds”, or “table”.")
    elif "bounds" not in given:
        raise InputError(
            "bounds: none given. A formula needs a [low, high] pair for each variable."
        )
    else:
        function = from_formula(
            given["formula"], given["bounds"], given.get("where", ()), convexity
        )
    weights = given.get("weights")
    if function.dimension == 1 and not isinstance(weights, list | None):
        weights = [weights]  # R writes a vector of one number without brackets.
    return Problem(
        function, weights, given.get("budget"), given.get("title", ""), given.get("notes", "")
    )


def to_data(problem: Problem) -> dict[str, Any]:
    f = problem.function
    data: dict[str, Any] = {"format": FORMAT}
    data |= {key: value for key in ("title", "notes") if (value := getattr(problem, key))}
    data["convexity"] = f.convexity
    if isinstance(f, Formula):
        data |= {"formula": f.source.text, "bounds": [list(pair) for pair in f.bounds]}
        if f.domain.where:
            data["where"] = list(f.domain.where)
    else:
        data["table"] = [[*point, _json_number(value)] for point, value in f.values().items()]
    if problem.weights is not None:
        data["weights"] = [_json_number(weight) for weight in problem.weights]
    if problem.budget is not None:
        data["budget"] = _json_number(problem.budget)
    return data


def to_text(problem: Problem) -> str:
    """One key to a line, which people can read and edit."""
    items = to_data(problem).items()
    lines = [f'  "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in items]
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _json_number(number: Number) -> int | str:
    """Other programs read JSON numbers as floats, so only small integers are written as numbers."""
    return int(number) if number.denominator == 1 and absolute(number) <= 2**53 else text(number)
