"""A stored problem whose text gets a question opens whole, and is solved once that is answered."""

import json
from pathlib import Path

import pytest
import streamlit as st
from streamlit.testing.v1 import AppTest

from lconvex.boards.views.catalogue import PAGES, views_of
from lconvex.cli import main
from lconvex.errors import TwoReadingsError
from lconvex.io.link import from_link, pack, unpack
from lconvex.io.problem_data import to_data
from lconvex.io.problem_reading import from_data, from_stored
from lconvex.ui import player, server
from lconvex.ui.place import hear_given
from lconvex.ui.state import Session, gallery_versions

WHOLE = {
    "format": 2,
    "title": "Mine",
    "notes": "My story",
    "goal": "max",
    "convexity": "M",
    "formula": "=-(A1^2)+6*A1+B1",
    "bounds": {"A1": [0, 8], "B1": [1, 4]},
    "where": ["A1 + B1 <= 6"],
    "constraints": {"oven": "2 A1 + B1 <= 7", "floor": "B1 >= 2"},
}
OLDER = {
    "format": 1,
    "title": "Older",
    "formula": "max(x1-1.5, 0) - x2",
    "bounds": [[0, 8], [0, 8], [0, 1]],
    "weights": [-2, "1/3", 0],
    "budget": -5,
}
TABLE = {"table": [[0, 4], [1, 1], [2, 0]], "constraints": ["2x1 <= 3"]}
# The problem as it was meant, what was stored in its place, and the field that answers.
CASES = {
    "formula": (WHOLE, {"formula": "=-A1^2+6*A1+B1"}, "formula", WHOLE["formula"]),
    "format 1": (OLDER, {"formula": "max(x1-1,5, 0) - x2"}, "formula", OLDER["formula"]),
    "condition": (WHOLE, {"where": ["(1) A1 + B1 <= 6"]}, "where", "A1 + B1 <= 6"),
    "constraint": (
        WHOLE,
        {"constraints": {"oven": "2 A1 + B1 <= 7 (2)", "floor": [[0, 1], ">=", 2]}},
        "written",
        "oven: 2 A1 + B1 <= 7; floor: B1 >= 2",
    ),
    "beside a table": (TABLE, {"constraints": "(1) 2x1 <= 3"}, "written", "2x1 <= 3"),
    "no constraint": (
        TABLE | {"constraints": None},
        {"constraints": "(1) x1 <= 3"},
        "written",
        "",
    ),
}
STORED = WHOLE | CASES["formula"][1]


@pytest.fixture
def app(monkeypatch):
    monkeypatch.setattr(player, "mount", lambda shown, on_message: None)
    found = AppTest.from_file(str(Path(__file__).parents[2] / "app.py"), default_timeout=60)
    return found.switch_page("pages/define.py")


def opened(app, data):
    app.query_params["p"] = pack(data)
    return app.run()


def messages(app):
    assert not app.exception
    return " ".join(e.proto.body for e in app.get("html") if "lc-message" in e.proto.body[:30])


def can_step(app):
    return not next(b for b in app.button if b.label == "Step through it").disabled


def held(app):
    """What a reload, a copied link or a download would give."""
    return unpack(app.session_state.lconvex.now.link)


@pytest.mark.parametrize("case", CASES)
def test_a_link_opens_with_its_question_and_is_whole_once_answered(app, case):
    meant, stored, field, answer = CASES[case]
    with pytest.raises(TwoReadingsError) as asked:
        from_link(pack(meant | stored))
    opened(app, meant | stored)
    assert str(asked.value).partition(": ")[0] in messages(app)
    assert not can_step(app)
    assert app.text_input("title").value == meant.get("title", "")
    assert {key: held(app)[key] for key in stored} == stored
    app.text_input(field).input(answer).run()
    assert (messages(app), can_step(app)) == ("", True)
    assert held(app) == to_data(from_data(meant))


def test_other_edits_and_mistakes_before_the_answer_lose_nothing(app):
    opened(app, STORED | {"constraints": "(1) B1 >= 2"})
    app.text_input("title").input("Renamed").run()
    app.text_input("written").input("B1 >= 3").run()
    app.text_input("formula").input("=-(A1^2+6*A1+B1").run()
    assert "two ways" in messages(app)
    app.text_input("formula").input(WHOLE["formula"]).run()
    assert held(app) == WHOLE | {"title": "Renamed", "constraints": ["B1 >= 3"]}


def test_a_constraint_in_question_stays_in_its_field_when_the_formula_is_answered(app):
    opened(app, STORED | {"constraints": "(1) B1 >= 2"})
    app.text_input("formula").input(WHOLE["formula"]).run()
    assert ("“(1)” a label" in messages(app), can_step(app)) == (True, False)
    assert app.text_input("written").value == "(1) B1 >= 2"


def test_an_upload_opens_at_the_formula(app):
    app.query_params["way"] = "file"
    app.run().file_uploader[0].upload("mine.json", json.dumps(STORED).encode()).run()
    assert "as a spreadsheet does" in messages(app)
    assert (app.text_input("formula").value, held(app)) == (STORED["formula"], STORED)


def test_a_file_that_the_server_was_started_on(app, monkeypatch, tmp_path):
    (tmp_path / "mine.json").write_text(json.dumps(STORED))

    def serve(opening, *_, **__):
        monkeypatch.setattr(server, "opening_problem", opening)

    monkeypatch.setattr(server, "serve", serve)
    assert [main([command, str(tmp_path / "mine.json")]) for command in ("solve", "app")] == [2, 0]
    app.switch_page("app.py").run()
    assert "as a spreadsheet does" in messages(app)
    assert held(app) == STORED


@pytest.mark.parametrize("data", [STORED, OLDER])
def test_a_kept_place_comes_back_with_its_settings(monkeypatch, data):
    monkeypatch.setattr(st, "session_state", {})
    visitor = Session(gallery_versions()["two-kilns"], {})
    place = {"problem": pack(data), "settings": {"define-way": "grid"}, "drafts": {"title": "Mi"}}
    hear_given(visitor, {"receipt": "1", "place": place})
    visitor.apply_edits()
    assert unpack(visitor.now.link) == {"convexity": "auto"} | data | {"format": 2}
    assert (visitor.given_settings, visitor.given_drafts) == (place["settings"], place["drafts"])


@pytest.mark.parametrize("dimension", [1, 2, 3, 5])
def test_no_view_shows_a_guess(dimension):
    data = {"formula": "(2) x1", "bounds": [[0, 3]] * dimension, "constraints": "x1 <= 2"}
    problem = from_stored(data)
    for view in (view for page in PAGES for view in views_of(page) if view.needs != "nothing"):
        with pytest.raises(TwoReadingsError):
            view.board(problem)


def test_half_a_constraint_is_completed_all_the_same(app):
    opened(app, OLDER | {"formula": "(2) x1 - x2", "budget": None})
    assert "a label" in messages(app)
    assert held(app)["weights"] == OLDER["weights"]


def test_define_says_which_field_has_the_mistake_and_what_cannot_be_solved(app):
    opened(app, OLDER)
    for field, mistake, said in (
        ("bounds", "0..", "The bounds have a mistake"),
        ("where", "x1 < 3", "The conditions have a mistake"),
        ("formula", "x1 +", "The formula has a mistake"),
    ):
        before = app.text_input(field).value
        assert said in messages(app.text_input(field).input(mistake).run())
        app.text_input(field).input(before)
    assert can_step(app.run())
    assert not can_step(app.text_input("formula").input("x1*x2").run())
