import time
from urllib.parse import urlencode, urlsplit

import pytest
from playwright.sync_api import expect

from benchmarks import harness
from lconvex.examples.catalogue import gallery
from lconvex.io.link import from_link, to_link
from tests import needs

PATIENCE = 45  # seconds; a busy machine draws 3D in software
expect.set_options(timeout=PATIENCE * 1000)


@pytest.fixture(scope="session")
def browser():
    needs.program(harness.BROWSERS, harness.HOW_TO_GET)
    with harness.chromium() as launched:
        yield launched


@pytest.fixture(scope="session")
def url(browser):
    with harness.server() as running:
        yield running.url
        assert "Traceback" not in running.output()


class Visitor:
    """One person's browser, which must raise no error and ask nothing of another host."""

    def __init__(self, browser, url, **options):
        self.url, self.faults, self.sent = url, [], []
        self.page = page = browser.new_context(
            **{"viewport": harness.PROJECTOR, **options}
        ).new_page()
        page.set_default_timeout(PATIENCE * 1000)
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
        self.page.wait_for_selector(".lc-slot, .lc-bad, .stException")
        self.page.wait_for_selector("[data-test-script-state=notRunning]")
        self.page.wait_for_timeout(400)  # The board fits itself to the window on a timer.
        assert not self.page.locator(".stException").count()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def choose(self, name):
        self.page.get_by_role("radio", name=name, exact=True).first.click()

    def type(self, label, text):
        field = self.page.get_by_role("textbox", name=label, exact=True)
        field.fill(text)
        field.press("Enter")

    def plot(self, slot="main"):
        return self.page.locator(f"[data-slot='{slot}'] .js-plotly-plot")

    def drawn(self, name, slot="main"):
        """The points of the traces with this name."""
        points = self.plot(slot).evaluate(
            """(plot, name) => {
                const { xaxis, yaxis } = plot._fullLayout;
                const markers = plot.parentNode.querySelectorAll(`[data-name="${name}"]`);
                const sketched = [...markers].map((marker) => {
                    const pixels = marker.getAttribute("transform").split(/[(,)]/).slice(1, 3);
                    return [xaxis, yaxis].map((a, k) => +a.p2l(pixels[k] - a._offset).toFixed(8));
                });
                const own = plot.data.filter((t) => t.name === name && t.mode.includes("markers"));
                const point = (t, k) => [t.x, t.y, t.z].filter(Boolean).map((axis) => axis[k]);
                return [...sketched, ...own.flatMap((t) => t.x.map((_, k) => point(t, k)))];
            }""",
            name,
        )
        return [tuple(point) for point in points]

    def pixel(self, point, slot="main"):
        return self.plot(slot).evaluate(
            """(plot, point) => {
                const box = plot.getBoundingClientRect();
                const { xaxis, yaxis, scene } = plot._fullLayout;
                const along = (axis, k) => axis._offset + axis.l2p(point[k]);
                if (!scene) return [box.left + along(xaxis, 0), box.top + along(yaxis, 1)];
                const { glplot, dataScale } = scene._scene;
                const { model, view, projection } = glplot.cameraParams;
                let v = [...point.map((c, i) => c * dataScale[i]), 1];
                for (const m of [model, view, projection]) {
                    v = v.map((_, r) => v.reduce((sum, c, k) => sum + m[4 * k + r] * c, 0));
                }
                const [across, down] = [(1 + v[0] / v[3]) / 2, (1 - v[1] / v[3]) / 2];
                return [box.left + box.width * across, box.top + box.height * down];
            }""",
            [float(c) for c in point],
        )

    def click_point(self, point, slot="main"):
        x, y = self.pixel(point, slot)
        if len(point) == 3:  # A scene picks by hovering, which takes a frame or two.
            self.page.mouse.move(x + 1, y)
            self.eventually(
                lambda: (
                    self.page.mouse.move(x, y)
                    or self.page.wait_for_timeout(200)
                    or self._hovered(slot)
                ),
                list(point),
            )
        self.page.mouse.click(x, y)

    def _hovered(self, slot):
        return self.page.evaluate(
            "(slot) => document.querySelector('.lc-board').board.rowOf(slot).plot.hovered", slot
        )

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
        return from_link(self.page.evaluate("new URLSearchParams(location.search).get('p')"))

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
