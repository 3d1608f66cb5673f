"""Step through: each picture and each claim, against enumeration."""

import itertools
import math
import re

import numpy as np
import pytest
from hypothesis import given, settings

import lconvex
from lconvex.boards.scene import Arrow, Bars, Dots, Fill, Solid
from lconvex.boards.views.catalogue import board
from lconvex.functions.constraint import Constraint
from tests import reference
from tests.boards import pictures, problems
from tests.boards.looking import (
    covers,
    dots,
    every_frame,
    exact,
    faces,
    field_values,
    finds,
    height,
    is_in_view,
    labelled,
    marks,
    near,
    paths,
    polygons,
    read,
    texts,
    without_sums,
)
from tests.strategies import cases

pytestmark = pytest.mark.sample(one_in=3, past=20)

GALLERY = ["two-kilns", "ties", "buy-and-sell", "committee"]


@pytest.fixture(scope="module", params=[*problems.convex(1, 2, 3, 4), *GALLERY])
def known(request):
    return problems.known(request.param)


@pytest.fixture(scope="module")
def steps(known):
    return board("step-through", known.problem)


def shown(frame, known):
    """The points x, y, z and x* that the main panel shows."""
    panel, found = frame.parts["main"], {}
    for role in ("x", "y", "z", "optimum"):
        if known.n > 3:
            drawn = [bars.heights for bars in marks(panel, Bars, role)]
        else:
            drawn = [point[: known.n] for point in dots(panel, role)]
        if drawn:
            (found[role],) = map(exact, drawn)
    return found


def tilt(frame):
    """The α that the frame says it shows, if it does."""
    key = frame.parts["cost"].key if "cost" in frame.parts else ()
    said = finds(" ".join(entry.text for entry in key), "slope α = {}")
    return said and said[0]


def test_the_main_panel_shows_the_problem(known, steps):
    assert len({frame.parts["main"].axes for frame in every_frame(steps)[1:]}) == 1
    if known.n not in (2, 3):
        return
    for frame in (steps.frames[1], steps.frames[-1]):
        pictures.assert_shows_the_cells(frame.parts, known, known.problem.solve().convexity)
        pictures.assert_shows_h(frame.parts["main"], known, known.beta)
        pictures.assert_hatches_the_infeasible_side(frame.parts, known, known.beta)


def test_the_first_step_has_the_story_and_the_picture_of_f_alone(known, steps):
    first, second, *_ = steps.frames
    assert first.say.startswith("Here, step by step, is how")
    assert set(first.parts) <= {"main", "surface", "floors", "story"}
    assert not re.search("[αμλ]|bracket|Z\\(", " ".join(texts(first)))
    if known.n <= 3:
        assert first.parts["main"].axes == second.parts["main"].axes
    for frame in steps.frames:
        assert "bracket" not in frame.parts or paths(frame.parts["bracket"], "plane:α")
        assert "table" not in frame.parts or frame.parts["table"].rows


def test_the_ranges_of_many_variables_are_a_band():
    bounds = [(0, 9)] * 200 + [(-3, 4)] + [(2, 5)] * 99
    f = lconvex.from_formula(" + ".join(f"(x{i} - 4)^2" for i in range(1, 301)), bounds)
    frames = board("step-through", lconvex.Problem(f, [1] * 300, 700)).frames
    (band,) = marks(frames[0].parts["main"], Fill)
    drawn = [
        (low, high)
        for k in range(1, 301)
        for (left, low), _, (right, high), _ in band.polygons
        if left < k < right
    ]
    assert drawn == bounds
    assert not any("bar" in frame.parts["main"].caption for frame in frames)


def test_colour_and_height_follow_the_tilt(known, steps):
    for frame in steps.frames[1:] if known.n <= 3 else ():
        alpha = tilt(frame) or 0
        pictures.assert_shows_the_costs(frame.parts, known, alpha)
        tilted = {
            role: (point, known.closure(point) - alpha * known.spend(point))
            for role, point in shown(frame, known).items()
        }
        if known.n == 1:
            panel = frame.parts["main"]
            pictures.assert_shows_h(panel, known, known.beta)
            for (x,), value in field_values(panel).items():
                assert is_in_view(panel, (x, value))
                is_hatched = any(covers(p, (x, value)) for p in polygons(panel, "infeasible"))
                assert is_hatched == (not known.allows((x,))) or known.spend((x,)) == known.beta
            for role, (point, value) in tilted.items():
                assert dots(panel, role) == [near((*point, value))]
        if known.n == 3:
            pictures.assert_floors_stand_side_by_side(frame.parts, known)
        if surface := frame.parts.get("surface"):
            pictures.assert_surface_is_the_tilted_cost(surface, known, alpha)
            pictures.assert_shows_h(surface, known, known.beta)
            for role, (point, value) in tilted.items():
                lifted = pictures.surface_height(surface, known, alpha, value)
                assert dots(surface, role) == [near((*point, lifted))]


