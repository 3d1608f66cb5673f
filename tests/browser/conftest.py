from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks import harness
from tests import needs
from tests.browser.mishaps import Mishaps
from tests.browser.profiles import CHROMIUMS, FLAGS, WarmProfile, new_profile
from tests.browser.visitor import PATIENCE, Visitor

expect.set_options(timeout=PATIENCE * 1000)


def sample_and_sweep(name, sample, whole):
    """A test of many steps takes a few of them by default, and all with --all."""
    wide = pytest.param(whole, marks=pytest.mark.sweep, id="whole")
    return pytest.mark.parametrize(name, [pytest.param(sample, id="sample"), wide])


in_both_engines = pytest.mark.parametrize(
    "engine", ["chromium", pytest.param("firefox", marks=pytest.mark.sweep)]
)


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="session")
def chromium(playwright):
    needs.program(CHROMIUMS, harness.HOW_TO_GET)
    return harness.launch_chromium(playwright, CHROMIUMS, FLAGS)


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


@pytest.fixture(scope="session")
def warm_profile(chromium, url):
    return WarmProfile(chromium, url)


@pytest.fixture(scope="session")
def frail_server():
    with ExitStack() as stack:
        yield Mishaps(stack)


@pytest.fixture
def mishaps(frail_server):
    yield frail_server
    frail_server.relay.reset()
    assert "Traceback" not in frail_server.server.output()


@pytest.fixture
def visit(request, engine, browser, url):
    """Each visitor has a profile to themselves, with nothing stored in it."""
    visitors = []
    with ExitStack() as stack:

        def arrive(at=url, *, is_first_visit=False, **options):
            if not request.config.getoption("--all"):  # A glide costs as much as seven steps.
                options.setdefault("reduced_motion", "reduce")
            is_cold = is_first_visit or visitors or engine != "chromium" or "is_mobile" in options
            if is_cold:
                profile = new_profile(browser, **options)
            else:
                profile = request.getfixturevalue("warm_profile").borrow(**options)
            visitors.append(Visitor(stack.enter_context(profile), at))
            stack.callback(visitors[-1].leave)
            return visitors[-1]

        yield arrive
    assert [fault for visitor in visitors for fault in visitor.faults] == []


@pytest.fixture(scope="session")
def player_file(tmp_path_factory):
    """Tests take turns to write it, since Chromium compiles plotly.js anew for each address."""
    return tmp_path_factory.mktemp("offline") / "player.html"


@pytest.fixture
def user(visit):
    return visit()
