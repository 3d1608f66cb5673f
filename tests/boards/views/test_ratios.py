"""The list of ratios and the bounds on rounds, against enumeration."""

import itertools

import pytest

from lconvex.boards.views.catalogue import board
from tests.boards import problems
from tests.boards.looking import finds, near, paths, read
from tests.boards.rules import is_move

NAMES = [*problems.convex(1, 2, 3, 4), "two-kilns", "one-oven", "quota", "dispatch", "knapsack"]


@pytest.mark.parametrize("name", NAMES)
def test_the_list_is_that_of_all_moves_and_each_bound_holds(name):
    known = problems.known(name)
    s, frames = known.problem.solve(), board("multiplier/ratios", known.problem).frames
    rounds = [step for step in s.steps if step.kind == "bisect"]
    if not rounds:
        assert ["needs no round" in frame.say for frame in frames] == [True]
        return
    low, high = rounds[0].mu, rounds[0].lambda_
    every = {
        (known.table[b] - known.table[a]) / (known.spend(b) - known.spend(a))
        for a, b in itertools.combinations(known.table, 2)
        if is_move(a, b, s.convexity) and known.spend(a) != known.spend(b)
    }
    ratios = sorted(ratio for ratio in every if low <= ratio <= high)
    assert [path[0][0] for path in paths(frames[0].parts["main"], "edge")] == near(ratios)
    gap = min(b - a for a, b in itertools.pairwise(ratios))
    assert finds(frames[1].say, "a gap of {}") == [gap]
    for frame, step in zip(frames[2:], rounds[1:], strict=False):
        left = [ratio for ratio in ratios if step.mu <= ratio <= step.lambda_]
        assert finds(frame.say, "holds {} ratios") == [len(left)]
        assert [path[0][0] for path in paths(frame.parts["main"], "z:small")] == near(left)
    enough = next(k for k in itertools.count() if (high - low) / 2**k < gap)
    assert finds(frames[-1].say, "So {} round") == [enough]
    counts = [read(row[-1]) for row in frames[-1].parts["bounds"].rows]
    assert counts == sorted(counts)
    assert counts[0] == enough >= len(rounds)


def test_the_bounds_of_two_kilns():
    rows = (
        board("multiplier/ratios", problems.known("two-kilns").problem)
        .frames[-1]
        .parts["bounds"]
        .rows
    )
    assert rows[1:] == [
        ["denominators ≤ 4", "18", "1/16", "9"],
        ["all numbers ≤ 183", "366", f"1/{366**2}", "26"],
    ]
