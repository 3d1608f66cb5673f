"""Narrows a proof that no point is feasible down to constraints that are all needed for it."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from lconvex.search.several.cutting_planes import search
from lconvex.search.several.tilts import Tilts
from lconvex.search.steps import Clash


def narrowed(tilts: Tilts, clash: Clash) -> Clash:
    """Tries to do without each constraint in turn. Of repeated ones, the first stays."""
    for dropped in reversed(range(len(tilts.constraints))):
        kept = [k for k, factor in enumerate(clash.factors) if factor and k != dropped]
        if kept and clash.factors[dropped]:
            *_, last = search(tilts.domain_under([tilts.constraints[k] for k in kept]))
            if isinstance(last, Clash):
                found = dict(zip(kept, last.factors, strict=True))
                factors = (found.get(k, Fraction(0)) for k in range(len(clash.factors)))
                clash = replace(last, factors=tuple(factors))
    return clash
