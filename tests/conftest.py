import gc
import os
from collections import defaultdict

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.boards.pictures")

# The same examples on every run. LCONVEX_EXAMPLES=2000 makes a longer hunt with fresh ones.
HUNT = int(os.environ.get("LCONVEX_EXAMPLES", "0"))
is_wide = False


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="run the wide sweeps whole")


def pytest_configure(config):
    global is_wide
    is_wide = config.getoption("--all")
    settings.register_profile(
        "lconvex",
        derandomize=not HUNT,
        max_examples=examples(60, 120),
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    settings.load_profile("lconvex")


def examples(usual, wide):
    """How many a property is tried on, without --all and with it."""
    return HUNT or (wide if is_wide else usual)


def pytest_collection_finish():
    gc.freeze()  # Else the collector walks all the libraries and tests, again and again.
    gc.set_threshold(20_000)


def pytest_collection_modifyitems(config, items):
    """Without --all, a sweep is left out, and a sampled test keeps only its sample of cases."""
    if is_wide:
        return
    kept, cases = {}, defaultdict(list)
    for item in items:
        if not item.get_closest_marker("sweep"):
            cases[item.nodeid.partition("[")[0]].append(item)
    for test in cases.values():
        sample = test[0].get_closest_marker("sample")
        kept |= dict.fromkeys(sampled(test, *sample.args, **sample.kwargs) if sample else test)
    config.hook.pytest_deselected(items=[item for item in items if item not in kept])
    items[:] = [item for item in items if item in kept]


def sampled(cases, *names, one_in=None, past=0):
    """A case that is asked for by its name comes alone, and is run."""
    if one_in and len(cases) > max(past, 1):
        # Tests start at different cases, so that between them they see all.
        start = len(cases[0].originalname) if past else 0
        return cases[start % one_in :: one_in]
    return [case for case in cases if case.name.partition("[")[2][:-1] in names] or cases
