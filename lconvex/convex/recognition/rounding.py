"""Notices when a table misses its class only because its values were rounded."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction

from lconvex import limits
from lconvex.convex.recognition.by_listing import UndecidedError, find_violation
from lconvex.functions.function import Kind, Values
from lconvex.numbers.arithmetic import Number, absolute, common_denominator
from lconvex.numbers.writing import pretty, rounded

_FEWEST_PLACES = 2  # Values with fewer decimals are taken as meant.
_MOST_PLACES = 40


def rounding_note(values: Values, kind: Kind) -> str:
    """A sentence for the verdict, or "" where rounding does not explain the “no”."""
    denominators = {value.denominator for value in values.values()}
    if len(values) > limits.POINTS_TO_LIST_IF_NAMED or any(
        10**_MOST_PLACES % d for d in denominators
    ):
        return ""
    common = common_denominator(values.values())
    places = next(k for k in range(_MOST_PLACES + 1) if 10**k % common == 0)
    if places < _FEWEST_PLACES:
        return ""
    unit: Number = Fraction(1, 10**places)
    if places > 12:  # Floats keep about 15 significant digits, wherever the point is.
        unit = max(unit, Fraction(max(map(absolute, values.values()))) / 10**14)
    with suppress(UndecidedError):
        mended = {point: _simple_near(value, unit) for point, value in values.items()}
        changed = [point for point in values if mended[point] != values[point]]
        if changed and not find_violation(mended, kind):
            was, meant = rounded(values[changed[0]], 20), pretty(mended[changed[0]])
            return (
                f"It misses only by rounding: with fractions, such as {meant} for {was}, it is "
                f"{kind}♮-convex."
            )
        if not find_violation(_with_slack(values, kind, unit), kind):
            return (
                f"It may miss only by rounding: no inequality between neighbours fails by more "
                f"than {rounded(4 * unit, 2)}. Give exact values, such as 1/3 for 0.333."
            )
    return ""


def _simple_near(value: Number, unit: Number) -> Number:
    """The fraction with a small denominator that the value was rounded or cut from, if any."""
    for denominator in range(1, 100):
        if denominator**2 * unit > 1:
            break
        guess = Fraction(round(value * denominator), denominator)
        if abs(guess - value) < unit:
            return guess
    return value


def _with_slack(values: Values, kind: Kind, unit: Number) -> Values:
    """Add a quadratic that eases every inequality between neighbours by about 2·unit."""

    def bowl(point: tuple[int, ...]) -> int:
        lifted = (*point, 0)
        if kind == "L":
            return sum((a - b) ** 2 for k, a in enumerate(lifted) for b in lifted[:k])
        return sum(c * c for c in point) + sum(point) ** 2

    return {point: value + unit * bowl(point) for point, value in values.items()}
