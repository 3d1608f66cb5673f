"""A float gets the same treatment from a workbook, from a CSV and from columns."""

import itertools
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings

import lconvex
from lconvex.io.files import open_bytes
from lconvex.io.problems.link import from_link, to_link
from tests import reference
from tests.conftest import HUNT
from tests.io.test_workbooks import edited, workbook
from tests.strategies import seeds


def as_csv(rows, digits=""):
    return "\n".join(",".join(_cell(cell, digits) for cell in row) for row in rows).encode()


def _cell(cell, digits):
    return format(cell, digits) if isinstance(cell, float) else str(cell)


def as_workbook(rows, digits):
    """openpyxl would write 16 digits."""
    marked = [[f"@{c:{digits}}" if isinstance(c, float) else c for c in row] for row in rows]
    number = (r't="inlineStr"><is><t>@([^<]*)</t></is>', r't="n"><v>\1</v>')
    return edited(workbook(marked), number)


SAVERS = {
    "Python": as_csv,
    "a spreadsheet's CSV": lambda rows: as_csv(rows, ".15g"),
    "LibreOffice": lambda rows: as_workbook(rows, ".15g"),
    "Excel": lambda rows: as_workbook(rows, ".17g"),
}


def assert_solves_as(problem, table):
    """Also after the problem has been stored."""
    best, *_ = reference.any_optimum(table, problem.weights, "<=", problem.budget, problem.goal)
    for stored in (problem, from_link(to_link(problem))):
        s = stored.solve()
        assert not s.exact
        assert abs(s.value - best) <= s.error < 1e-9
        assert s.verify()


def test_a_workbook_that_libreoffice_has_calculated():
    f = lconvex.load(Path(__file__).parents[1] / "data/calculated-by-libreoffice.xlsx").function
    table = {
        (a, b): Fraction(120 * (a - 4) ** 2 + 70 * abs(a - b) + 999, 100) + Fraction(b, 3)
        for a, b in itertools.product(range(6), repeat=2)
    }
    assert not reference.is_l(f.table())
    assert_solves_as(lconvex.Problem(f, [2, 3], "17/2"), table)


@pytest.mark.parametrize("saver", ["Python", "Excel"])
def test_separate_costs_are_of_both_classes(saver):
    points = itertools.product(range(6), repeat=2)
    rows = [[a, b, 1.2 * (a - 4) ** 2 + 2.5 * (b - 3) ** 2 + 9.99] for a, b in points]
    prices = [["q", "A", "B"], *([q, 1.1 * q, q * q] for q in range(5))]
    thirds = [[q, q / 3] for q in range(5)]
    for cells, layout in ((rows, None), (prices, "columns"), (thirds, None)):
        result = lconvex.check(open_bytes(SAVERS[saver](cells), layout=layout).problem.function)
        assert (result.L.holds, result.M.holds) == (True, True)


@settings(max_examples=HUNT or 40)
@given(seeds)
def test_computed_costs_in_any_layout_from_any_program(rng):
    layout, sign = rng.choice(["rows", "grid", "columns", "columns"]), rng.choice([1, -1])
    n = rng.choice([2, 4]) if layout == "columns" else 2
    tariffs = [(rng.randint(1, 6), rng.randint(0, 9), rng.randint(1, 2)) for _ in range(n)]

    def cost(i, q, unit=1.0):
        price, surcharge, free = tariffs[i]
        return sign * (surcharge * unit / 10 * max(q - free, 0) - price * unit / 7 * q + unit / 3)

    sides = range(4)
    rows = {
        "rows": [[a, b, cost(0, a) + cost(1, b)] for a in sides for b in sides],
        "grid": [
            ["a\\b", *sides],
            *([a, *(cost(0, a) + cost(1, b) for b in sides)] for a in sides),
        ],
        "columns": [[q, *(cost(i, q) for i in range(n))] for q in sides],
    }[layout]
    f = open_bytes(SAVERS[rng.choice(list(SAVERS))](rows), layout=layout).problem.function
    table = {
        z: sum(cost(i, q, Fraction(1)) for i, q in enumerate(z))
        for z in itertools.product(sides, repeat=n)
    }
    weights, goal = [rng.randint(1, 3) for _ in range(n)], "min" if sign > 0 else "max"
    assert_solves_as(lconvex.Problem(f, weights, rng.randint(1, 7), goal=goal), table)


