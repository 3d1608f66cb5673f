"""Reads constraints as people give them: written out, or as weights, a relation and a number."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted, without_controls
from lconvex.functions.arrays.relations import Relations
from lconvex.functions.constraint import Constraint
from lconvex.functions.names import Names, plain_name
from lconvex.functions.reading.conditions import linear_difference
from lconvex.functions.reading.relation_parser import parse_relations
from lconvex.functions.reading.source import Source
from lconvex.functions.reading.spellings import plain_text
from lconvex.functions.reading.tokens import no_sums
from lconvex.functions.reading.typing_out import linear_text
from lconvex.functions.signs import RELATIONS, Relation
from lconvex.functions.terms.tree import Affine, variables_of
from lconvex.numbers.arithmetic import Number, simplest
from lconvex.numbers.reading import as_list, exact, exact_vector
from lconvex.numbers.writing import typed

_SPELLED: dict[str, Relation] = {"==": "=", "=": "=", "<=": "<=", ">=": ">=", "≤": "<=", "≥": ">="}
_OPENING = re.compile(
    r"\s*(?:(?i:s\. ?t\.|subject to\b|such that\b):?\s*)?(?:(?P<name>[^:<=>≤≥\n]{1,200}):(?!=))?"
)
_SUMMED_CELLS = re.compile(r"[\s=]*([A-Z]+)\([$A-Z]+\d+:[$A-Z]+\d")
_CELLS = re.compile(r"\s*([$\w]*\d):[$A-Za-z_]+\$?\d+\s*[<=>≤≥]")


def read_relation(value: object, place: str = "relation") -> Relation:
    if not isinstance(value, str) or value.strip() not in _SPELLED:
        raise InputError(f"{place}: expected “<=”, “>=” or “=”, found {quoted(value)}.")
    return _SPELLED[value.strip()]


def read_constraints(given: object, names: Names) -> tuple[Constraint, ...]:
    """From a list, from a mapping that names them, or from just one.

    >>> [c.relation for c in read_constraints(["oven: 18 <= 2x1", ([1], "=", 4)], Names(1))]
    ['>=', '=']
    """
    found: list[Constraint] = []
    if isinstance(given, Mapping):
        _require_few(len(given))
        for name, item in given.items():
            own = _read(item, names, f"constraints, {quoted(name)}")
            found += [replace(c, name=_checked_name(name, "constraints")) for c in own]
    else:
        is_one = isinstance(given, str | Constraint | Relations) or _is_triple(given)
        listed = [given] if is_one else as_list(given, "constraints", "constraints")
        _require_few(len(listed))
        for number, item in enumerate(listed, 1):
            found += _read(item, names, f"constraint {number}" if listed[1:] else "constraint")
    _require_few(len(found))  # A chain is several.
    return tuple(found)


def _require_few(count: int) -> None:
    if count > limits.CONSTRAINTS:
        raise LimitError(
            f"constraints: found {count:,}, past the limit of {limits.CONSTRAINTS}. A bound on a "
            "difference (L♮) or on a sum (M♮) can be a condition (“where”) instead."
        )


def constraints_of(
    weights: object, budget: object, constraints: object, names: Names
) -> tuple[Constraint, ...]:
    """From the arguments of a public function, which takes either form."""
    if constraints is not None:
        if weights is not None or budget is not None:
            raise InputError(
                "constraints: it cannot stand beside “weights” and “budget”. Keep one of the two."
            )
        return read_constraints(constraints, names)
    if weights is None and budget is None:
        return ()
    if isinstance(budget, list | tuple):
        raise InputError(
            'budget: it is one number. For several, give constraints=[(weights, "<=", budget), …].'
        )
    return (Constraint(read_weights(weights, names), exact(budget, "budget")),)


def the_only(constraints: Sequence[Constraint], dimension: int) -> Constraint:
    if len(constraints) > 1:
        raise InputError(f"constraints: found {len(constraints)}, and this is about just one.")
    return constraints[0] if constraints else Constraint.none(dimension)


def written_out(constraint: Constraint, names: Names) -> str:
    """Without its name, in a form that `read_constraints` reads back."""
    left = linear_text(enumerate(constraint.weights), names)
    return f"{left} {constraint.relation} {typed(constraint.budget)}"


def as_typed(given: object, names: Names) -> list[str]:
    """What `read_constraints` takes, as texts. One that is a text already is not read."""
    is_one = isinstance(given, str) or _is_triple(given)
    if isinstance(given, Mapping):
        items = [(f"{name}: ", item) for name, item in given.items()]
    else:
        items = [("", item) for item in ([given] if is_one else as_list(given, "constraints"))]
    return [
        name
        + (
            item
            if isinstance(item, str)
            else written_out(_read(item, names, "constraint")[0], names)
        )
        for name, item in items
    ]


def _is_triple(item: object) -> bool:
    if not isinstance(item, list | tuple) or len(item) != 3 or isinstance(item[0], str):
        return False
    return isinstance(item[1], str) and len(item[1].strip()) < 3


def _read(item: object, names: Names, place: str) -> list[Constraint]:
    limits.checkpoint()
    if isinstance(item, str):
        return _parsed(Source(item, place), names)
    if isinstance(item, Relations):
        _require_few(len(item.entries))
        return [
            _of_row(row, item.relation, names)
            for row in item.entries.linear_rows(names.arrays, place)
        ]
    if isinstance(item, Constraint):
        return [replace(item, weights=exact_vector(item.weights, names.count, "weights"))]
    if not (_is_triple(item) and isinstance(item, list | tuple)):
        raise InputError(
            f"{place}: expected text such as “2x1 + 3x2 <= 18”, or (weights, relation, number), "
            f"found {quoted(item)}."
        )
    weights, relation, budget = item
    row = read_weights(weights, names, f"{place}, weights")
    return [Constraint(row, exact(budget, place), read_relation(relation, place))]


def _parsed(source: Source, names: Names) -> list[Constraint]:
    opening = _OPENING.match(source.text)
    assert opening  # Every part is optional.
    name = _checked_name(opening["name"] or "", source.name)
    if summed := _SUMMED_CELLS.match(source.text):
        raise source.error(summed.start(1), no_sums(summed[1]))
    cells = _CELLS.match(source.text)
    if cells and plain_name(plain_text(cells[1]).strip()) in names.indices:
        raise source.question(
            cells.end(1),
            f"is {quoted(cells[1])} the constraint's name, or the start of a range? Put a space "
            "after a name's colon. List the variables of a range, as in x1, x2, x3 >= 0.",
        )
    found = []
    for left, written, right in parse_relations(source, names, "constraint", opening.end()):
        relation = _SPELLED[written]
        if not variables_of(left):  # 18 <= 2x1 is a quota of 18, and not a budget of −18.
            left, right = right, left
            relation = RELATIONS[relation].mirrored
        row = linear_difference(source, left, right, "constraint")
        found.append(_of_row(row, relation, names, name))
    return found


def _of_row(row: Affine, relation: Relation, names: Names, name: str = "") -> Constraint:
    coefficients, constant = row
    weights = tuple(simplest(coefficients.get(i, 0)) for i in range(names.count))
    return Constraint(weights, simplest(-constant), relation, name)


def read_weights(given: object, names: Names, place: str = "weights") -> tuple[Number, ...]:
    first = given[0] if isinstance(given, list | tuple) and given else given
    if isinstance(first, Relations) or (isinstance(first, str) and re.search("[<=>≤≥]", first)):
        raise InputError(f"{place}: found a comparison. Give it as constraints=[…].")
    return names.vector(given, place, missing=0)


def _checked_name(name: object, place: str) -> str:
    if not isinstance(name, str):
        raise InputError(f"{place}: expected a name, found {quoted(name)}.")
    if len(name.strip()) > limits.NAME_CHARACTERS:
        raise LimitError(
            f"{place}: the name {quoted(name)} is past the limit of {limits.NAME_CHARACTERS} "
            "characters."
        )
    return without_controls(name).strip()
