"""The two bounds on the optimum, probe by probe."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from lconvex.boards.scene import Axis, Dots, Key, Lines, Mark, Panel, Role, positions
from lconvex.boards.text.price_narration import PriceMoment, PricePhase, bound_text
from lconvex.numbers.arithmetic import absolute
from lconvex.search.solution import Solution
from lconvex.search.steps import Probe

_ZOOM = 40  # A gap this many times smaller than the axis gets a new one.
_FINEST = 10**9  # Floats could not draw a gap that is this many times smaller than the value.
_MOST_DOTS = 20


def bounds_panel(s: Solution, now: PriceMoment) -> Panel:
    """The axes are those of the whole search, except while the gap is too small for them."""
    w, whole = s.words, [step for step in s.steps if isinstance(step, Probe)]
    is_closed = now.phase in (PricePhase.CLOSED, PricePhase.ANSWER)
    first = 0 if is_closed else _zoomed_at(now.probes)
    start = next((probe for probe in whole[first:] if probe.value is not None), whole[-1])
    ends = [whole[first].bound, start.bound if start.value is None else start.value]
    across = Axis("probe", first + 0.6, len(whole) + 0.4 + (len(whole) - first) / 15, whole=True)
    mixed = now.probes if now.mixture else now.probes[:-1]
    series: dict[Role, list[tuple[int, Fraction]]] = {
        "z": [(k, probe.bound) for k, probe in enumerate(now.probes, 1)][first:],
        "x": [(k, p.value) for k, p in enumerate(mixed, 1) if p.value is not None and k > first],
    }
    marks: list[Mark] = []
    for (role, points), side in zip(series.items(), (w.bottom, w.top), strict=True):
        marks.append(Lines(role, [positions(points)]))
        marks.append(
            Dots(role, positions(points if len(points) <= _MOST_DOTS else []), tag="trail")
        )
        if points and not is_closed:
            label = bound_text(s, points[-1][1], 9)
            marks.append(Dots(role, positions(points[-1:]), [label], f"{side} right", tag="α"))
    if is_closed and s.value is not None:
        marks.append(
            Dots(
                "optimum", positions([(len(whole), s.value)]), [bound_text(s, s.value, 9)], tag="α"
            )
        )
    key = w.ordered_by_goal(Key("dots", "x", "best mix"), Key("dots", "z", "best g"))
    title = "Bounds, zoomed in" if first else "Bounds"
    return Panel(title, (across, Axis.around(w.cost, ends, 0.2)), marks, key=key)


def _zoomed_at(probes: Sequence[Probe]) -> int:
    """The index of the first probe on the chart. The newest has no say: its gap may be 0."""
    first, height = 0, None
    for k, probe in enumerate(probes[:-1]):
        if probe.value is not None:
            gap = absolute(probe.value - probe.bound)
            if height is None:
                height = absolute(probe.value - probes[0].bound)
            elif _ZOOM * gap < height and _FINEST * gap > absolute(probe.bound):
                first, height = k, gap
    return first
