import itertools
import math
from fractions import Fraction

from hypothesis import given

import lconvex
from lconvex.convex.geometry import cells
from lconvex.convex.geometry.creases import creases
from lconvex.convex.geometry.polytope import lattice_hull
from tests import reference
from tests.strategies import cases, random_case, seeds


def random_point(rng, table):
    a, b, c = (rng.choice(sorted(table)) for _ in range(3))
    point = [Fraction(2 * p + 3 * q + r, 6) for p, q, r in zip(a, b, c, strict=True)]
    point[0] += rng.choice([0, 0, 0, Fraction(1, 5)])
    return point


@given(seeds)
def test_extend_is_the_convex_closure(rng):
    case = random_case(rng, rng.choice([1, 2, 3, 3, 3]))
    point = random_point(rng, case.table)
    found = lconvex.extend(case.function, point)
    assert found.value == reference.closure(case.table, point)
    if found.value != math.inf:
        assert min(found.coefficients) > 0
        assert sum(found.coefficients) == 1
        assert [
            reference.spend(found.coefficients, c) for c in zip(*found.vertices, strict=True)
        ] == point
        cell = cells.cell_holding(case.function.values(), case.kind, found.vertices)
        centre = [Fraction(sum(c), len(cell)) for c in zip(*cell, strict=True)]
        assert set(found.vertices) <= set(cell)
        assert reference.closure(case.table, centre) == sum(case.table[v] for v in cell) / len(cell)


def test_a_tie_with_a_freudenthal_cell_still_gives_an_m_cell():
    f = lconvex.from_formula("x1 + x2", [(0, 1)] * 2, convexity="M")
    assert lconvex.extend(f, ("1/3", "1/3")).vertices == ((0, 0), (0, 1), (1, 0))


def test_extend_in_many_variables():
    n = 20
    total = " + ".join(f"x{i}" for i in range(1, n + 1))
    f = lconvex.from_formula(f"({total})^2", [(0, 5)] * n, convexity="M")
    assert lconvex.extend(f, [Fraction(1, 8)] * n).value == Fraction(13, 2)  # between 2² and 3²


def wrong_creases(values, kind):
    return [crease for crease in creases(values, kind) if crease.is_wrong()]


@given(seeds)
def test_creases_bend_the_wrong_way_exactly_outside_the_class(rng):
    n = rng.randint(2, 3)
    values = dict(random_case(rng, n).function.values())
    box = math.prod(max(c) - min(c) + 1 for c in zip(*values, strict=True))
    if len(values) == box:
        assert (not wrong_creases(values, "L")) == reference.is_l(values)
        assert not (reference.is_m(values) and wrong_creases(values, "M"))
        assert n == 3 or (not wrong_creases(values, "M")) == reference.is_m(values)


def test_the_octahedron_is_one_cell_or_two_pyramids():
    def sizes(formula):
        values = lconvex.from_formula(formula, [(0, 1)] * 3).values()
        return sorted(map(len, cells.cells_at(values, "M", (0, 0, 0))))

    assert sizes("(x1+x2+x3)^2") == [4, 4, 6]
    assert sizes("(x1+x2)^2") == [4, 4, 5, 5]


def test_barycentric_maps_invert_the_simplices():
    for kind, n, diagonal in itertools.product("LM", (1, 2, 3), range(3)):
        for shape in cells.unit_simplices(n, kind, diagonal):
            rows = cells.barycentric_map(shape)
            found = [[reference.spend(row, (1, *v)) for v in shape] for row in rows]
            assert found == [[int(a == b) for a in shape] for b in shape]


@given(cases, seeds)
def test_subdifferential_agrees_with_the_definition(case, rng):
    z = rng.choice(sorted(case.table))
    found = lconvex.subdifferential(case.function, z)
    assert found.interval(case.weights) == reference.interval(case.table, case.weights, z)
    for p in found.vertices([(-20, 20)] * len(z))[:6]:
        assert z in reference.minimizers(case.table, p, 1)
    p = [rng.randint(-8, 8) for _ in z]
    assert (p in found) == (z in reference.minimizers(case.table, p, 1))


@given(seeds)
def test_conjugacy_swaps_the_classes_and_comes_back(rng):
    kind, n = rng.choice("LM"), rng.randint(2, 3)
    joint = "(x1-x2)^2 + abs(x2-x{n})" if kind == "L" else "(x1+x2-2)^2"
    where = rng.choice([[], ["x1 - x2 = 1" if kind == "L" else "x1 + x2 = 3"]])
    formula = f"{rng.randint(0, 2)}*(x1-1)^2 + {rng.randint(-2, 2)}*x2 + {joint.format(n=n)}"
    f = lconvex.from_formula(formula, [(0, rng.randint(2, 3)) for _ in range(n)], where)
    g = lconvex.conjugate(f)
    p = tuple(rng.randint(*pair) for pair in g.bounds)
    assert g(p) == max(reference.spend(p, x) - value for x, value in f.table().items())
    assert getattr(lconvex.check(g), "M" if kind == "L" else "L").holds
    back = lconvex.conjugate(g, f.bounds)
    assert all(back(x) == value for x, value in f.table().items())
    assert g([high + 1 for _, high in g.bounds]) == math.inf


def test_conjugate_of_a_function_too_large_to_list():
    f = lconvex.from_formula("x1^2 + x2^2", [(-(10**6), 10**6)] * 2)
    assert lconvex.conjugate(f, [(-(10**4), 10**4)] * 2)((2000, -3)) == 1000**2 + 2


def test_hull_of_a_lattice_set():
    octahedron = [z for z in itertools.product((0, 1), repeat=3) if 0 < sum(z) < 3]
    hull = lattice_hull(octahedron)
    assert (hull.vertices, len(hull.edges()), len(hull.facets())) == (octahedron, 12, 8)
