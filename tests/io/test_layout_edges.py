"""Small tables on either side of each rule that finds a header, a label or a total."""

import re
from contextlib import suppress
from fractions import Fraction

import pytest

import lconvex
from lconvex import limits
from lconvex.io.sheets.sheet import sheet_from_text
from lconvex.io.tables import read_if_it_fits
from lconvex.io.votes import read_votes
from tests.io.test_layouts import PLANT_COSTS, function
from tests.io.test_tables import read

X, AB = ("x1", "x2"), ("a", "b")
TWO = {(0, 1): 5, (1, 3): 7}
LINE = {(0,): 4, (1,): 1, (2,): 0}
SQUARE = {(0, 0): 13, (0, 1): 9, (1, 0): 11, (1, 1): 5}
ROW = {(0, 0): 13, (0, 1): 9}


@pytest.mark.parametrize(
    ("content", "names", "table"),
    [
        # Which column is which
        ("y,x,z\n1,0,5\n3,1,7", ("x", "y"), TWO),
        ("y,x,f\n1,0,5\n3,1,7", ("x", "y"), TWO),
        ("z,y,x,f\n2,1,0,5", ("x", "y", "z"), {(0, 1, 2): 5}),
        ("x2,x1,y\n1,0,5\n3,1,7", X, TWO),
        ("y,x,x\n1,0,5\n3,1,7", ("x", "y"), TWO),
        ("x1,x0,f\n1,0,5\n3,1,7", ("x0", "x1"), TWO),
        ("run,x1,x2,g\n8,0,1,5\n9,1,3,7", X, TWO),
        ("run,x1,g\n7,0,4\n8,1,1\n9,2,0", ("x1",), LINE),
        ("no,f\n0,4\n1,1\n2,0", ("no",), LINE),
        (",f\n0,4\n1,1\n2,0", ("x1",), LINE),
        ("Cost,a,b\n13,0,0\n9,0,1\n11,1,0\n5,1,1", AB, SQUARE),
        ("a f\n1 0 4\n2 1 1\n3 2 0", ("a",), LINE),
        ("name,x1,f\nfirst,0,4\n,1,1\n,2,0", ("x1",), LINE),
        ("x1,f,remark\n0,4,NA\n1,1,NA\n2,0,NA", ("x1",), LINE),
        ("a,f,remark\n0,4,checked\n1,1\n2,0", ("a",), LINE),
        # pandas' header 0,1,2, and points that look like it
        ("0,1,2\n0,0,13\n0,1,9", X, ROW),
        ("0,1,2\n0,0,13\n1,0,11\n1,1,5", X, {(0, 0): 13, (1, 0): 11, (1, 1): 5}),
        ("0,1,2\n0,0,13\n1,0,11", X, {(0, 1): 2, (0, 0): 13, (1, 0): 11}),
        ("0,1,2\n0,0,3\n2,0,4\n1,0,5", X, {(0, 1): 2, (0, 0): 3, (2, 0): 4, (1, 0): 5}),
        ("0,1,2\n0,2,3\n1,0,4\n1,1,5", X, {(0, 1): 2, (0, 2): 3, (1, 0): 4, (1, 1): 5}),
        ("0,1\n1,4\n2,9", ("x1",), {(0,): 1, (1,): 4, (2,): 9}),
        ("0,1\n2/2,4", ("x1",), {(0,): 1, (1,): 4}),
        ("0,1\n0,4\n2,0\n1,1", ("x1",), LINE),
        # Headers and what stands above them
        ("# x2 x1 f\n1 0 5\n3 1 7\n# x1 x2 f", X, TWO),
        ("# x2 x1 f\n1 0 5\n# x1 x2 f\n3 1 7", X, TWO),
        ("# x2 x1\n0 1 5\n1 3 7", X, TWO),
        ("# made by hand\n0 1 5\n1 3 7", X, TWO),
        ("the costs of two plants\n0 1 5\n1 3 7", X, TWO),
        ("a b cost\n0 1 5\n1 3 7", AB, TWO),
        ("Costs,draft\n0,1,2,5", ("x1", "x2", "x3"), {(0, 1, 2): 5}),
        (",,Year,2024\n0,1,2,5", ("x1", "x2", "x3"), {(0, 1, 2): 5}),
        ("Year,2024\nh,t,EUR\n0,1,5\n1,3,7", ("h", "t"), TWO),
        ("a,cost\nkg,EUR\n0,4\n1,1\n2,0", ("a",), LINE),
        ("a,b,cost\nloaves,kg,cents\n0,1,5\n1,3,7", AB, TWO),
        ("Costs,draft\na,b,c,EUR\n0,1,2,5", ("a", "b", "c"), {(0, 1, 2): 5}),
        ("x2,draft\na,f,remark\n0,4,checked\n1,1\n2,0", ("a",), LINE),
        # Grids
        ("a\\b,0,1\n0,13,9", AB, ROW),
        ("a\\b,0\n0,13\n1,11", AB, {(0, 0): 13, (1, 0): 11}),
        ("Costs,draft\nprice,0,1\n0,13,9\n1,11,5", X, SQUARE),
        (",,Prices\na,0,1\n0,13,9\n1,11,5", X, SQUARE),
        ("Costs\nby tray\nb,0,1\na\n0,13,9\n1,11,5", AB, SQUARE),
        (",,1,0\na,0,9,13\n,1,5,11", X, SQUARE),
        (",,0\n,0,13\nx2,1,11", X, {(0, 0): 13, (0, 1): 11}),
        ("a\\x2,0,1\na=1,11,5\na=0,13,9", ("a", "x2"), SQUARE),
        ("b\\a,0,1\nb=0,13,11", AB, {(0, 0): 13, (1, 0): 11}),
        ("x2,0,1\nx2=1,9,5\nx2=0,13,11", X, SQUARE),
        ("cost,0,1\na=0,13,9\na=1,11,5", X, SQUARE),
        ("x=0,4\nx=1,1\nx=2,0", ("x1",), LINE),
        ("Costs\nx1 0 1\nx2\n0 13 11\n1 9 5", X, SQUARE),
        (",Year,draft\n,x1\n,,1,0\n,0,9,13\n,1,5,11", X, SQUARE),
        (",b\\a,0\n,b=0,13", AB, {(0, 0): 13}),
        (",x2,0,1\n,x2=1,9,5\n,x2=0,13,11", X, SQUARE),
        ("2 3\nA 13 11\nB 0 ∞", ("A", "B"), {(2, 2): 13, (3, 2): 11}),
        # Totals
        ("a,0,both\n0,13,13\n1,11,11", X, {(0, 0): 13, (1, 0): 11}),
        ("a,0,1,both\n0,0.1,-0.1,1e-17", X, {(0, 0): Fraction(1, 10), (0, 1): Fraction(-1, 10)}),
        ("a,0,1,both\n0,1e6,-1e6,1e-9", X, {(0, 0): 10**6, (0, 1): -(10**6)}),
        ("a,0,1,2\n0,1,2,3", X, {(0, 0): 1, (0, 1): 2, (0, 2): 3}),
        ("a,b,cost\n0,1,5\n1,3,7\nÖsszesen,,12", AB, TWO),
        ("a,b,cost\n0,1,5\nTotal,1,5\n1,3,7", AB, TWO),
        ("a,b,cost\n0,1,5\n1,3,7\n,Total,99", AB, TWO),
        ("name,x1,f\np,0,4\nq,1,1\nr,2,0\nTotal,,5", ("x1",), LINE),
    ],
)
def test_what_is_read(content, names, table):
    f = function(content)
    assert (f.variables, f.table()) == (names, table)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("# only a comment", "line 1: the table ends here"),
        (",;,", "line 1: the table ends here"),
        ("a,0,1,1\n0,1,2,3", "line 1: the top of the grid has 1 twice"),
        ("a,0,1,more\n0,1,2,n/a", "“more” is not a number"),
        ("a,0,1,O\n0,1,2,3", "“O” is not a number"),
        ("a,Total\n0,1\n1,2,3", "it has 3 cells"),
        ("a,b,cost\nzero,1,5\n1,3,7", "line 2: “zero” is not a number"),
        ("x1,x2,f\nx1,1,5\n1,3,7", "line 2: “x1” is not a number"),
        ("a,b,cost\n0,1,5\n1,3,7\nO,4,12", "line 4: “O” is not a number"),
        ("a,b,cost\n0,1,5\nfour,1,5", "line 3: “four” is not a number"),
        ("a,b,cost\n0,1,5\n1,3,7\nÖsszesen,,", "line 4: a cell is empty"),
        ("a,b,cost\n0,1,5\n,,7\nTotal,,12", "line 3: a cell is empty"),
        ("a,cost\n0,high\n1,low", "line 2: “high” is not a number"),
        *((f"a,b,cost\n0,1,{gap}\n1,3,{gap}", "is not a number") for gap in ("NA", "null", "None")),
        ("a,b,cost\n0,1,-inf\n1,3,-inf", "is not a finite number"),
        ("0,1,2\nA,0,2\nB,0,3", "line 2: “A” is not a number"),
        ("plant 0 1 2\nA 0 2 5\nB 3 7", "line 3: it has 3 cells"),
        ("Year,2024\nRun,2", "line 2: the table ends here"),
        ("a,1,2\nTotal,5,7\n1,1,2\n2,4,3", "line 2: “Total” is not a number"),
        (",a,Total\n,0,1\n,1,2,3", "line 3: it has 3 cells"),
        ("Costs 2024\n3 1 7", "line 2: it has 3 cells"),
        ("x1,f,g\n0,1,2\n0,2,3", "which is the value, “f” or “g”?"),
    ],
)
def test_what_is_refused(content, message):
    with pytest.raises(lconvex.InputError, match=re.escape(message)):
        read(content)


