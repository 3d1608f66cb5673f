"""The boards that the player works out by itself, against tests/reference.py."""

import itertools
import random
from fractions import Fraction
from types import SimpleNamespace
from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect

import lconvex
from lconvex.boards.drawing.window import Window
from lconvex.boards.views.catalogue import board
from lconvex.render.deck import deck_json
from lconvex.render.offline import offline_player
from tests import reference
from tests.boards import problems, windows
from tests.boards.looking import false_sums, finds, read, without_sums
from tests.boards.rules import breaks

# Fills in fields by their labels, and gives the sentence after each set of entries.
ENTER = """(entries) => entries.map((entry) => {
    for (const [name, value] of entry) {
        const labels = [...document.querySelectorAll(".lc-controls label")];
        const field = labels.find((label) => label.firstChild.data.trim() === name).lastChild;
        field.value = value;
        field.dispatchEvent(new Event("change"));
    }
    return document.querySelector(".lc-say").textContent;
})"""
ODD = ["two wells, one variable", "chain", "exchange", "a slanted domain", "a plane"]


@pytest.fixture
def offline(visit, player_file):
    user = visit(reduced_motion="reduce", offline=True)

    def show(view, known, address=""):
        made = board(view, known.problem, window=getattr(known, "window", None))
        start = dict(parse_qsl(address))
        player_file.write_text(offline_player(deck_json(made), view, start), "utf-8")
        user.page.goto(player_file.as_uri())
        user.page.wait_for_selector(".lc-plot")
        return user

    return show


def typed(point):
    return ",".join(map(str, point))


@pytest.mark.sample("exchange")
@pytest.mark.parametrize("name", [*ODD, "untied octahedron", "maximum"])
def test_a_pair_fails_just_when_the_definition_says_so(offline, name):
    known = problems.restated("chain", "max", "<=") if name == "maximum" else problems.known(name)
    user, rng = offline("cells/pair", known), random.Random(name)
    pairs = list(itertools.permutations(known.table, 2))
    for kind, rule in (("L", "midpoint"), ("M", "exchange")):
        user.page.get_by_label("Rule").select_option(label=rule)
        tried = rng.sample(pairs, 40)
        says = user.page.evaluate(ENTER, [[["x", typed(x)], ["y", typed(y)]] for x, y in tried])
        for (x, y), say in zip(tried, says, strict=True):
            assert ("the pair fails" in say) == breaks(known.costs, kind, x, y), say
            assert ("the pair passes" in say) != ("the pair fails" in say)
            assert finds(say, " = {}. ") == [known.table[x] + known.table[y]]
            if "crease, which" in say:
                is_wrong = f"which bends {'down' if known.sign > 0 else 'up'}" in say
                assert is_wrong == ("the pair fails" in say)
        user.button("Find a failing pair").click()
        if known.holds[kind]:
            expect(user.page.get_by_role("alert")).to_have_text("No pair fails this rule.")
        else:
            assert breaks(known.costs, kind, *finds(user.say.text_content(), "x = {} and y = {}"))


def test_clicks_move_the_pair_and_a_fault_is_narrowed_to_a_crease(offline):
    known = problems.known("one-oven")
    user = offline("cells/pair", known, "step=1")
    user.click_point((1, 4))
    user.click_point((4, 1))
    assert (user.drawn("x"), user.drawn("y")) == ([(1, 4)], [(4, 1)])
    midpoints = known.table[2, 2] + known.table[3, 3]
    height = Fraction(known.table[1, 4] + known.table[4, 1] - midpoints, 2)
    expect(user.page.locator("[data-slot=profile]")).to_contain_text(f"midpoint: {height} below")
    assert len(user.drawn("wrong:small", "profile")) == 3  # One diagonal in each square.
    user.button("Find a failing pair").click()
    assert (user.drawn("x"), user.drawn("y")) == ([(1, 4)], [(2, 3)])
    assert sorted(user.drawn("wrong")) == [(1, 3), (2, 4)]
    expect(user.say).to_contain_text("across one crease, which bends down")
    assert "x=1%2C4&y=2%2C3" in user.page.url


MOVES = {
    "single": lambda steps: steps in ([1], [-1]),
    "L": lambda steps: set(steps) in ({1}, {-1}),
    "M": lambda steps: steps in ([1], [-1], [-1, 1]),
}


@pytest.mark.sample("L-two wells", "M-exchange in 3D")
@pytest.mark.parametrize("name", ["tied", "a line", "two wells", "exchange in 3D"])
@pytest.mark.parametrize("moves", MOVES)
def test_a_descent_is_stuck_just_where_no_move_helps(offline, name, moves):
    known = problems.known(name)
    user, table = offline("cells/descent", known, f"moves={moves}"), known.table

    def lower(z):
        steps = {p: sorted(b - a for a, b in zip(z, p, strict=True) if a != b) for p in table}
        return [p for p in table if MOVES[moves](steps[p]) and table[p] < table[z]]

    traps = [z for z in table if not lower(z) and table[z] > min(table.values())]
    says = user.page.evaluate(ENTER, [[["Go to", typed(z)]] for z in table])
    for z, say in zip(table, says, strict=True):
        assert finds(say, "z = {} costs {}") == [z, table[z]]
        assert ("green ring" in say, "are stuck" in say) == (bool(lower(z)), z in traps)
        assert "always holds" not in say or known.holds.get(moves)
    user.button("Find a trap").click()
    if traps:
        assert finds(user.say.text_content(), "z = {}")[0] in traps
    else:
        expect(user.page.get_by_role("alert")).to_contain_text("never get stuck")


