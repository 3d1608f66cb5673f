"""Finds the formulas in lconvex's own text, where ``_x`` after a hat is a subscript.

>>> [piece for is_formula, piece in pieces("So μ̂_x = −5, at z = (4, 3).") if is_formula]
['μ̂_x = −5', 'z = (4, 3)']
>>> as_plain("μ̂_x < 1"), as_html("μ̂_x < 1")
('μ̂(x) < 1', 'μ̂<sub>x</sub> &lt; 1')
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterator, Sequence

HAT = "\u0302"
FENCE = "\u2063"  # An invisible character, which stands on both sides of a formula in a deck.

_SUBSCRIPT = re.compile(f"(?<={HAT})_([a-z])")
_OPERATORS = frozenset("=<>≤≥≈+−·←↦∈∩∪")
_SYMBOL = re.compile(
    rf"[α-ω{HAT}⟨∂•∧∨₀-₉]|^[b-zB-HJ-Z]$|^[a-zZ][*(]|^[(\[][−≈]?\d.*,$|^(≈−?|−)\d|^\d+/\d"
)
_LETTER = re.compile(f"([A-Za-zα-ω])(?:({HAT})(?:_([a-z]))?)?")
_TOKEN = re.compile(rf".{HAT}(?:_[a-z])?|[^\W\d₀-₉²³]+♮?|.", re.DOTALL)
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


def fenced(text: str) -> str:
    """For the player, which typesets what stands between two fences."""
    return FENCE.join(piece for _, piece in pieces(text.replace(FENCE, "")))


def as_html(text: str) -> str:
    """For the content of an element."""
    return _SUBSCRIPT.sub(r"<sub>\1</sub>", html.escape(text, quote=False))


def typeset(text: str) -> str:
    """As `as_html`, with each formula in the type that the player gives it."""

    def formula(piece: str, following: str) -> str:
        ending = following[: len(following) - len(following.lstrip(_PUNCTUATION))]
        inner = "".join(
            _letter(*letter.groups()) if (letter := _LETTER.fullmatch(token)) else as_html(token)
            for token in _TOKEN.findall(piece)
        )
        inner = re.sub("•+", r'<span class="lc-raised">\g<0></span>', inner)
        inner = re.sub("[₀-₉]+", r'<span class="lc-lowered">\g<0></span>', inner)
        return f'<span class="lc-whole"><span class="lc-formula">{inner}</span>{ending}</span>'

    # Prose and formulas take turns, and a formula takes its full stop along.
    first, *rest = (piece for _, piece in pieces(text))
    pairs = zip(rest[::2], rest[1::2], strict=True)
    return as_html(first) + "".join(
        formula(piece, prose) + as_html(prose.lstrip(_PUNCTUATION)) for piece, prose in pairs
    )


def _letter(letter: str, hat: str | None, subscript: str | None) -> str:
    shape = {"f": "lc-f", "μ": "lc-low"}.get(letter, "")
    if not hat:
        return f'<i class="{shape}">{letter}</i>'
    below = f"<sub><i>{subscript}</i></sub>" if subscript else ""
    return f'<i class="lc-hat {shape}">{letter}<span class="lc-unseen">{HAT}</span></i>{below}'


def as_plain(text: str) -> str:
    """For a terminal or for paper."""
    return _SUBSCRIPT.sub(r"(\1)", text)
