"""Each way of losing work: a reload, Back, Forward, a dropped connection, a restart."""

import io
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from PIL import Image
from playwright.sync_api import expect

import lconvex
from benchmarks import harness
from lconvex.boards.practice.exercises import DRILLS
from tests.browser.conftest import in_both_engines, sample_and_sweep
from tests.browser.mishaps import FORMULA, type_own_problem

ROOT = Path(__file__).parents[2]


def at_step(user, number):
    expect(user.page.get_by_text(f"Step {number} of")).to_be_visible()


def asked(user, name):
    return parse_qs(urlsplit(user.page.evaluate("location.href")).query).get(name, [None])[0]


@in_both_engines
@sample_and_sweep(
    "blows", (["restart"], ["drop"]), (["drop", "restart", "reload"], ["restart", "reload", "drop"])
)
def test_the_problem_the_view_the_step_and_mistakes_outlast_each_mishap(visit, mishaps, blows):
    user = visit(mishaps.url)
    type_own_problem(user)
    user.type("Bounds", "0..")
    user.type("Title", "Not entered yet", enter=False)
    for mishap in blows[0]:
        mishaps.happen(mishap, user)
        expect(user.field("Formula")).to_have_value(FORMULA)
        expect(user.field("Bounds")).to_have_value("0..")
        expect(user.field("Title")).to_have_value("Not entered yet")
        expect(user.page.get_by_role("alert")).to_contain_text("bounds")
    user.go("Multiplier")
    user.choose("Drag β")
    user.page.get_by_role("slider", name="β").fill("3")
    user.type("Weights w", "1, oops")
    expect(user.page.get_by_role("alert")).to_contain_text("oops")
    said = user.say.text_content()
    for mishap in blows[1]:
        mishaps.happen(mishap, user)
        expect(user.say).to_have_text(said)
        expect(user.field("Weights w")).to_have_value("1, oops")
        expect(user.page.get_by_role("alert")).to_contain_text("oops")
    user.go("Define")
    expect(user.field("Bounds")).to_have_value("0..")
    assert user.problem.solve().x == lconvex.solve(user.problem.function, [1, 2], 7).x
    for _ in ("the weights", "the title", "the bounds"):
        user.press("Undo")
    expect(user.field("Bounds")).to_have_value("0..8")
    assert user.field("Constraint").input_value() == "a + 2b <= 7"


@in_both_engines
@sample_and_sweep("blows", ["reload"], ["reload", "drop", "restart"])
def test_a_half_typed_cell_outlasts_each_mishap_unless_it_was_cancelled(visit, mishaps, blows):
    user, f = visit(mishaps.url), lconvex.from_formula("a^2 + b^2 + c^2", [(0, 2)] * 3)
    page = user.open("define", lconvex.Problem(f, [1, 1, 1], 3), way="grid")
    user.pick("Layer", "layer c = 1")
    user.settle()

    def begin(b, text):
        user.field(f"Values: column 2, row {b}").click()
        page.keyboard.type(text)

    begin(0, "987")
    page.keyboard.press("Escape")
    mishaps.happen("reload", user)
    assert user.problem.function.source.text == f.source.text
    expected = f.table()
    for b, mishap in enumerate(blows):
        begin(b, f"70{b}")
        mishaps.happen(mishap, user)
        expect(user.field(f"Values: column 2, row {b}")).to_have_value(f"70{b}")
        page.keyboard.press("Tab")
        expected = expected | {(2, b, 1): 700 + b}
        user.eventually(lambda: user.problem.function.table(), expected)


@in_both_engines
def test_back_and_forward_bring_each_page_as_it_was_left(user):
    page = user.open(problem="two-kilns", step=2)
    for _ in range(4):
        page.keyboard.press("PageDown")
    user.go("Cells")
    user.choose("Creases")
    user.button("Next").click()
    said = user.say.text_content()
    user.go("Define")
    user.type("Formula", FORMULA)
    user.eventually(lambda: user.problem.function.variables, ("a", "b"))
    user.type("Constraint", "a + c <= 5")
    expect(page.get_by_role("alert")).to_contain_text("“c” is not known")
    page.evaluate("history.back()")
    expect(user.say).to_have_text(said)
    page.evaluate("history.back()")
    at_step(user, 6)
    expect(page.locator(".lc-heading")).to_contain_text("north")
    user.expect_disabled("Undo")
    page.evaluate("history.go(2)")
    expect(user.field("Formula")).to_have_value(FORMULA)
    expect(user.field("Constraint")).to_have_value("a + c <= 5")
    expect(page.get_by_role("alert")).to_contain_text("“c” is not known")
    user.press("Undo")
    expect(user.field("Constraint")).to_have_value("gas: 2 north + 2 south <= 13")


