"""Nothing is lost when the visitor is quicker than the server, or than the network."""

from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg

import lconvex
from lconvex.examples.catalogue import gallery
from lconvex.io.link import from_link
from lconvex.io.problem_data import to_text
from lconvex.lessons.built_in import course
from tests.browser.conftest import in_both_engines
from tests.browser.mishaps import (
    FORMULA,
    await_delayed,
    delay_messages,
    deliver,
    field,
    go,
    type_own_problem,
)

SLOW = "(x1-7)^2+(x2-6)^2+x1*x2*x2/7"


def leave_and_speak(user, name):
    """The board sends a message, as after a reconnection, just when its page has been left."""
    user.page.get_by_role("link", name=name, exact=True).evaluate(
        """async (link) => {
            const { send } = document.querySelector(".lc-board").board.host;
            link.click();
            await new Promise((resolve) => setTimeout(resolve));
            send("hello");
        }"""
    )


@in_both_engines
def test_only_the_newest_edit_takes_effect(user):
    user.open("define")
    user.type("Formula", SLOW)
    user.eventually(lambda: user.problem.function.variables, ("x1", "x2"))
    user.type("Bounds", "0..280")
    user.page.wait_for_selector("[data-test-script-state=running]")
    user.type("Bounds", "0..9")
    user.eventually(lambda: user.problem.function.bounds[0], (0, 9))
    user.settle()  # Runs take turns, so the slow one has ended when the last one has.
    go(user, "Cells")
    assert user.problem.function.bounds[0] == (0, 9)


def test_fields_that_the_browser_has_not_yet_renewed_are_no_edit(visit, mishaps):
    user = visit(mishaps.url)
    user.open("define")
    with mishaps.relay.holding():
        with mishaps.unheard(user):  # The server empties the example's title and constraint.
            user.type("Formula", FORMULA)
        with mishaps.unheard(user):
            user.type("Bounds", "0..7")
    user.eventually(lambda: user.problem.function.bounds[0], (0, 7))
    user.settle()
    assert [field(user, name).input_value() for name in ("Title", "Constraint")] == ["", ""]
    assert (user.problem.title, user.problem.constraints) == ("", ())
    user.type("Title", "Two kilns, one gas bill")  # The same text is an edit when it is typed.
    user.eventually(lambda: user.problem.title, "Two kilns, one gas bill")


def test_an_edit_outlasts_the_older_value_that_is_on_its_way_to_its_field(visit, mishaps):
    user = visit(mishaps.url)
    user.open("define")
    with mishaps.relay.holding():
        with mishaps.unheard(user):
            user.type("Formula", FORMULA)
        first_answer = len(mishaps.relay.held)
        with mishaps.unheard(user):
            user.type("Constraint", "a + 2b <= 7")
        mishaps.relay.release(first_answer)
        expect(field(user, "Constraint")).to_have_value("")
    user.eventually(lambda: user.problem.constraint.budget, 7)
    user.settle()
    expect(field(user, "Constraint")).to_have_value("a + 2b <= 7")


def test_two_quick_undos_take_back_two_changes(visit, mishaps):
    user = visit(mishaps.url)
    user.open("define")
    for high in (7, 6, 5):
        user.type("Bounds", f"0..{high}")
        user.eventually(lambda: user.problem.function.bounds[0], (0, high))
    user.settle()
    with mishaps.relay.holding():
        for _ in range(2):
            with mishaps.unheard(user):
                user.button("Undo").click()
    expect(field(user, "Bounds")).to_have_value("0..7")
    user.eventually(lambda: user.problem.function.bounds[0], (0, 7))


def test_what_is_typed_outlasts_a_dropped_connection_that_comes_back_slow(visit, mishaps):
    user = visit(mishaps.url)
    type_own_problem(user)
    user.type("Title", "Not entered yet", enter=False)
    mishaps.cut(user)
    delay_messages(user, '"hello"')
    mishaps.drop(user)
    await_delayed(user)
    with mishaps.relay.holding():
        with mishaps.unheard(user):  # A new session begins, and the browser does not hear.
            deliver(user)
        with mishaps.unheard(user):
            user.type("Bounds", "0..7")
    user.eventually(lambda: user.problem.function.bounds[0], (0, 7))
    user.settle()
    expect(field(user, "Title")).to_have_value("Not entered yet")
    expect(field(user, "Bounds")).to_have_value("0..7")
    assert user.problem.title == "Not entered yet"