def test_rings_and_markers_make_up_z(known, steps):
    for frame in steps.frames:
        if known.n in (2, 3) and (alpha := tilt(frame)) is not None:
            panel = frame.parts["main" if known.n == 2 else "floor"]
            rings = {z for mark in marks(panel, Dots, "tie") for z in mark.of}
            assert rings == set(known.lowest(alpha)) - set(shown(frame, known).values())
            assert any(entry.role == "tie" for entry in panel.key) == bool(rings)


def test_in_the_box_each_mark_tells_its_coordinates_and_its_side_of_h(known, steps):
    for frame in every_frame(steps) if known.n == 3 else ():
        box = frame.parts["main"]
        for role, point in shown(frame, known).items():
            (label,) = labelled(box, role).values()
            assert finds(label, " {}") == [point]
            assert paths(box, f"{role}:drop") == [near([point, (*point[:2], box.axes[2].low)])]
            spent = known.spend(point)
            if spent == known.beta:
                assert label.endswith("on H")
            else:
                sign = "<" if spent < known.beta else ">"
                assert finds(label, f"spends {{}} {sign} {{}}") == [spent, known.beta]


def test_a_drop_line_is_marked_where_it_passes_through_h(known, steps):
    for frame in steps.frames if known.n == 3 else ():
        box = frame.parts["main"]
        drops = [
            path for role in (*shown(frame, known), "tie") for path in paths(box, f"{role}:drop")
        ]
        through = [
            near(top[:2])
            for top, foot in drops
            if (known.spend(top) - known.beta) * (known.spend(foot) - known.beta) < -1e-9
        ]
        pierced = dots(box, "plane:pierced")
        assert all(known.spend(p) == near(known.beta) and p[:2] in through for p in pierced)
        if polygons(box, "plane"):  # A flat domain has only H's outline.
            assert len(pierced) == len(through)


def test_the_close_up_fills_its_cube_and_cuts_it_by_h(known, steps):
    for frame in steps.frames:
        if not (cube := frame.parts.get("cube")):
            continue
        corners = set(itertools.product(*((axis.low, axis.high) for axis in cube.axes)))
        bodies = marks(cube, Solid)
        assert {tuple(p) for body in bodies for face in body.faces for p in face} <= corners
        if corners <= known.table.keys():
            assert sum(
                np.linalg.det([f[0], a, b])
                for body in bodies
                for f in body.faces
                for a, b in itertools.pairwise(f[1:])
            ) == near(6)
        tags = ("cut", "cut-aside", "small")
        cuts = [p for tag in tags for path in paths(cube, f"plane:{tag}") for p in path]
        assert list(map(known.spend, cuts)) == [near(known.beta)] * len(cuts)
        for mark in marks(cube, Dots):
            assert finds(mark.labels[0], "{}") == [exact(mark.points[0])]
        if cell := {p for face in faces(cube, "cell") for p in face}:
            x, values = shown(frame, known)["optimum"], {z: known.table[z] for z in cell}
            assert reference.closure(
                {tuple(map(int, z)): v for z, v in values.items()}, x
            ) == known.closure(x)


def test_pointing_gives_the_cost_and_the_spending(known, steps):
    last = steps.frames[-1]
    for point in (*list(known.table)[:5], *shown(last, known).values()):
        _, cost, spending, _ = steps.readout.read(point)
        assert (cost, spending) == (known.closure(point), known.spend(point))


def test_trails_pass_through_the_earlier_places_of_x_and_y(known, steps):
    if known.n != 2:
        return
    visited = {"x": [], "y": []}
    for frame in steps.frames:
        for role, places in visited.items():
            if (point := shown(frame, known).get(role)) and point not in places:
                places.append(point)
            assert paths(frame.parts["main"], f"{role}:trail") == ([places] if places[1:] else [])


def test_the_cost_chart(known, steps):
    cloud = [(known.spend(z), cost) for z, cost in known.table.items()]
    first = steps.frames[1].parts["cost"]
    assert (dots(first, "cloud") or dots(first, "cloud:few")) == near(
        [p for p in cloud if is_in_view(first, p)]
    )
    assert [spent for spent, _ in paths(first, "plane")[0]] == [near(known.beta)] * 2
    (hull,) = paths(first, "hull")
    assert [height(hull, spent) for spent, _ in known.hull] == near([c for _, c in known.hull])
    for frame in steps.frames[1:]:
        chart = frame.parts["cost"]
        for role, point in shown(frame, known).items():
            assert dots(chart, role) == [near((known.spend(point), known.closure(point)))]
        if (alpha := tilt(frame)) is not None:
            pictures.assert_supports(chart, cloud, alpha)


