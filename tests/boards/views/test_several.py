"""Step through with several constraints: what its pictures claim, against enumeration."""

import itertools
import random
from fractions import Fraction

import pytest

import lconvex
from lconvex.boards.drawing.budgets import another_constraint
from lconvex.boards.scene import Arrow, Dots, Field, Fill, Labels, Lines
from lconvex.boards.text.price_narration import PricePhase, moments
from lconvex.boards.views.catalogue import board
from lconvex.boards.views.step_through.in_turn import STUCK_EXAMPLE, turns_of
from lconvex.examples.catalogue import gallery
from tests import reference
from tests.boards.looking import every_frame, is_in_view, marks, read
from tests.boards.problems import EVERY_SEVERAL, several
from tests.boards.test_catalogue import assert_is_well_made

pytestmark = pytest.mark.sample(one_in=3, past=20)

PAIRS = [
    name
    for name in EVERY_SEVERAL
    if len(several(name).rows) == 2 and several(name).solution.rounds > 1
]


def told(name):
    example = several(name)
    frames = board("step-through", example.problem).frames
    return example, list(zip(moments(example.solution), frames, strict=True))


def holds(polygon, point):
    sides = itertools.pairwise([*polygon, polygon[0]])
    turns = [
        (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0]) for a, b in sides
    ]
    return min(turns) > 0 or max(turns) < 0


@pytest.mark.parametrize("name", EVERY_SEVERAL)
def test_the_lattice_has_each_hyperplane_and_the_tilt_of_the_sentence(name):
    example, steps = told(name)
    for now, frame in steps if example.problem.function.dimension == 2 else ():
        panel, prices = frame.parts["main"], now.prices or [0] * len(example.rows)
        [field] = marks(panel, Field)
        drawn = [
            v - float(panel.alpha) * s for v, s in zip(field.values, field.slopes, strict=True)
        ]
        assert drawn == pytest.approx([float(example.tilted(z, prices)) for z in field.of])
        lines = [mark for mark in panel.marks if isinstance(mark, Lines) and mark.role == "plane"]
        assert [line.tag for line in lines] == [str(k + 1) for k in range(len(example.rows))]
        for k, line in enumerate(lines):
            for end in line.paths[0]:
                assert float(example.spends(k, end)) == pytest.approx(float(example.rows[k][2]))
    assert steps[-1][0].x == example.solution.x


@pytest.mark.parametrize("name", PAIRS)
def test_the_map_names_each_lowest_plan_and_has_the_heights_of_the_dual_function(name):
    example, steps = told(name)
    panels = [
        f.parts["prices"] for _, top in steps for f in (top, *top.inner) if "prices" in f.parts
    ]
    for panel in {id(panel.marks[0]): panel for panel in panels if panel.scale}.values():
        [field], [names] = marks(panel, Field), marks(panel, Labels)
        duals = [float(example.dual(list(map(Fraction, point)))) for point in field.points]
        assert field.values == pytest.approx(duals)
        for point, label in zip(names.points, names.labels, strict=True):
            assert read(label) in example.lowest(list(map(Fraction, point)))
        triangles = [[field.points[k] for k in triangle] for triangle in field.triangles]
        for spot in spots_in(field.points):
            assert sum(holds(triangle, spot) for triangle in triangles) == 1
    assert len(panels) > 1


def rules_out(example, probes, spot):
    tilted = (example.tilted(probe.z, list(map(Fraction, spot))) for probe in probes)
    return any(example.sign * (value - probes[-1].bound) < 0 for value in tilted)


def spots_in(corners):
    rng, ends = random.Random(0), [(min(c), max(c)) for c in zip(*corners, strict=True)]
    return [[rng.uniform(*pair) for pair in ends] for _ in range(25)]


