"""A person at a browser, and the signals that a test waits for."""

import time
from contextlib import ExitStack
from urllib.parse import urlencode, urlsplit

from playwright.sync_api import expect

from lconvex.examples.catalogue import gallery
from lconvex.io.problems.link import from_link, to_link

PATIENCE = 45  # seconds, for a busy machine

# The player's own signals, in the app, in a lesson, on a site or in a file.
_IS_DRAWN = """() => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    return all(".lc-board").every(({ board }) => board?.isDrawn ?? true)
        && !all(".lc-notice, .lc-place").some((node) => /on its way/.test(node.firstChild?.data));
}"""
_IS_SETTLED = """() => document.querySelector(".lc-shell")?.shell.isSettled"""
# One step may queue the next, as a reply does its drawing. So the queues must come up empty twice.
_HOLDS = """async (seconds) => {
    const [holds, deadline] = [%s, Date.now() + 1000 * seconds];
    for (let times = 0; times < 2; times = holds.every((is) => is()) ? times + 1 : 0) {
        if (Date.now() > deadline) return false;
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    }
    return true;
}"""


class Visitor:
    """One person's browser, which must raise no error and ask nothing of another host."""

    def __init__(self, page, url):
        self.page, self.url, self.faults = page, url, []
        self.sent, self.heard = [], []
        self.is_firefox = page.context.browser.browser_type.name == "firefox"
        page.set_default_timeout(PATIENCE * 1000)
        self._traces = ExitStack()
        self.on("pageerror", lambda error: self.faults.append(error.stack))
        self.on("websocket", self._listen)
        self.on("request", self._watch)

    def before_each_load(self, script):
        self._traces.enter_context(self.page.add_init_script(script))

    def on(self, event, listener):
        self.page.on(event, listener)
        self._traces.callback(self.page.remove_listener, event, listener)

    def leave(self):
        """Takes back the scripts and the listeners, since the next test gets the same tab."""
        self._traces.close()

    def _listen(self, socket):
        socket.on("framesent", lambda frame: self.sent.append(frame))
        socket.on("framereceived", lambda frame: self.heard.append(frame))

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
        """Waits until all that was sent is answered, and the answer is drawn."""
        self._wait_until(_IS_SETTLED, _IS_DRAWN)

    def await_drawing(self):
        """Waits until the player has nothing left to draw, whatever a server is doing."""
        self._wait_until(_IS_DRAWN)

    def _wait_until(self, *signals):
        assert self.page.evaluate(_HOLDS % f"[{', '.join(signals)}]", PATIENCE), signals

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def choose(self, name):
        self.page.get_by_role("radio", name=name, exact=True).first.click()

    def type(self, label, text, enter=True):
        field = self.field(label)
        field.fill(text)
        if enter:
            field.press("Enter")

    def press(self, name):
        self.button(name).click()

    def double_click_slowly(self, name):
        """The first click is answered and drawn before the second."""
        self.settle()
        self.button(name).click()
        self.settle()
        self.page.mouse.down(click_count=2)
        self.page.mouse.up(click_count=2)
        self.settle()

    def pick(self, label, option):
        box = self.page.get_by_role("combobox", name=label)
        box.dispatch_event("pointerdown")
        box.focus()
        box.select_option(box.locator("option", has_text=option).first.get_attribute("value"))

    def go(self, page):
        self.page.get_by_role("link", name=page, exact=True).click()
        expect(self.page.locator("[aria-current=page]")).to_have_text(page)
        self.settle()

    def field(self, label):
        return self.page.get_by_role("textbox", name=label, exact=True)

    def expect_field(self, label, text):
        """None says that there is no such field."""
        field = expect(self.field(label))
        field.to_have_count(0) if text is None else field.to_have_value(text)

    def expect_picked(self, label, option):
        chosen = self.page.get_by_role("combobox", name=label).locator("option:checked")
        expect(chosen).to_have_text(option)

    def expect_alert(self, words):
        """None says that there is no alert."""
        alert = expect(self.page.get_by_role("alert"))
        alert.to_have_count(0) if words is None else alert.to_contain_text(words)

    def expect_link(self, label):
        expect(self.page.get_by_role("link", name=label)).to_be_visible()

    def expect_disabled(self, name):
        expect(self.button(name)).to_be_disabled()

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
                if (plot.is3d) return plot.spots.all.find(isThere).position;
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
        self._wait_until(_IS_SETTLED)
        link = self.page.wait_for_function("new URLSearchParams(location.search).get('p')")
        return from_link(link.json_value())

    def eventually(self, read, expected):
        deadline = time.monotonic() + PATIENCE
        while (found := read()) != expected and time.monotonic() < deadline:
            self.page.wait_for_timeout(25)
        assert found == expected

    def download(self, button):
        with self.page.expect_download() as started:
            button.click()
        return started.value.path()
