"""Cells, Multiplier and Conjugate: each gesture, against the library's values."""

import random
from fractions import Fraction

import pytest
from playwright.sync_api import expect

import lconvex
from lconvex.boards.drawing.window import Scope
from lconvex.boards.views.conjugate.slope_box import default_box
from lconvex.examples.catalogue import gallery
from tests import reference

KILNS = gallery()["two-kilns"]


def exact(shown):
    return float("inf") if shown == "+∞" else Fraction(shown.replace("−", "-"))


def weighted_sum(user):
    rows = user.page.locator("[data-slot=table] tbody tr").evaluate_all(
        "(rows) => rows.map((r) => [...r.cells].map((c) => c.textContent))"
    )
    shares = {
        tuple(map(exact, row[0].strip("()").split(", "))): exact(row[1])
        for row in rows[:-1]
        if exact(row[1])
    }
    return shares, exact(rows[-1][3])


def readout(user):
    return exact(user.page.locator(".lc-counter").inner_text().partition("= ")[2])


@pytest.mark.sample("nested-funds")
@pytest.mark.parametrize(
    "name", ["two-kilns", "one-oven", "three-wards", "nested-funds", "committee"]
)
def test_typed_points_get_the_librarys_extension(user, name):
    f, rng = gallery()[name].function, random.Random(0)
    user.open("cells", name)
    points = sorted(f.table())
    for k in range(9):
        a, b, c = rng.choices(points, k=3)
        point = [
            Fraction(p * (k % 3) + 2 * q + 5 * r, k % 3 + 7) + (k == 8) * Fraction(9, 2)
            for p, q, r in zip(a, b, c, strict=True)
        ]
        point = points[-1] if k == 0 else point
        found = lconvex.extend(f, point)
        user.type("Point", ", ".join(map(str, point)))
        user.eventually(lambda: weighted_sum(user)[1], found.value)
        if f.convexity == "L" and found.value != float("inf"):
            user.eventually(
                lambda: weighted_sum(user)[0],
                dict(zip(found.vertices, found.coefficients, strict=True)),
            )


def test_a_point_is_dragged_in_2d_and_clicked_on_a_floor(user):
    user.open("cells")
    sent = len(user.sent)
    user.hold((4, 4), (2.3, 1.6))
    user.eventually(
        lambda: weighted_sum(user)[1], lconvex.interpolate(KILNS.function, (2.3, 1.6)).value
    )
    expect(user.say).to_contain_text("σ = (2, 1)")
    assert user.drawn("cell:moved") == [(2, 1), (2, 2), (3, 2)]
    assert len(user.sent) == sent
    user.page.mouse.up()
    page = user.open("cells", "lovasz")
    expect(page.get_by_text("its Lovász extension")).to_be_visible()
    user.type("Point", "0.5, 0.5, 1")
    user.button("Floor").click()
    expect(page.locator(".lc-layer-name:visible")).to_contain_text("= 1")
    user.click_point((1, 0), "floor")
    user.eventually(lambda: weighted_sum(user), ({(1, 0, 1): 1}, -5))


@pytest.mark.sample("committee")
@pytest.mark.parametrize("name", ["three-wards", "committee"])
def test_a_points_floor_guides_run_to_the_near_edges_which_bear_the_ticks(user, name):
    """The committee's flat domain is seen from another side."""
    across, deep, (floor, _) = gallery()[name].function.bounds
    user.open("cells", name)
    user.type("Point", "0.3, 0.8, 0.9")
    expect(user.say).to_contain_text("(0.3, 0.8, 0.9)")
    script = """(plot) => {
        const { left, top } = plot.node.getBoundingClientRect();
        const path = plot.node.querySelector("[data-line='optimum:guide']").getAttribute("d");
        return path.match(/[\\d.]+/g).map((c, k) => Number(c) + (k % 2 ? top : left));
    }"""

    def lowest_on_the_screen(points):
        return max(map(user.pixel, points), key=lambda pixel: pixel[1])

    expected = [
        *lowest_on_the_screen((0.3, y, floor) for y in deep),
        *user.pixel((0.3, 0.8, floor)),
        *lowest_on_the_screen((x, 0.8, floor) for x in across),
    ]
    assert user.on_plot("main", script) == pytest.approx(expected, abs=0.5)


def test_the_cube_the_slice_and_the_creases(user):
    page = user.open("cells", "three-wards", view="cube")
    corners = """(plot) => new Set([...plot.node.querySelectorAll("[data-line^=piece]")]
        .flatMap((path) => path.getAttribute("d").match(/[\\d.]+,[\\d.]+/g))).size"""
    assert user.on_plot("main", corners) > 18  # of 24, since some are hidden
    page.get_by_role("slider").fill("0")
    user.eventually(lambda: user.on_plot("main", corners), 8)
    user.choose("A slice")
    expect(user.say).to_contain_text("(7/3, 7/3, 3) = 38/3")
    user.choose("Creases")
    expect(user.say).to_contain_text("the wrong way")
    first, tips = user.say.inner_text(), user.drawn("x", "close-up")
    assert user.drawn("x") == tips
    user.button("Next").click()
    expect(user.say).not_to_have_text(first)
    assert user.drawn("x", "close-up") != tips
    user.button("All creases").click()
    expect(page.locator("[data-slot=verdict]")).to_contain_text("f is not M♮-convex")


