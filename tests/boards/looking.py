"""Reading a board as a viewer does: where the marks are, and which numbers the sentences give."""

import itertools
import math
import re
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from lconvex.boards.scene import Dots, Field, Fill, Labels, Lines, Listing, Panel, Solid

_NUMBER = r"(?:≈ ?)?[−+]?(?:∞|\d+(?:\.\d+)?(?:e[+−]\d+)?(?:/\d+)?)"
_VALUE = rf"\({_NUMBER}(?:, {_NUMBER})*\)|{_NUMBER}"
_BLUR = 1e-7


def read(text):
    """A number or a point. One that is marked as rounded equals whatever is close to it."""
    if text.startswith("("):
        return tuple(map(read, text[1:-1].split(", ")))
    plain = text.replace("−", "-").lstrip("≈ ")
    if "∞" in plain:
        return float(plain.replace("∞", "inf"))
    return pytest.approx(float(plain), rel=1e-5) if "≈" in text else Fraction(plain)


def finds(text, template):
    """What stands for each {} where the text matches the template, or None where it does not."""
    pattern = re.escape(template).replace(r"=\ \{\}", r"(?:=\ |(?=≈))\{\}")
    match = re.search(pattern.replace(r"\{\}", f"({_VALUE})"), text)
    return match and [read(group) for group in match.groups()]


def false_comparisons(text):
    """Each “a < b” or the like between two numerals that does not hold."""
    rules = {"<": Fraction.__lt__, ">": Fraction.__gt__, "≤": Fraction.__le__, "≥": Fraction.__ge__}
    exact = r"−?\d+(?:/\d+)?"
    found = re.findall(rf"(?<![+−·] )(?<=[ (])({exact}) ([<>≤≥]) ({exact})(?=[,.:;]? |\.?$)", text)
    return [(a, sign, b) for a, sign, b in found if not rules[sign](read(a), read(b))]


def false_sums(text):
    """Each worked sum, such as “16 + 8·2 = 32”, that does not add up."""
    factor = r"(?:\(−?[\d./]+\)|[\d./]*\d)"
    term = rf"{factor}(?:·{factor})?"
    pattern = rf"(?:spends|supplies|totals| of|\) =) (−?{term}(?: [+−] {term})*) = (−?[\d./]*\d)"

    def added(written):
        terms = written.replace(" − ", " + −1·").replace("−(", "−1·(").split(" + ")
        return sum(math.prod(read(f.strip("()")) for f in term.split("·")) for term in terms)

    return [
        (sum_, total) for sum_, total in re.findall(pattern, text) if added(sum_) != read(total)
    ]


def without_sums(text):
    """Each worked sum leaves just its total."""
    return re.sub(r"(spends|supplies|totals| of) [−(\d][−+·()\d./ ]* = ", r"\1 ", text)


def every_frame(board):
    return [shown for frame in board.frames for shown in (frame, *frame.inner)]


def texts(frame):
    found = [frame.say, frame.label]
    for part in frame.parts.values():
        found.append(part.title)
        if isinstance(part, Panel):
            found += [entry.text for entry in part.key]
            found += [part.scale.name, part.scale.where] if part.scale else []
            found += [part.caption, *(t for m in part.marks for t in getattr(m, "labels", ()))]
        elif isinstance(part, Listing):
            found += [part.note, *part.head, *(cell for row in part.rows for cell in row)]
        else:
            found += [*part.paragraphs, *part.points]
    return found


def marks(panel, kind, name=None):
    return [
        m for m in panel.marks if isinstance(m, kind) and name in (None, getattr(m, "name", ""))
    ]


def dots(panel, name):
    return [tuple(point) for mark in marks(panel, Dots, name) for point in mark.points]


def labelled(panel, name):
    """Each label, by its place."""
    return {
        tuple(point): label.strip()
        for mark in marks(panel, Dots | Labels, name)
        for point, label in zip(mark.points, mark.labels, strict=False)
    }


def paths(panel, name):
    found = [path for mark in marks(panel, Lines, name) for path in mark.paths]
    return [[tuple(point) for point in path] for path in found if path]


def polygons(panel, name):
    return [polygon for mark in marks(panel, Fill, name) for polygon in mark.polygons]


def faces(panel, name):
    """Of its solids, and its flat polygons."""
    solid = [face for mark in marks(panel, Solid, name) for face in mark.faces]
    return [[tuple(point) for point in face] for face in (*solid, *polygons(panel, name))]


def field_values(panel, name="lattice"):
    """By place, at the panel's tilt."""
    return {
        tuple(point): value - float(panel.alpha) * slope
        for field in marks(panel, Field, name)
        for point, value, slope in zip(field.points, field.values, field.slopes, strict=True)
    }


def on_layer(panel, rank):
    """The panel while that layer is on show."""
    return replace(panel, marks=[m for m in panel.marks if not m.layer or m.layer.rank == rank])


def near(expected):
    """For comparing drawn numbers, points or paths with exact ones."""
    if isinstance(expected, list | tuple):
        return (list if isinstance(expected, list) else tuple)(map(near, expected))
    return pytest.approx(float(expected), rel=_BLUR, abs=_BLUR)


def exact(point):
    """The point of small fractions that a drawn one stands for."""
    return tuple(Fraction(c).limit_denominator(10**5) for c in point)


def covers(polygon, point):
    """Whether a convex polygon in the plane holds the point, in its border too."""
    x, y = map(float, point)
    sides = list(zip(polygon, [*polygon[1:], polygon[0]], strict=True))
    turns = [
        ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / math.dist(a, b)
        for a, b in sides
        if math.dist(a, b) > _BLUR
    ]
    if len(turns) < 3:  # It has shrunk to a segment or a point.
        return (
            min(math.dist(a, (x, y)) + math.dist(b, (x, y)) - math.dist(a, b) for a, b in sides)
            < _BLUR
        )
    return min(turns) > -_BLUR or max(turns) < _BLUR


def goes_round(polygon):
    """Whether the corners are those of a flat convex polygon, in order."""
    corners = [(*corner, 0)[:3] for corner in (*polygon, *polygon[:2])]
    sides = [[q - p for p, q in zip(a, b, strict=True)] for a, b in itertools.pairwise(corners)]
    turns = [
        (b * z - c * y, c * x - a * z, a * y - b * x)
        for (a, b, c), (x, y, z) in itertools.pairwise(sides)
    ]
    x, y, z = max(turns, key=lambda turn: math.hypot(*turn))
    return all(a * x + b * y + c * z > -_BLUR * max(1, x * x + y * y + z * z) for a, b, c in turns)


def height(path, across):
    """Of a path that runs from left to right."""
    return float(np.interp(float(across), *zip(*path, strict=True)))


def is_in_view(panel, point):
    return all(axis.low <= c <= axis.high for axis, c in zip(panel.axes, point, strict=True))
