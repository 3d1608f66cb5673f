"""Parses formulas and sides of conditions by recursive descent. Nothing is ever run as Python.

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
from lconvex.functions.names import Names
from lconvex.functions.reading.heading import read_heading
from lconvex.functions.reading.readings import Comma, require_no_goal_around, require_plain_commas
from lconvex.functions.reading.source import Source
from lconvex.functions.reading.tokens import Token, no_sums, tokenize
from lconvex.functions.terms.atoms import ABS, ATOMS, EXP, MAX, SPELLINGS, SQRT, Atom
from lconvex.functions.terms.tree import (
    Call,
    Constant,
    Node,
    Power,
    Product,
    Sum,
    Variable,
    variables_of,
)
from lconvex.numbers.arithmetic import Number

_CLOSERS = {"(": ")", "[": "]", "{": "}", "〖": "〗"}
_CALLS = {"power": 2, "square": 1, "log1p": 1}  # with how many arguments each takes
_STARTS_A_FACTOR = {"number", "variable", "frac", "function", "euler", *_CLOSERS, *_CALLS}


class Parsed(NamedTuple):
    tree: Node
    goal: str  # that the text starts with: "min", "max" or ""
    may_round: bool  # If not, a long formula is spared the search for what does.


def parse_formula(source: Source, names: Names) -> Parsed:
    heading = read_heading(source.text)
    listed = [word for word in heading.arguments if re.fullmatch(r"[xyz]\d*", word)]
    if not names.given and listed != sorted(listed, key=lambda word: (word[0], len(word), word)):
        raise source.question(
            source.text.find("(") + 1,
            "the variables are out of order. Which one is the first? They always count as "
            "x1, x2, x3 or x, y, z.",
        )
    parser = Parser(source, names, heading.end, is_from_spreadsheet=heading.is_from_spreadsheet)
    if parser.next.kind == "end":
        raise InputError(f"{source.name}: it is empty.")
    if heading.is_from_spreadsheet and (log := re.search(r"\bLOG *\(", source.text)):
        raise source.question(log.start(), "is this LOG to the base 10 or e? Write LOG10 or LN.")
    tree = parser.sum()
    parser.finish()
    return Parsed(tree, heading.goal or parser.goal, parser.may_round)


class Parser:
    def __init__(
        self, source: Source, names: Names, start: int, *, is_from_spreadsheet: bool = False
    ) -> None:
        self.is_from_spreadsheet = is_from_spreadsheet
        self.source = source
        self.names = names
        self.tokens = tokenize(source, names, start)
        self.next = self.last = next(self.tokens)
        self.depth = 0
        self.inside_bars = False
        self.list_opener: tuple[Token, Atom] | None = None  # the [ of max([a, b])
        self.open_power: Node | None = None  # A reader may not see where its exponent ends.
        self.enclosed: Node | None = None  # what the last brackets held
        self.commas: list[Comma] = []  # those between its items
        self.bar_may_open = False  # A bar that was taken to close has a factor after it.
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
            raise self.source.error(token.start, self.stray_comma())
        if token.kind == "…":
            raise self.source.error(token.start, no_sums(self.written(token)))
        if token.kind != "end":
            raise self.source.error(token.start, f"{self.shown(token)} is not expected here.")

    def stray_comma(self) -> str:
        comma, text = self.next, self.source.text
        if self.last.kind == "number" and re.fullmatch(
            r"\d,\d", text[comma.start - 1 : comma.end + 1]
        ):
            number = text[self.last.start : comma.end] + re.split(r"\D", text[comma.end :])[0]
            whole, decimal = (quoted(number.replace(",", mark)) for mark in ("", "."))
            ways = f"{whole} or {decimal}" if re.search(r",\d{3}$", number) else decimal
            return f"write numbers without commas, as {ways}."
        names = " or ".join(atom.name for atom in ATOMS if atom.takes_several)
        advice = " Write a base as in log_2(x)." if "log" in text[: comma.start].lower() else ""
        return f"{self.shown(comma)} only separates the arguments of {names}.{advice}"

    def written(self, part: Token | Node) -> str:
        return self.source.text[part.start : part.end]

    def shown(self, token: Token) -> str:
        return quoted(self.written(token))

    def sum(self) -> Node:
        start = self.next.start
        sign = self.signs()
        terms: list[tuple[Number, Node]] = [(sign, self.product(is_negated=sign < 0))]
        while self.next.kind in ("+", "-"):
            joint, sign = -1 if self.take().kind == "-" else 1, self.signs()
            terms.append((joint * sign, self.product(is_negated=sign < 0)))
            limits.checkpoint()
        if len(terms) == 1 and terms[0][0] == 1:
            return terms[0][1]
        return Sum(start, self.last.end, terms)

    def signs(self) -> int:
        sign = 1
        while self.next.kind in ("+", "-"):
            sign *= -1 if self.take().kind == "-" else 1
        return sign

    def product(self, *, is_negated: bool) -> Node:
        start = self.next.start
        factors = [(False, self.power(is_negated=is_negated))]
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
        text = self.source.text
        is_on_a_new_line = "\n" in text[self.last.end : opening.start]
        if opening.kind == "|" and self.bar_may_open:
            raise self.source.question(opening.start, "which bars belong together? Write abs(…).")
        self.bar_may_open |= self.last.kind == "|" and opening.kind != "|"
        factor = self.power()
        question = ""
        is_mixed_number = opening.kind == "frac" and isinstance(previous, Constant)
        if opening.kind == "number" or is_mixed_number or is_on_a_new_line:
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
            raise self.source.question(opening.start, question)
        return factor

    def signed(self, base: Node | None = None) -> Node:
        """`base` is what it is the exponent of."""
        start = self.next.start
        sign = self.signs()
        node = self.power(is_negated=sign < 0, lower=base)
        return node if sign == 1 else Sum(start, node.end, [(-1, node)])

    def power(self, *, is_negated: bool = False, lower: Node | None = None) -> Node:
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
            caret = self.next
            node = self.raised(node, is_euler=is_euler)
            if isinstance(node, Power) and (is_negated or lower):
                self.require_one_precedence(node, self.written(caret), lower)
        self.depth -= 1
        return node

    def require_one_precedence(self, power: Power, caret: str, lower: Node | None) -> None:
        """A spreadsheet takes a minus sign before a power. Like MATLAB, it raises from the left."""
        is_their_own = self.is_from_spreadsheet and caret == "^"
        is_odd = isinstance(power.exponent, Constant) and power.exponent.number % 2 == 1
        base, exponent = self.written(power.base), self.written(power.exponent)
        below = self.source.text[lower.start : power.start].strip() if lower else ""
        if below and (is_their_own or ".^" in below):
            theirs, ours = f"({below}{base}){caret}{exponent}", f"{below}({base}{caret}{exponent})"
        elif is_their_own and not is_odd:
            theirs, ours = f"(-{base})^{exponent}", f"-({base}^{exponent})"
        else:
            return
        program = "a spreadsheet" if is_their_own else "MATLAB"
        raise self.source.question(
            power.start,
            f"do you mean {quoted(theirs)}, as {program} does, or {quoted(ours)}? Add the "
            "brackets.",
        )

    def raised(self, base: Node, *, is_euler: bool) -> Node:
        token = self.take()
        is_bare_sign = self.written(token).replace(" ", "") == "^+"
        if token.kind == "positive" and not (is_bare_sign and self.next.kind in _STARTS_A_FACTOR):
            raise self.source.error(token.start, "a positive part needs a variable in it.")
        bracketed = self.next.kind in _CLOSERS
        exponent = self.signed(base)
        node: Node = Power(base.start, exponent.end, base, exponent)
        if is_euler:
            node = Call(base.start, exponent.end, EXP, [exponent])
        self.may_round |= is_euler or not _is_whole(exponent)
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
            if token.kind in "{〖" and self.next.kind in ("^", "superscript"):
                self.require_visible_base(token, node)
            self.open_power, self.enclosed = None, node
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
        if token.kind in _CALLS:
            return self.spelled_out(token)
        if token.kind == "…":
            raise self.source.error(token.start, no_sums(self.written(token)))
        found = "the text ends" if token.kind == "end" else f"found {self.shown(token)}"
        raise self.source.error(
            token.start, f"expected a number, a variable or a bracket, but {found}."
        )

    def require_visible_base(self, opening: Token, base: Node) -> None:
        """LaTeX shows {2x}^2 as 2x², and so does Word with its own brackets."""
        is_a_sum = isinstance(base, Sum) and (opening.kind == "〖" or len(base.terms) == 1)
        is_unseen = self.written(opening) in "{〖" and base is not self.enclosed
        if is_unseen and (is_a_sum or isinstance(base, Product)):
            raise self.source.question(
                opening.start,
                f"is all of {quoted(self.written(base))} raised to the power, or only its end? "
                "These brackets do not show in print. Use round ones, or none.",
            )

    def spelled_out(self, function: Token) -> Node:
        """The calls that are short for something else."""
        first, *others = self.bracketed(self.take(), several=True)
        start, end = function.start, self.last.end
        if 1 + len(others) != _CALLS[function.kind]:
            takes = "a base and an exponent" if function.kind == "power" else "one argument"
            raise self.source.error(start, f"{self.shown(function)} takes {takes}.")
        if function.kind == "log1p":
            self.may_round = True
            one_more = Sum(first.start, first.end, [(1, Constant(start, start, 1)), (1, first)])
            return Call(start, end, SPELLINGS["log"], [one_more])
        exponent = others[0] if others else Constant(end, end, 2)
        self.may_round |= not _is_whole(exponent)
        return Power(start, end, first, exponent)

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
        if function is self.first and self.next.kind == "end":
            require_no_goal_around(self.source, self.commas)
        if function is self.first and atom.takes_several and len(arguments) == 1:
            is_spaced = self.source.text[function.end].isspace()
            if atom is MAX and not is_spaced and self.next.kind != "end":
                question = "is this max the goal, or max(…, 0)? Write “maximize”, or add the 0."
                raise self.source.question(function.start, question)
            self.goal = atom.name
            arguments[0].start, arguments[0].end = function.start, self.last.end
            return arguments[0]
        return Call(function.start, self.last.end, atom, arguments)

    def unbracketed_call(self, function: Token, atom: Atom) -> Node:
        """``ln x`` has one reading, but ``ln 2x`` and ``ln x/2`` have two."""
        argument = self.atom()
        if self.next.kind in {*_STARTS_A_FACTOR, "*", "/", "^", "superscript", "positive"}:
            raise self.source.question(function.start, f"{self.shown(function)} needs brackets.")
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
        items, commas = [self.sum()], []
        while several and self.next.kind == ",":
            commas.append(Comma(self.last, self.take(), self.next))
            items.append(self.sum())
        if self.next.kind == "end":
            raise self.source.error(opening.start, f"this {self.shown(opening)} is never closed.")
        if self.next.kind != _CLOSERS.get(opening.kind, "|"):
            if self.next.kind in _CLOSERS.values():
                cause = f"this {self.shown(opening)} is not closed before {self.shown(self.next)}."
                raise self.source.error(opening.start, cause)
            self.finish()
        require_plain_commas(self.source, items, commas)
        self.take()
        self.inside_bars, self.commas = outer, commas
        return items


def _is_whole(exponent: Node) -> bool:
    return isinstance(exponent, Constant) and isinstance(exponent.number, int)
