"""The checker's bound on how far a function falls below a point, against enumeration."""

import random
from contextlib import nullcontext, suppress
from fractions import Fraction

import pytest

import lconvex
from lconvex.convex.recognition.classification import classify
from lconvex.functions.constraint import Constraint
from lconvex.numbers.arrays import indices
from lconvex.proof.by_moves import depth_by_moves
from lconvex.proof.by_slopes import depth_by_slopes
from lconvex.proof.claim import NotProvedError, Slopes, StatedBase
from lconvex.proof.tilted import Tilted
from lconvex.search.duals.slopes import slopes_by_flow
from tests.strategies import random_formula


def untilted(formula, bounds, where=(), kind="L"):
    f = lconvex.from_formula(formula, bounds, where, kind)
    return Tilted.of(f, [], []), classify(f)


def by_slopes(g, finding, z, **changed):
    found = slopes_by_flow(finding.terms, g.prices, indices(z))
    return depth_by_slopes(finding.terms, g.prices, indices(z), Slopes(**vars(found) | changed))


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", "LM")
def test_it_is_never_too_small_and_is_0_at_the_lowest_point(kind, seed):
    rng = random.Random(seed)
    formula, bounds, where = random_formula(rng, kind, 3)
    pairs = " + (max(x1, x2) + 9)^2 + (max(x2, x3) + 9)^2 - 20x2" * (kind == "L" and seed % 2)
    g, finding = untilted(formula + pairs, bounds, where, kind)
    table = g.cost.table()
    for z in [min(table, key=table.get), *rng.choices(list(table), k=6)]:
        true, found = table[z] - min(table.values()), [depth_by_moves(g, z, finding, {})]
        with suppress(NotProvedError) if true else nullcontext():
            found += [by_slopes(g, finding, z)] if kind == "L" else []
        assert all(depth >= true and bool(depth) == bool(true) for depth in found)


@pytest.mark.parametrize(
    ("kind", "formula", "depth"),
    [
        ("L", "-x1 - 2x2 + 5x3", 3 * 7 + 5 * 3),  # the steepest move each way, times the room
        ("L", "-x1 - 2x2 - 5x3", 8 * 7),
        ("L", "x1 + x2 + x3", 3 * 3),
        ("M", "-x1 - 2x2 + 5x3", 7 * (7 + 6 + 5)),  # the steepest exchange, times all the room
    ],
)
def test_by_moves_on_a_plane(kind, formula, depth):
    g, finding = untilted(formula, [(1, 9)] * 3, kind=kind)
    assert depth_by_moves(g, (2, 3, 4), finding, {}) == depth


def test_a_tilt_is_by_the_multipliers_themselves():
    f, rows = lconvex.from_formula("x^2", [(0, 5)]), [Constraint((Fraction(1, 2),), 9)]
    assert Tilted.of(f, rows, [Fraction(-1, 3)]).at((2,)) == 4 + Fraction(1, 3)
    assert Tilted.of(f, rows, [Fraction(1, 3)], is_flat=True).at((2,)) == Fraction(1, 3)


def test_near_the_top_the_room_is_below():
    g, finding = untilted("x1 + x2 + x3", [(1, 9)] * 3, kind="M")
    assert depth_by_moves(g, (8, 8, 7), finding, {}) == 7 + 7 + 6


def test_by_slopes_on_a_plane_is_exact():
    assert by_slopes(*untilted("-x1 - 2x2 + 5x3", [(1, 9)] * 3), (2, 3, 4)) == 7 + 12 + 15


@pytest.mark.parametrize(
    ("formula", "changed", "fall"),
    [
        ("3max(x1, x2, x3) - 3x2", {"maxima": [[0, 3, 0]]}, 3),
        ("3max(x1, x2, x3) + 3max(x1, x2, x3 + 1) - 6x2", {"maxima": [[0, 3, 0]] * 2}, 6),
        ("(max(x1, x2) + 1)^2 - 10x2", {"pairs": [[0, 10]]}, 3),
    ],
)
def test_a_term_falls_by_its_steepest_move_times_twice_the_width(formula, changed, fall):
    assert by_slopes(*untilted(formula, [(1, 9)] * 3), (2, 2, 4), **changed) == fall * 16


HALF = Fraction(1, 2)
FORWARD, BACKWARD = [0, 1, 2], [2, 1, 0]


def by_bases(formula, *bases, where=()):
    """At the lower corner, so that only the way up counts."""
    g, finding = untilted(formula, [(0, 2)] * 3, where)
    return depth_by_moves(g, (0, 0, 0), finding, {1: bases})


def test_bases_bound_each_set():
    gap, either = "4|x1 - x3| + 7", [(HALF, FORWARD), (HALF, BACKWARD)]
    assert by_bases(gap, StatedBase(either)) == 0
    assert by_bases(gap, StatedBase([(1, FORWARD), (0, BACKWARD)])) == 4 * 2
    assert by_bases(f"{gap} - x1 + x2/2", StatedBase(either)) == 1 * 2
    assert by_bases(f"{gap} - x1/2 - x3/4 + x2", StatedBase(either)) == Fraction(3, 4) * 2
    # The first stage rules out x2, and the second is about the rest.
    rest = StatedBase([(HALF, [0, 2]), (HALF, [2, 0])])
    assert by_bases(f"{gap} + 4x2", StatedBase([(1, FORWARD)]), rest) == 0
    assert by_bases(f"{gap} + 3x2", StatedBase([(1, FORWARD)]), rest) == 1 * 2
    assert by_bases(f"{gap} - x2", StatedBase([(1, FORWARD)]), rest) == 5 * 2


def test_a_ray_passes_a_gain_on_to_the_variable_that_it_needs():
    def with_rays(*rays):
        return by_bases("3x2 - 2x1", StatedBase([(1, BACKWARD)], rays), where=["x1 <= x2"])

    assert [with_rays((0, 1, amount)) for amount in (0, HALF, 2, 3, 4)] == [4, 3, 0, 0, 2]
    for ray in [(1, 0, 1), (0, 2, 1), (0, 1, -HALF), (7, 1, 1)]:
        with pytest.raises(NotProvedError, match="a ray does not follow"):
            with_rays(ray)


@pytest.mark.parametrize(
    ("bases", "reason"),
    [
        ([], "leave out a variable"),
        ([[(HALF, BACKWARD)]], "not those of a mixture"),
        ([[(1 + HALF, BACKWARD), (-HALF, BACKWARD)]], "not those of a mixture"),
        ([[(1, [2, 1])]], "each block"),
        ([[(1, [2, 1, 1])]], "each block"),
        ([[(1, [2, 1, 0, 0])]], "each block"),
        ([[(1, FORWARD)]], "before one that it needs"),
        ([[(1, BACKWARD)], []], "not those of a mixture"),
    ],
)
def test_what_is_no_base(bases, reason):
    with pytest.raises(NotProvedError, match=reason):
        by_bases("x1 + x2 + x3", *map(StatedBase, bases), where=["x1 <= x2"])
