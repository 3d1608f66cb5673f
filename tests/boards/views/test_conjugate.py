"""The Conjugate page: each picture and each claim, against enumeration."""

import itertools
import re

import numpy as np
import pytest

import lconvex
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import Dots
from lconvex.boards.views.catalogue import board, find_view
from lconvex.boards.views.conjugate.as_problem import conjugate_problem
from lconvex.boards.views.conjugate.slope_box import default_box
from lconvex.convex.analysis.conjugacy import conjugate_values
from lconvex.examples.catalogue import gallery
from tests import reference
from tests.boards import problems
from tests.boards.looking import covers, dots, exact, finds, marks, near, polygons, read

pytestmark = pytest.mark.sample(one_in=3, past=20)


def marked(frame, role):
    """In 3D, a crowd shows only on the floors."""
    panel = frame.parts.get("floor", frame.parts["main"])
    return sorted(z for mark in marks(panel, Dots, role) for z in mark.of)


def conjugate(table, slopes):
    return {p: max(reference.spend(p, x) - cost for x, cost in table.items()) for p in slopes}


@pytest.mark.parametrize("name", [*problems.convex(1, 2, 3), *problems.not_convex(1, 2, 3)])
def test_lit_points_and_slopes_are_where_fenchel_young_is_tight(name):
    known = problems.known(name)
    side = range(-3, 3) if known.n < 3 else range(-1, 2)
    dual = conjugate(known.table, itertools.product(side, repeat=known.n))
    twice = conjugate(dual, known.table)
    frames = board("conjugate", known.problem, box=[(side[0], side[-1])] * known.n).frames
    lost = [x for x, cost in known.table.items() if twice[x] < cost]
    assert marked(frames[0], "wrong") == lost
    assert finds(frames[0].parts["notes"].title, "f•• < f at {}") == ([len(lost)] if lost else None)

    def is_tight(x, p):
        return known.table[x] + dual[p] == reference.spend(p, x)

    for frame in frames:
        of_conjugate = frame.parts["dual"]
        if frame.label.startswith("p"):
            (p,) = finds(frame.label, "p = {}")
            assert dots(of_conjugate, "z") == [near((*p, dual[p]) if known.n == 1 else p)]
            assert marked(frame, "cell") == [x for x in known.table if is_tight(x, p)]
            assert finds(frame.say, "f•(p) = {} − ({}) = {}")[2] == dual[p]
            continue
        (x,) = finds(frame.label, "x = {}")
        corners = [p[: known.n] for p in dots(of_conjugate, "cell")]
        assert all(x in reference.minimizers(known.table, exact(p), 1) for p in corners)
        is_full = (
            bool(corners) and np.linalg.matrix_rank(np.subtract(corners, corners[0])) == known.n
        )
        assert ("in the lit cell" in frame.say) == is_full
        if is_full:
            terms = re.search(r"there: f•\(p\) = (.*?)\. The", frame.say)[1].replace(" − ", " + −")
            said = dict.fromkeys("₁₂₃"[: known.n], 0) | {"": 0}
            for factor, _, index in (term.partition("p") for term in terms.split(" + ")):
                said[index] = read(factor if factor.strip("−") else f"{factor}1")
            assert list(said.values()) == [*x, -known.table[x]]
        if not corners:
            assert finds(frame.say, "f•• is {} there, below f = {}") == [twice[x], known.table[x]]
        elif known.n == 2 and is_full:
            (cell,) = polygons(of_conjugate, "cell")
            assert [p for p in dual if covers(cell, p)] == [p for p in dual if is_tight(x, p)]


def test_vertices_and_not_lattice_points_are_said_to_match_cells():
    assert "Each vertex of one graph matches a full cell" in find_view("conjugate").introduction


@pytest.mark.parametrize("name", [name for name, p in gallery().items() if p.function.is_exact])
def test_the_fitted_box_gives_f_back_for_every_example(name):
    f = gallery()[name].function
    g = lconvex.conjugate(f, default_box(Scope(f)))
    back = conjugate_values(g.values(), list(f.table()), f.sign)
    assert back == f.table()


@pytest.mark.parametrize("name", ["slack", "one-oven", "lovasz"])
def test_the_conjugate_as_a_problem(name):
    problem = gallery()[name]
    assert board("conjugate", problem).frames[0].parts["notes"].title == "f•• = f ✓"
    box = default_box(Scope(problem.function))
    dual = conjugate_problem(problem, Scope(problem.function), box)
    assert dual.function.table() == lconvex.conjugate(problem.function, box).table()
    assert dual.solve().multiplier < 0
    assert dual.function.variables[0].startswith("p")
    assert not re.search(r"[+-]1x", dual.function.source.text)


def test_fractional_values_can_break_conjugacy_and_the_page_says_so():
    f = lconvex.from_formula("(x1^2 + x2^2)/8", [(0, 3)] * 2)
    notes = board("conjugate", lconvex.Problem(f)).frames[0].parts["notes"]
    assert notes.title.startswith("f•• < f")
    assert "not an integer" in notes.paragraphs[-1]
