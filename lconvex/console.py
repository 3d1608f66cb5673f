"""Text for a stream that is not Unicode, such as redirected output on Windows.

>>> "α* = −13/2 ≤ 10⁶, L♮-convex".encode("cp1252", SPELL_OUT)
b'alpha* = -13/2 <= 10^6, L-natural-convex'
"""

from __future__ import annotations

import codecs
import re
import sys
import unicodedata

SPELL_OUT = "lconvex.spell_out"  # for the `errors` of any encoder

_SPELLINGS = {
    "−": "-", "–": "-", "—": "--", "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "±": "+/-",
    "∞": "inf", "·": "*", "×": "*", "⁄": "/", "⟨": "<", "⟩": ">", "→": "->", "“": '"', "”": '"',
    "‘": "'", "’": "'", "♮": "-natural", "\u0302": "^", "α": "alpha", "β": "beta", "ε": "epsilon",
    "λ": "lambda", "μ": "mu", "φ": "phi", "Σ": "sum",
}  # fmt: skip
_EXPONENT = re.compile("[⁰¹²³⁴-⁹⁺⁻ⁿ]+")


def for_console(text: str) -> str:
    """The text such that `print` can write it. Where the output is Unicode, it is unchanged."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, SPELL_OUT).decode(encoding)


def _spelled(c: str) -> str:
    """A character that has no spelling is escaped, since “?” would hide that it mattered."""
    plain = "".join(_SPELLINGS.get(part, part) for part in unicodedata.normalize("NFKC", c))
    if not plain.isascii() or _EXPONENT.match(c):
        return c.encode("ascii", "backslashreplace").decode()
    return f" {plain}" if re.fullmatch(r"\d+/\d+", plain) else plain  # 1½ is not 11/2.


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, start = error.object, error.start
    exponent = _EXPONENT.match(text, start)
    if exponent and not _EXPONENT.match(text[start - 1 : start]):
        return "^" + unicodedata.normalize("NFKC", exponent[0]).replace("−", "-"), exponent.end()
    return _spelled(text[start]), start + 1


codecs.register_error(SPELL_OUT, _spell_out)
