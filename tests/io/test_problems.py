import base64
import json
import re
import zlib
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lconvex
from lconvex.io.files import open_bytes
from lconvex.io.problems.data import to_text
from lconvex.io.problems.link import from_link, to_link
from lconvex.io.problems.snippet import as_python
from lconvex.io.typed import split_bounds, split_numbers
from tests import reference
from tests.strategies import cases

GOOD = {"formula": "(x1-3)^2", "bounds": [[0, 5]], "weights": [2], "budget": 3}


def facts(p):
    return p.function.table(), p.function.convexity, p.weights, p.budget, p.title, p.notes


@given(cases, st.text(), st.text())
def test_files_and_links_round_trip(case, title, notes):
    problem = lconvex.Problem(case.function, case.weights, case.budget, title, notes)
    assert facts(open_bytes(to_text(problem).encode()).problem) == facts(problem)
    if link := to_link(problem):
        assert re.fullmatch(r"1\.[\w-]+", link)
        assert facts(from_link(link)) == facts(problem)


@given(cases)
def test_the_snippet_runs_and_gives_the_answer(case):
    printed = []
    code = as_python(lconvex.Problem(case.function, case.weights, case.budget))
    exec(code, {"print": printed.append})  # noqa: S102 (Running it is the test.)
    expected = reference.optimum(case.table, case.weights, case.budget)
    assert printed[-1].value == (expected and expected[0])


def test_save_and_load(tmp_path):
    problem = lconvex.Problem(lconvex.from_table({(0,): "1/3", (1,): 10**30}), [0.1], 0, "é")
    problem.save(tmp_path / "p.json")
    assert facts(lconvex.load(tmp_path / "p.json")) == facts(problem)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_problem_files_as_notepad_saves_them(encoding):
    content = json.dumps(GOOD | {"title": "Coût"}, indent=2, ensure_ascii=False).replace(
        "\n", "\r\n"
    )
    problem = open_bytes(content.encode(encoding)).problem
    assert (problem.title, problem.solve().value) == ("Coût", Fraction(5, 2))


def test_decimals_are_exact_however_long():
    content = json.dumps(GOOD).replace("3}", "0.1000000000000000000000001}")
    assert open_bytes(content.encode()).problem.budget == Fraction(10**24 + 1, 10**25)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (GOOD | {"budjet": 1}, "“budjet” is not a known key. Do you mean “budget”?"),
        (GOOD | {"format": 3, "new": 1}, "Upgrade lconvex"),
        (GOOD | {"convexity": "N"}, "convexity: expected"),
        (GOOD | {"table": [[0, 0]]}, "formula: it cannot stand beside"),
        (GOOD | {"title": 3}, "title: expected text"),
        (GOOD | {"weights": [1, 2]}, "weights: found 2 numbers"),
        (GOOD | {"budget": float("nan")}, "budget: “NaN” is not a number"),
        ({"formula": "x1"}, "bounds: none given"),
        ({"table": [[0, 1], [0, 2]]}, "table, row 2: the point (0) is given twice, first in row 1"),
        ({"table": [[0, 1], [0, 1, 2]]}, "table, row 2: it has 3 items"),
        ('{"budget": 1, "budget": 2}', "“budget” is given twice"),
        ('{\n"budget": 1,\n}', "Remove the last comma"),
        ('{"budget": 7/3}', "line 1, column 13"),
        ("{“budget”: 1}", "straight double quotes"),
        (json.dumps(GOOD).replace("3}", "1e999999999}"), "budget: the number is past the limit"),
        pytest.param('{"table":' + "[" * 2_000_000, "nest deeper", id="brackets"),
    ],
)
def test_a_bad_file_names_the_key_or_the_place(content, message):
    with pytest.raises(lconvex.InputError, match=re.escape(message)):
        open_bytes((content if isinstance(content, str) else json.dumps(content)).encode())


def test_a_link_that_is_cut_anywhere_says_so():
    link = to_link(open_bytes(json.dumps(GOOD).encode()).problem)
    for length in range(len(link)):
        with pytest.raises(lconvex.InputError, match="cut off"):
            from_link(link[:length])
    assert from_link(f"{link[:30]}\n {link[30:]}).").budget == 3
    with pytest.raises(lconvex.InputError, match="Upgrade"):
        from_link("2" + link[1:])


def test_a_link_that_unpacks_to_a_gigabyte_is_refused():
    packer = zlib.compressobj(9)
    first, again = (
        packer.compress(bytes(10**6)) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2)
    )
    with pytest.raises(lconvex.LimitError, match="Unpacked"):
        from_link("1." + base64.urlsafe_b64encode(first + again * 1000).decode())


def test_a_problem_too_large_for_an_address_has_no_link():
    table = {k: pow(7, k, 10**9 + 7) for k in range(3000)}
    assert to_link(lconvex.Problem(lconvex.from_table(table))) is None


@pytest.mark.parametrize(
    "typed",
    [
        "0..8, -1..4",
        "[[0, 8], [-1, 4]]",
        "(0,8)×(-1,4)",
        "0 <= x1 <= 8; -1 ≤ x2 ≤ 4",
        "0-8 -1 to 4",
    ],
)
def test_typed_bounds(typed):
    assert split_bounds(typed, []) == [["0", "8"], ["-1", "4"]]


def test_typed_lists():
    assert split_numbers("(2, -1 / 3)") == split_numbers("2 -1/3") == ["2", "-1/3"]


def test_a_callable_too_large_to_list_says_why_it_is_not_saved(tmp_path):
    problem = lconvex.Problem(lconvex.from_callable(sum, [(0, 1000)] * 4, convexity="L"))
    with pytest.raises(lconvex.LimitError, match="saved as a table"):
        problem.save(tmp_path / "p.json")
