import time
from contextlib import ExitStack
from urllib.parse import urlencode, urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks import harness
from lconvex.examples.catalogue import gallery
from lconvex.io.link import from_link, to_link
from tests import needs
from tests.browser.mishaps import Mishaps

PATIENCE = 45  # seconds, for a busy machine
expect.set_options(timeout=PATIENCE * 1000)


in_both_engines = pytest.mark.parametrize("engine", ["chromium", "firefox"])
# Firefox cannot be told to pretend these.
_AS_IT_IS = dict.fromkeys(["color_scheme", "reduced_motion", "forced_colors", "contrast"], "null")

# Streamlit shows the last run's "notRunning" until the server answers, so the socket is watched.
_WATCH_SOCKET = """{
    const { send } = WebSocket.prototype;
    const traffic = (window.traffic = { count: 1, isUnanswered: false });
    const hear = () => Object.assign(traffic, { count: traffic.count + 1, isUnanswered: false });
    WebSocket.prototype.send = function (message) {
        traffic.isUnanswered = true;
        for (const name of ["message", "close"]) this.addEventListener(name, hear);
        send.call(this, message);
    };
}"""
# At rest, a number that changes with each answer; else false.
_REST = """!traffic.isUnanswered
    && Boolean(document.querySelector("[data-test-script-state=notRunning]"))
    && traffic.count"""


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="session")
def chromium(playwright):
    needs.program(harness.BROWSERS, harness.HOW_TO_GET)
    return harness.launch_chromium(playwright)


@pytest.fixture(scope="session")
def firefox(playwright):
    needs.program(harness.FIREFOXES, harness.HOW_TO_GET_FIREFOX)
    return harness.launch_firefox(playwright)


@pytest.fixture
def engine():
    return "chromium"


@pytest.fixture
def browser(request, engine):
    return request.getfixturevalue(engine)


@pytest.fixture(scope="session")
def url():
    with harness.server() as running:
        yield running.url
        assert "Traceback" not in running.output()


@pytest.fixture
def mishaps():
    with ExitStack() as stack:
        started = Mishaps(stack)
        yield started
        assert "Traceback" not in started.server.output()


class Visitor:
    """One person's browser, which must raise no error and ask nothing of another host."""

    def __init__(self, browser, url, **options):
        self.url, self.faults, self.sent = url, [], []
        self.is_firefox = browser.browser_type.name == "firefox"
        if self.is_firefox:
            options |= _AS_IT_IS
        self.page = page = browser.new_context(
            **{"viewport": harness.PROJECTOR, **options}
        ).new_page()
        page.set_default_timeout(PATIENCE * 1000)
        page.add_init_script(_WATCH_SOCKET)
        page.on("pageerror", lambda error: self.faults.append(error.stack))
        page.on(
            "websocket",
            lambda socket: socket.on("framesent", lambda frame: self.sent.append(frame)),
        )
        page.on("request", self._watch)

    def _watch(self, request):
        if (
            request.url.startswith("http")
            and urlsplit(request.url).netloc != urlsplit(self.url).netloc
        ):
            self.faults.append(request.url)

    def open(self, path="", problem=None, **parameters):
        if problem:
            parameters["p"] = to_link(gallery()[problem] if isinstance(problem, str) else problem)
        self.page.goto(f"{self.url}/{path}?{urlencode(parameters)}")
        self.settle()
        return self.page

    def settle(self):
        """Waits until all that was sent is answered, and no run has followed for a moment."""

        def stays_at_rest():
            rest = self.page.wait_for_function(_REST, polling=20).json_value()
            self.page.wait_for_timeout(400)  # The board fits itself to the window on a timer.
            return self.page.evaluate(_REST) == rest

        self.page.wait_for_selector(".lc-slot, .lc-bad, .stException")
        self.eventually(stays_at_rest, True)
        assert not self.page.locator(".stException").all_text_contents()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def choose(self, name):
        self.page.get_by_role("radio", name=name, exact=True).first.click()

    def type(self, label, text, enter=True):
        field = self.page.get_by_role("textbox", name=label, exact=True)
        if self.is_firefox:  # There, `fill` is no real typing, and React takes no notice of it.
            field.select_text()
            field.press_sequentially(text)
        else:
            field.fill(text)
        if enter:
            field.press("Enter")

    def plot(self, slot="main"):
        return self.page.locator(f"[data-slot='{slot}'] .js-plotly-plot")

    def on_plot(self, slot, script, argument=None):
        """Runs a function of the player's Plot in this slot."""
        self.page.wait_for_selector(f"[data-slot='{slot}'] .lc-plot:not([data-gliding])")
        return self.page.evaluate(
            f"""([slot, argument]) => {{
                const {{ board }} = document.querySelector(".lc-board");
                return ({script})(board.rowOf(slot).plot, argument, board);
            }}""",
            [slot, argument],
        )

    def drawn(self, name, slot="main"):
        """Where the markers with this name are, by Plotly's axes or by the projection."""
        script = """(plot, name) => [...plot.node.querySelectorAll(`[data-name="${name}"]`)].map(
            (marker) => {
                const pixels = marker.getAttribute("transform").split(/[(,)]/).slice(1, 3);
                const isThere = ({ pixel }) => String(pixel) === String(pixels);
                if (plot.is3d) return plot.spots.all.find(isThere).place;
                const { xaxis, yaxis } = plot.node.querySelector(".js-plotly-plot")._fullLayout;
                return [xaxis, yaxis].map((a, k) => +a.p2l(pixels[k] - a._offset).toFixed(8));
            })"""
        return [tuple(point) for point in self.on_plot(slot, script, name)]

    def values(self, slot="main"):
        """The numbers on the points."""
        return self.page.locator(f"[data-slot='{slot}'] [data-label=value]").all_text_contents()

    def pixel(self, point, slot="main"):
        script = """(plot, point) => {
            const { left, top } = plot.node.getBoundingClientRect();
            const { xaxis, yaxis } = plot.node.querySelector(".js-plotly-plot")._fullLayout;
            const along = (axis, k) => axis._offset + axis.l2p(point[k]);
            const [x, y] = plot.is3d ? plot.view.pixel(point) : [xaxis, yaxis].map(along);
            return [left + x, top + y];
        }"""
        return self.on_plot(slot, script, [float(c) for c in point])

    def click_point(self, point, slot="main"):
        self.page.mouse.click(*self.pixel(point, slot))

    def hold(self, start, end, slot="main"):
        """Drag, and keep the button down."""
        self.page.mouse.move(*self.pixel(start, slot))
        self.page.mouse.down()
        self.page.mouse.move(*self.pixel(end, slot), steps=4)

    @property
    def say(self):
        return self.page.locator(".lc-say")

    @property
    def problem(self):
        """The problem in the address."""
        link = self.page.wait_for_function("new URLSearchParams(location.search).get('p')")
        return from_link(link.json_value())

    def eventually(self, read, expected):
        deadline = time.monotonic() + PATIENCE
        while (found := read()) != expected and time.monotonic() < deadline:
            self.page.wait_for_timeout(50)
        assert found == expected

    def download(self, button):
        with self.page.expect_download() as started:
            button.click()
        return started.value.path()


@pytest.fixture
def visit(browser, url):
    visitors = []

    def arrive(at=url, **options):
        visitors.append(Visitor(browser, at, **options))
        return visitors[-1]

    yield arrive
    for visitor in visitors:
        visitor.page.context.close()
    assert [fault for visitor in visitors for fault in visitor.faults] == []


@pytest.fixture
def user(visit):
    return visit()
