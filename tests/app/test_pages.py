"""Addresses, windows, Conjugate and Larger problems."""

import io
import json
from pathlib import Path

import pytest
from PIL import Image

import lconvex
from lconvex import limits
from lconvex.app.forms import Action
from lconvex.app.respond import respond
from lconvex.app.visit import Context
from lconvex.boards.views.catalogue import VIEWS, board
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.data import to_data
from lconvex.io.problems.link import from_link, to_link, unpack
from lconvex.io.votes import read_votes
from lconvex.render.deck import deck_json
from tests.app.tab import Tab
from tests.io.test_workbooks import workbook

RELEASED = Path(__file__).parents[1] / "data" / "released"
WIDE = lconvex.Problem(lconvex.from_formula("(x1-70)^2 + (x2-60)^2", [(0, 100)] * 2), [1, 1], 99)
DEEP = lconvex.Problem(lconvex.from_formula("a^2+b^2+c^2+d^2+(g-2)^2", [(0, 3)] * 5), [1] * 5, 1)


@pytest.mark.parametrize("name", [name for name in VIEWS if not name.startswith("practice")])
def test_each_view_shows_the_catalogues_board_and_its_address_opens_the_same(name):
    tab = Tab(name, "depots", side=8, variables=2)
    options = {dial.option: int(tab.address[dial.name]) for dial in VIEWS[name].dials}
    assert tab.screen["shown"]["json"] == deck_json(board(name, gallery()["depots"], **options))
    assert Tab(tab.state["page"], **tab.address).screen == tab.screen


@pytest.mark.parametrize("version", [1, 2])
def test_the_links_of_each_release_open(version):
    links = json.loads((RELEASED / f"links-{version}.json").read_text())
    if draft := links.pop("draft", None):
        tab = Tab("define", draft=draft)
        assert [*map(tab.text, ("Formula", "Bounds", "Conditions"))] == unpack(draft)
    for link in links.values():
        tab = Tab(p=link)
        assert (tab.alert, tab.data) == ("", to_data(from_link(link)))


@pytest.mark.parametrize(
    ("address", "said"),
    [({"p": to_link(gallery()["depots"])[:-9]}, "cut off"), ({"example": "x"}, "no example “x”")],
)
def test_a_broken_link_says_so_over_an_example(address, said):
    tab = Tab(**address)
    assert (said in tab.alert, tab.deck["title"]) == (True, gallery()["two-kilns"].title)


def test_a_visitor_starts_on_the_servers_problem_unless_a_link_names_another():
    opening = Context(problem=gallery()["depots"])
    assert Tab(opening=opening).data == to_data(gallery()["depots"])
    assert Tab(opening=opening, example="slack").data == to_data(gallery()["slack"])


@pytest.mark.parametrize("example", ["two-kilns", "three-wards", "slack", "infeasible"])
def test_a_preview_has_the_first_picture_and_every_sentence(example):
    first = respond(None, Action("open", {"page": "step-through", "address": {"example": example}}))
    whole = respond(first["state"], Action("refresh"))
    first, whole = first["screen"]["shown"], whole["screen"]["shown"]
    assert (first["kind"], whole["kind"]) == ("preview", "board")
    assert first["series"] == whole["series"]

    def seen(shown):
        deck = json.loads(shown["json"])
        parts = {slot: deck["pool"][k] for slot, k in deck["frames"][0]["parts"].items()}
        return parts, [frame["say"] for frame in deck["frames"]], deck["heading"]

    assert seen(first) == seen(whole)
    later = {"page": "step-through", "address": {"example": example, "step": "3"}}
    assert respond(None, Action("open", later))["screen"]["shown"]["kind"] == "board"


def test_a_page_keeps_its_view_and_links_to_the_chapter_of_the_class():
    tab = Tab("cells", "one-oven", view="creases")
    tab.go("multiplier")
    tab.go("cells")
    assert tab.deck["view"] == "cells/creases"
    assert "Explained in chapter 5 →" in tab.links


def test_a_window_keeps_its_place_from_page_to_page_and_goes_with_its_function():
    tab = Tab("cells", WIDE)
    first = tab.address["at1"]
    for typed, shown in [("20", "20"), ("oops", "20"), ("1000", "100"), ("30", "30")]:
        tab.type("x₁", typed)
        assert tab.text("x₁") == shown
    tab.go("conjugate")
    assert tab.address["at1"] == "30"
    tab.go("define")
    tab.type("Formula", "(x1-70)^2 + (x2-60)^2 + 1")
    tab.go("cells")
    assert tab.address["at1"] == first


