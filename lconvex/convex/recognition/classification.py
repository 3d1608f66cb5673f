"""The class that a function is solved as, or the refusal to solve it."""

from __future__ import annotations

import itertools

from lconvex import limits
from lconvex.convex.recognition.check import Finding, attempt_proof, check, examine
from lconvex.convex.recognition.near_misses import NearMiss, near_misses
from lconvex.convex.recognition.verdict import Verdict
from lconvex.errors import LimitError, NotConvexError
from lconvex.functions.forms import is_difference, is_sum
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.functions.oracle import Oracle


def classify(f: Function) -> Finding:
    """The named class, or whichever holds. Raises NotConvexError, or LimitError if undecided."""
    if f.convexity != "auto":
        finding = _named_finding(f, f.convexity)
        if finding.verdict.holds is False:
            raise refusal(f, f.convexity, finding.verdict)
        return finding
    for kind in KINDS:
        finding = attempt_proof(f, kind)
        if finding.verdict.holds:
            return finding
    raise refusal_of_both(f)


def is_solvable(f: Function) -> bool:
    """Whether `classify` has an answer. It does not look for the near misses of a refusal."""
    if f.convexity == "auto":
        return any(attempt_proof(f, kind).verdict.holds for kind in KINDS)
    return _named_finding(f, f.convexity).verdict.holds is not False


def _named_finding(f: Function, kind: Kind) -> Finding:
    # Listing a callable can be costly, and its author has vouched for it.
    most = limits.POINTS_TO_LIST_IF_NAMED if isinstance(f, Oracle) else limits.POINTS_TO_LIST
    return examine(f, kind, most)


def trust_note(kind: Kind) -> str:
    return f"The function is too large to check, so its class, {kind}♮, was taken on trust."


def refusal(f: Function, kind: Kind, verdict: Verdict) -> NotConvexError:
    opening = f"The function is not {kind}♮-{f.curvature}. {verdict.reason}".rstrip()
    lines = verdict.witness.lines() if verdict.witness else []
    return NotConvexError("\n".join([opening, *lines]), verdict.witness, _advice(f))


def refusal_of_both(f: Function) -> NotConvexError | LimitError:
    result = check(f)
    if result.L.holds is False and result.M.holds is False:
        message = f"The function is neither L♮- nor M♮-{f.curvature}.\n{result.text}"
        return NotConvexError(message, result.L.witness, _advice(f))
    names = " or ".join(f"“{kind}”" for kind in KINDS if result[kind].holds is None)
    opening = "convexity: the class could not be decided."
    trust = f"If you know the class, name it as {names}, and it is taken on trust."
    return LimitError("\n".join([opening, result.text, *_advice(f), trust]))


def ways_on(f: Function) -> list[NearMiss]:
    """The near misses of a function that is refused. One that is not refused has none."""
    return [] if is_solvable(f) else near_misses(f)


def _advice(f: Function) -> list[str]:
    if misses := near_misses(f):
        return [f"{miss.finding} {miss.advice}" for miss in misses]
    odd = (form for form in f.domain.conditions if not (is_difference(form) or is_sum(form)))
    return [
        f"{f.domain.cite(form)} has weights. A budget belongs in “constraints”, not in “where”."
        for form in itertools.islice(odd, 1)
    ]


def class_shown(f: Function) -> Kind:
    """Whose cells to draw, for any function: the named class, or else the one that holds."""
    if f.convexity != "auto":
        return f.convexity
    result = check(f)
    return "M" if result.M.holds and not result.L.holds else "L"