def test_the_bracket_runs_from_x_to_y_and_holds_a_multiplier(known, steps):
    for frame in steps.frames:
        if "bracket" in frame.parts and (line := paths(panel := frame.parts["bracket"], "plane:α")):
            points = shown(frame, known)
            low, high = known.interval(points["x"])[1], known.interval(points["y"])[0]
            assert [alpha for alpha, _ in line[0]] == near([low, high])
            assert low <= known.optimum()[2] <= high
            if low < high:
                written = [*labelled(panel, "x:α").values(), *labelled(panel, "y:α").values()]
                assert finds(" and ".join(written), "μ̂ = {} and λ̂ = {}") == [low, high]
            if frame.say.startswith("Round"):
                assert dots(panel, "z:α")[0][0] == near((low + high) / 2) == near(tilt(frame))


def test_what_a_point_is_said_to_spend(known, steps):
    claims = 0
    for frame, role in itertools.product(steps.frames, "xyz"):
        for verb in ("which", "and that"):
            if said := finds(frame.say, f"{role} = {{}}, {verb} spends "):
                claims += 1
                spent, beta = known.spend(said[0]), known.beta
                assert said == [shown(frame, known)[role]]
                say = without_sums(frame.say)
                if spent == beta:
                    assert finds(say, "spends {}, exactly the budget") == [beta]
                else:
                    sign = "<" if spent < beta else ">"
                    assert finds(say, f"spends {{}} {sign} {{}}") == [spent, beta]
    assert claims >= 1 + sum(frame.say.startswith("Round") for frame in steps.frames)


def test_the_story_of_the_search(known, steps):
    _, first, *middle, last = steps.frames
    (y,) = finds(first.say, "f is lowest at y = {}")
    assert y in known.lowest(0)
    assert ("so it is feasible" in first.say) == (known.spend(y) <= known.beta)
    assert ("too much" in first.say) == (known.spend(y) > known.beta)
    if not known.optimum():
        assert (
            known.spend(finds(last.say, "no point spends less than x = {}")[0]) == known.hull[0][0]
        )
        return
    if not middle:
        assert finds(last.say, "It costs {}") == [known.optimum()[0]]
        return
    cheapest, bracket, *rounds, closed = middle
    x, y = (shown(bracket, known)[role] for role in "xy")
    assert finds(cheapest.say, "is lowest at x = {}") == [x]
    assert known.interval(x)[0] == -math.inf
    assert finds(cheapest.say, "such as {}, the") == [tilt(cheapest)]
    assert x in known.lowest(tilt(cheapest)) and tilt(cheapest) < known.interval(x)[1]
    ends = [known.interval(x)[1], known.interval(y)[0]]
    assert (
        finds(bracket.say, "rises to μ̂_x = {}, and y stays lowest while α falls to λ̂_y = {}")
        == ends
    )
    assert finds(bracket.say, "in the bracket [{}, {}]") == ends
    for probe, moved in zip(rounds[::2], rounds[1::2], strict=True):
        price, alpha = finds(probe.say, "is charged {}, so α = {}")
        (z,) = finds(probe.say, "Z(α). It holds z = {}")
        assert price == -alpha
        assert finds(without_sums(probe.say), "tilted cost of {}") == [known.tilted(z, alpha)]
        assert (alpha, z) == (sum(ends) / 2, known.lowest(alpha)[0])
        assert ("already optimal" in probe.say) == (known.spend(z) == known.beta)
        assert ("the search goes on" in probe.say) == (known.spend(z) == known.beta)
        if known.spend(z) <= known.beta:
            ends[0] = known.interval(z)[1]
            said = finds(
                moved.say,
                "becomes x. It stays lowest as α rises to μ̂_x = {}, so the bracket's left",
            )
            assert said == ends[:1]
        else:
            ends[1] = known.interval(z)[0]
            said = finds(
                moved.say,
                "becomes y. It stays lowest as α falls to λ̂_y = {}, so the bracket's right",
            )
            assert said == ends[1:]
        assert ("past the middle" in moved.say) == (said != [alpha])
    assert finds(closed.say, "μ̂_x = λ̂_y = {}") * 2 == ends
    x, y = (shown(closed, known)[role] for role in "xy")
    assert {x, y} <= set(known.lowest(ends[0]))
    assert ("on either side of H" in closed.say) == (known.spend(x) < known.beta < known.spend(y))


