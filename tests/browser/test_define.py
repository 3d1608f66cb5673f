import pandas as pd
from playwright.sync_api import expect

import lconvex
from lconvex.examples.catalogue import gallery
from tests.render.test_exports import HOSTILE, titled


def on_to_step_through(user):
    """The last step must show the optimum of the problem that the address holds."""
    user.settle()
    problem = user.problem
    user.button("Step through it").click()
    expect(user.page.get_by_text("Step 1 of")).to_be_visible()
    user.page.keyboard.press("End")
    assert [round(c, 6) for c in user.drawn("optimum")[0]] == [
        round(float(c), 6) for c in problem.solve().x
    ]
    return problem


def test_a_formula_survives_mistakes_pages_and_a_reload(user):
    page = user.open("define")
    formula = page.get_by_role("textbox", name="Formula")
    user.type("Constraint", "x1 + x2 <= 7")
    user.type("Formula", "f(x) = 2(x₁−5)² + (x₂−6)² + |x₁−x₂|")
    user.eventually(lambda: user.problem.function((0, 0)), 86)
    user.type("Formula", "1/2x1")
    expect(page.get_by_role("alert")).to_contain_text("do you mean")
    assert "86" in user.values()
    page.get_by_role("link", name="Multiplier").click()
    expect(page.get_by_role("slider", name="α")).to_be_visible()
    expect(page.locator(".lc-messages-region")).to_contain_text(
        "The formula on Define has a mistake"
    )
    page.get_by_role("link", name="Define", exact=True).click()
    expect(formula).to_have_value("1/2x1")
    user.eventually(lambda: "draft=" in page.url, True)
    page.reload()
    expect(formula).to_have_value("1/2x1")
    user.button("Undo").click()
    expect(formula).to_have_value("f(x) = 2(x₁−5)² + (x₂−6)² + |x₁−x₂|")
    assert on_to_step_through(user).function((0, 0)) == 86


def test_a_constraint_outlasts_a_change_of_variables_and_the_picture_stays_square(user):
    page = user.open(
        "define", lconvex.Problem(lconvex.from_formula("x1^2 + (x2-7)^2", [(0, 8)] * 2), [3, 5], 17)
    )
    for formula, weights in (
        ("(x1-6)^2", None),
        ("x1^2 + x2^2 + x3^2", (3, 5, 0)),
        ("x1^2 + x2^2", (3, 5)),
    ):
        user.type("Formula", formula)
        user.eventually(lambda: user.problem.weights, weights)
        expect(page.get_by_role("textbox", name="Constraint")).to_have_value("3x1 + 5x2 <= 17")
    user.type("Bounds", "0..3")
    user.eventually(lambda: len(user.values()), 16)
    (left, bottom), (right, top) = user.pixel((0, 0)), user.pixel((3, 3))
    assert abs((right - left) - (bottom - top)) < 2
    user.type("Formula", "x1 +")
    expect(user.button("Step through it")).to_be_disabled()
    expect(page.get_by_text("the last function that could be read")).to_be_visible()


def test_a_no_draws_its_witness_and_offers_the_other_class(user):
    f = lconvex.from_formula("(x1+x2-5)^2 + (x1-3)^2", [(0, 4)] * 2, convexity="L")
    page, witness = user.open("define", lconvex.Problem(f, [1, 2], 4)), lconvex.check(f).L.witness
    assert [user.drawn(role, "not-L") for role in "xy"] == [[witness.x], [witness.y]]
    expect(page.locator("[data-slot=L]")).to_contain_text(witness.lines()[-1])
    box = user.plot("not-L").bounding_box()
    assert box["y"] < user.pixel(witness.y, "not-L")[1] < box["y"] + box["height"]
    user.button("Solve it as M♮").click()
    user.eventually(lambda: user.problem.function.convexity, "M")
    on_to_step_through(user)


def test_parts_and_surprises(user):
    page = user.open("define")
    user.button("2D L♮").click()
    user.eventually(lambda: user.problem.title.startswith("Surprise"), True)
    assert user.problem.solve().rounds >= 3
    user.choose("Parts")
    user.press("Use these parts")
    user.settle()
    user.choose("M♮")
    user.eventually(lambda: user.problem.function.convexity, "M")
    page.get_by_role("slider", name="target of x₁", exact=True).press("ArrowLeft")
    user.eventually(lambda: "(x1 - 6)" in user.problem.function.source.text, True)
    on_to_step_through(user)


