"""Several constraints, where binary search fails (§6), by Kelley's cutting planes (Dantzig–Wolfe).

The dual function g(α) = min f(z) − Σ α_k·(⟨w_k,z⟩ − β_k) is concave, and its peak is the optimum.
Each point found is a plane above g. The top of those planes is the best mixture of the points.

Invariant. `bound` is the greatest g(α) so far, and no mixture that meets the constraints costs
less. A probe at the top either finds a new point or closes the gap. The domain is finite, so the
search ends, but no polynomial bound on its probes is known. With one constraint it would be the
secant search.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from lconvex.convex.minimize.interface import MOST_VARIABLES_TRACED
from lconvex.errors import broken_trust
from lconvex.numbers.arithmetic import Point, dot, to_integers
from lconvex.search.several.mixing import Mixtures
from lconvex.search.several.tilts import Tilts
from lconvex.search.steps import Clash, Mix, Prices, Probe, Ray, Step

METHOD = "cutting planes"
_GRID_BITS = 5  # A steadied probe is rounded to about 2⁻⁵ of the way that it could go.


def search(tilts: Tilts, start: Prices = (), known: Sequence[Point] = ()) -> Iterator[Step]:
    """It ends in a `Mix` or a `Clash`. A nearby problem can lend its prices and its points."""
    f, mixtures = tilts.f, Mixtures(tilts.constraints)
    alphas = best = top = start or (Fraction(0),) * len(tilts.constraints)
    for z in known:
        mixtures.add(z, f.cost(z), tilts.excess(z))
    bound, probed = None, set[Prices]()
    while True:
        z = tilts.lowest(alphas)
        dual = Fraction(f.cost(z) - dot(alphas, excess := tilts.excess(z)))
        if bound is None or dual > bound:
            bound, best = dual, alphas
        probed.add(alphas)
        mixtures.add(z, f.cost(z), excess)
        yield Probe(alphas, z, dual, bound, *mixtures.best())
        while not mixtures.is_feasible:  # The planes have no top yet, so follow them outward.
            direction = _in_whole_numbers(mixtures.prices())
            z = tilts.furthest(direction)
            mixtures.add(z, f.cost(z), excess := tilts.excess(z))
            yield Ray(direction, z, None, bound, *mixtures.best())
            if dot(direction, excess) < 0:  # Then g itself rises without end.
                yield Clash(tuple(-d for d in direction), z)
                return
        f.work.gap = gap = mixtures.value - bound
        last_top, top = top, mixtures.prices()
        if gap < 0 and not f.is_noisy:
            raise broken_trust()
        # With noise the gap proves nothing, but a top that has been probed is the end anyway.
        if top in probed or not (gap or f.is_noisy):
            yield Mix(top if f.is_noisy else best, mixtures.shares())
            return
        is_exact = not is_steadied(tilts.dimension) or top == last_top
        alphas = top if is_exact else _halfway(best, top, tilts.sizes)


def is_steadied(dimension: int) -> bool:
    """A small problem is probed at the top itself, which a class can follow by hand."""
    return dimension > MOST_VARIABLES_TRACED


def _halfway(best: Prices, top: Prices, sizes: Sequence[Fraction]) -> Prices:
    """The top swings wildly, so stay nearer the best probe (Wentges, 1997).

    Short numbers keep the minimum cuts within 64 bits. If this probe leaves the top where it was,
    the next is at the top.
    """
    way = max(abs(a - b) * size for a, b, size in zip(best, top, sizes, strict=True))
    grids = [Fraction(2) ** (_log2(way / size) - _GRID_BITS) for size in sizes]
    return tuple(round((a + b) / 2 / g) * g for a, b, g in zip(best, top, grids, strict=True))


def _log2(number: Fraction) -> int:
    """To within 1."""
    return number.numerator.bit_length() - number.denominator.bit_length()


def _in_whole_numbers(direction: Prices) -> Prices:
    whole, _ = to_integers(direction)
    return tuple(Fraction(entry, math.gcd(*whole)) for entry in whole)
