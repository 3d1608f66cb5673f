"""Parses formulas and conditions by recursive descent. Nothing is ever run as Python.

sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed | power}        the last is a product without a sign
signed  = {"+" | "-"} power
power   = atom ["^+"] [superscript | "^" signed]
"""

from __future__ import annotations

import re
from typing import NamedTuple

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.functions.atoms import ABS, ATOMS, EXP, MAX, SQRT, Atom
from lconvex.functions.expression import (
    Call,
    Constant,
    Node,
    Power,
    Product,
    Sum,
    Variable,
    variables_of,
)
from lconvex.functions.heading import read_heading
from lconvex.functions.long_relations import plain_links
from lconvex.functions.names import Names
from lconvex.functions.source import Source
from lconvex.functions.tokens import Token, tokenize
from lconvex.numbers.arithmetic import Number

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_STARTS_A_FACTOR = {"number", "variable", "frac", "function", "euler", *_CLOSERS}
_RELATIONS = ("<=", ">=", "=")


class Parsed(NamedTuple):
    tree: Node
    goal: str  # that the text starts with: "min", "max" or ""
    may_round: bool  # If not, a long formula is spared the search for what does.


def parse_formula(source: Source, names: Names) -> Parsed:
    heading = read_heading(source.text)
    listed = [word for word in heading.arguments if re.fullmatch(r"[xyz]\d*", word)]
    if not names.given and listed != sorted(listed, key=lambda word: (word[0], len(word), word)):
        raise source.error(
            source.text.find("(") + 1,
            "the variables are out of order. Which one is the first? They always count as "
            "x1, x2, x3 or x, y, z.",
        )
    parser = _Parser(source, names, heading.end)
    if parser.next.kind == "end":
        raise InputError(f"{source.name}: it is empty.")
    if heading.is_from_spreadsheet and (log := re.search(r"\bLOG *\(", source.text)):
        raise source.error(log.start(), "is this LOG to the base 10 or e? Write LOG10 or LN.")
    tree = parser.sum()
    parser.finish()
    return Parsed(tree, heading.goal or parser.goal, parser.may_round)


def parse_relations(
    source: Source, names: Names, noun: str = "condition", start: int = 0
) -> list[tuple[Node, str, Node]]:
    """A chain such as ``0 <= x1 - x2 <= 3``, as one (left, relation, right) for each link."""
    if names.arrays and (index := re.search(r"\w\s*\[", source.text[start:])):
        raise source.error(  # In a text, x[1] is the first variable.
            start + index.start(), "a text counts from x1. To index, leave out the quotes."
        )
    if plain := plain_links(source.text[start:], names):
        return plain
    parser = _Parser(source, names, start)
    left = parser.sum()
    links = []
    while parser.next.kind in _RELATIONS:
        relation = parser.take().kind
        right = parser.sum()
        links.append((left, relation, right))
        left = right
    if parser.next.kind in ("<", ">"):
        why = "On the lattice, x1 < 3 is x1 <= 2."
        if noun == "constraint":
            why = "Over real points, a strict bound need have no optimum."
        raise source.error(parser.next.start, f"write {parser.next.kind}=. {why}")
    if re.match(r",\d+\s*$", source.text[parser.next.start :]):
        raise source.error(parser.next.start, "write numbers without commas, as 1000 or 4.5.")
    if parser.next.kind == "," and links:
        raise source.error(parser.next.start, f"give each {noun} on its own, without commas.")
    parser.finish()
    if not links:
        raise source.error(parser.next.start, f"a {noun} needs <=, >= or =.")
    return links


