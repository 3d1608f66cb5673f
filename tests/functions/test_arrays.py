"""Arrays of fractions and of ridges, against the same sums done one number at a time."""

import math
from fractions import Fraction

import numpy as np
from hypothesis import given

import lconvex
from lconvex.functions.terms.ridges import Ridges
from lconvex.numbers.ratios import Ratios
from tests.strategies import convex_piece, seeds


def random_numbers(rng, count):
    """Small, near the end of 64 bits, or far past it; whole, or with unlike denominators."""
    top, bottom = (rng.choice([1, 9, 2**31, 2**61, 2**63, 10**40]) for _ in range(2))
    return [Fraction(rng.randint(-top, top), rng.randint(1, bottom)) for _ in range(count)]


@given(seeds)
def test_arithmetic_never_overflows(rng):
    count = rng.choice([1, 2, 30])
    a, b = random_numbers(rng, count), random_numbers(rng, rng.choice([1, count]))
    left, right, pairs = Ratios.of(a), Ratios.of(b), list(zip(a, b * count, strict=False))
    assert (left + right + left + right).numbers() == [2 * (p + q) for p, q in pairs]
    assert (right - left).numbers() == [q - p for p, q in pairs]
    assert (right * left**3).numbers() == [q * p**3 for p, q in pairs]
    assert left.maximum(right).numbers() == list(map(max, pairs))
    assert left.times(b[0]).numbers() == [p * b[0] for p in a]
    assert left.floor().tolist() == list(map(math.floor, a))
    assert Ratios.joined([left, right]).over_one_bottom().numbers() == a + b
    assert left.total() == sum(a)
    if all(a):
        assert (left.reciprocal() + right).numbers() == [1 / p + q for p, q in pairs]
    groups = rng.choice([list(range(count)), rng.choices(range(3), k=count)])
    sums = [sum(p for p, own in zip(a, groups, strict=True) if own == g) for g in range(40)]
    assert left.sums_by(np.array(groups), 40).numbers() == sums


@given(seeds)
def test_ridges_together_have_the_values_of_each(rng):
    n = rng.choice([3, 40])
    shapes = ["{c}/(x + {k})", "{c}*log(x + {k})", "max(x, {k}, {c}*x)^3", "2^(x/{k})", "x^-{k}"]
    usual = rng.sample(shapes, 2)
    terms = [convex_piece(rng, f"x{i + 1}") for i in range(n)] + [
        re_lettered(shape, i).format(c=rng.choice([1, 7, "0.3"]), k=rng.randint(1, 3))
        for i in range(n)
        for shape in rng.choices(usual, k=2)
    ]
    split = lconvex.from_formula(" + ".join(terms), [(1, 30)] * n).terms()
    written = {form[0][0]: ridge for form, ridge in split.ridges.items()}
    ridges = Ridges.of(n, written)
    t, step = (np.array(rng.choices(range(1, 9), k=n)) for _ in range(2))

    def each(t):
        return [written[k].at(c) if k in written else 0 for k, c in enumerate(t.tolist())]

    assert ridges.at(t).numbers() == each(t)
    chords = zip(each(t), each(t + step), step.tolist(), strict=True)
    slopes = [Fraction(b - a, h) for a, b, h in chords]
    assert ridges.chords(t, 0 * t, step)[1].numbers() == slopes
    assert ridges.chords(t + step, step, step)[0].numbers() == slopes
    kept = np.array([rng.random() < 0.5 for _ in range(n)])
    assert ridges.among(kept).at(t[kept]).numbers() == ridges.at(t)[kept].numbers()


def re_lettered(shape, i):
    return shape.replace("max", "MAX").replace("x", f"x{i + 1}")
