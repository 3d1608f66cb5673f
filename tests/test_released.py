"""What a release has promised. Add to these; never change what is there."""

import json
import math
from fractions import Fraction
from pathlib import Path

import pytest

import lconvex
from lconvex.io.problems.link import from_link, unpack
from tests import reference

RELEASED = Path(__file__).parent / "data" / "released"
LINKS = json.loads((RELEASED / "links-1.json").read_text())
SAVED = {
    "formula": (
        {
            (a, b): 3 * (a - 7) ** 2 + Fraction((b - 6) ** 2, 2) + abs(a - b)
            for a in range(9)
            for b in range(-1, 9)
            if abs(a - b) <= 4
        },
        (
            "L",
            (Fraction(7, 3), 2),
            Fraction(27, 2),
            "Fours à $gaz$ <1>",
            "Two lines.\n\nAnd a third.",
        ),
    ),
    "table": (
        {(0, 0): 0, (1, 0): -3, (0, 1): Fraction(-7, 3), (1, 1): -4},
        ("M", (2, 2), 3, "A table", ""),
    ),
}
NAMES = """
    Certificate Check Expression Extension Function InputError IntegerSolution LConvexError
    LimitError NotConvexError Problem Solution Step Subdifferential TrustWarning ValueFunction
    Verdict Verification Witness check conjugate export extend figure from_callable from_expression
    from_formula from_table interpolate load show solve solve_integer subdifferential
    value_function variables verify
"""


@pytest.mark.parametrize("kind", SAVED)
def test_saved_files_and_links_open_whole(kind):
    table, facts = SAVED[kind]
    for p in (lconvex.load(RELEASED / f"format-1-{kind}.json"), from_link(LINKS[kind])):
        assert p.function.table() == table
        assert (p.function.convexity, p.weights, p.budget, p.title, p.notes) == facts
        assert p.solve().value == reference.optimum(table, p.weights, p.budget)[0]


def opened_in_format_2(kind):
    link = json.loads((RELEASED / "links-2.json").read_text())[kind]
    return lconvex.load(RELEASED / f"format-2-{kind}.json"), from_link(link)


def test_a_formula_in_format_2_opens_whole():
    table = {
        (a, b): Fraction(6 * math.sqrt(a) + 4 * math.log2(1 + b) - max(a + b - 3, 0))
        for a in range(5)
        for b in range(1, 4)
        if a + b <= 6
    }
    row = ((Fraction(1, 4), Fraction(2, 3)), ">=", 2)
    for p in opened_in_format_2("formula"):
        f, (c,) = p.function, p.constraints
        assert f.table() == pytest.approx(table)
        assert (f.variables, f.convexity, p.goal) == (("crème", "buns"), "M", "max")
        assert (p.title, p.notes, c.name) == ("Crème & <buns>", "One line.", "oven time")
        assert (c.weights, c.relation, c.budget) == row
        assert p.solve().value == pytest.approx(reference.any_optimum(table, *row, "max")[0])


def test_a_table_in_format_2_opens_whole():
    for p in opened_in_format_2("table"):
        s = p.solve()
        assert p.function.variables == ("trucks",)
        assert (s.x, s.value, s.exact) == ((Fraction(3, 2),), Fraction(2, 3), False)
        assert 0.005 <= s.error < 0.006


def test_a_saved_draft_opens():
    assert unpack(LINKS["draft"]) == ["1/2x1", "0..8", "x1 <= 3"]


def test_the_public_names():
    assert lconvex.__all__ == NAMES.split()
