"""The tests' own visitor waits for a slow server and leaves no trace, or tests fail by chance."""

from playwright.sync_api import expect

import lconvex
from tests.browser.conftest import in_both_engines
from tests.browser.visitor import IS_ANSWERED, Visitor


@in_both_engines
def test_settling_outlasts_a_run_that_is_late_to_begin(visit, mishaps):
    user, f = visit(mishaps.url), lconvex.from_formula("a^2 + b^2 + c^2", [(0, 2)] * 3)
    page = user.open("define", lconvex.Problem(f, [1, 1, 1], 3), way="grid")
    page.get_by_role("combobox", name="Layer").click()
    user.settle()
    assert page.evaluate(IS_ANSWERED)
    with mishaps.relay.holding():
        with mishaps.unheard(user):
            page.get_by_role("option", name="layer c = 1").click()
        expect(page.locator(".stApp")).to_have_attribute("data-test-script-state", "notRunning")
        assert not page.evaluate(IS_ANSWERED)
    user.settle()
    # A grid's key ends in its layer. Until the run ends, Streamlit keeps the old one too, hidden.
    keys = page.locator(".stElementContainer:has(.stDataFrame)").evaluate_all(
        "(grids) => grids.map(({ className }) => className.match(/st-key-\\S+/)[0])"
    )
    assert [key.rpartition("-")[2] for key in keys] == ["1"]


def test_the_next_visitor_finds_nothing_of_the_last_in_the_tab(warm_profile, url):
    traces = """() => [window.mark, localStorage.length, /mark/.test(document.cookie),
        history.length, innerWidth, matchMedia("(prefers-color-scheme: dark)").matches]"""

    def seen(script, **options):
        with warm_profile.borrow(**options) as tab:
            user = Visitor(tab, url)
            user.before_each_load(script)
            tab.goto(f"{url}/_stcore/health?again")
            found = tab.evaluate(traces)
            user.leave()
        return found

    marks = "mark = localStorage.a = document.cookie = 'mark'; history.pushState(null, '')"
    narrow = {"width": 500, "height": 500}
    assert seen("") == [None, 0, False, 2, 1366, False]
    assert seen(marks, viewport=narrow, color_scheme="dark") == ["mark", 1, True, 3, 500, True]
    assert seen("") == [None, 0, False, 2, 1366, False]
