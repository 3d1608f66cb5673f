"""Formulas, domains, constraints and moves as they were understood, in Unicode or LaTeX."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence

from lconvex.convex.geometry.moves import Move
from lconvex.functions.constraint import Constraint, constraint_names
from lconvex.functions.function import Function, Kind
from lconvex.functions.names import Names
from lconvex.functions.representations.formula import Formula
from lconvex.functions.representations.table import Table
from lconvex.functions.terms.tree import Call, Constant, Node, Power, Product, Sum, Variable
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.writing import (
    alike,
    brief,
    count,
    listed,
    pretty,
    rounded,
    superscript,
    variable_name,
)

_MOST_TERMS = 12
_LONGEST_SUM = 28
MOST_STATED = 3  # constraints, in a line
_WORD_AT_START = re.compile(r"[^\W\d₀-₉²³][^\W₀-₉²³⁰-⁹]")


def function_text(f: Function) -> str:
    if isinstance(f, Formula):
        written = Printer(f.names).show(f.tree)
        return "f = " + (written if len(written) < 300 else written[:299] + "…")
    if not isinstance(f, Table):  # Its domain may be far too large to list.
        return "f is given by a callable"
    return f"f is a table of {count(len(f.values()), 'value')}"


def problem_text(f: Function, constraints: Sequence[Constraint] | None) -> str:
    """In pieces, between which a line may break. None leaves the constraints out."""
    stated = function_text(f)
    if f.is_maximized:
        stated = "maximize " + stated.replace("f is ", "f, which is ", 1)
    if constraints is None:
        return stated
    return f"{stated} \u2003with {constraints_text(constraints, f.names)}"


def domain_text(f: Function) -> str:
    if len(set(f.bounds)) == 1 and f.names.given:
        listed = ", ".join([*map(f.names.shown, range(min(f.dimension, 4))), "…"][: f.dimension])
        parts = [f"{pretty(f.bounds[0][0])} ≤ {listed} ≤ {pretty(f.bounds[0][1])}"]
    elif len(set(f.bounds)) == 1 and f.dimension > 1:
        parts = [f"{pretty(f.bounds[0][0])} ≤ each xᵢ ≤ {pretty(f.bounds[0][1])}"]
    else:
        parts = [
            f"{pretty(low)} ≤ {f.names.shown(i)} ≤ {pretty(high)}"
            for i, (low, high) in enumerate(f.bounds[:4])
        ]
        if f.dimension > 4:
            parts.append("…")
    for form, condition in list(f.domain.conditions.items())[:4]:
        written = Printer(f.names, most=6).linear(form)
        low, high = pretty(condition.low), pretty(condition.high)
        parts.append(f"{written} = {low}" if low == high else f"{low} ≤ {written} ≤ {high}")
    if len(f.domain.conditions) > 4:
        parts.append("…")
    return ("; " if f.names.given else ", ").join(parts)


def constraint_text(constraint: Constraint, names: Names | None = None) -> str:
    if not constraint.is_given:
        return "no constraint"
    left = _left_side(constraint, names)
    label = f" ({constraint.name})" if constraint.name else ""
    return f"{left} {constraint.rule.symbol} {brief(constraint.budget)}{label}"


def _left_side(constraint: Constraint, names: Names | None) -> str:
    weights = constraint.weights
    if len(weights) > 6:
        return "⟨w,x⟩"
    return Printer(names or Names(len(weights))).linear(list(enumerate(weights)))


def constraints_text(constraints: Sequence[Constraint], names: Names) -> str:
    if len(constraints) > MOST_STATED or (constraints[1:] and names.count > 6):
        return count(len(constraints), "constraint")
    return listed([constraint_text(c, names) for c in constraints]) or "no constraint"


def comparison_sign(left: Number, right: Number) -> str:
    return "<" if left < right else ">" if left > right else "="


def totals_text(constraints: Sequence[Constraint], point: Sequence[Number]) -> list[str]:
    """Such as “gas: 14 > 13”, for each."""
    totals = [(c.spending(point), c.budget) for c in constraints]
    return [
        f"{name}: {brief(total)} {comparison_sign(total, beta)} {brief(beta)}".replace("= ≈", "≈ ")
        for name, (total, beta) in zip(constraint_names(constraints), totals, strict=True)
    ]


def move_name(move: Move, kind: Kind) -> str:
    """±χ{1,2} for L♮, and +e₁ −e₂ for M♮."""
    members = move.up or move.down
    if kind == "M" or len(members) > 6:
        return str(move)
    return f"{'+' if move.up else '−'}χ{{{','.join(map(str, members))}}}"


def mixture_text(coefficients: Sequence[Number], terms: Iterable[str]) -> str:
    return " + ".join(f"{c}·{term}" for c, term in zip(alike(coefficients), terms, strict=True))


def affine_text(factors: Sequence[int], constant: Number) -> str:
    """Such as “2p₁ − p₂ + 7”."""
    terms = [
        (factor, f"{pretty(abs(factor)) if abs(factor) > 1 else ''}{variable_name(i, 'p')}")
        for i, factor in enumerate(factors)
    ]
    signed = [
        f"{'−' if number < 0 else '+'} {written}"
        for number, written in (*terms, (constant, brief(absolute(constant))))
        if number
    ]
    return signed_sum(signed) or "0"


def worked_out(
    products: Sequence[tuple[Number, Number]], total: Number, longest: int = _LONGEST_SUM
) -> str:
    """“16 + 8·2 = 32”, or just the total where the sum is long, rounded or says nothing more."""
    terms: list[str] = []
    for factor, number in products:
        if factor and number:
            pair = [number] if abs(factor) == 1 else [absolute(factor), number]
            is_bare = len(pair) == 1 and factor > 0 and not terms
            written = brief(number) if is_bare else "·".join(map(_operand, pair))
            terms.append(f"{'−' if factor < 0 else '+'} {written}")
    written, result = signed_sum(terms), brief(total)
    is_helpful = written not in ("", result) and "≈" not in written + result
    return f"{written} = {result}" if is_helpful and len(written) <= longest else result


def signed_sum(terms: Iterable[str]) -> str:
    """Each term starts with “+ ” or “− ”."""
    return re.sub("^− ", "−", " ".join(terms)).removeprefix("+ ")


def _operand(number: Number) -> str:
    written = brief(number)
    return f"({written})" if number < 0 or "/" in written else written


def _is_word(name: str) -> bool:
    """Unlike a letter with an index, it needs a space between it and a factor."""
    return len(name.rstrip("₀₁₂₃₄₅₆₇₈₉")) > 1


class Printer:
    """It cuts a list after `most` terms. In LaTeX, a name that is a word goes through `escape`."""

    def __init__(
        self,
        names: Names,
        *,
        latex: bool = False,
        most: int = _MOST_TERMS,
        escape: Callable[[str], str] = lambda name: name.replace("_", r"\_"),
    ) -> None:
        self.names, self.latex, self.most, self.escape = names, latex, most, escape

    def linear(self, form: Sequence[tuple[int, Number]], longest: int = 13) -> str:
        """A coefficient of more than `longest` characters is rounded."""
        terms = []
        for i, c in [(i, c) for i, c in form if c][: self.most]:
            size = "" if abs(c) == 1 else brief(absolute(c), longest)
            size = f"({size})" if "/" in size else size
            if size and _is_word(self.names.shown(i)):
                size += r"\," if self.latex else " "
            terms.append(f"{'−' if c < 0 else '+'} {size}{self.variable(i)}")
        if len(form) > self.most:
            terms.append("+ …")
        return signed_sum(terms) or "0"

    def variable(self, index: int) -> str:
        name = self.names.shown(index)
        if not self.latex:
            return name
        if _is_word(name) or not name[0].isascii():
            return r"\text{" + self.escape(self.names.typed(index)) + "}"
        number = unicodedata.normalize("NFKC", name[1:])
        return f"{name[0]}_{{{number}}}" if number else name

    def show(self, node: Node) -> str:
        if isinstance(node, Constant):
            return self._constant(node.number)
        if isinstance(node, Variable):
            return self.variable(node.index)
        if isinstance(node, Sum):
            return self._sum(node)
        if isinstance(node, Product):
            return self._product(node)
        if isinstance(node, Power):
            return self._power(node)
        assert isinstance(node, Call)
        inner = ", ".join(self._few([self.show(a) for a in node.arguments[: self.most + 1]]))
        return node.atom.latex(inner) if self.latex else node.atom.plain(inner)

    def _few(self, parts: list[str], joiner: str = "") -> list[str]:
        dots = joiner + (r"\cdots" if self.latex else "…")
        return parts if len(parts) <= self.most else [*parts[: self.most], dots]

    def _bracket(self, inner: str) -> str:
        return rf"\left({inner}\right)" if self.latex else f"({inner})"

    def _constant(self, number: Number) -> str:
        if number.denominator == 1:
            written = pretty(number)
        elif 10**12 % number.denominator == 0:
            written = rounded(number, 1100)
        elif self.latex:
            written = rf"\tfrac{{{number.numerator}}}{{{number.denominator}}}"
        else:
            written = f"({pretty(number)})"
        if "e" in written:
            written = f"({pretty(number)})"
        return written.replace("−", "-") if self.latex else written

    def _sum(self, node: Sum) -> str:
        minus = "-" if self.latex else "−"
        parts = [
            f"{'+' if sign > 0 else minus} {self._factor(term)}"
            for sign, term in node.terms[: self.most + 1]
        ]
        parts[0] = parts[0][2:] if node.terms[0][0] > 0 else minus + parts[0][2:]
        return " ".join(self._few(parts, "+ "))

    def _factor(self, node: Node) -> str:
        return self._bracket(self.show(node)) if isinstance(node, Sum) else self.show(node)

    def _product(self, node: Product) -> str:
        written, before = "", None
        for divides, factor in node.factors[: self.most]:
            part = (
                self._bracket(self.show(factor))
                if isinstance(factor, Product)
                else self._factor(factor)
            )
            if divides:
                written = (
                    rf"\frac{{{written}}}{{{self.show(factor)}}}"
                    if self.latex
                    else f"{written}/{part}"
                )
            elif written and (
                part[0].isdigit()
                or part.startswith(r"\tfrac")
                or self._is_open(written)
                or self._run_together(before, factor)
            ):
                written += (r" \cdot " if self.latex else "·") + part
            elif written and self.latex:
                is_word = part.startswith((r"\text", r"{\text"))
                written += (r"\," if is_word else " ") + part
            elif written and _WORD_AT_START.match(part):
                written += " " + part
            else:
                written += part
            before = factor
        if len(node.factors) > self.most:
            written += r"\cdots" if self.latex else "…"
        return written

    def _run_together(self, left: Node | None, right: Node) -> bool:
        """Whether they might be read as one name, or as a call. A number takes no dot after it."""
        has_word = self._starts_with_word(left) or self._starts_with_word(right)
        return has_word and not isinstance(left, Constant)

    def _starts_with_word(self, node: Node | None) -> bool:
        if isinstance(node, Power):
            return self._starts_with_word(node.base)
        if isinstance(node, Call):
            return node.atom.plain("")[0].isalpha() and not self.latex
        return isinstance(node, Variable) and _is_word(self.names.shown(node.index))

    def _is_open(self, written: str) -> bool:
        """Whether a factor after it might be read into its divisor, its exponent or its bars."""
        return (
            "/" in written
            or (written.endswith("|") and not self.latex)
            or ("^" in written and not self.latex)
        )

    def _power(self, node: Power) -> str:
        base, exponent = self.show(node.base), self.show(node.exponent)
        if not (isinstance(node.base, Variable | Call) or base.isdecimal()):
            base = self._bracket(base)
        if self.latex:
            return f"{{{base}}}^{{{exponent}}}"
        if exponent.isdecimal():
            return base + superscript(int(exponent))
        return (
            f"{base}^{exponent}" if isinstance(node.exponent, Constant) else f"{base}^({exponent})"
        )
