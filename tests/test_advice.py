"""A refusal's advice leads to what was meant, and never to another problem."""

import pandas as pd
import pytest

import lconvex
from lconvex.io.files import open_bytes
from lconvex.io.typed import split_bounds
from lconvex.lessons.reading import read_lesson

F = lconvex.from_formula("bread^2 + buns^2", {"bread": (0, 4), "buns": (0, 4)})


def formula(text):
    return lambda: lconvex.from_formula(text, [(0, 8)])


def lesson(text):
    return lambda: read_lesson(text)


@pytest.mark.parametrize(
    ("slip", "advice", "misleading"),
    [
        (formula("=MAX(0;B2-2,5)"), "a semicolon in place of the comma", "space"),
        (formula("=MAX(0;B2-2, 5)"), "is this comma part of a number", "space"),
        (lambda: lconvex.solve(F, constraints=["buns <= 1,200"]), "“1200” or “1.200”", "4.5"),
        (lambda: lconvex.solve(F, constraints=["buns <= 2,5"]), "as “2.5”", "25"),
        (lambda: lconvex.solve(F, pd.Series({"Buns": 1, "bread": 3}), 3), "mean “buns”", "numpy"),
        (lambda: split_bounds("x1: 0..8, x3: 0..5", []), "found that of “x3”", "those"),
        (lesson("Text\n\n::: notes\nPrivate\n:::\n"), "“<!--”", "Do you mean"),
        (lesson("::: more Note\n## Remember\nThis\n:::\n"), "heading in line 2", "other block"),
    ],
)
def test_advice(slip, advice, misleading):
    with pytest.raises(lconvex.InputError) as refusal:
        slip()
    assert advice in str(refusal.value)
    assert misleading not in str(refusal.value)


def test_a_layout_that_fits_is_offered_before_the_mistake_of_one_that_does_not():
    with pytest.raises(lconvex.InputError, match=r"^Is the table a column of costs.* see line 2"):
        open_bytes(b"q,A,B\n0,0.5,0\n1,1.25,1\n2,3.5,4")


def test_a_heading_with_no_space_gets_a_note():
    (note,) = read_lesson("Text\n\n###Try it\n").notes
    assert note.startswith("Line 3: A heading needs a space")


def test_save_says_why_it_leaves_a_file_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("Mine")
    with pytest.raises(lconvex.InputError, match="it is not a problem file, so it is left alone"):
        lconvex.Problem(F).save(tmp_path / "notes.txt")
