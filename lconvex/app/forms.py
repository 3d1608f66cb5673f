"""A form is data, which player/shell/form.js draws. A control also says what it does.

An action is the name of a control, and a value. A name says what the control acts on, as in
“check question 2”. An action whose name is not in the form is stale, and does nothing.
"""

from __future__ import annotations

import base64
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

from lconvex import limits
from lconvex.app.state import State
from lconvex.errors import InputError, LimitError
from lconvex.markup import fenced


class File(NamedTuple):
    name: str
    content: bytes


class Parcel(NamedTuple):
    """What the browser has asked for, such as the deck of a lesson's figure."""

    data: object


class Remembered(NamedTuple):
    """A new state, with a text for the browser's memory. See `Visit.recall`."""

    state: State
    key: str
    text: str


Outcome: TypeAlias = State | Remembered | File | Parcel
Labelling: TypeAlias = Literal["above", "beside", "unseen"]


@dataclass
class FormNode:
    def data(self) -> dict[str, Any]:
        given = {key: value for key, value in vars(self).items() if value and not callable(value)}
        return {"kind": type(self).__name__.lower(), **given}

    def controls(self) -> Iterator[Control]:
        yield from ()


@dataclass
class Control(FormNode):
    label: str
    _: KW_ONLY
    name: str = ""  # It is the label, unless that does not say what the control acts on.
    is_disabled: bool = False

    def __post_init__(self) -> None:
        self.name = self.name or self.label

    def controls(self) -> Iterator[Control]:
        if not self.is_disabled:
            yield self

    def take(self, value: object) -> Outcome | None:
        """None says that this control cannot have sent such a value."""
        raise NotImplementedError


@dataclass
class Text(Control):
    text: str
    act: Callable[[str], Outcome]
    _: KW_ONLY
    labelling: Labelling = "above"
    caption: str = ""  # that is shown in place of the label
    placeholder: str = ""
    width: float = 0  # in em; with none it takes what there is
    lines: int = 0
    numbers: tuple[int, int, int] | None = None  # of a whole number: low, high and stride
    longest: int = 0
    is_live: bool = False  # It acts at every key, and not only at Enter or when it is left.
    submits: str = ""  # the name of the button that Enter presses

    def take(self, value: object) -> Outcome | None:
        return self.act(value[: self.longest or None]) if isinstance(value, str) else None


@dataclass
class Choice(Control):
    options: Mapping[str, str]  # their labels, by value
    chosen: str
    act: Callable[[str], Outcome]
    _: KW_ONLY
    labelling: Labelling = "unseen"
    width: float = 0  # With one it is a list, and else a row of buttons.

    def data(self) -> dict[str, Any]:
        return super().data() | {"options": list(self.options.items())}  # JavaScript sorts keys.

    def take(self, value: object) -> Outcome | None:
        return self.act(value) if isinstance(value, str) and value in self.options else None


@dataclass
class Slider(Control):
    low: int
    high: int
    value: int
    act: Callable[[int], Outcome]

    def take(self, value: object) -> Outcome | None:
        return self.act(value) if type(value) is int and self.low <= value <= self.high else None


@dataclass
class Button(Control):
    act: Callable[[], Outcome]
    look: Literal["", "primary", "quiet"] = ""

    def take(self, value: object) -> Outcome | None:
        return self.act()


@dataclass
class Die(Control):
    """A button that sends a random seed, since `respond` has no chance of its own."""

    act: Callable[[int], Outcome]

    def take(self, value: object) -> Outcome | None:
        return self.act(value) if type(value) is int and 0 <= value < 10**4 else None


@dataclass
class Download(Control):
    """`make` is told where the viewer stands on the board, as in an address."""

    make: Callable[[Mapping[str, str]], File]

    def take(self, value: object) -> Outcome | None:
        stand = value if isinstance(value, dict) else {}
        with limits.time_limit(limits.EXPORT_SECONDS, command="export"):
            return self.make({key: str(v) for key, v in stand.items() if v is not None})


@dataclass
class Upload(Control):
    act: Callable[[File], Outcome]
    most: int = limits.FILE_BYTES  # The browser sends only the name of a larger file.

    def take(self, value: object) -> Outcome | None:
        match value:
            case [str(name), str(content)]:
                return self.act(File(name, from_base64(content)))
            case [str(), None]:
                raise LimitError(f"The file is past the limit of {self.most:,} bytes.")
        return None


@dataclass
class Grid(Control):
    """`act` gets a row, a column, and the text that was typed or pasted there."""

    head: Sequence[str]
    rows: Sequence[Sequence[str]]  # Each starts with its label.
    act: Callable[[int, int, str], Outcome]

    def take(self, value: object) -> Outcome | None:
        match value:
            case [int(row), int(column), str(text)]:
                if 0 <= row < len(self.rows) and 0 <= column < len(self.head) - 1:
                    return self.act(row, column, text)
        return None


@dataclass
class Gesture(Control):
    """It is not drawn. It takes what a board sends under its label, such as a drag of H."""

    act: Callable[[Any], Outcome | None]

    def take(self, value: object) -> Outcome | None:
        return self.act(value)


@dataclass
class Link(FormNode):
    label: str
    page: str
    address: Mapping[str, str] | None = None
    look: Literal["", "current", "loud"] = ""


@dataclass
class Paragraph(FormNode):
    """Users' text stays text. Loud text is announced to screen readers, as are the three tones."""

    text: str
    look: Literal["", "quiet", "loud", "formula", "code", "neutral", "good", "bad"] = ""
    has_formulas: bool = False

    def data(self) -> dict[str, Any]:
        return super().data() | ({"text": fenced(self.text)} if self.has_formulas else {})


@dataclass
class Slot(FormNode):
    """The browser fills it, since only it has the list for Undo, the screen and the storage."""

    label: Literal["undo", "pictures", "progress"]


class Group(FormNode):
    """`look` names its rules in shell.css. One with another `key` is drawn anew."""

    def __init__(self, look: str, *nodes: FormNode | None, label: str = "", key: str = "") -> None:
        self.look, self.label, self.key = look, label, key
        self.nodes = [node for node in nodes if node]

    def data(self) -> dict[str, Any]:
        return super().data() | {"nodes": [node.data() for node in self.nodes]}

    def controls(self) -> Iterator[Control]:
        for node in self.nodes:
            yield from node.controls()


class Menu(Group):
    def __init__(self, label: str, *nodes: FormNode | None, look: str = "") -> None:
        super().__init__(look, *nodes, label=label)


class Region(Group):
    """More nodes for one part of the screen. “Above” and “below” are beside the board."""

    def __init__(
        self,
        name: Literal["top", "toolbar", "window", "side", "above", "below"],
        *nodes: FormNode | None,
    ) -> None:
        super().__init__(name, *nodes)


def row(*nodes: FormNode | None) -> Group:
    return Group("row", *nodes)


def complaint(text: str, upshot: str = "") -> Paragraph | None:
    return Paragraph(f"{text} {upshot}".strip(), "bad") if text else None


def to_base64(content: bytes) -> str:
    return base64.b64encode(content).decode()


def from_base64(text: str) -> bytes:
    try:
        return base64.b64decode(text)
    except ValueError:
        raise InputError("The file was damaged on its way. Open it again.") from None
