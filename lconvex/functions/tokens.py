"""Splits a formula into tokens, in the many ways that people type and paste one."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from lconvex import limits
from lconvex.errors import InputError, quoted
from lconvex.functions.atoms import ABS, ATOMS, Atom
from lconvex.functions.expression import Node, UndefinedError
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.reading import MINUS_SIGNS, VULGAR_FRACTIONS, exact
from lconvex.numbers.writing import count


@dataclass(frozen=True)
class Source:
    """A formula or condition as it was written, and what a message calls it."""

    text: str
    name: str

    def place(self, position: int) -> str:
        column = position - self.text.rfind("\n", 0, position)
        if "\n" not in self.text.strip():
            return f"{self.name}, column {column}"
        line = self.text.count("\n", 0, position) + 1
        return f"{self.name}, line {line}, column {column}"

    def error(self, position: int, cause: str, kind: type[InputError] = InputError) -> InputError:
        return kind(f"{self.place(position)}: {cause}")

    def undefined(self, error: UndefinedError, suffix: str = "") -> InputError:
        return self.error(error.node.start, f"{error.cause}{suffix}.", error.kind)

    def cite(self, node: Node) -> str:
        return f"{quoted(self.text[node.start : node.end])} ({self.place(node.start)})"


class Token(NamedTuple):
    kind: str  # number, variable, superscript, function, an operator, or end
    value: Number  # the number, or the variable's index
    start: int
    end: int
    atom: Atom | None = None  # of a function


_SYMBOLS = {
    **{symbol: symbol for symbol in [*"+-*/^(){}[]|,=<>", "<=", ">="]},
    **dict.fromkeys(MINUS_SIGNS, "-"),
    **dict.fromkeys(["·", "×", "⋅", "∙", "∗", "•", r"\cdot", r"\times", r"\ast"], "*"),
    **dict.fromkeys(["÷", "⁄", "∕", r"\div"], "/"),
    **dict.fromkeys(["**", "ˆ"], "^"),
    **dict.fromkeys(["∣", "│", r"\vert"], "|"),
    **dict.fromkeys(["≤", "⩽", "≦", "=<", r"\le", r"\leq", r"\leqslant"], "<="),
    **dict.fromkeys(["≥", "⩾", "≧", "=>", r"\ge", r"\geq", r"\geqslant"], ">="),
    **dict.fromkeys([r"\frac", r"\dfrac", r"\tfrac"], "frac"),
    "==": "=", ";": ",", r"\{": "{", r"\}": "}",
}  # fmt: skip
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789", "_{} ")
_ATOMS = {spelling.lower(): atom for atom in ATOMS for spelling in atom.spellings}
_FUNCTION = f"(?ai:{'|'.join(map(re.escape, sorted(_ATOMS, key=len, reverse=True)))})(?![a-zA-Z])"
_TOKEN = re.compile(
    rf"""(?P<opening>\\left\||\\lvert)|(?P<closing>\\right\||\\rvert)
      |(?P<space>[\s$\u200b-\u200f\u2060-\u2062\ufeff]+
            |\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle)(?![a-zA-Z])|\\[,;:!\ ()\[\]])
      |(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?)
      |(?P<function>{_FUNCTION})
      |(?P<indexed>[xX](?:_?\d+|_\{{\ *\d+\ *\}}|_?[₀-₉]+))
      |(?P<letter>[xyzXYZ])(?:(?![a-wA-W_])|(?={_FUNCTION}))
      |(?P<superscript>[⁻⁺]?[⁰¹²³⁴-⁹]+)
      |(?P<word>[a-zA-Z][a-zA-Z_0-9]*)
      |(?P<symbol>\\[a-zA-Z]+|\\[{{}}]|\*\*|[<>=]=|=[<>]|.)""",
    re.VERBOSE | re.DOTALL,
)
_HEADING = re.compile(
    r"[\s$]*(?:\\[(\[]\s*)?[fghFG]\s*(?:(?:\\left)?\((?P<arguments>[^()=]{0,200})\)\s*)?(?::?=|≔)"
)
# Slides use mathematical italics, and East Asian keyboards full-width forms.
_STYLED = re.compile("[\U0001d400-\U0001d7ff\uff01-\uff5e]")


def tokenize(source: Source, dimension: int, *, heading: bool) -> Iterator[Token]:
    """The tokens as they are needed, then one of kind ``end``. `heading` skips ``f(x) =``."""
    text = _STYLED.sub(_unstyled, source.text)
    spellings: dict[str, str] = {}
    matches = _TOKEN.finditer(text, _heading_end(source, text) if heading else 0)
    for number, match in enumerate(matches):
        group, word, (start, end) = match.lastgroup, match.group(), match.span()
        if group == "symbol" and word in _SYMBOLS:
            yield Token(_SYMBOLS[word], 0, start, end)
        elif group == "indexed" or group == "letter":
            spellings.setdefault(group, word)
            if len(spellings) == 2:
                raise source.error(
                    start,
                    f"{quoted(spellings['letter'])} and {quoted(spellings['indexed'])} name "
                    "variables in two ways. Do you mean x1, x2, x3 or x, y, z? Use one of the "
                    "two, and ^ for powers.",
                )
            yield Token("variable", _index(source, word, start, dimension), start, end)
        elif group == "number" or word in VULGAR_FRACTIONS:
            yield Token("number", _number(source, word, start), start, end)
        elif group == "opening":  # Unlike a bare bar, these say which end they are.
            yield Token("function", 0, start, end, ABS)
            yield Token("(", 0, start, end)
        elif group == "closing":
            yield Token(")", 0, start, end)
        elif group == "function":
            yield Token("function", 0, start, end, _ATOMS[word.lower()])
        elif group == "superscript":
            power = _number(source, word.translate(_SUPERSCRIPTS), start)
            yield Token("superscript", power, start, end)
        elif group != "space":
            names = ", ".join(atom.name for atom in ATOMS)
            raise source.error(
                start, f"{quoted(word)} is not known. Use x1, x2, …, numbers, + - * / ^, {names}."
            )
        if number % 4096 == 0:
            limits.checkpoint()
    yield Token("end", 0, len(text.rstrip()), len(text))


def _unstyled(match: re.Match[str]) -> str:
    plain = unicodedata.normalize("NFKC", match.group())
    return plain if len(plain) == 1 else match.group()  # Columns must not shift.


def _heading_end(source: Source, text: str) -> int:
    heading = _HEADING.match(text)
    if not heading:
        return 0
    names = re.findall(r"(?<![a-z\\])[xyz]\d*", (heading["arguments"] or "").translate(_SUBSCRIPTS))
    if names != sorted(names, key=lambda name: (name[0], len(name), name)):
        raise source.error(
            heading.start("arguments"),
            "the variables are out of order. Which one is the first? They always count as "
            "x1, x2, x3 or x, y, z.",
        )
    return heading.end()


def _number(source: Source, word: str, start: int) -> Number:
    if len(word) < 20 and word.isdecimal():
        return int(word)
    try:
        return exact(word, "")
    except InputError as error:
        raise source.error(start, str(error).removeprefix(": "), type(error)) from None


def _index(source: Source, word: str, start: int, dimension: int) -> int:
    if len(word) == 1:
        number = "xyz".index(word.lower()) + 1
    else:
        digits = word[1:].translate(_SUBSCRIPTS)
        number = int(digits) if len(digits) < 10 else dimension + 1
    if number == 0:
        raise source.error(start, f"there is no {quoted(word)}: variables count from x1.")
    if number > dimension:
        hint = ""
        if re.fullmatch(r"[xX]\d\d", word) and 0 < number // 10 <= dimension:
            hint = f" Do you mean {word[:2]}^{word[2]}?"
        raise source.error(
            start,
            f"{quoted(word)} has no bounds: they are given for "
            f"{count(dimension, 'variable')}.{hint}",
        )
    return number - 1
