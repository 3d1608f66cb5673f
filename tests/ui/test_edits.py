"""What becomes of an edit when its run does not reach the end."""

import itertools
import math
from collections import UserDict
from contextlib import suppress
from dataclasses import replace

import pytest
import streamlit as st
from streamlit.runtime.scriptrunner import StopException

from lconvex.ui.place import hear_given
from lconvex.ui.state import Session, gallery_versions


@pytest.mark.parametrize(
    ("mishap", "expected"),
    [(StopException, ["first", "first", "second"]), (KeyError, ["first", "second"])],
)
def test_an_edit_is_tried_again_only_if_it_was_cut_short(mishap, expected):
    visitor, tried = Session(gallery_versions()["two-kilns"], {}), []

    def first():
        tried.append("first")
        if len(tried) == 1:
            raise mishap

    visitor.edit("formula", first)()
    visitor.edit("details", lambda: tried.append("second"))()
    with pytest.raises(mishap):
        visitor.apply_edits()
    visitor.apply_edits()
    assert (tried, visitor.edits) == (expected, [])


class State(UserDict):
    """Streamlit's session state, any use of which ends a run that has been replaced."""

    uses_left = math.inf

    def __getitem__(self, key):
        self.use()
        return super().__getitem__(key)

    def __setitem__(self, key, value):
        self.use()
        super().__setitem__(key, value)

    def use(self):
        self.uses_left -= 1
        if self.uses_left < 0:
            raise StopException


@pytest.fixture
def cut_short(monkeypatch):
    """Yields a visitor for each point at which `step` can end, once it has ended there."""

    def at_each_point(prepare, step):
        for uses in itertools.count():
            state, visitor = State(), Session(gallery_versions()["two-kilns"], {})
            monkeypatch.setattr(st, "session_state", state)
            prepared = prepare(visitor)
            state.uses_left = uses
            with suppress(StopException):
                step(visitor, prepared)
                assert uses
                return
            state.uses_left = math.inf
            yield visitor

    return at_each_point


def title_form(visitor):
    """One run of a page with a title and a setting. Returns the title's callback."""

    def change():
        problem = replace(visitor.problem, title=st.session_state["title"])
        visitor.edit("details", lambda: visitor.amend(problem, "details"))()

    visitor.apply_edits()
    visitor.lasting("way", "formula")
    visitor.fill("details", lambda: {"title": visitor.problem.title}, change)
    return visitor.echoes.ignoring("title", change)


def test_what_is_given_back_is_taken_wherever_its_run_is_cut_short(cut_short):
    def give(visitor):
        visitor.given_drafts, visitor.given_settings = {"title": "Mine"}, {"way": "grid"}

    for visitor in cut_short(give, lambda visitor, _: title_form(visitor)):
        title_form(visitor)
        title_form(visitor)
        assert (visitor.problem.title, st.session_state["way"]) == ("Mine", "grid")


def test_an_edit_is_taken_wherever_its_callback_is_cut_short(cut_short):
    def type_title(visitor):
        callback = title_form(visitor)
        st.session_state["title"] = "Mine"
        return callback

    for visitor in cut_short(type_title, lambda _, callback: callback()):
        title_form(visitor)
        assert (visitor.problem.title, st.session_state["title"]) == ("Mine", "Mine")


STRANDED = {"receipt": "1", "place": None, "typed": {"title": "Mine", "answer": "(3,"}}


def test_a_stranded_text_is_an_edit_wherever_its_callback_is_cut_short(cut_short):
    for visitor in cut_short(title_form, lambda visitor, _: hear_given(visitor, STRANDED)):
        visitor.apply_edits()
        assert not visitor.receipt  # So the browser gives it again.
        hear_given(visitor, STRANDED)
        visitor.apply_edits()  # on a page without the form
        assert (visitor.problem.title, visitor.receipt) == ("Mine", "1")
        assert visitor.given_settings == {"answer": "(3,"}


@pytest.mark.parametrize("is_rewritten", [False, True])
def test_a_stranded_text_that_was_heard_after_all_undoes_nothing(monkeypatch, is_rewritten):
    monkeypatch.setattr(st, "session_state", State())
    visitor, other = Session(gallery_versions()["two-kilns"], {}), gallery_versions()["depots"]
    callback = title_form(visitor)
    st.session_state["title"] = "Mine"
    callback()
    visitor.edit("example", lambda: visitor.adopt(other.problem))()
    if is_rewritten:
        title_form(visitor)
    hear_given(visitor, STRANDED)
    visitor.apply_edits()
    assert visitor.now.key == other.key


def test_a_constraint_set_elsewhere_leaves_the_stranded_ones_for_undo(monkeypatch):
    monkeypatch.setattr(st, "session_state", State())
    visitor = Session(gallery_versions()["two-kilns"], {})
    gas = visitor.problem.constraint
    visitor.adopt(visitor.problem.under(()))
    visitor.strand(["east <= 3"])
    visitor.amend_constraint(0, gas)
    assert not visitor.given_drafts
    visitor.undo()
    assert visitor.given_drafts == {"written": "east <= 3"}


def test_an_undo_that_follows_the_place_at_once_takes_back_its_drafts(monkeypatch):
    monkeypatch.setattr(st, "session_state", State())
    visitor = Session(gallery_versions()["two-kilns"], {})
    title = visitor.problem.title
    hear_given(visitor, {"receipt": "1", "place": {"drafts": {"title": "A slip"}}})
    visitor.edit("", visitor.undo)()
    title_form(visitor)
    assert st.session_state["title"] == title


def test_a_place_that_is_given_twice_undoes_no_edit_in_between():
    visitor = Session(gallery_versions()["two-kilns"], {})
    given = {"receipt": "1", "place": {"problem": gallery_versions()["depots"].link}}
    hear_given(visitor, given)
    visitor.edit("details", lambda: visitor.amend(replace(visitor.problem, title="Mine")))()
    hear_given(visitor, given)
    visitor.apply_edits()
    assert visitor.problem.title == "Mine"
    assert visitor.now.function_key == gallery_versions()["depots"].function_key


def test_a_text_that_was_given_back_yields_to_a_newer_edit(monkeypatch):
    monkeypatch.setattr(st, "session_state", State())
    visitor = Session(gallery_versions()["two-kilns"], {})
    callback = title_form(visitor)
    visitor.given_drafts = {"title": "Older"}
    st.session_state["title"] = "Newer"
    callback()
    title_form(visitor)
    title_form(visitor)
    assert (visitor.problem.title, st.session_state["title"]) == ("Newer", "Newer")
