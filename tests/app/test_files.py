"""Define's uploads and pasted cells."""

import pandas as pd
import pytest

from lconvex import limits
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.data import to_data, to_text
from tests.app.tab import Tab

TABLE = b"x1,x2,value\n0,0,5\n0,1,3\n1,0,2\n1,1,0\n"


def pasted(text):
    tab = Tab("define", "depots", way="file")
    tab.act("pasted", text)
    tab.press("Read the cells")
    return tab


def test_a_problem_file_takes_the_place_of_all_that_was_typed():
    tab, committee = Tab("define"), gallery()["committee"]
    tab.type("Formula", "north +")
    tab.type("Title", "Mine")
    tab.choose("File or paste")
    tab.upload(to_text(committee).encode())
    assert (tab.data, tab.can_press("Step through it")) == (to_data(committee), True)


@pytest.mark.parametrize("heading", [b"", b"Costs of May\n\n"])
def test_a_table_keeps_the_goal_the_constraint_and_a_title_that_was_typed(heading):
    tab = Tab("define", "two-kilns", way="file")
    tab.upload(heading + TABLE)
    assert tab.problem.title == heading.decode().strip()
    tab.press("Use these names")
    tab.type("Title", "Mine")
    tab.choose("Maximize")
    tab.upload(heading + TABLE.replace(b"5", b"4"))
    assert (tab.problem.function((0, 0)), tab.problem.title) == (4, "Mine")
    assert (tab.problem.goal, tab.budgets) == ("max", [("gas", 13)])


def test_a_table_keeps_the_title_of_a_link():
    tab = Tab("define", way="file")
    tab.type("Title", "Mine")
    friend = Tab("define", **tab.address)
    friend.upload(TABLE)
    assert friend.problem.title == "Mine"


def test_cells_that_read_in_two_ways_get_a_question_with_a_button_for_each():
    tab = pasted(pd.DataFrame([[3, 1, 0], [2, 0, 0]]).to_csv(sep="\t"))
    assert ("Which is it?" in tab.alert, tab.problem.title) == (True, gallery()["depots"].title)
    tab.press("Grid")
    assert tab.problem.function((1, 0)) == 2
    assert "a grid with x1 down the side" in tab.said("good")
    assert "Which is it?" not in tab.alert
    tab = pasted("units,A,B\n0,0,0\n1,2.5,3\n2,6,7")
    tab.press("Columns")
    assert tab.problem.function((1, 2)) == 9.5


def test_a_refused_table_offers_the_layout_in_which_it_is_convex():
    sides = range(1, 61)
    rows = [["units", *sides], *([a, *((a + 2 * b) ** 2 for b in sides)] for a in range(4))]
    tab = pasted("\n".join(",".join(map(str, row)) for row in rows))
    assert tab.problem.function.dimension == 2
    tab.press("Columns")
    assert tab.problem.function([0] * 60) == sum(rows[1][1:])
    assert not tab.find("Columns", "button")


@pytest.mark.parametrize(
    ("content", "said"), [(b"", "empty"), (b"{", "line 1"), (b"x1,f\n0,1\n1,oops", "oops")]
)
def test_a_broken_file_gets_its_cause_and_changes_nothing(content, said):
    tab = Tab("define", way="file")
    edition = tab.state["edition"]
    tab.upload(content)
    assert (said in tab.alert.lower(), tab.state["edition"]) == (True, edition)


def test_a_file_past_the_limit_is_refused_by_its_name_alone():
    tab = Tab("define", way="file")
    tab.act(next(n["name"] for n in tab.nodes if n["kind"] == "upload"), ["huge.csv", None])
    assert f"{limits.FILE_BYTES:,} bytes" in tab.alert
