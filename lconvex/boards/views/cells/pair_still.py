"""Two points, on paper: the pair with which the player opens, under one rule."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from lconvex.boards.drawing.lattice import Lattice
from lconvex.boards.drawing.markers import dots, marker
from lconvex.boards.drawing.stage.stage import LatticeStage, Showing
from lconvex.boards.scene import (
    Arrow,
    Dots,
    Frame,
    Key,
    Lines,
    Listing,
    Mark,
    Panel,
    Part,
    positions,
)
from lconvex.convex.geometry import cells
from lconvex.convex.geometry.moves import forward_directions, shifted
from lconvex.convex.geometry.polytope import between
from lconvex.convex.recognition.verdict import handovers, rival_pairs
from lconvex.numbers.arithmetic import Number, Point, absolute, dot
from lconvex.numbers.writing import brief, operand, pretty_point

Pair = tuple[Point, Point]


def pair_still(stage: LatticeStage, x: Point, y: Point, profile: Panel, verdict: Part) -> Frame:
    """It shows a test that fails if there is one, with the best of its rivals."""
    lattice = stage.lattice
    if x == y:
        parts = stage.parts(Showing([marker("x", x)])) | {"verdict": verdict}
        return Frame(f"The pair is {pretty_point(x)} twice, which passes either rule.", parts)

    def passes(pair: Pair) -> bool:
        return _cost(lattice, pair) <= _cost(lattice, (x, y)) + lattice.margin

    tests = _tests(lattice, x, y)
    given = next(
        (i for i, pairs in tests.items() if not any(map(passes, pairs))), next(iter(tests))
    )
    rivals = tests[given]
    rival = min(rivals, key=lambda pair: _cost(lattice, pair))
    rows = [["x and y", *_cells(lattice, (x, y)), ""]]
    for pair in rivals:
        name = "rounded" if given is None else f"for {_in_return(lattice, x, pair, given)}"
        rows.append([name, *_cells(lattice, pair), "✓" if passes(pair) else "✗"])
    title = "The midpoint" if given is None else f"Handing over {lattice.names.shown(given)}"
    table = Listing(title, ["", "points", "total", ""], rows, 1 + rivals.index(rival))
    parts = stage.parts(_showing(lattice, (x, y), rival, passes=passes(rival)))
    parts |= {"table": table, "profile": _drawn(profile, lattice, x, y), "verdict": verdict}
    say = _sentence(lattice, (x, y), rival, given, passes=passes(rival))
    return Frame(say, parts)


def _tests(lattice: Lattice, x: Point, y: Point) -> dict[int | None, list[Pair]]:
    """By the coordinate that is handed over. A pair is what x becomes, and what y becomes."""
    if lattice.kind == "L":
        ((up, down),) = rival_pairs("L", x, y)
        return {None: [(up, down) if math.dist(up, x) < math.dist(down, x) else (down, up)]}
    return {
        i: [(a, b) if giver == x else (b, a) for a, b in rival_pairs("M", giver, taker, i)]
        for giver, taker, i in sorted(handovers(x, y), key=lambda handover: handover[2])
    }


def _cost(lattice: Lattice, pair: Pair) -> Number | float:
    a, b = map(lattice.costs.get, pair)
    return math.inf if a is None or b is None else a + b


def _cells(lattice: Lattice, pair: Pair) -> list[str]:
    cost = _cost(lattice, pair)
    total = "outside" if cost == math.inf else brief(lattice.words.sign * cost)
    return [", ".join(map(pretty_point, pair)), total]


def _in_return(lattice: Lattice, x: Point, pair: Pair, given: int) -> str:
    back = [j for j, (a, b) in enumerate(zip(x, pair[0], strict=True)) if a != b and j != given]
    return lattice.names.shown(back[0]) if back else "nothing"


def _sentence(lattice: Lattice, own: Pair, rival: Pair, given: int | None, *, passes: bool) -> str:
    x, y = own
    cost, more = lattice.words.by_goal(("cost", "more"), ("are worth", "less"))

    def worked(pair: Pair) -> str:
        a, b = (lattice.values[z] for z in pair)
        written = f"{brief(a)} + {brief(b)} = {brief(a + b)}"
        return brief(a + b) if "≈" in written else f"{brief(a)} + {operand(b)} = {brief(a + b)}"

    done = "Their midpoint, rounded both ways, gives"
    if given is not None:
        giver, taker = "xy" if x[given] > y[given] else "yx"
        name, back = lattice.names.shown(given), _in_return(lattice, x, rival, given)
        done = f"If {giver} hands {taker} a unit of {name} for {back}, that gives"
    outcome = " and ".join(map(pretty_point, rival))
    if _cost(lattice, rival) == math.inf:
        outcome += ", which are not both in the domain. That is not allowed"
    else:
        outcome += f", which {cost} {worked(rival)}. That is {'no ' if passes else ''}{more}"
    if not passes and given is not None:
        outcome += ", and no exchange will do"
    return (
        f"x = {pretty_point(x)} and y = {pretty_point(y)} {cost} {worked(own)}. "
        f"{done} {outcome}: the pair {'passes' if passes else 'fails'}."
    )


def _showing(lattice: Lattice, own: Pair, rival: Pair, *, passes: bool) -> Showing:
    key = Key("dots", "z", "passes", "round") if passes else Key("dots", "wrong", "fails")
    marks: list[Mark] = [Lines("note", [positions(own)])]
    for start, end in zip(own, rival, strict=True):
        if end not in own:
            dot_there = replace(dots(key.role, [end]), tag=key.tag)
            is_inside = end in lattice.values  # A surface has no height for any other point.
            marks += [
                Arrow("past", start, end),
                dot_there if is_inside else replace(dot_there, of=()),
            ]
    keys = [key] if marks[1:] else []
    return Showing([*marks, marker("x", own[0]), marker("y", own[1])], key=keys, focus=own[0])


def _drawn(profile: Panel, lattice: Lattice, x: Point, y: Point) -> Panel:
    """The extension from x to y. It bends only at walls, which are square to the other's moves."""
    normals = forward_directions(lattice.n, "M" if lattice.kind == "L" else "L")
    walls = {abs(int(dot(normal, x) - dot(normal, y))) for normal in normals} - {0}
    shares = sorted({Fraction(k, count) for count in {2, *walls} for k in range(count + 1)})
    at_x, at_y = lattice.costs[x], lattice.costs[y]
    heights = {
        share: cost - at_x - share * (at_y - at_x)
        for share in shares
        if (cost := _interpolated(lattice, between(x, y, share))) is not None
    }
    unit = lattice.words.sign * max(*map(absolute, heights.values()), lattice.margin) or 1
    at = {share: (float(share), float(height / unit)) for share, height in heights.items()}
    pieces = [[at[a], at[b]] for a, b in itertools.pairwise(shares) if a in at and b in at]
    bends = {
        at[b]: heights[a] + (heights[c] - heights[a]) * (b - a) / (c - a) - heights[b]
        for a, b, c in zip(shares, shares[1:], shares[2:], strict=False)
        if {a, b, c} <= at.keys()
    }
    right = [spot for spot, bend in bends.items() if bend > lattice.margin]
    wrong = [spot for spot, bend in bends.items() if bend < -lattice.margin]
    named, middle = list[Mark](), Fraction(1, 2)
    if lattice.kind == "L" and absolute(heights.get(middle, 0)) > lattice.margin:
        where, side = ("below", "bottom center") if at[middle][1] < 0 else ("above", "top center")
        label = f"midpoint: {brief(absolute(heights[middle]))} {where}"
        named.append(Dots("picked", [at[middle]], [label], side, tag="small"))
    ups = [up for _, up in at.values()]
    axes = (profile.axes[0], replace(profile.axes[1], low=min(ups) - 0.4, high=max(ups) + 0.4))
    return replace(profile, axes=axes).with_marks(
        Lines("note", [[(0, 0), (1, 0)]]),
        Lines("hull", pieces),
        Dots("hull", right),
        Dots("wrong", wrong, tag="small"),
        *named,
        marker("x", x, (0, 0), "middle left"),
        marker("y", y, (1, 0), "middle right"),
    )


def _interpolated(lattice: Lattice, point: Sequence[Number]) -> Number | None:
    """The cost on the cells of the lattice's class, whether or not f is of that class."""
    base = tuple(map(math.floor, point))
    offset = (1, *(c - low for c, low in zip(point, base, strict=True)))
    diagonal = cells.cheapest_diagonals(lattice.costs, base)[0] if lattice.kind == "M" else 0
    for shape in cells.unit_simplices(lattice.n, lattice.kind, diagonal):
        shares = [dot(row, offset) for row in cells.barycentric_map(shape)]
        used = {shifted(base, z): share for z, share in zip(shape, shares, strict=True) if share}
        if min(shares) >= 0 and used.keys() <= lattice.costs.keys():
            return sum(share * lattice.costs[z] for z, share in used.items())
    return None
