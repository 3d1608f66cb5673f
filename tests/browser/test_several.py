"""Several constraints in the app: adding, removing, picking and dragging them."""

import random
import re

from playwright.sync_api import expect

import lconvex
from tests.browser.legibility import faults


def budgets(user):
    return [(c.name, c.budget) for c in user.problem.constraints]


def test_either_hyperplane_can_be_dragged(user):
    page = user.open(problem="gas-and-clay")
    user.hold((3.8, 1), (2.8, 1))
    page.mouse.up()
    user.eventually(lambda: budgets(user), [("gas", 13), ("clay", 15)])
    user.settle()
    user.hold((0.5, 6), (0.5, 5))
    page.mouse.up()
    user.eventually(lambda: budgets(user), [("gas", 11), ("clay", 15)])


def test_bisecting_is_seen_to_get_stuck_and_a_plan_tells_its_totals(visit):
    user = visit(reduced_motion="reduce")
    page = user.open(problem="stuck", step=3)
    page.mouse.move(*user.pixel((1, 3)))
    expect(page.locator(".lc-board")).to_contain_text("planks: 11 > 9")
    page.mouse.move(0, 0)
    user.button("Why not bisect?").click()
    for _ in range(3):
        assert faults(page) == []
        user.button("Next").click()
    expect(user.say).to_contain_text("It is stuck")
    assert user.drawn("z:α", "prices") == [(-18, -8)]
    assert faults(page) == []


def test_the_prices_of_a_far_probe_are_both_set_as_formulas(user):
    page = user.open("", "clash", step=6)
    expect(page.locator("td .lc-formula", has_text="·∞")).to_have_text(["5·∞", "−3·∞"])


def test_a_long_solve_shows_its_bounds_closing(user, tmp_path):
    rng = random.Random(0)
    weights = [[rng.randint(1, 999) for _ in range(100)] for _ in range(24)]
    profits = [sum(column) + rng.randint(0, 999) for column in zip(*weights, strict=True)]
    formula = " + ".join(f"{profit}x{i}" for i, profit in enumerate(profits, 1))
    f = lconvex.from_formula(formula, [(0, 1)] * 100, goal="max")
    rows = [(w, "<=", sum(w) // 4) for w in weights]
    lconvex.Problem(f, constraints=rows).save(tmp_path / "knapsack.json")
    page = user.open("define", way="file")
    page.locator("input[type=file]").set_input_files(tmp_path / "knapsack.json")
    expect(user.say).to_contain_text("There are 24 constraints")
    user.button("Step through it").click()
    line = page.get_by_text(re.compile(r"Probe \d+: the bounds are \S+ apart"))
    expect(line).to_be_visible()
    expect(user.say).to_contain_text("under 24 constraints")
    expect(line).to_have_count(0)
