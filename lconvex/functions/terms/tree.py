"""The tree of a formula and its value. Sums and products are flat, however long."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias, cast

from lconvex import limits
from lconvex.errors import InputError, LimitError
from lconvex.functions.terms.atoms import Atom, Envelope
from lconvex.numbers import real
from lconvex.numbers.arithmetic import Number, fits, ratio


class UndefinedError(InputError):
    """A node has no value at a point. Whoever knows the source text adds the place."""

    def __init__(self, node: Node, cause: str, kind: type[InputError] = InputError) -> None:
        super().__init__(f"formula: {cause}.")
        self.node, self.cause, self.kind = node, cause, kind


@dataclass(slots=True, eq=False)
class Node:
    """`start` and `end` are the node's place in the source text."""

    start: int
    end: int

    def value(self, x: Sequence[int]) -> Number:
        raise NotImplementedError

    def children(self) -> Sequence[Node]:
        return ()

    def _overflow(self) -> UndefinedError:
        cause = f"the result is past the limit of {limits.DIGITS:,} digits"
        return UndefinedError(self, cause, LimitError)

    def _undefined(self, error: real.NoValueError) -> UndefinedError:
        kind = LimitError if isinstance(error, real.OutOfRangeError) else InputError
        return UndefinedError(self, str(error), kind)


@dataclass(slots=True, eq=False)
class Constant(Node):
    number: Number

    def value(self, x: Sequence[int]) -> Number:
        return self.number


@dataclass(slots=True, eq=False)
class Variable(Node):
    index: int

    def value(self, x: Sequence[int]) -> Number:
        return x[self.index]


@dataclass(slots=True, eq=False)
class Sum(Node):
    terms: list[tuple[Number, Node]]  # (coefficient, term); in a formula as written, only ±1

    def value(self, x: Sequence[int]) -> Number:
        total: Number = 0
        for coefficient, term in self.terms:
            part = term.value(x)
            if type(part) is not int:  # Only denominators can make a sum grow without end.
                limits.checkpoint()
            total += part if coefficient == 1 else coefficient * part
        return total

    def children(self) -> Sequence[Node]:
        return [term for _, term in self.terms]


@dataclass(slots=True, eq=False)
class Product(Node):
    factors: list[tuple[bool, Node]]  # (whether it divides, factor)

    def value(self, x: Sequence[int]) -> Number:
        result: Number = 1
        for divides, factor in self.factors:
            part = factor.value(x)
            if not divides:
                result = part if result == 1 else result * part
            elif part == 0:
                reciprocal = Product(factor.start, factor.end, [(True, factor)])
                raise UndefinedError(reciprocal, "division by zero")
            else:
                result = ratio(result, part)
            if not fits(result):
                raise self._overflow()
        return result

    def children(self) -> Sequence[Node]:
        return [factor for _, factor in self.factors]


@dataclass(slots=True, eq=False)
class Power(Node):
    base: Node
    exponent: Node

    def value(self, x: Sequence[int]) -> Number:
        base, exponent = self.base.value(x), self.exponent.value(x)
        if exponent.denominator != 1:
            try:
                return real.power(base, Fraction(exponent))
            except real.NoValueError as error:
                raise self._undefined(error) from None
        power = exponent.numerator
        bits = max(base.numerator.bit_length(), base.denominator.bit_length()) - 1
        if bits * abs(power) > 4 * limits.DIGITS:
            raise self._overflow()
        if power < 0 and base == 0:
            raise UndefinedError(self, "division by zero")
        result: Number = base**power if power >= 0 else Fraction(base) ** power
        if not fits(result):
            raise self._overflow()
        return result

    def children(self) -> Sequence[Node]:
        return self.base, self.exponent


@dataclass(slots=True, eq=False)
class Call(Node):
    atom: Atom
    arguments: list[Node]

    def value(self, x: Sequence[int]) -> Number:
        try:
            result = self.atom.value([argument.value(x) for argument in self.arguments])
        except real.NoValueError as error:
            raise self._undefined(error) from None
        if not fits(result):
            raise self._overflow()
        return result

    def envelope(self) -> Envelope | None:
        return self.atom.envelope(len(self.arguments))

    def children(self) -> Sequence[Node]:
        return self.arguments


