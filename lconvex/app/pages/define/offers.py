"""For a function that is refused: each change that mends it, as one click."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from lconvex.app.editing import amended, fresh, with_function
from lconvex.app.forms import Button, FormNode, Group, Paragraph
from lconvex.app.state import State
from lconvex.app.visit import Visit
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import ways_on
from lconvex.convex.recognition.near_misses import NearMiss
from lconvex.functions.function import KINDS
from lconvex.io.problem_data import to_data
from lconvex.io.problem_reading import from_stored


def offer(visit: Visit, finding: str, label: str, act: Callable[[], State]) -> FormNode:
    button = Button(label, act, "primary", name=f"{label} for {visit.loaded.function_key}")
    return Group("offer", Paragraph(finding, "neutral"), button)


def offers(visit: Visit) -> Iterator[FormNode]:
    f = visit.problem.function
    if f.convexity != "auto":
        result, other = check(f), next(kind for kind in KINDS if kind != f.convexity)
        if result[f.convexity].holds is False and result[other].holds:
            finding = f"It is not {f.convexity}♮-{f.curvature}, but it is {other}♮-{f.curvature}."
            yield offer(visit, finding, f"Solve it as {other}♮", partial(with_class, visit, other))
    for miss in ways_on(f):
        yield offer(visit, miss.finding, miss.action, partial(_mended, visit, miss))


def with_class(visit: Visit, convexity: str) -> State:
    problem = from_stored(to_data(visit.problem) | {"convexity": convexity})
    return visit.with_edition(amended(visit.edition, problem))


def _mended(visit: Visit, miss: NearMiss) -> State:
    mended = visit.problem.mended(miss)
    if miss.constraint or miss.scales:
        edition = fresh(mended)
    else:  # Its variables mean what they did.
        edition = with_function(visit.edition, mended.function, told=mended)
    return replace(visit.with_edition(edition), notice=f"Done. {miss.finding}")
