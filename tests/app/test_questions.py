"""A stored problem whose text gets a question opens whole, and is solved once that is answered."""

import json

import pytest

from lconvex.app.visit import Context
from lconvex.boards.views.catalogue import PAGES, views_of
from lconvex.cli import main
from lconvex.errors import TwoReadingsError
from lconvex.io.problems.data import to_data
from lconvex.io.problems.link import from_link, pack, unpack
from lconvex.io.problems.reading import from_data, from_stored
from lconvex.ui import server
from tests.app.tab import Tab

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
    "formula": (WHOLE, {"formula": "=-A1^2+6*A1+B1"}, "Formula", WHOLE["formula"]),
    "format 1": (OLDER, {"formula": "max(x1-1,5, 0) - x2"}, "Formula", OLDER["formula"]),
    "condition": (WHOLE, {"where": ["(1) A1 + B1 <= 6"]}, "Conditions", "A1 + B1 <= 6"),
    "constraint": (
        WHOLE,
        {"constraints": {"oven": "2 A1 + B1 <= 7 (2)", "floor": [[0, 1], ">=", 2]}},
        "Constraint",
        "oven: 2 A1 + B1 <= 7; floor: B1 >= 2",
    ),
    "beside a table": (TABLE, {"constraints": "(1) 2x1 <= 3"}, "Constraint", "2x1 <= 3"),
    "no constraint": (
        TABLE | {"constraints": None},
        {"constraints": "(1) x1 <= 3"},
        "Constraint",
        "",
    ),
}
STORED = WHOLE | CASES["formula"][1]


def opened(data):
    return Tab("define", p=pack(data))


@pytest.mark.parametrize("case", CASES)
def test_a_link_opens_with_its_question_and_is_whole_once_answered(case):
    meant, stored, field, answer = CASES[case]
    with pytest.raises(TwoReadingsError) as asked:
        from_link(pack(meant | stored))
    tab = opened(meant | stored)
    assert str(asked.value).partition(": ")[0] in tab.alert
    assert not tab.can_press("Step through it")
    assert tab.text("Title") == meant.get("title", "")
    assert {key: unpack(tab.address["p"])[key] for key in stored} == stored
    tab.type(field, answer)
    assert (tab.said("bad", "neutral"), tab.can_press("Step through it")) == ("", True)
    assert tab.data == to_data(from_data(meant))


def test_other_edits_and_mistakes_before_the_answer_lose_nothing():
    tab = opened(STORED | {"constraints": "(1) B1 >= 2"})
    tab.type("Title", "Renamed")
    tab.type("Constraint", "B1 >= 3")
    tab.type("Formula", "=-(A1^2+6*A1+B1")
    assert "two ways" in tab.alert
    tab.type("Formula", WHOLE["formula"])
    assert tab.data == WHOLE | {"title": "Renamed", "constraints": ["B1 >= 3"]}


def test_a_constraint_in_question_stays_in_its_field_when_the_formula_is_answered():
    tab = opened(STORED | {"constraints": "(1) B1 >= 2"})
    tab.type("Formula", WHOLE["formula"])
    assert ("“(1)” a label" in tab.alert, tab.can_press("Step through it")) == (True, False)
    assert tab.text("Constraint") == "(1) B1 >= 2"


def test_an_upload_opens_at_the_formula():
    tab = Tab("define", way="file")
    tab.upload(json.dumps(STORED).encode(), "mine.json")
    assert "as a spreadsheet does" in tab.alert
    assert (tab.text("Formula"), tab.data) == (STORED["formula"], STORED)


def test_a_file_that_the_server_was_started_on(monkeypatch, tmp_path):
    (tmp_path / "mine.json").write_text(json.dumps(STORED))
    served = []
    monkeypatch.setattr(server, "serve", lambda opening, *_, **__: served.append(opening))
    assert [main([command, str(tmp_path / "mine.json")]) for command in ("solve", "app")] == [2, 0]
    tab = Tab(opening=Context(problem=served[0]))
    assert ("as a spreadsheet does" in tab.alert, tab.data) == (True, STORED)


@pytest.mark.parametrize("page", ["step-through", "cells", "multiplier", "conjugate"])
def test_another_page_asks_the_question_and_leads_to_define(page):
    tab = Tab(page, p=pack(STORED))
    assert "as a spreadsheet does" in tab.alert
    assert "Say which you mean, on the Define page →" in tab.links


def test_half_a_constraint_is_completed_all_the_same():
    tab = opened(OLDER | {"formula": "(2) x1 - x2", "budget": None})
    assert "a label" in tab.alert
    assert tab.data["weights"] == OLDER["weights"]


@pytest.mark.parametrize("dimension", [1, 2, 3, 5])
def test_no_view_shows_a_guess(dimension):
    data = {"formula": "(2) x1", "bounds": [[0, 3]] * dimension, "constraints": "x1 <= 2"}
    problem = from_stored(data)
    for view in (view for page in PAGES for view in views_of(page) if view.needs != "nothing"):
        with pytest.raises(TwoReadingsError):
            view.board(problem)
