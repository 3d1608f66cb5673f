"""What a page works with: the state, its problem, and its settings."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from lconvex.app.forms import Choice, Region, Text
from lconvex.app.loading import digest, load_packed
from lconvex.app.state import Edition, State
from lconvex.boards.scene import Board
from lconvex.boards.views.view import Dial, View
from lconvex.errors import InputError
from lconvex.functions.constraint import constraint_names
from lconvex.io.problem import Problem

_OF_A_FUNCTION = re.compile(r"at\d+|draw|start|(last )?box|file.*")


class Opening(NamedTuple):
    """What the server was started on, for a visitor who comes with no link."""

    problem: Problem | None = None
    lesson: Callable[[], bytes] | None = None  # It is read each time, so a reload shows an edit.


class Context(NamedTuple):
    """What `respond` has besides the state and the action."""

    memory: Mapping[str, str] = {}  # See `Visit.recall`.
    opening: Opening = Opening()
    report: Callable[[str], None] = lambda status: None  # It is told how far long work has come.


@dataclass(frozen=True)
class Display:
    """The board that a page asks for. The address gives the view its options, besides these."""

    view: View
    options: Mapping[str, Hashable] = field(default_factory=dict)
    is_dragged: bool = False  # Its H is, and the viewer then stays at the same step.
    own: Board | None = None  # that follows one visitor's answers, and so is not shared


class OpenLesson(NamedTuple):
    """A lesson, in place of a board."""

    key: str
    json: str


Screen: TypeAlias = Iterator[Region | Display | OpenLesson]


class NotRecalledError(Exception):
    """The browser must send the action again, with this key in its memory."""


class Visit:
    """It lasts for one pass over a page, and notes what that puts into the address."""

    def __init__(self, state: State, context: Context) -> None:
        self.state, self.edition, self.context = state, state.edition, context
        self.loaded = load_packed(state.edition.problem)
        self.problem = self.loaded.problem
        self.address: dict[str, str] = {}
        self.is_arrival = False  # The visitor has nothing on the screen yet.
        self.has_link = True  # The address gives someone else the same screen.
        self.recalled: dict[str, str] = {}

    def setting(self, name: str, default: str = "") -> str:
        """It has the name that it has in an address. It may be any text, so check it."""
        return self.state.settings.get(self._key(name), default)

    def with_settings(self, changes: Mapping[str, object], edition: Edition | None = None) -> State:
        """None removes one."""
        settings = {**self.state.settings, **{self._key(name): v for name, v in changes.items()}}
        kept = {key: str(value) for key, value in settings.items() if value is not None}
        return replace(self.state, settings=kept, edition=edition or self.edition)

    def with_edition(self, edition: Edition) -> State:
        return replace(self.state, edition=edition)

    def _key(self, name: str) -> str:
        """Most settings belong to a page. The others hold on every page while their owner lasts."""
        if name == "constraint":
            return f"{name}@{self._owners[1]}"
        if _OF_A_FUNCTION.fullmatch(name):
            return f"{name}@{self._owners[0]}"
        return f"{self.state.page} {name}"

    @property
    def _owners(self) -> tuple[str, str]:
        return self.loaded.function_key, digest(constraint_names(self.problem.constraints))

    def tidied(self) -> State:
        """Without what belongs to an earlier function, or to earlier constraints."""
        owners = ("", *self._owners)
        settings = {k: v for k, v in self.state.settings.items() if k.partition("@")[2] in owners}
        return replace(self.state, settings=settings)

    def recall(self, key: str) -> str:
        """A text that outlasts the tab. The browser reads it afresh for each action."""
        if key not in self.context.memory:
            raise NotRecalledError(key)
        return self.recalled.setdefault(key, self.context.memory[key])

    def choice(self, name: str, label: str, options: Mapping[str, str], width: float = 0) -> Choice:
        """A setting that starts at its first option, and goes into the address."""
        asked = self.setting(name)
        chosen = self.address[name] = asked if asked in options else next(iter(options))
        return Choice(label, options, chosen, lambda v: self.with_settings({name: v}), width=width)

    def number(self, dial: Dial, *outdated: str) -> Text:
        """A setting that goes into the address. A change removes the `outdated` ones."""
        shown = self.address[dial.name] = str(dial.read({dial.name: self.setting(dial.name)}))

        def change(text: str) -> State:
            number = dial._replace(start=int(shown)).read({dial.name: text.strip()})
            return self.with_settings({dial.name: number, **dict.fromkeys(outdated)})

        ends = (dial.low, dial.high, dial.stride)
        width = 3 + 0.55 * max(len(str(dial.low)), len(str(dial.high)))
        return Text(
            dial.label, shown, change, name=dial.name, labelling="beside", numbers=ends, width=width
        )

    def last_readable(
        self, name: str, default: str, read: Callable[[str], object]
    ) -> tuple[str, str]:
        """Of a setting that is typed: the last text that `read` takes, and the present mistake."""
        mistake = ""
        for text in (self.setting(name, default), self.setting(f"last {name}", default)):
            try:
                read(text)
                return text, mistake
            except InputError as error:
                mistake = mistake or str(error)
        return default, mistake
