"""A formula as a sum of terms whose convexity can be judged one at a time.

Up to a constant, the formula equals linear + ridges + products + others.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from lconvex import limits
from lconvex.functions.terms.forms import Form, direction
from lconvex.functions.terms.tree import (
    Affine,
    Call,
    Constant,
    Node,
    Power,
    Product,
    Sum,
    Variable,
    affine,
    combine,
    rebuilt,
    variables_of,
)
from lconvex.numbers.arithmetic import Number, absolute, ratio


@dataclass(slots=True)
class Ridge:
    """φ(t) = square·t² + Σ weight·max(t − knot, 0) + Σ coefficient·part(t), t being one form."""

    origin: Node  # the term to blame
    square: Number = 0
    hinges: dict[int, Number] = field(default_factory=dict)  # knot → weight
    parts: list[tuple[Number, Node]] = field(default_factory=list)  # trees in variable 0

    def at(self, t: int) -> Number:
        total = self.square * t * t
        for knot, weight in self.hinges.items():
            if t > knot:
                total += weight * (t - knot)
        for coefficient, part in self.parts:
            total += coefficient * part.value((t,))
        return total

    def copy(self) -> Ridge:
        return Ridge(self.origin, self.square, self.hinges, self.parts)


@dataclass(slots=True)
class Other:
    """coefficient·tree, which depends on its variables through more than one form."""

    coefficient: Number
    tree: Node
    variables: tuple[int, ...]


@dataclass
class Terms:
    linear: list[Number]
    ridges: dict[Form, Ridge] = field(default_factory=dict)
    products: dict[tuple[int, int], Number] = field(default_factory=dict)  # x_i·x_j, i < j
    origins: dict[tuple[int, int], Node] = field(default_factory=dict)  # of the products
    others: list[Other] = field(default_factory=list)

    def copy(self) -> Terms:
        ridges = {form: ridge.copy() for form, ridge in self.ridges.items()}
        return Terms(
            list(self.linear), ridges, dict(self.products), dict(self.origins), list(self.others)
        )

    def ridge(self, form: Form, origin: Node) -> Ridge:
        found = self.ridges.get(form)
        if found is None:
            found = self.ridges[form] = Ridge(origin)
        return found

    def add_square(self, form: Form, amount: Number, origin: Node) -> None:
        ridge = self.ridge(form, origin)
        ridge.square += amount
        if amount < 0:
            ridge.origin = origin

    def add_hinge(self, form: Form, knot: int, weight: Number, origin: Node) -> None:
        ridge = self.ridge(form, origin)
        ridge.hinges[knot] = ridge.hinges.get(knot, 0) + weight
        if weight < 0:
            ridge.origin = origin

    def add_product(self, left: Form, right: Form, amount: Number, origin: Node) -> bool:
        """Write amount·left·right into the matrix, unless that makes it too large."""
        if len(self.products) + len(left) * len(right) > limits.PRODUCTS:
            return False
        for i, a in left:
            limits.checkpoint()
            for j, b in right:
                if i == j:
                    self.add_square(((i, 1),), amount * a * b, origin)
                else:
                    pair = (min(i, j), max(i, j))
                    self.products[pair] = self.products.get(pair, 0) + amount * a * b
                    self.origins[pair] = origin
        return True

    def expand_square(self, form: Form) -> bool:
        """Move a ridge's square into the matrix."""
        ridge = self.ridges[form]
        if ridge.square and not self.add_product(form, form, ridge.square, ridge.origin):
            return False
        ridge.square = 0
        if not ridge.hinges and not ridge.parts:
            del self.ridges[form]
        return True


def split_terms(tree: Node, dimension: int) -> Terms:
    """Raises UndefinedError where a constant part of the formula has no value."""
    terms = Terms([0] * dimension)
    add_term(terms, 1, tree)
    return terms


def add_term(terms: Terms, scale: Number, tree: Node) -> None:
    _add(terms, scale, tree, tree)