def test_dragging_alpha_and_beta_follows_the_pointer(user):
    table, w = KILNS.function.table(), KILNS.weights
    page = user.open("multiplier", tab="main")
    sent = len(user.sent)
    user.hold((-15, 10), (-9.5, 10), "stairs")
    user.eventually(lambda: readout(user), Fraction(-19, 2))
    assert user.drawn("z:members") == reference.minimizers(table, w, Fraction(-19, 2))
    page.mouse.up()
    assert len(user.sent) == sent
    user.choose("Drag β")
    expect(user.say).to_contain_text("With β = 13")
    user.settle()
    sent = len(user.sent)
    user.hold((4, 2.5), (5, 4.5))
    user.eventually(lambda: readout(user), 19)
    assert user.drawn("optimum", "value") == [(19, lconvex.value_function(KILNS.function, w)(19))]
    assert len(user.sent) == sent


def test_pointing_at_a_lattice_point_draws_its_subdifferential(user):
    page = user.open("multiplier", view="slopes")
    user.click_point((3, 1))
    low, high = lconvex.subdifferential(KILNS.function, (3, 1)).interval(KILNS.weights)
    user.eventually(
        lambda: user.drawn("y:α", "slopes") + user.drawn("x:α", "slopes"),
        [(2 * low,) * 2, (2 * high,) * 2],
    )
    move = page.locator(".lc-layer-name:visible")
    page.locator("[data-slot=rows] tbody tr").nth(2).click()
    expect(move).to_have_text("+χ{1,2}")
    user.button("The move after").click()
    expect(page.locator("[data-slot=rows] .lc-lit")).to_contain_text("−χ{1}")
    page.get_by_label("Lattice point").select_option(label="(0, 4)")
    expect(user.say).to_contain_text("misses it")


def test_the_lattice_optimum_and_the_three_searches(user):
    problem = gallery()["rounding"]
    user.open("multiplier", "rounding", view="lattice")
    assert user.drawn("best") == [
        lconvex.solve_integer(problem.function, problem.weights, problem.budget).x
    ]
    user.choose("Three searches")
    expect(user.page.get_by_text("Step 1 of")).to_be_visible()
    for step in problem.solve().steps[2:-1]:
        assert user.drawn("z:α", "Algorithm BS")[0][0] == pytest.approx(float(step.alpha))
        user.page.keyboard.press("ArrowRight")  # The button just clicked still has the focus.
    user.page.keyboard.press("End")
    expect(user.say).to_contain_text("two constraints")


def test_choices_reached_by_tab_keep_their_arrows_but_not_the_clicker(user):
    page = user.open("multiplier", view="searches")
    page.get_by_role("button", name="Glossary").focus()
    user.eventually(
        lambda: page.keyboard.press("Tab") or page.locator("[role=radiogroup] :focus").count(), 1
    )
    page.keyboard.press("PageDown")
    expect(page.get_by_text("Step 2 of")).to_be_visible()
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("radio", name="Ratios")).to_be_checked()


def test_conjugate_lights_matching_cells_and_goes_to_step_through(user):
    f = gallery()["slack"].function
    page = user.open("conjugate", "slack")
    page.mouse.move(*user.pixel((2, 1)))
    corners = lconvex.subdifferential(f, (2, 1)).vertices(default_box(Scope(f)))
    user.eventually(lambda: user.drawn("cell", "dual"), corners)
    page.mouse.move(*user.pixel((2, 0), "dual"))
    user.eventually(lambda: user.drawn("cell"), reference.minimizers(f.table(), (2, 0), 1))
    user.type("Box of slopes", "-1..1")
    expect(page.locator("[data-slot=notes]")).to_contain_text("f•• < f")
    user.button("Fit the box").click()
    expect(page.locator("[data-slot=notes]")).to_contain_text("f•• = f ✓")
    user.button("Step through f•").click()
    expect(page.locator(".lc-heading")).to_contain_text("M♮-convex")
    assert user.problem.function.table() == lconvex.conjugate(f).table()


def test_the_window_follows_a_point_that_is_typed_outside_it(user):
    f = lconvex.from_formula("3(x1-70)^2 + (x2-60)^2 + 2(x1-x2)^2", [(0, 1000)] * 2)
    page = user.open("cells", lconvex.Problem(f))
    user.type("Point", "10.5, 20.25")
    expect(page.locator(".lc-heading")).to_contain_text("6 ≤ x₁ ≤ 14, 16 ≤ x₂ ≤ 24")
    value = (2 * f((10, 20)) + f((11, 20)) + f((11, 21))) / 4
    expect(user.say).to_contain_text(f"= {float(value)}.")
    assert user.drawn("optimum:point") == [(10.5, 20.25)]
