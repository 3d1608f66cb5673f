"""Decides whether a function is L♮- or M♮-convex: by its terms, by listing, or by a look around."""

from __future__ import annotations

from dataclasses import dataclass, replace

from lconvex import limits
from lconvex.convex.recognition.by_listing import UndecidedError, find_violation
from lconvex.convex.recognition.by_terms.blame import BlameError
from lconvex.convex.recognition.by_terms.convex_sum import ConvexSum
from lconvex.convex.recognition.by_terms.l_natural import prove_l_natural
from lconvex.convex.recognition.by_terms.m_natural import prove_m_natural
from lconvex.convex.recognition.verdict import Check, Verdict, Witness, witness_for
from lconvex.convex.recognition.witness_nearby.windows import violation_nearby
from lconvex.functions.domain import TooManyPointsError
from lconvex.functions.function import Function, Kind, Values, require_function
from lconvex.functions.noise import listed_noise
from lconvex.functions.representations.formula import Formula
from lconvex.numbers.writing import count

PROOFS_BY_TERMS = {"L": prove_l_natural, "M": prove_m_natural}


@dataclass(frozen=True)
class Finding:
    """The verdict on a function's `cost`, with what was learned on the way to it."""

    kind: Kind
    verdict: Verdict
    terms: ConvexSum | None = None  # if all that proved the class have that form
    values: Values | None = None  # if the domain was listed
    allows_noise: bool = False  # whether rounded values may miss the class
    blame: BlameError | None = None  # if it is undecided

    @property
    def trusted(self) -> bool:
        return self.verdict.holds is None


def check(function: Function, goal: str | None = None) -> Check:
    """Say whether a function is L♮-convex, and whether it is M♮-convex.

    “Holds” is always a proof, and each “no” has a witness. If the goal is to maximize, the
    question is about −f.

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
    f = require_function(function).aimed(goal)
    return Check(examine(f, "L").verdict, examine(f, "M").verdict, f.curvature)


def examine(f: Function, kind: Kind, most: int = limits.POINTS_TO_LIST) -> Finding:
    """The verdict on one class, listing up to `most` points. It is worked out once."""
    finding = attempt_proof(f, kind, most)
    if finding.verdict.holds is not None:
        return finding
    return f.derived((kind, most, "nearby"), lambda: _look_around(f, finding))


def attempt_proof(f: Function, kind: Kind, most: int = limits.POINTS_TO_LIST) -> Finding:
    """The same, without the search for a witness in a domain that is too large to list."""
    return f.derived((kind, most), lambda: _decide(f, kind, most))


def _decide(given: Function, kind: Kind, most: int) -> Finding:
    f, blame, values = given.cost, None, None
    if isinstance(f, Formula):
        try:
            terms = PROOFS_BY_TERMS[kind](f)
            proved = Verdict(True, None, "Proved from its terms.")
            return Finding(kind, proved, terms, allows_noise=kind == "M" and not terms)
        except BlameError as error:
            blame = error.with_traceback(None)  # It is kept, and the proof's terms need not be.

    def found(holds: bool | None, reason: str, witness: Witness | None = None) -> Finding:
        return Finding(kind, Verdict(holds, witness, reason), values=values, allows_noise=True)

    try:
        values = f.values(most)
        checked = f"Checked on {count(len(values), 'point')}"
        if not (violation := find_violation(values, kind)):
            return Finding(kind, Verdict(True, None, f"{checked}."), values=values)
        if f.precision and not (violation := find_violation(values, kind, listed_noise(f))):
            return found(True, f"{checked}, up to rounding noise.")
        return found(False, "", witness_for(given, kind, *violation))
    except TooManyPointsError as error:
        obstacle = str(error)
    except UndecidedError:
        obstacle = "It has too many pairs of points to compare."
    why = f"The terms prove nothing: {blame}." if blame else ""
    return replace(found(None, f"{obstacle} {why}".rstrip()), blame=blame)


def _look_around(f: Function, undecided: Finding) -> Finding:
    kind, blame = undecided.kind, undecided.blame
    if not (violation := violation_nearby(f.cost, kind, blame)):
        return undecided
    where = f"Where to look: {blame}." if blame else ""
    return replace(undecided, verdict=Verdict(False, witness_for(f, kind, *violation), where))
