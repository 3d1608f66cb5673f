"""Browser profiles. In a new one, most of a visit goes on compiling Streamlit and plotly.js."""

from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from benchmarks import harness

# The headless shell builds no windows, so it opens a page in about half the time.
CHROMIUMS = [harness.BROWSERS[0], "chromium-headless-shell", *harness.BROWSERS[1:]]
FLAGS = [
    "--disable-gpu",  # Emulating one costs more than all of a page's own work.
    "--font-render-hinting=slight",  # The shell would else set text wider than a browser does.
    "--process-per-site",  # A new page then finds the scripts that the last one compiled.
    "--js-flags=--no-flush-bytecode --no-maglev --no-turbofan",  # No page lives to repay those.
]
_AS_IT_IS = dict.fromkeys(["color_scheme", "reduced_motion", "forced_colors", "contrast"], "null")


@contextmanager
def new_profile(browser, **options):
    if browser.browser_type.name == "firefox":  # It cannot be told to pretend these.
        options |= _AS_IT_IS
    with browser.new_context(**{"viewport": harness.PROJECTOR, **options}) as context:
        yield context.new_page()


class WarmProfile:
    """From test to test it keeps the cache and the compiled scripts, and nothing else.

    All tests use one tab, since a new one takes half as long again to load the app.
    """

    def __init__(self, chromium, url):
        self.context = chromium.new_context(viewport=harness.PROJECTOR)
        self.empty = f"{url}/_stcore/health"
        # An open page keeps a site's process alive, and files have a process of their own.
        for address in (self.empty, Path(__file__).with_name("__init__.py").as_uri()):
            self.context.new_page().goto(address)
        self.tab = self.context.new_page()
        self.devtools = self.context.new_cdp_session(self.tab)
        self.addresses = set()
        self.tab.on("framenavigated", lambda frame: self.addresses.add(frame.url))

    @contextmanager
    def borrow(self, viewport=harness.PROJECTOR, offline=False, **media):
        kept = self.context.pages
        self.tab.set_viewport_size(viewport)
        self.tab.emulate_media(**_AS_IT_IS | media)
        self.context.set_offline(offline)
        yield self.tab
        for opened in self.context.pages[len(kept) :]:
            opened.close()
        self.context.set_offline(False)
        self.tab.goto(self.empty)
        self.tab.evaluate("sessionStorage.clear()")
        self.tab.mouse.up()
        self.tab.mouse.move(0, 0)
        self.devtools.send("Page.resetNavigationHistory")
        self.context.clear_cookies()
        for origin in {"{}://{}".format(*urlsplit(address)) for address in self.addresses}:
            wanted = {"origin": origin, "storageTypes": "local_storage"}
            self.devtools.send("Storage.clearDataForOrigin", wanted)
        self.addresses.clear()
