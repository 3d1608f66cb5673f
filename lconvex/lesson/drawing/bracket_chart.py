"""The bracket on α, with a row for each round."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from lconvex.lesson.scene import Axis, Dots, Labels, Lines, Mark, Panel, Role, real
from lconvex.lesson.text.ends import bracket_ends
from lconvex.lesson.text.narration import Moment
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import brief, equals
from lconvex.search.words import Words

_ROLES: tuple[Role, ...] = ("x", "y")


class Bracket(NamedTuple):
    low: Number
    high: Number
    probe: Number | None = None


def bracket_panel(
    title: str, rows: Sequence[Bracket], span: Bracket, total: int, words: Words, most: int = 6
) -> Panel:
    """One row for each round so far, out of `total`. Only the last `most` are shown."""
    across = Axis.around("α", span[:2], 0.3)
    rows, total = rows[-most:], min(total, most)
    axes = (across, Axis("", -total - 0.25 * max(total, 2), -0.4 + 0.03 * total, hidden=True))
    if not rows:
        middle = ((across.low + across.high) / 2, -total / 2 - 0.5)
        return Panel(title, axes, [Labels("note", [middle], ["No bracket yet."])])
    past = list(enumerate(rows[:-1], 1))
    low, high, probe = rows[-1]
    left, right = ((real(end), -len(rows)) for end in (low, high))
    marks: list[Mark] = [
        Lines("past", [[(real(row.low), -k), (real(row.high), -k)] for k, row in past]),
        Dots("z-trail", [(real(row.probe), -k) for k, row in past if row.probe is not None]),
        Lines("plane", [[left, right]]),
    ]
    if low == high:
        # Beside the mark, since the last row has no room under it for large type.
        side = "middle left" if 4 * (span.high - low) < span.high - span.low else "middle right"
        marks.append(Dots("optimum", [left], [f"\u2002α* {equals(low)}\u2002"], side))
    else:
        first, second = _ROLES[:: words.price]
        marks.append(Dots(first, [left], [brief(low, 9) + " "], "middle left"))
        marks.append(Dots(second, [right], [" " + brief(high, 9)], "middle right"))
    if probe is not None:
        marks.append(Dots("z", [(real(probe), -len(rows))], [brief(probe, 10)], "bottom center"))
    marks = [replace(m, tag="α") if isinstance(m, Dots) else m for m in marks]
    return Panel(title, axes, marks)


def bracket_at(now: Moment, last: Moment, words: Words) -> Panel:
    probes = [step.alpha for step in now.rounds]
    rows = [Bracket(*ends, *probes[k : k + 1]) for k, ends in enumerate(now.brackets)]
    span = Bracket(*last.brackets[0])
    left, right = bracket_ends(words)
    title = f"Bracket [{left.symbol}, {right.symbol}] on the multiplier"
    return bracket_panel(title, rows, span, len(last.brackets), words)
