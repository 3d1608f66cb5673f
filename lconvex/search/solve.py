"""`solve`: checks the input once, runs a search, and turns its last step into the answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from lconvex.convex.minimize.builders import trusted_model
from lconvex.convex.minimize.interface import Model, Work
from lconvex.convex.recognition.classification import SpotCheck, rests_on_trust
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, require_function
from lconvex.functions.reading.constraints import constraints_of, the_only
from lconvex.search.accuracy import error_of
from lconvex.search.algorithm import read_method, search
from lconvex.search.certificate import (
    Certificate,
    MixedCertificate,
    answer_of,
    certificate_of,
    mixed_certificate_of,
)
from lconvex.search.several import cutting_planes
from lconvex.search.several.clash import narrowed
from lconvex.search.several.tilts import Tilts
from lconvex.search.solution import Solution
from lconvex.search.standard_form import LeastCost, StandardForm
from lconvex.search.steps import Clash, Step
from lconvex.submodular.minimize import read_algorithm


def solve(
    function: Function,
    weights: Iterable[object] | None = None,
    budget: object = None,
    method: str = "binary",
    *,
    constraints: object = None,
    goal: str | None = None,
    sfm: str = "auto",
    progress: Callable[[Work], None] | None = None,
) -> Solution:
    """Minimize f̂(x) subject to ⟨weights, x⟩ ≤ budget over real x, exactly.

    `constraints` may be given instead: a list of texts such as ``"2x1 + x2 >= 12"``, or of
    ``([2, 1], ">=", 12)``, or a mapping that names them. With neither, f alone is optimized.
    `goal` is ``"min"`` or ``"max"``; the default is the function's own.

    `method` is ``"binary"``, the paper's Algorithm BS, or ``"secant"``, which is usually faster.
    Several constraints are always solved by cutting planes, for which no polynomial bound is known.
    `sfm` picks the submodular minimizer for L♮: ``"listing"``, ``"cut"``, ``"wolfe"`` or
    ``"orlin"``. `progress` is called often, with the counts so far. Where several points tie,
    the search takes the lexicographically least.

    Raises NotConvexError, with a witness, if the function is not of its class.

    >>> from lconvex import from_formula
    >>> f = from_formula("(x1-7)^2 + 2(x2-7)^2 + (x1-x2)^2", bounds=[(0, 8), (0, 8)])
    >>> solve(f, weights=[2, 1], budget=12)
    <lconvex.Solution: status optimal, x* (7/2, 5), value 23, multiplier −5>
    """
    f = require_function(function).aimed(goal)
    given = constraints_of(weights, budget, constraints, f.names)
    read_method(method)
    read_algorithm(sfm)
    return solve_model(f, trusted_model(f), given, method, sfm, progress)


def solve_model(
    f: Function,
    model: Model,
    constraints: Sequence[Constraint],
    method: str = "binary",
    sfm: str = "auto",
    progress: Callable[[Work], None] | None = None,
) -> Solution:
    with SpotCheck(f) as spot_check:
        if len(constraints) > 1:
            method = cutting_planes.METHOD
            found = _with_several(f, model, constraints, sfm, progress)
        else:
            found = _with_one(f, model, the_only(constraints, f.dimension), method, sfm, progress)
    f.require_values(point for step in found.steps for point in step.points())
    spot_check.around(z for z, _ in found.certificate.mixed().mixture)
    answer = answer_of(found.certificate.mixed(), constraints)
    only = constraints[0] if len(constraints) == 1 else None
    is_budget = only and only.is_budget
    return Solution(
        status="infeasible" if answer.x is None else "optimal",
        convexity=model.kind,
        x=answer.x,
        value=None if answer.value is None else f.outcome(answer.value),
        multiplier=answer.multipliers[0] if only and answer.multipliers else None,
        steps=found.steps,
        certificate=found.certificate,
        method=method,
        trusted=rests_on_trust(f),
        rounds=found.work.rounds,
        sfm_calls=found.work.sfm_calls,
        oracle_calls=found.work.oracle_calls,
        function=f,
        weights=constraints[0].weights if is_budget else None,
        budget=constraints[0].budget if is_budget else None,
        constraints=tuple(constraints),
        exact=f.is_exact,
        error=found.error,
    )


class _Found(NamedTuple):
    """In the user's signs."""

    steps: tuple[Step, ...]
    certificate: Certificate | MixedCertificate
    error: Fraction
    work: Work


def _with_one(
    f: Function,
    model: Model,
    constraint: Constraint,
    method: str,
    sfm: str,
    progress: Callable[[Work], None] | None,
) -> _Found:
    form = StandardForm.of(f, model, constraint)
    minimizer = model.minimizer(form.constraint.weights, sfm)
    minimizer.report = progress
    steps = tuple(search(minimizer, form.constraint, read_method(method)))
    proof = certificate_of(minimizer, form.constraint, steps[-1])
    work = replace(minimizer.work)  # Finding the error is not counted.
    error = error_of(f, minimizer, proof.mixed(), [form.constraint])
    return _Found(tuple(map(form.step, steps)), form.certificate(proof), error, work)


def _with_several(
    f: Function,
    model: Model,
    constraints: Sequence[Constraint],
    sfm: str,
    progress: Callable[[Work], None] | None,
) -> _Found:
    form, tilts = LeastCost(f), Tilts(model, constraints, sfm, progress)
    *probes, last = cutting_planes.search(tilts)
    if isinstance(last, Clash):
        last = narrowed(tilts, last)
    proof = mixed_certificate_of(tilts, last)
    work = replace(tilts.f.work)
    error = error_of(f, tilts.f, proof, constraints)
    return _Found(tuple(map(form.step, [*probes, last])), form.certificate(proof), error, work)
