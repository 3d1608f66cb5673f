"""Finds the formulas in lconvex's own text, where ``_x`` after a hat is a subscript.

>>> [piece for is_formula, piece in pieces("So μ̂_x = −5, at z = (4, 3).") if is_formula]
['μ̂_x = −5', 'z = (4, 3)']
>>> as_plain("μ̂_x < 1")
'μ̂(x) < 1'
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

HAT = "\u0302"
FENCE = "\u2063"  # An invisible character, which stands on both sides of a formula in a deck.

_SUBSCRIPT = re.compile(f"(?<={HAT})_([a-z])")
_OPERATORS = frozenset("=<>≤≥≈+−·←↦∈∩∪")
_SYMBOL = re.compile(
    rf"[α-ω{HAT}⟨∂•∧∨₀-₉]|^[b-zB-HJ-Z]$|^[a-zZ][*(]|^[(\[][−≈]?\d.*,$|^(≈−?|−)\d|^\d+/\d"
)
_WORD = re.compile(r"[^ \u2003\n]+")
_PUNCTUATION = ".,:;?"


def pieces(text: str) -> Iterator[tuple[bool, str]]:
    """The text cut into prose and formulas, each with whether it is a formula."""
    matches = list(_WORD.finditer(text))
    words = [match[0] for match in matches]
    done = first = 0
    while first < len(words):
        last = _last_word(words, first)
        if last > first or _SYMBOL.search(words[first].rstrip(_PUNCTUATION)):
            start = matches[first].start()
            formula = text[start : matches[last].end()].rstrip(_PUNCTUATION)
            yield False, text[done:start]
            yield True, formula
            done = start + len(formula)
        first = last + 1
    yield False, text[done:]


def _last_word(words: Sequence[str], first: int) -> int:
    """Of the formula that starts at `first`. Operators and open brackets hold words together."""
    depth = 0
    for k in range(first, len(words) - 1):
        word, following = words[k], words[k + 1]
        if k > first or _SYMBOL.search(word) or following in _OPERATORS:
            depth += sum(map(word.count, "([{")) - sum(map(word.count, ")]}"))
        goes_on = "·" in following or bool(_OPERATORS.intersection(words[k + 2 : k + 3]))
        is_factor = word[-1].isdigit() and goes_on
        is_joined = word in _OPERATORS or following in _OPERATORS or is_factor
        is_joined = is_joined or (k > first and word in ("min", "max"))
        is_joined = is_joined or word in ("log", "Σ", "−Σ")
        is_article = following == "a" and "".join(words[k + 2 : k + 3]).isalpha()
        if depth <= 0 and (not is_joined or is_article or word[-1] in _PUNCTUATION):
            return k
    return len(words) - 1


@lru_cache(maxsize=4096)  # Most texts of a deck are those of the deck before.
def fenced(text: str) -> str:
    """For the player, which typesets what stands between two fences."""
    return FENCE.join(piece for _, piece in pieces(text.replace(FENCE, "")))


def as_plain(text: str) -> str:
    """For a terminal or for paper."""
    return _SUBSCRIPT.sub(r"(\1)", text)
