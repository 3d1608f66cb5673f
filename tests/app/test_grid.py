"""Define's grid."""

import itertools
from fractions import Fraction

import pytest

import lconvex
from lconvex.io.files import open_bytes
from tests.app.tab import Tab


def opened(f):
    return Tab("define", lconvex.Problem(f, title="Mine"), way="grid")


def type_in(tab, column, row, typed):
    """By the labels of the cell's column and row."""
    grid = tab.find("Values", "grid")
    labels = [line[0] for line in grid["rows"]]
    tab.use("Values", [labels.index(str(row)), grid["rows"][0].index(str(column)), typed], "grid")
    return tab.problem.function


def table(cost, box, names=()):
    points = itertools.product(*(range(low, high + 1) for low, high in box))
    return lconvex.from_table({z: cost(*z) for z in points}, variables=names)


@pytest.mark.parametrize(
    "cost", [lambda a, b: a + b + 1.125, lambda a, b: 1.1 * a + b / 3], ids=["eighths", "floats"]
)
def test_an_edit_changes_its_own_cell_alone(cost):
    f = table(cost, [(0, 3), (0, 2)])
    tab, expected = opened(f), f.table()
    for a, typed, value in [(0, "3,5", 3.5), (1, "1.234,5", 1234.5), (2, "2.125", 2.125)]:
        edited = type_in(tab, a, 1, typed)
        expected[a, 1] = value
        assert (edited.table(), edited.is_exact) == (expected, f.is_exact)
    type_in(tab, 0, 0, "1,234")
    assert "is “1,234” a decimal or" in tab.alert


def test_rounded_values_stay_rounded_after_an_edit():
    f = lconvex.from_formula("-sqrt(x1)", [(1, 4)])
    edited = type_in(opened(f), "f", 4, "7")
    assert (edited.is_exact, edited((4,))) == (False, 7)
    assert abs(edited((2,)) - f((2,))) < 1e-14  # It is now a table's float, as in the link.


def test_a_formula_turns_into_a_grid_that_keeps_every_edit_beside_a_mistake():
    f = lconvex.from_formula("3(x1-2)^2 + 3(x2-2)^2 + 2(x1-x2)^2", [(0, 2)] * 2)
    tab = Tab("define", lconvex.Problem(f, [1, 2], 3, "Mine"))
    tab.press("Turn into a table")
    assert tab.find("Values", "grid")["rows"][1] == ["2", "20", "5", "0"]
    type_in(tab, 2, 2, "what")
    assert (type_in(tab, 2, 1, "4").table(), "cell (2, 2)" in tab.alert) == (f.table(), True)
    assert [line[3] for line in tab.find("Values", "grid")["rows"]] == ["2", "what", "4", "20"]
    expected = {z: v for z, v in f.table().items() if z != (2, 2)} | {(2, 1): 4}
    assert type_in(tab, 2, 2, "").table() == expected
    assert (tab.alert, tab.problem.title, tab.problem.budget) == ("", "Mine", 3)


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_pasted_cells_go_to_the_right_and_down(ending):
    f = table(lambda a, b: 0, [(0, 2), (0, 2)])
    edited = type_in(opened(f), 1, 2, f"1\t2,5{ending}\t4{ending}")
    expected = f.table() | {(1, 2): 1, (2, 2): 2.5, (2, 1): 4}
    assert edited.table() == {z: value for z, value in expected.items() if z != (1, 1)}


def test_pasted_cells_that_do_not_fit_change_nothing():
    f = table(lambda a, b: 0, [(0, 2), (0, 2)])
    tab = opened(f)
    assert type_in(tab, 1, 0, "1\t2\t3").table() == f.table()
    assert "1 row and 3 columns" in tab.alert


def test_other_bounds_keep_the_values_and_make_room_for_more():
    f = table(lambda a, b: a + 2 * b, [(0, 1), (0, 1)], ("a", "b"))
    tab = opened(f)
    tab.type("Bounds", "0..2")
    assert type_in(tab, 2, 2, "9").table() == f.table() | {(2, 2): 9}
    tab.type("Bounds", "0..")
    assert ("bounds" in tab.alert, len(tab.find("Values", "grid")["rows"])) == (True, 4)
    tab.type("Bounds", "0..1, 0..1, 4..5")
    tab.choose("layer x₃ = 5")
    layers = {(*z, 4): value for z, value in f.table().items()} | {(0, 1, 5): 7}
    assert type_in(tab, 0, 1, "7").table() == layers
    tab.type("Bounds", "0..1, 0..1")
    assert tab.problem.function.table() == f.table()


@pytest.mark.parametrize(
    ("box", "names"),
    [
        ([(0, 2), (-1, 2)], ()),
        ([(0, 3), (0, 1)], ("bread", "buns")),
        ([(0, 1), (4, 4)], ("P1", "P2")),
        ([(3, 3), (0, 2)], ("b", "a")),
        ([(-1, 2)], ()),
        ([(0, 2)], ("bread",)),
        ([(0, 1), (0, 2), (-1, 0)], ("a", "b", "größe")),
    ],
)
def test_the_download_reads_back(box, names):
    def cost(a, b=0, c=0):
        return "inf" if a == b == 1 else Fraction(9 * a + 1, 8 + b % 2) - c

    f = table(cost, box, names)
    back = open_bytes(opened(f).download("Download as CSV").content).problem.function
    assert (back.table(), back.variables) == (f.table(), f.variables)


def test_narrower_bounds_say_how_many_values_they_leave_out():
    f = lconvex.from_formula("x1^2 + x2^2", [(0, 3)] * 2)
    tab = Tab("define", lconvex.Problem(f, [1, 1], 2), way="grid")
    tab.type("Bounds", "0..2")
    assert "leave out 7 values" in tab.said("neutral")
    tab.type("Bounds", "0..4")
    assert "leave out" not in tab.said("neutral")
