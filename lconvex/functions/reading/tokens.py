"""Splits a formula into tokens, in the many ways that people type and paste one."""

from __future__ import annotations

import difflib
import re
from collections.abc import Collection, Iterator
from fractions import Fraction
from typing import NamedTuple

from lconvex import limits
from lconvex.errors import InputError, quoted
from lconvex.functions.names import NAME, Names, plain_name
from lconvex.functions.reading.source import Source
from lconvex.functions.reading.spellings import CALLS, plain_text
from lconvex.functions.terms.atoms import ABS, ATOMS, SPELLINGS, Atom, Log
from lconvex.numbers.arithmetic import Number, simplest
from lconvex.numbers.reading import MINUS_SIGNS, VULGAR_FRACTIONS, exact
from lconvex.numbers.writing import count


class UnknownWordError(InputError):
    """A word is no function, and none of the variables. It may be a name of the user's own."""


class Token(NamedTuple):
    kind: str  # number, variable, superscript, positive, function, a call, euler, a sign, or end
    value: Number  # the number, or the variable's index
    start: int
    end: int
    atom: Atom | None = None  # of a function


_SYMBOLS = {
    **{symbol: symbol for symbol in [*"+-*/^(){}[]〖〗|,=<>", "<=", ">="]},
    **dict.fromkeys(MINUS_SIGNS, "-"),
    **dict.fromkeys(["·", "×", "⋅", "∙", "∗", "•", ".*", r"\cdot", r"\times", r"\ast"], "*"),
    **dict.fromkeys(["÷", "⁄", "∕", "./", r"\div"], "/"),
    **dict.fromkeys(["**", "ˆ", ".^"], "^"),
    **dict.fromkeys(["∣", "│", r"\vert"], "|"),
    **dict.fromkeys(["≤", "⩽", "≦", "=<", r"\le", r"\leq", r"\leqslant"], "<="),
    **dict.fromkeys(["≥", "⩾", "≧", "=>", r"\ge", r"\geq", r"\geqslant"], ">="),
    **dict.fromkeys([r"\frac", r"\dfrac", r"\tfrac"], "frac"),
    **dict.fromkeys(["...", "…", "⋯", r"\dots", r"\ldots", r"\cdots"], "…"),
    "==": "=", ";": ",", r"\{": "{", r"\}": "}",
}  # fmt: skip
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789", "_")
_LONGEST_FIRST = "|".join(map(re.escape, sorted(SPELLINGS, key=len, reverse=True)))
_FUNCTION = f"(?ai:{_LONGEST_FIRST})(?:(?<![a-zA-Z0-9])|(?!_?[a-zA-Z]))"


def _pattern(variables: str) -> re.Pattern[str]:
    return re.compile(
        rf"""(?P<opening>\\left\||\\lvert)|(?P<closing>\\right\||\\rvert)
          |(?P<space>[\s$]+|[.,;][\s$]*\Z
                |\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle)(?![a-zA-Z])|\\[,;:!\ ()\[\]])
          |(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?)
          |(?P<fraction>\\[dt]?frac\ *[0-9]\ *[1-9])
          |(?P<positive>(?:\^|_)\s*[{{(]\s*\+\s*[}})]|\^\s*\+(?!\s*[\d.])|_\+|₊|⁺(?![⁰¹²³⁴-⁹]))
          |(?P<negative>\^\s*(?:[{{(]\s*[-−]\s*[}})]|[-−](?=\s*(?:[+*,)\]}}]|[-−]\s|$)))|⁻(?![⁰¹²³⁴-⁹]))
          |(?P<call>(?ai:{"|".join(CALLS)})(?=\(|\\left))
          |(?P<logarithm>\\?(?ai:log)(?:_+[0-9]{{1,9}}|[₀-₉]{{1,9}}|[0-9]{{1,9}}(?=\s*\())(?![.\d]))
          |{variables}
          |(?P<superscript>[⁻⁺]?[⁰¹²³⁴-⁹]+)
          |(?P<word>{NAME})
          |(?P<symbol>\\[a-zA-Z]+|\\[{{}}]|\*\*|\.\.\.|\.[*/^]|[<>=]=|=[<>]|.)""",
        re.VERBOSE | re.DOTALL,
    )


