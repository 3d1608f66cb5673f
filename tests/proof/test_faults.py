"""A fault is planted in each minimizer, and stays there while the answer is verified."""

import random
from unittest import mock

import numpy as np
import pytest

import lconvex
from lconvex.convex.minimize.l_natural import descent as l_descent
from lconvex.convex.minimize.l_natural import levels, pairwise
from lconvex.convex.minimize.m_natural import descent as m_descent
from lconvex.convex.minimize.m_natural import merging, tree_exchanges
from lconvex.search.several import mixing
from lconvex.submodular import cut, flow, minimize

pytestmark = pytest.mark.filterwarnings("ignore::lconvex.TrustWarning")


def function(kind, n, seed, link="9*abs({})", as_callable=False):
    rng = random.Random(seed)
    terms = [f"(x{i + 1} - {rng.randint(20, 60)})^2" for i in range(n)]
    terms += [link.format(f"x{i} {'-+'[kind == 'M']} x{i + 1}") for i in range(1, n, 2)]
    f = lconvex.from_formula(" + ".join(terms), [(0, 60)] * n, convexity=kind)
    return lconvex.from_callable(f, f.bounds, convexity=kind) if as_callable else f


def without_the_last(real):
    """A set that is never quite the best."""

    def faulty(*arguments, **options):
        chosen = real(*arguments, **options)
        if isinstance(chosen, list):
            return chosen[1:]
        chosen = chosen.copy()
        chosen[-1:] = False
        return chosen

    return faulty


def never_to_the_first(real):
    def faulty(self, source):
        offer = real(self, source)
        return None if offer and 0 in (source, offer[1]) else offer

    return faulty


def with_the_first_still(real):
    return lambda f, chords: real(f, chords) * (np.arange(f.terms.dimension) > 0)


def with_a_dearer_first(real):
    def faulty(*arguments):
        g = real(*arguments)
        g.unary[:1] = np.abs(g.unary[:1]) + 1
        return g

    return faulty


def with_no_fine_scale(real):
    return lambda self, part, x, scale, *rest: scale == 1 or real(self, part, x, scale, *rest)


SQUARE, ORACLE = {"link": "({})^2"}, {"as_callable": True}
FAULTS = {
    "listing": (minimize, "minimize_by_listing", without_the_last, "L", 3, {}, "listing"),
    "cut": (minimize, "minimize_by_cut", without_the_last, "L", 40, SQUARE, "cut"),
    "dinic": (cut, "least_source_side", without_the_last, "L", 14, SQUARE, "cut"),
    "wolfe": (minimize, "minimize_by_wolfe", without_the_last, "L", 8, ORACLE, "wolfe"),
    "orlin": (minimize, "minimize_by_orlin", without_the_last, "L", 6, ORACLE, "orlin"),
    "scaling": (l_descent._ScalingDescent, "_settle", with_no_fine_scale, "L", 30, SQUARE, "auto"),
    "graph": (pairwise.PairwiseSum, "moves", with_a_dearer_first, "L", 30, SQUARE, "auto"),
    "levels": (levels._Cuts, "at", with_a_dearer_first, "L", 40, {}, "auto"),
    "tree": (tree_exchanges.TreeExchanges, "cheapest", never_to_the_first, "M", 8, SQUARE, "auto"),
    "oracle": (m_descent._OracleExchanges, "cheapest", never_to_the_first, "M", 5, ORACLE, "auto"),
    "merging": (merging, "_best_change", with_the_first_still, "M", 40, SQUARE, "auto"),
}  # fmt: skip


@pytest.mark.parametrize("constraints", [0, 1, 2])
@pytest.mark.parametrize("name", FAULTS)
def test_a_spoiled_answer_is_refused(name, constraints):
    owner, attribute, fault, kind, n, options, sfm = FAULTS[name]
    rows = [([1 + (i + k) % 3 for i in range(n)], "<=", 40 * n) for k in range(constraints)]
    or_tools = (lambda: None) if name == "dinic" else flow.or_tools
    for seed in range(10):
        problem = lconvex.Problem(function(kind, n, seed, **options), constraints=rows)
        true = problem.solve("secant")
        with (
            mock.patch.object(owner, attribute, fault(getattr(owner, attribute))),
            mock.patch.object(flow, "or_tools", or_tools),
        ):
            try:
                spoiled = problem.solve("secant", sfm=sfm)
            except lconvex.NotConvexError:  # The search itself has noticed.
                continue
            if spoiled.value != true.value:
                assert not spoiled.verify()
                assert not lconvex.verify(spoiled.to_json(), problem)
                return
    pytest.fail("The fault spoiled no answer.")


def test_a_fault_in_the_mixing_program_is_refused():
    problem = lconvex.Problem(function("L", 6, 0), constraints=["x1 + 2x2 <= 51", "x2 + x3 <= 33"])
    real = mixing.Mixtures.shares

    def evenly(self):
        parts = real(self)
        return tuple(
            part._replace(share=sum(p.share for p in parts) / len(parts)) for part in parts
        )

    with mock.patch.object(mixing.Mixtures, "shares", evenly):
        assert not problem.solve().verify()
    assert problem.solve().verify()
