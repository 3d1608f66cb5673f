"""What a board says, apart from how it is drawn.

A board holds the frames of one view. A frame is a sentence, and a part for each slot. A part is a
panel of marks, a listing or prose. Its text may use the markup of `lconvex.markup`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from lconvex import limits
from lconvex.errors import LimitError
from lconvex.numbers.arithmetic import Number, Point

Place: TypeAlias = Sequence[float]
Path: TypeAlias = Sequence[Place]

# What a mark stands for. render/style.py gives each role its look.
Role: TypeAlias = Literal[
    "x", "y", "z", "optimum", "x-trail", "y-trail", "z-trail", "tie", "best", "move", "path",
    "lattice", "grid", "diagonal", "shade", "cell", "hollow", "piece", "slice", "wrong", "crease",
    "plane", "feasible", "side", "cloud", "hull", "support", "past", "name", "note", "value",
    "edge", "stalk", "picked",
]  # fmt: skip


def real(number: Number | float) -> float:
    """The one place where exact numbers become floats."""
    if not -limits.DRAWN_MAGNITUDE <= number <= limits.DRAWN_MAGNITUDE:
        raise LimitError(
            "A number is past the limit of 10^100 for drawing. “lconvex solve” has no such limit."
        )
    return float(number)


def place(point: Iterable[Number | float]) -> tuple[float, ...]:
    return tuple(map(real, point))


def places(points: Iterable[Iterable[Number | float]]) -> list[Place]:
    return [place(point) for point in points]


@dataclass(frozen=True, eq=False)
class Styled:
    """`tag` tells marks of one role apart. The tag "α" is for a value of α, and not a point."""

    role: Role
    tag: str = field(default="", kw_only=True)

    @property
    def name(self) -> str:
        return f"{self.role}:{self.tag}" if self.tag else self.role


@dataclass(frozen=True, eq=False)
class Dots(Styled):
    points: Path
    labels: Sequence[str] = ()
    side: str | Sequence[str] = "top right"  # where the labels go
    hover: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Labels(Styled):
    points: Path
    labels: Sequence[str]
    side: str | Sequence[str] = "middle center"


@dataclass(frozen=True, eq=False)
class Lines(Styled):
    paths: Sequence[Path]


@dataclass(frozen=True, eq=False)
class Fill(Styled):
    polygons: Sequence[Path]  # convex, with their corners in order


@dataclass(frozen=True, eq=False)
class Arrow(Styled):
    start: Place
    end: Place


@dataclass(frozen=True, eq=False)
class Surface:
    """A graph over triangles. At a frame's α, vertex k has the height z_k − α·slopes_k."""

    vertices: Path
    slopes: Sequence[float]
    triangles: Sequence[Sequence[int]]
    edges: Sequence[Sequence[int]]
    high_is_best: bool = False  # The colour marks the best end.


@dataclass(frozen=True, eq=False)
class Bars(Styled):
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

    def with_marks(self, *marks: Mark) -> Panel:
        """These go on top. The marks that frames share are then sent to the player once."""
        return replace(self, marks=[*self.marks, *marks])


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


@dataclass(init=False)
class Row:
    """A place for one slot, or for several as tabs. It fits its content, or shares the height."""

    slots: tuple[str, ...]
    height: float

    def __init__(self, *slots: str, height: float = 1, fit: bool = False) -> None:
        self.slots = slots
        self.height = 0 if fit else height


@dataclass(init=False)
class Column:
    rows: tuple[Row, ...]
    width: float

    def __init__(self, *rows: Row, width: float = 1) -> None:
        self.rows = rows
        self.width = width


@dataclass(frozen=True)
class Targets:
    """Pointing at one of these points shows the frame of the same rank."""

    points: Sequence[Point]
    frames: Sequence[int]


@dataclass(frozen=True)
class AnswerPoints:
    """A click on one of these points sends it to the page."""

    slot: str
    points: Sequence[Point]


@dataclass(frozen=True)
class BudgetDrag:
    """Dragging H sends a multiple of 10^exponent to the page, as the new budget."""

    slot: str
    weights: Place
    budget: float
    exponent: int


@dataclass(frozen=True)
class Gestures:
    """What the pointer does on the panels, each by its slot."""

    slide: Mapping[str, Place] | None = None  # A drag picks the frame whose key is ⟨this, pointer⟩.
    pick: Mapping[str, Targets] | None = None
    answer: AnswerPoints | None = None
    budget: BudgetDrag | None = None
    point: Mapping[str, object] | None = None  # the cells, for the control "point"


@dataclass(frozen=True)
class Board:
    """All that the player needs for one view: every frame, and how the viewer moves among them."""

    columns: Sequence[Column]
    frames: Sequence[Frame]
    control: Literal["sequence", "slider", "pick", "point", "none"] = "none"
    control_name: str = ""
    start: int = 0
    title: str = ""  # users' text
    heading: str = ""
    gestures: Gestures = field(default_factory=Gestures)
