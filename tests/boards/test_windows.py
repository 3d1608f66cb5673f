"""A window limits what is drawn, and never what is stated: each view against the whole function."""

import itertools
import re
from fractions import Fraction

import numpy as np
import pytest

import lconvex
from lconvex.boards.drawing.still import still_of
from lconvex.boards.drawing.window import Scope, Window
from lconvex.boards.scene import Dots
from lconvex.boards.views.catalogue import VIEWS, board
from lconvex.boards.views.conjugate.as_problem import conjugate_problem
from tests import reference
from tests.boards import windows
from tests.boards.looking import dots, exact, finds, marks, near, read, texts, without_sums

KILNS = "3(x1-70)^2 + (x2-60)^2 + 2(x1-x2)^2"


def step_through(known, made):
    last = made.frames[-1]
    value = known.best_value(known.beta)
    assert finds(last.say, "It costs {}" if known.sign > 0 else "It is worth {}") == [value]
    for (z,) in filter(None, (finds(text, "whole plan {}") for text in texts(last))):
        assert known.table[z] == value
    for frame in made.frames if known.n <= 3 else ():
        panel = frame.parts["main"]
        for z in (z for mark in marks(panel, Dots, "tie") for z in mark.of):
            assert known.tilted(z, panel.alpha) == known.least_tilted(panel.alpha)


def a_point(known, made):
    sent = made.gestures.point
    assert {tuple(map(int, z.split(","))): Fraction(v) for z, v in sent["values"].items()} == (
        known.section
    )
    assert "set function" not in " ".join(texts(made.frames[0]))
    still = still_of(made, 0)
    point = re.match(r"\(.*?\)", still.say)[0]
    if known.classes:
        value = known.sign * reference.closure(
            {z: known.sign * known.section[z] for z in known.drawn}, read(point)
        )
        assert read(still.parts["table"].rows[-1][-1]) == value


def a_slice(known, made):
    for frame in made.frames:
        (beta,) = finds(frame.label, "= {}")
        values = list(map(read, re.findall(r"f̂\(.*?\) = (\S+)\.(?: |$)", frame.say)))
        assert "window" in frame.say
        if known.classes:
            assert values[-1] == known.on_h(beta)
            assert ("outside the window" in frame.say) == (values[0] != values[-1])
        else:
            assert "Outside the window, f̂ may be" in frame.say


def creases(known, made):
    for finding in made.frames[0].parts["verdict"].paragraphs:
        denied, named = re.search(r"f is (not )?(.*?)-con", finding).groups()
        assert "in this window" in finding
        assert all((kind in known.classes) != bool(denied) for kind in re.findall("[LM]", named))
    for frame in made.frames:
        for terms, total in re.findall(r"(?:crease|it), (.*?) = (?:[^=]*? = )?(\S+)\. ", frame.say):
            shares = re.findall(r"(\d?)f(\(.*?\))", terms)
            assert sum(int(k or 1) * known.section[read(z)] for k, z in shares) == read(total)


def one_row(known, made):
    facts, row = made.gestures.hand.facts, made.gestures.hand.values
    ends = finds(made.frames[0].parts["main"].title, "from {} to {}") or [min(row), max(row)]
    way = np.sign(np.subtract(ends[1], ends[0]))
    line = [tuple(ends[0] + k * way) for k in range(-1, len(row) + 1)]
    before, *values, after = map(known.section.get, line)
    assert list(row.values()) == values
    assert [v and Fraction(v) for v in facts["beyond"]] == [before, after]
    is_whole = before is None and after is None
    assert ("this row" in still_of(made, 0).say) <= is_whole
    assert (facts["among"] == "of those drawn") != is_whole


def two_points(known, made):
    for kind, frame, rule in zip("LM", made.frames, made.gestures.hand.facts["rules"], strict=True):
        assert ("Every pair passes" in texts(frame)[-1]) == (kind in known.classes)
        assert not (rule["failing"] and kind in known.classes)
    assert made.gestures.hand.values == {z: known.section[z] for z in known.drawn}


def descend(known, made):
    facts, say = made.gestures.hand.facts, still_of(made, 0).say
    least = min(known.costs.values())
    lowest, value = map(read, facts["lowest"])
    assert (known.costs[lowest], known.sign * value, facts["isSure"]) == (least, least, True)
    for z, moves, stride in itertools.product(known.drawn, "LM", facts["strides"]):
        for p in set(known.lower_neighbours(z, moves, stride)) - set(known.drawn):
            assert Fraction(facts["beyond"][",".join(map(str, p))]) == known.section[p]
    (end,) = finds(say, " at {}, which") or finds(say, "z = {}")
    is_best = known.costs[known.full(end)] == least
    assert ("no point at all" in say) == is_best
    assert ("outside the window" in say) == bool(known.lower_neighbours(end, facts["own"]))
    assert "No neighbour" not in say or is_best or not known.classes


