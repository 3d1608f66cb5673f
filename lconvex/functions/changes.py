"""The same function in other variables: one turned round, or counted in coarser steps."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from lconvex.functions.domain import Domain
from lconvex.functions.function import Function
from lconvex.functions.names import Names
from lconvex.functions.reading.conditions import links_of
from lconvex.functions.reading.heading import read_heading
from lconvex.functions.reading.source import Source
from lconvex.functions.reading.spellings import plain_text
from lconvex.functions.reading.tokens import tokenize
from lconvex.functions.representations.formula import Formula
from lconvex.functions.representations.table import Table


class Rescaling(NamedTuple):
    """old = start + step·new"""

    step: int = 1
    start: int = 0


def coarser_scales(f: Function) -> list[Rescaling]:
    """For each variable, the longest step that all the listed points keep to."""
    scales = []
    for column in zip(*f.values(), strict=True):
        step = math.gcd(*(c - column[0] for c in column)) or 1
        scales.append(Rescaling(step, column[0] % step))
    return scales


def rescaled(f: Function, scales: Sequence[Rescaling], names: Names) -> Function:
    values = {
        tuple((c - start) // step for c, (step, start) in zip(z, scales, strict=True)): value
        for z, value in f.values().items()
    }
    return Table(values, f.convexity, names.given).like(f)


def turned(f: Function, index: int, names: Names) -> Function:
    """With −x instead of one variable x. A formula stays a formula."""
    if not isinstance(f, Formula):
        return rescaled(f, [Rescaling(-1 if i == index else 1) for i in range(f.dimension)], names)

    def rewritten(text: str, start: int = 0) -> str:
        parts: list[str] = []
        tokens = tokenize(Source(text, ""), f.names, start)
        text = plain_text(text, f.names.indices if f.names.given else ())  # as the tokens count it
        for token in tokens:
            if token.kind == "variable":
                name = names.typed(int(token.value))
                gap = " " if parts and start == token.start else ""
                parts += [
                    text[start : token.start],
                    f"(-{name})" if token.value == index else gap + name,
                ]
                start = token.end
        return ("".join(parts) + text[start:]).strip()

    def one_by_one(text: str) -> list[str]:
        """A list, as in x1, x2 >= 0, could not hold a negative."""
        if not re.search("[,;]", text):
            return [text]
        return [link.written_out(f.names) for link in links_of(text, 0, f.names)]

    where = [rewritten(part) for text in f.domain.where for part in one_by_one(text)]
    bounds = [(-b, -a) if i == index else (a, b) for i, (a, b) in enumerate(f.bounds)]
    domain = Domain(bounds, where, names)
    text = rewritten(f.source.text, read_heading(f.source.text).end)
    return Formula(text, domain, f.convexity).like(f)
