"""Proves L♮ from the terms: a sum of L♮-convex terms is L♮-convex.

These terms are:
- a convex function of one variable, or of a difference x_i − x_j;
- a product c·x_i·x_j, once it is rewritten as squares of those;
- a concave function of a sum with positive weights, on a unit cube;
- c·max, with c ≥ 0, of constants and of variables with one common slope;
- any other whose own box is small enough to list, and passes.

The proof also sorts the terms into the graph that a minimum cut takes, if all have such a form.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

from lconvex import limits
from lconvex.convex.geometry.differences import Differences
from lconvex.convex.minimize.builders import model_from_graph
from lconvex.convex.minimize.interface import Model
from lconvex.convex.minimize.l_natural.pairwise import Edge, Maximum, PairTerm, PairwiseSum
from lconvex.convex.recognition.by_terms.curvature import NotProvedError, prove_convex
from lconvex.convex.recognition.by_terms.shared import (
    drop_fixed_products,
    require_conditions,
    require_convex,
)
from lconvex.convex.recognition.by_terms.small_terms import SmallTerms
from lconvex.functions.box import Box, Range
from lconvex.functions.domain import Form, form_range, is_difference
from lconvex.functions.expression import Call, affine, combine
from lconvex.functions.formula import Formula
from lconvex.functions.function import Values
from lconvex.functions.terms import Other, Ridge, Terms
from lconvex.numbers.arithmetic import Number, absolute, ratio

_REMEMBERED = 512  # values of each term that is called one by one


def prove_l_natural(f: Formula) -> Model:
    """Raises BlameError where no rule applies."""
    require_conditions(f, is_difference, "a difference x_i − x_j")
    region = Differences.of_domain(f.domain)
    box = region.box
    terms = _with_squares_of_differences(f.terms(), box)
    graph, small = _GraphParts(f.dimension), SmallTerms(f, box)
    for form, ridge in terms.ridges.items():
        limits.checkpoint()
        if len(form) == 1 or is_difference(form):
            span = _range_of(f, form, box)
            require_convex(f, form, ridge, span)
            graph.add_ridge(form, ridge, span)
        elif len(form) > 2 and _concave_on_cube(ridge, form, box):
            graph.is_whole = False
        else:
            small.add_ridge(form, ridge)
    for other in terms.others:
        if maximum := _as_maximum(other, f.dimension):
            graph.maxima.append(maximum)
        else:
            small.add_other(other)
    for variables in small.groups:
        values = small.prove(variables, "L")
        if len(variables) == 2:
            graph.pairs.append(PairTerm(variables[0], variables[1], _lookup(values)))
        else:
            graph.is_whole = False
    return model_from_graph(f, region, graph.build(terms.linear, box))


def _with_squares_of_differences(given: Terms, box: Box) -> Terms:
    """The same sum, with its quadratic part as squares of variables and of their differences."""
    terms = given.copy()
    for form in [form for form in terms.ridges if len(form) > 1 and not is_difference(form)]:
        if not _concave_on_cube(terms.ridges[form], form, box):
            terms.expand_square(form)
    drop_fixed_products(terms, box)
    for (i, j), amount in terms.products.items():  # x·y = (x² + y² − (x − y)²)/2
        half, origin = ratio(amount, 2), terms.origins[i, j]
        terms.add_square(((i, 1), (j, -1)), -half, origin)
        terms.add_square(((i, 1),), half, origin)
        terms.add_square(((j, 1),), half, origin)
    return terms


class _GraphParts:
    """The proved terms, in the forms that a minimum cut takes. Variable n stands for 0."""

    def __init__(self, n: int) -> None:
        self.n = n
        self.squares: list[Number] = [0] * n
        self.edges: list[Edge] = []
        self.pairs: list[PairTerm] = []
        self.maxima: list[Maximum] = []
        self.is_whole = True  # False once a term has no such form.

    def add_ridge(self, form: Form, ridge: Ridge, span: Range) -> None:
        i = form[0][0]
        j = form[1][0] if len(form) == 2 else self.n
        # The arrays need each piece of an edge to be convex, and not only their sum.
        pieces = [*ridge.hinges.values(), ridge.square if j < self.n else 0]
        if ridge.parts or min(pieces) < 0:
            self.pairs.append(PairTerm(i, j, _of_difference(ridge, span)))
            return
        square = ridge.square
        if j == self.n:
            self.squares[i] = square
            square = 0
        for knot, weight in ridge.hinges.items():
            self.edges.append(Edge(i, j, square, weight, knot))
            square = 0  # The first edge carries it.
        if square:
            self.edges.append(Edge(i, j, square, weight=0, knot=0))

    def build(self, linear: Sequence[Number], box: Box) -> PairwiseSum | None:
        if not self.is_whole:
            return None
        reach = max(max(-low, high) for low, high in box)
        arrays = PairwiseSum.build(linear, self.squares, self.edges, reach)
        return replace(arrays, terms=self.pairs, maxima=self.maxima)


def _range_of(f: Formula, form: Form, box: Box) -> Range:
    (a, b), (c, d) = form_range(form, box), f.domain.range_of(form)
    return max(a, c), min(b, d)


def _concave_on_cube(ridge: Ridge, form: Form, box: Box) -> bool:
    """On {0,1}ⁿ, a concave function of a sum with positive weights is submodular."""
    if not (ridge.hinges or ridge.parts) or any(
        c < 0 or box[i][1] > box[i][0] + 1 for i, c in form
    ):
        return False
    hinges = {knot: -weight for knot, weight in ridge.hinges.items()}
    negated = Ridge(ridge.origin, -ridge.square, hinges, [(-c, part) for c, part in ridge.parts])
    try:
        prove_convex(negated, *form_range(form, box))
    except NotProvedError:
        return False
    return True


def _as_maximum(other: Other, n: int) -> Maximum | None:
    """c·max, with c ≥ 0, of constants and of variables with one common slope."""
    call = other.tree
    if not isinstance(call, Call) or not (envelope := call.envelope()):
        return None
    pieces = []
    for factor, k in envelope.pieces:
        argument = affine(call.arguments[k])
        if argument is None or len(argument[0]) > 1:
            return None
        pieces.append(combine([(factor, argument)]))
    weight = envelope.sign * other.coefficient
    slopes = {slope for coefficients, _ in pieces for slope in coefficients.values()}
    if len(slopes) != 1 or weight < 0:
        return None
    slope = slopes.pop()
    arguments = [
        (min(coefficients, default=n), ratio(offset, absolute(slope)))
        for coefficients, offset in pieces
    ]
    return Maximum(weight * absolute(slope), 1 if slope > 0 else -1, arguments)


def _of_difference(ridge: Ridge, span: Range) -> Callable[[int, int], Number | None]:
    at = lru_cache(_REMEMBERED)(ridge.at)
    return lambda a, b: at(a - b) if span[0] <= a - b <= span[1] else None


def _lookup(values: Values) -> Callable[[int, int], Number | None]:
    return lambda a, b: values.get((a, b))
