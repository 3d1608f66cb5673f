"""Variables with names of the user's own."""

import re

import pytest

import lconvex
from lconvex.functions.names import as_name


@pytest.mark.parametrize(
    ("written", "names", "value"),
    [
        ("3 bread + 2buns^2", "bread buns", 23),
        ("9P1 + 0.5P_2 + P_{1}P₂ + P[1] + P(2)", "P1 P2", 37),
        ("ab + 2a(b) + amax(a, b)", "a b", -5),
        ("x1 - x2", "bread buns", 7),
        ("x1 - x2", "x2 x1", -7),
        ("maximum + minutes + absence", "maximum minutes absence", 6),
        ("Größe² + 米 + चावल", "Größe 米 चावल", 26),
        (r"\text{bread} \cdot \mathit{buns}", "bread buns", -10),
        ("U(buns, bread) = bread", "bread buns", 5),
        ("a(2) + 2e-1", "a b", "51/5"),
    ],
)
def test_named_variables_are_read_by_name(written, names, value):
    names = names.split()
    f = lconvex.from_formula(written, dict.fromkeys(names, (-9, 9)))
    assert f.variables == tuple(names)
    assert str(f((5, -2, 3)[: len(names)])) == str(value)


@pytest.mark.parametrize(
    ("written", "names", "value"),
    [
        ("P2^2 + P1 + P10", "P1 P2 P10", 12),
        ("y1 - y2", "y1 y2", 7),
        ("x[0] - x[1]", "x0 x1", 7),
        ("bread(bread - 1) + buns", "bread buns", 18),
        ("a + b + ab", "a b", -7),
        ("U(wine, bread) = bread", "wine bread", -2),
    ],
)
def test_a_formula_names_its_own_variables_where_their_order_is_plain(written, names, value):
    names = names.split()
    f = lconvex.from_formula(written, [(-9, 9)] * len(names))
    assert (f.variables, f((5, -2, 3)[: len(names)])) == (tuple(names), value)


@pytest.mark.parametrize(
    ("written", "bounds", "message"),
    [
        ("wine + bread", 2, "does “wine” come before “bread”"),
        ("a*x1^2", 2, "column 1: “a” is not known"),
        ("sin(t)", 1, "column 1: “sin” is not known"),
        ("a + b + c", 2, "found 2 ranges, but the formula has 3 variables: a, b, c."),
        ("bred", "bread buns", "“bred” is not known. Do you mean “bread”?"),
        ("x + y", "bread buns", "“x” is not known. Use bread, buns,"),
        ("P12", "P1 P2", "“P12” is not known"),
        ("2e1", "e1 e2", "is “2e1” one number, or “2*e1”?"),
        ("2e-1", "d e", "one number"),
        ("1", "P1 P_1", "“P_1” names two variables"),
        ("1", "max", "“max” is a function"),
        ("1", "a<b>", "Write “a_b”."),
        ("1", "a" * 41, "limit of 40"),
    ],
)
def test_an_unclear_name_gets_a_message(written, bounds, message):
    box = [(0, 3)] * bounds if isinstance(bounds, int) else dict.fromkeys(bounds.split(), (0, 3))
    with pytest.raises(lconvex.InputError, match=re.escape(message)):
        lconvex.from_formula(written, box)


def test_conditions_tables_and_callables_take_names_too():
    box = {"a": range(3), "b": (0, 1)}
    f = lconvex.from_callable(sum, box, where=["a <= b"])
    assert f.table() == {(0, 0): 0, (0, 1): 1, (1, 1): 2}
    assert f.variables == lconvex.from_table(f.table(), variables=["a", "b"]).variables
    assert lconvex.from_table(f.table()).variables == ("x1", "x2")
    with pytest.raises(lconvex.InputError, match="found 1 name, but the table has 2"):
        lconvex.from_table(f.table(), variables=["a"])


@pytest.mark.parametrize("label", ["plant A", " é²x ", "<b>$x$</b>", "x̂_y", "a\n\\b"])
def test_any_name_made_from_a_label_can_be_used(label):
    name = as_name(label)
    assert lconvex.from_formula(f"2 {name}", {name: (0, 3)})((3,)) == 6
