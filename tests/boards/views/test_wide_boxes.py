"""Step through on a box that is too wide to draw whole: samples and windows."""

import itertools

import lconvex
from lconvex.boards.drawing.window import Window
from lconvex.boards.scene import Field
from lconvex.boards.views.catalogue import board
from tests.boards.looking import dots, every_frame, field_values, marks, near


def test_a_domain_too_large_to_draw_is_sampled():
    f = lconvex.from_formula("(x1-700)^2 + (x2-x1)^2", [(0, 1000)] * 2)
    problem = lconvex.Problem(f, [1, 2], 1000)
    panel = board("step-through", problem).frames[-1].parts["main"]
    assert "a sample" in panel.caption
    assert dots(panel, "optimum") == [near(problem.solve().x)]


def test_a_window_shows_the_true_values_and_rings_only_true_ties():
    f = lconvex.from_formula("(x1-70)^2 + (x2-x1)^2", [(0, 100)] * 2)
    problem = lconvex.Problem(f, [1, 2], 100)
    made = board("step-through", problem, window=Window((99, 3), (0, 1)))
    assert "92 ≤ x₁ ≤ 100, 0 ≤ x₂ ≤ 8" in made.heading
    inside = itertools.product(range(92, 101), range(9))
    assert field_values(made.frames[0].parts["main"]) == {z: f(z) for z in inside}
    assert not any(dots(frame.parts["main"], "tie") for frame in made.frames)
    assert all(f.parts["main"].scale.name.startswith("In the window") for f in every_frame(made))
    assert made.frames[2].parts["main"].caption == "Outside the window: x, y."


def test_a_sampled_box_has_no_floor_of_one_point():
    f = lconvex.from_formula("(x1-320)^2 + (x2-410)^2 + (x3-100)^2", [(0, 500)] * 3)
    floors = board("step-through", lconvex.Problem(f, [2, 3, 1], 1001)).frames[-1].parts["floors"]
    assert len({len(field.points) for field in marks(floors, Field)}) == 1