@pytest.mark.parametrize("name", PAIRS)
def test_just_the_prices_at_which_a_plan_found_is_past_the_bound_are_ruled_out(name):
    example, steps = told(name)
    for now, frame in steps:
        if now.phase in (PricePhase.PROBE, PricePhase.RAY, PricePhase.MIX) and now.probes[1:]:
            panel = frame.parts["prices"]
            window = [
                (a.low + (a.high - a.low) / 25, a.high - (a.high - a.low) / 25) for a in panel.axes
            ]
            for spot in spots_in(list(zip(*window, strict=True))):
                is_out, was_out = (rules_out(example, now.probes[:k], spot) for k in (None, -1))
                is_new = is_out and not was_out and now.phase is not PricePhase.MIX
                for role, expected in (("infeasible", is_out), ("z", is_new)):
                    pieces = [p for fill in marks(panel, Fill, role) for p in fill.polygons]
                    assert sum(holds(piece, spot) for piece in pieces) == expected


@pytest.mark.parametrize("name", EVERY_SEVERAL)
def test_the_bounds_hold_the_optimum_between_them_and_meet(name):
    example, steps = told(name)
    value = example.solution.value
    for _, frame in steps[1:] if value is not None else ():
        panel = frame.parts["bounds"]
        for role, side in (("z", -example.sign), ("x", example.sign)):
            [line] = marks(panel, Lines, role)
            assert all(side * (height - float(value)) > -1e-9 for _, height in line.paths[0])
            assert all(is_in_view(panel, point) for point in line.paths[0])
    last = steps[-1][1]
    if value is None:
        assert last.say.startswith("No point of the domain meets")
    else:
        assert marks(last.parts["bounds"], Dots, "optimum:α")[0].points[0][1] == float(value)
        assert "no polynomial bound" in " ".join(last.parts["proof"].paragraphs)


@pytest.mark.parametrize("name", EVERY_SEVERAL)
def test_a_mix_is_shown_under_the_prices_at_which_its_plans_tie_at_its_cost(name):
    example, steps = told(name)
    for now, _ in steps:
        if now.phase is PricePhase.MIX and example.solution.exact:
            cost = sum(share * example.table[z] for z, share in now.mixture)
            assert {example.tilted(z, now.prices) for z, _ in now.mixture} == {cost}
            found = [example.tilted(probe.z, now.prices) for probe in now.probes]
            assert min(example.sign * (value - cost) for value in found) == 0


@pytest.mark.parametrize("name", EVERY_SEVERAL)
def test_a_far_probe_goes_where_all_plans_found_get_worse_and_leaves_f_out(name):
    example, steps = told(name)
    for now, frame in steps:
        if now.phase is PricePhase.RAY:
            *before, ray = now.probes
            rise = {z: example.tilted(z, ray.alphas) - value for z, value in example.table.items()}
            assert all(example.sign * rise[probe.z] > 0 for probe in before)
            assert min(example.sign * (other - rise[ray.z]) for other in rise.values()) == 0
            assert f"go {'up' if example.sign > 0 else 'down'}." in frame.say


@pytest.mark.parametrize("name", EVERY_SEVERAL)
def test_the_table_gives_the_direction_of_a_far_probe(name):
    for now, frame in told(name)[1]:
        if now.phase is PricePhase.RAY and "α₁" in frame.parts["table"].head:
            way = now.probes[-1].alphas
            cells = frame.parts["table"].rows[-1][1 : 1 + len(way)]
            shown = [int(c.replace("−", "-").replace("·∞", "").replace("∞", "1")) for c in cells]
            signs = [(entry > 0) - (entry < 0) for entry in way]
            assert shown == (list(way) if max(map(abs, way)) < 1000 else signs)


@pytest.mark.parametrize("name", EVERY_SEVERAL)
def test_the_step_that_brings_prices_says_how_to_read_their_map_or_why_it_is_missing(name):
    example, steps = told(name)
    for now, frame in steps:
        if now.phase is PricePhase.PRICES:
            guide, prices = " ".join(frame.parts["hint"].paragraphs), frame.parts.get("prices")
            assert ("a region's label" in guide) == bool(prices and marks(prices, Labels))
            assert ("not drawn" in guide) == (len(example.rows) > 2)
            assert ("for an equation" in now.say) == any(row[1] == "=" for row in example.rows)


