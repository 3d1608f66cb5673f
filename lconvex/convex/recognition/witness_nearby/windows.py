"""Looks for a witness in small windows: at a few points of the domain, or at a term to blame.

by_listing.py tests each window.
"""

from __future__ import annotations

import bisect
import itertools
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from lconvex import limits
from lconvex.convex.geometry.sampling import sample_points
from lconvex.convex.recognition.by_listing import Violation, find_violation
from lconvex.convex.recognition.by_terms.blame import BlameError, ConditionBlameError, RowBlameError
from lconvex.functions.function import Function, Kind, Values
from lconvex.functions.noise import tolerances
from lconvex.functions.terms.forms import Form
from lconvex.numbers.arithmetic import Point

_MOST_WINDOWS = 12
_REACH = 2

_Axes: TypeAlias = Sequence[Sequence[int]]  # for each, the variables that move together along it


def violation_nearby(f: Function, kind: Kind, blame: BlameError | None) -> Violation | None:
    """Both classes survive restriction to a box, so a witness in a small one counts for f.

    L♮ also survives tying variables together, since that is a bound on their differences.
    """
    for centre, axes in itertools.islice(_windows(f, blame), _MOST_WINDOWS):
        reach = _REACH if len(axes) < 3 else 1
        window: Values = {}
        sides = (range(centre[i] - reach, centre[i] + reach + 1) for i, *_ in axes)
        for local in itertools.product(*sides):
            limits.checkpoint()
            if (value := f.at(_moved(centre, axes, local))) is not None:
                window[local] = value
        if window and (violation := find_violation(window, kind, _noise(f, window))):
            x, y, i = violation
            return _moved(centre, axes, x), _moved(centre, axes, y), axes[i][0]
    return None


def _moved(centre: Point, axes: _Axes, local: Point) -> Point:
    """`local` has the first variable of each axis, whose size tells how much noise to expect."""
    point = list(centre)
    for variables, c in zip(axes, local, strict=True):
        for i in variables:
            point[i] += c - centre[variables[0]]
    return tuple(point)


def _noise(f: Function, window: Values) -> Values | None:
    """A window is small, so it says little of how large the terms are: allow for squares."""
    return tolerances(window, f.precision, degree=2) if f.precision else None


def _windows(f: Function, blame: BlameError | None) -> Iterator[tuple[Point, _Axes]]:
    """Where to look: points of the domain, each with up to three axes to move along."""
    if isinstance(blame, ConditionBlameError):
        yield from _on_the_edge(f, blame.outward)
        return
    if blame is None:
        every = list(range(f.dimension))
        chosen = [every[k : k + 2] for k in range(min(max(len(every) - 1, 1), 3))]
    elif len(blame.variables) <= 3:
        chosen = [blame.variables]
    else:
        chosen = [blame.variables[:2], blame.variables[-2:]]
    choices = [[[i] for i in variables] for variables in chosen]
    if isinstance(blame, RowBlameError):
        choices[0].append(blame.partners)
    for point in sample_points(f):
        if blame and blame.at is not None:
            # Move the first variable so that the blamed sum or difference takes the bad value.
            first, *rest = blame.variables
            for sign in {1, -1 if rest else 1}:
                moved = blame.at - sign * sum(point[i] for i in rest)
                yield (*point[:first], moved, *point[first + 1 :]), choices[0]
        for axes in choices:
            yield point, axes


def _on_the_edge(f: Function, outward: Form) -> Iterator[tuple[Point, _Axes]]:
    """Windows that the condition cuts across. Small, unequal weights show that soonest."""
    free = [(i, c) for i, c in outward if f.domain.box[i][0] < f.domain.box[i][1]]
    free.sort(key=lambda term: abs(term[1]))
    unequal = [term for term in free if term[1] != free[0][1]]
    chosen = list(dict.fromkeys([*free[:1], *unequal[:1], *free[1:3]]))[:3]
    for start in sample_points(f):
        for pair in itertools.combinations(chosen, 2):
            others = [term for term in outward if term not in pair]
            # The two need room in the box on both sides, so they cross the last gap.
            point = _pushed(f, start, [(i, -c) for i, c in pair])
            point = _pushed(f, _pushed(f, point, pair, _REACH), others)
            yield _pushed(f, point, pair), [[i] for i, _ in pair]


def _pushed(
    f: Function, start: Point, terms: Sequence[tuple[int, int]], most: int = limits.COORDINATE
) -> Point:
    """Raises each term in turn, by up to `most` steps, until the next step leaves the domain."""
    box = f.domain.box
    rooms = [min(abs(box[i][c > 0] - start[i]), most) for i, c in terms]
    ends = list(itertools.accumulate(rooms, initial=0))

    def after(steps: int) -> Point:
        point = list(start)
        for k in range(min(bisect.bisect_left(ends, steps), len(terms))):
            i, c = terms[k]
            point[i] += min(rooms[k], steps - ends[k]) * (1 if c > 0 else -1)
        return tuple(point)

    inside, outside = 0, ends[-1] + 1
    while outside - inside > 1:
        limits.checkpoint()
        middle = (inside + outside) // 2
        inside, outside = (middle, outside) if after(middle) in f.domain else (inside, middle)
    return after(inside)
