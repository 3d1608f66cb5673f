"""Learn: which lesson is shown, its decks, and lessons that are uploaded."""

import json
import random

from lconvex.app.visit import Context
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.link import to_link
from lconvex.lessons.built_in import course
from lconvex.render.deck import deck_json
from tests.app.tab import Tab


def lesson(title, text="Read this."):
    return f"---\ntitle: {title}\n---\n\n{text}\n".encode()


def test_a_figures_deck_comes_when_it_is_asked_for():
    tab, figure = Tab("learn"), course().figures()[3]
    assert tab.gesture("deck", figure.link.key) == {"json": deck_json(figure.link.board())}
    assert "error" in tab.gesture("deck", "gone")
    assert tab.download("Download this lesson").content.decode() == course().source


def test_the_link_of_an_upload_opens_it_for_someone_else():
    tab = Tab("learn")
    tab.upload(lesson("Mine", f"[a board](/cells?p={to_link(gallery()['slack'])})"))
    student = Tab("learn", **tab.address)
    assert (student.deck["title"], student.storage) == ("Mine", {})
    key = student.deck["chapters"][0]["pages"][0]["blocks"][0]["deck"]
    assert json.loads(student.gesture("deck", key)["json"])["view"] == "cells/point"


def test_an_upload_too_long_for_a_link_offers_none_and_says_how_to_share_it():
    tab, rng = Tab("learn"), random.Random(0)
    tab.upload(lesson("Long", "\n\n".join(str(rng.random()) for _ in range(1500))))
    assert (tab.deck["title"], tab.screen["hasLink"], "text" in tab.address) == (
        "Long",
        False,
        False,
    )
    assert "lconvex app LESSON.md" in tab.said("quiet")


def test_each_tab_keeps_its_upload_and_a_new_one_gets_the_last():
    first = Tab("learn")
    second = Tab("learn", storage=first.storage)
    first.upload(lesson("First"))
    second.upload(lesson("Second"))
    first.act("refresh")
    third = Tab("learn", storage=first.storage, lesson="own")
    assert [tab.deck["title"] for tab in (first, second, third)] == ["First", "Second", "Second"]


def test_an_upload_that_the_release_stored_opens():
    tab = Tab("learn", storage={"uploaded lesson": lesson("Old").decode()}, lesson="own")
    assert tab.deck["title"] == "Old"


def test_a_broken_upload_names_its_line_and_leaves_the_lesson():
    tab = Tab("learn")
    tab.upload(lesson("Good"))
    tab.upload(lesson("Bad", "::: choise\n:::"))
    assert ("Line 5: “choise”" in tab.alert, tab.deck["title"]) == (True, "Good")


def test_a_link_to_another_browsers_upload_leads_on_to_the_course():
    tab = Tab("learn", lesson="own")
    assert "holds no uploaded lesson" in tab.alert
    tab.choose("The course")
    assert (tab.alert, tab.deck["title"]) == ("", course().title)


def test_a_server_opens_on_its_lesson_and_shows_an_edit():
    versions = [lesson("Monday")]
    opening = Context(lesson=lambda: versions[-1])
    tab = Tab(opening=opening)
    assert (tab.state["page"], tab.deck["title"]) == ("learn", "Monday")
    versions.append(lesson("Tuesday"))
    tab.act("refresh")
    assert tab.deck["title"] == "Tuesday"
    tab.go("step-through")
    assert (
        tab.state["page"] == Tab(opening=opening, example="slack").state["page"] == "step-through"
    )
