"""What any picture of the lattice must show. The tests of each view call these."""

import itertools

import pytest

from lconvex.lesson.scene import Fill, Surface
from tests.lesson.looking import covers, dots, labelled, marks, near, paths, polygons


def assert_shows_the_domain(panel, known):
    assert sorted([*dots(panel, "lattice"), *dots(panel, "feasible")]) == sorted(known.table)


def assert_shows_the_cells(panel, known, kind):
    """Freudenthal edges add 1 on a set of coordinates. M♮ edges add or shift one unit."""

    def is_edge(a, b):
        steps = sorted(q - p for p, q in zip(a, b, strict=True) if p != q)
        return set(steps) in ({1}, {-1}) if kind == "L" else steps in ([1], [-1], [-1, 1])

    drawn = [sorted(edge) for name in ("grid", "diagonal", "edge") for edge in paths(panel, name)]
    pairs = itertools.combinations(sorted(known.table), 2)
    assert sorted(drawn) == [[a, b] for a, b in pairs if is_edge(a, b)]


def assert_shows_h(panel, known, beta):
    """H is where spending is β, and it is there whenever it passes between lattice points."""
    corners = [p for path in (*paths(panel, "plane"), *polygons(panel, "plane")) for p in path]
    assert [known.spend(p[: known.n]) for p in corners] == [near(beta)] * len(corners)
    spent = list(map(known.spend, known.table))
    if min(spent) < beta < max(spent):
        assert len(set(map(tuple, corners))) >= 2


def assert_shows_the_feasible_side(panel, known, beta):
    feasible = sorted(z for z in known.table if known.spend(z) <= beta)
    if known.n == 3:
        assert sorted(dots(panel, "feasible")) == feasible
        return
    blue = polygons(panel, "feasible")
    assert [z for z in sorted(known.table) if any(covers(p, z) for p in blue)] == feasible
    assert all(known.spend(spot) < beta for spot in labelled(panel, "side"))


def assert_greyer_is_lower(panel, known, alpha=0):
    bands = [mark.polygons for mark in marks(panel, Fill, "shade")]
    squares = [set(itertools.product((a, a + 1), (b, b + 1))) for a, b in known.table]
    in_cells = set().union(*(square for square in squares if square <= known.table.keys()))
    levels = {z: known.tilted(z, alpha) for z in in_cells}
    greys = [
        sum(any(covers(polygon, z) for polygon in band) for band in bands)
        for z in sorted(levels, key=levels.get)
    ]
    assert greys == sorted(greys, reverse=True)
    if len(levels) == len(known.table) and len(set(levels.values())) > 1:
        assert (greys[0], greys[-1]) == (len(bands), 0)
        assert len(bands) > 3


def assert_surface_is_the_lagrangian(panel, known, alpha):
    (surface,) = marks(panel, Surface)
    assert panel.alpha == pytest.approx(float(alpha))
    drawn = {
        (x, y): z - panel.alpha * slope
        for (x, y, z), slope in zip(surface.vertices, surface.slopes, strict=True)
    }
    assert drawn == {z: near(known.tilted(z, alpha) + alpha * known.beta) for z in known.table}
    assert all(panel.axes[2].low <= z <= panel.axes[2].high for z in drawn.values())


def assert_supports(panel, points, slope):
    """The dashed line has this slope, touches one of the points, and has none below it."""
    (((a, p), (b, q)),) = paths(panel, "support")
    assert (q - p) / (b - a) == near(slope)
    gaps = [float(cost) - p - float(slope) * (float(spent) - a) for spent, cost in points]
    assert min(gaps) == pytest.approx(0, abs=1e-6)
