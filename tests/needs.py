"""What some tests need from outside. Without it they are skipped, except in CI."""

import os
import shutil

import pytest


def program(names, how_to_get):
    if found := next(filter(None, map(shutil.which, filter(None, names))), None):
        return found
    return give_up(how_to_get)


def give_up(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
