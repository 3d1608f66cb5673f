"""A form is data, which player/shell/form.js draws. A page makes it by calling these methods.

Each control is given an `act`, and an action names the control whose act is to run. A name says
what it acts on, as in “check question 2”, so a stale action finds no control and does nothing.
"""

import base64
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple, TypedDict, Unpack

from lconvex import limits
from lconvex.errors import InputError, LimitError
from lconvex.markup import fenced

TONES = ("bad", "good", "neutral")


class File(NamedTuple):
    name: str
    content: bytes


class Action(NamedTuple):
    name: str  # of a control, or "open", "undo" or "refresh"
    value: Any = None


class Traits(TypedDict, total=False):
    name: str  # It is the label, unless that does not say what the control acts on.
    is_disabled: bool
    look: Literal["primary", "quiet"]
    labelling: Literal["above", "beside"]  # With neither, the label is for screen readers.
    width: float  # in em. A choice with one is a list, and else a row of buttons.
    placeholder: str
    lines: int
    numbers: tuple[int, int, int]  # A whole number's low, high and stride
    is_live: bool  # A text acts at every key, and not only at Enter or when it is left.
    submits: str  # the name of the button that Enter presses


class FoundError(Exception):
    """Ends the pass over a page at the action's control, so no slow work stands in its way."""

    def __init__(self, kind: str, act: Callable[[], object]) -> None:
        self.kind, self.act = kind, act


class Form:
    def __init__(self, action: Action | None = None) -> None:
        self.action = action
        self.regions: dict[str, list[dict[str, Any]]] = {}
        self.go_to("top")

    def go_to(self, region: Literal["top", "toolbar", "window", "side", "above", "below"]) -> None:
        """What follows goes there. The last two are above and below the board."""
        self._nodes = self.regions.setdefault(region, [])

    def add(self, kind: str, label: str = "", **fields: object) -> None:
        self._nodes.append({"kind": kind, "label": label, **fields})

    @contextmanager
    def group(
        self, look: str, label: str = "", kind: str = "group", key: str = ""
    ) -> Iterator[None]:
        """`look` names its rules in shell.css. A "menu" opens. Another `key` draws it anew."""
        outer, inner = self._nodes, list[dict[str, Any]]()
        self.add(kind, label, look=look, key=key, nodes=inner)
        self._nodes = inner
        yield
        self._nodes = outer

    def say(self, text: str, look: str = "", *, has_formulas: bool = False) -> None:
        """Users' text stays text. A look that is one of `TONES` is announced."""
        if text:
            self.add("paragraph", text=fenced(text) if has_formulas else text, look=look)

    def _control(self, kind: str, label: str, act: Callable[[Any], object], **fields: Any) -> None:
        name = fields.pop("name", label)
        self.add(kind, label, name=name, **fields)
        if (action := self.action) and action.name == name and not fields.get("is_disabled"):
            raise FoundError(kind, lambda: act(action.value))

    def text(
        self, label: str, text: str, act: Callable[[str], object], **rest: Unpack[Traits]
    ) -> None:
        self._control("text", label, lambda v: isinstance(v, str) and act(v), text=text, **rest)

    def choice(
        self,
        label: str,
        options: Mapping[str, str],
        chosen: str,
        act: Callable[[str], object],
        **rest: Unpack[Traits],
    ) -> None:
        fields = {"options": list(options.items()), "chosen": chosen, **rest}
        self._control("choice", label, lambda v: v in list(options) and act(v), **fields)

    def slider(self, label: str, stops: range, value: int, act: Callable[[int], object]) -> None:
        fields = {"low": stops[0], "high": stops[-1], "value": value}
        self._control("slider", label, lambda v: type(v) is int and v in stops and act(v), **fields)

    def button(self, label: str, act: Callable[[], object], **rest: Unpack[Traits]) -> None:
        self._control("button", label, lambda _: act(), **rest)

    def die(self, label: str, act: Callable[[int], object]) -> None:
        """A button that sends a random seed, since `respond` has no chance of its own."""
        self._control("die", label, lambda v: type(v) is int and 0 <= v < 10**4 and act(v))

    def download(self, label: str, make: Callable[[], File], **rest: Unpack[Traits]) -> None:
        """The action's value is where the viewer stands on the board."""
        self._control("download", label, lambda _: make(), **rest)

    def upload(
        self, label: str, act: Callable[[File], object], most: int = limits.FILE_BYTES
    ) -> None:
        def take(value: object) -> object:
            match value:
                case [str(name), str(content)]:
                    return act(File(name, from_base64(content)))
            raise LimitError(f"The file is past the limit of {most:,} bytes.")  # It was not sent.

        self._control("upload", label, take, most=most)

    def grid(
        self, name: str, rows: Sequence[Sequence[str]], act: Callable[[int, int, str], object]
    ) -> None:
        """The first row and column are labels. `act` gets what is typed or pasted in another."""

        def take(value: object) -> object:
            match value:
                case [int(i), int(j), str(text)] if 0 < i < len(rows) and 0 < j < len(rows[0]):
                    return act(i, j, text)
            return None

        self._control("grid", "Values", take, name=name, rows=rows)

    def gesture(self, label: str, act: Callable[[Any], object], **rest: Unpack[Traits]) -> None:
        """It is not drawn. It takes what a board sends under its label, such as a drag of H."""
        self._control("gesture", label, act, **rest)


def to_base64(content: bytes) -> str:
    return base64.b64encode(content).decode()


def from_base64(text: str) -> bytes:
    try:
        return base64.b64decode(text)
    except ValueError:
        raise InputError("The file was damaged on its way. Open it again.") from None
