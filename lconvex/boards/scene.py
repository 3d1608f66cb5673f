"""What a board says, apart from how it is drawn.

A board holds the frames of one view. A frame is a sentence, and a part for each slot. A part is a
panel of marks, a listing or prose. Its text may use the markup of `lconvex.markup`.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias

from lconvex import limits
from lconvex.errors import LimitError
from lconvex.numbers.arithmetic import Number, Point

Position: TypeAlias = Sequence[float]
Path: TypeAlias = Sequence[Position]

# What a mark stands for. render/style.py gives each role its look.
Role: TypeAlias = Literal[
    "x", "y", "z", "optimum", "tie", "best", "move", "path", "picked", "wrong", "crease",
    "lattice", "unseen", "grid", "edge", "cell", "piece", "slice", "plane", "infeasible",
    "cloud", "hull", "support", "past", "name", "note", "value",
    "wall", "tick", "axis", "floor",
]  # fmt: skip
Control: TypeAlias = Literal[
    "sequence", "slider", "pick", "point", "plans", "pair", "descent", "values", "none"
]
# Values that differ by this share of their size make a level surface, as in the player's pose.js.
LEVEL = 1e-12


def real(number: Number | float) -> float:
    """Exact numbers become floats only here."""
    if not -limits.DRAWN_MAGNITUDE <= number <= limits.DRAWN_MAGNITUDE:
        raise LimitError(
            "A number is past the limit of 10^100 for drawing. “lconvex solve” has no such limit."
        )
    return float(number)


def cell(number: Number) -> float:
    """For a spreadsheet, which would take 7/2 for a date."""
    return number.numerator if number.denominator == 1 else real(number)


def position(point: Iterable[Number | float]) -> tuple[float, ...]:
    return tuple(map(real, point))


def positions(points: Iterable[Iterable[Number | float]]) -> list[Position]:
    return [position(point) for point in points]


class Layer(NamedTuple):
    """Of the marks in one group, the viewer sees those of one rank at a time."""

    group: str
    rank: int


@dataclass(frozen=True, eq=False)
class Styled:
    """`tag` tells marks of one role apart, and some tags change the look: see render/style.py.

    It may be several words. A number among them says which of several constraints the mark is for.
    """

    role: Role
    tag: str = field(default="", kw_only=True)
    layer: Layer | None = field(default=None, kw_only=True)
    shift: Position | None = field(default=None, kw_only=True)  # how far it moves when pulled apart
    seen_from: Path = field(default=(), kw_only=True)  # The eye must be on these sides of it.

    @property
    def name(self) -> str:
        return f"{self.role}:{self.tag}" if self.tag else self.role


@dataclass(frozen=True, eq=False)
class Dots(Styled):
    points: Path
    labels: Sequence[str] = ()
    side: str | Position = "top right"  # where the labels go if there is room, or a direction
    of: Sequence[Hashable] = ()  # What each stands for, such as an exact point.
    letter: str = ""  # what sentences call the first


@dataclass(frozen=True, eq=False)
class Labels(Styled):
    points: Path
    labels: Sequence[str]
    side: str | Position = "middle center"


@dataclass(frozen=True, eq=False)
class Lines(Styled):
    paths: Sequence[Path]


@dataclass(frozen=True, eq=False)
class Fill(Styled):
    polygons: Sequence[Path]  # convex, with their corners in order


@dataclass(frozen=True, eq=False)
class Solid(Styled):
    faces: Sequence[Path]  # of a convex body. Seen from outside, each goes round to the left.


@dataclass(frozen=True, eq=False)
class Arrow(Styled):
    start: Position
    end: Position


@dataclass(frozen=True, eq=False)
class Field(Styled):
    """A function that is linear on triangles, in the colours of its panel's scale.

    At the panel's α, vertex k has the value values[k] − α·slopes[k]. Vertices that stand for
    something get dots, or their values where those fit. With a `height`, the field is a graph: its
    vertices lack the last coordinate, which is the value, or its share of the way from the least
    value to the greatest.
    """

    points: Path
    values: Sequence[float]
    slopes: Sequence[float]
    triangles: Sequence[Sequence[int]]
    edges: Sequence[Sequence[int]] = ()
    of: Sequence[Hashable] = ()
    numbered: bool = False
    labels: Sequence[str] = ()  # exact values, instead of rounded ones
    height: Literal["value", "share"] | None = None


@dataclass(frozen=True, eq=False)
class Bars(Styled):
    heights: Sequence[float]  # of the variables 1, 2, …
    width: float
    offset: float = 0
    bases: Sequence[float] = ()  # where they start, if not at 0


@dataclass(frozen=True, eq=False)
class Picture(Styled):
    rows: Sequence[Sequence[int]]  # shades from 0 to 255, the top row first
    left: float
    top: float


Mark: TypeAlias = Dots | Labels | Lines | Fill | Solid | Arrow | Field | Bars | Picture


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
        found = position(numbers)
        low, high = min(found), max(found)
        room = (high - low or abs(high) or 1) * margin
        return Axis(name, low - room, high + room)


class Eye(NamedTuple):
    """Where a 3D panel is seen from, in degrees. There is no perspective."""

    around: float = -68  # from the first axis towards the second
    above: float = 20


@dataclass(frozen=True)
class Scale:
    """The colours of a panel's fields. Band k lies between levels k and k + 1, the best first."""

    name: str
    levels: tuple[float, ...]
    texts: tuple[str, str]  # of the first and the last level
    decimals: int  # of the values on the points
    where: str = ""  # says where the best value is