def test_a_formula_turns_into_a_grid_that_keeps_every_edit(user):
    f = lconvex.from_formula("3(x1-2)^2 + 3(x2-2)^2 + 2(x1-x2)^2", [(0, 2)] * 2)
    page = user.open("define", lconvex.Problem(f, [1, 2], 3))
    user.button("Turn into a table").click()
    user.field("Values: column 0, row 2").click()
    for key in ["ArrowRight", "ArrowRight", "ArrowDown"]:
        page.keyboard.press(key)
    page.keyboard.type("4,5\nwhat\n")
    user.expect_alert("cell (2, 0)")
    assert user.field("Values: column 2, row 0").input_value() == "what"
    user.press("Undo")
    user.expect_alert(None)
    # A page that is served over plain HTTP has no `navigator.clipboard`.
    page.evaluate("delete Navigator.prototype.clipboard")
    copy = """(text) => addEventListener("copy", (event) => {
        event.clipboardData.setData("text/plain", text);
        event.preventDefault();
    })"""
    page.evaluate(copy, "21\t6\r\n17\t7\r\n")
    user.field("Values: column 0, row 2").click()
    for keys in ("ControlOrMeta+c", "ControlOrMeta+v"):
        page.keyboard.press(keys)
    expected = f.table() | {(2, 1): 4.5, (0, 2): 21, (1, 2): 6, (0, 1): 17, (1, 1): 7}
    user.eventually(lambda: user.problem.function.table(), expected)
    assert not page.locator("th input").count()


def test_files_and_pasted_cells(user, tmp_path):
    page = user.open("define", way="file")
    page.get_by_role("textbox", name="Or paste").fill(
        pd.DataFrame([[3, 1, 0], [2, 0, 0]]).to_csv(sep="\t")
    )
    user.button("Read the cells").click()
    user.expect_alert("Which is it?")
    user.press("Grid")
    expect(page.get_by_text("a grid with x1 down the side")).to_be_visible()
    user.eventually(lambda: user.problem.function((1, 0)), 2)
    gallery()["committee"].save(tmp_path / "committee.json")
    page.locator("input[type=file]").set_input_files(tmp_path / "committee.json")
    user.eventually(lambda: user.problem.title, gallery()["committee"].title)
    saved = lconvex.load(user.download(user.button("Download problem file")))
    assert saved.solve().value == on_to_step_through(user).solve().value == 24.5


def test_a_problem_too_large_for_the_address_says_so_and_gets_its_ranges(user, tmp_path):
    n = 1300
    f = lconvex.from_formula(
        "+".join(f"(x{i}-{pow(7, i, 999_983)})^2" for i in range(1, n + 1)), [(0, 10**6)] * n
    )
    lconvex.Problem(f, [1] * n, 30_000).save(tmp_path / "large.json")
    page = user.open("define", way="file")
    page.locator("input[type=file]").set_input_files(tmp_path / "large.json")
    expect(page.get_by_text("no link holds it")).to_be_visible()
    user.eventually(lambda: "p=" in page.url, False)
    user.choose("Formula")
    expect(page.get_by_text("too long to edit here")).to_be_visible()
    user.button("Step through it").click()
    expect(page.get_by_text("The range of each variable")).to_be_visible()
    user.press("Export")
    assert lconvex.load(user.download(user.button("Download problem file"))).function.dimension == n


def test_users_text_shows_as_typed(user):
    page = user.open(problem=titled(HOSTILE, "slack"))
    expect(page.locator("[data-slot=story] .lc-slot-title")).to_have_text(HOSTILE)
    expect(page.locator("[data-slot=story] p").first).to_have_text(HOSTILE)
    user.expect_picked("Example", HOSTILE)
    page.get_by_role("link", name="Define", exact=True).click()
    expect(page.get_by_role("textbox", name="Title")).to_have_value(HOSTILE)
    user.type("Constraint", "*a* $c$ &amp; [d](e): apples <= 1")
    user.eventually(lambda: user.problem.budget, 1)
    page.get_by_role("link", name="Step through", exact=True).click()
    expect(user.say).to_contain_text("*a* $c$ &amp; [d](e)")
    user.type("Budget β", "*a* <b>b</b> $c$ :smile:")
    expect(page.get_by_role("alert")).to_contain_text("*a* <b>b</b> $c$ :smile:")
    page = user.open("larger", view="seats", votes="<b>$a$</b> 70; B 31", seats=5, step=99)
    expect(user.plot()).to_contain_text("<b>$a$</b>")
    expect(page.locator("[data-slot=answer]")).to_contain_text("<b>$a$</b>")


def test_the_keys_go_to_a_new_constraint_and_replace_a_cell_after_escape(user):
    page = user.open("define")
    user.press("Add a constraint")
    added = page.get_by_role("textbox", name="Constraint 2")
    expect(added).to_be_focused()
    page.keyboard.type("north <= 5")
    expect(added).to_have_value("north <= 5")
    user.choose("Grid")
    cell = page.get_by_role("textbox", name="column 4, row 4")
    cell.click()
    for key in ("9", "Escape", "7", "Enter"):
        page.keyboard.press(key)
    user.settle()
    expect(cell).to_have_value("7")
