"""What Matplotlib is told to draw, against enumeration."""

import itertools
import math

import numpy as np
import pytest
from matplotlib.colors import to_hex

import lconvex
from lconvex.render.style import PALETTES
from tests.lesson import problems
from tests.lesson.looking import covers, near

MARKERS = {"x": "o", "y": "s", "z": "D", "optimum": "P"}


@pytest.fixture(
    scope="module", params=["two-kilns", "buy-and-sell", "quota", "one-oven", "three-wards"]
)
def known(request):
    return problems.known(request.param)


@pytest.fixture(scope="module")
def first_round(known):
    """The figure of the first probe, and the solver's record of it."""
    s = known.problem.solve()
    return lconvex.figure(s, 5), next(step for step in s.steps if step.kind == "bisect")


@pytest.fixture(scope="module")
def last(known):
    return lconvex.figure(known.problem.solve())


def points_of(line):
    columns = line.get_data_3d() if hasattr(line, "get_data_3d") else line.get_data()
    return [tuple(point) for point in zip(*columns, strict=True)]


def is_coloured(colour, name):
    return to_hex(colour) == PALETTES["light"][name]


def dots(axes, colour, marker="o"):
    """Those in full colour. Trails and the lattice are paler."""
    return [
        point
        for line in axes.lines
        if (line.get_marker(), line.get_linestyle()) == (marker, "None")
        and is_coloured(line.get_markerfacecolor(), colour)
        and (line.get_alpha() == 1 or colour == "muted")
        for point in points_of(line)
    ]


def paths(axes, colour, dashes="-"):
    lines = [
        a for a in axes.lines if a.get_linestyle() == dashes and is_coloured(a.get_color(), colour)
    ]
    runs = itertools.groupby(itertools.chain(*map(points_of, lines)), lambda p: math.isnan(p[0]))
    return [list(run) for is_gap, run in runs if not is_gap]


def test_the_markers_and_their_names_stand_at_the_points_of_the_round(known, first_round):
    (lattice, cost, _), step = first_round[0].axes, first_round[1]
    for role in "xyz":
        point = getattr(step, role)
        assert dots(lattice, role, MARKERS[role]) == [point]
        assert dots(cost, role, MARKERS[role]) == [near((known.spend(point), known.table[point]))]
        (name,) = [text for text in lattice.texts if text.get_text() == role]
        assert (name.get_position_3d() if known.n == 3 else name.get_position()) == point


def test_the_axes_are_named_in_order_and_hold_the_domain(known, last):
    lattice = last.axes[0]
    assert sorted([*dots(lattice, "muted"), *dots(lattice, "sky")]) == sorted(known.table)
    for k, (low, high) in enumerate(known.problem.function.bounds):
        ruler = getattr(lattice, f"{'xyz'[k]}axis")
        assert ruler.get_label_text() == known.axis(k)
        start, end = ruler.get_view_interval()
        assert low - 2 < start <= low < high <= end < high + 2


def test_h_and_the_feasible_side(known, last):
    lattice = last.axes[0]
    (outline,) = paths(lattice, "ink")
    assert [known.spend(point) for point in outline] == [near(known.beta)] * len(outline)
    feasible = [z for z in sorted(known.table) if known.allows(z)]
    if known.n == 3:
        assert sorted(dots(lattice, "sky")) == feasible
        return
    (blue,) = [fill for fill in lattice.collections if is_coloured(fill.get_facecolor()[0], "sky")]
    (polygon,) = [path.vertices.tolist() for path in blue.get_paths()]
    assert [z for z in sorted(known.table) if covers(polygon, z)] == feasible


def test_the_dashed_line_supports_the_cloud_at_z(known, first_round):
    figure, step = first_round
    (((a, p), (b, q)),) = paths(figure.axes[1], "z", "--")
    assert (q - p) / (b - a) == near(step.alpha)
    assert p - float(step.alpha) * a == near(min(known.tilted(z, step.alpha) for z in known.table))


def test_the_last_figure_marks_an_optimum(known, last):
    (x,) = dots(last.axes[0], "optimum", MARKERS["optimum"])
    assert x == near(known.problem.solve().x)
    assert dots(last.axes[1], "optimum", "P") == [near((known.beta, known.optimum()[0]))]


def test_many_variables_are_bars():
    known = problems.known("four variables")
    s = known.problem.solve()
    bars = lconvex.figure(s).axes[0].containers[-1]
    assert [bar.get_height() for bar in bars] == near(list(s.x))
    assert np.rint([bar.get_center()[0] for bar in bars]).tolist() == [1, 2, 3, 4]
