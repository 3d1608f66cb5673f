"""The views of the Cells page: each picture and each claim, against enumeration."""

import itertools
import math
from fractions import Fraction

import pytest

import lconvex
from lconvex.lesson.boards.catalogue import board, find_view
from tests import reference
from tests.lesson import pictures, problems
from tests.lesson.looking import dots, exact, finds, labelled, near, paths, read


@pytest.fixture(scope="module", params=[*problems.convex(2, 3), *problems.not_convex(2, 3)])
def known(request):
    return problems.known(request.param)


def freudenthal(table, point):
    """The interpolation on Freudenthal cells, as the mean of f(⌊point + t⌋) over t in [0, 1)."""
    cuts = sorted({0, 1, *(-c % 1 for c in point)})
    return sum(
        (b - a) * table.get(tuple(math.floor(c + a) for c in point), math.inf)
        for a, b in itertools.pairwise(cuts)
    )


@pytest.mark.parametrize("kind", "LM")
def test_a_point(known, kind):
    view = board("cells/point", known.problem, kind=kind)
    (frame,) = view.frames
    pictures.assert_shows_the_domain(frame.parts["main"], known)
    pictures.assert_shows_the_cells(frame.parts["main"], known, kind)
    notes = " ".join(frame.parts["notes"].paragraphs)
    assert (f"f is {kind}♮-convex" in notes) == known.holds[kind]
    sent = view.gestures.point["values"]
    assert {read(f"({z.replace(',', ', ')})"): Fraction(v) for z, v in sent.items()} == known.table
    if known.n == 2:
        pictures.assert_greyer_is_lower(frame.parts["main"], known)


def test_a_slice(known):
    if not any(known.w):
        with pytest.raises(lconvex.InputError, match="weights are 0"):
            board("cells/slice", known.problem)
        return
    frames = board("cells/slice", known.problem).frames
    is_convex = any(known.holds.values())
    opposite = [-w for w in known.w]
    for frame in frames[:: len(frames) // 8 + 1]:
        (beta,) = finds(frame.label, "β = {}")
        pictures.assert_shows_h(frame.parts["main"], known, beta)
        if known.n == 2:
            pictures.assert_shows_the_feasible_side(frame.parts["main"], known, beta)
        x, value = finds(frame.say, "f̂{} = {}")
        assert dots(frame.parts["main"], "optimum") == [near(x)]
        assert known.spend(x) == beta
        assert value == (known.closure(x) if is_convex else freudenthal(known.table, x))
        if is_convex:  # On H, the least value is the worse of the least values on its two sides.
            sides = [known.optimum(beta), reference.optimum(known.table, opposite, -beta)]
            assert value == max(side[0] for side in sides)
        if known.n == 2:
            face_on = frame.parts["slice"]
            assert dots(face_on, "optimum")[0][1] == near(value)
            assert min(cost for _, cost in dots(face_on, "hull")) == near(value)


def test_creases(known):
    (frame,) = board("cells/creases", known.problem).frames
    for kind in "LM":
        assert (f"f is {kind}♮-convex" in frame.say) == known.holds[kind]
        assert (f"f is not {kind}♮-convex" in frame.say) != known.holds[kind]
        if known.n == 2:
            pictures.assert_shows_the_cells(frame.parts[kind], known, kind)
            red = [tuple(sorted(crease)) for crease in paths(frame.parts[kind], "wrong")]
            assert sorted(red) == creases_that_bend_down(known.table, kind)
    blames_domain = frame.say.count("its domain is not")
    flat = dict.fromkeys(known.table, 0)
    assert blames_domain <= [reference.is_l(flat), reference.is_m(flat)].count(False)


def creases_that_bend_down(table, kind):
    """In 2D, an edge between two triangles is a diagonal of the parallelogram that they make."""
    steps = [(1, 0), (0, 1), (1, 1) if kind == "L" else (1, -1)]
    both_ways = [*steps, *((-a, -b) for a, b in steps)]
    found = []
    for a, step in itertools.product(sorted(table), steps):
        b = (a[0] + step[0], a[1] + step[1])
        tips = [
            (a[0] + p, a[1] + q) for p, q in both_ways if (p - step[0], q - step[1]) in both_ways
        ]
        if all(z in table for z in (b, *tips)) and sum(map(table.get, tips)) < table[a] + table[b]:
            found.append((a, b))
    return sorted(found)


def test_creases_marks_the_octahedron_that_it_blames():
    known = problems.known("untied octahedron")
    (frame,) = board("cells/creases", known.problem).frames
    assert "domain" not in frame.say
    corners = labelled(frame.parts["M"], "cell")
    assert len(corners) == 6
    assert all(read(label) == known.table[z] for z, label in corners.items())
    opposite = [(a, b) for a, b in itertools.combinations(corners, 2) if math.dist(a, b) > 1.5]
    sums = sorted(known.table[a] + known.table[b] for a, b in opposite)
    assert finds(frame.say, "add up to {}, {} and {}") == sums
    ((a, b),) = paths(frame.parts["M"], "wrong")
    assert known.table[a] + known.table[b] == sums[0] < sums[1]


def test_creases_blames_a_domain_that_is_the_cause():
    f = lconvex.from_formula("0", [(0, 2)] * 3, ["x1 = x2"])
    say = board("cells/creases", lconvex.Problem(f)).frames[0].say
    assert "f is not M♮-convex: its domain" in say


@pytest.mark.parametrize(("kind", "pieces"), [("L", 6), ("M", 3)])
def test_each_piece_of_the_cube_holds_the_corners_that_its_rule_allows(kind, pieces):
    frame = board("cells/cube", problems.known("chain").problem, kind=kind).frames[0]
    rules = [rule for _, rule in frame.parts["table"].rows]
    assert len(set(rules)) == len(rules) == pieces

    def allows(rule, corner):
        def value(side):
            return sum(corner["₁₂₃".index(t[1])] if "x" in t else int(t) for t in side.split(" + "))

        values = [value(side) for side in rule.replace("≥", "≤").split(" ≤ ")]
        return values == sorted(values, reverse="≥" in rule)

    for k, rule in enumerate(rules):
        drawn = {exact(end) for edge in paths(frame.parts["main"], f"piece:{k}") for end in edge}
        assert drawn == {z for z in itertools.product((0, 1), repeat=3) if allows(rule, z)}


def test_only_freudenthal_cells_are_said_to_cut_every_cube_alike():
    assert find_view("cells/cube").introduction.startswith("Freudenthal cells cut every unit cube")
