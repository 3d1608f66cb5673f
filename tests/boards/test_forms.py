"""What the boards say and draw for a maximum, a quota, an equation and no constraint."""

import itertools
import re
from fractions import Fraction

import pytest

import lconvex
from lconvex.boards.views.catalogue import board
from lconvex.examples.catalogue import gallery
from tests import reference
from tests.boards import pictures, problems
from tests.boards.looking import (
    covers,
    dots,
    every_frame,
    exact,
    finds,
    height,
    labelled,
    near,
    paths,
    polygons,
    read,
    texts,
    without_sums,
)

pytestmark = pytest.mark.sample(one_in=3, past=20)

NAMES = ["chain", "exchange", "mixed signs", "budget at a corner", "tied", "a slack budget"]


@pytest.fixture(
    scope="module", params=itertools.product(NAMES, problems.FORMS), ids=lambda p: str(p)[1:-1]
)
def known(request):
    name, form = request.param
    return problems.restated(name, *form)


def test_step_through_tells_the_truth_in_the_users_signs(known):
    frames = board("step-through", known.problem).frames
    value, low, high = known.optimum()
    best = "highest" if known.sign < 0 else "lowest"
    points = {}
    for frame in frames:
        points |= {role: exact(p) for role in "xyz" for p in dots(frame.parts["main"], role)}
        if probe := finds(
            frame.say, f"α = {{}}. The {best} plans then form the set Z(α). It holds z = {{}}"
        ):
            alpha, z = probe
            assert z == known.lowest(alpha)[0]
            assert finds(without_sums(frame.say), " of {}.") == [known.tilted(z, alpha)]
            assert ("is charged" in frame.say) == (known.sign * alpha < 0)
        for symbol, letter, number in re.findall(r"to (μ̂|λ̂)_(.) = (\S+?)[,.] ", frame.say):
            assert read(number) == known.interval(points[letter])[symbol == "μ̂"]
        for inner in frame.inner if frame.opens == "Show the ratios" else ():
            symbol, letter = re.search(r"first: (μ̂|λ̂)_(.)", inner.say).groups()
            rows = inner.parts["table"].rows
            assert read(rows[0][3]) == known.interval(points[letter])[symbol == "μ̂"]
            is_more = bool(re.search(r"One that \w+ more", inner.say))
            assert all((read(row[2]) > 0) == is_more for row in rows)
    assert finds(frames[-1].say, "is worth {}" if known.sign < 0 else " costs {}") == [value]
    assert low <= (finds(frames[-1].say, "α* = {}") or [0])[0] <= high
    assert known.allows(exact(dots(frames[-1].parts["main"], "optimum")[0]))


def test_the_hatching_and_the_colours_follow_the_form(known):
    parts = board("define", known.problem).frames[0].parts
    pictures.assert_hatches_the_infeasible_side(parts, known, known.beta)
    pictures.assert_shows_the_costs(parts, known)


def test_the_answer_says_what_a_little_more_would_bring(known):
    say = board("step-through", known.problem).frames[-1].say
    if found := re.search(r"(Raising|Lowering) the \w+ a little (\w+) (\S+) a unit", say):
        step = Fraction(1 if found[1] == "Raising" else -1, 1000)
        gain = known.optimum(known.beta + step)[0] - known.optimum()[0]
        assert gain == abs(step) * read(found[3]) * {"saves": -1, "gains": 1, "adds": 1}[found[2]]
    else:
        assert "would not help" in say


def test_no_board_speaks_of_the_other_goal_or_relation(known):
    wrong = ["highest", "maximi", "is worth"] if known.sign > 0 else ["lowest", "cost", "minimize"]
    wrong += ["budget", "spend"] if known.relation != "<=" else ["quota", "suppl"]
    for view in (
        "step-through",
        "define",
        "cells/slice",
        "multiplier/budget",
        "multiplier/lattice",
    ):
        for frame in every_frame(board(view, known.problem)):
            assert not [word for word in wrong if word in " ".join(texts(frame))]


def test_drag_alpha_lights_the_best_points_and_points_the_way(known):
    value, low, high = known.optimum()
    for frame in board("multiplier/alpha", known.problem).frames[::3]:
        (alpha,) = exact([frame.key])
        members = known.lowest(alpha)
        assert dots(frame.parts["main"], "z:members") == members
        assert ("is optimal" in frame.say) == (low <= alpha <= high)
        assert ("α is lower" in frame.say, "α is higher" in frame.say) == (
            alpha > high,
            alpha < low,
        )
        ((_, bound),) = dots(frame.parts["dual"], "z:α")
        assert known.sign * (bound - value) < 1e-9
        stairs = paths(frame.parts["stairs"], "hull")[0]
        for z in members:
            assert any(
                covers([a, b], (alpha, known.spend(z))) for a, b in itertools.pairwise(stairs)
            )


