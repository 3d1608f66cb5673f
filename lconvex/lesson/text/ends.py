"""The two ends of the bracket, and the words that differ between them."""

from __future__ import annotations

from typing import NamedTuple


class BracketEnd(NamedTuple):
    letter: str  # of its point
    symbol: str
    side: str
    sign: int  # of the change in spending, over the moves that decide it
    spends: str
    best_ratio: str
    extreme: str  # which end of the point's interval of α it is
    beyond: str


LEFT = BracketEnd("x", "μ̂_x", "left", 1, "more", "least", "greatest", "greater")
RIGHT = BracketEnd("y", "λ̂_y", "right", -1, "less", "greatest", "least", "lower")
