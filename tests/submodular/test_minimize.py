import itertools
import math
import random
from fractions import Fraction
from unittest import mock

import numpy as np
import pytest
from hypothesis import given

import lconvex
from lconvex.convex.minimize.l_natural.oracle_moves import oracle_moves
from lconvex.examples import larger
from lconvex.numbers.arcs import Arcs
from lconvex.numbers.arrays import indices, integers
from lconvex.submodular import flow, wolfe
from lconvex.submodular.line_search import least_ratio
from lconvex.submodular.minimize import minimize
from lconvex.submodular.setfunction import CutFunction, OracleFunction
from tests.strategies import seeds


def arcs_of(pairs):
    return Arcs(indices([a for a, _ in pairs]), indices([b for _, b in pairs]))


def random_pairs(rng, n, density):
    return [pair for pair in itertools.permutations(range(n), 2) if rng.random() < density]


def random_cut(rng, n):
    unit = rng.choice([1, 1, 10**17, 10**60])  # The small parts must still break the ties.

    def number(low):
        return rng.randint(low, 3) * unit + rng.randint(0, 1)

    pairs, needs = random_pairs(rng, n, 0.3), random_pairs(rng, n, rng.choice([0, 0.12]))
    unary, room = [number(-4) for _ in range(n)], [number(0) for _ in pairs]
    both = integers(unary + room, headroom=n + len(room))

    def value(s):
        crossing = sum(c for (a, b), c in zip(pairs, room, strict=True) if a in s and b not in s)
        return sum(unary[e] for e in s) + crossing

    return CutFunction(both[:n], arcs_of(pairs), both[n:], arcs_of(needs)), value, needs


def random_oracle(rng, n):
    unit = rng.choice([1, Fraction(1, 7), Fraction(1, 10**30), 10**400])
    covers = [(set(rng.sample(range(n), rng.randint(1, n))), rng.randint(1, 3)) for _ in range(n)]
    unary = [rng.randint(-n - 2, 1) for _ in range(n)]
    needs = random_pairs(rng, n, rng.choice([0, 0.12]))

    def value(s):
        return unit * (sum(min(len(s & c), cap) for c, cap in covers) + sum(unary[e] for e in s))

    def walk(start, groups):
        return [
            value(s) for s in itertools.accumulate(map(set, groups), set.union, initial=set(start))
        ]

    return OracleFunction(walk, range(n), [0] * n, arcs_of(needs)), value, needs


def ring(n, needs):
    sets = (set(s) for k in range(n + 1) for s in itertools.combinations(range(n), k))
    return [s for s in sets if all(b in s for a, b in needs if a in s)]


@pytest.mark.parametrize("make", [random_cut, random_oracle])
@given(seeds)
def test_every_algorithm_finds_the_least_and_the_greatest_minimizer(make, rng):
    n = rng.randint(1, 8)
    g, value, needs = make(rng, n)
    least = min(map(value, ring(n, needs)))
    best = [s for s in ring(n, needs) if value(s) == least]
    for name in ["auto", "listing", "wolfe", "orlin", *["cut"] * (make is random_cut)]:
        assert set(np.flatnonzero(minimize(g, name))) == best[0], name
        assert set(np.flatnonzero(minimize(g, name, greatest=True))) == best[-1], name
    if make is random_cut:
        with without_or_tools():
            assert set(np.flatnonzero(minimize(g, "cut"))) == best[0]
            assert set(np.flatnonzero(minimize(g, "cut", greatest=True))) == best[-1]


def without_or_tools():
    return mock.patch.object(flow, "or_tools", lambda: None)


@given(seeds)
def test_each_scale_of_a_huge_cut_breaks_the_ties_of_the_one_above(rng):
    def number(low):
        return sum(rng.randint(low, 2) * 10**power for power in (0, 15, 19, 35, 70))

    n = rng.randint(10, 40)
    pairs, needs = random_pairs(rng, n, 2 / n), random_pairs(rng, n, rng.choice([0, 1 / n]))
    unary, room = integers([number(-2) for _ in range(n)]), [number(0) for _ in pairs]
    g = CutFunction(unary, arcs_of(pairs), np.array(room, dtype=object), arcs_of(needs))
    found = [list(minimize(g, "cut", greatest=greatest)) for greatest in (False, True)]
    with without_or_tools():
        assert found == [list(minimize(g, "cut", greatest=greatest)) for greatest in (False, True)]


@pytest.mark.parametrize("seed", range(3))
def test_without_or_tools_a_picture_takes_the_same_steps(seed):
    weights = [random.Random(seed + k).randint(-1, 4) for k in range(64)]
    problem = larger.smoothing(larger.noisy_patches(8), 31 * seed + 1, weights, Fraction(1, 2))
    expected = problem.solve()
    with without_or_tools():
        assert problem.solve().steps == expected.steps
    assert expected.rounds > 3


@pytest.mark.parametrize("seed", range(4))
def test_the_algorithms_agree_past_listing(seed):
    g = random_cut(random.Random(seed), 16)[0]
    least = minimize(g, "cut").tolist()
    assert minimize(g, "wolfe").tolist() == minimize(g, "orlin").tolist() == least
    with without_or_tools():
        assert minimize(g, "cut").tolist() == least


def test_orlin_takes_over_when_wolfe_runs_out_of_patience(monkeypatch):
    monkeypatch.setattr(
        wolfe.Corral, "patience", property(lambda _: 0, lambda *_: None), raising=False
    )
    for seed in range(10):
        g = random_oracle(random.Random(seed), 7)[0]
        assert minimize(g, "wolfe").tolist() == minimize(g, "listing").tolist()


@given(seeds)
def test_least_ratio(rng):
    n = rng.randint(1, 6)
    g, value, needs = random_cut(rng, n)
    w = [rng.randint(rng.choice([-3, 0]), 4) for _ in range(n)]
    rows = [(sum(w[e] for e in s), value(s)) for s in ring(n, needs)]
    high = min((Fraction(v, s) for s, v in rows if s > 0), default=math.inf)
    low = max((Fraction(v, s) for s, v in rows if s < 0), default=-math.inf)
    if low <= high and all(v >= 0 for s, v in rows if s == 0):
        found = least_ratio(g, indices(w), minimize)
        assert (found[0] if found else math.inf) == high
        assert not found or value(set(found[1])) == high * sum(w[e] for e in found[1])


def test_cut_is_refused_for_an_oracle():
    with pytest.raises(lconvex.InputError, match="needs a formula"):
        minimize(random_oracle(random.Random(0), 3)[0], "cut")


def test_least_ratio_takes_along_an_element_without_weight_in_a_hidden_domain():
    values = {(0, 0, 0): 0, (0, 1, 0): 1, (1, 1, 0): -5}
    g = oracle_moves(values.get, (0, 0, 0), 0, 1, arcs_of([]))
    assert least_ratio(g, indices([0, 1, 1]), minimize) == (-5, [0, 1])
