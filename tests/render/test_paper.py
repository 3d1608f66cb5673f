"""What Matplotlib is told to draw, against enumeration."""

import itertools
import math

import numpy as np
import pytest
from matplotlib.colors import to_hex

import lconvex
from lconvex.boards.views.catalogue import board
from lconvex.examples.catalogue import gallery
from lconvex.render.paper.panels.canvas import BLACK_AND_WHITE, COLOUR
from lconvex.render.paper.shot import Shot
from lconvex.render.paper.slide import slide
from lconvex.render.paper.text import drawing, width_of, wrapped
from tests.boards import problems
from tests.boards.looking import near
from tests.render.reading import anchor, axes_of, drawn, faults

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


def projection(known):
    """Where a point should lie on the first axes."""
    if known.n == 2:
        return lambda point: near(tuple(point))
    eye = board("step-through", known.problem).frames[0].parts["main"].eye
    around, above = map(math.radians, eye)
    side = max(high - low for low, high in known.problem.function.bounds)

    def projected(point):
        x, y, z = (float(c) / side for c in point)
        depth = x * math.cos(around) + y * math.sin(around)
        across = y * math.cos(around) - x * math.sin(around)
        return near((across, z * math.cos(above) - depth * math.sin(above)))

    return projected


def test_the_markers_and_their_names_stand_at_the_points_of_the_round(known, first_round):
    figure, step = first_round
    lattice, cost, *_ = figure.axes
    placed = projection(known)
    for role in "xyz":
        point = getattr(step, role)
        assert drawn(lattice, role) == [[placed(point)]]
        assert drawn(cost, role) == [[near((known.spend(point), known.table[point]))]]
        (marker,) = (line for line in lattice.lines if line.get_label() == role)
        assert (marker.get_marker(), to_hex(marker.get_mfc())) == (MARKERS[role], COLOUR[role])
        (name,) = [text for text in lattice.texts if text.get_text().split()[0] == role]
        assert anchor(name) == placed(point)
        assert known.n == 2 or str(point) in name.get_text()


def test_the_values_and_the_bands_are_those_of_the_tilted_cost(known, first_round):
    figure, step = first_round
    flat = axes_of(figure, "main" if known.n == 2 else "floor")
    tilted = {z[:2]: known.tilted(z, step.alpha) for z in known.table if z[2:] == step.z[2:]}
    assert [flat.get_xlabel(), flat.get_ylabel()] == [known.axis(0), known.axis(1)]
    numbers = {anchor(t): t.get_text() for t in flat.texts if t.get_text().strip("-")[0].isdigit()}
    assert len(numbers) > 0.85 * len(tilted)
    assert all(abs(float(text) - tilted[z]) < 0.051 for z, text in numbers.items())
    (bands,) = (c for c in flat.collections if c.get_label() == "lattice")
    assert to_hex(bands.get_facecolor()[0]) == COLOUR["band0"]
    assert (
        math.dist(
            step.z[:2], min(bands.get_paths()[0].vertices, key=lambda p: math.dist(p, step.z[:2]))
        )
        < 1.5
    )


def test_h_and_the_hatched_side(known, first_round):
    figure, step = first_round
    flat, level = axes_of(figure, "main" if known.n == 2 else "floor"), step.z[2:]
    for ends in drawn(flat, "plane"):
        assert [known.spend((*point, *level)) for point in ends] == [near(known.beta)] * 2
    stripes = [c.get_clip_path() for c in flat.collections if c.get_label() == "infeasible"]
    regions = [clip.get_fully_transformed_path() for clip in stripes]
    for z in known.table:
        if z[2:] == level and known.spend(z) != known.beta:
            pixel = flat.transData.transform(z[:2])
            assert any(region.contains_point(pixel) for region in regions) != known.allows(z)


def test_the_dashed_line_supports_the_cloud_at_z(known, first_round):
    figure, step = first_round
    (((a, p), (b, q)),) = drawn(axes_of(figure, "cost"), "support")
    assert (q - p) / (b - a) == near(step.alpha)
    assert p - float(step.alpha) * a == near(min(known.tilted(z, step.alpha) for z in known.table))


def test_the_last_figure_marks_an_optimum(known, last):
    x = projection(known)(known.problem.solve().x)
    assert drawn(last.axes[0], "optimum")[-1] == [x]
    assert drawn(axes_of(last, "cost"), "optimum") == [[near((known.beta, known.optimum()[0]))]]


@pytest.mark.sample("two-kilns", "three-wards", "gas-and-clay")
@pytest.mark.parametrize("name", gallery())
def test_no_label_overlaps_another_or_is_missing(name):
    made = board("step-through", gallery()[name])
    for index in (0, len(made.frames) // 2, len(made.frames) - 1):
        figure, frame = slide(Shot(made, index + 1)), made.frames[index]
        assert faults(figure) == []
        written = {text.get_text().split()[0] for text in figure.axes[0].texts}
        assert {getattr(mark, "letter", "") for mark in frame.parts["main"].marks} - {""} <= written


def test_a_handout_is_grey_and_its_bands_still_differ():
    assert all(colour[1:3] == colour[3:5] == colour[5:] for colour in BLACK_AND_WHITE.values())
    greys = [int(colour[1:3], 16) for name, colour in BLACK_AND_WHITE.items() if "band" in name]
    assert all(b - a >= 10 for a, b in itertools.pairwise(greys))


def test_a_line_never_breaks_inside_a_formula():
    for words in range(12):
        lines = wrapped(f"{'word ' * words}so α* = −10/3 here.", 10, 1.5)
        assert any("α* = -10/3" in line for line in lines)


def test_what_no_line_can_hold_is_broken_and_kept():
    text = f"so α* = −10/3 + 1234567/89 + {'W' * 40} here."
    with drawing():
        lines = wrapped(text, 10, 1)
        assert all(width_of(line, 10) <= 72.01 for line in lines)
    assert "".join(lines).replace(" ", "") == text.replace("−", "-").replace(" ", "")


def test_many_variables_are_bars():
    known = problems.known("four variables")
    s = known.problem.solve()
    bars = lconvex.figure(s).axes[0].containers[-1]
    assert [bar.get_height() for bar in bars] == near(list(s.x))
    assert np.rint([bar.get_center()[0] for bar in bars]).tolist() == [1, 2, 3, 4]
