"""The names of downloads."""

import pytest

from lconvex.lesson.boards.catalogue import VIEWS
from lconvex.ui.downloads import player_name


@pytest.mark.parametrize(
    ("title", "view", "name"),
    [
        ("Practice", "practice/search", "practice-search.html"),
        ("Two kilns", "multiplier/alpha", "two-kilns-multiplier-alpha.html"),
        ("Two kilns", "step-through", "two-kilns.html"),
        ("Conjugate", "conjugate", "conjugate.html"),
    ],
)
def test_a_player_is_named_with_no_word_twice(title, view, name):
    assert player_name(title, VIEWS[view]) == name
