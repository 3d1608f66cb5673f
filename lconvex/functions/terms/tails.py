"""Exponential terms on ranges so wide that their values vanish or grow past all digits.

Only a whole term of the formula is changed. Inside a logarithm or a divisor, the tail would count.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from lconvex import limits
from lconvex.functions.box import Box
from lconvex.functions.terms.atoms import EXP, Exp
from lconvex.functions.terms.forms import direction, form_range
from lconvex.functions.terms.tree import (
    Call,
    Constant,
    Node,
    Power,
    Product,
    Sum,
    affine,
)
from lconvex.numbers import real
from lconvex.numbers.arithmetic import Number, absolute

_LARGEST_FACTOR = 10**100  # of a term whose floor stays far below its formula's last digit


class _Floored(Exp):
    """It stays at e⁻⁷⁰⁰ once it is that small, which keeps it convex."""

    def value(self, arguments: Sequence[Number]) -> Number:
        return real.exp(max(arguments[0], -limits.EXPONENT))


class _Continued(Exp):
    """Also goes on along its tangent past e⁷⁰⁰, so that a descent may try a stride there."""

    def value(self, arguments: Sequence[Number]) -> Number:
        beyond = max(arguments[0] - limits.EXPONENT, 0)
        return FLOORED.value([arguments[0] - beyond]) * (1 + beyond)


FLOORED, CONTINUED = _Floored(), _Continued()


def with_tails(node: Node, box: Box, exp: Exp) -> Node:
    """The tree with `exp` for its exponential terms. It is the same object if there are none."""
    if isinstance(node, Sum):
        terms = [(sign, with_tails(term, box, exp)) for sign, term in node.terms]
        return node if terms == node.terms else Sum(node.start, node.end, terms)
    if isinstance(node, Product):
        factors = [(d, part if d else with_tails(part, box, exp)) for d, part in node.factors]
        if factors == node.factors:
            return node
        same = [old for old, new in zip(node.factors, factors, strict=True) if old == new]
        scale = affine(Product(node.start, node.end, same))
        is_term = len(same) == len(factors) - 1 and scale is not None and not scale[0]
        if is_term and scale and absolute(scale[1]) < _LARGEST_FACTOR:
            return Product(node.start, node.end, factors)
    if isinstance(node, Call) and node.atom is EXP:
        return Call(node.start, node.end, exp, node.arguments)
    if isinstance(node, Power) and (rate := _rate_if_too_long(node, box)):
        factors = [(False, Constant(node.start, node.end, rate)), (False, node.exponent)]
        return Call(node.start, node.end, exp, [Product(node.start, node.end, factors)])
    return node


def _rate_if_too_long(power: Power, box: Box) -> Number:
    """log b, for a power bᵗ that has too many digits somewhere in the box. Otherwise 0."""
    if isinstance(power.exponent, Constant):
        return 0
    base, exponent = affine(power.base), affine(power.exponent)
    if base is None or exponent is None or base[0] or base[1] <= 0 or not exponent[0]:
        return 0
    form, slope = direction(exponent[0])
    reach = max(absolute(slope * t + exponent[1]) for t in form_range(form, box))
    digits = math.log10(max(base[1].as_integer_ratio()))
    return real.log(base[1]) if digits and reach >= limits.DIGITS / digits else 0
