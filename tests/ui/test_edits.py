"""What becomes of a noted edit when its run does not reach the end."""

import pytest
from streamlit.runtime.scriptrunner import StopException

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
