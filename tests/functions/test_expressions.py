"""Expressions on arrays, against the same NumPy operations on arrays of Fractions."""

import json
import math
from fractions import Fraction
from unittest import mock

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from scipy import sparse

import lconvex
from lconvex.boards.text.formulas import function_text
from lconvex.examples.larger import neighbours, noisy_patches, smoothing
from lconvex.functions.reading import parser
from lconvex.functions.representations import array_formula
from tests.conftest import HUNT
from tests.functions.test_long_texts import sum_of
from tests.strategies import seeds


def numbers(rng, shape):
    pool = rng.choice([[1], [0, 1], [-3, 0, 2, 5], [Fraction(1, 3), 2, -(10**20)]])
    return np.array([*map(Fraction, rng.choices(pool, k=math.prod(shape)))]).reshape(shape)


def random_step(rng, shape):
    """One operation on a matrix, which gives a matrix."""
    rows, columns = shape
    a, row, axis = numbers(rng, shape), numbers(rng, (columns,)), rng.randrange(2)
    matrix, power = numbers(rng, (rng.randint(1, 7), rows)), rng.choice([1, 2, 2, 3])
    picked = [rng.randrange(rows) for _ in range(rng.randint(1, 8))]
    return rng.choice(
        [
            lambda m: a - m,
            lambda m: row * m + 1,
            lambda m: -m / 7,
            lambda m: (m - a) ** power,
            lambda m: abs(m[::-1] - m),
            lambda m: m * m[:1],
            lambda m: a / (m * m + 1),
            lambda m: np.maximum(m, a),
            lambda m: np.minimum(m[:, ::-1], m),
            lambda m: m[picked],
            lambda m: m.T,
            lambda m: m.reshape(-1, rows),
            lambda m: m.sum(axis, keepdims=True),
            lambda m: m - m.mean(axis=axis, keepdims=True),
            lambda m: np.max(m, axis=axis, keepdims=True),
            lambda m: m.cumsum(axis),
            lambda m: matrix @ m,
            lambda m: m.T @ matrix.T,
            lambda m: (m @ row)[:, None],
            lambda m: m[:2] @ m[:2].T,
            lambda m: np.concatenate([m, abs(m), a], axis=axis),
            lambda m: np.diff(np.vstack([m, row]), axis=0),
            lambda m: np.roll(m, 1, axis=axis) - m,
            lambda m: np.where(a > 0, m, 2 * abs(m)),
            lambda m: sum(m)[None],
        ]
    )


@settings(max_examples=HUNT or 200)
@given(seeds)
def test_values_terms_and_the_saved_text_agree_with_numpy(rng):
    shape = rng.choice([(1, 1), (2, 3), (6, 4), (20, 2)])
    point = np.array([Fraction(rng.randint(-4, 4)) for _ in range(np.prod(shape))])
    x, plain = lconvex.variables(shape, -4, 4), point.reshape(shape)
    for _ in range(rng.randint(0, 4)):
        step = random_step(rng, x.shape)
        x, plain = step(x), step(plain)
        assert x.shape == plain.shape
    factors = numbers(rng, x.shape)
    with mock.patch.object(array_formula, "_MOST_TERMS_IN_A_TREE", rng.choice([0, 100])):
        f = lconvex.from_expression((factors * x).sum())
    assert f(point) == (factors * plain).sum() == f.tree.value([*map(int, point)])
    assert lconvex.from_formula(f.source.text, f.bounds)(point) == f(point)
    z, other = tuple(map(int, point)), tuple(rng.choices(range(-4, 5), k=len(point)))
    assert f(z) - f(other) == sum_of(f.terms(), z) - sum_of(f.terms(), other)


def picture(side):
    a, x = np.array(noisy_patches(side)), lconvex.variables((side, side), 0, 255)
    rough = abs(x[1:] - x[:-1]).sum() + abs(x[:, 1:] - x[:, :-1]).sum()
    return x, a, ((x - a) ** 2).sum() + 31 * rough


def test_a_picture_is_solved_with_no_text_and_takes_the_steps_of_its_formula(tmp_path):
    weights = np.arange(144).reshape(12, 12) % 7 + 1
    typed = smoothing(noisy_patches(12), 31, weights.ravel().tolist(), Fraction(7, 10))
    with (
        mock.patch.object(parser, "Parser", None),
        mock.patch.object(array_formula, "tree_text", None),
    ):
        x, _, cost = picture(12)
        f = lconvex.from_expression(cost)
        s = lconvex.solve(f, weights, typed.budget)
        assert s == lconvex.solve(f, constraints=(weights * x).sum() <= typed.budget)
        assert s.verify()
    assert lconvex.check(f).L.reason == "Proved from its terms."
    assert s == typed.solve()
    assert s.value_of(x).tolist() == np.reshape(s.x, (12, 12)).tolist()
    assert s.value_of((weights * x).sum()) == typed.budget
    lconvex.Problem(f, weights, typed.budget).save(tmp_path / "picture.json")
    assert lconvex.load(tmp_path / "picture.json").solve() == s


