"""Each function of the formula language, against its own values. A new one is tested unasked."""

import itertools
from fractions import Fraction

import pytest
from hypothesis import given

import lconvex
from lconvex import limits
from lconvex.functions.terms.atoms import ATOMS, SPELLINGS, Atom, Shape
from tests.strategies import seeds

each_atom = pytest.mark.parametrize("atom", ATOMS, ids=lambda atom: atom.name)
GRID = [Fraction(k, 2) for k in range(-8, 9)]


def random_argument(rng, atom):
    """Values on the grid, and their true shape."""
    a, b, c = rng.choice([0, 0, 1, -1]), rng.randint(-3, 3), rng.randint(-20, 20)
    values = [a * t * t + b * t + c for t in GRID]
    if not atom.is_exact:  # It may need a positive argument.
        values = [value - min(values) + Fraction(1, 3) for value in values]
    return values, Shape(min(values), max(values), convex=a >= 0, concave=a <= 0)


@each_atom
@given(seeds)
def test_a_rule_claims_only_what_the_values_show(atom, rng):
    count = rng.randint(1, 3) if atom.takes_several else 1
    columns, shapes = zip(*(random_argument(rng, atom) for _ in range(count)), strict=True)
    rows = list(zip(*columns, strict=True))
    values = [atom.value(row) for row in rows]
    bends = [a - 2 * b + c for a, b, c in zip(values, values[1:], values[2:], strict=False)]
    if shape := atom.shape(shapes):
        assert shape.low <= min(values) <= max(values) <= shape.high
        assert not shape.convex or min(bends) >= 0
        assert not shape.concave or max(bends) <= 0
    if envelope := atom.envelope(count):
        sign, pieces = envelope
        assert values == [sign * max(factor * row[k] for factor, k in pieces) for row in rows]


@each_atom
def test_every_spelling_is_read_after_any_factor(atom):
    for spelling, case, factor in itertools.product(
        atom.spellings, (str.lower, str.upper), ("3", "x", "x ")
    ):
        f = lconvex.from_formula(f"{factor}{case(spelling)}(y + 1)", [(0, 9)] * 2)
        assert f((3, 4)) == 3 * atom.value([5])


class Dent(Atom):
    """It is not convex, and has no rule."""

    spellings = ("dent",)

    def value(self, arguments):
        return -(arguments[0] == 700_001)


@pytest.mark.parametrize("formula", ["{}(x1)", "{}(x1 - x2)", "-{}(x1 + x2)", "{}(x1)^2 + x2"])
def test_a_function_without_a_rule_proves_nothing(formula, monkeypatch):
    monkeypatch.setitem(SPELLINGS, "max", Dent())
    monkeypatch.setattr(limits, "POINTS_TO_LIST", 500)
    result = lconvex.check(lconvex.from_formula(formula.format("max"), [(0, 10**6)] * 2))
    assert (result.L.holds, result.M.holds) == (None, None)
    near = lconvex.from_formula(formula.format("max"), [(699_998, 700_004), (0, 1)])
    assert lconvex.check(near).L.holds is False
