"""Decides whether a function is L♮- or M♮-convex: by its terms, by listing, or by a look around."""

from __future__ import annotations

import itertools
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

from lconvex import limits
from lconvex.convex.exhaustive import UndecidedError, find_violation
from lconvex.convex.minimizer import Model
from lconvex.convex.models import (
    model_from_oracle,
    model_from_terms,
    model_from_values,
    sample_points,
)
from lconvex.convex.recognize import BlameError
from lconvex.convex.rounding import rounding_note
from lconvex.convex.verdict import Check, Verdict, Witness, witness_for
from lconvex.errors import LimitError, NotConvexError, TrustWarning
from lconvex.functions.domain import TooManyPointsError
from lconvex.functions.function import (
    KINDS,
    Formula,
    Function,
    Kind,
    Oracle,
    Table,
    Values,
    require_function,
)
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import count

_MOST_WINDOWS = 12


@dataclass(frozen=True)
class _Finding:
    verdict: Verdict
    model: Callable[[], Model]  # for use where the class holds or is trusted


def check(function: Function) -> Check:
    """Say whether a function is L♮-convex, and whether it is M♮-convex.

    “Holds” is always a proof, and each “no” has a witness.

    >>> from lconvex import from_table
    >>> result = check(from_table({(0, 0): 0, (1, 0): -3, (0, 1): -3, (1, 1): -4}))
    >>> result.L.holds, result.M.holds
    (False, True)
    >>> print(result.L.witness)
    Take x = (1, 0) and y = (0, 1).
    f(x) + f(y) = −3 + (−3) = −6
    Their midpoint, rounded up and down, must cost no more. It costs more:
    f(1, 1) + f(0, 0) = −4 + 0 = −4
    """
    f = require_function(function)
    return Check(*(_finding(f, kind).verdict for kind in KINDS))


def trusted_model(f: Function) -> Model:
    """As `model_of`, with a warning where the class rests on trust."""
    model, on_trust = model_of(f)
    if on_trust:
        warnings.warn(trust_note(model.kind), TrustWarning, stacklevel=3)
    return model


def trust_note(kind: Kind) -> str:
    return f"The function is too large to check, so its class, {kind}♮, was taken on trust."


def model_of(f: Function) -> tuple[Model, bool]:
    """The model of the named class, or of whichever holds, and whether it rests on trust."""
    if f.convexity != "auto":
        # Listing a callable can be costly, and its author has vouched for it.
        most = limits.POINTS_TO_LIST_IF_NAMED if isinstance(f, Oracle) else limits.POINTS_TO_LIST
        finding = _finding(f, f.convexity, most)
        if finding.verdict.holds is False:
            raise refusal(f.convexity, finding.verdict)
        return finding.model(), not finding.verdict.holds
    for kind in KINDS:
        if (finding := _finding(f, kind)).verdict.holds:
            return finding.model(), False
    raise refusal_of_both(check(f))


def refusal(kind: Kind, verdict: Verdict) -> NotConvexError:
    message = f"The function is not {kind}♮-convex. {verdict.reason}".rstrip()
    return NotConvexError(f"{message}\n{verdict.witness}", verdict.witness)


def refusal_of_both(result: Check) -> NotConvexError | LimitError:
    if result.L.holds is False and result.M.holds is False:
        message = f"The function is neither L♮- nor M♮-convex.\n{result}"
        return NotConvexError(message, result.L.witness)
    return LimitError(
        "convexity: the class could not be decided. If you know it, name it as “L” or “M”, and it "
        f"is taken on trust.\n{result}"
    )


def _finding(f: Function, kind: Kind, most: int = limits.POINTS_TO_LIST) -> _Finding:
    return f.derived((kind, most), lambda: _decide(f, kind, most))


def _decide(f: Function, kind: Kind, most: int) -> _Finding:
    blame = None
    if isinstance(f, Formula):
        try:
            model = model_from_terms(f, kind)
            return _Finding(Verdict(True, None, "Proved from its terms."), lambda: model)
        except BlameError as error:
            blame = error
    trusted = cache(lambda: model_from_oracle(f, kind))
    try:
        values = f.values(most)
        trusted = cache(lambda: model_from_values(values, kind))
        if violation := find_violation(values, kind):
            note = rounding_note(values, kind) if isinstance(f, Table) else ""
            return _Finding(Verdict(False, witness_for(f, kind, *violation), note), trusted)
        return _Finding(Verdict(True, None, f"Checked on {count(len(values), 'point')}."), trusted)
    except TooManyPointsError as error:
        obstacle = str(error)
    except UndecidedError:
        obstacle = "It has too many pairs of points to compare."
    why = f"The terms prove nothing: {blame}." if blame else ""
    if witness := _witness_nearby(f, kind, blame):
        where = f"Where to look: {blame}." if blame else ""
        return _Finding(Verdict(False, witness, where), trusted)
    return _Finding(Verdict(None, None, f"{obstacle} {why}".rstrip()), trusted)


def _witness_nearby(f: Function, kind: Kind, blame: BlameError | None) -> Witness | None:
    """Both classes survive restriction to a box, so a witness in a small one counts for f."""
    for centre, variables in itertools.islice(_windows(f, blame), _MOST_WINDOWS):
        reach = 2 if len(variables) < 3 else 1
        sides = [
            range(max(centre[i] - reach, low), min(centre[i] + reach, high) + 1)
            for i in variables
            for low, high in [f.domain.box[i]]
        ]

        def lifted(part: Point, centre: Point = centre, at: list[int] = variables) -> Point:
            changed = dict(zip(at, part, strict=True))
            return tuple(changed.get(i, c) for i, c in enumerate(centre))

        window: Values = {}
        for part in itertools.product(*sides):
            limits.checkpoint()
            if (value := f.at(lifted(part))) is not None:
                window[part] = value
        if window and (violation := find_violation(window, kind)):
            x, y, i = violation
            return witness_for(f, kind, lifted(x), lifted(y), variables[i])
    return None


def _windows(f: Function, blame: BlameError | None) -> Iterator[tuple[Point, list[int]]]:
    """Where to look: points of the domain, each with two or three variables to vary."""
    if blame is None:
        every = list(range(f.dimension))
        choices = [every[k : k + 2] for k in range(min(max(len(every) - 1, 1), 3))]
    else:
        ends = blame.variables if len(blame.variables) < 4 else blame.variables[:2]
        choices = [ends] + [blame.variables[-2:]] * (len(blame.variables) > 3)
    for point in sample_points(f):
        if blame and blame.at is not None:
            # Move the first variable so that the blamed sum or difference takes the bad value.
            first, *rest = blame.variables
            for sign in {1, -1 if rest else 1}:
                moved = blame.at - sign * sum(point[i] for i in rest)
                yield (*point[:first], moved, *point[first + 1 :]), choices[0]
        for variables in choices:
            yield point, variables
