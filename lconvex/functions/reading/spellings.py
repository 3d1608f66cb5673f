"""Brings the spellings of LaTeX, Word, spreadsheets and programs into one. No column shifts."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection

from lconvex import limits
from lconvex.functions.names import NAME
from lconvex.functions.terms.atoms import SPELLINGS

# What programs call some functions. Each is a legal name too, so only a call makes it a function.
CALLS = {
    **dict.fromkeys(["maximum", "fmax", "pmax"], "max"),
    **dict.fromkeys(["minimum", "fmin", "pmin"], "min"),
    **dict.fromkeys(["power", "pow"], "power"),
    "absolute": "abs", "square": "square", "log1p": "log1p",
}  # fmt: skip
FIXED_CELL = re.compile(r"\$?(?<![A-Za-z])([A-Z]{1,3})\$(\d+)")  # In $B2, the $ is just a space.

# Slides use mathematical italics, East Asian keyboards full-width forms, and Word unseen marks.
_STYLED = re.compile("[\U0001d400-\U0001d7ff\uff01-\uff5e]")
_UNSEEN = re.compile("[\u200b-\u200f\u2060-\u2062\ufeff├┤]")
_WRAPPED = re.compile(
    r"\\(?:operatorname|mathrm|mathit|textit|text)\{\s*(?P<inner>\w{1,80})\s*\}"
    r"|\b(?:j?np|numpy|[mM]ath|cp|cvxpy|sp|sympy|torch)\.(?=[a-zA-Z])(?!(?ai:pi)\b)"
)
_WORD_GROUP = re.compile(r"〖([^〖〗]{1,200})〗(_(?=\(?\d))?")
_BRACED_BASE = re.compile(r"\{(?<![a-zA-Z}^_\\]\{)([^{}]{1,200})\}(?=_\{? *\d)")
_RAISED_FIRST = re.compile(
    r"(\^(?:\{[^{}]{1,40}\}|\([^()]{1,40}\)|[\d.]{1,40}|\+)|[⁰¹²³⁴-⁹]{1,9})"
    r"(_\d+|_\{ *\d+ *\}|[₀-₉]+)"
)
_BRACED_LETTERS = re.compile(r"\b(\w{1,40}_)\{ *(\d*[^\W\d]\w{0,40}) *\}")
_INDEX = re.compile(r"_\{ *(\d+) *\}|\[ *(\d+) *\]|\( *(\d+) *\)")
_STEM = re.compile(rf"\\?{NAME}$")


def plain_text(text: str, names: Collection[str] = ()) -> str:
    """The text without styles, and with x[1], x(1) and x_{1} as x__1.

    Before a bracket, one of the `names` is a factor.

    >>> plain_text("$B$2 + x^2_{1} + 〖3x〗_2")
    'B__2 + x___1^2 +   3x_2'
    """

    def index(match: re.Match[str]) -> str:
        before = match.string[max(match.start() - limits.NAME_CHARACTERS, 0) : match.start()]
        stem = _STEM.search(before)
        word = stem[0] if stem else ""
        is_function = word.startswith("\\") or word.lower().endswith(tuple(SPELLINGS))
        is_factor = word in names or word[-1:] in ("", "y", "z", *"0123456789₀₁₂₃₄₅₆₇₈₉")
        if not match[1] and (is_function or is_factor):
            return match[0]
        return (match[1] or match[2] or match[3]).rjust(len(match[0]), "_")

    def named(match: re.Match[str]) -> str:
        stem = match[1].lstrip("0123456789")
        is_its_own = stem in names or stem[:-1].lower() in (*SPELLINGS, "sum", "prod")
        return match[0] if is_its_own else _just_the_groups(match)

    if not (is_ascii := text.isascii()):
        text = _WORD_GROUP.sub(_ungrouped, _UNSEEN.sub(" ", _STYLED.sub(_unstyled, text)))
    if "\\" in text or "." in text:
        text = _WRAPPED.sub(_just_the_groups, text)
    if "$" in text:
        text = FIXED_CELL.sub(_as_one_name, text)
    if "_" in text or not is_ascii:
        text = _RAISED_FIRST.sub(r"\2\1", _BRACED_BASE.sub(_just_the_groups, text))
    if "_{" in text:
        text = _BRACED_LETTERS.sub(named, text)
    return _INDEX.sub(index, text)


def _just_the_groups(match: re.Match[str]) -> str:
    return "".join(match.groups("")).rjust(len(match[0]))


def _as_one_name(cell: re.Match[str]) -> str:
    column, row = cell.groups()
    return column + row.rjust(len(cell[0]) - len(column), "_")


def _unstyled(match: re.Match[str]) -> str:
    plain = unicodedata.normalize("NFKC", match.group())
    return plain if len(plain) == 1 else match.group()


def _ungrouped(match: re.Match[str]) -> str:
    """Word encloses whatever was selected when a script was added, as in 〖(x〗_1 or 〖3)〗^2."""
    is_a_group = not match[2] and match[1].count("(") == match[1].count(")")
    return match[0] if is_a_group else _just_the_groups(match)
