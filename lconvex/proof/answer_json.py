"""The evidence as JSON, and the reading of all that `lconvex solve --json` prints.

Variables count from 1. A form lists its variables, with a minus sign for one that is subtracted.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from functools import cache
from typing import Any, TypeVar

from lconvex import limits
from lconvex.errors import LimitError, quoted
from lconvex.functions.constraint import Constraint, constraint_names
from lconvex.functions.signs import GOALS
from lconvex.functions.terms.forms import Form, Forms
from lconvex.numbers.arithmetic import Number, Point, ratio
from lconvex.numbers.ratios import Ratios
from lconvex.numbers.rounding import Rounded
from lconvex.numbers.writing import text
from lconvex.proof.claim import Claim, Evidence, NotProvedError, Slopes, StatedBase

T = TypeVar("T")

SPENDING_KEYS = {1: "least_spending", -1: "greatest_spending"}  # by side
_WAYS = {1: "up", -1: "down"}
_NUMBER = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]{1,4})?)(?:/([1-9][0-9]*))?")


def evidence_json(evidence: Evidence) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if slopes := evidence.slopes:
        given = zip(slopes.forms.listed(), slopes.of_forms.numbers(), strict=True)
        found["slopes"] = [[[c * (i + 1) for i, c in form], text(s)] for form, s in given if s]
        for key, rows in (("pairs", slopes.pairs), ("maxima", slopes.maxima)):
            if rows:
                found[key] = [list(map(text, row)) for row in rows]
    for way, bases in evidence.bases.items():
        found[_WAYS[way]] = [
            {
                "orders": [[text(share), [i + 1 for i in order]] for share, order in base.orders],
                "rays": [[tail + 1, head + 1, text(amount)] for tail, head, amount in base.rays],
            }
            for base in bases
        ]
    return found


def read_claim(data: object, constraints: Sequence[Constraint]) -> Claim:
    """Raises NotProvedError where a key is missing or malformed, or two of them disagree."""
    answer = _Object(data)
    certificate, proof = (
        answer.get("certificate", _Object),
        answer.get("proof", _Object, _Object({})),
    )
    x = value = None
    clash = []
    if answer.get("status", _one_of("optimal", "infeasible")) == "optimal":
        x, value = answer.get("x", _many(cache(_number))), answer.get("value", _number)
        multipliers = _multipliers(answer, certificate, proof, constraints)
        mixture, level = _mixture(certificate), certificate.get("level", _number)
    else:
        side = -1 if SPENDING_KEYS[-1] in certificate else 1
        spent = certificate.get(SPENDING_KEYS[side], _number)
        multipliers = certificate.get("multipliers", _many(_number), [side])
        mixture, level = [(certificate.get("z", _point), 1)], side * spent
        names = zip(constraint_names(constraints), multipliers, strict=False)
        clash = [name for name, m in names if m]
        if any(answer.get(key, _as_is, None) is not None for key in ("x", "value")):
            raise NotProvedError("it says that no point is feasible, and yet gives an optimum")
    if answer.get("clash", list, clash) != clash:
        raise NotProvedError("“clash” names other constraints than the certificate does")
    return Claim(
        kind=answer.get("convexity", _one_of("L", "M")),
        goal=answer.get("goal", _one_of(*GOALS), "min"),
        x=x,
        value=value,
        multipliers=multipliers,
        mixture=mixture,
        level=level,
        error=0
        if answer.get("exact", _one_of(True, False), False)
        else answer.get("error", _number, 0),
        evidence=_evidence(proof),
        labels={key: answer.get(key, _many(str), []) for key in ("variables", "constraints")},
    )


def _multipliers(
    answer: _Object, certificate: _Object, proof: _Object, constraints: Sequence[Constraint]
) -> list[Number]:
    """The exact ones. Wherever else they stand, they must be the same, or those rounded."""
    numbers, one = _many(_number), lambda item: [_number(item)]
    stated = [certificate.get("multipliers", numbers, None) or certificate.get("multiplier", one)]
    exact = proof.get("multipliers", numbers, stated[0])
    stated.append(certificate.get("multiplier", one, exact))
    if any(constraint.is_given for constraint in constraints):
        stated += [answer.get("multipliers", numbers, exact), answer.get("multiplier", one, exact)]
    rounded = (
        [_number(text(Rounded(alpha))) for alpha in exact] if "multipliers" in proof else exact
    )
    if any(found not in (exact, rounded) for found in stated):
        raise NotProvedError("its multipliers are not those of its certificate")
    return exact


def _mixture(certificate: _Object) -> list[tuple[Point, Number]]:
    if "mixture" in certificate:
        parts = certificate.get("mixture", _many(_Object))
        return [(part.get("z", _point), part.get("share", _number)) for part in parts]
    share = certificate.get("share", _number)
    return [(certificate.get("x", _point), 1 - share), (certificate.get("y", _point), share)]


def _evidence(proof: _Object) -> Evidence:
    slopes, rows = None, _many(_many(_number))
    if "slopes" in proof:
        given = dict(proof.get("slopes", _many(_row(_form, cache(_number)))))
        forms, of_forms = Forms.of(list(given)), Ratios.of(list(given.values()))
        slopes = Slopes(forms, of_forms, *(proof.get(key, rows, []) for key in ("pairs", "maxima")))
    bases = {way: proof.get(key, _many(_base)) for way, key in _WAYS.items() if key in proof}
    return Evidence(slopes, bases)


def _base(item: object) -> StatedBase:
    base = _Object(item)
    orders = base.get("orders", _many(_row(_number, _many(_variable))))
    return StatedBase(orders, base.get("rays", _many(_row(_variable, _variable, _number)), []))


class _Object:
    """A JSON object. The readers below raise TypeError or ValueError, and it adds the key."""

    def __init__(self, data: object) -> None:
        if not isinstance(data, Mapping):
            raise NotProvedError(f"expected a JSON object, in {{ }}, found {quoted(data)}")
        self._data = data

    def __contains__(self, key: str) -> bool:
        return key in self._data

    def get(self, key: str, read: Callable[[Any], T], *default: Any) -> T:
        if key not in self._data and not default:
            raise NotProvedError(f"“{key}” is missing. Give what “lconvex solve --json” prints")
        try:
            return read(self._data[key]) if key in self._data else default[0]
        except LimitError as error:
            raise LimitError(f"{key}: {error}") from None
        except (TypeError, ValueError):
            raise NotProvedError(f"“{key}” cannot be read: {quoted(self._data[key])}") from None


def _many(read: Callable[[Any], T]) -> Callable[[object], list[T]]:
    def many(items: object) -> list[T]:
        if not isinstance(items, list):
            raise TypeError
        return list(map(read, items))

    return many


def _row(*readers: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda items: tuple(read(item) for read, item in zip(readers, items, strict=True))


def _as_is(item: object) -> object:
    return item


def _one_of(*words: str | bool) -> Callable[[Any], Any]:
    return lambda word: words[words.index(word)]


def _number(item: object) -> Number:
    """An answer's numbers may be far longer than a problem's."""
    if type(item) is int:
        return item
    if isinstance(item, str) and len(item) > limits.ANSWER_DIGITS:
        raise LimitError(f"a number is past the limit of {limits.ANSWER_DIGITS:,} digits.")
    if not (found := _NUMBER.fullmatch(item if isinstance(item, str) else "")):
        raise ValueError
    top, bottom = Decimal(found[1]).as_integer_ratio()
    return ratio(top, bottom * int(Decimal(found[2] or 1)))


def _point(items: object) -> Point:
    if isinstance(items, list) and set(map(type, items)) <= {int}:
        return tuple(items)
    numbers = _many(_number)(items)  # Another program may have written 4 as 4.0.
    if any(number.denominator != 1 for number in numbers):
        raise ValueError
    return tuple(map(int, numbers))


def _variable(item: object) -> int:
    return _point([item])[0] - 1


def _form(items: object) -> Form:
    if max(map(abs, signed := _point(items))) > limits.VARIABLES:
        raise ValueError
    return tuple((k - 1, 1) if k > 0 else (-k - 1, -1) for k in signed)
