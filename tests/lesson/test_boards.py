"""What the boards draw, against the solver and against enumeration."""

import itertools
import json
import math
import random
from fractions import Fraction

import plotly.graph_objects as go
import pytest
from hypothesis import given, settings

import lconvex
from lconvex.convex.analysis.conjugacy import conjugate_values
from lconvex.convex.recognition.classification import classify
from lconvex.examples import larger, parts
from lconvex.examples.catalogue import gallery
from lconvex.examples.seeded import surprise
from lconvex.lesson.boards.cells.creases import creases_board
from lconvex.lesson.boards.cells.point import point_board
from lconvex.lesson.boards.cells.slice import slice_board
from lconvex.lesson.boards.conjugate.as_problem import conjugate_problem
from lconvex.lesson.boards.conjugate.conjugate import conjugate_board
from lconvex.lesson.boards.conjugate.slope_box import default_box
from lconvex.lesson.boards.define.function import function_board
from lconvex.lesson.boards.multiplier.alpha import alpha_board
from lconvex.lesson.boards.multiplier.budget import budget_board
from lconvex.lesson.boards.multiplier.lattice import lattice_board
from lconvex.lesson.boards.multiplier.searches import searches_board
from lconvex.lesson.boards.multiplier.slopes import slopes_board
from lconvex.lesson.boards.step_through.search import search_board
from lconvex.render.deck import deck_json
from lconvex.search.binding import binding_range
from tests import reference
from tests.strategies import cases, random_case, seeds