@in_both_engines
def test_forward_brings_what_was_typed_just_before_back(user):
    # Each key is a write to the history, so the last of so many has to wait for its turn.
    title = "The quick typist leaves before the last letters of this title are kept"
    page = user.open(problem="two-kilns", step=2)
    user.go("Define")
    user.field("Title").select_text()
    page.keyboard.type(title[:-1])
    page.evaluate("addEventListener('input', () => history.back(), { once: true })")
    page.keyboard.type(title[-1])
    at_step(user, 2)
    page.evaluate("history.forward()")
    expect(user.field("Title")).to_have_value(title)


@in_both_engines
def test_a_reload_keeps_the_last_key_of_a_quick_typist(user):
    page, formula = user.open("define"), "north" + " + 1" * 15
    user.field("Formula").select_text()
    page.keyboard.type(formula)
    page.reload()
    expect(user.field("Formula")).to_have_value(formula)


def test_a_page_keeps_its_step_while_another_is_visited(user):
    user.open(step=6)
    user.go("Conjugate")
    user.go("Step through")
    at_step(user, 6)


def test_after_a_long_drag_the_address_is_that_of_the_screen(user):
    # Playwright turns off the limit that browsers have, so this is Safari's, the strictest.
    user.before_each_load(
        """const write = history.replaceState.bind(history), times = [];
        history.replaceState = (...given) => {
            times.push(performance.now());
            if (times.filter((time) => time > performance.now() - 30000).length > 100) return;
            write(...given);
        };"""
    )
    f = lconvex.from_formula("(x1-7)^2", [(0, 8)])
    page = user.open("multiplier", lconvex.Problem(f, [2], 5))
    slider = page.get_by_role("slider", name="α")
    box = slider.bounding_box()
    page.mouse.move(box["x"] + 20, box["y"] + 10)
    page.mouse.down()
    for end in (0.9, 0.1, 0.7):
        page.mouse.move(box["x"] + end * box["width"], box["y"] + 10, steps=45)
    page.mouse.up()
    for key in ["ArrowLeft", "ArrowRight"] * 55 + ["ArrowLeft"]:
        page.keyboard.press(key)
    user.eventually(lambda: asked(user, "step"), str(int(slider.input_value()) + 1))


def test_the_camera_the_tabs_and_the_floor_outlast_a_reload(user):
    page = user.open(problem="three-wards", step=7)
    page.keyboard.press("Shift+ArrowLeft")
    for name in ("The floor after", "Rounds"):
        user.button(name).click()
    eye = user.on_plot("main", "(plot) => plot.eye")
    page.reload()
    user.settle()
    assert user.on_plot("main", "(plot) => plot.eye") == eye
    expect(page.locator("[data-slot=floor] .lc-layer-name")).to_have_text("west = 3")
    expect(user.button("Rounds")).to_have_attribute("aria-pressed", "true")


@pytest.mark.sample(one_in=4)
@pytest.mark.parametrize(
    ("path", "address", "label", "text", "complaint"),
    [
        ("conjugate", {}, "Box of slopes", "-3..", "-3.."),
        ("larger", {"view": "seats"}, "Parties and their votes", "A 10; B", "B"),
        ("cells", {"view": "point"}, "Point", "1, x", "Give 2 numbers"),
        ("cells", {"view": "pair"}, "y", "99, 0", "no point"),
        ("define", {"way": "grid"}, "Bounds", "0..8, 0..", "bounds"),
        ("define", {"way": "file"}, None, "1,2\n3,", None),
        ("practice", {}, "Your answer", "(3,", None),
        ("learn", {"chapter": 7}, "Your answer", "51 + 7*", None),
    ],
)
def test_what_is_typed_on_any_page_outlasts_a_reload(user, path, address, label, text, complaint):
    page = user.open(path, **address)
    typed_in = user.field(label) if label else page.locator("textarea")
    typed_in.fill(text)
    if complaint:
        typed_in.press("Control+Enter" if path == "larger" else "Enter")  # It has several lines.
        expect(page.get_by_role("alert").filter(has_text=complaint)).to_be_visible()
    page.reload()
    user.settle()
    expect(typed_in).to_have_value(text)
    if complaint:
        expect(page.get_by_role("alert").filter(has_text=complaint)).to_be_visible()