def test_a_window_follows_a_point_that_is_typed_outside_it():
    tab = Tab("cells", WIDE)
    tab.gesture("point", ["21/2", "81/4"])
    assert (tab.address["at1"], tab.address["at2"]) == ("10", "20")
    assert tab.deck["gestures"]["point"] != Tab("cells", **tab.address).deck["gestures"]["point"]
    tab.type("x₁", "50")
    assert tab.deck == Tab("cells", **tab.address).deck


def test_the_variables_to_draw_are_chosen():
    tab = Tab("cells", DEEP, draw="1,2")
    for option, label, drawn in [
        ("g", "Third", "1,2,5"),
        ("d", "First", "2,4,5"),
        ("none", "Second", "2,5"),
    ]:
        tab.choose(option, f"{label} variable to draw")
        assert tab.address["draw"] == drawn


def test_the_box_of_slopes_keeps_its_mistake_over_the_last_good_box():
    tab = Tab("conjugate", "slack")
    fitted = tab.text("Box of slopes")
    tab.type("Box of slopes", "-3..3")
    deck = tab.deck
    for mistake in ("-3..", "-3..3, 0..1, 0..1"):
        tab.type("Box of slopes", mistake)
        assert (tab.text("Box of slopes"), bool(tab.alert), tab.deck) == (mistake, True, deck)
        assert "box of slopes" in tab.alert.lower()
    assert tab.address["box"] == "-3..3, -3..3"
    values = tab.problem.function.table()
    tab.press("Step through f•")
    assert tab.state["page"] == "step-through"
    assert tab.problem.function((1, -2)) == max(a - 2 * b - v for (a, b), v in values.items())
    tab.undo()
    tab.go("conjugate", box="0..1")
    tab.press("Fit the box")
    assert (tab.text("Box of slopes"), "box" in tab.address) == (fitted, False)


def test_a_broken_picture_leaves_the_good_one():
    tab, content = Tab("larger", side=16), io.BytesIO()
    Image.radial_gradient("L").resize((6, 4)).save(content, "PNG")
    tab.upload(content.getvalue())
    tab.upload(content.getvalue()[:40])
    assert (bool(tab.alert), "24 variables" in tab.deck["heading"]) == (True, True)
    tab.type("Side", "8")
    tab.press("Back to the test picture")
    assert (tab.alert, "64 variables" in tab.deck["heading"]) == ("", True)


@pytest.mark.parametrize("is_missing", [False, True])
def test_the_page_of_the_picture_says_when_or_tools_is_missing(monkeypatch, is_missing):
    if is_missing:
        monkeypatch.setattr("lconvex.app.pages.larger.or_tools", lambda: None)
    assert ("OR-Tools is not" in Tab("larger", side=8).said("quiet")) == is_missing


def test_a_file_of_votes_fills_the_field_and_a_broken_one_leaves_it():
    tab, field = Tab("larger/seats"), "Parties and their votes"
    tab.upload(workbook([["Red", 5200], ["Blue", 3100]]))
    tab.upload(b"Red;52;6\nBlue;31;3")
    assert "which of the numbers" in tab.alert
    assert read_votes(tab.text(field)) == (["Red", "Blue"], [5200, 3100])
    tab.type(field, "A\t1 000\nB\t7")
    tab.type(field, "A\t1 000\nB\t7\nC")
    assert "Below are the last votes" in tab.alert
    assert [row[:2] for row in tab.deck["result"][2]] == [["A", 1000], ["B", 7]]


def test_a_link_with_two_readings_of_votes_opens_whole_with_its_question():
    tab = Tab("larger", view="seats", votes="Red 5200 6; Blue 3100 3")
    assert tab.text("Parties and their votes") == "Red 5200 6; Blue 3100 3"
    assert "5200 or 6?" in tab.alert


def heavy_problem():
    terms = "+".join(f"{k}/(x1+{k}0000000)" for k in range(1, 9))
    formula = "+".join(terms.replace("x1", f"x{i}") + f"-x{i}^2/10^40" for i in range(1, 41))
    return lconvex.Problem(lconvex.from_formula(formula, [(0, 10**9)] * 40), [1] * 40, 5)


def test_heavy_work_is_stopped_once_and_does_not_stand_in_the_way(monkeypatch):
    monkeypatch.setattr(limits, "VISITOR_SECONDS", 1)
    tab = Tab(problem=heavy_problem())
    assert "limit of 1 seconds" in tab.alert
    with monkeypatch.context() as patch:
        patch.setattr(lconvex.Problem, "solve", None)
        tab.act("refresh")
        name = tab.find("Example", "choice")["name"]
    tab.act(name, "slack")
    assert (tab.alert, tab.deck["title"]) == ("", gallery()["slack"].title)
