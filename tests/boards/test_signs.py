"""Which way α points, which end is whose, and which side is hatched, for each goal and relation."""

import itertools
import re
from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest

import lconvex
from lconvex.boards.drawing.window import Window
from lconvex.boards.scene import Dots, Field, Fill
from lconvex.boards.views.catalogue import board
from tests.boards import pictures, problems
from tests.boards.looking import (
    covers,
    dots,
    exact,
    finds,
    labelled,
    marks,
    near,
    paths,
    polygons,
    read,
)

# An equation is met from either side, so it comes with both signs of the weights.
FORMS = list(itertools.product(["min", "max"], [("<=", 1), (">=", -1), ("=", 1), ("=", -1)]))
pytestmark = pytest.mark.parametrize("form", FORMS, ids=lambda f: f"{f[0]} {f[1][0]} {f[1][1]}")


@cache
def posed(name, form, budget=None):
    """Its constraint binds. The signs of f and of w follow the form."""
    (goal, (relation, side)), old = form, problems.known(name)
    f = problems.restated(name, goal, "<=").problem.function
    row = ([side * w for w in old.w], relation, side * (old.beta if budget is None else budget))
    return problems.Known(lconvex.Problem(f, constraints=[row]))


@cache
def shown(view, name, form):
    return board(view, posed(name, form).problem)


def multiplier(known):
    _, low, high = known.optimum()
    assert low == high != 0
    return low


def excess(known, z):
    return known.spend(z) - known.beta


def whose(known, z):
    """y is on the side of H where f's own optimum is."""
    return "y" if excess(known, z) * excess(known, known.lowest(0)[0]) > 0 else "x"


def test_the_narration_sends_alpha_towards_the_multiplier(form):
    known = posed("chain", form)
    _, priced, far_out, *_ = (frame.say for frame in shown("step-through", "chain", form).frames)
    is_negative, is_over = multiplier(known) < 0, excess(known, known.lowest(0)[0]) > 0
    way = "α ≤ 0. A lower α" if is_negative else "α ≥ 0. A higher α"
    assert re.search(rf"{way} favours plans that \w+ {'less' if is_over else 'more'}", priced)
    assert ("pay a reward" in priced) == (known.relation == ">=")
    (far,) = finds(far_out, f"At a very {'low' if is_negative else 'high'} α, such as {{}}")
    assert finds(far_out, "at x = {}") == known.lowest(far)
    assert (far < multiplier(known)) == is_negative


def test_each_end_of_the_bracket_belongs_to_the_point_that_is_lowest_there(form):
    known, frames = posed("chain", form), shown("step-through", "chain", form).frames
    for before, frame in itertools.pairwise(frames[2:-2]):
        points = {role: exact(dots(frame.parts["main"], role)[0]) for role in "xy"}
        left, right = sorted(points, key=lambda role: known.interval(points[role]))
        ends = known.interval(points[left])[1], known.interval(points[right])[0]
        if ends[0] < ends[1]:
            drawn = [dots(frame.parts["bracket"], f"{role}:α")[0][0] for role in (left, right)]
            assert drawn == near(list(ends))
        if "is in the bracket" in frame.say:
            assert frame.say.startswith(f"{left} stays")
            assert finds(frame.say, f"rises to μ̂_{left} = {{}}") == [ends[0]]
            assert finds(frame.say, f"falls to λ̂_{right} = {{}}") == [ends[1]]
            assert finds(frame.say, "[{}, {}]") == list(ends)
        if moved := re.search(r"becomes (.)\..* to (μ̂|λ̂)_(.) = (\S+), .*'s (\w+) end", frame.say):
            letter = whose(known, exact(dots(before.parts["main"], "z")[0]))
            symbol, end, side = ("μ̂", 0, "left") if letter == left else ("λ̂", 1, "right")
            assert (*moved.group(1, 2, 3, 5), read(moved[4])) == (
                (letter, symbol, letter, side, ends[end])
            )
        if alpha := finds(frame.say, "so α = {}"):
            assert ("is charged" in frame.say) == (known.sign * alpha[0] < 0)
    code = " ".join(line for _, line in frames[-1].parts["code"].rows)
    assert f"while μ̂_{left} < λ̂_{right}" in code
    assert f"{left} ← z, find μ̂_{left}" in code
    assert f"{right} ← z, find λ̂_{right}" in code


def test_every_search_keeps_the_multiplier_in_its_bracket(form):
    known = posed("chain", form)
    *frames, two_prices = shown("multiplier/searches", "chain", form).frames
    alpha, first = multiplier(known), shown("step-through", "chain", form).frames[3]
    start = finds(first.say, "[{}, {}]")
    for frame, name in itertools.product(frames, frames[0].parts):
        (((low, _), (high, _)),) = paths(frame.parts[name], "plane:α")
        assert low - 1e-9 <= alpha <= high + 1e-9
        assert frame is not frames[0] or [low, high] == near(start)
        for probe, _ in dots(frame.parts[name], "z:α"):
            assert low <= probe <= high
    ((far, _),) = paths(two_prices.parts["Algorithm BS"], "plane")
    assert far == near((max(start, key=abs), 0))
    plane = two_prices.parts["Algorithm BS"]
    regions = {at: read(name) for at, name in labelled(plane, "value:spare").items()}
    hatched = polygons(plane, "infeasible")
    for at, z in regions.items():
        assert any(covers(p, at) for p in hatched) == (
            known.relation != "=" and not known.allows(z)
        )


