"""Makes a small callable go the way of a large one, so that enumeration can judge its answers."""

from unittest import mock

from lconvex.functions.domain import TooManyPointsError
from lconvex.functions.representations.oracle import Oracle


def never_listed():
    return mock.patch.object(Oracle, "_list", side_effect=TooManyPointsError("It is too large."))
