from fractions import Fraction

import pytest
from playwright.sync_api import expect

import lconvex
from benchmarks import harness
from lconvex.examples.catalogue import gallery
from tests.render.test_exports import HOSTILE, titled

EYE = "(plot) => plot.eye"


def step_to_the_end(user, s):
    """Press Next throughout, and compare the markers with the solver's steps."""
    rounds = [step for step in s.steps if step.kind == "bisect"]
    total = 2 * len(rounds) + 6
    for k in range(1, total + 1):
        expect(user.page.get_by_text(f"Step {k} of {total}", exact=True)).to_be_visible()
        if 5 <= k < total - 1:
            r = rounds[(k - 5) // 2]
            expected = (
                [[r.x], [r.y], [r.z]]
                if k % 2
                else [[r.z], [r.y], []]
                if r.feasible
                else [[r.x], [r.z], []]
            )
            assert [user.drawn(role) for role in "xyz"] == expected
        if k < total:
            user.button("Next").click()
    assert user.drawn("optimum") == [pytest.approx(tuple(map(float, s.x)))]


@pytest.mark.sample("nested-funds")
@pytest.mark.parametrize("name", ["two-kilns", "nested-funds"])
def test_stepping_draws_the_solvers_steps_without_the_server(user, name):
    page = user.open(problem=name)
    sent = len(user.sent)
    step_to_the_end(user, gallery()[name].solve())
    assert len(user.sent) == sent
    assert (
        page.locator(".lc-shell").evaluate("(main) => main.scrollHeight - main.clientHeight") <= 0
    )


def test_a_fraction_tells_its_decimal(user):
    user.open(step=5)
    expect(user.say.locator(".lc-fraction").nth(1)).to_have_attribute("title", "≈ -9.5")


def test_keys_work_without_a_click_and_the_address_holds_the_step(user, mishaps):
    page = user.open()
    for key, step in [
        ("ArrowRight", 2),
        ("PageDown", 3),
        ("End", 14),
        ("PageUp", 13),
        ("ArrowLeft", 12),
        ("Home", 1),
    ]:
        page.keyboard.press(key)
        expect(page.get_by_text(f"Step {step} of 14")).to_be_visible()
    page.get_by_role("slider", name="Step").fill("10")
    user.settle()
    elsewhere, user.url = page.url.replace(user.url, mishaps.url), mishaps.url  # another server
    page.goto(elsewhere)
    expect(page.get_by_text("Step 11 of 14")).to_be_visible()
    page.get_by_label("Speed").select_option(label="Fast")
    user.button("Play").click()
    expect(page.get_by_text("Step 14 of 14")).to_be_visible()
    expect(user.button("Play")).to_be_visible()


def test_the_camera_stays_after_a_drag_and_a_new_budget_until_a_double_click(user):
    page = user.open(problem="three-wards")
    first, box = user.on_plot("main", EYE), user.plot().bounding_box()
    page.mouse.move(box["x"] + 200, box["y"] + 200)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] + 40, box["y"] + 230, steps=5)  # released outside
    page.mouse.up()
    page.mouse.move(box["x"] + 200, box["y"] + 200)
    page.keyboard.press("Shift+ArrowUp")
    turned = user.on_plot("main", EYE)
    assert turned == pytest.approx([first[0] - 0.4 * (box["width"] - 160), first[1] + 20], abs=1)
    for _ in range(3):
        user.button("Next").click()
    user.type("Budget β", "12")
    expect(page.locator(".lc-heading")).to_contain_text("≤ 12")
    assert user.on_plot("main", EYE) == turned
    page.mouse.dblclick(box["x"] + 30, box["y"] + 30)
    assert user.on_plot("main", EYE) != turned


def test_a_camera_does_not_carry_over_to_another_view(user):
    page = user.open("cells", "three-wards", view="cube")
    own = user.on_plot("main", EYE)
    user.choose("A point")
    expect(user.say).to_contain_text("plus the parts")
    page.keyboard.press("Shift+ArrowLeft")
    user.choose("The cube")
    expect(user.say).to_contain_text("Each order")
    assert user.on_plot("main", EYE) == own