def test_other_multipliers_are_said_to_lie_on_the_side_where_they_do(form):
    known = posed("budget at a corner", form)
    _, low, high = known.optimum()
    say = board("multiplier/searches", known.problem).frames[-2].say
    assert low < high
    assert f"just {'below' if abs(high) < abs(low) else 'above'} α*" in say
    # One has no other multipliers, and those of the other are outside the first bracket.
    for name in ("on H between corners", "only just feasible"):
        assert "other multipliers" not in shown("multiplier/searches", name, form).frames[-2].say


def test_the_slider_of_alpha_has_just_the_signs_that_the_relation_allows(form):
    known = posed("one variable", form)
    signs = {
        (f.key > 0) - (f.key < 0) for f in shown("multiplier/alpha", "one variable", form).frames
    }
    assert signs == (
        {-1, 0, 1} if known.relation == "=" else {0, 1 if multiplier(known) > 0 else -1}
    )


def test_a_points_interval_has_the_colours_and_the_signs_of_the_search(form):
    known = posed("one weight is 0", form)
    for z, frame in zip(known.table, board("multiplier/slopes", known.problem).frames, strict=True):
        if known.relation == "=" or not (ends := known.interval(z)):
            continue
        is_negative = multiplier(known) < 0
        low, high = ends if is_negative else (-ends[1], -ends[0])
        assert ("never tries" in frame.say) == (low > 0)
        assert low <= 0 or f"needs α {'>' if is_negative else '<'} 0" in frame.say
        part = "from λ̂ up to 0" if is_negative else "from 0 up to μ̂"
        assert (part in frame.say) == (low <= 0 < high)
        roles = {m.letter: m.role for m in marks(frame.parts["slopes"], Dots)}
        assert roles.get("μ̂", "xy"[not is_negative]) == "xy"[not is_negative]
        assert roles.get("λ̂", "xy"[is_negative]) == "xy"[is_negative]


def test_the_advice_on_beta_leads_to_more_feasible_points(form):
    known = posed("one variable", form, budget=-1)
    way = {"<=": "Raise", ">=": "Lower", "=": "Change"}[known.relation]
    assert f"{way} the" in board("multiplier/lattice", known.problem).frames[0].say
    said = " ".join(frame.say for frame in board("multiplier/budget", known.problem).frames)
    assert ("more budget buys" in said, "a smaller quota buys" in said) == (
        (known.relation == "<=", known.relation == ">=")
    )


def assert_hatches_what_is_not_allowed(panel, known, points):
    """`points` are by their places. Under an equation, nothing is hatched."""
    hatched = [[corner[:2] for corner in p] for p in polygons(panel, "infeasible") if p]
    expected = {at: known.relation != "=" and not known.allows(z) for at, z in points.items()}
    off_h = {at: expected[at] for at, z in points.items() if excess(known, z)}
    assert {at: any(covers(p, at) for p in hatched) for at in off_h} == off_h
    assert known.relation == "=" or len(set(off_h.values())) == 2


@pytest.mark.parametrize("name", ["one variable", "mixed signs", "exchange in 3D", "a plane"])
def test_each_picture_of_a_search_hatches_the_infeasible_side(form, name):
    known, parts = posed(name, form), shown("step-through", name, form).frames[1].parts
    chart = {(known.spend(z), parts["cost"].axes[1].low): z for z in known.table}
    assert_hatches_what_is_not_allowed(parts["cost"], known, chart)
    words = [key.text for key in parts["main"].key if key.role == "infeasible"]
    assert words == {"<=": ["over the budget"], ">=": ["under the quota"], "=": []}[known.relation]
    if known.n == 1:
        graph = {(*z, parts["main"].axes[1].low): z for z in known.table}
        assert_hatches_what_is_not_allowed(parts["main"], known, graph)
        return
    pictures.assert_hatches_the_infeasible_side(parts, known, known.beta)
    if known.n == 2:
        assert_hatches_what_is_not_allowed(parts["surface"], known, {z: z for z in known.table})
        return
    fields = marks(parts["floors"], Field)
    small = {tuple(at): z for field in fields for at, z in zip(field.points, field.of, strict=True)}
    assert_hatches_what_is_not_allowed(parts["floors"], known, small)
    on_walls = [m for m in marks(parts["main"], Fill, "infeasible") if m.seen_from]
    assert any(p for m in on_walls for p in m.polygons) == (known.relation != "=")


def test_a_window_with_variables_held_hatches_the_infeasible_side(form):
    known, window = posed("four variables", form), Window((1, 0, 1, 0), (1, 3))
    panel = board("multiplier/plans", known.problem, window=window).frames[0].parts["main"]
    points = {at: window.in_full(at) for at in itertools.product(range(3), repeat=2)}
    assert_hatches_what_is_not_allowed(panel, known, points)


def test_the_hatching_moves_with_beta(form):
    known = posed("mixed signs", form)
    frames = board("cells/slice", known.problem).frames
    frame, given = frames[len(frames) // 3], known.problem.constraint
    moved = problems.Known(known.problem.under(replace(given, budget=Fraction(frame.key))))
    assert_hatches_what_is_not_allowed(frame.parts["main"], moved, {z: z for z in known.table})
