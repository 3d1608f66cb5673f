"""Checks an answer by weak duality.

Tilt f by the multipliers. If no lattice point is then lower than z, no feasible point does better
than the tilted value at z. A feasible mixture that does as well is optimal. With f left out, the
same bound shows that no point is feasible.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from lconvex.console import for_console
from lconvex.convex.recognition.check import Finding, examine
from lconvex.convex.recognition.classification import SpotCheck, classify
from lconvex.functions.constraint import Constraint, constraint_names
from lconvex.functions.function import Function, Kind
from lconvex.functions.representations.oracle import ON_TRUST, has_trusted_values
from lconvex.numbers.arithmetic import Number, Point, absolute, dot
from lconvex.numbers.arrays import indices
from lconvex.numbers.ratios import Ratios
from lconvex.numbers.rounding import rounded_up
from lconvex.numbers.writing import brief, count, pretty, pretty_point
from lconvex.proof.allowance import allowance, printing
from lconvex.proof.by_moves import depth_by_moves
from lconvex.proof.by_slopes import depth_by_slopes
from lconvex.proof.claim import Claim, NotProvedError
from lconvex.proof.tilted import Tilted


@dataclass(frozen=True)
class Verification:
    """Whether an answer is proved. It is true or false as ``holds`` is, and prints its ``reason``.

    A proof rests on the function's class, which is ``trusted`` if it was too large to check.
    """

    holds: bool
    trusted: bool
    reason: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        return for_console(self.reason)


def refused(error: NotProvedError) -> Verification:
    return Verification(False, False, f"Not proved: {error}.")


def check_claim(claim: Claim, f: Function, constraints: Sequence[Constraint]) -> Verification:
    """Raises as `solve` does if the function has no class, or is seen not to be of its own."""
    try:
        finding = _class_of(f, claim.kind)
        _require_shape(claim, f, constraints)
        if claim.x is None or claim.value is None:
            _require_infeasible(claim, f, constraints, finding)
            proved = "no point of the domain is feasible"
        else:
            _require_mixture(claim.x, claim.mixture, constraints)
            off = _error_of_optimum(claim, claim.value, f, constraints, finding)
            proved = f"x* is optimal, and the value is {brief(f.outcome(claim.value), 30, 15)}"
            if off:
                proved += f", up to an error of {pretty(rounded_up(off))} in the value"
    except NotProvedError as error:
        return refused(error)
    SpotCheck(f).around(z for z, _ in claim.mixture)
    name, reason = f"{finding.kind}♮-{f.curvature}", finding.verdict.reason
    if finding.trusted:
        basis = (
            "That was tested around the answer, and taken on trust elsewhere, since the function "
            "is too large to check."
        )
        return Verification(True, True, f"Proved only if f is {name}: {proved}.\n{basis}")
    basis = f"That rests on f being {name}, which was {reason[0].lower()}{reason[1:]}"
    if has_trusted_values(f):
        basis += f" Its values come {ON_TRUST}."
        return Verification(True, True, f"Proved only if f's values are right: {proved}.\n{basis}")
    return Verification(True, False, f"Proved: {proved}.\n{basis}")


def _class_of(f: Function, kind: Kind) -> Finding:
    own = classify(f)
    if own.kind == kind:
        return own
    if not (other := examine(f, kind)).verdict.holds:
        raise NotProvedError(f"it takes f to be {kind}♮-{f.curvature}, and f is {own.kind}♮")
    return other


def _require_shape(claim: Claim, f: Function, constraints: Sequence[Constraint]) -> None:
    if claim.goal != f.goal:
        raise NotProvedError(f"its goal is “{claim.goal}”, and the problem's is “{f.goal}”")
    for key, names in (("variables", f.variables), ("constraints", constraint_names(constraints))):
        index_of = {name: k for k, name in enumerate(names)}
        if any(index_of.get(name, k) != k for k, name in enumerate(claim.labels.get(key, ()))):
            raise NotProvedError(f"it has the problem's {key} in another order")
    if not claim.mixture:
        raise NotProvedError("its certificate has no point")
    for point in (*(z for z, _ in claim.mixture), *([] if claim.x is None else [claim.x])):
        if len(point) != f.dimension:
            own = count(len(point), "variable")
            raise NotProvedError(f"it has {own}, and the problem has {f.dimension:,}")
    if len(claim.multipliers) != len(constraints):
        own = count(len(claim.multipliers), "multiplier")
        raise NotProvedError(f"it has {own}, for {count(len(constraints), 'constraint')}")
    sign = -1 if claim.x is None else f.sign
    for alpha, c, name in zip(
        claim.multipliers, constraints, constraint_names(constraints), strict=True
    ):
        if not c.allows_price(alpha, sign):
            raise NotProvedError(f"the multiplier of {name} has the wrong sign")


def _require_infeasible(
    claim: Claim, f: Function, constraints: Sequence[Constraint], finding: Finding
) -> None:
    z = claim.mixture[0][0]
    _value(f, z)
    if _charge(claim, constraints, z) != claim.level:
        raise NotProvedError(f"{pretty_point(z)} does not spend what the certificate says")
    if claim.level <= dot(claim.multipliers, [c.budget for c in constraints]):
        raise NotProvedError(f"{pretty_point(z)} is within the budget that no point should meet")
    if _depth(Tilted.of(f, constraints, claim.multipliers, is_flat=True), z, claim, finding):
        raise NotProvedError(f"nothing shows that no point spends less than {pretty_point(z)}")


def _require_mixture(
    x: Sequence[Number], mixture: Sequence[tuple[Point, Number]], constraints: Sequence[Constraint]
) -> None:
    """x is that mixture, and is feasible."""
    points, shares = zip(*mixture, strict=True)
    if min(shares) < 0 or sum(shares) != 1:
        raise NotProvedError("the shares of its points are not those of a mixture")
    rest = Ratios.of(x)
    for z, share in mixture:
        rest -= Ratios.of(z).times(share)
    if rest.top.any():
        raise NotProvedError("x* is not the mixture of the certificate's points")
    for c, name in zip(constraints, constraint_names(constraints), strict=True):
        if not c.allows_spending(dot(shares, [c.spending(z) for z in points])):
            raise NotProvedError(f"x* breaks {name}")


def _error_of_optimum(
    claim: Claim, value: Number, f: Function, constraints: Sequence[Constraint], finding: Finding
) -> Number:
    """The optimum lies between the mixture's value and the dual bound. So must `value`.

    It may miss them by what rounding explains, and by no more than the answer says.
    """
    points, shares = zip(*claim.mixture, strict=True)
    known = {z: _value(f, z) for z in set(points)}
    mixed = dot(shares, [known[z] for z in points])
    own = allowance(f, finding, claim.mixture, mixed)
    stated = 0 if f.is_exact else claim.error - f.moved
    allowed = min(stated, own.in_value)
    levels = [known[z] - _charge(claim, constraints, z) for z in points]
    for z, level in zip(points, levels, strict=True):
        blur = 0 if f.is_exact else own.in_value + printing(level) + printing(known[z])
        if absolute(level - claim.level) > blur:
            raise NotProvedError(f"f at {pretty_point(z)} is not what the certificate says")
    bound = levels[0] + dot(claim.multipliers, [c.budget for c in constraints])
    if absolute(mixed - value) > allowed:
        raise NotProvedError(f"f̂ at x* is {brief(f.outcome(mixed), 30, 15)}, and not its value")
    if absolute(bound - value) > allowed:
        raise NotProvedError("a constraint has a multiplier, but x* does not just meet it")
    depth = _depth(Tilted.of(f, constraints, claim.multipliers), points[0], claim, finding)
    above_optimum = f.sign * (value - bound) + depth
    if above_optimum > min(stated, own.in_value + own.in_search):
        near = "" if f.is_exact else f" by up to {pretty(rounded_up(depth))}"
        raise NotProvedError(
            f"under its multipliers, a point may be better than {pretty_point(points[0])}{near}"
        )
    if f.is_exact:
        return 0
    return f.moved + own.noise + max(above_optimum, absolute(mixed - value), printing(value))


def _depth(g: Tilted, z: Point, claim: Claim, finding: Finding) -> Number:
    """A bound on how far g falls below g(z), anywhere in the domain."""
    if finding.terms and claim.evidence.slopes:
        terms = finding.terms.flat() if g.is_flat else finding.terms
        return depth_by_slopes(terms, g.prices, indices(z), claim.evidence.slopes)
    return depth_by_moves(g, z, finding, claim.evidence.bases)


def _charge(claim: Claim, constraints: Sequence[Constraint], z: Point) -> Number:
    return dot(claim.multipliers, [c.spending(z) for c in constraints])


def _value(f: Function, z: Point) -> Number:
    if (value := f.at(z)) is None:
        raise NotProvedError(f"{pretty_point(z)} is outside the domain")
    return value
