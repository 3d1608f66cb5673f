"""For a function that is refused: each change that mends it, as one click."""

from collections.abc import Callable
from functools import partial

from lconvex.app.editing import amended, fresh, with_function
from lconvex.app.state import Edition
from lconvex.app.visit import Visit
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import ways_on
from lconvex.convex.recognition.near_misses import NearMiss
from lconvex.functions.function import KINDS
from lconvex.io.problems.data import to_data
from lconvex.io.problems.reading import from_stored


def offer(visit: Visit, finding: str, label: str, act: Callable[[], object]) -> None:
    with visit.group("offer"):
        visit.say(finding, "neutral")
        visit.button(label, act, look="primary", name=f"{label} for {visit.loaded.function_key}")


def ways_on_from(visit: Visit) -> None:
    if (f := visit.f).convexity != "auto":
        result, other = check(f), next(kind for kind in KINDS if kind != f.convexity)
        if result[f.convexity].holds is False and result[other].holds:
            finding = f"It is not {f.convexity}♮-{f.curvature}, but it is {other}♮-{f.curvature}."
            offer(visit, finding, f"Solve it as {other}♮", partial(with_class, visit, other))
    for miss in ways_on(f):
        offer(visit, miss.finding, miss.action, partial(_mended, visit, miss))


def with_class(visit: Visit, convexity: str) -> Edition:
    return amended(visit.edition, from_stored(to_data(visit.problem) | {"convexity": convexity}))


def _mended(visit: Visit, miss: NearMiss) -> Edition:
    mended = visit.problem.mended(miss)
    visit.state.remarks["good"] = f"Done. {miss.finding}"
    if miss.constraint or miss.scales:
        return fresh(mended)
    return with_function(visit.edition, mended.function, told=mended)  # Its variables stay.
