"""The Export menu, and the names of downloads."""

import pytest

from lconvex.app.downloads import player_name
from lconvex.boards.views.catalogue import VIEWS
from tests.app.tab import Tab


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


@pytest.mark.parametrize(
    ("view", "label", "name", "start"),
    [
        ("larger/seats", "Seats (CSV)", "seats.csv", b"party,votes,fair share,seats"),
        ("larger/seats", "Seats (Excel)", "seats.xlsx", b"PK"),
        ("larger/picture", "Smoothed picture (PNG)", "smoothed-picture.png", b"\x89PNG"),
        ("step-through", "Table of rounds (CSV)", "two-kilns-one-gas-bill.csv", b"round,"),
        ("practice/cell", "Offline player (HTML)", "practice-cell.html", b"<!doctype html>"),
    ],
)
def test_the_menu_offers_a_file(view, label, name, start):
    file = Tab(view, side=8).download(label)
    assert (file.name, file.content[: len(start)]) == (name, start)


def test_a_player_opens_where_the_viewer_stands():
    file = Tab().download("Offline player (HTML)", {"step": 5, "tab": None})
    assert b'data-start="step=5"' in file.content


def test_a_worksheet_takes_its_fields_which_stay_out_of_the_link(monkeypatch):
    monkeypatch.setattr(
        "lconvex.app.downloads.exported",
        lambda *_, sheets, seed, progress: b"%d %d" % (sheets, seed),
    )
    tab = Tab()
    tab.type("Variants", "3")
    tab.type("Seed", "12")
    assert tab.download("Worksheet and key (PDF)") == (
        "two-kilns-one-gas-bill-worksheet.pdf",
        b"3 12",
    )
    assert list(tab.address) == ["p"]
    assert not Tab(problem="gas-and-clay").find("Worksheet and key (PDF)", "download")
