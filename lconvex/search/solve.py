"""`solve`: checks the input once, runs a search, and turns its last step into the answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from lconvex.convex.minimize.interface import Model, Work
from lconvex.convex.recognition.classification import classify, trusted_model
from lconvex.functions.constraint import Constraint
from lconvex.functions.constraint_reading import constraints_of, the_only
from lconvex.functions.function import Function, require_function
from lconvex.search.accuracy import error_of
from lconvex.search.algorithm import read_method, search
from lconvex.search.certificate import answer_of, certificate_of
from lconvex.search.solution import Solution
from lconvex.search.standard_form import StandardForm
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

    `constraints` may stand in their place: a list with one text such as ``"2x1 + x2 >= 12"``, or
    with ``([2, 1], ">=", 12)``, or a mapping that names it. With neither, f alone is optimized.
    `goal` is ``"min"`` or ``"max"``; the default is the function's own.

    `method` is ``"binary"``, the paper's Algorithm BS, or ``"secant"``, which is usually faster.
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
    constraint = the_only(constraints_of(weights, budget, constraints, f.names), f.dimension)
    read_method(method)
    read_algorithm(sfm)
    return solve_model(f, trusted_model(f), constraint, method, sfm, progress)


def solve_model(
    f: Function,
    model: Model,
    constraint: Constraint,
    method: str = "binary",
    sfm: str = "auto",
    progress: Callable[[Work], None] | None = None,
) -> Solution:
    form = StandardForm.of(f, model, constraint)
    minimizer = model.minimizer(form.constraint.weights, sfm)
    minimizer.report = progress
    steps = tuple(search(minimizer, form.constraint, read_method(method)))
    f.require_values(point for step in steps for point in step.points())
    standard_proof = certificate_of(minimizer, form.constraint, steps[-1])
    proof = form.certificate(standard_proof)
    answer = answer_of(proof, constraint)
    is_budget = constraint.is_given and constraint.relation == "<="
    work = minimizer.work
    return Solution(
        status="infeasible" if answer.x is None else "optimal",
        convexity=model.kind,
        x=answer.x,
        value=None if answer.value is None else f.outcome(answer.value),
        multiplier=answer.multiplier,
        steps=tuple(map(form.step, steps)),
        certificate=proof,
        method=method,
        trusted=classify(f).trusted,
        rounds=work.rounds,
        sfm_calls=work.sfm_calls,
        oracle_calls=work.oracle_calls,
        function=f,
        weights=constraint.weights if is_budget else None,
        budget=constraint.budget if is_budget else None,
        constraints=(constraint,) if constraint.is_given else (),
        exact=f.is_exact,
        error=error_of(f, minimizer, standard_proof, answer.value or 0),
    )
