"""What any picture of the lattice must show. The tests of each view call these."""

import itertools
from dataclasses import replace

import pytest

from lconvex.boards.scene import Field, Fill
from tests.boards.looking import (
    covers,
    dots,
    field_values,
    finds,
    marks,
    near,
    on_layer,
    paths,
    polygons,
    read,
)


def flat_pictures(parts, known, slot="main"):
    """Each 2D picture of the lattice, with the points that it should show, by their places."""
    if known.n == 2:
        return [(parts[slot], {z: z for z in known.table})]
    panel = parts["floor"]
    if not panel.layers:  # A flat domain is seen from above.
        return [(panel, {z[:2]: z for z in known.table})]
    levels = [finds(name, "= {}")[0] for name in panel.layers.names]
    assert levels == sorted({z[2] for z in known.table})
    return [
        (on_layer(panel, rank), {z[:2]: z for z in known.table if z[2] == level})
        for rank, level in enumerate(levels)
    ]


def assert_shows_the_costs(parts, known, alpha=0):
    """At every point, and with a scale that runs from the best to the worst."""
    if known.n == 1:
        pictures = [(parts["main"], {z: z for z in known.table})]
    else:
        pictures = flat_pictures(parts, known)
    for panel, points in pictures:
        assert field_values(panel) == {p: near(known.tilted(z, alpha)) for p, z in points.items()}
    scale = parts["main"].scale
    tilted = sorted(known.tilted(z, alpha) for z in known.table)[:: known.sign]
    assert [scale.levels[0], scale.levels[-1]] == near([tilted[0], tilted[-1]])
    assert list(scale.levels) == sorted(scale.levels)[:: known.sign]
    assert abs(read(scale.texts[0]) - tilted[0]) <= 0.51 * 10**-scale.decimals
    assert finds(scale.name, "α = {}") == ([alpha] if alpha else None)
    if known.n == 3:
        first, *others = known.lowest(alpha)
        assert finds(scale.where, "est at {}") == [first]
        assert finds(scale.where, "and {}") == ([len(others)] if others[1:] else others or None)


def assert_shows_the_cells(parts, known, kind, slot="main"):
    """Freudenthal edges add 1 on a set of coordinates. M♮ edges add or shift one unit."""

    def is_edge(a, b):
        steps = sorted(q - p for p, q in zip(a, b, strict=True) if p != q)
        return set(steps) in ({1}, {-1}) if kind == "L" else steps in ([1], [-1], [-1, 1])

    for panel, points in flat_pictures(parts, known, slot):
        edges = [
            [a, b]
            for a, b in itertools.combinations(sorted(points), 2)
            if is_edge(points[a], points[b])
        ]
        assert sorted(map(sorted, paths(panel, "grid"))) == edges
        (field,) = marks(panel, Field)
        for triangle in field.triangles:
            corners = sorted(tuple(field.points[k]) for k in triangle)
            assert all([a, b] in edges for a, b in itertools.combinations(corners, 2))


def assert_shows_h(panel, known, beta):
    """H is where spending is β, and it is there whenever it passes between lattice points."""
    drawn = (*paths(panel, "plane"), *paths(panel, "plane:small"), *polygons(panel, "plane"))
    corners = [p for path in drawn for p in path]
    assert [known.spend(p[: known.n]) for p in corners] == [near(beta)] * len(corners)
    spent = list(map(known.spend, known.table))
    if min(spent) < beta < max(spent):
        assert len(set(map(tuple, corners))) >= 2


def assert_hatches_the_infeasible_side(parts, known, beta):
    """A point on H may count as hatched, since it is on the border."""
    side = {"<=": 1, ">=": -1, "=": 0}[known.relation]
    for panel, points in flat_pictures(parts, known):
        hatched = polygons(panel, "infeasible")
        for place, z in points.items():
            excess = known.spend(z) - beta
            if excess or not any(known.w):
                assert any(covers(p, place) for p in hatched) == (side * excess > 0)
    on_walls = [
        p for m in marks(parts["main"], Fill, "infeasible") for face in m.polygons for p in face
    ]
    assert all(side * (known.spend(p) - beta) > -1e-7 for p in on_walls)


def assert_floors_stand_side_by_side(parts, known):
    """The small floors are the large ones, moved along, and in their order."""
    small = parts["floors"]
    levels = sorted({z[2] for z in known.table})
    lefts = []
    for level, field in zip(levels, marks(small, Field), strict=True):
        points = [z for z in known.table if z[2] == level]
        assert list(field.of) == points
        left = field.points[0][0] - points[0][0]
        drawn = field_values(replace(small, marks=[field]), field.name)
        assert list(drawn) == near([(a + left, b) for a, b, _ in points])
        assert list(drawn.values()) == near([known.tilted(z, small.alpha) for z in points])
        lefts.append(left)
    width = max(z[0] for z in known.table) - min(z[0] for z in known.table)
    assert all(b - a > width for a, b in itertools.pairwise(lefts))


def surface_height(panel, known, alpha, value):
    """Of a tilted value. A surface that tilts is stretched from 0 to 1."""
    (skin,) = marks(panel, Field, "lattice:skin")
    tilted = [known.tilted(z, alpha) for z in known.table]
    if skin.height == "value":
        return value
    return (value - min(tilted)) / (max(tilted) - min(tilted) or 1)


def assert_surface_is_the_tilted_cost(panel, known, alpha):
    tilted = {z: known.tilted(z, alpha) for z in known.table}
    assert field_values(panel, "lattice:skin") == {z: near(value) for z, value in tilted.items()}
    heights = [surface_height(panel, known, alpha, value) for value in tilted.values()]
    up = panel.axes[2]
    assert up.low < min(heights) <= max(heights) <= up.high
    if len(set(heights)) > 1:
        assert max(heights) - min(heights) > 0.6 * (up.high - up.low)
    for role in ("x", "y", "z", "optimum", "move"):
        for top, foot in paths(panel, f"{role}:drop"):
            assert foot == (*top[:2], up.low)
            assert top in [*dots(panel, role), *dots(panel, f"{role}:members")]


def assert_supports(panel, points, slope):
    """The dashed line has this slope, touches one of the points, and has none below it."""
    (((a, p), (b, q)),) = paths(panel, "support")
    assert (q - p) / (b - a) == near(slope)
    gaps = [float(cost) - p - float(slope) * (float(spent) - a) for spent, cost in points]
    assert min(gaps) == pytest.approx(0, abs=1e-6)