def test_the_answer(known, steps):
    last = steps.frames[-1]
    optimum = shown(last, known).get("optimum")
    assert (optimum is None) == (known.optimum() is None)
    if said := finds(last.say, "meets H at x* = {}"):
        value, _, right_slope = known.optimum()
        assert [*said, *finds(last.say, "It costs {}")] == [optimum, value]
        assert (known.spend(optimum), known.closure(optimum)) == (known.beta, value)
        assert finds(last.say, "α* = {}") == [right_slope]
        assert finds(last.say, "budget a little saves {} a unit") == (
            [-right_slope] if right_slope else None
        )
        if known.n == 2 and (cell := polygons(last.parts["main"], "cell")):
            assert covers(cell[0], optimum)
        as_good = [z for z in known.lowest(right_slope) if known.spend(z) == known.beta]
        if known.n <= 3 and optimum not in known.table:
            told = " ".join(last.parts["answer"].paragraphs)
            assert finds(told, "whole plan {} is just as good") == (as_good[:1] or None)
            assert all(known.table[z] == value for z in as_good)


def test_the_ratios_behind_each_end(known, steps):
    for frame in every_frame(steps):
        if (table := frame.parts.get("table")) and table.title == "Ratios":
            letter = re.search("first: .̂_(.)", frame.say)[1]
            z, (arrow,) = shown(frame, known)[letter], marks(frame.parts["main"], Arrow) or [None]
            end = known.interval(z)[letter == "x"]
            rows = [tuple(map(read, row[1:])) for row in table.rows]
            assert finds(frame.say, "= {}, by") == [end] == [rows[0][2]]
            assert ("spends more" in frame.say, "least ratio" in frame.say) == (letter == "x",) * 2
            changes = {
                p: (cost - known.table[z], known.spend(p) - known.spend(z))
                for p, cost in known.table.items()
            }
            assert all(
                row in [(df, ds, df / ds) for df, ds in changes.values() if ds] for row in rows
            )
            assert all((spent > 0) == (letter == "x") for _, spent, _ in rows)
            if known.n <= 3:
                assert arrow.start[: known.n] == z
                assert changes[arrow.end[: known.n]] == rows[0][:2]


def test_a_descent_ends_in_z(known, steps):
    for frame in steps.frames:
        if frame.opens == "Show the moves" and frame.inner:
            (alpha,) = finds(frame.inner[0].say, "with α = {}")
            levels = [known.tilted(shown(inner, known)["z"], alpha) for inner in frame.inner]
            assert [read(inner.parts["table"].rows[-1][-1]) for inner in frame.inner] == levels
            for inner, (before, after) in zip(
                frame.inner[1:], itertools.pairwise(levels), strict=True
            ):
                assert finds(inner.say, "goes from {} to {}") in (None, [before, after])
                assert "stays at" not in inner.say or before == after
                assert "overshoot" in inner.say or after <= before
            assert finds(frame.inner[-1].say, "so {} is in Z(α)") == known.lowest(alpha)[:1]


@settings(max_examples=settings().max_examples // 4)
@given(cases)
def test_rounds_show_the_solvers_points_whatever_the_size_of_the_values(case):
    known = problems.Known(lconvex.Problem(case.function, case.weights, case.budget))
    rounds = [step for step in known.problem.solve().steps if step.kind == "bisect"]
    probes = [f for f in board("step-through", known.problem).frames if f.say.startswith("Round")]
    for frame, step in zip(probes, rounds, strict=True):
        assert shown(frame, known) == {"x": step.x, "y": step.y, "z": step.z}
        assert finds(frame.say, "α = {}") == [step.alpha]
        assert step.z == reference.minimizers(case.table, case.weights, step.alpha)[0]


@pytest.mark.parametrize("relation", ["<=", ">=", "="])
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("weights", [(2, 3), (-2, -3), (2000, 3000)])
def test_the_first_x_is_best_at_the_tilt_that_its_step_draws(relation, sign, weights):
    f = lconvex.from_formula(f"{sign}*((x1-3)^2 + 2(x2-2)^2)", [(0, 6)] * 2)
    beyond = 12 + (5 if (relation == ">=") == (weights[0] > 0) else -5)
    constraint = Constraint(weights, beyond * weights[0] // 2, relation)
    problem = lconvex.Problem(f, constraints=constraint, goal="min" if sign > 0 else "max")
    panel = board("step-through", problem).frames[2].parts["main"]
    values = field_values(panel)
    assert panel.alpha and dots(panel, "x") == [min(values, key=lambda z: sign * values[z])]


def test_a_long_search_zooms_in_so_that_its_bracket_can_be_seen():
    frames = [frame for frame in board("larger/seats").frames if frame.say.startswith("Round")]
    assert len(frames) > 10
    for frame in frames:
        panel = frame.parts["bracket"]
        (((low, _), (high, _)),), axis = paths(panel, "plane:α"), panel.axes[0]
        before = paths(panel, "past")
        assert axis.low < low < high < axis.high
        assert high - low > (axis.high - axis.low) / 50 or len(before) == 1
    assert frames[-1].parts["bracket"].title.endswith("zoomed in")


def test_the_story_tells_what_cuts_the_box():
    story = board("step-through", problems.known("committee").problem).frames[0].parts["story"]
    assert "city + coast + isles = 8" in story.points[0]