def walk(root: Node) -> Iterator[Node]:
    stack = [root]
    while stack:
        node = stack.pop()
        yield node
        stack.extend(node.children())


def variables_of(root: Node) -> tuple[int, ...]:
    return tuple(sorted({node.index for node in walk(root) if isinstance(node, Variable)}))


def is_exact(root: Node) -> bool:
    """Whether every value is a fraction, so that nothing is rounded."""
    return not any(
        (isinstance(node, Call) and not node.atom.is_exact)
        or (isinstance(node, Power) and not _is_whole(node.exponent))
        for node in walk(root)
    )


def _is_whole(node: Node) -> bool:
    if isinstance(node, Constant):
        return node.number.denominator == 1
    if (linear := affine(node)) is not None:
        return all(c.denominator == 1 for c in (*linear[0].values(), linear[1]))
    if isinstance(node, Product) and any(divides for divides, _ in node.factors):
        return False
    if isinstance(node, Power):
        return isinstance(node.exponent, Constant) and all(map(_is_whole, node.children()))
    return all(map(_is_whole, node.children()))


Coefficients: TypeAlias = dict[int, Number]
Affine: TypeAlias = tuple[Coefficients, Number]


def affine(node: Node) -> Affine | None:
    """The node as (nonzero coefficients by variable, constant), or None if it is not linear."""
    if isinstance(node, Variable):
        return {node.index: 1}, 0
    if isinstance(node, Constant):
        return {}, node.number
    if isinstance(node, Sum) and all(type(term) is Variable for _, term in node.terms):
        found = {cast(Variable, term).index: c for c, term in node.terms if c}
        if len(found) == len(node.terms):
            return found, 0
    parts = []
    for child in node.children():
        part = affine(child)
        if part is None:
            return None
        parts.append(part)
    if isinstance(node, Sum):
        return combine([(c, part) for (c, _), part in zip(node.terms, parts, strict=True)])
    varying = [k for k, (coefficients, _) in enumerate(parts) if coefficients]
    if not varying:
        return {}, rebuilt(node, [Constant(0, 0, constant) for _, constant in parts]).value(())
    if isinstance(node, Product) and len(varying) == 1 and not node.factors[varying[0]][0]:
        factors = [Constant(0, 0, 1 if found else constant) for found, constant in parts]
        return combine([(rebuilt(node, factors).value(()), parts[varying[0]])])
    if isinstance(node, Power) and parts[1] == ({}, 1):
        return parts[0]
    return None


def combine(parts: Sequence[tuple[Number, Affine]]) -> Affine:
    """The sum of multiples of linear expressions."""
    total: Coefficients = {}
    constant: Number = 0
    for multiple, (coefficients, offset) in parts:
        if offset:
            constant += multiple * offset
        for index, coefficient in coefficients.items():
            term = multiple * coefficient
            total[index] = total[index] + term if index in total else term
    return {index: c for index, c in total.items() if c}, constant


def rebuilt(node: Node, children: Sequence[Node]) -> Node:
    """A product, power or call with other children, which replace the old ones."""
    for new, old in zip(children, node.children(), strict=True):
        new.start, new.end = old.start, old.end
    return with_children(node, children)


def with_children(node: Node, children: Sequence[Node]) -> Node:
    if isinstance(node, Sum):
        terms = [(c, child) for (c, _), child in zip(node.terms, children, strict=True)]
        return Sum(node.start, node.end, terms)
    if isinstance(node, Product):
        factors = [(d, child) for (d, _), child in zip(node.factors, children, strict=True)]
        return Product(node.start, node.end, factors)
    if isinstance(node, Call):
        return Call(node.start, node.end, node.atom, list(children))
    return Power(node.start, node.end, children[0], children[1])