class _Parser:
    def __init__(self, source: Source, names: Names, start: int = 0) -> None:
        self.source = source
        self.names = names
        self.tokens = tokenize(source, names, start)
        self.next = self.last = next(self.tokens)
        self.depth = 0
        self.inside_bars = False
        self.list_opener: tuple[Token, Atom] | None = None  # the [ of max([a, b])
        self.open_power: Node | None = None  # A reader may not see where its exponent ends.
        self.goal = ""  # A max or min of one argument, at the very start, names it.
        self.first = self.next
        self.may_round = False

    def take(self) -> Token:
        self.last = self.next
        self.next = next(self.tokens, self.last)
        return self.last

    def finish(self) -> None:
        token = self.next
        if token.kind in _CLOSERS.values():
            raise self.source.error(token.start, f"{self.shown(token)} closes nothing.")
        if token.kind == ",":
            names = " or ".join(atom.name for atom in ATOMS if atom.takes_several)
            advice = "Write decimals with a point."
            if "log" in self.source.text[: token.start]:
                advice = "Write a base as in log_2(x), and decimals with a point."
            raise self.source.error(token.start, f"a comma belongs inside {names}. {advice}")
        if token.kind != "end":
            raise self.source.error(token.start, f"{self.shown(token)} is not expected here.")

    def shown(self, token: Token) -> str:
        return quoted(self.source.text[token.start : token.end])

    def sum(self) -> Node:
        start = self.next.start
        terms: list[tuple[Number, Node]] = [(self.signs(), self.product())]
        while self.next.kind in ("+", "-"):
            terms.append((self.signs(), self.product()))
            limits.checkpoint()
        if len(terms) == 1 and terms[0][0] == 1:
            return terms[0][1]
        return Sum(start, self.last.end, terms)

    def signs(self) -> int:
        sign = 1
        while self.next.kind in ("+", "-"):
            sign *= -1 if self.take().kind == "-" else 1
        return sign

    def product(self) -> Node:
        start = self.next.start
        factors = [(False, self.power())]
        while True:
            kind = self.next.kind
            if kind in ("*", "/"):
                self.take()
                factors.append((kind == "/", self.signed()))
            elif kind in _STARTS_A_FACTOR or (kind == "|" and not self.inside_bars):
                factors.append((False, self.unsigned_factor(factors)))
            else:
                break
        return factors[0][1] if len(factors) == 1 else Product(start, self.last.end, factors)

    def unsigned_factor(self, before: list[tuple[bool, Node]]) -> Node:
        """A factor with no ``*`` before it, as in ``2x1``. Asks where that has two readings."""
        divides, previous = before[-1]
        opening = self.next
        bare_letter = self.last.end - self.last.start == 1 and not self.names.given
        is_open = previous is self.open_power
        factor = self.power()
        text = self.source.text
        question = ""
        if opening.kind == "number" or (opening.kind == "frac" and isinstance(previous, Constant)):
            left, right = text[previous.start : previous.end], text[opening.start : factor.end]
            question = f"what joins {quoted(left)} and {quoted(right)}? Write *, ^ or +."
        elif divides or is_open:
            left, right = text[previous.start : previous.end], text[factor.start : factor.end]
            if divides:
                top = text[before[-2][1].start : before[-2][1].end]
                one, other = f"({top}/{left})*{right}", f"{top}/({left}*{right})"
            else:
                base, _, exponent = left.replace("**", "^").partition("^")
                one, other = f"({left})*{right}", f"{base}^({exponent}*{right})"
            question = f"do you mean {quoted(one)} or {quoted(other)}? Add the brackets."
        elif isinstance(previous, Variable) and bare_letter and isinstance(factor, Constant):
            question = f"do you mean a variable such as x{factor.number}, or a product? Write *."
        if question:
            raise self.source.error(opening.start, question)
        return factor

    def signed(self) -> Node:
        start = self.next.start
        sign = self.signs()
        node = self.power()
        return node if sign == 1 else Sum(start, node.end, [(-1, node)])

    def power(self) -> Node:
        self.depth += 1
        if self.depth > limits.NESTING:
            cause = f"brackets and powers nest deeper than the limit of {limits.NESTING}."
            raise self.source.error(self.next.start, cause, LimitError)
        is_euler = self.next.kind == "euler"
        node = self.atom()
        if self.next.kind == "positive" and variables_of(node):  # In 2^+x1 it is just a sign.
            token = self.take()
            node = Call(node.start, token.end, MAX, [node, Constant(token.start, token.end, 0)])
        if self.next.kind == "superscript":
            token = self.take()
            exponent = Constant(token.start, token.end, token.value)
            node = Power(node.start, token.end, node, exponent)
        elif self.next.kind in ("^", "positive"):
            node = self.raised(node, is_euler=is_euler)
        self.depth -= 1
        return node

    def raised(self, base: Node, *, is_euler: bool) -> Node:
        token = self.take()
        is_bare_sign = self.source.text[token.start : token.end].replace(" ", "") == "^+"
        if token.kind == "positive" and not (is_bare_sign and self.next.kind in _STARTS_A_FACTOR):
            raise self.source.error(token.start, "a positive part needs a variable in it.")
        bracketed = self.next.kind in _CLOSERS
        exponent = self.signed()
        node: Node = Power(base.start, exponent.end, base, exponent)
        if is_euler:
            node = Call(base.start, exponent.end, EXP, [exponent])
        is_whole = isinstance(exponent, Constant) and isinstance(exponent.number, int)
        self.may_round |= is_euler or not is_whole
        # x1^2x2 is plainly x1²·x2, but 2^2x1 and 2^x1x2 can be read in two ways.
        goes_on = not bracketed and self.next.kind in {*_STARTS_A_FACTOR, "|"}
        is_open = goes_on and (variables_of(exponent) or not variables_of(base))
        self.open_power = node if is_open else None
        return node

    def atom(self) -> Node:
        token = self.take()
        if token.kind == "number":
            return Constant(token.start, token.end, token.value)
        if token.kind == "variable":
            return Variable(token.start, token.end, int(token.value))
        if token.kind == "euler":  # `power` goes on with its exponent.
            return Constant(token.start, token.end, 1)
        if token.kind in _CLOSERS:
            atom = (
                self.list_opener[1] if self.list_opener and self.list_opener[0] is token else None
            )
            node, *others = self.bracketed(token, several=atom is not None)
            if atom and others:
                return self.listed(Call(token.start, self.last.end, atom, [node, *others]))
            self.open_power = None
            node.start, node.end = token.start, self.last.end
            return node
        if token.kind == "|":
            inner = self.bracketed(token)
            return Call(token.start, self.last.end, ABS, inner)
        if token.kind == "frac":
            top, bottom = self.part_of_fraction(token), self.part_of_fraction(token)
            return Product(token.start, self.last.end, [(False, top), (True, bottom)])
        if token.atom:
            return self.call(token, token.atom)
        found = "the text ends" if token.kind == "end" else f"found {self.shown(token)}"
        raise self.source.error(
            token.start, f"expected a number, a variable or a bracket, but {found}."
        )

    def call(self, function: Token, atom: Atom) -> Node:
        self.may_round |= not atom.is_exact
        if not atom.is_exact and self.next.kind in ("number", "variable"):
            return self.unbracketed_call(function, atom)
        has_order = atom is SQRT and self.next.kind == "["
        arguments = self.arguments(function)
        if has_order and self.next.kind == "{":  # \sqrt[3]{x}
            order, base = arguments[0], self.arguments(function)[0]
            factors = [(False, Constant(order.start, order.end, 1)), (True, order)]
            exponent = Product(order.start, order.end, factors)
            return Power(function.start, self.last.end, base, exponent)
        if function is self.first and atom.takes_several and len(arguments) == 1:
            is_spaced = self.source.text[function.end].isspace()
            if atom is MAX and not is_spaced and self.next.kind != "end":
                question = "is this max the goal, or max(…, 0)? Write “maximize”, or add the 0."
                raise self.source.error(function.start, question)
            self.goal = atom.name
            arguments[0].start, arguments[0].end = function.start, self.last.end
            return arguments[0]
        return Call(function.start, self.last.end, atom, arguments)

    def unbracketed_call(self, function: Token, atom: Atom) -> Node:
        """``ln x`` has one reading, but ``ln 2x`` and ``ln x/2`` have two."""
        argument = self.atom()
        if self.next.kind in {*_STARTS_A_FACTOR, "*", "/", "^", "superscript", "positive"}:
            raise self.source.error(function.start, f"{self.shown(function)} needs brackets.")
        return Call(function.start, argument.end, atom, [argument])

    def arguments(self, function: Token) -> list[Node]:
        if self.next.kind not in _CLOSERS:
            raise self.source.error(function.start, f"{self.shown(function)} needs brackets.")
        opening, atom = self.take(), function.atom
        if not (atom and atom.takes_several):
            return self.bracketed(opening)
        self.list_opener = (self.next, atom)
        items = self.bracketed(opening, several=True)
        is_list = len(items) == 1 and isinstance(items[0], Call) and items[0].atom is atom
        return list(items[0].children()) if is_list else items

    def listed(self, call: Call) -> Call:
        """A list is all that a function takes. In NumPy, max([a, b], 0) is max(a, b)."""
        if self.next.kind not in _CLOSERS.values():
            raise self.source.error(
                call.start, "write the items of this list without its brackets."
            )
        return call

    def part_of_fraction(self, fraction: Token) -> Node:
        """LaTeX takes one character without braces."""
        is_short = self.next.kind in ("number", "variable") and self.next.end == self.next.start + 1
        return self.atom() if is_short else self.arguments(fraction)[0]

    def bracketed(self, opening: Token, *, several: bool = False) -> list[Node]:
        outer, self.inside_bars = self.inside_bars, opening.kind == "|"
        items = [self.sum()]
        while several and self.next.kind == ",":
            self.take()
            items.append(self.sum())
        if self.next.kind == ",":
            self.finish()
        if self.next.kind != _CLOSERS.get(opening.kind, "|"):
            raise self.source.error(opening.start, f"this {self.shown(opening)} is never closed.")
        self.take()
        self.inside_bars = outer
        return items
