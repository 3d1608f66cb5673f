"""Problems that are made to order: from parts, from a seed, and from votes."""

import itertools
import random
from fractions import Fraction

import pytest
from hypothesis import given, settings

import lconvex
from lconvex.examples import larger, parts
from lconvex.examples.seeded import surprise
from tests.strategies import seeds


@settings(max_examples=settings().max_examples // 10)
@pytest.mark.parametrize("shape", list(itertools.product("LM", (2, 3), (False, True))))
@given(seeds)
def test_parts_are_convex_by_construction(shape, rng):
    f = parts.assemble(*shape, {k.key: rng.randint(k.low, k.high) for k in parts.knobs(*shape)})
    assert getattr(lconvex.check(lconvex.from_table(f.table())), shape[0]).holds


@pytest.mark.parametrize(("kind", "n"), list(itertools.product("LM", (2, 3))))
def test_a_surprise_takes_three_rounds_or_more(kind, n):
    for seed in range(4):
        s = surprise(seed, kind, n).solve()
        assert (s.convexity, len(s.x), s.rounds >= 3) == (kind, n, True)


def test_seats_follow_sainte_lague():
    votes = [random.Random(k).randint(1000, 90_000) for k in range(7)]
    seats = [0] * 7
    for _ in range(101):
        seats[max(range(7), key=lambda i: Fraction(votes[i], 2 * seats[i] + 1))] += 1
    assert list(larger.seats(votes, 101).solve().x) == seats