FEW = settings(max_examples=settings().max_examples // 5)


def drawn(frame, slot, role):
    marks = [m for m in frame.parts[slot].marks if getattr(m, "name", "") == role]
    return [tuple(point) for mark in marks for point in getattr(mark, "points", ())]


def floats(point):
    return tuple(map(float, point))


def number(label):
    return Fraction(label.partition("= ")[2].replace("−", "-"))


def test_the_gallery_covers_what_a_class_needs():
    solved = [problem.solve() for problem in gallery().values()]
    assert len(solved) >= 12
    assert {(s.convexity, s.function.dimension) for s in solved} == set(
        itertools.product("LM", (2, 3))
    )
    assert 2 * sum(s.rounds >= 3 for s in solved) > len(solved)
    assert all("Watch for" in problem.notes for problem in gallery().values())
    assert gallery()["knapsack"].solve().value == -240
    rounding = lattice_board(gallery()["rounding"]).frames[0].say
    assert all(part in rounding for part in ("Rounding fails", "(2, 5), costs 86", "costs 115"))


@given(cases)
def test_steps_show_the_solvers_points_and_all_of_z(case):
    problem = lconvex.Problem(case.function, case.weights, case.budget)
    s = problem.solve()
    board = search_board(problem)
    assert json.loads(deck_json(board))["frames"]
    assert len({frame.parts["main"].axes for frame in board.frames}) == 1
    if case.function.dimension not in (2, 3):
        return
    probes = [frame for frame in board.frames if frame.say.startswith("Round")]
    for frame, step in zip(probes, [r for r in s.steps if r.kind == "bisect"], strict=True):
        assert [drawn(frame, "main", role) for role in "xyz"] == [[step.x], [step.y], [step.z]]
        tied = reference.minimizers(case.table, case.weights, step.alpha)
        assert [step.z, *drawn(frame, "main", "tie")] == tied
        assert not frame.inner or drawn(frame.inner[-1], "main", "z") == [step.z]
    assert drawn(board.frames[-1], "main", "optimum") == ([floats(s.x)] if s.x else [])


@FEW
@given(seeds)
def test_every_board_takes_every_small_problem(rng):
    case = random_case(rng, rng.choice([2, 2, 3]))
    f, problem = case.function, lconvex.Problem(case.function, case.weights, case.budget)
    broken = lconvex.from_table(
        {z: v + rng.randint(0, 3) for z, v in case.table.items() if rng.random() < 0.9}
        or case.table
    )
    builders = [
        lambda: alpha_board(problem),
        lambda: budget_board(problem),
        lambda: slopes_board(problem),
        lambda: lattice_board(problem),
        lambda: searches_board(problem),
        lambda: slice_board(problem),
    ]
    for g in (f, broken):
        other = lconvex.Problem(g, case.weights, case.budget)
        builders += [
            lambda p=other: function_board(p),
            lambda g=g: creases_board(g),
            lambda g=g: point_board(g, kind="L"),
            lambda g=g: point_board(g, kind="M"),
            lambda g=g: conjugate_board(g, box=[(-4, 4)] * g.dimension),
            lambda p=other: slice_board(p, kind="M"),
        ]
    for build in builders:
        try:
            assert json.loads(deck_json(build()))["frames"]
        except lconvex.InputError as error:
            assert any(cause in str(error) for cause in ("feasible", "no round", "weights are 0"))


@pytest.mark.parametrize("name", ["two-kilns", "committee"])
def test_plotly_accepts_every_trace_and_layout(name):
    problem = gallery()[name]
    boards = [search_board(problem), function_board(problem)]
    picture = larger.noisy_patches(4)
    smoothing = larger.smoothing(picture, 3, [1] * 16, Fraction(1, 2))
    boards += [search_board(smoothing, picture=shown) for shown in (picture, ())]

    def plain(item):
        if not isinstance(item, dict):
            return item
        return {
            k: "red" if k.endswith("color") else plain(v) for k, v in item.items() if k != "tilt"
        }

    for board in boards:
        pool = [plain(item) for item in json.loads(deck_json(board))["pool"]]
        traces = list(
            {(item["type"], item["name"]): item for item in pool if "type" in item}.values()
        )
        assert len(go.Figure(traces).data) == len(traces)
        assert all(go.Layout(item) for item in pool if "margin" in item)


@pytest.mark.parametrize("name", ["two-kilns", "quota", "buy-and-sell", "committee", "lovasz"])
def test_the_sliders_agree_with_enumeration(name):
    problem = gallery()[name]
    table, w, kind = problem.function.table(), problem.weights, problem.solve().convexity
    for frame in alpha_board(problem).frames:
        assert drawn(frame, "main", "z:members") == reference.minimizers(
            table, w, number(frame.label)
        )
    for frame in budget_board(problem).frames:
        beta = number(frame.label)
        value = reference.optimum(table, w, beta)[0]
        assert drawn(frame, "value", "optimum") == [floats((beta, value))]
        x = [Fraction(c).limit_denominator(10**4) for c in drawn(frame, "main", "optimum")[0]]
        assert reference.closure(table, x) == value
    hull = reference.lower_hull(table, w)
    for frame in slice_board(problem, kind=kind).frames:
        if hull[0][0] <= (beta := number(frame.label)) <= hull[-1][0]:
            assert (
                number(frame.say.rpartition(")")[2].rstrip("."))
                == reference.optimum(table, w, beta)[0]
            )
    for z, frame in zip(table, slopes_board(problem).frames, strict=True):
        ends = {end for end in reference.interval(table, w, z) or () if abs(end) != math.inf}
        on_line = {*drawn(frame, "slopes", "x:α"), *drawn(frame, "slopes", "y:α")}
        assert on_line == {floats(end * c for c in w) for end in ends}


@pytest.mark.parametrize("name", ["slack", "one-oven", "lovasz"])
def test_conjugate_cells_are_where_fenchel_young_is_tight(name):
    problem = gallery()[name]
    f, box = problem.function, default_box(problem.function)
    board, table = conjugate_board(f), f.table()
    assert board.frames[0].parts["notes"].title == "f•• = f ✓"
    for frame in board.frames[:: len(board.frames) // 40 + 1]:
        if frame.label.startswith("p"):
            p = [int(c) for c in drawn(frame, "dual", "z")[0]]
            assert drawn(frame, "main", "cell") == reference.minimizers(table, p, 1)
        else:
            corners = drawn(frame, "dual", "cell")
            assert all(
                drawn(frame, "main", "z")[0] in reference.minimizers(table, p, 1) for p in corners
            )
    dual = conjugate_problem(problem, box)
    assert dual.function.table() == lconvex.conjugate(f, box).table()
    assert dual.solve().multiplier < 0


@pytest.mark.parametrize("name", gallery())
def test_the_fitted_box_gives_f_back_for_every_example(name):
    f = gallery()[name].function
    back = conjugate_values(lconvex.conjugate(f, default_box(f)).values(), list(f.table()))
    assert back == f.table()


def test_fractional_values_can_break_conjugacy_and_the_page_says_so():
    f = lconvex.from_formula("(x1^2 + x2^2)/8", [(0, 3)] * 2)
    notes = conjugate_board(f).frames[0].parts["notes"]
    assert notes.title.startswith("f•• < f")
    assert "not an integer" in notes.paragraphs[-1]


def test_a_domain_too_large_to_draw_is_sampled():
    problem = lconvex.Problem(
        lconvex.from_formula("(x1-700)^2 + (x2-x1)^2", [(0, 1000)] * 2), [1, 2], 1000
    )
    last = search_board(problem).frames[-1]
    assert "only a sample" in last.parts["main"].caption
    assert drawn(last, "main", "optimum") == [floats(problem.solve().x)]


@given(cases)
def test_the_budgets_that_bind(case):
    hull = reference.lower_hull(case.table, case.weights)
    assert binding_range(classify(case.function).model.minimizer(case.weights)) == (
        hull[0][0],
        hull[-1][0],
    )


@FEW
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