@pytest.mark.parametrize("width", [2, 4])
def test_the_error_of_columns_covers_every_point_and_outlasts_a_file(width, tmp_path):
    # The bends of q² are within the noise of the base, so the column is taken as straight.
    costs = [1e9 / 3 + 4e-6 * q * q for q in range(40)]
    rows = [[q, *[cost] * width] for q, cost in enumerate(costs)]
    open_bytes(as_csv(rows), layout="columns").problem.save(tmp_path / "f.json")
    f = lconvex.load(tmp_path / "f.json").function
    error = lconvex.solve(f, [1] * width, 9).error
    worst = max(abs(f([q] * width) - width * Fraction(cost)) for q, cost in enumerate(costs))
    assert error / 2 < worst <= error


@pytest.mark.parametrize("width", [2, 4])
@pytest.mark.parametrize("quantities", [range(9), [0, 1, 2, 3, 5, 40, 41, 90]])
def test_a_real_dent_in_a_column_stays_and_the_noise_goes(width, quantities):
    rows = [[q, *[q / 3 + 1e-11 * (q == 3)] * width] for q in quantities]
    f = open_bytes(as_csv(rows), layout="columns").problem.function
    at = [f([q, *[0] * (width - 1)]) for q in quantities]
    slopes = [(at[k + 1] - at[k]) / (quantities[k + 1] - quantities[k]) for k in range(len(at) - 1)]
    assert [k for k in range(1, len(slopes)) if slopes[k] != slopes[k - 1]] == [2, 3, 4]


@pytest.mark.parametrize("saver", SAVERS)
@pytest.mark.parametrize("width", [1, 4])
def test_prices_that_were_typed_stay_exact(saver, width):
    """Though Excel stores 39.19 as 39.189999999999998."""
    rows = [[q, *[cost] * width] for q, cost in enumerate([39.19, 1.234, 0.1])]
    f = open_bytes(SAVERS[saver](rows), layout="columns").problem.function
    s = lconvex.solve(f, [1] * width, width)
    assert (s.value, s.exact) == (width * Fraction("1.234"), True)


def test_a_number_cell_shows_no_decimal_mark_for_a_text_cell():
    with pytest.raises(lconvex.InputError, match="is “1,234” a decimal or a number of thousands"):
        open_bytes(workbook([[0, 950.5], [1, "1,234"]]))


@pytest.mark.parametrize("layout", ["rows", "columns"])
def test_a_thin_margin_between_large_sums_gets_the_nearest_function(layout):
    rows = [[q, 9000.1 * q - 9000.3 * q] for q in range(12)]
    f = open_bytes(as_csv(rows), layout=layout).problem.function
    (finding, mended), *_ = lconvex.Problem(f, [2], 9).remedies()
    assert "only by rounding" in finding
    s = mended.solve()
    assert abs(s.value + Fraction(9, 10)) <= s.error < 1e-9


@pytest.mark.parametrize(("corner", "offers"), [("a\\b", 0), ("", 0), ("a", 0), ("units", 1)])
def test_a_grid_is_not_told_to_be_columns(corner, offers):
    sides = range(1, 61)
    rows = [[corner, *sides], *([a, *((a + 2 * b) ** 2 for b in sides)] for a in range(4))]
    findings = [finding for finding, _ in open_bytes(as_csv(rows)).problem.remedies()]
    assert sum("another function, of 60 variables" in f for f in findings) == offers
