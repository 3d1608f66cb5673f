"""Plans, on paper, where none can be tried: the best of all, and the best feasible ones."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from lconvex.boards.drawing.markers import dots
from lconvex.boards.drawing.stage.stage import LatticeStage, Showing
from lconvex.boards.scene import Frame, Key, Listing, Mark
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import brief, pretty_point
from lconvex.search.words import Words

_MOST_FEASIBLE = 5


class Plan(NamedTuple):
    say: str
    spending: str
    is_feasible: bool


def plans_still(stage: LatticeStage, plans: Mapping[Point, Plan], w: Words, beyond: str) -> Frame:
    """`beyond` speaks of the plans outside a window, unless none of them is better."""
    lattice, where = stage.lattice, " in the window" if beyond else ""
    drawn = " in the window" if lattice.window else ""
    ranked = sorted(plans, key=lambda z: (lattice.costs[z], not plans[z].is_feasible))
    feasible = [z for z in ranked if plans[z].is_feasible][:_MOST_FEASIBLE]
    tempting = [] if plans[ranked[0]].is_feasible else ranked[:1]
    sentences = [f"{plans[z].say} No plan{drawn} {w.costs_less}." for z in tempting]
    sentences += [
        f"{plans[z].say} No feasible whole plan{where} {w.costs_less}." for z in feasible[:1]
    ]
    if not feasible:
        sentences.append(f"No whole plan{where} is feasible.")
    kinds = [
        (Key("dots", "value", f"the next best{drawn}"), feasible[1:]),
        (Key("dots", "wrong", f"the best{drawn or ' of all'}", "small"), tempting),
        (Key("dots", "best", f"the best feasible plan{where}"), feasible[:1]),
    ]
    marks: list[Mark] = []
    for key, points in kinds:
        mark = replace(
            dots(key.role, points, [brief(lattice.values[z]) for z in points]), tag=key.tag
        )
        if lattice.n == 3 and key.role == "value":  # Many labels would fill the box.
            mark = replace(mark, labels=(), of=())
        if points:
            marks.append(mark)
    keys = [key for key, points in reversed(kinds) if points]
    parts = stage.parts(
        Showing(marks, key=keys, title="The plans", focus=[*feasible, *tempting][0])
    )
    rows = [
        [
            pretty_point(z),
            plans[z].spending,
            brief(lattice.values[z]),
            "✓" if z in feasible else "✗",
        ]
        for z in (*tempting, *feasible)
    ]
    head, lit = ["plan", w.spends, w.cost, "feasible"], len(tempting) if feasible else -1
    parts["table"] = Listing(f"The best plans{drawn}", head, rows, lit)
    return Frame(" ".join([*sentences, beyond]).strip(), parts)
