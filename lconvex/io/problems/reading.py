"""A problem from the text or the data of a problem file, in any format."""

from __future__ import annotations

import difflib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from lconvex.errors import InputError, TwoReadingsError, quoted
from lconvex.functions.box import read_bounds
from lconvex.functions.constraint import Constraint
from lconvex.functions.domain import Domain
from lconvex.functions.function import Function
from lconvex.functions.reading.conditions import problem_texts, read_conditions
from lconvex.functions.reading.constraints import as_typed, read_constraints
from lconvex.functions.reading.heading import read_heading
from lconvex.functions.reading.naming import find_names
from lconvex.functions.representations.formula import from_formula
from lconvex.functions.representations.questioned import Questioned
from lconvex.functions.representations.table import from_table
from lconvex.io.problems.data import FORMAT, KEYS, KEYS_OF_2, constraint_data, to_data
from lconvex.io.problems.exact_json import parse_json
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.reading import as_list, exact
from lconvex.numbers.writing import text

KEYS_OF_A_FUNCTION = ("formula", "bounds", "where", "table", "variables", "error")
_SYNONYMS = {
    **dict.fromkeys(["remarks", "comment", "comments", "description"], "notes"),
    **dict.fromkeys(["sense", "direction", "maximize", "minimize"], "goal"),
    **dict.fromkeys(["objective", "function"], "formula"),
    **dict.fromkeys(["subject to", "subject_to", "s.t."], "constraints"),
}


def read_problem(text: str) -> Problem:
    data = parse_json(text)
    if isinstance(data, dict):
        for key in ("format", "title", "notes", "convexity", "formula", "budget", "goal"):
            # R's jsonlite wraps every single value in a list.
            if isinstance(data.get(key), list) and len(data[key]) == 1:
                data[key] = data[key][0]
    return from_data(data)


def from_data(data: object, function: Function | None = None) -> Problem:
    """`function` is that of these data, if it has been read before."""
    if not isinstance(data, Mapping):
        raise InputError("A problem file holds one JSON object, in { }.")
    given = {key: value for key, value in data.items() if value is not None}
    _require_format(exact(data.get("format", FORMAT), "format"), given)
    for key in data:
        if key not in KEYS:
            word = key[:100].strip().lower()
            nearest = _SYNONYMS.get(word) or difflib.get_close_matches(word, KEYS, 1, cutoff=0)[0]
            raise InputError(f"{quoted(key)} is not a known key. Do you mean “{nearest}”?")
    try:
        return _problem(given, function or _function(given))
    except TwoReadingsError as error:
        error.problem = _questioned(given, str(error))
        raise


def from_stored(data: object, function: Function | None = None) -> Problem:
    """As `from_data`, but where a text gets a question, the function is `Questioned`."""
    try:
        return from_data(data, function)
    except TwoReadingsError as error:
        return problem_in_question(error)


def problem_in_question(error: TwoReadingsError) -> Problem:
    """Only a problem's file or link has one. A table's question is raised again."""
    if not isinstance(error.problem, Problem):
        raise error
    return error.problem


def under_answered(problem: Problem, constraints: Sequence[Constraint]) -> Problem:
    """As `Problem.under`. New constraints may settle the question of a `Questioned` function."""
    changed = problem.under(constraints)
    if not isinstance(problem.function, Questioned):
        return changed
    return from_stored(to_data(changed) | {"constraints": None} | constraint_data(changed))


def _problem(given: Mapping[str, Any], function: Function) -> Problem:
    function.moved = absolute(exact(given.get("error", 0), "error"))
    weights = given.get("weights")
    if function.dimension == 1 and not isinstance(weights, list | None):
        weights = [weights]  # R writes a vector of one number without brackets.
    texts = (given.get("title", ""), given.get("notes", ""))
    return Problem(function, weights, given.get("budget"), *texts, given.get("constraints"))


def _require_format(version: Number, given: Mapping[str, Any]) -> None:
    if version > FORMAT:
        raise InputError(
            f"format: this file has format {text(version)}, and this lconvex reads up to format "
            f"{FORMAT}. Upgrade lconvex to open it."
        )
    if version not in (1, 2):
        raise InputError(f"format: there is no format {text(version)}. Write 1 or 2.")
    newer = [f"{key}: this key" for key in KEYS_OF_2 if key in given]
    if isinstance(given.get("bounds"), Mapping):
        newer.append("bounds: naming the variables")
    if version == 1 and newer:
        raise InputError(f"{newer[0]} needs format 2. Write 2 for “format”, or leave that out.")


def _function(given: Mapping[str, Any]) -> Function:
    convexity, goal = given.get("convexity", "auto"), given.get("goal")
    if "table" in given:
        if extra := [key for key in ("formula", "bounds", "where") if given.get(key)]:
            raise InputError(f"{extra[0]}: it cannot stand beside “table”. Keep one of the two.")
        rows: list[Any] = as_list(given["table"], "table", "rows")
        return from_table(rows, convexity, given.get("variables", ()), goal)
    if "formula" not in given:
        raise InputError("formula: none given. A problem needs “formula” and “bounds”, or “table”.")
    if "variables" in given:
        raise InputError("variables: it goes with “table”. Name a formula's in “bounds”.")
    if "bounds" not in given:
        raise InputError(
            "bounds: none given. A formula needs a [low, high] pair for each variable."
        )
    return from_formula(given["formula"], given["bounds"], given.get("where", ()), convexity, goal)


def _questioned(given: Mapping[str, Any], question: str) -> Problem:
    """All that can be read is, so that it can be edited. The rest is kept as it was stored."""
    try:
        f = _function(given)
        domain, goal = f.domain, str(f.goal)
    except TwoReadingsError:
        domain = _bare_domain(given)
        goal = given.get("goal") or read_heading(given["formula"]).goal or "min"
    stored = {key: given[key] for key in KEYS_OF_A_FUNCTION if key in given}
    rest, unread = dict(given), ""
    try:
        read_constraints(given.get("constraints", ()), domain.names)
    except InputError:
        stored["constraints"] = rest.pop("constraints")
        unread = "; ".join(as_typed(given["constraints"], domain.names))
    convexity = given.get("convexity", "auto")
    return _problem(rest, Questioned(domain, convexity, question, stored, unread).aimed(goal))


def _bare_domain(given: Mapping[str, Any]) -> Domain:
    """The box, and the variables' names if they can be told."""
    if not isinstance(given["formula"], str):
        raise InputError(f"formula: expected text, found {quoted(given['formula'])}.")
    texts, names = problem_texts(given["formula"], read_conditions(given.get("where", ()))), None
    if not isinstance(given["bounds"], Mapping):
        with suppress(InputError):
            names = find_names(texts, len(read_bounds(given["bounds"])))
    return Domain(given["bounds"], names=names)