_USUAL_TOKEN = _pattern(
    rf"""(?P<function>{_FUNCTION})
      |(?P<indexed>[xX]_*(?:\d+|[₀-₉]+))
      |(?P<letter>[xyzXYZ])(?:(?![a-wA-W_0-9₀-₉])|(?={_FUNCTION}))"""
)
# Here a word is read whole, since a name may start like a function.
_NAMED_TOKEN = _pattern(rf"(?P<function>(?!{NAME}){_FUNCTION})")
_THOUSANDS = re.compile(r"\d,0\d\d")
_RAISED = re.compile(r"\s*(?:\^|\*\*)(?!\s*\{?\s*\d+\s*\}?\s*(?:[-+)]|$))")
_OVER_A_RANGE = re.compile(
    r"\\(?:sum|prod)(?![a-zA-Z])|[∑∏]|\b[A-Z]+\d+: *[A-Z]+\d+|(?<=\S) for \w+ in\b"
    r"|(?:(?i:sum|prod|max|min)|[ΣΠ])"
    r"(?:_? ?[{(] *\w+ *(?:=|∈|≤|<|\\in\b|\bin\b)|_\w=\w+\^)"
)
A_SUM = re.compile(r"(?i:sum(?:product|sq|_[a-z]?)?)|Σ\w*")
OPERAND_FOLLOWS = re.compile(r"\s*[\w(\[{]")
ODD_INDEX = (
    "what does this index mean? An index can only be a part of a name, as in x_1 or x_A. Write "
    "the name so, or leave the index out."
)
_KIND_OF_VARIABLE = re.compile(r"(?i:(?:and +)?(?:integers?|binary)\b)|∈|\\in\b")
_CONSTRAINT_FOLLOWS = re.compile(r"\b(?:s\. ?t\.|subject to\b|such that\b)", re.IGNORECASE)


def words_of(text: str, start: int = 0) -> Iterator[re.Match[str]]:
    """The words of a plain text: its variables, and most of its functions."""
    return (match for match in _NAMED_TOKEN.finditer(text, start) if match.lastgroup == "word")


def is_euler(word: re.Match[str]) -> bool:
    """The e of e^x. In e^2 it is more likely a variable."""
    return word[0] == "e" and bool(_RAISED.match(word.string, word.end()))


def tokenize(source: Source, names: Names, start: int = 0) -> Iterator[Token]:
    """The tokens from `start` on, as they are needed, and then one of kind ``end``."""
    text = plain_text(source.text, names.indices if names.given else ())
    styles: dict[str, str] = {}
    matches = (_NAMED_TOKEN if names.given else _USUAL_TOKEN).finditer(text, start)
    for number, match in enumerate(matches):
        group, word, (start, end) = match.lastgroup, match.group(), match.span()
        if group == "symbol" and word in _SYMBOLS:
            yield Token(_SYMBOLS[word], 0, start, end)
        elif group == "indexed" or group == "letter":
            styles.setdefault(group, source.text[start:end])
            if len(styles) == 2:
                raise source.error(
                    start,
                    f"{quoted(styles['letter'])} and {quoted(styles['indexed'])} name "
                    "variables in two ways. Do you mean x1, x2, x3 or x, y, z? Use one of the "
                    "two, and ^ for powers.",
                )
            yield Token("variable", _index(source, match, names.count), start, end)
        elif group == "number" or word in VULGAR_FRACTIONS:
            if word[:1] == "0" and _THOUSANDS.match(text, max(start - 2, 0)):
                raise source.question(
                    start - 1, "is this comma part of a number? Write that as 1000."
                )
            if names.given:
                _require_one_reading(source, match, names)
            yield Token("number", _number(source, word, start), start, end)
        elif group == "fraction":
            top, bottom = map(int, re.findall("[0-9]", word))
            yield Token("number", simplest(Fraction(top, bottom)), start, end)
        elif group == "opening":  # Unlike a bare bar, these say which end they are.
            yield Token("function", 0, start, end, ABS)
            yield Token("(", 0, start, end)
        elif group == "closing":
            yield Token(")", 0, start, end)
        elif group == "function":
            yield Token("function", 0, start, end, SPELLINGS[word.lower()])
        elif group == "call" and word not in names.given:
            atom = SPELLINGS.get(CALLS[word.lower()])
            yield Token("function" if atom else CALLS[word.lower()], 0, start, end, atom)
        elif group == "logarithm":
            base = int(re.sub(r"\D", "", word.translate(_SUBSCRIPTS)))
            if base < 2:
                raise source.error(start, f"a logarithm cannot have the base {base}.")
            yield Token("function", 0, start, end, Log(f"log{base}", base=base))
        elif group == "positive":
            yield Token("positive", 0, start, end)
        elif group == "negative":
            raise source.question(
                start, "is this negative part max(-t, 0) or min(t, 0)? Write it in that form."
            )
        elif group == "word" and is_euler(match) and "e" not in names.given:
            yield Token("euler", 0, start, end)
        elif group == "superscript":
            power = _number(source, word.translate(_SUPERSCRIPTS), start)
            yield Token("superscript", power, start, end)
        elif group in ("word", "call"):
            yield from _word_tokens(source, match, names)
        elif group != "space":
            raise _unknown(source, match, names)
        if number % 4096 == 0:
            limits.checkpoint()
    yield Token("end", 0, len(text.rstrip()), len(text))