def _add(terms: Terms, scale: Number, node: Node, origin: Node) -> None:
    if isinstance(node, Sum):
        for sign, term in node.terms:
            limits.checkpoint()
            _add(terms, scale * sign, term, term)
        return
    if isinstance(node, Variable):
        terms.linear[node.index] += scale
        return
    parts = [affine(child) for child in node.children()]
    varying = [k for k, part in enumerate(parts) if part is None or part[0]]
    if not varying:
        node.value([0] * len(terms.linear) if variables_of(node) else ())
        return
    if isinstance(node, Product):
        rest = [node.factors[k] for k in varying]
        constants = [Constant(0, 0, part[1] if part and not part[0] else 1) for part in parts]
        scale *= rebuilt(node, constants).value(())
        if len(rest) == 1 and not rest[0][0]:
            _add(terms, scale, rest[0][1], origin)
            return
        node, parts = Product(node.start, node.end, rest), [parts[k] for k in varying]
    elif isinstance(node, Power) and parts[1] == ({}, 1):
        _add(terms, scale, node.base, origin)
        return
    elif isinstance(node, Call) and (envelope := node.envelope()) and len(envelope.pieces) == 1:
        factor, k = envelope.pieces[0]
        _add(terms, scale * envelope.sign * factor, node.arguments[k], origin)
        return
    linear = [part for part in parts if part is not None]
    if len(linear) == len(parts) and _add_simple(terms, scale, node, linear, origin):
        return
    forms: set[Form] = set()
    part = in_one_form(node, forms)
    if len(forms) == 1:
        terms.ridge(forms.pop(), origin).parts.append((scale, part))
    else:
        terms.others.append(Other(scale, node, variables_of(node)))


def _add_simple(terms: Terms, scale: Number, node: Node, parts: list[Affine], origin: Node) -> bool:
    """Add a square, a product of two, or a maximum of two, all of linear parts."""
    if isinstance(node, Power) and parts[1] == ({}, 2):
        return _add_quadratic(terms, scale, parts[0], parts[0], origin)
    if isinstance(node, Product) and len(parts) == 2 and not any(d for d, _ in node.factors):
        return _add_quadratic(terms, scale, parts[0], parts[1], origin)
    if isinstance(node, Call) and (envelope := node.envelope()) and len(envelope.pieces) == 2:
        (a, i), (b, j) = envelope.pieces  # max(p, q) = q + max(p − q, 0)
        scale *= envelope.sign
        _add_linear(terms, scale * b, parts[j])
        _add_hinge(terms, scale, combine([(a, parts[i]), (-b, parts[j])]), origin)
        return True
    return False


def _add_linear(terms: Terms, scale: Number, part: Affine) -> None:
    for index, coefficient in part[0].items():
        terms.linear[index] += scale * coefficient


def _add_quadratic(terms: Terms, scale: Number, left: Affine, right: Affine, origin: Node) -> bool:
    (form, a), (other, b) = direction(left[0]), direction(right[0])
    if form == other:
        terms.add_square(form, scale * a * b, origin)
    elif not terms.add_product(form, other, scale * a * b, origin):
        return False
    _add_linear(terms, scale * right[1], left)
    _add_linear(terms, scale * left[1], right)
    return True


def _add_hinge(terms: Terms, scale: Number, part: Affine, origin: Node) -> None:
    """Add scale·max(part, 0)."""
    if not part[0]:
        return
    form, slope = direction(part[0])
    if slope < 0:
        _add_linear(terms, scale, part)
    knot, weight = ratio(-part[1], slope), scale * absolute(slope)
    # On the integers, a knot between two of them is a mixture of knots at both.
    below = math.floor(knot)
    for whole, share in ((below, below + 1 - knot), (below + 1, knot - below)):
        if share:
            terms.add_hinge(form, whole, weight * share, origin)


def in_one_form(node: Node, forms: set[Form]) -> Node:
    """The tree with each linear part rewritten in its own form t, which is added to `forms`."""
    if isinstance(node, Sum):
        parts = [(sign, term, affine(term)) for sign, term in node.terms]
        linear = combine([(sign, part) for sign, _, part in parts if part is not None])
        rest = [(sign, in_one_form(term, forms)) for sign, term, part in parts if part is None]
    elif (whole := affine(node)) is not None:
        linear, rest = whole, []
    else:
        return rebuilt(node, [in_one_form(child, forms) for child in node.children()])
    constant = Constant(node.start, node.end, linear[1])
    if linear[0]:
        form, slope = direction(linear[0])
        forms.add(form)
        rest.append((slope, Variable(node.start, node.end, 0)))
    return Sum(node.start, node.end, [*rest, (1, constant)]) if rest else constant
