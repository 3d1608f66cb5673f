"""What a picture says, apart from how it is drawn. A mark's `role` decides its look.

In sentences and labels, ``_x`` after a symbol is a subscript.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from lconvex import limits
from lconvex.errors import LimitError
from lconvex.numbers.arithmetic import Number

Place: TypeAlias = Sequence[float]
Path: TypeAlias = Sequence[Place]


def real(number: Number | float) -> float:
    """The one place where exact numbers become floats."""
    if not -limits.DRAWN_MAGNITUDE <= number <= limits.DRAWN_MAGNITUDE:
        raise LimitError(
            "A number is past the limit of 10^100 for drawing. “lconvex solve” has no such limit."
        )
    return float(number)


def place(point: Iterable[Number | float]) -> tuple[float, ...]:
    return tuple(map(real, point))


@dataclass(frozen=True, eq=False)
class Dots:
    role: str
    points: Path
    labels: Sequence[str] = ()
    side: str | Sequence[str] = "top right"  # where the labels go
    hover: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Labels:
    role: str
    points: Path
    labels: Sequence[str]
    side: str | Sequence[str] = "middle center"


@dataclass(frozen=True, eq=False)
class Lines:
    role: str
    paths: Sequence[Path]


@dataclass(frozen=True, eq=False)
class Fill:
    role: str
    polygons: Sequence[Path]  # convex, with their corners in order


@dataclass(frozen=True, eq=False)
class Arrow:
    role: str
    start: Place
    end: Place


@dataclass(frozen=True, eq=False)
class Surface:
    """A graph over triangles. At a frame's α, vertex k has the height z_k − α·slopes_k."""

    vertices: Path
    slopes: Sequence[float]
    triangles: Sequence[Sequence[int]]
    edges: Sequence[Sequence[int]]


@dataclass(frozen=True, eq=False)
class Bars:
    role: str
    heights: Sequence[float]  # of the variables 1, 2, …
    offset: float = 0
    width: float = 0.27


@dataclass(frozen=True, eq=False)
class Picture:
    rows: Sequence[Sequence[int]]  # shades from 0 to 255, the top row first
    left: float
    top: float


Mark: TypeAlias = Dots | Labels | Lines | Fill | Arrow | Surface | Bars | Picture


@dataclass(frozen=True)
class Axis:
    name: str
    low: float
    high: float
    whole: bool = False  # ticks only at integers
    hidden: bool = False
    names: tuple[str, ...] = ()  # users' text for the ticks 1, 2, …

    @staticmethod
    def around(name: str, numbers: Iterable[Number | float], margin: float = 0.06) -> Axis:
        found = place(numbers)
        low, high = min(found), max(found)
        room = (high - low or abs(high) or 1) * margin
        return Axis(name, low - room, high + room)


@dataclass(frozen=True)
class Panel:
    title: str
    axes: tuple[Axis, ...]
    marks: Sequence[Mark]
    caption: str = ""
    square: bool = False  # a unit is as long on every axis
    eye: tuple[float, float, float] = (1.0, -1.7, 0.8)
    alpha: float = 0  # the tilt of its surfaces


@dataclass(frozen=True)
class Listing:
    """A table, or pseudocode if it has no head. Row `lit` is highlighted."""

    title: str
    head: Sequence[str]
    rows: Sequence[Sequence[str]]
    lit: int = -1
    note: str = ""
    verbatim: bool = False  # The first column is users' text.


@dataclass(frozen=True)
class Prose:
    title: str
    paragraphs: Sequence[str]
    verbatim: bool = False  # It is users' text, and gets no markup.


Part: TypeAlias = Panel | Listing | Prose


@dataclass(frozen=True)
class Frame:
    say: str
    parts: dict[str, Part]  # by the name of a slot
    label: str = ""  # on a slider, or in a list to pick from
    key: float = 0  # its place on a slider
    inner: Sequence[Frame] = ()  # what can be opened here
    opens: str = ""  # the name of the button that does


@dataclass(frozen=True)
class Column:
    """Rows are (slots, height). Several slots in a row are tabs; height 0 fits the content."""

    width: float
    rows: Sequence[tuple[Sequence[str], float]]


@dataclass(frozen=True)
class Board:
    """All that the player needs for one view: every frame, and how the viewer moves among them."""

    columns: Sequence[Column]
    frames: Sequence[Frame]
    control: Literal["steps", "slider", "pick", "point", "none"] = "none"
    control_name: str = ""
    start: int = 0
    title: str = ""  # users' text
    heading: str = ""
    gestures: dict[str, Any] = field(default_factory=dict)  # see render/player/gestures.js
