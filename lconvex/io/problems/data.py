"""A problem as the data of a problem file, in the newest format."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any

from lconvex.functions.constraint import Constraint
from lconvex.functions.domain import TooManyPointsError
from lconvex.functions.function import Function
from lconvex.functions.reading.constraints import written_out
from lconvex.functions.representations.formula import Formula
from lconvex.functions.representations.questioned import Questioned
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.rounding import decimals
from lconvex.numbers.writing import text, typed

FORMAT = 2
KEYS_OF_2 = ("goal", "constraints", "variables", "error")
KEYS = (
    "format", "title", "notes", "convexity", "formula", "bounds", "where", "table", "weights",
    "budget", *KEYS_OF_2,
)  # fmt: skip


@dataclass(frozen=True)
class BareProblem:
    """The parts of a `Problem`, which are all that its file holds."""

    function: Function
    weights: tuple[Number, ...] | None
    budget: Number | None
    title: str
    notes: str
    constraints: tuple[Constraint, ...]


def to_data(problem: BareProblem) -> dict[str, Any]:
    f = problem.function
    data: dict[str, Any] = {"format": FORMAT}
    data |= {key: value for key in ("title", "notes") if (value := getattr(problem, key))}
    if f.is_maximized:
        data["goal"] = f.goal
    data["convexity"] = f.convexity
    own, constraints = _function_data(f), constraint_data(problem)
    if constraints:
        own.pop("constraints", None)  # They have replaced those that could not be read.
    return data | own | constraints


def _function_data(f: Function) -> dict[str, Any]:
    if isinstance(f, Questioned):
        return dict(f.stored)
    data: dict[str, Any] = {}
    if isinstance(f, Formula):
        pairs = [list(pair) for pair in f.bounds]
        data["formula"] = f.source.text
        data["bounds"] = dict(zip(f.names.given, pairs, strict=True)) if f.names.given else pairs
        if f.domain.where:
            data["where"] = list(f.domain.where)
    else:
        if f.names.given:
            data["variables"] = list(f.names.given)
        try:
            values = f.values()
        except TooManyPointsError as error:
            raise TooManyPointsError(f"A callable is saved as a table. {error}") from None
        written = _json_float if f.precision else _json_number
        data["table"] = [[*point, written(value)] for point, value in values.items()]
    if f.moved:
        data["error"] = typed(f.moved)
    return data


def constraint_data(problem: BareProblem) -> dict[str, Any]:
    given, names = problem.constraints, problem.function.names
    labels = [constraint.name for constraint in given]
    if given and (problem.weights is None or names.given or any(labels)):
        texts = [written_out(constraint, names) for constraint in given]
        if all(labels) and len(set(labels)) == len(labels):
            return {"constraints": dict(zip(labels, texts, strict=True))}
        pairs = zip(labels, texts, strict=True)
        return {"constraints": [f"{label}: {rest}" if label else rest for label, rest in pairs]}
    data: dict[str, Any] = {}
    if problem.weights is not None:
        data["weights"] = [_json_number(weight) for weight in problem.weights]
    if problem.budget is not None:
        data["budget"] = _json_number(problem.budget)
    return data


def to_text(problem: BareProblem) -> str:
    """One key to a line, which people can read and edit."""
    items = to_data(problem).items()
    lines = [f'  "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in items]
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _json_number(number: Number) -> int | str:
    """Other programs read JSON numbers as floats, so only small integers are written as numbers."""
    return int(number) if number.denominator == 1 and absolute(number) <= 2**53 else text(number)


def _json_float(number: Number) -> int | str:
    """With all of a float's digits, by which it is known as rounded when it is read."""
    if number.denominator == 1 and absolute(number) <= 2**53:
        return int(number)
    return f"{float(number):.17g}" if 1e-300 < absolute(number) < 1e300 else decimals(number, 17)
