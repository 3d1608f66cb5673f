"""The integer points of a box, cut by linear conditions."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.functions.box import Range, box_points, ends_of, named_if_labelled, read_bounds
from lconvex.functions.names import Names
from lconvex.functions.reading.conditions import LinearCondition, links_of, read_conditions
from lconvex.functions.signs import RELATIONS
from lconvex.functions.terms.forms import Form, Forms, direction, form_range, form_value
from lconvex.numbers.arithmetic import Number, Point, ratio
from lconvex.numbers.arrays import Array, product
from lconvex.numbers.ratios import Ratios

# Bounds on differences come by the hundred thousand, and this reads one ten times faster.
_DIFFERENCE = re.compile(
    r" *x([1-9][0-9]{0,8}) *"
    r"(?:([<>])= *x([1-9][0-9]{0,8})|- *x([1-9][0-9]{0,8}) *([<>])= *(-?[0-9]{1,18})) *"
)
_MOST_TESTED_ONE_BY_ONE = 200  # bounds and conditions; past this, arrays are faster

_Bound: TypeAlias = tuple[Form, int | None, int | None]  # a low and a high end, or none


class TooManyPointsError(LimitError):
    """The domain cannot be listed within the limits."""


def empty_domain(cause: str = "no lattice point meets all the bounds and conditions") -> InputError:
    return InputError(f"where: the domain is empty, because {cause}.")


@dataclass(slots=True)
class Condition:
    """low ≤ form ≤ high, where `item` is the index of a `where` text that says so."""

    low: int
    high: int
    item: int


class Domain:
    """`bounds` and `where` are as given; `box` and `conditions` say the same in normal form."""

    def __init__(self, bounds: object, where: object = (), names: Names | None = None) -> None:
        """`names` are for bounds that do not name their variables themselves."""
        if isinstance(bounds := named_if_labelled(bounds), Mapping):
            names = Names.read(bounds, "bounds")
        self.bounds = read_bounds(bounds)
        self.names = names or Names(len(self.bounds))
        self.box = list(self.bounds)
        self.conditions: dict[Form, Condition] = {}
        self._given = read_conditions(where)
        for item, given in enumerate(self._given):
            if item % 1024 == 0:
                limits.checkpoint()
            for form, low, high in self._read(given, item):
                self._add(form, low, high, item)
        for form, condition in list(self.conditions.items()):
            least, most = form_range(form, self.box)
            if condition.low <= least and most <= condition.high:
                del self.conditions[form]

    @cached_property
    def where(self) -> tuple[str, ...]:
        return tuple(map(self._text, range(len(self._given))))

    def _text(self, item: int) -> str:
        given = self._given[item]
        return given if isinstance(given, str) else given.written_out(self.names)

    def _read(self, given: str | LinearCondition, item: int) -> list[_Bound]:
        if not isinstance(given, str):
            return self._bounds([given], item)
        if not self.names.given and (found := _DIFFERENCE.fullmatch(given)):
            i, j, gap = int(found[1]) - 1, int(found[3] or found[4]) - 1, int(found[6] or 0)
            low, high = (None, gap) if "<" in given else (gap, None)
            if i < j < len(self.box):
                return [(((i, 1), (j, -1)), low, high)]
            if j < i < len(self.box):
                return [(((j, 1), (i, -1)), high and -high, low and -low)]
        return self._bounds(links_of(given, item, self.names), item)

    def _bounds(self, links: Iterable[LinearCondition], item: int) -> list[_Bound]:
        bounds: list[_Bound] = []
        for coefficients, constant, relation in links:
            rule = RELATIONS[relation]
            if not coefficients:
                if not rule.holds(constant, 0):
                    raise empty_domain(f"{quoted(self._text(item))} never holds")
                continue
            form, factor = direction(coefficients)
            edge = ratio(-constant, factor)
            if factor < 0:
                rule = RELATIONS[rule.mirrored]
            low = math.ceil(edge) if rule.has_floor else None
            high = math.floor(edge) if rule.has_ceiling else None
            bounds.append((form, low, high))
        return bounds

    def _add(self, form: Form, low: int | None, high: int | None, item: int) -> None:
        least, most = self.range_of(form)
        least = least if low is None else max(least, low)
        most = most if high is None else min(most, high)
        if least > most:
            raise empty_domain(f"no point is left that meets {quoted(self._text(item))}")
        if len(form) == 1:
            self.box[form[0][0]] = (least, most)
        else:
            self.conditions[form] = Condition(least, most, item)

    def range_of(self, form: Form) -> Range:
        """A range that holds the form's value at every point of the domain."""
        low, high = form_range(form, self.box)
        if condition := self.conditions.get(form):
            return max(low, condition.low), min(high, condition.high)
        return low, high

    @cached_property
    def as_arrays(self) -> tuple[Forms, Array, Array]:
        """The conditions: their forms, low ends and high ends."""
        ranges = [(condition.low, condition.high) for condition in self.conditions.values()]
        return Forms.of(list(self.conditions)), *ends_of(ranges)

    def cite(self, form: Form) -> str:
        item = self.conditions[form].item
        return f"{quoted(self._text(item))} (where, condition {item + 1})"

    @cached_property
    def ends(self) -> tuple[Array, Array]:
        """The box, as its low ends and its high ends."""
        return ends_of(self.box)

    def __contains__(self, point: Sequence[Number]) -> bool:
        if len(self.box) + len(self.conditions) > _MOST_TESTED_ONE_BY_ONE:
            (x, unit), (forms, *ranges) = Ratios.of(point).as_integers(), self.as_arrays
            return _is_between(x, unit, *self.ends) and _is_between(forms.at(x), unit, *ranges)
        for c, (low, high) in zip(point, self.box, strict=True):
            if not low <= c <= high:
                return False
        for form, condition in self.conditions.items():
            if not condition.low <= form_value(form, point) <= condition.high:
                return False
        return True

    def points(self, most: int) -> list[Point]:
        """All points in lexicographic order, if there are no more than `most`."""
        too_many = TooManyPointsError(f"The domain is past the limit of {most:,} points to list.")
        if not self.conditions:
            size = 1
            for low, high in self.box:
                if (size := size * (high - low + 1)) > most:
                    raise too_many
            return list(box_points(self.box))
        found: list[Point] = []
        for prefix, last in self._rows(too_many):
            if len(found) + last.stop - last.start > most:
                raise too_many
            found.extend((*prefix, c) for c in last)
        return found

    def first_point(self) -> Point:
        """The lexicographically least point."""
        stuck = TooManyPointsError(
            "where: the search for a point that meets these conditions is past its limit."
        )
        for prefix, last in self._rows(stuck):
            return (*prefix, last.start)
        raise empty_domain()

    def _rows(self, stuck: LimitError) -> Iterator[tuple[list[int], range]]:
        """Backtracking: each prefix of n − 1 coordinates, with the range of the last one."""
        n = len(self.box)
        # For each variable: its conditions, each with what the later variables can add.
        touching: list[list[tuple[int, int, int, int]]] = [[] for _ in range(n)]
        for k, (form, condition) in enumerate(self.conditions.items()):
            low, high = condition.low, condition.high
            for i, c in reversed(form):
                touching[i].append((k, c, low, high))
                low, high = low - c * self.box[i][c > 0], high - c * self.box[i][c < 0]
        sums = [0] * len(self.conditions)
        prefix: list[int] = []
        pending: list[Iterator[int]] = []
        work = 0
        while True:
            i = len(prefix)
            least, most = self.box[i]
            for k, c, low, high in touching[i]:
                below, above = (low, high) if c > 0 else (high, low)
                least = max(least, -((sums[k] - below) // c))
                most = min(most, (above - sums[k]) // c)
            limits.checkpoint()
            if (work := work + 3 + len(touching[i])) > limits.LISTING_WORK // 3:
                raise stuck
            if i < n - 1:
                pending.append(iter(range(least, most + 1)))
                prefix.append(0)
            elif least <= most:
                yield prefix, range(least, most + 1)
            while pending:
                value = next(pending[-1], None)
                for k, c, _, _ in touching[len(prefix) - 1]:
                    sums[k] += c * ((value or 0) - prefix[-1])
                if value is not None:
                    prefix[-1] = value
                    break
                pending.pop()
                prefix.pop()
            else:
                return


def _is_between(found: Array, unit: int, low: Array, high: Array) -> bool:
    return bool((product(low, unit) <= found).all() and (found <= product(high, unit)).all())