class Key(NamedTuple):
    """What a kind of mark means."""

    kind: Literal["dots", "lines", "fill"]
    role: Role
    text: str
    tag: str = ""


@dataclass(frozen=True)
class Layers:
    """Which layer shows first. With `names`, the panel lets the viewer go through them."""

    group: str
    names: tuple[str, ...]
    start: int  # a rank
    first: int = 0  # the rank of the first name


@dataclass(frozen=True)
class Panel:
    title: str
    axes: tuple[Axis, ...]
    marks: Sequence[Mark]
    caption: str = ""
    square: bool = False  # a unit is as long on every axis
    eye: Eye = field(default_factory=Eye)
    alpha: Number = 0  # the tilt of its fields
    scale: Scale | None = None
    key: Sequence[Key] = ()
    shares_key: bool = False  # A panel beside it shows the same key and caption.
    layers: Layers | None = None
    apart: float = 0  # Marks move by this share of their shifts.
    pulls: bool = False  # The viewer can change `apart`.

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
    group: str = ""  # Row k stands for the layer of rank k in this group.
    is_whole: bool = False  # A slide grows to hold all its rows.


@dataclass(frozen=True)
class Prose:
    title: str
    paragraphs: Sequence[str]
    verbatim: bool = False  # These two are users' text, and get no markup.
    points: Sequence[str] = ()  # a list under them


Part: TypeAlias = Panel | Listing | Prose


@dataclass(frozen=True)
class Frame:
    say: str
    parts: dict[str, Part]  # by the name of a slot
    label: str = ""  # on a slider, in a list to pick from, or for a run of steps
    key: float = 0  # where it is on a slider
    inner: Sequence[Frame] = ()  # what can be opened here
    opens: str = ""  # the name of the button that does
    focus: Sequence[str] = ()  # the slots whose tabs come forward

    @property
    def panels(self) -> list[Panel]:
        return [part for part in self.parts.values() if isinstance(part, Panel)]

    def marks_at_first(self, panel: Panel) -> list[Mark]:
        """Those of the panel that show before the viewer chooses a layer."""
        shown = {None, *(Layer(p.layers.group, p.layers.start) for p in self.panels if p.layers)}
        return [mark for mark in panel.marks if mark.layer in shown]


@dataclass(init=False)
class Row:
    """Room for one slot, or for several as tabs. It fits its content, or shares the height.

    One that shares the height keeps its room while a frame has none of its slots.
    """

    slots: tuple[str, ...]
    height: float

    def __init__(self, *slots: str, height: float = 1, fit: bool = False) -> None:
        self.slots = slots
        self.height = 0 if fit else height