@pytest.mark.parametrize("kind", [sparse.csr_array, sparse.coo_matrix, np.array])
def test_an_edge_list_and_an_incidence_matrix_give_the_same_function(kind):
    x, a, cost = picture(6)
    tails, heads = np.array(neighbours(6, 6)).T
    flat, incidence = x.ravel(), np.eye(36)[tails] - np.eye(36)[heads]
    own = ((flat - a.ravel()) ** 2).sum()
    ways = [flat[tails] - flat[heads], kind(incidence) @ flat, flat @ kind(incidence.T)]
    functions = [lconvex.from_expression(own + 31 * np.abs(d).sum()) for d in ways]
    best = lconvex.solve(lconvex.from_expression(cost), [1] * 36, 2000)
    assert [lconvex.solve(f, [1] * 36, 2000) for f in functions] == [best] * 3


def test_groups_and_nested_caps_are_m_natural():
    x, a = lconvex.variables(200, 0, 50), np.arange(200) % 50
    cost = ((x - a) ** 2).sum() + ((x.reshape(20, 10).sum(1) - 100) ** 2).sum()
    f = lconvex.from_expression(cost, where=x.cumsum()[49::50] <= [400, 900, 1500, 2000])
    result = lconvex.check(f)
    assert (result.L.holds, result.M.holds) == (False, True)
    s = lconvex.solve(f, constraints={"odd": x[1::2].sum() >= 1100, "first": x[:2] <= 1})
    assert [c.name for c in s.constraints] == ["odd", "first", "first"]
    assert s.verify()
    assert s.value_of(x[:50].sum()) == 400


def test_a_small_one_is_saved_and_drawn_as_if_it_had_been_typed(tmp_path):
    x = lconvex.variables(2, 0, 8)
    cost = [3, 1] @ (x - [7, 6]) ** 2 + 2 * (x[0] - x[1]) ** 2
    problem = lconvex.Problem(lconvex.from_expression(cost, x[0] - x[1] <= 4), [2, 2], 13)
    problem.save(tmp_path / "kilns.json")
    saved = json.loads((tmp_path / "kilns.json").read_text())
    assert saved["formula"] == "3*(x1 - 7)^2 + (x2 - 6)^2 + 2*(x1 - x2)^2"
    assert (saved["format"], saved["where"]) == (2, ["x1 - x2 <= 4"])
    assert function_text(problem.function) == "f = 3(x₁ − 7)² + (x₂ − 6)² + 2(x₁ − x₂)²"
    for name, own in (("a.png", problem), ("b.png", lconvex.load(tmp_path / "kilns.json"))):
        lconvex.export(own, tmp_path / name)
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.png").read_bytes()


def test_an_empty_list_of_edges_adds_nothing():
    x, none = lconvex.variables(3, 0, 5), np.array([], dtype=int)
    empty = x[none] - x[none]
    cost = x.sum() + abs(empty).sum() + none @ (empty * x[none]) + empty @ empty + (empty / 2).sum()
    assert lconvex.from_expression(cost, empty <= 0)((1, 2, 3)) == 6


def test_several_arrays_count_in_the_order_of_their_making():
    stock, orders = lconvex.variables(2, 0, [3, 4]), lconvex.variables((), -1, 1)
    f = lconvex.from_expression(5 * orders + stock[1], goal="max")
    assert (f.bounds, f((0, 4, 1))) == (((0, 3), (0, 4), (-1, 1)), 9)
    assert lconvex.solve(f).value_of(orders) == 1


def test_points_go_in_and_come_out_in_the_shape_of_the_variables():
    x = lconvex.variables((2, 2), 0, 9)
    f = lconvex.from_expression(((x - [[1, 2], [3, 8]]) ** 2).sum())
    best = lconvex.solve_integer(f, constraints=[2 * x[1, 1] <= 9])
    assert best.value_of(x).tolist() == [[1, 2], [3, 4]]
    assert f(best.value_of(x)) == best.value == 16
    assert lconvex.extend(f, np.array([[1, 2], [3, 7.5]])).value == Fraction(1, 2)


