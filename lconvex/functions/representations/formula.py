"""A function given by a formula."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.functions.box import named_if_labelled, read_bounds
from lconvex.functions.domain import Domain
from lconvex.functions.function import Bounds, Function, read_goal
from lconvex.functions.names import Names
from lconvex.functions.reading.conditions import LinearCondition, problem_texts, read_conditions
from lconvex.functions.reading.heading import read_heading
from lconvex.functions.reading.naming import find_names
from lconvex.functions.reading.readings import require_no_label
from lconvex.functions.reading.repeats import read_body
from lconvex.functions.reading.source import Source
from lconvex.functions.reading.spellings import plain_text
from lconvex.functions.reading.tokens import UnknownWordError
from lconvex.functions.representations.mending import mending_advice
from lconvex.functions.terms.batch_terms import PackedTerms
from lconvex.functions.terms.body import Body
from lconvex.functions.terms.splitting import Terms
from lconvex.functions.terms.tails import CONTINUED, FLOORED, with_tails
from lconvex.functions.terms.tree import Node, UndefinedError, variables_of
from lconvex.numbers import real
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import pretty_point

_OPENING = 1000  # characters, which show how a formula spells its variables


class Formula(Function):
    """Made by `from_formula` of a text, or by `from_expression` of arrays."""

    def __init__(self, text: object, domain: Domain, convexity: object) -> None:
        super().__init__(domain, convexity)
        if not isinstance(text, str):
            raise InputError(f"formula: expected text, found {quoted(text)}.")
        if len(text) > limits.UNPACKED_BYTES:
            raise LimitError(f"formula: past the limit of {limits.UNPACKED_BYTES:,} characters.")
        self.source: Source = Source(text, "formula")
        require_no_label(self.source, read_heading(text).end)
        body, parsed = read_body(self.source, self.names)
        self.written_goal = parsed.goal
        self._aim(read_goal(self.written_goal or "min"))
        self._adopt(body, may_round=parsed.may_round or bool(body.batches))
        if "x[" in text and not self.names.given:
            self._require_known_base()

    def _adopt(self, body: Body, *, may_round: bool) -> None:
        self._written = self._evaluated = self._searched = body
        try:
            if may_round:
                self._allow_for_rounding()
            self.packed_terms()  # This finds faults in constants, such as 9^9^9^9, at once.
        except UndefinedError as error:
            raise self._placed(error) from None

    def _allow_for_rounding(self) -> None:
        rest, box = self._written.rest, self.domain.box
        if (floored := with_tails(rest, box, FLOORED)) is not rest:
            self._evaluated = replace(self._written, rest=floored)
            self._searched = replace(self._written, rest=with_tails(rest, box, CONTINUED))
        if not self._evaluated.is_exact:
            self._precision[0] = real.PRECISION

    @property
    def tree(self) -> Node:
        """As it was written."""
        return self.derived("tree", self._written.tree)

    def cite(self, node: Node) -> str:
        return self.source.cite(node)

    def _placed(self, error: UndefinedError, suffix: str = "") -> InputError:
        return self.source.undefined(error, suffix)

    def aimed(self, goal: object) -> Function:
        if goal is not None and self.written_goal not in ("", read_goal(goal)):
            raise InputError(
                f"goal: it is “{read_goal(goal)}”, but the formula starts with "
                f"“{self.written_goal}”. Remove that word from the formula."
            )
        return super().aimed(goal)

    def _negated(self) -> Function:
        twin = self._copy()
        twin._written, twin._evaluated, twin._searched = (
            body.negated() for body in (self._written, self._evaluated, self._searched)
        )
        return twin

    @property
    def is_linear(self) -> bool:
        packed = self.packed_terms()
        terms = packed.loose
        return not (packed.pieces or terms.ridges or terms.products or terms.others)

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
            raise self.source.question(self.source.text.index("x["), question)

    def packed_terms(self) -> PackedTerms:
        """The formula term by term, shared and not to be changed."""
        return self.derived("packed", lambda: PackedTerms.of(self._searched, self.dimension))

    def terms(self) -> Terms:
        """The same, with none of them in arrays."""
        return self.derived("terms", self.packed_terms().unpacked)

    def _cost(self) -> int:
        return self.dimension + self.derived("nodes", lambda: self._written.size)

    def _evaluate(self, point: Point) -> Number:
        return self._value(self._evaluated, point)

    def _value(self, body: Body, point: Point) -> Number:
        try:
            return body.value(point)
        except UndefinedError as error:
            advice = mending_advice(error.node, point, self.domain, self._names_in_use())
            suffix = f" at x = {pretty_point(point)}. {advice.removesuffix('.')}"
            raise self._placed(error, suffix) from None

    def _names_in_use(self) -> Names:
        if self.names.given or self.names.are_indexed or self.dimension > 3:
            return self.names
        return Names(self.dimension, ("x", "y", "z"))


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
    return _formula(formula, named_if_labelled(bounds), read_conditions(where), convexity).aimed(
        goal
    )


def _formula(
    formula: str, bounds: object, conditions: Sequence[str | LinearCondition], convexity: str
) -> Formula:
    if isinstance(bounds, Mapping):
        return Formula(formula, Domain(bounds, conditions), convexity)
    box = read_bounds(bounds)
    opening = plain_text(formula[:_OPENING]) if isinstance(formula, str) else ""
    usual = Names(len(box), are_indexed=bool(re.search(r"(?<![a-z])[xX]_*[\d₁-₉]", opening)))
    try:
        return Formula(formula, Domain(box, conditions, usual), convexity)
    except UnknownWordError:
        if not isinstance(formula, str):
            raise
    texts = problem_texts(formula, conditions)
    return Formula(formula, Domain(box, conditions, find_names(texts, len(box))), convexity)
