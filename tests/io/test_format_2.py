"""Format 2, in which every problem is saved."""

import re
from dataclasses import replace
from fractions import Fraction

import pytest

import lconvex
from lconvex.functions.names import Names
from lconvex.functions.reading.source import Source
from lconvex.io.problems.data import to_data
from lconvex.io.problems.link import from_link, to_link
from lconvex.io.problems.reading import from_data
from lconvex.io.problems.snippet import as_python
from lconvex.io.typed import join_bounds, split_bounds

PLAIN = {"formula": "(x1-3)^2 + (x2-1)^2", "bounds": [[0, 4], [0, 4]]}
ROWS = [[0, 4], [1, 1], [2, 0]]


@pytest.mark.parametrize(
    "data",
    [
        PLAIN,
        PLAIN | {"format": 2, "goal": "min", "constraints": ["x1 + 2x2 <= 3"]},
        PLAIN | {"bounds": {"x1": [0, 4], "x2": [0, 4]}, "constraints": []},
        PLAIN | {"formula": r"$\frac{1}{2}x^2 + 2^y + \max(x, y) + y^+2$"},
        PLAIN | {"constraints": ["x1 + 0.1x2 >= 7/2"]},
        PLAIN | {"constraints": {"a “load”, {b}": "x1 - x2/3 = 1"}},
        PLAIN | {"formula": "-(x1-3)^2", "goal": "max"},
        PLAIN | {"formula": "a^2 + e^2", "weights": [2, -1], "budget": -1},
        PLAIN | {"formula": "exp(x1)"},
        PLAIN | {"formula": "x1^1.5"},
        PLAIN | {"formula": "(x1-3)^+ + 2"},
        PLAIN | {"formula": "max(x1 + x2)"},
        {"table": ROWS},
        {"table": ROWS, "variables": ["trucks"], "constraints": "2 trucks <= 3"},
        {"table": [[0, -4], [1, -1], [2, "-inf"]], "goal": "max", "error": "0.005"},
    ],
)
def test_a_problem_is_saved_whole_in_the_newest_format(data, tmp_path, capsys):
    problem = from_data(data)
    assert to_data(problem)["format"] == 2
    problem.save(tmp_path / "p.json")
    for again in (lconvex.load(tmp_path / "p.json"), from_link(to_link(problem))):
        assert again.function.table() == problem.function.table()
        assert again.function.variables == problem.function.variables
        assert (again.goal, again.constraints) == (problem.goal, problem.constraints)
        assert again.solve().to_json() == problem.solve().to_json()
    exec(as_python(problem), {})  # noqa: S102
    assert (
        str(problem.solve()).splitlines()[-3 if "error" in data else -1][:20]
        in capsys.readouterr().out
    )


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (PLAIN | {"format": 1, "goal": "max"}, "goal: this key needs format 2"),
        (
            PLAIN | {"format": 1, "bounds": {"a": [0, 1]}},
            "bounds: naming the variables needs format 2",
        ),
        (PLAIN | {"constraints": ["x1 <= 1"], "weights": [1, 1]}, "Keep one of the two"),
        (PLAIN | {"constraint": ["x1 <= 1"]}, "Do you mean “constraints”"),
        (PLAIN | {"objective": "x1"}, "Do you mean “formula”"),
        (PLAIN | {"variables": ["a", "b"]}, "it goes with “table”"),
        (PLAIN | {"constraints": {"n" * 41: "x1 <= 1"}}, "limit of 40"),
    ],
)
def test_a_bad_file_names_its_key(data, message):
    with pytest.raises(lconvex.InputError, match=re.escape(message)):
        from_data(data)


def test_several_constraints_are_kept_in_order():
    problem = from_data(PLAIN | {"constraints": ["gas: x1 <= 2", "1 <= x1 + x2 <= 3"]})
    assert to_data(problem)["constraints"] == ["gas: x1 <= 2", "x1 + x2 >= 1", "x1 + x2 <= 3"]
    assert len(problem.solve().multipliers) == 3


def test_replace_changes_the_numbers_and_keeps_the_relation_and_the_name():
    for relation, value in (("<=", Fraction(5, 2)), ("=", Fraction(5, 2)), (">=", 0)):
        problem = from_data(PLAIN | {"constraints": {"gas": f"x1 {relation} 4"}})
        changed = replace(problem, budget="3/2")
        assert (changed.constraints[0].name, changed.solve().value) == ("gas", value)
        assert lconvex.Problem(problem.function, constraints=problem.constraints) == problem
        assert (changed.budget is None) == (relation != "<=")


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("0..8", {"bread": ["0", "8"], "buns": ["0", "8"]}),
        ("buns: 0..8, bread in [1, 5]", {"buns": ["0", "8"], "bread": ["1", "5"]}),
        ("0 <= bread, buns <= 12", {"bread": ["0", "12"], "buns": ["0", "12"]}),
        ("bread, buns = -1 to 3", {"bread": ["-1", "3"], "buns": ["-1", "3"]}),
        ("0 ≤ x1 ≤ 8; x2: 1..2", [["0", "8"], ["1", "2"]]),
    ],
)
def test_bounds_typed_with_names(typed, read):
    found = split_bounds(typed, [Source("bread + 2 buns", "formula")])
    assert (found, list(found)) == (read, list(read))


@pytest.mark.parametrize(
    ("typed", "message"),
    [("a: 0..8, 0..3", "column 10: name this range"), ("a: 0..1, a: 0..2", "names two")],
)
def test_badly_named_bounds(typed, message):
    with pytest.raises(lconvex.InputError, match=message):
        split_bounds(typed, [])


def test_bounds_keep_their_names_where_the_formula_would_give_another_order():
    texts = [Source("b + a", "formula")]
    assert join_bounds([(0, 8)] * 2, Names(2, ("b", "a")), texts) == "0..8"
    assert join_bounds([(0, 8)] * 2, Names(2, ("a", "b")), texts) == "a: 0..8, b: 0..8"