def test_ratios_the_descent_and_the_surface_open(user):
    page, step = user.open(step=7), gallery()["two-kilns"].solve().steps[3]
    user.button("Show the moves").click()
    assert user.drawn("z") == [step.descent[0].z]
    while "no move helps" not in user.say.inner_text():
        user.button("Next").click()
    assert user.drawn("z") == [step.z]
    user.button("Next").click()
    user.button("Show the ratios").click()
    expect(page.locator("[data-slot=main] [data-line=move]")).to_have_count(1)
    expect(page.locator("[data-slot=table] .lc-lit")).to_contain_text("−13/2")
    user.button("Surface").click()
    assert user.drawn("y", "surface") == [pytest.approx((*step.z, 0))]
    corners = user.page.locator("[data-slot=surface] [data-field='lattice:skin'] .lc-wire")
    x, y = user.on_plot("surface", "(plot, z) => plot.view.pixel(z)", [*step.z, 0])
    assert f"{x:.2f},{y:.2f}" in "".join(
        corners.evaluate_all("(all) => all.map((p) => p.getAttribute('d'))")
    )


def test_the_constraint_changes_in_place_and_h_can_be_dragged(user):
    page = user.open(step=14)
    user.type("Weights w", "2, oops")
    expect(page.get_by_role("alert")).to_contain_text("weights, item 2")
    assert user.drawn("optimum") == [(4, 2.5)]
    user.type("Weights w", "2, 1")
    f = gallery()["two-kilns"].function
    user.eventually(
        lambda: user.drawn("optimum"), [tuple(map(float, lconvex.solve(f, [2, 1], 13).x))]
    )
    user.settle()
    sent = len(user.sent)
    user.hold((4, 5), (3, 3))
    expect(page.locator("[data-slot=main]")).to_contain_text("β = 9")
    assert len(user.sent) == sent
    page.mouse.up()
    expect(page.get_by_role("textbox", name="Budget β")).to_have_value("9")
    user.button("Undo").click()
    user.eventually(lambda: user.problem.budget, Fraction(13))


def test_picking_an_example_hands_the_keys_back_and_lasts_across_pages(user):
    page = user.open()
    user.pick("Example", "Bread and buns")
    expect(page.locator(".lc-heading")).to_contain_text("M♮")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_text("Step 2 of 14")).to_be_visible()
    page.get_by_role("link", name="Cells", exact=True).click()
    expect(user.say).to_contain_text("M♮ cell")
    page.reload()
    expect(user.say).to_contain_text("M♮ cell")


def test_a_field_in_a_menu_keeps_its_arrows_after_a_click(user):
    page = user.open()
    user.button("Export").click()
    variants = page.get_by_role("spinbutton", name="Variants")
    variants.click(position={"x": 5, "y": 5})
    page.keyboard.press("ArrowUp")
    expect(variants).to_have_value("2")
    expect(page.get_by_text("Step 1 of 14")).to_be_visible()


def test_the_presenter_view_and_the_glossary(user):
    page = user.open(step=4)
    user.say.get_by_role("button").first.click()
    expect(page.get_by_role("note")).to_contain_text("Lagrange multiplier")
    user.button("Present").click()
    assert page.locator(".lc-board").bounding_box() == {"x": 0, "y": 0, **harness.PROJECTOR}
    page.keyboard.press("PageDown")
    expect(page.get_by_text("Step 5 of 14")).to_be_visible()
    page.keyboard.press("Escape")
    expect(user.button("Present")).to_be_visible()


def test_the_theme_can_be_changed(user):
    page = user.open()
    user.button("Main menu").click()
    page.get_by_role("menuitemradio", name="Dark").click()
    user.eventually(
        lambda: page.locator(".lc-board").evaluate("(root) => root.board.theme"), "dark"
    )


def test_the_exported_player_works_offline(visit, player_file):
    problem, user = titled(HOSTILE, "one-oven"), visit(offline=True)
    lconvex.export(problem, player_file, force=True)
    user.page.goto(player_file.as_uri())
    expect(user.page.locator(".lc-title")).to_have_text(HOSTILE)
    step_to_the_end(user, problem.solve())
    user.button("Surface").click()
    expect(user.page.locator("[data-field='lattice:skin']")).to_be_visible()


def test_three_variables_need_no_webgl(user):
    user.before_each_load("HTMLCanvasElement.prototype.getContext = () => null")
    user.open(problem="three-wards", step=2)
    assert user.drawn("y") == [(3, 4, 4)]
