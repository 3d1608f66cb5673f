"""Chooses the kind of evidence that a function allows."""

from __future__ import annotations

from collections.abc import Sequence

from lconvex.convex.recognition.by_terms.convex_sum import LaminarSum
from lconvex.convex.recognition.classification import classify
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function
from lconvex.numbers.arrays import indices
from lconvex.proof.claim import Evidence
from lconvex.proof.tilted import Tilted
from lconvex.search.certificate import MixedCertificate
from lconvex.search.duals.bases import bases_for
from lconvex.search.duals.slopes import slopes_by_flow, slopes_on_tree

_MOST_VARIABLES_BY_HAND = 3  # Up to here, the checker tries every move on the function itself.


def evidence_for(
    f: Function, constraints: Sequence[Constraint], proof: MixedCertificate
) -> Evidence:
    """For a wrong certificate it is whatever comes out, and the checker refuses it."""
    finding, z = classify(f), proof.mixture[0].z if proof.mixture else ()
    fits = len(z) == f.dimension and len(proof.multipliers) == len(constraints) and z in f.domain
    if not fits or finding.values or f.dimension <= _MOST_VARIABLES_BY_HAND:
        return Evidence()
    g = Tilted.of(f, constraints, proof.multipliers, is_flat=not proof.is_feasible)
    if finding.terms:
        terms = finding.terms.flat() if g.is_flat else finding.terms
        if isinstance(terms, LaminarSum):
            return Evidence(slopes_on_tree(terms, g.prices, indices(z)))
        return Evidence(slopes_by_flow(terms, g.prices, indices(z)))
    return Evidence(bases=bases_for(g, z)) if finding.kind == "L" else Evidence()