@pytest.mark.parametrize(
    ("content", "table"),
    [
        ("no,q,A,B\n7,0,0,0\n8,1,2,3\n9,2,5,7", PLANT_COSTS),
        ("no,Units,A\n7,0,4\n8,1,1\n9,2,0", LINE),
        ("no,n\n0,4\n1,1\n2,0", LINE),
        ("A\tB\n0\t0\t0\n1\t2\t3\n2\t5\t7", PLANT_COSTS),
        ("q,A,Total\n0,0,0\n1,2,3\n2,5,7", PLANT_COSTS),
        ("q,Total A,B,Total C\n0,1,2,4", {(0, 0, 0): 7}),
        ("units,2023,2024\n0,1,2", {(0, 0): 3}),
        (
            "q,A,B,C\n0,0,0,0\n2,1,1,1",
            {(a, b, c): (a + b + c) // 2 for a in (0, 2) for b in (0, 2) for c in (0, 2)},
        ),
        ("q,A,B,C,D\n2,1,1,1,1", {(2, 2, 2, 2): 4}),
        ("q,A,B,C,D\n0,0,0,0,1e-9", {(0, 0, 0, 0): Fraction(1, 10**9)}),
        (
            "q,A,B\n0,1/3,0.333333333333333",
            {(0, 0): Fraction(1, 3) + Fraction("0.333333333333333")},
        ),
        ("q,A\n3,3.3000000000000003", {(3,): Fraction("3.3")}),
        ("plant,1 unit,2 units\nA,4,1\nB,0,", {(1, 1): 4, (2, 1): 1}),
    ],
)
def test_columns(content, table):
    assert read(content, "columns") == table


@pytest.mark.parametrize("content", ["x2,0,1", "Costs,draft\nA\n3.5", "1\na=0,13,9\na=1,11,5"])
def test_what_is_too_little_for_columns(content):
    with pytest.raises(lconvex.InputError, match=r"^line \d: "):
        read(content, "columns")


@pytest.mark.parametrize("content", [",1,4", "1,4"])
def test_columns_with_no_header_have_the_usual_names(content):
    assert function(content, "columns").variables == ("x1",)


def test_the_limits_of_columns(monkeypatch):
    content = "q,A,B\n0,0,0\n2,1,1"
    monkeypatch.setattr(limits, "POINTS_TO_DRAW", 4)
    monkeypatch.setattr(limits, "POINTS_TO_LIST", 4)
    assert len(read(content, "columns")) == 4
    monkeypatch.setattr(limits, "POINTS_TO_LIST", 3)
    with pytest.raises(lconvex.LimitError, match="limit of 3 costs"):
        read(content, "columns")


@pytest.mark.parametrize(
    ("content", "offered"),
    [
        ("9,2,1,0\n0,1,2,3\n1,4,5,6", {"grid", "columns"}),
        ("9,0,1,Total\n0,1,2,3\n1,4,5,9", {"grid"}),
        ("9,1,2,0\n0,1,2,3\n1,4,5,6", {"columns"}),
        ("9,1,2.5\n0,1,2\n1,4,5", {"columns"}),
        ("9,1\n0,1\n1,4", set()),
        ("q,A,2024\n0,1,2\n1,4,5", {"columns"}),
    ],
)
def test_which_other_layouts_are_offered(content, offered):
    found = set()
    for layout in ("grid", "columns"):
        with suppress(lconvex.InputError):
            read_if_it_fits(sheet_from_text(content), layout)
            found.add(layout)
    assert found == offered


@pytest.mark.parametrize(
    ("text", "votes"),
    [
        ("Party;Share;Count\nRed;.7;52\nBlue;.3;31", [52, 31]),
        ("Party;Share\nRed;70\nBlue;30", [70, 30]),
        ("Party;Remark;Votes\nRed;total;52\nBlue;;31", [52, 31]),
        ("Red;52\n#1;31\nBlue;7", [52, 31, 7]),
        ("Results\nRed;52\nBlue;31", [52, 31]),
        ("Red 8300; Blue 5200; Green 3100", [8300, 5200, 3100]),
        ("; ".join(["A 1"] * 60), [1] * 60),
    ],
)
def test_votes_that_are_read(text, votes):
    assert read_votes(text).votes == votes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Razem 8310; Blue 5210; Green 3100", "move it between two others"),
        ("Red,Blue\n5200\n3100", "party 1: expected a name"),
        ("Somme 5; Blue 52; Green 31", "give it another name"),
        ("Party;Seats;Count\nRed;6;52\nBlue;none;31", "which of the numbers"),
    ],
)
def test_votes_that_get_a_question(text, message):
    with pytest.raises(lconvex.InputError, match=message):
        read_votes(text)
