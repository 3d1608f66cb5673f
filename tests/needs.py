"""Outside programs that some tests need. Without one they are skipped, except in CI."""

import os
import shutil

import pytest


def program(names, how_to_get):
    if found := next(filter(None, map(shutil.which, filter(None, names))), None):
        return found
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(how_to_get)
