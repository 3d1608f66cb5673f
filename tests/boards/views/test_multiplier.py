"""The views of the Multiplier page: each picture and each claim, against enumeration."""

import itertools
import math
from fractions import Fraction

import pytest

import lconvex
from lconvex.boards.drawing.window import Window
from lconvex.boards.scene import Arrow, Dots
from lconvex.boards.views.catalogue import board
from tests import reference
from tests.boards import pictures, problems
from tests.boards.looking import (
    covers,
    dots,
    exact,
    faces,
    field_values,
    finds,
    height,
    is_in_view,
    labelled,
    marks,
    near,
    on_layer,
    paths,
    read,
    texts,
    without_sums,
)

pytestmark = pytest.mark.sample(one_in=3, past=20)


@pytest.fixture(scope="module", params=[*problems.convex(2, 3), "two-kilns", "lovasz"])
def known(request):
    return problems.known(request.param)


def position(frame):
    """Where the slider stands."""
    return finds(frame.label, "= {}")[0]


def test_drag_alpha(known):
    frames = board("multiplier/alpha", known.problem).frames
    first = frames[0].parts
    (stairs,), (dual,) = paths(first["stairs"], "hull"), paths(first["dual"], "hull")
    assert stairs == sorted(stairs)
    for (a, spent), (b, after) in itertools.pairwise(stairs):
        at_middle = [known.spend(z) for z in known.lowest(sum(exact((a, b))) / 2)]
        assert near([min(at_middle), max(at_middle)]) == [spent, after]
    assert [spent for _, spent in paths(first["stairs"], "plane")[0]] == [near(known.beta)] * 2
    best = known.optimum()
    assert dots(first["dual"], "optimum:α") == ([near((best[2], best[0]))] if best else [])
    for frame in frames:
        alpha = position(frame)
        lowest = known.lowest(alpha)
        spent = sorted(set(map(known.spend, lowest)))
        bound = known.tilted(lowest[0], alpha) + alpha * known.beta
        lit = marks(frame.parts["main" if known.n == 2 else "floor"], Dots, "z:members")
        assert sorted(z for mark in lit for z in mark.of) == lowest
        assert [tuple(p) for mark in lit for p in mark.points] == [z[:2] for m in lit for z in m.of]
        assert dots(frame.parts["stairs"], "z:α") == near([(alpha, t) for t in spent])
        assert dots(frame.parts["dual"], "z:α") == [near((alpha, bound))]
        assert height(dual, alpha) == near(bound)
        assert finds(frame.say, "is just z = {}, which spends {}") in (None, [*lowest, *spent])
        assert finds(frame.say, "spending {} to {}") in (None, [spent[0], spent[-1]])
        named = labelled(frame.parts["main"], "z:members") if known.n == 2 else {}
        for name, end in (("least", min), ("greatest", max)):
            assert [z for z in named if named[z] == name] in (
                [],
                [tuple(map(end, zip(*lowest, strict=True)))],
            )
        assert finds(without_sums(frame.say), "a tilted cost of {}") == [
            known.tilted(lowest[0], alpha)
        ]
        rows = [list(map(read, row)) for row in frame.parts["neighbours"].rows]
        assert rows == [
            [z, known.table[z], known.spend(z), known.tilted(z, alpha)] for z, *_ in rows
        ]
        heights = [known.tilted(z, alpha) for z, *_ in rows]
        assert heights == sorted(heights)
        pictures.assert_supports(frame.parts["cost"], known.hull, alpha)
        verdicts = ["no α is low enough", "right α is lower", "right α is higher", "is optimal"]
        truth = [False, alpha > best[2], alpha < best[1], bound == best[0]] if best else [True]
        assert [verdict in frame.say for verdict in verdicts] == [*truth, False, False, False][:4]
    for frame in frames[:: len(frames) // 3]:
        pictures.assert_shows_h(frame.parts["main"], known, known.beta)
        pictures.assert_hatches_the_infeasible_side(frame.parts, known, known.beta)
        pictures.assert_shows_the_costs(frame.parts, known, position(frame))
        if "surface" in frame.parts:
            pictures.assert_surface_is_the_tilted_cost(
                frame.parts["surface"], known, position(frame)
            )


def test_drag_beta(known):
    frames = board("multiplier/budget", known.problem).frames
    assert dots(frames[0].parts["value"], "path") == near(known.hull)
    (graph,) = paths(frames[0].parts["value"], "hull")
    for frame in frames:
        beta = position(frame)
        value, left_slope, right_slope = known.optimum(beta)
        x, said_value = finds(frame.say, "x* = {}, with value {}")
        assert (said_value, height(graph, beta)) == (value, near(value))
        assert known.spend(x) <= beta
        assert dots(frame.parts["main"], "optimum") == [near(x)]
        assert dots(frame.parts["value"], "optimum") == [near((beta, value))]
        pictures.assert_supports(frame.parts["value"], known.hull, right_slope)
        assert ("is a corner" in frame.say) == (left_slope < right_slope)
        if left_slope == -math.inf:
            assert finds(frame.say, "every α up to {} is") == [right_slope]
        elif left_slope < right_slope:
            assert finds(frame.say, "every α from {} to {} is") == [left_slope, right_slope]
        else:
            assert (finds(frame.say, "α* = {}") or finds(frame.say, "multiplier is {}")) == [
                left_slope
            ]
    for frame in frames[:: len(frames) // 5]:
        x, value = finds(frame.say, "x* = {}, with value {}")
        assert known.closure(x) == value
        pictures.assert_shows_h(frame.parts["main"], known, position(frame))
        pictures.assert_hatches_the_infeasible_side(frame.parts, known, position(frame))
    path, note = dots(frames[0].parts["main"], "path"), frames[0].parts["chain"].note
    assert [(known.spend(exact(z)), known.table[z]) for z in path] == known.hull
    rises = {b - a for p, q in itertools.pairwise(path) for a, b in zip(p, q, strict=True)}
    assert "Each is at most" not in note or min(rises, default=0) >= 0
    assert "Each is at least" not in note or max(rises, default=0) <= 0


@pytest.mark.parametrize("name", ["multiplier/budget", "cells/slice"])
@pytest.mark.parametrize("budget", [-1, 0, 5, 1000])
def test_a_slider_starts_at_the_budget_or_says_why_not(name, budget):
    f = lconvex.from_formula(problems.BOWL, problems.SQUARE)
    view = board(name, lconvex.Problem(f, [1, 2], budget))
    first = view.frames[view.start]
    assert finds(first.say, "own β, {}") == (None if position(first) == budget else [budget])
    assert ("No point is feasible" in first.say) == (budget < 0)
    assert all("own budget" not in frame.say for frame in view.frames if frame is not first)


def test_a_lattice_optimum_between_corners_has_one_multiplier():
    problem = lconvex.Problem(lconvex.from_formula("-x1-x2", [(0, 2)] * 2), [1, 0], 1)
    view = board("multiplier/budget", problem)
    frame = view.frames[view.start]
    assert finds(frame.say, "x* = {}") == [(1, 2)]
    assert finds(frame.say, "the multiplier, α* = {}") == [-1]
    assert "induces the principal partition" in frame.parts["chain"].note


def test_subdifferential(known):
    frames = board("multiplier/slopes", known.problem).frames
    met = [z for z in known.table if known.interval(z)]
    assert dots(frames[0].parts["main"], "path") == met
    assert "Z(α)" not in frames[0].parts["main"].caption
    for z, frame in zip(known.table, frames, strict=True):
        panel, interval = frame.parts["slopes"], known.interval(z)
        assert dots(frame.parts["main"], "z") == [z]
        assert finds(frame.say, "from λ̂ = {} to μ̂ = {}") == (interval and list(interval))
        assert ("is in Z(α)" in frame.say) == bool(interval and interval[0] <= 0)
        assert ("just those α" in frame.say) == bool(interval and interval[1] <= 0)
        assert ("from λ̂ up to 0" in frame.say) == bool(interval and interval[0] <= 0 < interval[1])
        ends = [
            tuple(end * c for c in known.w)
            for end in sorted({*(interval or ())} - {math.inf, -math.inf})
        ]
        assert [*dots(panel, "y:α"), *dots(panel, "x:α")] == near(ends)
        assert all(is_in_view(panel, end) for end in ends)
    for z, frame in list(zip(known.table, frames, strict=True))[:: len(frames) // 4 + 1]:
        assert_shows_the_slopes_at_which_it_is_lowest(frame.parts["slopes"], known, z)
        assert_shows_one_move_at_a_time(frame.parts, known, z)


def assert_shows_one_move_at_a_time(parts, known, z):
    """Its arrow, its row and its side of the polytope belong together."""
    for rank, (_, inequality) in enumerate(parts["rows"].rows):
        (arrow,) = (mark for mark in marks(parts["main"], Arrow) if mark.layer.rank == rank)
        end, panel = tuple(map(int, arrow.end)), on_layer(parts["slopes"], rank)
        move, rise = [b - a for a, b in zip(z, end, strict=True)], known.table[end] - known.table[z]
        assert finds(inequality, "≤ {}") == [rise]
        assert list(labelled(panel, "name:apart").values()) in ([], [inequality])
        for corner in itertools.chain(*paths(panel, "move")):
            assert reference.spend(move, corner) == near(rise)


@pytest.mark.parametrize("name", problems.convex(1))
def test_with_one_variable_the_slopes_are_those_of_the_two_sides(name):
    known = problems.known(name)
    frames = board("multiplier/slopes", known.problem).frames
    for ((x,), value), frame in zip(known.table.items(), frames, strict=True):
        sides = [(known.table[x + d,] - value) * d for d in (-1, 1) if (x + d,) in known.table]
        assert dots(frame.parts["slopes"], "cell") == near(
            [(x, p) for p in dict.fromkeys(sides[::-1])]
        )
        for (a, p), (b, q) in paths(frame.parts["main"], "support"):
            assert (q - p) / (b - a) in near(sides)
            assert height([(a, p), (b, q)], x) == near(value)


@pytest.mark.parametrize("name", problems.convex(1, 4))
def test_the_staircase_the_dual_and_the_value_function_in_any_dimension(name):
    known = problems.known(name)
    for frame in board("multiplier/alpha", known.problem).frames[::4]:
        alpha = position(frame)
        spent = sorted(map(known.spend, lowest := known.lowest(alpha)))
        treads = [amount for _, amount in dots(frame.parts["stairs"], "z:α")]
        assert set(treads) <= set(map(float, spent))
        bound = known.tilted(lowest[0], alpha) + alpha * known.beta
        assert dots(frame.parts["dual"], "z:α") == [near((alpha, bound))]
    for frame in board("multiplier/budget", known.problem).frames[::4]:
        beta = position(frame)
        assert dots(frame.parts["value"], "optimum") == [near((beta, known.optimum(beta)[0]))]


def test_a_table_of_corners_that_is_cut_says_so():
    view = board("multiplier/budget", problems.known("two-kilns").problem)
    total = len(problems.known("two-kilns").hull)
    for frame in view.frames:
        table = frame.parts["chain"]
        first, last, said = finds(table.note, "Rows {} to {} of {}") or (1, total, total)
        assert (last - first + 1, said) == (len(table.rows), total)


def test_a_window_holds_the_other_variables_fixed():
    known = problems.known("four variables")
    made = board("multiplier/slopes", known.problem, window=Window((1, 1, 0, 2), (1, 3)))
    assert "with x₁ = 1, x₃ = 0" in made.heading
    points = [(1, a, 0, b) for a in range(3) for b in range(3)]
    assert field_values(made.frames[0].parts["main"]) == {z[1::2]: known.table[z] for z in points}
    for z, frame in zip(points, made.frames, strict=True):
        assert finds(frame.say, "∂f{}") == [z]
        assert finds(frame.say, "from λ̂ = {} to μ̂ = {}") == (
            known.interval(z) and list(known.interval(z))
        )
    for a, b in itertools.chain(*paths(made.frames[0].parts["main"], "plane")):
        assert known.spend((1, a, 0, b)) == near(known.beta)


def assert_shows_the_slopes_at_which_it_is_lowest(panel, known, z):
    drawn = faces(panel, "cell:faint")
    assert all(z in reference.minimizers(known.table, exact(p), 1) for face in drawn for p in face)
    if known.n == 2 and drawn:
        sides = [
            [Fraction(axis.low + k * (axis.high - axis.low) / 4) for k in range(5)]
            for axis in panel.axes
        ]
        for p in itertools.product(*sides):
            assert covers(drawn[0], p) == (z in reference.minimizers(known.table, p, 1))


def test_lattice_optimum(known):
    (frame,) = board("multiplier/lattice", known.problem).frames
    if not known.optimum():
        assert frame.say.startswith("No point is feasible")
        return
    costs = {z: cost for z, cost in known.table.items() if known.spend(z) <= known.beta}
    real, best = known.optimum()[0], min(costs.values())
    said = finds(
        frame.say,
        "optimum costs {}, and the best feasible lattice point, {}, costs {}: a gap of {}",
    )
    assert said == [real, said[1], best, best - real]
    assert costs[said[1]] == best
    panel = frame.parts["main"]
    assert dots(panel, "best") == [said[1]]
    x = exact(*dots(panel, "optimum"))
    roundings = sorted(itertools.product(*({math.floor(c), math.ceil(c)} for c in x)))
    rings = marks(frame.parts["main" if known.n == 2 else "floor"], Dots, "picked")
    assert sorted(z for mark in rings for z in mark.of) == (roundings if roundings[1:] else [])
    rounded = min(costs.get(z, math.inf) for z in roundings)
    assert finds(frame.say, "rounding of x* costs {}") == (
        [rounded] if rounded > best > real else None
    )
    assert "theorem" not in frame.say or (known.holds["M"] and best == real)
    for name, point, spent, cost in frame.parts["table"].rows:
        assert (read(spent), read(cost)) == (known.spend(read(point)), known.closure(read(point)))
        assert ("infeasible" in name) == (read(spent) > known.beta)


@pytest.mark.parametrize("formula", ["(x1-3)^2 + (x2-3)^2", "abs(x1-3) + abs(x2-3)", "-x1-x2"])
def test_no_gap_is_never_called_luck_where_it_is_a_theorem(formula):
    for budget in range(1, 6):
        problem = lconvex.Problem(lconvex.from_formula(formula, [(0, 4)] * 2), [1, 1], budget)
        say = board("multiplier/lattice", problem).frames[0].say
        assert finds(say, "a gap of {}") == [0]
        assert "That is a theorem" in say or "itself a lattice point" in say


def test_three_searches(known):
    *frames, closing = board("multiplier/searches", known.problem).frames
    if not known.problem.solve().rounds:
        assert "no round" in closing.say
        return
    _, left_slope, right_slope = known.optimum()
    widths = []
    for frame in frames:
        ends = {
            name: [p[0] for p in paths(part, "plane:α")[0]] for name, part in frame.parts.items()
        }
        for low, high in ends.values():
            assert low <= right_slope + 1e-9 and left_slope - 1e-9 <= high
        widths.append({name: high - low for name, (low, high) in ends.items()})
        if said := finds(frame.say, "bisection's bracket is {} wide"):
            assert widths[-1]["Plain bisection"] == near(said[0])
    for before, after in itertools.pairwise(widths):
        assert after["Plain bisection"] == near(before["Plain bisection"] / 2)
        assert after["Algorithm BS"] <= before["Algorithm BS"] / 2 + 1e-9
    assert (widths[-1]["Algorithm BS"], widths[-1]["Secant search"]) == (0, 0)
    low, high = (exact(end)[0] for end in paths(frames[0].parts["Plain bisection"], "plane:α")[0])
    moral = frames[-1].say
    assert ("is an end of" in moral) == (right_slope in (low, high))
    if share := finds(moral, "is {} of the way along"):
        assert low < low + share[0] * (high - low) == right_slope < high
    if "never one of its midpoints" in moral:
        assert ("other multipliers" in moral) == (max(low, left_slope) < right_slope)
    plane = closing.parts["Algorithm BS"]
    (second,) = [i for i in range(known.n) if f"budget on {known.axis(i)}." in plane.caption]
    for region in paths(plane, "edge"):
        slopes = [
            [a * w + b * (i == second) for i, w in enumerate(known.w)]
            for a, b in map(exact, region)
        ]
        assert set.intersection(*(set(reference.minimizers(known.table, p, 1)) for p in slopes))
    assert "One bracket cannot serve two" in texts(closing)
    assert f"({closing.label})" in closing.say
