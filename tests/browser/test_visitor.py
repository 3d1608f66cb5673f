"""The tests' own visitor leaves no trace, or tests fail by chance."""

from tests.browser.visitor import Visitor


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
