"""Builds the fastest model that a function allows: from its terms, its listing, or its oracle."""

from __future__ import annotations

import warnings
from collections.abc import Callable

from lconvex.convex.geometry.differences import Differences
from lconvex.convex.geometry.sampling import sample_points
from lconvex.convex.minimize.interface import Model
from lconvex.convex.minimize.l_natural.descent import LModel
from lconvex.convex.minimize.l_natural.levels import Comparisons
from lconvex.convex.minimize.l_natural.pairwise import PairwiseSum
from lconvex.convex.minimize.m_natural.descent import MModel
from lconvex.convex.minimize.m_natural.laminar import Laminar
from lconvex.convex.recognition.by_terms.convex_sum import ConvexSum, LaminarSum
from lconvex.convex.recognition.check import Finding
from lconvex.convex.recognition.classification import classify, trust_note
from lconvex.errors import InputError, TrustWarning
from lconvex.functions.box import bounding_box
from lconvex.functions.function import Function, Kind, Values
from lconvex.functions.representations.formula import Formula
from lconvex.numbers.arithmetic import Number, Point


def model_of(f: Function) -> Model:
    """Of its `cost`. It raises as `classify` does."""
    return f.derived("model", lambda: model_from(f.cost, classify(f)))


def trusted_model(f: Function) -> Model:
    """The model for a public function, whose caller is warned if the class rests on trust."""
    model = model_of(f)
    if classify(f).trusted:
        warnings.warn(trust_note(model.kind), TrustWarning, stacklevel=3)
    return model


def model_from(cost: Function, finding: Finding) -> Model:
    noisy = cost if finding.allows_noise else None
    if finding.terms and isinstance(cost, Formula):
        return _from_terms(cost, finding.terms)
    if finding.values:
        return _from_values(finding.values, finding.kind, noisy)
    return _from_oracle(cost, finding.kind, noisy)


def _from_terms(f: Formula, terms: ConvexSum) -> Model:
    if isinstance(terms, LaminarSum):
        laminar = Laminar.of(terms, f.domain)
        start = laminar.point()
        return MModel(laminar.box, _anchored(f, start, laminar.value), start, laminar)
    region, graph = Differences.of_function(f), PairwiseSum.of(terms)
    start = tuple(region.lower.tolist())
    return LModel(region, _anchored(f, start, graph.value), start, graph, Comparisons.of(terms))


def _from_values(values: Values, kind: Kind, noisy: Function | None) -> Model:
    start = next(iter(values))
    if kind == "L":
        return LModel(Differences.of_points(list(values)), values.get, start, noisy=noisy)
    return MModel(bounding_box(values), values.get, start, noisy=noisy)


def _from_oracle(f: Function, kind: Kind, noisy: Function | None) -> Model:
    if kind == "L" and not noisy:  # The terms have proved that it has a value at every point.
        region = Differences.of_function(f)
        return LModel(region, f.at, tuple(region.lower.tolist()))
    start = next(sample_points(f), None)
    if start is None:
        raise InputError(
            "where: found no point with a finite value to start from. A function this large "
            "needs its whole domain in the bounds and conditions."
        )
    if kind == "L":
        return LModel(Differences.of_function(f), f.at, start, noisy=noisy)
    return MModel(f.domain.box, f.at, start, noisy=noisy)


def _anchored(
    f: Formula, start: Point, value: Callable[[Point], Number]
) -> Callable[[Point], Number]:
    """The terms leave out a constant, which one true value restores."""
    constant = f.searched_value(start) - value(start)
    return lambda z: value(z) + constant
