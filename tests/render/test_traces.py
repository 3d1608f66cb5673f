"""What Plotly is told to draw, against the marks that it stands for."""

import json
import math

import plotly.graph_objects as go
import pytest

from lconvex.examples import larger
from lconvex.examples.catalogue import gallery
from lconvex.lesson.boards.catalogue import board
from lconvex.lesson.scene import Arrow, Axis, Bars, Dots, Fill, Lines, Panel, Picture, Surface
from lconvex.render.deck import deck_json
from lconvex.render.traces import layout_of, traces_of
from tests.lesson import problems
from tests.lesson.looking import near

FLAT = Panel("", (Axis("a", 0, 5), Axis("b", -1, 9)), [])
SOLID = Panel("", (*FLAT.axes, Axis("c", 2, 4)), [], square=True)


def coordinates(trace):
    return list(zip(*(trace[name] for name in "xyz" if name in trace), strict=True))


def triangles(trace):
    corners = coordinates(trace)
    return [[corners[k] for k in row] for row in zip(*map(trace.get, "ijk"), strict=True)]


def test_dots_keep_their_coordinates_and_labels_in_order():
    (trace,) = traces_of(Dots("x", [(1, 2), (3, 4.5)], ["<b>", "q"]), FLAT)
    assert coordinates(trace) == [(1, 2), (3, 4.5)]
    assert (trace["text"], trace["mode"]) == (["&lt;b&gt;", "q"], "markers+text")
    (trace,) = traces_of(Dots("y", [(1, 2, 3)]), SOLID)
    assert (coordinates(trace), trace["marker"]["symbol"]) == ([(1, 2, 3)], "square")


@pytest.mark.parametrize("mark", [Lines, Fill])
def test_paths_are_not_joined_to_each_other(mark):
    first, second = [(0, 1), (2, 3), (4, 1)], [(5, 5), (5, 6), (4, 6)]
    (trace,) = traces_of(mark("cell", [first, second]), FLAT)
    assert coordinates(trace) == [*first, (None, None), *second]
    assert trace.get("fill") == ("toself" if mark is Fill else None)


def test_a_polygon_in_space_is_covered_by_its_triangles():
    a, b, c, d = square = [(0, 0, 2), (1, 0, 2), (1, 1, 3), (0, 1, 3)]
    other = [(4, 4, 4), (5, 4, 4), (4, 5, 4)]
    (trace,) = traces_of(Fill("plane", [square, other]), SOLID)
    assert triangles(trace) == [[a, b, c], [a, c, d], other]


def test_an_arrow_has_its_head_at_its_end():
    (flat,) = traces_of(Arrow("move", (0, 1), (2, 3)), FLAT)
    assert (coordinates(flat), flat["marker"]["size"][0]) == ([(0, 1), (2, 3)], 0)
    start, end = (0, 1, 2), (2, 3, 4)
    shaft, head = traces_of(Arrow("move", start, end), SOLID)
    assert coordinates(shaft) == [start, end]
    assert all(tip == end for tip, _, _ in triangles(head))
    assert all(math.dist(p, start) < math.dist(end, start) for _, p, _ in triangles(head))


def test_each_vertex_of_a_surface_keeps_its_tilt():
    vertices, slopes = [(0, 0, 5), (1, 0, 6), (1, 1, 8)], [-3, -1, 4]
    skin, wires = traces_of(Surface(vertices, slopes, [(0, 1, 2)], [(2, 0), (0, 1)]), SOLID)
    assert triangles(skin) == [vertices]
    for trace in (skin, wires):
        tilts = dict(zip(coordinates(trace), trace["tilt"], strict=True))
        assert [tilts[vertex] for vertex in vertices] == slopes


def test_bars_count_from_1_and_a_picture_has_its_first_row_on_top():
    (bars,) = traces_of(Bars("x", [4, 7], offset=-0.25), FLAT)
    assert (bars["x0"], bars["dx"], bars["y"]) == (0.75, 1, [4, 7])
    (picture,) = traces_of(Picture([[0, 9], [255, 3]], left=2, top=8), FLAT)
    assert [picture[key] for key in ("x0", "dx", "y0", "dy")] == [2.5, 1, 7.5, -1]


def test_axes_keep_their_order_and_a_square_scene_its_units():
    for axes, panel in ((layout_of(FLAT), FLAT), (layout_of(SOLID)["scene"], SOLID)):
        for name, axis in zip("xyz", panel.axes, strict=False):
            drawn = axes[f"{name}axis"]
            assert (drawn["title"]["text"], drawn["range"]) == (axis.name, [axis.low, axis.high])
    assert layout_of(SOLID)["scene"]["aspectratio"] == {"x": 0.5, "y": 1, "z": 0.2}


@pytest.mark.parametrize("name", ["two-kilns", "committee"])
def test_each_frame_of_a_deck_finds_its_own_marks_in_the_pool(name):
    known = problems.known(name)
    deck = json.loads(deck_json(board("step-through", known.problem)))
    probes = [frame for frame in deck["frames"] if frame["say"].startswith("Round")]
    rounds = [step for step in known.problem.solve().steps if step.kind == "bisect"]
    for frame, step in zip(probes, rounds, strict=True):
        main, cost = (deck["pool"][frame["parts"][slot]] for slot in ("main", "cost"))
        for panel, place in ((main, tuple), (cost, lambda z: (known.spend(z), known.table[z]))):
            traces = {deck["pool"][k]["name"]: deck["pool"][k] for k in panel["traces"]}
            drawn = [coordinates(traces[role]) for role in "xyz"]
            assert drawn == [[near(place(z))] for z in (step.x, step.y, step.z)]


def test_plotly_knows_every_key_of_every_kind_of_trace_and_layout():
    names = ("two-kilns", "committee")
    boards = [board(view, gallery()[name]) for view in ("step-through", "define") for name in names]
    boards += [board("larger/picture", picture=larger.noisy_patches(4)), board("larger/seats")]

    def plain(item):
        if not isinstance(item, dict):
            return item
        return {
            k: "red" if k.endswith("color") else plain(v) for k, v in item.items() if k != "tilt"
        }

    pool = [item for made in boards for item in json.loads(deck_json(made))["pool"]]
    traces = {(item["type"], item["name"]): plain(item) for item in pool if "type" in item}
    assert {kind for kind, _ in traces} == {"scatter", "scatter3d", "mesh3d", "bar", "heatmap"}
    assert len(go.Figure(list(traces.values())).data) == len(traces)  # It raises for a wrong key.
    assert all(go.Layout(plain(item)) for item in pool if "margin" in item)