def drag_alpha(known, made):
    optimum = known.best_value(known.beta)
    for frame in made.frames[::7]:
        (alpha,) = finds(frame.label, "= {}")
        (z,) = finds(frame.say, "z = {}")
        dual = known.least_tilted(alpha) + alpha * known.beta
        assert known.tilted(z, alpha) == known.least_tilted(alpha)
        assert dots(frame.parts["dual"], "z:α") == [near((alpha, dual))]
        assert ("the right α is" in frame.say) == (dual != optimum)


def subdifferential(known, made):
    for frame in (made.frames[0], made.frames[made.start]):
        (z,) = finds(frame.say, "∂f{}")
        ends = finds(frame.say, "from λ̂ = {} to μ̂ = {}")
        assert (ends and tuple(ends)) == known.interval(z)


def drag_beta(known, made):
    for frame in made.frames[::7]:
        beta, _, value = finds(frame.say, "β = {}, an optimum is x* = {}, with value {}")
        assert value == known.best_value(beta)


def lattice_optimum(known, made):
    costs = [cost for z, cost in known.costs.items() if known.allows(z)]
    gap = [min(costs) - known.sign * known.best_value(known.beta)] if costs else None
    assert finds(made.frames[0].say, "a gap of {}") == gap


def plans(known, made):
    facts, say = made.gestures.hand.facts, without_sums(still_of(made, 0).say)
    feasible = {z: cost for z, cost in known.costs.items() if known.allows(z)}
    drawn = [feasible[z] for z in map(known.full, known.drawn) if z in feasible]
    is_beaten = min(feasible.values(), default=np.inf) < min(drawn, default=np.inf)
    assert bool(facts["beyond"]) == ("whole plan in the window" in say) == is_beaten
    if is_beaten:
        (z,) = finds(say, "Outside it, {} is feasible")
        assert feasible[z] == min(feasible.values())


def conjugate(known, made):
    """With variables held, it is of the function h that they leave."""
    f, points = "h" if known.holds_some else "f", list(known.section)
    xs, values = np.array(points), np.array([float(v) for v in known.section.values()])

    def best_at(p):
        gains = known.sign * (xs @ np.array(p, dtype=float) - values)
        tops = np.flatnonzero(gains > gains.max() - 1e-9)
        return known.sign * gains.max(), [points[k] for k in tops]

    assert not (known.holds_some and "f•" in " ".join(texts(made.frames[0])))
    for frame in made.frames:
        if frame.label.startswith("p"):
            (p,) = finds(frame.label, "p = {}")
            value, best = best_at(p)
            assert finds(frame.say, f"{f}•(p) = {{}} − ({{}}) = {{}}")[2] == near(value)
            assert finds(frame.say, "x = {}")[0] in best
            assert ("only at" in frame.say) == (len(best) == 1)
            assert ("outside the window" in frame.say) == (not set(best) <= set(known.drawn))
        else:
            (x,) = finds(frame.label, "x = {}")
            corners = [exact(p[: len(x)]) for p in dots(frame.parts["dual"], "cell")]
            assert all(x in best_at(p)[1] for p in corners)
            assert corners or not known.classes


CHECKS = {
    "step-through": step_through,
    "cells/point": a_point,
    "cells/slice": a_slice,
    "cells/creases": creases,
    "cells/values": one_row,
    "cells/pair": two_points,
    "cells/descent": descend,
    "multiplier/alpha": drag_alpha,
    "multiplier/slopes": subdifferential,
    "multiplier/budget": drag_beta,
    "multiplier/lattice": lattice_optimum,
    "multiplier/plans": plans,
    "conjugate": conjugate,
}
NEED_A_CLASS = ["step-through", "multiplier/slopes", "multiplier/budget", "multiplier/lattice"]


