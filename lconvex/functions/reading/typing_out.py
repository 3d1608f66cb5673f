"""Formulas as a user would type them, so that the parser reads them back."""

from __future__ import annotations

from collections.abc import Iterable
from types import UnionType

from lconvex.functions.names import Names
from lconvex.functions.terms.tree import (
    Call,
    Constant,
    Node,
    Power,
    Product,
    Sum,
    Variable,
    with_children,
)
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.writing import typed


def linear_text(coefficients: Iterable[tuple[int, Number]], names: Names) -> str:
    """
    >>> from fractions import Fraction
    >>> linear_text([(0, -1), (1, 0), (2, Fraction(2, 3))], Names(3))
    '-x1 + (2/3)x3'
    """
    parts = []
    for i, c in coefficients:
        if c:
            size = "" if abs(c) == 1 else typed(absolute(c))
            size = f"({size})" if "/" in size else size
            gap = " " if size and names.given else ""
            parts.append(f"{'-' if c < 0 else '+'} {size}{gap}{names.typed(i)}")
    written = " ".join(parts) or "+ 0"
    return written[2:] if written[0] == "+" else "-" + written[2:]


def as_written(tree: Node) -> Node:
    """As the parser would give it: signs stand in sums, and no 0 is added, nor a factor 1 kept."""
    if isinstance(tree, Variable) or (isinstance(tree, Constant) and tree.number >= 0):
        return tree
    if not isinstance(tree, Sum | Product | Constant):
        return with_children(tree, list(map(as_written, tree.children())))
    signed = (
        _signed(c, term) for c, term in (tree.terms if isinstance(tree, Sum) else [(1, tree)])
    )
    terms = [(sign, term) for sign, term in signed if sign] or [(1, Constant(0, 0, 0))]
    return terms[0][1] if len(terms) == 1 and terms[0][0] == 1 else Sum(0, 0, terms)


def _signed(size: Number, term: Node) -> tuple[Number, Node]:
    """The sign of size·term, and the rest with all its plain numbers in front."""
    factors, pending = list[tuple[bool, Node]](), [(False, term)]
    while pending:
        divides, factor = pending.pop()
        if isinstance(factor, Constant) and not divides:
            size *= factor.number
        elif isinstance(factor, Product) and not divides:
            pending += reversed(factor.factors)
        else:
            factors.append((divides, as_written(factor)))
    sign = (size > 0) - (size < 0) if size or not factors else 1  # 0/x has no value at x = 0.
    if abs(size) != 1 or not factors or factors[0][0]:
        factors.insert(0, (False, Constant(0, 0, absolute(size))))
    return sign, Product(0, 0, factors) if factors[1:] else factors[0][1]


def tree_text(tree: Node, names: Names) -> str:
    """For a tree that is `as_written`."""

    def inner(node: Node, bare: type | UnionType) -> str:
        written = tree_text(node, names)
        is_bare = "/" not in written if isinstance(node, Constant) else isinstance(node, bare)
        return written if is_bare else f"({written})"

    if isinstance(tree, Constant):
        return typed(tree.number)
    if isinstance(tree, Variable):
        return names.typed(tree.index)
    if isinstance(tree, Call):
        return f"{tree.atom.name}({', '.join(tree_text(a, names) for a in tree.arguments)})"
    if isinstance(tree, Power):
        return f"{inner(tree.base, Variable | Call)}^{inner(tree.exponent, Variable)}"
    if isinstance(tree, Product):
        factors = ("*/"[d] + inner(part, Variable | Call | Power) for d, part in tree.factors)
        return "".join(factors)[1:]
    assert isinstance(tree, Sum)
    bare = Variable | Call | Power | Product
    written = " ".join(f"{'+' if c > 0 else '-'} {inner(term, bare)}" for c, term in tree.terms)
    return written[2:] if written[0] == "+" else "-" + written[2:]
