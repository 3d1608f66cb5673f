"""The class that a function is solved as, or the refusal to solve it."""

from __future__ import annotations

import itertools
from collections.abc import Iterable
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Self

from lconvex.convex.geometry.sampling import sample_points
from lconvex.convex.recognition.by_listing import AgainstAll
from lconvex.convex.recognition.check import Finding, attempt_proof, check, examine
from lconvex.convex.recognition.near_misses import NearMiss, near_misses
from lconvex.convex.recognition.verdict import Verdict, witness_for
from lconvex.convex.recognition.witness_nearby.surroundings import Surroundings
from lconvex.errors import LimitError, NotConvexError
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.functions.noise import listed_noise
from lconvex.functions.representations.oracle import ON_TRUST, has_trusted_values
from lconvex.functions.terms.forms import is_difference, is_sum
from lconvex.numbers.arithmetic import Point


def classify(f: Function) -> Finding:
    """The named class, or whichever holds. Raises NotConvexError, or LimitError if undecided."""
    if f.convexity != "auto":
        finding = examine(f, f.convexity)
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
    return examine(f, f.convexity).verdict.holds is not False


@dataclass(frozen=True, repr=False)
class MayRestOnTrust:
    """A result is ``trusted`` if it rests on a class that was too large to check, and says so."""

    trusted: bool = field(default=False, kw_only=True, repr=False)

    def __repr__(self) -> str:
        shown = [f"{part.name}={getattr(self, part.name)!r}" for part in fields(self) if part.repr]
        if self.trusted:
            shown.insert(0, ON_TRUST)
        return f"{type(self).__name__}({', '.join(shown)})"


def rests_on_trust(f: Function) -> bool:
    """Whether what follows from the class of f does."""
    return classify(f).trusted or has_trusted_values(f)


class SpotCheck:
    """Tests a class that is taken on trust, around the points that a result rests on.

    A search that runs inside it, and meets values that contradict the class, gets a witness too.
    """

    def __init__(self, f: Function) -> None:
        self._f, self._finding = f, classify(f)

    @cached_property
    def _tests(self) -> list[Surroundings | AgainstAll]:
        cost, kind, values = self._f.cost, self._finding.kind, self._finding.values
        near = Surroundings(cost, kind)
        return [near, AgainstAll(values, kind, listed_noise(cost))] if values else [near]

    def around(self, points: Iterable[Point]) -> None:
        """The points are in the domain. Raises NotConvexError."""
        if not self._finding.trusted:
            return
        f, kind = self._f, self._finding.kind
        passed = f.derived("passed the spot check", set[Point])
        for z in itertools.filterfalse(passed.__contains__, points):
            violation = next(filter(None, (test.violation_at(z) for test in self._tests)), None)
            if violation and (witness := witness_for(f, kind, *violation)):
                witness = replace(witness, shown_in_full_by="In Python, the error's witness")
                raise refusal(f, kind, Verdict(False, witness, "")) from None
            passed.add(z)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        if isinstance(error, NotConvexError) and not error.witness:
            self.around(sample_points(self._f))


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