@pytest.mark.parametrize("view", [name for name, view in VIEWS.items() if view.window != "never"])
@pytest.mark.parametrize("name", windows.EVERY)
def test_what_a_view_states_is_true_of_the_whole_function(view, name):
    known = windows.windowed(name)
    if view in NEED_A_CLASS and not known.classes:
        with pytest.raises(lconvex.NotConvexError):
            known.board(view)
        return
    made = known.board(view)
    CHECKS[view](known, made)
    if "The picture is a window" not in made.heading:
        return  # Bars show all the variables.
    for frame in (made.frames[made.start], made.frames[-1]):
        for panel in frame.panels:
            assert not panel.scale or re.search("In the window|as drawn", panel.scale.name)
            for mark in marks(panel, Dots):
                assert not any(re.match(r"(one )?(low|high)est( \(|$)", t) for t in mark.labels)
                for subject in mark.of[:5] if view != "multiplier/plans" else ():
                    title, value, *_ = made.readout.read(subject)
                    if title[0] == "(" and read(title) in known.table:
                        assert value == known.table[read(title)]


def test_a_window_on_zeros_and_ones_makes_no_set_function():
    f = lconvex.from_formula("x1 + x2 + x3^2 + x4^2", [(0, 1)] * 2 + [(0, 3)] * 2)
    made = board("cells/point", lconvex.Problem(f), window=Window((0, 0, 0, 0), (0, 1)))
    assert "set function" not in " ".join(texts(made.frames[0]))


def test_sigma_names_the_variables_that_are_drawn():
    f = lconvex.from_formula("x1 + x2 + x3^2 + x4^2", [(0, 2)] * 4)
    made = board("cells/point", lconvex.Problem(f), window=Window((0, 0, 0, 0), (1, 3)))
    assert sorted(finds(still_of(made, 0).say, "σ = {}")[0]) == [2, 4]


def test_a_whole_plan_on_h_is_not_called_as_good_for_being_the_best_in_the_window():
    problem = lconvex.Problem(lconvex.from_formula(KILNS, [(0, 100)] * 2), [2, 3], 40)
    made = board("step-through", problem, window=Window((16, 0), (0, 1)))
    assert "just as good" not in " ".join(texts(made.frames[-1]))


def test_the_conjugate_of_a_function_too_large_to_list_is_its_own():
    f = lconvex.from_formula("(x1-700)^2 + (x2-600)^2", [(0, 10**6)] * 2)
    problem, scope, box = lconvex.Problem(f), Scope(f, Window((10, 20), (0, 1))), [(-4, 4)] * 2
    slopes = itertools.product(range(-4, 5), repeat=2)
    own = {(p, q): 700 * p + 600 * q + p * p // 4 + q * q // 4 for p, q in slopes}
    assert conjugate_problem(problem, scope, box).function.table() == own
    made = board("conjugate", problem, window=scope.window, box=box)
    said = {finds(frame.label, "p = {}")[0]: frame.say for frame in made.frames[81:]}
    assert {p: finds(say, "f•(p) = {} − ({}) = {}")[2] for p, say in said.items()} == own
    (x, twice, value) = finds(texts(made.frames[0])[-3], "f••{} = {}, but f is {}")
    assert (twice, value) == (max(reference.spend(p, x) - own[p] for p in own), f(x))


def test_what_cannot_be_had_is_said_not_to_be_known():
    f = lconvex.from_formula("(x1-10)^2*(x1-50)^2 + (x2-30)^2", [(0, 1000)] * 2)
    problem, window = lconvex.Problem(f, [1, 1], 45), Window((10, 30), (0, 1))
    for view in ("multiplier/alpha", "conjugate", "cells/descent", "multiplier/plans"):
        made = board(view, problem, window=window)
        assert len(made.frames) == 1
        assert re.search("(is|are) not known", still_of(made, 0).say), view
    with pytest.raises(lconvex.LimitError, match="f• is not known"):
        conjugate_problem(problem, Scope(f, window), [(0, 1)] * 2)


def test_a_row_with_a_gap_is_not_called_convex():
    f = lconvex.from_table({(0,): 2, (1,): 0, (2,): 1, (5,): 7})
    assert (
        "this part of the row is convex"
        in still_of(board("cells/values", lconvex.Problem(f)), 0).say
    )


@pytest.mark.parametrize("formula", ["3(x1-70)^2 + (x2-60)^2 + 2(x1-x2)^2", "x1^2 + x2^2"])
def test_a_constraint_that_is_only_tried_passes_through_the_window(formula):
    made = board("cells/slice", lconvex.Problem(lconvex.from_formula(formula, [(0, 100)] * 2)))
    first = made.frames[made.start]
    assert "own β" not in first.say
    assert int(re.search(r"in (\d+) pieces", first.say)[1]) > 4
    assert re.search(rf"It tries x₁ \+ x₂ [≤≥] {first.key:g}\.", made.heading)
