"""The Export menu, and the names of downloads."""

import pytest
from streamlit.testing.v1 import AppTest

from lconvex.boards.views.catalogue import VIEWS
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


def menu_of(name):
    from types import SimpleNamespace

    import streamlit as st

    from lconvex.boards.views.catalogue import VIEWS
    from lconvex.examples.catalogue import gallery
    from lconvex.render.deck import deck_json
    from lconvex.ui.downloads import export_menu

    view, visitor = VIEWS[name], SimpleNamespace(problem=gallery()["slack"])
    made = view.board(side=8) if name == "larger/picture" else view.board()
    st.session_state["export"] = True
    export_menu(visitor, view, deck_json(made))


@pytest.mark.parametrize(
    ("view", "choice", "name", "start"),
    [
        ("larger/seats", "Seats (CSV)", "seats.csv", b"party,votes,fair share,seats"),
        ("larger/seats", "Seats (Excel)", "seats.xlsx", b"PK"),
        ("larger/picture", "Smoothed picture (PNG)", "smoothed-picture.png", b"\x89PNG"),
    ],
)
def test_the_menu_offers_a_whole_result(monkeypatch, view, choice, name, start):
    offered = {}
    monkeypatch.setattr("lconvex.ui.player.picture_menu", lambda: None)
    monkeypatch.setattr(
        "streamlit.download_button", lambda _, data, name, *a, **k: offered.update({name: data})
    )
    app = AppTest.from_function(menu_of, args=(view,), default_timeout=60).run()
    app.radio(key="export-kind").set_value(choice).run()
    assert not app.exception
    assert offered[name].startswith(start)
