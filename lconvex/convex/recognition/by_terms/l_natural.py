"""Proves L♮ from the terms: a sum of L♮-convex terms is L♮-convex.

These terms are:
- a convex function of one variable, or of a difference x_i − x_j;
- a product c·x_i·x_j, once it is rewritten as squares of those;
- a concave function of a sum with positive weights, on a unit cube;
- c·max, with c ≥ 0, of constants and of variables with one common slope;
- any other whose own box is small enough to list, and passes.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from lconvex import limits
from lconvex.convex.geometry.differences import Differences
from lconvex.convex.recognition.by_terms.blame import BlameError, RowBlameError
from lconvex.convex.recognition.by_terms.convex_sum import ConvexSum, Maximum, PairTerm
from lconvex.convex.recognition.by_terms.curvature import CurvatureError, prove_convex
from lconvex.convex.recognition.by_terms.shared import (
    drop_fixed_products,
    require_conditions,
    require_convex,
)
from lconvex.convex.recognition.by_terms.small_terms import SmallTerms
from lconvex.functions.box import Box, Range
from lconvex.functions.function import Values
from lconvex.functions.representations.formula import Formula
from lconvex.functions.terms.batch_terms import Pieces
from lconvex.functions.terms.forms import Form, Forms, form_range, is_difference
from lconvex.functions.terms.ridges import Addends
from lconvex.functions.terms.splitting import Other, Ridge, Terms
from lconvex.functions.terms.tree import Call, affine, combine
from lconvex.numbers.arcs import Arcs
from lconvex.numbers.arithmetic import Number, absolute, ratio
from lconvex.numbers.arrays import Array, indices
from lconvex.numbers.ratios import Ratios

_MOST_VARIABLES_EXPANDED = 50  # without a first look


def prove_l_natural(f: Formula) -> ConvexSum | None:
    """Raises BlameError where no rule applies. None if a term does not fit into a minimum cut."""
    require_conditions(f, is_difference, "a difference of two variables")
    packed = f.packed_terms()
    if packed.pieces and all((pieces.amounts.top >= 0).all() for pieces in packed.pieces):
        with suppress(BlameError):  # The other terms may need the pieces to make them convex.
            return _prove(f, packed.loose, packed.pieces)
    return _prove(f, f.terms(), [])


def _prove(f: Formula, given: Terms, pieces: Sequence[Pieces]) -> ConvexSum | None:
    """The pieces are convex."""
    region = Differences.of_function(f)
    box = region.box
    if f.dimension > _MOST_VARIABLES_EXPANDED:
        _try_one_product(f, given, box)
    terms = _with_squares_of_differences(given, box)
    ridges, maxima, small = dict[Form, Ridge](), list[Maximum](), SmallTerms(f, box)
    is_whole = True
    for form, ridge in terms.ridges.items():
        limits.checkpoint()
        if len(form) == 1 or is_difference(form):
            try:
                require_convex(f, form, ridge, _range_of(f, form, box))
            except BlameError as error:
                raise _blamed(f, given, terms, form, error) from None
            ridges[form] = ridge
        elif len(form) > 2 and _concave_on_cube(ridge, form, box):
            is_whole = False
        else:
            small.add_ridge(form, ridge)
    for other in terms.others:
        if maximum := _as_maximum(other, f.dimension):
            maxima.append(maximum)
        else:
            small.add_other(other)
    listed = {variables: small.prove(variables, "L") for variables in small.groups}
    if not is_whole or any(len(variables) != 2 for variables in listed):
        return None
    # They are sorted, since an answer's proof goes by their order.
    pairs = [PairTerm(i, j, _lookup(listed[i, j])) for i, j in sorted(listed)]
    return replace(_as_sum(f, terms, ridges, pieces), pairs=pairs, maxima=sorted(maxima))


def _as_sum(
    f: Formula, terms: Terms, ridges: dict[Form, Ridge], pieces: Sequence[Pieces]
) -> ConvexSum:
    """Each difference that has a term or a condition becomes one form."""
    n, (bounded, least, most) = f.dimension, f.domain.as_arrays
    tails = indices([form[0][0] for form in ridges])
    heads = indices([form[1][0] if form[1:] else n for form in ridges])
    lists = [Arcs(tails, heads), bounded.arcs, *(part.ends for part in pieces)]
    (arcs, (own, conditions, *owners)), region = _numbered(lists, n), Differences.of_function(f)
    lower, upper = region.lower, region.upper
    low = np.concatenate((lower, lower[arcs.tails] - upper[arcs.heads]))
    high = np.concatenate((upper, upper[arcs.tails] - lower[arcs.heads]))
    low[conditions] = np.maximum(low[conditions], least)
    high[conditions] = np.minimum(high[conditions], most)
    return ConvexSum(
        linear=Ratios.of(terms.linear),
        forms=Forms.of_differences(arcs),
        low=low,
        high=high,
        written=dict(zip(own.tolist(), ridges.values(), strict=True)),
        addends=[Addends(k, p.amounts, p.knots) for k, p in zip(owners, pieces, strict=True)],
    )


def _numbered(lists: Sequence[Arcs], n: int) -> tuple[Arcs, list[Array]]:
    """The distinct differences, which count from n, and each list's numbers. x_i − x_n is i."""
    tails, heads = (np.concatenate(ends) for ends in zip(*lists, strict=True))
    is_pair = heads < n
    keys, which = np.unique(tails[is_pair] * n + heads[is_pair], return_inverse=True)
    tails[is_pair] = n + which
    cuts = np.cumsum([len(arcs.tails) for arcs in lists[:-1]])
    return Arcs(*np.divmod(keys, n)), np.split(tails, cuts)


