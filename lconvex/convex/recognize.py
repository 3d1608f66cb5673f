"""Proves the class of a formula from its terms, without listing its domain.

A sum of L♮-convex terms is L♮-convex. A sum of convex functions of sums x(S) is M♮-convex when
the sets S are laminar. Where no rule applies, the term is blamed; that disproves nothing.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from lconvex import limits
from lconvex.convex.curvature import NotProvedError, prove_convex
from lconvex.convex.differences import Differences
from lconvex.convex.exhaustive import UndecidedError, find_violation
from lconvex.convex.laminar import CrossingError, LaminarTree
from lconvex.convex.pairwise import Edge, Maximum, PairTerm, PairwiseSum
from lconvex.functions.box import Box, Range, box_points, box_size
from lconvex.functions.domain import Form, empty_domain, form_range, is_difference, is_sum
from lconvex.functions.expression import Call, Node, UndefinedError, affine
from lconvex.functions.function import Formula, Kind, Values
from lconvex.functions.terms import Other, Ridge, Terms
from lconvex.numbers.arithmetic import Number, Point, absolute, ratio

_SMALL_TERM_POINTS = 20_000
_REMEMBERED = 512  # values of each term that is called one by one


class BlameError(Exception):
    """What stopped the proof: the variables involved, and a value of theirs worth a look."""

    def __init__(self, reason: str, variables: Sequence[int], at: int | None = None) -> None:
        super().__init__(reason)
        self.variables, self.at = list(variables), at


@dataclass
class LaminarSum:
    tree: LaminarTree
    ranges: list[Range]
    linear: list[Number]
    ridges: dict[Form, Ridge]


def recognize_l(f: Formula) -> tuple[Differences, PairwiseSum | None]:
    """The domain, and the sum as a graph if it has that form. Raises BlameError."""
    _require_conditions(f, is_difference, "a difference x_i − x_j")
    region, terms = Differences.of_domain(f.domain), f.terms().copy()
    box, n = region.box, f.dimension
    for form in [form for form in terms.ridges if len(form) > 1 and not is_difference(form)]:
        if not _concave_on_cube(terms.ridges[form], form, box):
            terms.expand_square(form)
    _drop_fixed_products(terms, box)
    for (i, j), amount in terms.products.items():  # x·y = (x² + y² − (x − y)²)/2
        half, origin = ratio(amount, 2), terms.origins[i, j]
        terms.add_square(((i, 1), (j, -1)), -half, origin)
        terms.add_square(((i, 1),), half, origin)
        terms.add_square(((j, 1),), half, origin)

    squares: list[Number] = [0] * n
    edges: list[Edge] = []
    pairs: list[PairTerm] = []
    small = _SmallTerms(f, box)
    has_graph = True
    for form, ridge in terms.ridges.items():
        limits.checkpoint()
        if len(form) > 1 and not is_difference(form):
            if len(form) > 2 and _concave_on_cube(ridge, form, box):
                has_graph = False
            else:
                small.add_ridge(form, ridge)
            continue
        span = _range_of(f, form, box)
        _require_convex(f, form, ridge, span)
        i, j = form[0][0], form[1][0] if len(form) == 2 else n
        if ridge.parts or min([ridge.square * (j < n), *ridge.hinges.values()]) < 0:
            pairs.append(PairTerm(i, j, _of_difference(ridge, span)))
            continue
        square = ridge.square
        if j == n:
            squares[i], square = square, 0
        for knot, weight in ridge.hinges.items() or [(0, 0)] * bool(square):
            edges.append(Edge(i, j, square, weight, knot))
            square = 0
    maxima = []
    for other in terms.others:
        if maximum := _as_maximum(other, n):
            maxima.append(maximum)
        else:
            small.add_other(other)
    for variables in small.groups:
        values = small.prove(variables, "L")
        if len(variables) == 2:
            pairs.append(PairTerm(variables[0], variables[1], _lookup(values)))
        else:
            has_graph = False
    if not has_graph:
        return region, None
    graph = PairwiseSum.build(terms.linear, squares, edges, max(max(-a, b) for a, b in box))
    return region, replace(graph, terms=pairs, maxima=maxima)


def recognize_m(f: Formula) -> LaminarSum | None:
    """The sum as a tree, or None if it is M♮-convex but not of that form. Raises BlameError."""
    _require_conditions(f, is_sum, "a sum of variables")
    terms = f.terms().copy()
    _drop_fixed_products(terms, f.domain.box)
    if terms.products or any(r.square for form, r in terms.ridges.items() if not is_sum(form)):
        _regroup_quadratic(f, terms)
    small = _SmallTerms(f, f.domain.box)
    for form in [form for form in terms.ridges if not is_sum(form)]:
        small.add_ridge(form, terms.ridges.pop(form))
    for other in terms.others:
        small.add_other(other)
    blocks = [tuple((i, 1) for i in variables) for variables in small.groups]
    try:
        tree = LaminarTree.of_domain(f.domain, [*terms.ridges, *blocks])
    except CrossingError as error:
        one, other_set = (set(form) for form in error.forms)
        first, second = (_cite_set(f, terms, small, form) for form in error.forms)
        involved = [min(part)[0] for part in (one - other_set, one & other_set, other_set - one)]
        raise BlameError(f"the variables of {first} and of {second} cross", involved) from None
    ranges = tree.ranges(f.domain.box, f.domain)
    if ranges is None:
        raise empty_domain()
    for form, ridge in terms.ridges.items():
        _require_convex(f, form, ridge, ranges[tree.node_of[form]])
    inner_nodes = {node for form, node in tree.node_of.items() if len(form) > 1}
    for variables, block in zip(small.groups, blocks, strict=True):
        small.prove(variables, "M")
        for node in variables:  # A term of its own must have no other sum inside it.
            while (node := tree.parent[node]) != tree.node_of[block]:
                if node in inner_nodes:
                    raise small.blame(variables, "shares some of its variables with another sum")
    return None if blocks else LaminarSum(tree, ranges, terms.linear, terms.ridges)


def _require_conditions(f: Formula, allowed: Callable[[Form], bool], shape: str) -> None:
    for form, condition in f.domain.conditions.items():
        if not allowed(form):
            cuts_top = condition.high < form_range(form, f.domain.box)[1]
            reason = f"{f.domain.cite(form)} does not bound {shape}"
            edge = condition.high if cuts_top else condition.low
            raise BlameError(reason, [i for i, _ in form], edge)


def _range_of(f: Formula, form: Form, box: Box) -> Range:
    (a, b), (c, d) = form_range(form, box), f.domain.range_of(form)
    return max(a, c), min(b, d)


def _require_convex(f: Formula, form: Form, ridge: Ridge, span: Range) -> None:
    try:
        prove_convex(ridge, *span)
    except NotProvedError as error:
        fault = "could not be proved convex" if error.at is None else "is not convex"
        shape = "variable" if len(form) == 1 else "sum" if is_sum(form) else "difference"
        reason = f"{f.source.cite(ridge.origin)}, with all else in the same {shape}, {fault}"
        raise BlameError(reason, [i for i, _ in form], error.at) from None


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


def _drop_fixed_products(terms: Terms, box: Box) -> None:
    for (i, j), amount in list(terms.products.items()):
        fixed, other = (i, j) if box[i][0] == box[i][1] else (j, i)
        if amount == 0 or box[fixed][0] == box[fixed][1]:
            terms.linear[other] += amount * box[fixed][0]
            del terms.products[i, j]


def _regroup_quadratic(f: Formula, terms: Terms) -> None:
    """Write the quadratic part as squares of laminar sums, as every M♮ quadratic can be."""
    for form in [form for form in terms.ridges if len(form) > 1]:
        terms.expand_square(form)
    _drop_fixed_products(terms, f.domain.box)
    entries = terms.products
    pending: list[tuple[list[int], Number]] = [(sorted({i for pair in entries for i in pair}), 0)]
    while pending:
        members, level = pending.pop()  # Every pair of members has at least this entry.
        while members:
            limits.checkpoint()
            lead = members[0]
            group = [lead, *(j for j in members[1:] if entries.get((lead, j), 0) > level)]
            members = sorted(set(members).difference(group))
            for pair in itertools.product(group, members):
                if entries.get(key := (min(pair), max(pair)), 0) != level:
                    origin = terms.origins.get(key) or terms.origins[lead, group[-1]]
                    reason = (
                        f"{f.source.cite(origin)} does not fit a sum of squares of laminar sums"
                    )
                    raise BlameError(reason, list(dict.fromkeys((*key, lead))))
            if len(group) > 1:
                origin = terms.origins[lead, group[1]]
                least = min(entries[lead, j] for j in group[1:])
                terms.add_square(tuple((i, 1) for i in group), ratio(least - level, 2), origin)
                for i in group:
                    terms.add_square(((i, 1),), ratio(level - least, 2), origin)
                pending.append((group, least))


def _as_maximum(other: Other, n: int) -> Maximum | None:
    """c·max or −c·min, with c ≥ 0, of constants and of variables with one common slope."""
    if not isinstance(other.tree, Call) or other.tree.name == "abs":
        return None
    flip = 1 if other.tree.name == "max" else -1
    parts = [part for part in map(affine, other.tree.arguments) if part and len(part[0]) < 2]
    slopes = {flip * slope for coefficients, _ in parts for slope in coefficients.values()}
    if len(parts) < len(other.tree.arguments) or len(slopes) != 1 or flip * other.coefficient < 0:
        return None
    slope = slopes.pop()
    arguments = [
        (min(found, default=n), ratio(flip * offset, absolute(slope))) for found, offset in parts
    ]
    return Maximum(absolute(other.coefficient * slope), 1 if slope > 0 else -1, arguments)


def _of_difference(ridge: Ridge, span: Range) -> Callable[[int, int], Number | None]:
    at = lru_cache(_REMEMBERED)(ridge.at)
    return lambda a, b: at(a - b) if span[0] <= a - b <= span[1] else None


def _lookup(values: Values) -> Callable[[int, int], Number | None]:
    return lambda a, b: values.get((a, b))


class _SmallTerms:
    """Terms that no rule covers, grouped by their variables and judged on their own box."""

    def __init__(self, f: Formula, box: Box) -> None:
        self.f, self.box = f, box
        self.groups: dict[Point, list[tuple[Node, Callable[[list[int]], Number]]]] = {}
        self._x = [0] * f.dimension

    def add_ridge(self, form: Form, ridge: Ridge) -> None:
        group = self.groups.setdefault(tuple(i for i, _ in form), [])
        group.append((ridge.origin, lambda x: ridge.at(sum(c * x[i] for i, c in form))))

    def add_other(self, other: Other) -> None:
        group = self.groups.setdefault(other.variables, [])
        group.append((other.tree, lambda x: other.coefficient * other.tree.value(x)))

    def cite(self, variables: Point) -> str:
        return self.f.source.cite(self.groups[variables][0][0])

    def blame(self, variables: Point, fault: str) -> BlameError:
        return BlameError(f"{self.cite(variables)} {fault}", variables)

    def prove(self, variables: Point, kind: Kind) -> Values:
        ranges = [self.box[i] for i in variables]
        if box_size(ranges) > _SMALL_TERM_POINTS:
            raise self.blame(variables, "fits no rule, and has too many points to list")
        values: Values = {}
        try:
            for point in box_points(ranges):
                limits.checkpoint()
                for i, c in zip(variables, point, strict=True):
                    self._x[i] = c
                values[point] = sum(term(self._x) for _, term in self.groups[variables])
            if find_violation(values, kind):
                raise self.blame(variables, f"is not {kind}♮-convex on its own box")
        except (UndefinedError, UndecidedError):
            raise self.blame(variables, "cannot be checked on its own box") from None
        return values


def _cite_set(f: Formula, terms: Terms, small: _SmallTerms, form: Form) -> str:
    if form in terms.ridges:
        return f.source.cite(terms.ridges[form].origin)
    if form in f.domain.conditions:
        return f.domain.cite(form)
    return small.cite(tuple(i for i, _ in form))