def test_a_page_link_waits_while_a_new_session_lacks_what_was_typed(visit, mishaps):
    user = visit(mishaps.url)
    type_own_problem(user)
    user.settle()
    user.type("Constraint", "a + 2b <= 5", enter=False)
    mishaps.cut(user)
    # The link is clicked as the place goes back, when the new session has written over the field.
    user.page.evaluate(
        """const { send } = WebSocket.prototype;
        WebSocket.prototype.send = function (message) {
            if (new TextDecoder().decode(message).includes('"given"')) {
                WebSocket.prototype.send = send;
                document.querySelector(".st-key-pages a[href$=cells]").click();
            }
            send.call(this, message);
        }; 0"""
    )
    mishaps.drop(user)
    expect(user.page.locator(".st-key-here")).to_have_text("Cells")
    user.eventually(lambda: user.problem.budget, 5)


def test_what_is_typed_while_the_place_is_on_its_way_outlasts_it(visit, mishaps):
    user = visit(mishaps.url)
    type_own_problem(user)
    user.settle()
    mishaps.cut(user)
    delay_messages(user, '"given"')
    mishaps.drop(user)
    await_delayed(user)
    user.settle()
    user.type("Title", "Meanwhile", enter=False)
    deliver(user)
    user.eventually(lambda: user.problem.title, "Meanwhile")
    expect(field(user, "Title")).to_have_value("Meanwhile")


def test_an_edit_that_overtakes_the_place_keeps_what_was_typed_before_it(visit, mishaps):
    user = visit(mishaps.url)
    type_own_problem(user)
    user.settle()
    user.page.evaluate(
        "window.send = WebSocket.prototype.send; WebSocket.prototype.send = () => {}; 0"
    )
    user.type("Title", "Never sent")
    mishaps.cut(user)
    # The place's first message is lost, as it is when the next one ends its run at once.
    user.page.evaluate(
        """WebSocket.prototype.send = function (message) {
            if (new TextDecoder().decode(message).includes('"given"')) window.isLost = true;
            else send.call(this, message);
        }; 0"""
    )
    mishaps.drop(user)
    user.page.wait_for_function("window.isLost")
    user.settle()
    expect(field(user, "Title")).to_have_value("")
    user.page.evaluate("WebSocket.prototype.send = send; 0")
    user.type("Bounds", "0..7")
    user.eventually(lambda: user.problem.function.bounds[0], (0, 7))
    user.eventually(lambda: user.problem.title, "Never sent")
    assert (user.problem.function.source.text, user.problem.budget) == (FORMULA, 7)


@pytest.mark.sample("p + <= 4")
@pytest.mark.parametrize("constraint", ["p + 3q <= 4", "p + <= 4"])
def test_a_reload_keeps_all_the_edits_that_had_not_reached_the_server(user, constraint):
    type_own_problem(user)
    user.settle()
    user.page.evaluate("WebSocket.prototype.send = () => {}; 0")
    typed = {"Formula": "(p-1)^2 + (q-2)^2", "Constraint": constraint, "Title": "Unsent"}
    for label, text in typed.items():
        user.type(label, text)
    user.page.reload()
    user.eventually(lambda: user.problem.title, "Unsent")
    user.settle()
    assert {label: field(user, label).input_value() for label in typed} == typed
    assert user.problem.function.variables == ("p", "q")
    assert [c.weights for c in user.problem.constraints] == ([(1, 3)] if "q" in constraint else [])


def test_a_slow_edit_is_not_lost_when_the_page_is_left_at_once(user):
    user.open("define")
    user.type("Formula", SLOW)
    user.eventually(lambda: user.problem.function.variables, ("x1", "x2"))
    field(user, "Bounds").fill("0..150")
    go(user, "Multiplier")
    user.eventually(lambda: user.problem.function.bounds[0], (0, 150))


FIELDS_ON_PAGES = [
    ("define", "Bounds", "0..11", lambda problem: problem.function.bounds[0][1]),
    ("", "Budget β", "11", lambda problem: problem.budget),  # The next page has this field too.
]


@pytest.mark.sample(one_in=2)
@pytest.mark.parametrize(("path", "label", "text", "read"), FIELDS_ON_PAGES)
def test_a_tap_on_a_page_link_does_not_overtake_the_edit(user, path, label, text, read):
    page = user.open(path)
    user.type(label, text, enter=False)
    user.sent.clear()
    link = page.get_by_role("link", name="Multiplier", exact=True)
    link.evaluate("(link) => { link.focus(); link.click(); }")
    expect(page.locator(".st-key-here")).to_have_text("Multiplier")
    user.eventually(lambda: read(user.problem), 11)
    first = next(m for m in map(BackMsg.FromString, user.sent) if m.HasField("rerun_script"))
    assert text in [widget.string_value for widget in first.rerun_script.widget_states.widgets]


