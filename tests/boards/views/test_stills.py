"""What paper shows of the boards that the player finishes, against enumeration."""

import itertools
import math
import re
from fractions import Fraction

import pytest

import lconvex
from lconvex.boards.drawing.still import still_of
from lconvex.boards.scene import Panel, slots_of
from lconvex.boards.views.catalogue import VIEWS, board
from tests.boards import problems
from tests.boards.looking import (
    dots,
    exact,
    false_comparisons,
    false_sums,
    finds,
    labelled,
    near,
    paths,
    polygons,
    read,
    texts,
)
from tests.boards.test_catalogue import assert_fits

pytestmark = pytest.mark.sample(one_in=3, past=20)

FINISHED = ["cells/point", "cells/pair", "cells/descent", "cells/values", "multiplier/plans"]
NAMES = [*problems.convex(1, 2, 3), *problems.not_convex(1, 2, 3), "two-kilns", "ring-main"]


@pytest.fixture(scope="module", params=itertools.product(NAMES, ["min", "max"]), ids=" ".join)
def known(request):
    name, goal = request.param
    return problems.known(name) if goal == "min" else problems.restated(name, goal, ">=")


def still(view, problem, index=None):
    made = board(view, problem)
    frame = still_of(made, made.start if index is None else index)
    assert set(frame.parts) <= set(slots_of(made.still_columns or made.columns))
    for part in frame.parts.values():
        if isinstance(part, Panel):
            assert_fits(part, part.marks)
    for text in texts(frame):
        assert not false_comparisons(text)
        assert not false_sums(text)
        assert not re.search(r"\b(None|nan|inf|Fraction|[Cc]lick|Drag)\b|= ≈", text)
    return frame


def marked(known, frame, name):
    """A graph's second coordinate is the value."""
    return [exact(point[: known.n]) for point in dots(frame.parts["main"], name)]


def test_the_point_is_the_mixture_of_its_cell(known):
    frame = still("cells/point", known.problem)
    *rows, total = frame.parts["table"].rows
    mixture = {read(vertex): read(share) for vertex, share, _, _ in rows}
    (point,) = marked(known, frame, "optimum")
    assert set(marked(known, frame, "cell")) == set(mixture)
    assert (sum(mixture.values()), min(mixture.values()) > 0) == (1, True)
    assert point == tuple(sum(s * z[i] for z, s in mixture.items()) for i in range(known.n))
    assert finds(frame.say, "{} ")[0] == point
    for vertex, share, value, product in rows:
        assert read(value) == known.table[read(vertex)]
        assert read(product) == read(share) * known.table[read(vertex)]
    value = sum(share * known.table[z] for z, share in mixture.items())
    assert read(total[-1]) == read(frame.say.split()[-1].rstrip(".")) == value
    assert not any(known.holds.values()) or value == known.closure(point)
    if order := finds(frame.say, "σ = {}"):
        parts = [point[int(i) - 1] % 1 for i in order[0]]
        assert parts == sorted(parts, reverse=True)


def rivals(x, y, rule):
    """For each test that the pair must pass, the pairs of which one must be no worse."""
    if rule == "midpoint":
        middle = [Fraction(a + b, 2) for a, b in zip(x, y, strict=True)]
        return [[{tuple(map(math.floor, middle)), tuple(map(math.ceil, middle))}]]
    tests = []
    for a, b in ((x, y), (y, x)):
        for i in (i for i in range(len(a)) if a[i] > b[i]):
            backs = [None, *(j for j in range(len(a)) if a[j] < b[j])]
            ways = [[(k == j) - (k == i) for k in range(len(a))] for j in backs]
            tests.append([{plus(a, way), plus(b, way, -1)} for way in ways])
    return tests


def plus(point, way, factor=1):
    return tuple(c + factor * d for c, d in zip(point, way, strict=True))


@pytest.mark.parametrize(("index", "rule"), list(enumerate(["midpoint", "exchange"])))
def test_the_pair_passes_or_fails_as_the_rule_says(known, index, rule):
    frame = still("cells/pair", known.problem, index)
    if "table" not in frame.parts:
        assert "twice" in frame.say
        return
    (x,), (y,) = marked(known, frame, "x"), marked(known, frame, "y")
    assert finds(frame.say, "x = {} and y = {}") == [x, y]

    def cost(pair):
        return sum(known.costs.get(z, math.inf) for z in pair) * (3 - len(pair))

    tests, own = rivals(x, y, rule), cost({x, y})
    passes = all(min(map(cost, pairs)) <= own for pairs in tests)
    assert frame.say.endswith("the pair passes." if passes else "the pair fails.")
    table = frame.parts["table"]
    listed = [set(finds(points, "{}, {}")) for _, points, _, _ in table.rows]
    assert listed[1:] in tests
    assert cost(listed[table.lit]) == min(map(cost, listed[1:]))
    assert (cost(listed[table.lit]) <= own) == passes
    for pair, (_, _, total, sign) in zip(listed[1:], table.rows[1:], strict=True):
        assert (
            total == "outside" if cost(pair) == math.inf else read(total) == known.sign * cost(pair)
        )
        assert (sign == "✓") == (cost(pair) <= own)
    if known.holds["LM"[index]]:
        assert_profile_is_the_closure(known, frame.parts["profile"], x, y)


