"""Nothing is lost when the visitor is quicker than the server, or than the network."""

from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

import lconvex
from lconvex.io.link import from_link
from tests.browser.conftest import in_both_engines
from tests.browser.mishaps import FORMULA, connection, field, go, type_own_problem

SLOW = "(x1-7)^2+(x2-6)^2+x1*x2*x2/7"


@in_both_engines
def test_only_the_newest_edit_takes_effect(user):
    user.open("define")
    user.type("Formula", SLOW)
    user.eventually(lambda: user.problem.function.variables, ("x1", "x2"))
    user.type("Bounds", "0..280")
    user.page.wait_for_selector("[data-test-script-state=running]")
    user.type("Bounds", "0..9")
    user.eventually(lambda: user.problem.function.bounds[0], (0, 9))
    user.page.wait_for_timeout(4000)  # The slow edit would be done by now.
    go(user, "Cells")
    assert user.problem.function.bounds[0] == (0, 9)


def test_fields_that_the_browser_has_not_yet_renewed_are_no_edit(visit, mishaps):
    user = visit(mishaps.url)
    page = user.open("define")
    mishaps.relay.lag = 3
    user.type("Formula", FORMULA)
    page.wait_for_timeout(1500)  # The server has emptied the example's title and constraint.
    user.type("Bounds", "0..7")
    mishaps.relay.lag = 0
    user.eventually(lambda: user.problem.function.bounds[0], (0, 7))
    user.settle()
    assert [field(user, name).input_value() for name in ("Title", "Constraint")] == ["", ""]
    assert (user.problem.title, user.problem.constraints) == ("", ())
    user.type("Title", "Two kilns, one gas bill")  # The same text is an edit when it is typed.
    user.eventually(lambda: user.problem.title, "Two kilns, one gas bill")


def test_an_edit_outlasts_the_older_value_that_is_on_its_way_to_its_field(visit, mishaps):
    user = visit(mishaps.url)
    page = user.open("define")
    mishaps.relay.lag = 3
    user.type("Formula", FORMULA)
    page.wait_for_timeout(1500)
    user.type("Constraint", "a + 2b <= 7")
    page.wait_for_timeout(3000)  # The emptied field has arrived, and the answer to this has not.
    mishaps.relay.lag = 0
    user.eventually(lambda: user.problem.constraint.budget, 7)
    user.settle()
    expect(field(user, "Constraint")).to_have_value("a + 2b <= 7")


def test_two_quick_undos_take_back_two_changes(visit, mishaps):
    user = visit(mishaps.url)
    page = user.open("define")
    for high in (7, 6, 5):
        user.type("Bounds", f"0..{high}")
        user.eventually(lambda: user.problem.function.bounds[0], (0, high))
    user.settle()
    mishaps.relay.lag = 3
    user.button("Undo").click()
    page.wait_for_timeout(1500)
    user.button("Undo").click()
    mishaps.relay.lag = 0
    expect(field(user, "Bounds")).to_have_value("0..7")
    user.eventually(lambda: user.problem.function.bounds[0], (0, 7))


def test_what_is_typed_outlasts_a_dropped_connection_that_comes_back_slow(visit, mishaps):
    user = visit(mishaps.url)
    type_own_problem(user)
    user.type("Title", "Not entered yet", enter=False)
    mishaps.drop(user)
    connection(user, "up")
    mishaps.relay.lag = 3
    user.page.wait_for_timeout(1500)  # A new session has begun, and the browser has not heard.
    user.type("Bounds", "0..7")
    mishaps.relay.lag = 0
    user.eventually(lambda: user.problem.function.bounds[0], (0, 7))
    user.settle()
    expect(field(user, "Title")).to_have_value("Not entered yet")
    expect(field(user, "Bounds")).to_have_value("0..7")
    assert user.problem.title == "Not entered yet"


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


@pytest.mark.parametrize("press", [0, 80, 170])  # milliseconds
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
