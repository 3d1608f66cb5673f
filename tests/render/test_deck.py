"""What the player is sent, against the marks that it stands for."""

import itertools
import json
import math
from fractions import Fraction

import numpy as np
import pytest

from lconvex.boards.drawing.solids.camera import best_eye, directions
from lconvex.boards.scene import Axis, Eye, Fill, Labels
from lconvex.boards.views.catalogue import board
from lconvex.render.deck import deck_json
from lconvex.render.style import PALETTES, style_of
from lconvex.render.ticks import ticks_of
from lconvex.render.walls import walls_of
from tests.boards import problems
from tests.boards.looking import near, read

BOX = (Axis("a", 0, 5, whole=True), Axis("b", -1, 3, whole=True), Axis("c", 2, 4, whole=True))


@pytest.mark.parametrize("name", ["two-kilns", "committee"])
def test_each_frame_finds_its_own_marks_and_their_readings_in_the_pool(name):
    known = problems.known(name)
    deck = json.loads(deck_json(board("step-through", known.problem)))
    probes = [frame for frame in deck["frames"] if frame["say"].startswith("Round")]
    rounds = [step for step in known.problem.solve().steps if step.kind == "bisect"]
    for frame, step in zip(probes, rounds, strict=True):
        assert Fraction(frame["alpha"]) == step.alpha
        main, cost = (deck["pool"][frame["parts"][slot]] for slot in ("main", "cost"))
        for panel, place in ((main, list), (cost, lambda z: [known.spend(z), known.table[z]])):
            shapes = {deck["pool"][k]["name"]: deck["pool"][k] for k in panel["shapes"]}
            for role, z in zip("xyz", (step.x, step.y, step.z), strict=True):
                assert shapes[role]["paths"] == [[near(place(z))]]
                assert shapes[role]["subjects"] == frame["letters"][role][1:]
                title, *numbers = deck["readout"]["readings"][frame["letters"][role][1]]
                assert [read(title), *map(Fraction, numbers)] == [z, known.table[z], known.spend(z)]


@pytest.mark.parametrize("around", range(10, 360, 45))
def test_any_eye_sees_the_floor_the_two_far_walls_and_one_ruler_for_each_axis(around):
    right, _, toward = directions(Eye(around, 20))
    seen = [m for m in walls_of(BOX) if all(toward @ side > 0 for side in m.seen_from)]
    corners = list(itertools.product(*((axis.low, axis.high) for axis in BOX)))
    furthest = min(corners, key=lambda corner: toward @ corner)
    walls = [m.polygons[0] for m in seen if isinstance(m, Fill)]
    assert len(walls) == 3
    assert all(furthest in wall for wall in walls)
    ticks = [
        (tuple(point), read(text))
        for m in seen
        if isinstance(m, Labels) and m.role == "tick"
        for point, text in zip(m.points, m.labels, strict=True)
    ]
    leftmost = min(corners, key=lambda corner: right @ corner)
    nearest = max((c for c in corners if c[2] == BOX[2].low), key=lambda corner: toward @ corner)
    assert sorted(ticks) == sorted(
        ((*start[:k], tick, *start[k + 1 :]), tick)
        for k, start in enumerate((nearest, nearest, leftmost))
        for tick, _ in ticks_of(BOX[k], 3)
    )


@pytest.mark.parametrize(
    "weights", [w for w in itertools.product(range(-1, 4), repeat=3) if w[2] > 0]
)
def test_the_first_eye_sees_h_and_a_flat_domain_from_neither_edge(weights):
    toward = directions(best_eye(np.ones(3), oblique=[weights], facing=(1, 1, 1)))[2]
    assert abs(toward @ weights) / math.hypot(*weights) > 0.2
    assert abs(toward.sum()) / math.sqrt(3) > 0.5


@pytest.mark.parametrize(
    ("low", "high"), [(-0.3, 8.3), (1e-9, 4e-9), (10**12, 10**12 + 5), (-7e20, 1), (0, 2e7)]
)
def test_ticks_are_few_and_say_where_they_stand(low, high):
    ticks = ticks_of(Axis("", low, high), 2)
    assert 2 <= len(ticks) <= 8
    assert len({"e" in text for at, text in ticks if at}) == 1
    for at, text in ticks:
        assert low <= at <= high
        assert abs(float(text.replace("−", "-")) - at) < (high - low) / 1000


def luminance(colour):
    """By WCAG 2."""
    channels = (int(colour[k : k + 2], 16) / 255 for k in (1, 3, 5))
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("palette", PALETTES.values(), ids=PALETTES)
def test_text_has_contrast_and_no_meaning_rests_on_hue_alone(palette):
    def contrast(name):
        darker, lighter = sorted(luminance(palette[n]) + 0.05 for n in (name, "paper"))
        return lighter / darker

    bands = [contrast(name) for name in palette if name.startswith("band")]
    assert all(a > 1.03 * b for a, b in itertools.pairwise(bands[:-1]))
    assert all(contrast(name) >= 4.5 for name in palette if name[:4] not in ("band", "pape"))
    assert len({style_of(role).symbol for role in ("x", "y", "z", "optimum", "tie")}) == 5
