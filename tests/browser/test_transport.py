"""Messages between the shell and `respond`, by the socket and by runs of Streamlit's script."""

import json
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

import lconvex
from benchmarks import harness
from lconvex.io.problems.link import from_link
from lconvex.ui.server import SOCKET
from tests.app.test_pages import heavy_problem
from tests.browser.conftest import in_both_engines
from tests.browser.mishaps import FORMULA, WITHOUT_THE_SOCKET, expect_lost, type_own_problem
from tests.browser.visitor import Visitor


@pytest.fixture(params=["socket", "run"])
def frail(request, visit, mishaps):
    user = visit(mishaps.url)
    if request.param == "run":
        user.before_each_load(WITHOUT_THE_SOCKET)
    yield user
    refused = f"connection to the server at ws{user.url[4:]}/none."  # Firefox calls that an error.
    user.faults[:] = [fault for fault in user.faults if refused not in fault]


def link_to(user, name):
    return user.page.get_by_role("link", name=name, exact=True)


@in_both_engines
def test_all_that_is_done_while_the_answers_are_held_up_takes_effect_in_order(frail, mishaps):
    page = frail.open("define")
    with mishaps.relay.holding():
        frail.field("Formula").select_text()
        page.keyboard.type(FORMULA)
        frail.type("Constraint", "a + 2b <= 7", enter=False)
        frail.type("Title", "Undone")
        frail.press("Undo")
        for name in ("Cells", "Multiplier"):
            link_to(frail, name).click()
        expect(page.get_by_text("Working…")).to_be_visible()
        assert frail.field("Formula").input_value() == FORMULA
    expect(page).to_have_title("Multiplier · lconvex")
    frail.settle()
    problem = frail.problem
    assert (problem.function.source.text, problem.budget, problem.title) == (FORMULA, 7, "")
    page.go_back()
    expect(frail.field("Constraint")).to_have_value("a + 2b <= 7")


def test_a_lost_connection_says_so_and_what_is_typed_meanwhile_follows(frail, mishaps):
    page = frail.open(step=3)
    mishaps.cut(frail)
    expect_lost(frail)
    page.keyboard.press("PageDown")
    frail.type("Budget β", "9")
    link_to(frail, "Define").click()
    mishaps.relay.mend()
    expect(frail.field("Constraint")).to_have_value("gas: 2 north + 2 south <= 9")
    expect_lost(frail, False)
    assert lconvex.load(frail.download(frail.button("Download problem file"))).budget == 9
    frail.go("Step through")
    expect(page.get_by_text("Step 4 of")).to_be_visible()


def test_slow_work_gives_way_to_the_next_action(frail):
    page = frail.open("practice", heavy_problem())
    link_to(frail, "Step through").click()
    expect(page.get_by_text("Working…")).to_be_visible()
    link_to(frail, "Practice").click()
    frail.settle()
    expect(page).to_have_title("Practice · lconvex")
    assert not [frame for frame in frail.heard if "needs more than the limit" in str(frame)]


def test_a_press_that_ends_an_edit_gets_its_click_and_a_double_click_acts_once(user):
    page = user.open("define", "gas-and-clay")
    user.press("Add a constraint")
    user.double_click_slowly("Remove H₁")
    assert [c.name for c in user.problem.constraints] == ["clay", ""]
    user.type("Constraint", "oops", enter=False)  # Its message will move the button.
    user.button("Download problem file").hover()
    page.mouse.down()
    page.wait_for_function("!document.querySelector('.lc-shell').shell.talk.isBusy")
    with page.expect_download():
        page.mouse.up()
    user.expect_alert("oops")


def test_a_copied_link_holds_what_was_typed_just_before(user):
    page = user.open()
    page.evaluate("navigator.clipboard.writeText = async (text) => { window.copied = text; }")
    user.type("Budget β", "9", enter=False)
    user.press("Copy link")
    link = page.wait_for_function("window.copied").json_value()
    assert from_link(parse_qs(urlsplit(link).query)["p"][0]).budget == 9


def test_a_page_opens_in_a_new_tab_with_the_problem(user):
    page = user.open("cells", problem="depots")
    with page.context.expect_page() as opened:
        link_to(user, "Step through").click(modifiers=["ControlOrMeta"])
    other = Visitor(opened.value, user.url)
    expect(other.page).to_have_title("Step through · lconvex")
    assert other.problem.title == user.problem.title
    expect(page).to_have_title("Cells · lconvex")