def test_step_1_lists_the_constraints_that_its_heading_has_no_room_for():
    story = told("six in 3D")[1][0][1].parts["story"]
    assert "H₆ is 5x₁ + 2x₂ + x₃ ≤ 8" in story.points[0]
    assert " ".join([*story.paragraphs, *story.points]).count("polynomial") == 1


@pytest.mark.parametrize("name", ["stuck", "two-kilns"])
def test_an_example_under_other_constraints_says_so_and_drops_its_hint(name):
    example = gallery()[name]
    for problem in (example, example.under([*example.constraints[1:], ([1, 1], "<=", 4)])):
        frames, is_changed = board("step-through", problem).frames, problem is not example
        assert ("other constraints" in frames[0].parts["story"].paragraphs[-1]) == is_changed
        titles = [frame.parts["hint"].title for frame in frames if "hint" in frame.parts]
        assert ("Watch for" in titles) != is_changed


@pytest.mark.parametrize("name", PAIRS)
def test_each_turn_ends_where_algorithm_bs_does(name):
    example = several(name)
    f = example.problem.function
    for turn in turns_of(example.solution):
        held = [0 if k == turn.moved else alpha for k, alpha in enumerate(turn.prices)]
        tilted = {z: example.tilted(z, held) for z in example.table}
        g = lconvex.from_table(tilted, f.convexity, goal=f.goal)
        alone = lconvex.solve(g, constraints=[example.rows[turn.moved]])
        assert float(turn.prices[turn.moved]) == pytest.approx(float(alone.multiplier))
        assert turn.dual == example.dual(turn.prices)


def test_bisecting_in_turn_gets_stuck_on_the_example_that_is_named_for_it():
    joiner = gallery()["stuck"]
    *_, last = board("step-through", joiner).frames[2].inner
    assert (joiner.title, "stops at 106" in joiner.notes) == (STUCK_EXAMPLE, True)
    assert last.say.startswith("It is stuck")
    assert "g is 106, and its peak is 227/2" in last.say
    assert [arrow.end for arrow in marks(last.parts["prices"], Arrow)] == [(-18, 0), (-18, -8)]
    assert "zigzagging" in board("step-through", gallery()["gas-and-clay"]).frames[2].inner[-1].say


def test_the_map_of_a_clash_reaches_out_to_where_g_is_seen_to_run_away():
    example, steps = told("clash")
    panel = steps[-1][1].parts["prices"]
    [arrow], [field] = marks(panel, Arrow), marks(panel, Field)
    rise = example.dual(list(map(Fraction, arrow.end))) - example.dual([0, 0])
    assert rise > 0.9 * max(field.values) > 0


def test_lines_that_start_close_together_are_named_where_they_are_apart():
    panel = board("step-through", gallery()["clash"]).frames[0].parts["main"]
    upper, lower = [m for m in panel.marks if isinstance(m, Labels) and m.role == "plane"]
    assert upper.points[0][1] - lower.points[0][1] > 1
    assert (upper.side, lower.side) == ("top left", "bottom left")


@pytest.mark.parametrize("count", [2, 12])
def test_a_long_search_is_told_in_fewer_steps(count):
    rng, n = random.Random(0), 150
    formula = " + ".join(f"(x{i} - {rng.randint(5, 9)})^2" for i in range(1, n + 1))
    rows = [([rng.randint(1, 9) for _ in range(n)], "<=", 20 * n) for _ in range(count)]
    problem = lconvex.Problem(lconvex.from_formula(formula, [(0, 9)] * n), constraints=rows)
    made = board("step-through", problem)
    assert_is_well_made(made)
    assert len(made.frames) < 60
    assert any("prices" in frame.parts for frame in every_frame(made)) == (count == 2)
    assert made.frames[-1].parts["table"].rows[-1][0] == str(problem.solve().rounds)


def test_an_added_constraint_binds_and_is_not_parallel_to_the_others():
    problem = gallery()["two-kilns"]
    for _ in range(4):
        new = another_constraint(problem.function, problem.constraints)
        assert reference.optimum(problem.function.table(), new.weights, new.budget)[2] < 0
        problem = problem.under([*problem.constraints, new])
    assert len({Fraction(*c.weights) for c in problem.constraints}) == 5