@pytest.mark.sample(one_in=2)
@pytest.mark.parametrize(("path", "label", "text", "read"), FIELDS_ON_PAGES)
def test_an_edit_whose_message_is_lost_takes_effect_on_the_next_page(user, path, label, text, read):
    """Streamlit drops a message if the next one comes before its run has begun."""
    page = user.open(path)
    page.evaluate(
        """([path, text]) => {
            const { send } = WebSocket.prototype;
            const asValue = `2${String.fromCharCode(text.length)}${text}`; // in a protocol buffer
            WebSocket.prototype.send = function (message) {
                const isEdit = new TextDecoder().decode(message).includes(asValue);
                if (isEdit && location.pathname === `/${path}`) window.isLost = true;
                else send.call(this, message);
            };
        }""",
        [path, text],
    )
    user.type(label, text, enter=False)
    go(user, "Multiplier")
    user.eventually(lambda: read(user.problem), 11)
    assert page.evaluate("window.isLost")
    go(user, "Define" if path else "Step through")
    expect(field(user, label)).to_have_value(text)


def test_of_two_page_links_that_wait_for_an_edit_the_last_is_followed(user):
    page = user.open()
    user.type("Budget β", "11", enter=False)
    page.locator(".st-key-pages").evaluate(
        """(bar) => ["cells", "conjugate"].forEach((name) => {
            const link = bar.querySelector(`a[href$=${name}]`);
            link.focus();
            link.click();
        })"""
    )
    expect(page.locator(".st-key-here")).to_have_text("Conjugate")
    user.eventually(lambda: user.problem.budget, 11)


def test_a_cell_that_is_still_open_goes_along_to_the_next_page(user):
    page = user.open("define", way="grid")
    user.open_cell(120, 48)
    page.keyboard.type("987")
    user.eventually(lambda: '"987' in page.evaluate("JSON.stringify(history.state)"), True)
    go(user, "Cells")
    user.eventually(lambda: 987 in user.problem.function.table().values(), True)


@pytest.mark.sample("80")
@pytest.mark.parametrize("press", [0, 80, 170, 1500])  # milliseconds
def test_a_file_and_a_link_hold_what_was_typed_just_before_the_click(user, press):
    page = user.open("define")
    user.type("Title", "Café order", enter=False)
    with page.expect_download() as started:
        user.button("Download problem file").click(delay=press)
    assert lconvex.load(started.value.path()).title == "Café order"
    assert started.value.suggested_filename == "café-order.json"
    go(user, "Step through")
    page.evaluate("navigator.clipboard.writeText = async (text) => { window.copied = text; }; 0")
    user.type("Budget β", "11", enter=False)
    user.button("Copy link").click(delay=press)
    link = page.wait_for_function("window.copied").json_value()
    assert from_link(parse_qs(urlsplit(link).query)["p"][0]).budget == 11


def test_a_button_that_is_held_while_a_new_board_comes_still_gets_its_click(user):
    page = user.open(problem="two-kilns")
    user.type("Budget β", "11", enter=False)
    user.button("Present").click(delay=1500)
    expect(page.locator(".lc-presenting")).to_contain_text("≤ 11")


def open_with_a_new_budget(user):
    user.open(problem="two-kilns")
    user.type("Budget β", "11")
    user.eventually(lambda: user.problem.budget, 11)


def open_a_file_and_change_it(user):
    page = user.open("define", way="file")
    content = to_text(gallery()["depots"]).encode()
    page.locator("input[type=file]").set_input_files(
        {"name": "depots.json", "mimeType": "application/json", "buffer": content}
    )
    expect(field(user, "Title")).to_have_value(gallery()["depots"].title)
    user.type("Title", "My depots")
    user.eventually(lambda: user.problem.title, "My depots")


def open_the_grid(user):
    user.open("define", way="grid")


@pytest.mark.sample(one_in=3)
@pytest.mark.parametrize("work", [open_with_a_new_budget, open_a_file_and_change_it, open_the_grid])
def test_a_page_that_speaks_after_it_is_left_changes_nothing(visit, mishaps, work):
    """Streamlit has dropped the page's widgets by then, and takes each for a changed one."""
    user = visit(mishaps.url)
    work(user)
    user.settle()
    before = to_text(user.problem)
    with mishaps.relay.holding(), mishaps.unheard(user):
        leave_and_speak(user, "Cells")
    expect(user.page.locator(".st-key-here")).to_have_text("Cells")
    user.settle()
    assert to_text(user.problem) == before


def test_an_upload_that_is_being_read_outlasts_its_page(user):
    page = user.open("learn")
    page.get_by_role("button", name="Lessons").click()
    content = course().source.replace("The problem", "My problem").encode()
    page.locator("input[type=file]").set_input_files(
        {"name": "mine.md", "mimeType": "text/markdown", "buffer": content}
    )
    page.wait_for_selector("[data-test-script-state=running]")  # It makes every board.
    go(user, "Cells")
    go(user, "Learn")
    expect(page.locator(".lc-chapter")).to_have_text("1. My problem")
