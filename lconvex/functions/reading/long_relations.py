"""Reads a long condition or constraint quickly, where each side is a plain sum of multiples.

Any other text is left to the parser, which also words each error.
"""

from __future__ import annotations

import re
from itertools import pairwise

from lconvex import limits
from lconvex.functions.names import Names
from lconvex.functions.terms.tree import Constant, Node, Sum, Variable
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.reading import exact

_SHORTEST = 100  # characters
_RELATION = re.compile(r"(<=|>=|=)")
_TERM = re.compile(
    r" *([-+]) *"
    r"(?:([0-9]{1,99}(?:\.[0-9]{1,99})?)(?![eE]) *(?:\* *(?=[A-Za-z]))?)?"  # a factor
    r"([A-Za-z]\w*)? *|(.)",
    re.DOTALL,
)


def plain_links(text: str, names: Names) -> list[tuple[Node, str, Node]] | None:
    """As `parse_relations`, but without places in the text."""
    if len(text) < _SHORTEST:
        return None
    parts = _RELATION.split(text)
    sides = [side for part in parts[::2] if (side := _side(part.strip(" "), names))]
    if not 1 < len(sides) == len(parts[::2]):
        return None
    pairs = zip(pairwise(sides), parts[1::2], strict=True)
    return [(left, relation, right) for (left, right), relation in pairs]


def _side(text: str, names: Names) -> Node | None:
    limits.checkpoint()
    terms: list[tuple[Number, Node]] = []
    for sign, digits, name, other in _TERM.findall(text if text[:1] == "-" else f"+{text}"):
        if other or not (name in names.indices if name else digits):
            return None
        size = 1 if not digits else int(digits) if digits.isdigit() else exact(digits)
        term = Variable(0, 0, names.indices[name]) if name else Constant(0, 0, 1)
        terms.append((-size if sign == "-" else size, term))
    return Sum(0, 0, terms)