def _try_one_product(f: Formula, terms: Terms, box: Box) -> None:
    """The square of a sum has many products, and the first usually ends the proof."""
    sums = {
        form: r
        for form, r in terms.ridges.items()
        if r.square and form[1:] and not is_difference(form)
    }
    for form, first in itertools.islice(sums.items(), 1):
        (i, _), (j, _), *_ = form
        if min(box[k][1] - box[k][0] for k in (i, j)) > 1:
            rows = ((dict(form), ridge.square) for form, ridge in sums.items())
            half = sum(square * row.get(i, 0) * row.get(j, 0) for row, square in rows)
            difference = ((i, 1), (j, -1))
            ridge = terms.ridges.get(difference, Ridge(first.origin)).copy()
            ridge.square -= half + ratio(terms.products.get((i, j), 0), 2)
            try:
                require_convex(f, difference, ridge, _range_of(f, difference, box))
            except BlameError as error:
                found = Terms([], products={(i, j): 2 * half}, origins={(i, j): first.origin})
                raise _blamed(f, terms, found, difference, error) from None


def _blamed(f: Formula, given: Terms, terms: Terms, form: Form, error: BlameError) -> BlameError:
    """The squares that stand for a product are not the user's, so this names the product."""
    own, side = {i for i, _ in form}, 1 if form[1:] else -1
    products = {pair: side * c for pair, c in terms.products.items() if own.issubset(pair)}
    if error.at is None or max(products.values(), default=0) <= 0:
        return error
    if form in given.ridges:
        span = _range_of(f, form, Differences.of_function(f).box)
        require_convex(f, form, given.ridges[form], span)
    term = f.cite(terms.origins[max(products, key=products.__getitem__)])
    names = " and ".join(f.names.typed(i) for i, _ in form)
    if form[1:]:
        reason = f"{term} gives the product of {names} the wrong sign for L♮"
        return BlameError(reason, error.variables, error.at)
    reason = f"the products with {names}, as in {term}, outweigh its square"
    partners = sorted({i for pair in products for i in pair} - own)
    return RowBlameError(reason, form[0][0], partners, error.at)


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
    except CurvatureError:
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


def _lookup(values: Values) -> Callable[[int, int], Number | None]:
    return lambda a, b: values.get((a, b))