def pieces_of(word: str, names: Collection[str]) -> list[str] | None:
    """A word as names and functions in a row, the longest first: "ab" may be a·b, as xy is x·y."""
    if plain_name(word) in names or plain_name(word).lower() in SPELLINGS:
        return [word]
    if len(word) > 2 * limits.NAME_CHARACTERS:
        return None
    ways: dict[int, list[str]] = {len(word): []}  # to split what follows each position
    for start in reversed(range(len(word))):
        for end in sorted(ways, reverse=True):
            piece = plain_name(word[start:end])
            if piece in names or (end == len(word) and piece.lower() in SPELLINGS):
                ways[start] = [word[start:end], *ways[end]]
                break
    return ways.get(0)


def _word_tokens(source: Source, match: re.Match[str], names: Names) -> Iterator[Token]:
    indices, start = names.indices if names.given else {}, match.start()
    pieces = pieces_of(match[0], indices)
    if pieces is None:
        raise _unknown(source, match, names)
    for piece in pieces:
        name, end = plain_name(piece), start + len(piece)
        if name in indices:
            yield Token("variable", indices[name], start, end)
        else:
            yield Token("function", 0, start, end, SPELLINGS[name.lower()])
        start = end


def _functions() -> str:
    return ", ".join(atom.name for atom in ATOMS if atom.name.isalpha())


def no_sums(written: str) -> str:
    return (
        f"{quoted(written)} stands for many terms, and such sums and ranges are not read. Write "
        "out each term, as in x1^2 + x2^2 + x3^2."
    )


def unknown_function(word: str) -> str:
    if A_SUM.fullmatch(word):
        return no_sums(word)
    near = difflib.get_close_matches(word[:100].lower(), [atom.name for atom in ATOMS], 1, 0.7)
    advice = f"Do you mean {near[0]}?" if near else f"The functions are {_functions()}."
    return f"{quoted(word)} is not known. {advice} For a product, write *."


def _unknown(source: Source, match: re.Match[str], names: Names) -> InputError:
    start, word = match.start(), source.text[match.start() : match.end()]
    if _CONSTRAINT_FOLLOWS.match(match.string, start):
        return source.error(start, "the formula ends here. Give the constraint on its own.")
    if found := _OVER_A_RANGE.search(match.string):
        return source.error(found.start(), no_sums(re.split("[_{(]", found[0].strip())[0]))
    kind = UnknownWordError if match.lastgroup == "word" else InputError
    if _KIND_OF_VARIABLE.match(match.string, start):
        advice = "The bounds say which whole values a variable takes, so leave this out."
        return source.error(start, f"{quoted(source.text[start:], 20)} is not read. {advice}", kind)
    if match.string.startswith(("_{", "_("), match.end() - 1):
        return source.error(start, ODD_INDEX, kind)
    if A_SUM.fullmatch(word) and OPERAND_FOLLOWS.match(match.string, match.end()):
        return source.error(start, no_sums(word), UnknownWordError)
    variables = names.listed() if names.given else "x1, x2, …"
    advice = f"Use {variables}, numbers, + - * / ^, {_functions()}."
    lowered = {name.lower(): name for name in names.given[:1000]}
    spaced = source.text[start : start + limits.NAME_CHARACTERS].lower().replace(" ", "_")
    joined = sorted((name for name in lowered if spaced.startswith(name)), key=len)[::-1]
    if near := joined or difflib.get_close_matches(word[:100].lower(), lowered, 1):
        advice = f"Do you mean {quoted(lowered[near[0]])}?"
    return source.error(start, f"{quoted(word)} is not known. {advice}", kind)


def _require_one_reading(source: Source, match: re.Match[str], names: Names) -> None:
    """2e1 is 20, unless a variable is called e1."""
    power = re.search(r"[eE]\d*", match[0])
    if power and power[0] in names.indices:
        product = f"{match[0][: power.start()]}*{match[0][power.start() :]}"
        raise source.question(
            match.start(),
            f"is {quoted(match[0])} one number, or {quoted(product)}? Write the number out, or "
            "add the *.",
        )


def _number(source: Source, word: str, start: int) -> Number:
    if len(word) < 20 and word.isdecimal():
        return int(word)
    try:
        return exact(word, "")
    except InputError as error:
        raise source.error(start, str(error).removeprefix(": "), type(error)) from None


def _index(source: Source, match: re.Match[str], dimension: int) -> int:
    start, word = match.start(), match[0]
    if len(word) == 1:
        number = "xyz".index(word.lower()) + 1
    else:
        digits = word[1:].translate(_SUBSCRIPTS)
        number = int(digits) if len(digits) < 10 else dimension + 1
    if 0 < number <= dimension:
        return number - 1
    word = source.text[start : match.end()]
    if number == 0:
        cause = f"there is no {quoted(word)}: variables count from x1."
        raise source.error(start, cause, UnknownWordError)
    hint = ""
    if re.fullmatch(r"[xX]\d\d", word) and 0 < number // 10 <= dimension:
        hint = f" Do you mean {word[:2]}^{word[2]}?"
    raise source.error(
        start,
        f"{quoted(word)} has no bounds: they are given for {count(dimension, 'variable')}.{hint}",
    )
