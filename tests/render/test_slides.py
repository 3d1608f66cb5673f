"""Every view as a slide, and what `step`, `panel` and `eye` change."""

import html
import io
import itertools
import math
import re
from dataclasses import replace
from fractions import Fraction
from urllib.parse import parse_qsl

import numpy as np
import pytest
from matplotlib.colors import to_hex
from PIL import Image

import lconvex
from lconvex.boards.scene import Board, Column, Frame, Listing, Panel, Prose, Row, Split
from lconvex.boards.views.catalogue import VIEWS, board
from lconvex.examples.catalogue import gallery
from lconvex.render.exports import exported
from lconvex.render.paper.area import Area
from lconvex.render.paper.layout import Layout, slots_shown
from lconvex.render.paper.panels.canvas import COLOUR
from lconvex.render.paper.shot import Shot
from lconvex.render.paper.slide import slide
from tests.boards import problems
from tests.boards.looking import near
from tests.boards.test_catalogue import OF_A_PROBLEM, built
from tests.render.reading import axes_of, drawn, faults, page_texts, squeezed, words
from tests.render.test_exports import HOSTILE, svg_texts, titled

KILNS = problems.known("two-kilns")
GESTURE = re.compile(r"\b(click|drag|press|point at)\b", re.IGNORECASE)


def shown(view, problem=KILNS.problem, **asked):
    return slide(Shot.read(board(view, problem), **asked))


def assert_is_whole_and_legible(made, **asked):
    shot = Shot.read(made, **asked)
    figure, parts = slide(shot), {slot: shot.frame.parts[slot] for slot in shot.slots()}
    assert faults(figure) == []
    panels = [slot for slot, part in parts.items() if isinstance(part, Panel)]
    indexed = [slot for slot in ("main", "cost", "bracket") if slot in panels]  # by programs
    others = [slot for slot in panels if slot not in indexed]
    assert [axes.get_label() for axes in figure.axes] == indexed + others
    assert all(parts[slot].marks for slot in panels)
    assert all(min(axes.bbox.size) > 20 for axes in figure.axes)
    told = [] if shot.slot else [made.title, made.statement, made.heading, shot.frame.say]
    assert shot.frame.say
    for part in parts.values():
        own = [part.title]
        if isinstance(part, Prose):
            own += [*part.paragraphs, *part.points]
        elif isinstance(part, Listing):
            own += [*part.head, part.note, *part.rows[max(part.lit, 0)]]
        elif shot.slot or not part.shares_key:
            own += [part.caption, *(key.text for key in part.key)]
        assert not GESTURE.search(" ".join(own))
        told += own
    assert [text for text in told if squeezed(text) not in words(figure)] == []


@pytest.mark.sample(one_in=3)
@pytest.mark.parametrize("view", OF_A_PROBLEM)
@pytest.mark.parametrize("name", ["two-kilns", "committee", "one variable", "four variables"])
def test_every_view_of_a_problem(view, name):
    assert_is_whole_and_legible(built(view, problems.known(name).problem))


@pytest.mark.parametrize("view", [name for name in VIEWS if name not in OF_A_PROBLEM])
def test_every_view_that_brings_its_own_problem(view):
    assert_is_whole_and_legible(built(view))


ODD = ["one point", "a line", "a plane", "nothing is feasible", "constant", "fractions"]


@pytest.mark.parametrize(("view", "name"), list(zip(OF_A_PROBLEM, itertools.cycle(ODD))))
def test_a_view_of_an_odd_problem(view, name):
    assert_is_whole_and_legible(built(view, problems.restated(name, "max", ">=").problem))


@pytest.mark.parametrize("name", ["two-kilns", "three-wards"])
def test_every_part_of_a_step_alone(name):
    made = board("step-through", gallery()[name])
    for slot in made.frames[-1].parts:
        assert_is_whole_and_legible(made, panel=slot)
    assert_is_whole_and_legible(made, step=1)


