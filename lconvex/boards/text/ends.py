"""The two ends of the bracket, and the words that differ between them."""

from __future__ import annotations

from typing import NamedTuple

from lconvex.search.words import Words


class BracketEnd(NamedTuple):
    letter: str  # of its point
    symbol: str
    side: str
    sign: int  # 1 for μ̂, which bounds the point's α from above, and −1 for λ̂
    spends: str  # "more" or "less", over the moves that decide it
    best_ratio: str
    extreme: str  # which end of the point's interval of α it is
    beyond: str
    alpha_goes: str  # on the way to it


def bracket_ends(words: Words) -> tuple[BracketEnd, BracketEnd]:
    """Left and right. Where α ≥ 0, y is on the left."""
    first, second = words.ordered_by_price("x", "y")
    rising, falling = words.ordered_by_goal("more", "less")
    return (
        BracketEnd(first, f"μ̂_{first}", "left", 1, rising, "least", "greatest", "greater", "rises"),
        BracketEnd(
            second, f"λ̂_{second}", "right", -1, falling, "greatest", "least", "lower", "falls"
        ),
    )
