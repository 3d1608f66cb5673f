"""Looks for a witness in small boxes, where the domain is too large to list.

by_listing.py tests each box.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from lconvex import limits
from lconvex.convex.geometry.sampling import sample_points
from lconvex.convex.recognition.by_listing import Violation, find_violation
from lconvex.convex.recognition.by_terms.blame import BlameError
from lconvex.functions.function import Function, Kind, Values
from lconvex.functions.noise import tolerances
from lconvex.numbers.arithmetic import Point

_MOST_WINDOWS = 12


def violation_nearby(f: Function, kind: Kind, blame: BlameError | None) -> Violation | None:
    """Both classes survive restriction to a box, so a witness in a small one counts for f."""
    for centre, variables in itertools.islice(_windows(f, blame), _MOST_WINDOWS):
        reach = 2 if len(variables) < 3 else 1
        sides = [
            range(max(centre[i] - reach, low), min(centre[i] + reach, high) + 1)
            for i in variables
            for low, high in [f.domain.box[i]]
        ]

        def lifted(part: Point, centre: Point = centre, at: list[int] = variables) -> Point:
            point = list(centre)
            for i, c in zip(at, part, strict=True):
                point[i] = c
            return tuple(point)

        window: Values = {}
        for part in itertools.product(*sides):
            limits.checkpoint()
            if (value := f.at(lifted(part))) is not None:
                window[part] = value
        if window and (violation := find_violation(window, kind, _noise(f, window))):
            x, y, i = violation
            return lifted(x), lifted(y), variables[i]
    return None


def _noise(f: Function, window: Values) -> Values | None:
    """A window is small, so it says little of how large the terms are: allow for squares."""
    return tolerances(window, f.precision, degree=2) if f.precision else None


def _windows(f: Function, blame: BlameError | None) -> Iterator[tuple[Point, list[int]]]:
    """Where to look: points of the domain, each with two or three variables to vary."""
    if blame is None:
        every = list(range(f.dimension))
        choices = [every[k : k + 2] for k in range(min(max(len(every) - 1, 1), 3))]
    elif len(blame.variables) <= 3:
        choices = [blame.variables]
    else:
        choices = [blame.variables[:2], blame.variables[-2:]]
    for point in sample_points(f):
        if blame and blame.at is not None:
            # Move the first variable so that the blamed sum or difference takes the bad value.
            first, *rest = blame.variables
            for sign in {1, -1 if rest else 1}:
                moved = blame.at - sign * sum(point[i] for i in rest)
                yield (*point[:first], moved, *point[first + 1 :]), choices[0]
        for variables in choices:
            yield point, variables
