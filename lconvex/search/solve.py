"""`solve`: checks the input once, runs a search, and turns its last step into the answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache

from lconvex.convex.minimize.interface import Minimizer, Model, Work
from lconvex.convex.recognition.classification import classify, trusted_model
from lconvex.functions.function import Function, require_function
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.reading import exact, exact_vector
from lconvex.search.algorithm import chord_slope, level, read_method, search
from lconvex.search.solution import Certificate, Solution
from lconvex.search.steps import Infeasible, Intersect, Minimize, Step
from lconvex.submodular.minimize import read_algorithm


def solve(
    function: Function,
    weights: Iterable[object],
    budget: object,
    method: str = "binary",
    *,
    sfm: str = "auto",
    progress: Callable[[Work], None] | None = None,
) -> Solution:
    """Minimize f̂(x) subject to ⟨weights, x⟩ ≤ budget over real x, exactly.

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
    f = require_function(function)
    w, beta = exact_vector(weights, f.dimension, "weights"), exact(budget, "budget")
    read_method(method)
    read_algorithm(sfm)
    return solve_model(f, trusted_model(f), w, beta, method, sfm, progress)


def solve_model(
    f: Function,
    model: Model,
    weights: tuple[Number, ...],
    budget: Number,
    method: str = "binary",
    sfm: str = "auto",
    progress: Callable[[Work], None] | None = None,
) -> Solution:
    minimizer = model.minimizer(weights, sfm)
    minimizer.report = progress
    steps = tuple(search(minimizer, budget, read_method(method)))
    proof = certificate_of(minimizer, budget, steps[-1])
    x = value = None
    if proof.multiplier is not None:
        mix = cache(lambda a, b: a + proof.share * (b - a))
        x = tuple(map(mix, proof.x, proof.y))
        value = proof.level + proof.multiplier * budget
    work = minimizer.work
    return Solution(
        status="infeasible" if x is None else "optimal",
        convexity=model.kind,
        x=x,
        value=value,
        multiplier=proof.multiplier,
        steps=steps,
        certificate=proof,
        method=method,
        trusted=classify(f).trusted,
        rounds=work.rounds,
        sfm_calls=work.sfm_calls,
        oracle_calls=work.oracle_calls,
        function=f,
        weights=weights,
        budget=budget,
    )


def certificate_of(f: Minimizer, budget: Number, last: Step) -> Certificate:
    if isinstance(last, Infeasible):
        return Certificate(None, last.z, last.z, Fraction(0), last.spending)
    if isinstance(last, Minimize):
        return Certificate(Fraction(0), last.z, last.z, Fraction(0), Fraction(f.cost(last.z)))
    assert isinstance(last, Intersect)
    x, y = last.x, last.y
    alpha = chord_slope(f, x, y)  # Both are in Z(α*), so this is μ̂_x.
    share = Fraction(budget - f.spending(x), f.spending(y) - f.spending(x))
    return Certificate(alpha, x, y, share, Fraction(level(f, x, alpha)))