def test_faults_are_found():
    figure = shown("cells/cube")
    for at, text, size in ((0.03, "on", 20), (0.99, "off", 20), (0.9, "λ̂_x", 9), (0.95, "wee", 3)):
        figure.text(at, 0.95, text, size=size)
    found = {"overlaps: on", "off the page: off", "unreadable: λ̂_x", "too small: wee"}
    assert found <= set(faults(figure))


def test_long_names_and_a_users_markup_stay_text_and_on_the_page():
    a, b = "W" * 40, "ünï_" * 10
    f = lconvex.from_formula(f"({a}-3)^2 + ({b}-3)^2 + |{a}-{b}|", {a: (0, 4), b: (0, 4)})
    problem = lconvex.Problem(f, [1, 2], 5, HOSTILE * 4, "\n\n".join([HOSTILE * 9] * 9))
    for view, step in (("step-through", 1), ("cells/pair", 2), ("conjugate", None)):
        assert faults(shown(view, problem, step=step)) == []
    assert "too long to print" in page_texts(shown("step-through", problem, step=1))[-1].get_text()
    assert HOSTILE in svg_texts(exported(titled(HOSTILE), ".svg", view="cells/cube"))


def test_a_long_table_keeps_its_lit_row_and_says_what_it_leaves_out():
    rows = [[f"row {k}", str(k * k)] for k in range(200)]
    table = Listing("Squares", ["k", "k²"], rows, lit=120)
    figure = slide(Shot(Board([Column(Row("table"))], [Frame("", {"table": table})])))
    said = {text.get_text(): text.get_position()[1] for text in page_texts(figure)}
    kept = [k for k in range(200) if f"row {k}" in said]
    assert kept == list(range(kept[0], 121))
    assert f"Rows {kept[0] + 1} to 121 of 200." in said
    (band,) = (artist for artist in figure.artists if artist.get_label() == "lit")
    assert [k for k in kept if band.get_bbox().containsy(said[f"row {k}"])] == [120]
    assert faults(figure) == []


def test_rooms_follow_the_widths_the_heights_the_tabs_and_the_cover():
    inner = Split(Column(Row("c")), Column(Row("d", "e")), Column(Row("gone")), height=3, cover="f")
    columns = [Column(Row("a", fit=True), Row("b"), inner, width=2), Column(Row("g"))]
    frame = Frame("", dict.fromkeys("abcdeg", Prose("", [])), focus=["e"])
    slots = list(slots_shown(columns, frame))
    assert slots == list("abceg")
    assert list(slots_shown(columns, replace(frame, focus=[]))) == list("abcdg")
    assert list(slots_shown(columns, Frame("", frame.parts | {"f": Prose("", [])}))) == list("abfg")
    a, b, c, e, g = Layout(slots, lambda *_: 40).rooms(columns, Area(0, 0, 900, 500)).values()
    assert (a.size[0], a.size[1], a.top) == near((2 * g.size[0], 40, 500))
    assert (c.size[1], c.bottom, e.right, g.right) == near((3 * b.size[1], 0, b.right, 900))
    assert c.size[0] == near(e.size[0])
    assert a.bottom > b.top > b.bottom > c.top


@pytest.mark.parametrize("step", [1, 40, 65])
def test_a_step_of_a_slider_shows_the_lowest_points_at_its_alpha(step):
    figure = shown("multiplier/alpha", step=step, panel="main")
    alpha = Fraction(board("multiplier/alpha", KILNS.problem).frames[step - 1].parts["main"].alpha)
    (marked,) = drawn(figure.axes[0], "z:members")
    assert set(marked) == set(KILNS.lowest(alpha))
    assert "Twokilns" not in words(figure)
    assert figure.axes[0].bbox.height > 0.7 * figure.bbox.height