@pytest.mark.sample("problem")
@pytest.mark.parametrize(
    "damage",
    ["kept.state.edition.problem = '1.broken'", "kept.state = 7", "kept.state.settings = null"],
    ids=["problem", "state", "settings"],
)
def test_a_damaged_state_gets_a_message_and_the_last_good_picture(user, damage):
    page = user.open("define", problem="depots")
    values = user.values()
    user.before_each_load(
        f"""{{ const kept = history.state.lconvex; {damage};
        sessionStorage.clear();
        history.replaceState({{ lconvex: kept }}, ""); }}"""
    )
    page.reload()
    user.settle()
    user.expect_alert("damaged")
    assert user.values() == values
    user.type("Title", "Mine")
    user.expect_alert(None)


@in_both_engines
def test_in_a_frame_a_reload_of_the_outer_page_keeps_the_work(user):
    """As on Streamlit's own hosting, a script makes the frame, and the address is not its own."""
    page = user.page
    page.goto(f"{user.url}/_stcore/health")
    embed = f"""() => {{
        const frame = document.createElement("iframe");
        frame.style = "width: 1340px; height: 740px";
        frame.src = {json.dumps(f"{user.url}/define?embed=true")};
        document.body.replaceChildren(frame);
    }}"""
    page.evaluate(embed)
    app = page.frame_locator("iframe")
    app.get_by_role("textbox", name="Formula").fill("(north - 3)^2 + (south - 5)^2")
    app.get_by_role("button", name="Step through it").click()
    app.get_by_role("button", name="Next", exact=True).click()
    expect(app.get_by_text("Step 2 of")).to_be_visible()
    page.reload()
    page.evaluate(embed)
    expect(app.get_by_text("Step 2 of")).to_be_visible()
    expect(app.locator(".lc-heading")).to_contain_text("(north − 3)²")
    app.get_by_role("button", name="Undo").click()
    expect(app.locator(".lc-heading")).to_contain_text("(north − 7)²")


@pytest.mark.sample("lconvex app")
@pytest.mark.parametrize(
    "command", [harness.APP, harness.streamlit_run("app.py")], ids=["lconvex app", "streamlit run"]
)
def test_under_a_base_path_that_ends_in_a_pages_name(visit, command):
    settings = {"STREAMLIT_SERVER_BASE_URL_PATH": "/optim/learn"}
    with harness.server(command=command, settings=settings) as server:
        user = visit(server.url)
        user.page.goto(server.url)
        expect(user.page.get_by_text("Step 1 of 14")).to_be_visible()
        user.go("Learn")
        user.page.reload()
        expect(user.page.locator(".js-plotly-plot")).to_be_visible()
        assert urlsplit(user.page.url).path == "/optim/learn/learn"
        type_own_problem(user)
        assert lconvex.load(user.download(user.button("Download problem file"))).budget == 7


def test_quick_steps_through_the_history_leave_it_whole(user):
    page, names = user.open("define"), ["Cells", "Conjugate", "Practice", "Learn"]
    for name in names:
        link_to(user, name).click()
        expect(page.locator("[aria-current=page]")).to_have_text(name)
    user.settle()
    length = page.evaluate("history.length")
    page.evaluate(
        """async () => {
            for (const _ of "1234") {
                history.back();
                await new Promise((resolve) => addEventListener("popstate", resolve));
            }
        }"""
    )
    expect(user.field("Formula")).to_be_visible()
    user.settle()
    assert page.evaluate("history.length") == length
    page.evaluate("history.go(3)")
    expect(user.field("Your answer")).to_be_visible()


def test_back_turns_a_lessons_page_back(user):
    page = user.open("learn", chapter=3, page=1)
    for _ in range(2):
        user.press("Next")
    for go, number in [(page.go_back, 2), (page.go_back, 1), (page.go_forward, 2)]:
        user.settle()
        go()
        expect(page.get_by_text(f"Page {number} of")).to_be_visible()


def test_the_socket_is_closed_to_the_pages_of_other_sites(url):
    with pytest.raises(InvalidStatus, match="403"):
        connect(f"ws{url[4:]}/{SOCKET}", origin="http://localhost:1", proxy=None)