def test_drag_alpha_names_the_ends_of_the_step_that_it_lights(known):
    for frame in board("multiplier/alpha", known.problem).frames:
        (alpha,), panel = exact([frame.key]), frame.parts["ends"]
        (z,) = finds(panel.caption, "{} is")
        ((left, right),) = (map(exact, path) for path in paths(panel, "z:lit"))
        assert left[0] <= alpha <= right[0]
        assert left[1] == right[1] == known.spend(z)
        assert z in known.lowest(left[0])
        assert z in known.lowest(right[0])
        named = labelled(panel, "z:end")
        for symbol, drawn, end in zip(("λ̂", "μ̂"), (left, right), known.interval(z), strict=True):
            said = [
                (exact(at), finds(text, "= {}")) for at, text in named.items() if symbol in text
            ]
            assert said in ([], [(drawn, [end])])
            assert said or drawn[0] == 0 or drawn[0] != end


def test_the_map_of_two_prices_names_and_hatches_its_regions_truly(known):
    plane = board("multiplier/searches", known.problem).frames[-1].parts.get("Algorithm BS")
    if not plane or plane.title != "Two multipliers":
        assert known.problem.solve().rounds == 0
        return
    (second,) = [i for i in range(known.n) if f"budget on {known.axis(i)}." in plane.caption]

    def best_at(a, b):
        tilted = {z: known.tilted(z, a) - b * z[second] for z in known.table}
        return min(tilted, key=lambda z: known.sign * tilted[z])

    names = labelled(plane, "value:spare")
    assert names
    for at, name in names.items():
        assert read(name) == best_at(*exact(at))
    for *corners, _ in paths(plane, "edge"):
        inside = [sum(c) / len(corners) for c in zip(*map(exact, corners), strict=True)]
        is_hatched = any(covers(polygon, inside) for polygon in polygons(plane, "infeasible"))
        assert is_hatched == (known.relation != "=" and not known.allows(best_at(*inside)))


def test_drag_beta_follows_the_optimum(known):
    for frame in board("multiplier/budget", known.problem).frames[::3]:
        beta, x, said = finds(frame.say, "β = {}, an optimum is x* = {}, with value {}")
        value, low, high = known.optimum(beta)
        assert said == value == known.closure(x)
        assert height(paths(frame.parts["value"], "hull")[0], beta) == near(value)
        if "corner" in frame.say:
            ends = [
                read(n)
                for n in re.findall(r"−?\d[\d/.]*", frame.say.split("every α")[1].split(" is ")[0])
            ]
            assert ends == [end for end in (low, high) if abs(end) != float("inf")]
        else:
            assert (finds(frame.say, "α* = {}") or [0]) == [low] == [high]


def test_the_lattice_optimum(known):
    say = board("multiplier/lattice", known.problem).frames[0].say
    allowed = [cost for z, cost in known.costs.items() if known.allows(z)]
    if allowed:
        assert finds(say, "a gap of {}") == [min(allowed) - known.sign * known.optimum()[0]]
    else:
        assert "no lattice point lies on H" in say


def test_each_point_has_its_interval(known):
    frames = board("multiplier/slopes", known.problem).frames
    for z, frame in zip(known.table, frames, strict=True):
        ends = finds(frame.say, "from λ̂ = {} to μ̂ = {}")
        assert (ends and tuple(ends)) == known.interval(z)


def test_the_concave_conjugate():
    known = problems.restated("exchange", "max", "<=")
    g = lconvex.conjugate(known.problem.function, [(-6, 6)] * 2)
    assert g.table() == {
        p: min(reference.spend(p, z) - value for z, value in known.table.items()) for p in g.table()
    }
    assert lconvex.check(g).L.holds
    f = known.problem.function
    assert lconvex.conjugate(lconvex.conjugate(f), f.bounds).table() == known.table


def test_without_a_constraint_the_boards_say_so():
    problem = lconvex.Problem(lconvex.from_formula("(a-3)^2 + (b-1)^2", [(0, 4)] * 2))
    frames = board("step-through", problem).frames
    assert "no constraint" in frames[0].say
    assert dots(frames[-1].parts["main"], "optimum") == [(3, 1)]
    assert not any(
        "β" in text for frame in every_frame(board("define", problem)) for text in texts(frame)
    )
    assert "It tries a + b ≤ 2" in board("multiplier/budget", problem).heading


def test_names_label_the_axes_and_the_sentences():
    made = board("step-through", gallery()["one-oven"])
    assert [axis.name for axis in made.frames[0].parts["main"].axes] == ["bread", "buns"]
    assert "3 bread + 2 buns ≤ 16 (flour)" in made.statement
    assert finds(made.frames[-1].say, "the best plan is bread {} and buns {}.") == list(
        gallery()["one-oven"].solve().x
    )
    assert "flour budget" in made.frames[-1].say