def test_the_default_step_is_the_last_of_a_sequence_and_else_the_opening_one():
    assert "x*=(4,5/2)" in words(shown("step-through"))
    assert "thesearchtook4" in words(shown("multiplier/ratios"))
    assert "Withβ=13," in words(shown("multiplier/budget"))


def seen(point, around, above):
    (x, y, z), around, above = point, math.radians(around), math.radians(above)
    depth = x * math.cos(around) + y * math.sin(around)
    across = y * math.cos(around) - x * math.sin(around)
    return across, z * math.cos(above) - depth * math.sin(above)


@pytest.mark.parametrize("eye", [(0, 3), ("130", "40.5"), (-20 - 720, 87)])
def test_the_eye_turns_every_panel_in_3d(eye):
    figure, angles = shown("step-through", gallery()["three-wards"], eye=eye), map(float, eye)
    optimum = np.array(seen((7 / 3, 7 / 3, 3), *angles))
    assert drawn(axes_of(figure, "main"), "optimum")[-1] == [near(tuple(optimum / 4))]
    assert drawn(axes_of(figure, "cube"), "optimum")[-1] == [near(tuple(optimum))]
    assert sum(c.get_label() == "wall" for c in axes_of(figure, "main").collections) == 3
    assert faults(figure) == []


@pytest.mark.parametrize("around", [-62, 100])
def test_a_surface_has_the_tilted_costs_as_heights_and_is_drawn_from_far_to_near(around):
    made = board("multiplier/alpha", KILNS.problem)
    panel = made.frames[made.start].parts["surface"]
    (axes,) = shown("multiplier/alpha", panel="surface", eye=(around, 30)).axes
    (skin,) = (c for c in axes.collections if c.get_label() == "lattice:skin")
    tilted = {z: KILNS.tilted(z, panel.alpha) for z in KILNS.table}
    least, most = min(tilted.values()), max(tilted.values())
    spans = np.array([axis.high - axis.low for axis in panel.axes])
    places = {
        z: seen(np.array([*z, float((value - least) / (most - least))]) / spans, around, 30)
        for z, value in tilted.items()
    }

    def under(corner):
        (z,) = (z for z, at in places.items() if math.dist(at, corner) < 1e-9)
        return z

    pieces = list(zip(skin.get_paths(), skin.get_facecolors(), strict=True))
    triangles = [list(map(under, path.vertices[:3])) for path, face in pieces if not face[3]]
    assert {z for triangle in triangles for z in triangle} == set(tilted)
    ground = np.array([math.cos(math.radians(around)), math.sin(math.radians(around))])
    nearness = [np.sum(triangle @ ground) for triangle in triangles]
    assert all(a <= b + 1e-9 for a, b in itertools.pairwise(nearness))
    best = [path.vertices for path, face in pieces if face[3] and to_hex(face) == COLOUR["band0"]]
    for z in KILNS.lowest(panel.alpha):
        assert min(math.dist(places[z], corner) for corner in np.vstack(best)) < 1e-9


def test_the_pieces_of_the_cube_come_apart_and_stay_in_the_plot():
    def corners(step):
        (axes,) = shown("cells/cube", step=step, panel="main", eye=(25, 35)).axes
        found = [drawn(axes, f"piece:{k}") for k in range(6)]
        found = [{tuple(np.round(p, 9)) for run in runs for p in run} for runs in found]
        assert all(axes.viewLim.padded(1e-6).contains(*p) for piece in found for p in piece)
        return found

    cube = [seen(z, 25, 35) for z in itertools.product((0, 1), repeat=3)]
    assert set.union(*corners(1)) == {tuple(np.round(p, 9)) for p in cube}
    assert not any(a & b for a, b in itertools.combinations(corners(26), 2))