@dataclass(init=False)
class Split:
    """Columns inside a column. Where a frame has the slot `cover`, that takes all their room."""

    columns: tuple[Column, ...]
    height: float
    cover: str

    def __init__(self, *columns: Column, height: float = 1, cover: str = "") -> None:
        self.columns = columns
        self.height = height
        self.cover = cover


@dataclass(init=False)
class Column:
    rows: tuple[Row | Split, ...]
    width: float

    def __init__(self, *rows: Row | Split, width: float = 1) -> None:
        self.rows = rows
        self.width = width


@dataclass(frozen=True)
class Narrow:
    """A board in two columns of tabs. Its sentence stands over the second."""

    left: Sequence[str]
    right: Sequence[str]
    tabs: Mapping[str, str] = field(default_factory=dict)  # by slot, where its title is too long


def slots_of(columns: Iterable[Column]) -> Iterator[str]:
    for row in (row for column in columns for row in column.rows):
        if isinstance(row, Split):
            yield from filter(None, [row.cover, *slots_of(row.columns)])
        else:
            yield from row.slots


class Reading(NamedTuple):
    """What pointing at a mark tells. The player works out the tilted cost from the two numbers."""

    title: str
    cost: Number | None = None
    spending: Number | None = None
    totals: tuple[str, ...] = ()  # instead of the spending, for several constraints


@dataclass(frozen=True)
class Readout:
    read: Callable[[Hashable], Reading]  # of anything that a mark stands for
    cost: str = "cost"
    spending: str = "spending"


@dataclass(frozen=True)
class BudgetDrag:
    """Dragging H sends a multiple of 10^exponent to the page, as the new budget."""

    slot: str
    weights: Position
    budget: float
    exponent: int
    tag: str  # of its marks: the constraint's number, where there are several


@dataclass(frozen=True)
class ByHand:
    """For a control that works out its own marks, as the viewer chooses lattice points."""

    values: Mapping[Point, Number]
    looks: Sequence[tuple[Role, str]]  # the roles and tags of those marks
    facts: Mapping[str, object]  # Each control's file in the player says which it needs.


@dataclass(frozen=True)
class Gestures:
    """What the pointer does on the panels."""

    slide: Mapping[str, Position] | None = None  # By slot: a drag picks the key ⟨this, pointer⟩.
    pick: Mapping[Hashable, int] | None = None  # Pointing at a mark shows the frame of this index.
    answer: Sequence[Point] = ()  # A click on one of these sends it to the page.
    budgets: Sequence[BudgetDrag] = ()
    point: Mapping[str, object] | None = None  # the cells, for the control "point"
    hand: ByHand | None = None


class Result(NamedTuple):
    """All of a board's answer, for files of its own. render/files/seals.py knows each head."""

    name: str
    head: Sequence[str]
    rows: Sequence[Sequence[str | float]]  # Their text is users' text.
    shades: Sequence[Sequence[int]] = ()  # if it is a picture: its rows, from 0 to 255


@dataclass(frozen=True)
class Board:
    """All that the player needs for one view: every frame, and how the viewer moves among them."""

    columns: Sequence[Column]
    frames: Sequence[Frame]
    control: Control = "none"
    control_name: str = ""
    start: int = 0
    title: str = ""  # users' text
    view: str = ""  # its name in the catalogue
    statement: str = ""  # the formula, and the constraint if the view is about it
    heading: str = ""  # a verdict, and notes on what is drawn
    ending: int = -1  # of a sequence: the frame that sums it up, which a figure shows
    stops: Sequence[int] = ()  # the frames at which a clicker stops, if not at all of them
    gestures: Gestures = field(default_factory=Gestures)
    readout: Readout | None = None
    narrow: Narrow | None = None  # if its columns are too many to stand beside a lesson's text
    result: Result | None = None
    # These two are for paper, and stay out of the deck.
    still: Callable[[int], Frame] | None = None  # a frame with what the control would add to it
    still_columns: Sequence[Column] = ()  # where tabs would hide too much
