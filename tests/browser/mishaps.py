"""A server that its visitor can lose, and the work that such a visitor does."""

from contextlib import ExitStack

from playwright.sync_api import expect

from benchmarks import harness
from tests.browser.relay import Relay

FORMULA = "(a-3)^2 + (b-5)^2 + |a-b|"
FORGETFUL = {"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "0"}  # in place of two minutes
# As behind a proxy that passes only Streamlit's own socket. All then goes by runs of the script.
WITHOUT_THE_SOCKET = """window.WebSocket = class extends WebSocket {
    constructor(url, ...more) { super(String(url).replace("lconvex-messages", "none"), ...more); }
};"""


def type_own_problem(user):
    user.open("define")
    user.type("Formula", FORMULA)
    user.type("Constraint", "a + 2b <= 7")
    user.eventually(lambda: user.problem.budget, 7)


def expect_lost(user, is_lost=True):
    expect(user.page.get_by_text("The connection is lost")).to_be_visible(visible=is_lost)


class Mishaps:
    def __init__(self, stack):
        self.stack = stack.enter_context(ExitStack())
        self.server = self.stack.enter_context(harness.server(settings=FORGETFUL))
        self.relay = stack.enter_context(Relay(self.server.url))
        self.url = self.relay.url

    def happen(self, name, user):
        getattr(self, name)(user)
        expect_lost(user, False)
        user.settle()
        assert "Traceback" not in self.server.output()

    def reload(self, user):
        user.page.reload()

    def cut(self, user):
        # Streamlit's notice of a lost connection loads a font, and Firefox raises if that fails.
        user.page.evaluate(
            "Promise.all([...document.fonts].map((font) => font.load())).then(() => 0)"
        )
        self.relay.cut()

    def drop(self, user):
        self.cut(user)
        expect_lost(user)
        self.relay.mend()

    def restart(self, user):
        self.cut(user)
        self.stack.close()
        expect_lost(user)
        again = harness.server(port=self.relay.target[1], settings=FORGETFUL)
        self.server = self.stack.enter_context(again)
        self.relay.mend()
