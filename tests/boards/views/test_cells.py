"""The views of the Cells page: each picture and each claim, against enumeration."""

import itertools
import math
import re
from fractions import Fraction

import pytest

import lconvex
from lconvex.boards.views.catalogue import board, find_view
from tests import reference
from tests.boards import pictures, problems
from tests.boards.looking import (
    dots,
    exact,
    faces,
    field_values,
    finds,
    labelled,
    near,
    paths,
    polygons,
    read,
)

pytestmark = pytest.mark.sample(one_in=3, past=20)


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
    pictures.assert_shows_the_costs(frame.parts, known)
    pictures.assert_shows_the_cells(frame.parts, known, kind)
    notes = " ".join(frame.parts["notes"].paragraphs)
    assert (f"f is {kind}♮-convex" in notes) == known.holds[kind]
    sent = view.gestures.point["values"]
    assert {read(f"({z.replace(',', ', ')})"): Fraction(v) for z, v in sent.items()} == known.table


def test_a_slice(known):
    frames = board("cells/slice", known.problem).frames
    if not any(known.w):
        assert "no hyperplane" in frames[0].say
        return
    is_convex = any(known.holds.values())
    opposite = [-w for w in known.w]
    for frame in frames[:: len(frames) // 8 + 1]:
        (beta,) = finds(frame.label, "β = {}")
        pictures.assert_shows_h(frame.parts["main"], known, beta)
        pictures.assert_hatches_the_infeasible_side(frame.parts, known, beta)
        x, value = finds(frame.say, "f̂{} = {}")
        assert dots(frame.parts["main"], "optimum") == [near(x)]
        assert known.spend(x) == beta
        assert value == (known.closure(x) if is_convex else freudenthal(known.table, x))
        if is_convex:  # On H, the least value is the worse of the least values on its two sides.
            sides = [known.optimum(beta), reference.optimum(known.table, opposite, -beta)]
            assert value == max(side[0] for side in sides)
        face_on = frame.parts["slice"]
        ((across, up),) = dots(face_on, "optimum")
        assert across == near(
            x[[known.axis(i) for i in range(known.n)].index(face_on.axes[0].name)]
        )
        if heights := [cost for _, cost in dots(face_on, "hull")]:
            assert up == near(value) == min(heights)
        else:
            assert field_values(face_on)[across, up] == near(value) == face_on.scale.levels[0]


def test_the_slice_of_a_flat_domain_is_a_graph_with_its_lowest_point_lowest():
    f = lconvex.from_formula("(x1-4)^2+2(x2-1)^2+x3^2", [(0, 6)] * 3, ["x1+x2+x3 = 6"])
    view = board("cells/slice", lconvex.Problem(f, [3, 2, 1], 11))
    parts = view.frames[view.start].parts
    assert dots(parts["slice"], "optimum") == [(1, 13)]
    assert {cost for _, cost in dots(parts["slice"], "hull")} >= {17, 13, 15, 21, 33, 49}
    assert not polygons(parts["main"], "plane")  # It would hide the domain.
    around, above = map(math.radians, parts["main"].eye)
    toward = (
        math.cos(above) * math.cos(around),
        math.cos(above) * math.sin(around),
        math.sin(above),
    )
    assert abs(sum(toward)) / math.sqrt(3) > 0.5


def test_the_slice_of_one_variable_is_a_point():
    known = problems.known("one variable")
    for frame in board("cells/slice", known.problem).frames:
        x, value = finds(frame.say, "f̂{} = {}")
        assert (known.spend(x), known.closure(x)) == (finds(frame.label, "β = {}")[0], value)
        assert dots(frame.parts["main"], "optimum") == [near((*x, value))]


def verdict_of(frame):
    return " ".join(frame.parts["verdict"].paragraphs)


def test_creases(known):
    frame = board("cells/creases", known.problem).frames[0]
    verdict = verdict_of(frame)
    for kind in "LM":
        assert (f"f is {kind}♮-convex" in verdict) == known.holds[kind]
        assert (f"f is not {kind}♮-convex" in verdict) != known.holds[kind]
        if known.n == 2:
            pictures.assert_shows_the_cells(frame.parts, known, kind, slot=kind)
            red = [tuple(sorted(crease)) for crease in paths(frame.parts[kind], "crease")]
            assert sorted(red) == creases_that_bend_down(known.table, kind)
    flat = dict.fromkeys(known.table, 0)
    faulty_domains = [reference.is_l(flat), reference.is_m(flat)].count(False)
    assert verdict.count("its domain is not") <= faulty_domains


@pytest.mark.parametrize("name", [*problems.convex(1, 2, 3), *problems.not_convex(1, 2, 3)])
def test_one_crease_compares_two_mixtures_of_one_point(name):
    known = problems.known(name)
    for frame in board("cells/creases", known.problem).frames:
        if "profile" not in frame.parts:
            continue
        totals, centres = [], []
        for side in frame.say.split("On the crease")[1].split("Across it"):
            terms = [(int(k or 1), read(z)) for k, z in re.findall(r"(\d*)f(\([^)]*\))", side)]
            totals.append(sum(k * known.table[z] for k, z in terms))
            centres.append([sum(k * (*z, 1)[i] for k, z in terms) for i in range(known.n + 1)])
            assert finds(side, "= {}. ") == totals[-1:]
        assert centres[0] == centres[1]
        bend = (totals[1] > totals[0]) - (totals[1] < totals[0])
        assert ["wrong way", "is flat", "as it should"][bend + 1] in frame.say
        ((_, (_, fold), _),) = paths(frame.parts["profile"], "hull")
        assert fold == -bend
        (label,) = frame.parts["profile"].marks[-1].labels
        if bend:
            height, side = label.split()
            assert read(height) == abs(totals[1] - totals[0]) / centres[0][-1]
            assert side == ("above" if bend < 0 else "below")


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
    frames = board("cells/creases", known.problem).frames
    (frame,) = (frame for frame in frames if "octahedron" in frame.label)
    assert "domain" not in verdict_of(frame)
    corners = labelled(frame.parts["close-up"], "value")
    assert len(corners) == 6
    assert all(finds(label, "{}\nf = {}") == [z, known.table[z]] for z, label in corners.items())
    opposite = [(a, b) for a, b in itertools.combinations(corners, 2) if math.dist(a, b) > 1.5]
    sums = sorted(known.table[a] + known.table[b] for a, b in opposite)
    assert finds(frame.say, "add up to {}, {} and {}") == sums
    ((a, b),) = paths(frame.parts["close-up"], "wrong")
    assert known.table[a] + known.table[b] == sums[0] < sums[1]


def test_creases_blames_a_domain_that_is_the_cause():
    f = lconvex.from_formula("0", [(0, 2)] * 3, ["x1 = x2"])
    say = verdict_of(board("cells/creases", lconvex.Problem(f)).frames[0])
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
        drawn = {exact(end) for face in faces(frame.parts["main"], f"piece:{k}") for end in face}
        assert drawn == {z for z in itertools.product((0, 1), repeat=3) if allows(rule, z)}


def test_only_freudenthal_cells_are_said_to_cut_every_cube_alike():
    assert find_view("cells/cube").introduction.startswith("Freudenthal cells cut every unit cube")


def test_one_row_finds_a_dent_and_follows_a_flat_domain():
    def row(problem):
        return board("cells/values", problem).gestures.hand.values

    saddle = lconvex.from_formula("(a-2)^2 - (b-2)^2", [(0, 4)] * 2)
    assert row(lconvex.Problem(saddle)) == {(b,): saddle((0, b)) for b in range(5)}
    committee = problems.known("committee")
    assert row(committee.problem) == {(k,): committee.table[0, k, 8 - k] for k in range(9)}