def test_an_answer_that_was_not_checked_outlasts_another_page_and_holds_no_choice_back(user):
    user.open("practice")
    user.type("Your answer", "(3,", enter=False)
    user.go("Cells")
    user.go("Practice")
    expect(user.field("Your answer")).to_have_value("(3,")
    user.type("Your answer", "(3, 1", enter=False)
    user.choose(DRILLS["class"])
    user.eventually(lambda: asked(user, "drill"), "class")
    user.settle()
    expect(user.page.get_by_role("radio", name=DRILLS["class"])).to_be_checked()


def test_a_board_in_a_lesson_stays_where_it_was_dragged_to(user):
    page = user.open("learn", chapter=7, page=2)
    page.get_by_role("slider", name="α").fill("20")
    user.eventually(lambda: asked(user, "step"), "21")
    said = user.say.text_content()
    page.reload()
    expect(user.say).to_have_text(said)


def test_a_problem_that_no_link_holds_and_a_picture_outlast_a_reload(user, tmp_path):
    n = 1200
    terms = (f"(x{i}-{pow(7, i, 999_983)})^2" for i in range(1, n + 1))
    f = lconvex.from_formula("+".join(terms), [(0, 10**6)] * n)
    lconvex.Problem(f, [1] * n, 30_000, title="Large").save(tmp_path / "large.json")
    page = user.open("define", way="file")
    page.locator("input[type=file]").set_input_files(tmp_path / "large.json")
    expect(user.field("Title")).to_have_value("Large")
    user.go("Larger problems")
    content = io.BytesIO()
    Image.radial_gradient("L").resize((12, 9)).save(content, "PNG")
    page.get_by_role("button", name="Your picture").click()
    page.locator("input[type=file]").set_input_files(
        {"name": "p.png", "mimeType": "image/png", "buffer": content.getvalue()}
    )
    expect(page.locator(".lc-heading")).to_contain_text("108 variables")
    page.reload()
    expect(page.locator(".lc-heading")).to_contain_text("108 variables")
    user.go("Define")
    assert lconvex.load(user.download(user.button("Download problem file"))).function.dimension == n


@pytest.mark.sample("streamlit run")
@pytest.mark.parametrize(
    "command", [harness.APP, harness.streamlit_run("app.py")], ids=["lconvex app", "streamlit run"]
)
def test_the_checkout_runs_and_plotly_is_fetched_once_with_no_temporary_file(visit, command):
    with harness.server(command=command, cwd=ROOT) as server:
        user = visit(server.url)
        page = user.open()
        page.reload()
        user.settle()
        expect(page.get_by_text("Step 1 of 14")).to_be_visible()
        sizes = page.evaluate(
            """performance.getEntriesByType("resource")
                .filter(({ name }) => name.includes("plotly.min.js"))
                .map(({ transferSize }) => transferSize)"""
        )
        assert sizes == [0]
        assert not list(server.log.parent.rglob("*plotly*"))


def test_what_old_browsers_lack_is_not_needed(user):
    user.before_each_load(
        """delete URLSearchParams.prototype.size;
        delete HTMLElement.prototype.showPopover;
        delete HTMLElement.prototype.hidePopover;
        delete window.DecompressionStream;"""
    )
    page = user.open(step=4)
    user.say.get_by_role("button").first.click()
    expect(page.get_by_role("note")).to_be_visible()
    page.keyboard.press("PageDown")
    expect(page.get_by_role("note")).to_be_hidden()
    user.eventually(lambda: asked(user, "step"), "5")
