import os

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.lesson.pictures")

# The same examples on every run. LCONVEX_EXAMPLES=2000 makes a longer hunt with fresh ones.
HUNT = int(os.environ.get("LCONVEX_EXAMPLES", "0"))
settings.register_profile(
    "lconvex",
    derandomize=not HUNT,
    max_examples=HUNT or 120,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("lconvex")