def test_a_row_that_stands_for_the_layer_on_show_is_lit():
    made = board("multiplier/slopes", KILNS.problem)
    frame, figure = made.frames[made.start], shown("multiplier/slopes")
    (band,) = (artist.get_bbox() for artist in figure.artists if artist.get_label() == "lit")
    lit = [t.get_text() for t in page_texts(figure) if band.contains(*t.get_position())]
    move, side = frame.parts["rows"].rows[frame.parts["slopes"].layers.start]
    assert list(map(squeezed, lit)) == [squeezed(move), squeezed(side)]
    assert lit[1] in [text.get_text() for text in axes_of(figure, "slopes").texts]


def test_files_of_each_kind(tmp_path):
    lconvex.export(KILNS.problem, tmp_path / "a.PNG", view="cells", panel="table")
    assert Image.open(io.BytesIO((tmp_path / "a.PNG").read_bytes())).size == (1920, 1080)
    lconvex.export(None, tmp_path / "b.svg", view="practice/class")
    assert "both or neither?" in " ".join(svg_texts((tmp_path / "b.svg").read_bytes()))


def opening(name="two-kilns", step=None, **asked):
    page = exported(gallery()[name], ".html", step, **asked).decode()
    return dict(parse_qsl(html.unescape(re.search('data-start="(.*?)"', page)[1])))


def test_a_player_opens_at_the_step_the_panel_and_the_eye():
    assert opening() == {}
    assert opening(step=5, panel="cost") == {"step": "5", "enlarged": "cost"}
    assert opening(panel="answer") == {"step": "14", "enlarged": "answer"}
    assert opening("three-wards", eye=["-30", 45.5]) == {"eye": "cube:-30:45.5,main:-30:45.5"}
    assert opening(view="cells/pair", panel="table")["enlarged"] == "table"


@pytest.mark.parametrize(
    ("ending", "asked", "message"),
    [
        (".svg", {"view": "cell"}, "view: expected one of step-through, define, cells/point"),
        (".pdf", {"view": "cells"}, "view: cells/point exports as .html, .png or .svg"),
        (".csv", {"step": 2}, "step: it goes with a figure"),
        (".pdf", {"panel": "main"}, "panel: it goes with a figure"),
        (".tex", {"eye": (1, 5)}, "eye: it goes with a figure"),
        (".html", {"step": 15}, "step: expected a number from 1 to 14, found 15."),
        (".png", {"step": 0}, "step: expected a number from 1 to 14, found 0."),
        (".png", {"view": "define", "step": 2}, "step: expected 1, the view's only step"),
        (".svg", {"panel": "chart"}, "panel: expected one of main (“The plans”), surface (“Sur"),
        (".html", {"panel": ""}, "panel: expected one of main"),
        (".svg", {"panel": "cost", "step": 1}, "panel: step 1 has no “cost”. Ask for step 2, or"),
        (".svg", {"eye": (30, 20)}, "eye: nothing in this figure is in 3D. Ask for the panel surf"),
        (".html", {"view": "conjugate", "eye": (30, 20)}, "eye: nothing in this view is in 3D."),
        (".svg", {"eye": (30,)}, "eye: expected two angles"),
        (".svg", {"eye": 30}, "eye: expected a list"),
        (".svg", {"eye": (30, 88)}, "eye: the angle above must be from 3 to 87 degrees"),
        (".svg", {"eye": (30, "2.9")}, "eye: the angle above must be from 3 to 87 degrees"),
        (".svg", {"eye": (math.inf, 20)}, "eye: "),
        (".html", {"eye": ("30", "nan")}, "eye: "),
    ],
)
def test_a_wrong_request_is_told_what_is_right(ending, asked, message):
    with pytest.raises(lconvex.InputError, match=f"^{re.escape(message)}"):
        exported(KILNS.problem, ending, **asked)


def test_most_views_need_a_problem():
    for given, view in ((None, "conjugate"), ("two-kilns", "larger/seats")):
        with pytest.raises(lconvex.InputError, match="Expected a Problem"):
            exported(given, ".svg", view=view)
