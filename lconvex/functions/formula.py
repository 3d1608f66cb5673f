"""A function given by a formula."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.functions.domain import (
    Domain,
    problem_texts,
    read_bounds,
    read_conditions,
)
from lconvex.functions.expression import Node, Sum, UndefinedError, is_exact, variables_of, walk
from lconvex.functions.function import Bounds, Function, read_goal
from lconvex.functions.mending import mending_advice
from lconvex.functions.names import Names
from lconvex.functions.naming import find_names
from lconvex.functions.parser import parse_formula
from lconvex.functions.source import Source
from lconvex.functions.tails import CONTINUED, FLOORED, with_tails
from lconvex.functions.terms import Terms, split_terms
from lconvex.functions.tokens import UnknownWordError, plain_text
from lconvex.numbers import real
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import pretty_point


class Formula(Function):
    def __init__(self, text: object, domain: Domain, convexity: object) -> None:
        super().__init__(domain, convexity)
        if not isinstance(text, str):
            raise InputError(f"formula: expected text, found {quoted(text)}.")
        if len(text) > limits.UNPACKED_BYTES:
            raise LimitError(f"formula: past the limit of {limits.UNPACKED_BYTES:,} characters.")
        self.source = Source(text, "formula")
        self.tree, self.written_goal, may_round = parse_formula(self.source, self.names)
        self._aim(read_goal(self.written_goal or "min"))
        if "x[" in text and not self.names.given:
            self._require_known_base()
        self._evaluated = self._searched = self.tree
        try:
            if may_round:
                self._allow_for_rounding()
            self.terms()  # This finds faults in constants, such as 9^9^9^9, at once.
        except UndefinedError as error:
            raise self.source.undefined(error) from None

    def _allow_for_rounding(self) -> None:
        self._evaluated = with_tails(self.tree, self.domain.box, FLOORED)
        if self._evaluated is not self.tree:
            self._searched = with_tails(self.tree, self.domain.box, CONTINUED)
        if not is_exact(self._evaluated):
            self._precision[0] = real.PRECISION

    def aimed(self, goal: object) -> Function:
        if goal is not None and self.written_goal not in ("", read_goal(goal)):
            raise InputError(
                f"goal: it is “{read_goal(goal)}”, but the formula starts with "
                f"“{self.written_goal}”. Remove that word from the formula."
            )
        return super().aimed(goal)

    def _negated(self) -> Function:
        twin = self._copy()
        twin.tree, twin._evaluated, twin._searched = (
            Sum(tree.start, tree.end, [(-1, tree)])
            for tree in (self.tree, self._evaluated, self._searched)
        )
        return twin

    @property
    def is_linear(self) -> bool:
        terms = self.terms()
        return not (terms.ridges or terms.products or terms.others)

    def searched_value(self, point: Point) -> Number:
        """The value that the terms add up to: f's own, wherever f has one."""
        return self._value(self._searched, point)

    def require_values(self, points: Iterable[Point]) -> None:
        if self._searched is not self._evaluated and self.precision:
            for point in points:
                self.at(point)

    def _require_known_base(self) -> None:
        """x[0] would show that indices count from 0, and x[n] that they count from 1."""
        used = {*variables_of(self.tree), *(i for form in self.domain.conditions for i, _ in form)}
        if re.search(r"x\[ *\d+ *\]", self.source.text) and self.dimension - 1 not in used:
            question = "does x[…] count from 0 or from 1? Write x1, x2, …, which count from 1."
            raise self.source.error(self.source.text.index("x["), question)

    def terms(self) -> Terms:
        """The formula term by term, shared and not to be changed."""
        return self.derived("terms", lambda: split_terms(self._searched, self.dimension))

    def _cost(self) -> int:
        return self.dimension + self.derived("nodes", lambda: sum(1 for _ in walk(self.tree)))

    def _evaluate(self, point: Point) -> Number:
        return self._value(self._evaluated, point)

    def _value(self, tree: Node, point: Point) -> Number:
        try:
            return tree.value(point)
        except UndefinedError as error:
            names = self.names
            if not (names.given or re.search(r"[xX]_*[\d₁-₉]", plain_text(self.source.text))):
                names = Names(self.dimension, ("x", "y", "z")) if self.dimension <= 3 else names
            advice = mending_advice(error.node, point, self.domain, names)
            place = f" at x = {pretty_point(point)}. {advice.removesuffix('.')}"
            raise self.source.undefined(error, place) from None


def from_formula(
    formula: str,
    bounds: Bounds,
    where: Iterable[str] = (),
    convexity: str = "auto",
    goal: str | None = None,
) -> Function:
    """A formula on the integer points of a box, cut by linear conditions.

    The variables are x1…xn, unless `bounds` is a mapping that names them. `goal` is ``"min"``
    unless it, or the formula's first word, is ``"max"``.

    >>> f = from_formula("(x1-7)^2 + |x1-x2|", bounds=[(0, 8), (0, 8)], where=["x1 - x2 <= 4"])
    >>> f((6, 3)), f((6, 1))
    (Fraction(4, 1), inf)
    """
    return _formula(formula, bounds, read_conditions(where), convexity).aimed(goal)


def _formula(formula: str, bounds: Bounds, conditions: Sequence[str], convexity: str) -> Formula:
    if isinstance(bounds, Mapping):
        return Formula(formula, Domain(bounds, conditions), convexity)
    box = read_bounds(bounds)
    try:
        return Formula(formula, Domain(box, conditions), convexity)
    except UnknownWordError:
        if not isinstance(formula, str):
            raise
    texts = problem_texts(formula, conditions)
    return Formula(formula, Domain(box, conditions, find_names(texts, len(box))), convexity)