def assert_profile_is_the_closure(known, profile, x, y):
    def height(share):
        straight = known.table[x] + share * (known.table[y] - known.table[x])
        return known.closure(plus(x, plus(y, x, -1), share)) - straight

    pieces = [(exact(a[:1])[0], exact(b[:1])[0], a[1], b[1]) for a, b in paths(profile, "hull")]
    assert (pieces[0][0], pieces[-1][1]) == (0, 1)
    tallest = max(abs(height(share)) for share, *_ in pieces) or 1
    for left, right, at_left, at_right in pieces[:3]:
        assert (at_left + at_right) / 2 == near(height((left + right) / 2) / tallest)
    assert not dots(profile, "wrong:small")


def test_a_dent_shows_between_two_points():
    f = lconvex.from_table({(k,): 9 * (k == 3) for k in range(7)})
    frame = still("cells/pair", lconvex.Problem(f))
    assert dots(frame.parts["profile"], "wrong:small") == [near((2 / 3, 1))]


def test_the_descent_rings_the_lower_neighbours_and_follows_the_best(known):
    frame = still("cells/descent", known.problem)
    (z,) = marked(known, frame, "z")
    is_m = "table" in frame.parts and "M♮" in frame.parts["table"].title
    assert known.holds["LM"[is_m]] or not any(known.holds.values())

    def lower(here):
        def is_move(way):
            if is_m:
                return way.count(1) <= 1 and way.count(-1) <= 1
            return not (1 in way and -1 in way)

        near_by = (
            plus(here, w) for w in itertools.product((-1, 0, 1), repeat=known.n) if is_move(w)
        )
        return {p for p in near_by if known.costs.get(p, math.inf) < known.costs[here]}

    rings = [
        p for name in ("tie", "tie:small", "picked:better") for p in marked(known, frame, name)
    ]
    assert set(rings) == lower(z)
    arrows = [mark for mark in frame.parts["main"].marks if hasattr(mark, "end")]
    for arrow in arrows:
        assert exact(arrow.start[: known.n]) == z
        end = exact(arrow.end[: known.n])
        assert end in lower(z)
        assert known.costs[end] == min(known.costs[p] for p in lower(z))
        z = end
    assert not lower(z)
    assert not arrows or f"after {len(arrows)} move" in frame.say
    assert ("stuck" in frame.say) == (known.costs[z] > min(known.costs.values()))
    for _, point, value, _ in frame.parts["table"].rows if "table" in frame.parts else ():
        assert read(value) == known.table[read(point)]


def test_the_row_has_its_values_its_slopes_and_its_dents(known):
    frame = still("cells/values", known.problem)
    row, graph = dots(frame.parts["main"], "move"), frame.parts["main"]
    first, last = finds(graph.title, "from {} to {}") or (exact(p[:1]) for p in (row[0], row[-1]))
    way = [Fraction(d, len(row) - 1 or 1) for d in plus(last, first, -1)]
    values = [known.table[plus(first, way, k)] for k in range(len(row))]
    assert [value for _, value in row] == near(values)
    slopes = [b - a for a, b in itertools.pairwise(values)]
    dents = [k for k in range(1, len(slopes)) if known.sign * (slopes[k] - slopes[k - 1]) < 0]
    assert ("is not" in frame.say) == bool(dents)
    assert [path[1] for path in paths(graph, "wrong")] == [row[k] for k in dents]
    assert ("slopes" in frame.parts) == bool(slopes)
    if slopes:
        steepest = max(map(abs, slopes)) or 1
        tops = [top for _, top in labelled(frame.parts["slopes"], "value:beside")]
        assert tops == near([Fraction(slope) / steepest for slope in slopes])
        assert len(polygons(frame.parts["slopes"], "wrong")) == len(dents)


def test_the_plans_are_the_best_of_all_and_the_best_feasible_ones(known):
    frame = still("multiplier/plans", known.problem)
    feasible = sorted(cost for z, cost in known.costs.items() if known.allows(z))
    listed = {}
    for plan, spending, value, sign in frame.parts["table"].rows:
        z = read(plan)
        assert (read(spending), read(value)) == (known.spend(z), known.table[z])
        assert (sign == "✓") == known.allows(z)
        listed[z] = known.costs[z]
    assert [cost for z, cost in listed.items() if known.allows(z)] == feasible[:5]
    assert min(listed.values()) == min(known.costs.values())
    assert [known.costs[z] for z in marked(known, frame, "best")] == feasible[:1]
    assert ("No whole plan is feasible" in frame.say) == (not feasible)


@pytest.mark.parametrize("view", FINISHED)
@pytest.mark.parametrize("name", problems.WRITTEN)
def test_a_problem_as_people_write_it_has_a_still(view, name):
    frame = still(view, lconvex.Problem(*problems.WRITTEN[name]()))
    assert not re.search("fails|stuck|is not con", frame.say)


def test_a_still_keys_its_colours_to_its_window():
    problem = problems.known("four variables").problem
    assert still("cells/pair", problem).parts["main"].scale.name.startswith("In the window")


def test_every_board_that_the_player_finishes_has_a_still():
    problem = problems.known("chain").problem
    for view in (name for name, view in VIEWS.items() if view.needs != "nothing"):
        made = board(view, problem)
        assert bool(made.still) == bool(made.gestures.hand or made.gestures.point), view