def test_long_strides_come_first(offline):
    user = offline("cells/descent", problems.known("two-kilns"), "stride=4")
    assert sorted(user.drawn("picked:better")) == [(4, 0), (4, 4)]
    user.click_point((4, 4))
    user.button("Best move").click()
    expect(user.say).to_contain_text("After 2 moves, z = (8, 8) costs 7. No move of stride 4 helps")
    user.page.get_by_label("Stride").select_option("1")
    user.button("Best move").click()
    expect(user.say).to_contain_text("z = (7, 7) costs 1. No neighbour is lower, and no point at")


@pytest.mark.sample("quota")
@pytest.mark.parametrize("name", ["two-kilns", "quota", "dispatch", "knapsack"])
def test_plans_keep_the_best_so_far(offline, name):
    known = problems.known(name)
    user, tried = offline("multiplier/plans", known), list(known.table)
    assert not user.values()
    random.Random(name).shuffle(tried)
    says = user.page.evaluate(ENTER, [[["Try the plan", typed(z)]] for z in tried])
    unbeaten = min(cost for z, cost in known.costs.items() if known.allows(z))
    for k, (z, say) in enumerate(zip(tried, says, strict=True), 1):
        assert not false_sums(say)
        assert ("so it is feasible" in say) == known.allows(z)
        assert finds(without_sums(say), " {}. It ") == [known.table[z]]
        best = min((known.costs[p] for p in tried[:k] if known.allows(p)), default=None)
        assert ("You have found the best" in say) == (best == unbeaten)
        assert finds(say, ", at {}") == (None if best in (None, unbeaten) else [known.sign * best])


def test_a_dragged_value_makes_a_dent_that_stops_the_ball(offline):
    user = offline("cells/values", problems.known("one variable"))

    def slopes():
        labels = user.page.locator("[data-slot=slopes] [data-label='value:beside']")
        return sorted(map(read, labels.all_text_contents()))

    user.button("Roll from the left").click()
    expect(user.say).to_contain_text("this row is convex. The ball stops at x₁ = 5, lowest of all")
    assert slopes() == [-9, -7, -5, -3, -1, 1, 3]
    user.hold((3, 4), (3.9, 12))
    user.page.mouse.up()
    expect(user.say).to_contain_text("At x₁ = 3 the slope falls, from 3 to −11")
    expect(user.say).to_contain_text("stuck at x₁ = 2, though x₁ = 5 is lower")
    assert (user.drawn("z:ball"), slopes()) == ([(2, 9)], [-11, -9, -7, -1, 1, 3, 3])
    user.page.reload()
    expect(user.say).to_contain_text("from 3 to −11")
    user.button("Down").click()
    expect(user.say).to_contain_text("from 2 to −10")


@pytest.mark.sample("neither 0", "M in 3D 0")
@pytest.mark.parametrize("name", ["L 0", "neither 0", "M in 3D 0", "M, held 0"])
def test_a_descent_in_a_window_knows_of_the_points_outside(offline, name):
    known = windows.windowed(name)
    moves, least = known.classes or "L", min(known.costs.values())
    user = offline("cells/descent", known, f"moves={moves}")
    says = user.page.evaluate(ENTER, [[["Go to", typed(z)]] for z in known.drawn])
    for z, say in zip(known.drawn, says, strict=True):
        lower, is_best = known.lower_neighbours(z, moves), known.costs[known.full(z)] == least
        assert ("green ring" in say) == bool(set(lower) & set(known.drawn))
        assert ("no point at all" in say) == is_best
        assert ("No neighbour" in say) == (is_best or not (lower or known.holds_some))
        if lower and "green ring" not in say:
            assert finds(say, "neighbour {}, outside the window")[0] in lower
        elif not lower and not is_best:
            assert known.costs[finds(say, "Yet {}")[0]] == least


@pytest.mark.sample("L 0")
@pytest.mark.parametrize("name", ["one variable 0", "L 0", "M in 3D 0"])
def test_a_point_outside_the_window_has_the_functions_own_value(offline, name):
    known, rng = windows.windowed(name), random.Random(name)
    user = offline("cells/point", known)
    for z in rng.sample(sorted(known.table), 3):
        point = [max(c - Fraction(rng.randrange(4), 4), 0) for c in z]
        user.type("Point", typed(point))
        total = user.page.locator("[data-slot=table] .lc-lit td").last
        value = known.sign * reference.closure(known.costs, point)
        user.eventually(lambda total=total: read(total.text_content()), value)


def test_a_point_whose_value_was_not_sent_is_not_called_infinite(offline):
    problem = lconvex.Problem(lconvex.from_formula("(x1-700)^2 + x2", [(0, 1000)] * 2))
    user = offline("cells/point", SimpleNamespace(problem=problem), "point=10.5,20.25")
    expect(user.say).to_contain_text("is outside the window. Move the window there")
    expect(user.page.locator("[data-slot=table] .lc-lit")).to_contain_text("not known")
    user.type("Point", "1000.5, 3")
    expect(user.say).to_contain_text("is outside the box, so f̂ is +∞ there")


def test_a_window_does_not_stop_the_ball_or_hide_a_better_plan(offline):
    f = lconvex.from_formula("(x1-70)^2 + (x2-60)^2", [(0, 100)] * 2)
    known = SimpleNamespace(problem=lconvex.Problem(f, [1, 1], 100), window=Window((4, 4), (0, 1)))
    user = offline("cells/values", known, "ball=1")
    expect(user.say).to_contain_text("part of the row is convex. The ball rolls on past x₁ = 8")
    user = offline("multiplier/plans", known, "tried=8,8")
    expect(user.say).to_contain_text("window that is feasible: (8, 8). Outside it, (55, 45) is")
