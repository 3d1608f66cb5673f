import itertools
from fractions import Fraction

import pytest

import lconvex
from lconvex.examples.catalogue import gallery
from lconvex.examples.variants import variants
from tests.boards.problems import Known


def first(count, problem, seed):
    return list(itertools.islice(variants(problem, seed), count))


@pytest.mark.parametrize(
    "name", ["two-kilns", "buy-and-sell", "quota", "ties", "dispatch", "three-wards", "fleet"]
)
@pytest.mark.parametrize("seed", [1, 2])
def test_variants_share_no_proportion_of_weights_no_probes_and_no_answer(name, seed):
    made = first(5, gallery()[name], seed)
    solved = [problem.solve() for problem in made]
    weights = [problem.constraint.weights for problem in made]
    assert len({tuple(Fraction(c, w[0]) for c in w) for w in weights}) == 5
    assert len({tuple(step.z for step in s.steps if step.kind == "bisect") for s in solved}) == 5
    assert len({s.x for s in solved}) == 5
    assert all(abs(s.rounds - solved[0].rounds) <= 1 for s in solved)
    assert all(Known(problem).optimum()[1:] != (0, 0) for problem in made)  # Each budget binds.


def test_with_one_variable_the_answers_still_differ():
    problem = lconvex.Problem(lconvex.from_formula("(x1-7)^2", [(0, 9)]), [2], 5)
    assert len({variant.solve().x for variant in first(10, problem, 1)}) == 10


def test_a_function_with_few_searches_still_gives_a_class_its_sheets():
    assert len({variant.constraint for variant in first(30, gallery()["lovasz"], 1)}) == 30
