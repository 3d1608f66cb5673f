"""The bracket on α, with a row for each round."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from lconvex.boards.drawing.solids import shapes
from lconvex.boards.scene import Axis, Dots, Fill, Labels, Lines, Mark, Panel, Role, real
from lconvex.boards.text.narration import Moment
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import brief, equals
from lconvex.search.solution import Solution
from lconvex.search.steps import Bisect
from lconvex.search.words import Words

_ROLES: tuple[Role, ...] = ("x", "y")
_MOST_ROWS = 6
_ZOOM = 32  # A bracket this many times shorter than the axis gets a new one.
_NAME_WIDTH = 1 / 8  # as a share of the axis, roughly


class Bracket(NamedTuple):
    low: Number
    high: Number
    probe: Number | None = None


def brackets_of(s: Solution) -> list[Bracket]:
    """One for each round of Algorithm BS."""
    return [Bracket(r.mu, r.lambda_, r.alpha) for r in s.steps if isinstance(r, Bisect)]


def bracket_panel(
    title: str,
    rows: Sequence[Bracket],
    span: Bracket,
    total: int,
    words: Words,
    most: int = _MOST_ROWS,
    symbols: tuple[str, str] = ("", ""),
    skipped: int = 0,
    is_low: bool = False,
) -> Panel:
    """One row for each round so far, out of `total`. Of those not `skipped`, the last `most`."""
    across = Axis.around("α", span[:2], 0.22)
    skipped = max(len(rows) - most, skipped)
    rows, total = rows[skipped:], min(total, most)
    axes = (across, Axis("", -total - 0.3 * max(total, 3), -0.4 + 0.05 * total, hidden=True))
    past = list(enumerate(rows[:-1], 1))
    low, high, probe = rows[-1]
    left, right = ((real(end), -len(rows)) for end in (low, high))
    probes = [(real(row.probe), -k) for k, row in past if row.probe is not None]
    band = shapes.rectangle((left[0], right[0]), (axes[1].low, left[1]))
    marks: list[Mark] = [
        Fill("plane", [band], tag="α"),
        *_names(rows, skipped, _NAME_WIDTH * (across.high - across.low) if is_low else 0),
        Lines("past", [[(real(row.low), -k), (real(row.high), -k)] for k, row in past]),
        Dots("z", probes, tag="trail"),
        Lines("plane", [[left, right]], tag="α"),
    ]
    is_open, (first, second) = low < high, words.ordered_by_price(*_ROLES)
    for role, at, end, symbol, side in (
        (first, left, low, symbols[0], "middle left"),
        (second, right, high, symbols[1], "middle right"),
    ):
        label = f"{symbol} {equals(end, 9)}" if symbol else brief(end, 9)
        if is_open:
            marks.append(Dots(role, [at], [label], side, tag="α"))
    if not is_open:
        marks.append(Dots("optimum", [left], [f"α* {equals(low)}"], "middle right", tag="α"))
    if probe is not None:
        label = f"α {equals(probe, 10)}"
        marks.append(Dots("z", [(real(probe), -len(rows))], [label], "bottom center", tag="α"))
    return Panel(title, axes, marks)


def _names(rows: Sequence[Bracket], skipped: int, width: float) -> list[Labels]:
    """A low panel's rows are closer than lines of text, so names within `width` change sides."""
    left: dict[int, float] = {}
    right: dict[int, float] = {}
    for k, row in enumerate(rows[:-1], 1):
        is_crowded = k - 1 in left and real(row.low) - left[k - 1] < width
        # The three numbers of a bracket with a probe need that room more.
        is_over_probe = k == len(rows) - 1 and rows[-1].probe is not None
        if is_crowded and not is_over_probe:
            right[k] = real(row.high)
        else:
            left[k] = real(row.low)
    return [
        Labels(
            "note",
            [(end, -k) for k, end in ends.items()],
            [f"round {skipped + k}" for k in ends],
            side,
            tag="spare",
        )
        for ends, side in ((left, "middle left"), (right, "middle right"))
    ]


def bracket_at(now: Moment, last: Moment, words: Words) -> Panel:
    probes = [step.alpha for step in now.rounds]
    rows = [Bracket(*ends, *probes[k : k + 1]) for k, ends in enumerate(now.brackets)]
    first = 0
    for k, (low, high, _) in enumerate(rows):
        is_too_short = 0 < _ZOOM * (high - low) <= rows[first].high - rows[first].low
        if is_too_short or k - first == _MOST_ROWS:
            first = k - 1
    title = "The bracket that holds α*" + (", zoomed in" if first else "")
    total, symbols = len(last.brackets), ("μ̂", "λ̂")
    return bracket_panel(
        title, rows, rows[first], total, words, symbols=symbols, skipped=first, is_low=True
    )