def test_floats_logarithms_and_tables_of_data():
    x = lconvex.variables(30, 0, 2000)
    rates = pd.Series(np.linspace(0.1, 3, 30).round(1))
    f = lconvex.from_expression((rates * np.log1p(x) - np.exp(-x)).sum(), goal="max")
    s = lconvex.solve(f, np.ones(30), 900)
    assert (s.exact, s.verify()) == (False, True)
    assert lconvex.from_expression(x[0] * np.float32(0.1) + 0.2)([1] * 30) == Fraction(3, 10)


def test_a_refusal_quotes_the_term():
    x = lconvex.variables(300, 0, 9)
    f = lconvex.from_expression((x**2).sum() - np.sum((np.arange(300) == 7) * 9 * abs(x - 4)))
    with pytest.raises(lconvex.NotConvexError, match=r"“-9\*abs\(x8 - 4\)”, with all else"):
        lconvex.solve(f)
    with pytest.raises(lconvex.InputError, match=r"in “1/x1”: division by zero.*bounds 1\.\.9"):
        lconvex.from_expression((1 / x).sum())([0] * 300)


X, Y = lconvex.variables(3, 0, 5), lconvex.variables((2, 3), 0, 5)


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda: X - [1, 2], r"shapes \(3,\) and \(2,\) do not fit"),
        (lambda: X @ Y, "do not fit @"),
        (lambda: X + np.nan, "“nan” is not a number"),
        (lambda: X * [1, None, 2], "an empty value"),
        (lambda: X / [1, 0, 1], "division by zero"),
        (lambda: np.sin(X), "“sin” does not take variables"),
        (lambda: max(X[0], X[1]), "np.maximum"),
        (lambda: 0 <= X[0] <= 3, "two comparisons"),
        (lambda: X < 3, "x <= 2"),
        (lambda: X ^ 2, r"x\*\*2"),
        (lambda: X - np.ma.array([1, 2, 3], mask=[0, 1, 0]), "masked entries"),
        (lambda: lconvex.from_expression(X.sum(), "x[1] <= 1"), "a text counts from x1"),
        (lambda: lconvex.from_expression(X.sum(), abs(np.diff(X)) <= 1), "t <= c and t >= -c"),
        (lambda: lconvex.from_expression(X.sum(), "|x1 - x2| <= 1"), "-c <= t <= c"),
        (lambda: lconvex.solve(lconvex.from_expression(X.sum()), [X.sum() <= 5]), "constraints="),
        (lambda: lconvex.solve(lconvex.from_expression(X.sum()), "x1 <= 5"), "constraints="),
        (lambda: math.log(X[0]), "np.log"),
        (lambda: lconvex.from_expression(X), r"shape \(3,\). Add it up"),
        (lambda: lconvex.from_expression("x1"), "lconvex.variables"),
        (lambda: lconvex.from_expression(X.sum(), [X[0] >= 0, X**2 <= 3]), "condition 2: it must"),
        (lambda: lconvex.from_expression(X.sum(), [X.sum() >= 99]), "x1 \\+ x2 \\+ x3 >= 99"),
        (lambda: lconvex.solve(lconvex.from_expression(X.sum()), constraints=Y <= 1), "not made"),
        (lambda: lconvex.solve(lconvex.from_expression(Y.sum()), np.ones((3, 2)), 1), "shape is"),
        (lambda: lconvex.variables(3, 0, 2.5), "high: “2.5” is not a whole number"),
        (lambda: lconvex.variables(3, 0, np.inf), "high: “inf” is not a finite"),
        (lambda: lconvex.variables((2, 2), [0, 7], 5), r"at \[0, 1\] it is 7"),
        (lambda: lconvex.variables(3, [0, 0], 5), "low: its shape"),
        (lambda: lconvex.variables(0, 0, 5), "at least 1"),
        (lambda: lconvex.variables((10**6, 10**6), 0, 5), "past the limit"),
        (lambda: (x := lconvex.variables(10**5, 0, 1))[:, None] - x, "past the limit"),
        (lambda: lconvex.variables(10**5, 0, 1).cumsum(), "past the limit"),
    ],
)
def test_a_slip_gets_its_cause(slip, message):
    with pytest.raises(lconvex.InputError, match=message):
        slip()


def test_the_deepest_expression_can_still_be_saved():
    x = lconvex.variables((), 1, 2)
    with pytest.raises(lconvex.LimitError, match="nest deeper"):
        while True:
            x = 1 / (2 - x / 3)
    f = lconvex.from_expression(x)
    assert lconvex.from_formula(f.source.text, f.bounds).table() == f.table()
