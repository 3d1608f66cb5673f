"""One pass over a page: the form that it makes, and the state that its acts may change."""

import re
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from copy import deepcopy
from typing import NamedTuple

from lconvex import limits
from lconvex.app.forms import Action, Form
from lconvex.app.loading import digest, load_packed
from lconvex.app.state import Edition, State
from lconvex.boards.views.view import Dial
from lconvex.errors import InputError
from lconvex.functions.constraint import constraint_names
from lconvex.io.problems.problem import Problem

_OF_A_FUNCTION = re.compile(r"at\d+|draw|start|(last )?box|file.*")
_COMMANDS = {"step-through": "solve", "define": "check"}  # They do a page's work with no limit.


class Context(NamedTuple):
    """What `respond` has besides the state and the action."""

    memory: Mapping[str, str] = {}  # See `Visit.recall`.
    problem: Problem | None = None  # that the server was started on
    lesson: Callable[[], bytes] | None = None  # likewise. A reload shows an edit of its file.
    report: Callable[[str], None] = lambda status: None  # It is told how far long work has come.


class NotRecalledError(Exception):
    """The browser must send the action again, with this key in its memory."""


class Visit(Form):
    """An act may return a new `Edition` or a `File`, and may change `state` and `memory`."""

    def __init__(self, state: State, context: Context, action: Action | None = None) -> None:
        super().__init__(action)
        self.state, self.context = deepcopy(state), context
        self.memory: dict[str, str] = {}
        self.address: dict[str, str] = {}  # It gives someone else the same screen, if `has_link`.
        self.has_link = True
        self.adopt(state.edition)

    def adopt(self, edition: Edition) -> None:
        """The settings that belong to an earlier function, or to other constraints, go."""
        with self.in_time():
            self.loaded = load_packed(edition.problem)
        self.edition = self.state.edition = edition
        self.problem, self.f = self.loaded.problem, self.loaded.problem.function
        self._owners = self.loaded.function_key, digest(constraint_names(self.problem.constraints))
        settings, owners = self.state.settings.items(), ("", *self._owners)
        self.state.settings = {k: v for k, v in settings if k.partition("@")[2] in owners}

    def in_time(self) -> AbstractContextManager[None]:
        """The limit for one piece of work: the form, an act, or the board."""
        return limits.time_limit(limits.VISITOR_SECONDS, _COMMANDS.get(self.state.page, ""))

    def setting(self, name: str, default: str = "") -> str:
        """It has the name that it has in an address. It may be any text, so check it."""
        return self.state.settings.get(self._key(name), default)

    def set(self, name: str, value: object, *outdated: str) -> None:
        self.unset(*outdated)
        self.state.settings[self._key(name)] = str(value)

    def unset(self, *names: str) -> None:
        for name in names:
            self.state.settings.pop(self._key(name), None)

    def _key(self, name: str) -> str:
        """Most settings belong to a page. The others hold on every page while their owner lasts."""
        if name == "constraint" or _OF_A_FUNCTION.fullmatch(name):
            return f"{name}@{self._owners[name == 'constraint']}"
        return f"{self.state.page} {name}"

    def recall(self, key: str) -> str:
        """A text that outlasts the tab. The browser reads it afresh for each action."""
        if key not in self.context.memory:
            raise NotRecalledError(key)
        return self.memory.setdefault(key, self.context.memory[key])

    def pick(self, name: str, label: str, options: Mapping[str, str], width: float = 0) -> str:
        """A setting that starts at its first option, and goes into the address."""
        asked = self.setting(name)
        chosen = self.address[name] = asked if asked in options else next(iter(options))
        self.choice(label, options, chosen, lambda value: self.set(name, value), width=width)
        return chosen

    def number(self, dial: Dial, *outdated: str) -> int:
        """A setting that goes into the address. A change removes the `outdated` ones."""
        name, label, low, high, _, stride, _ = dial
        value = dial.read({name: self.setting(name)})

        def change(text: str) -> None:
            self.set(name, dial._replace(start=value).read({name: text}), *outdated)

        text = self.address[name] = str(value)
        width, ends = 3 + 0.55 * max(len(str(low)), len(str(high))), (low, high, stride)
        self.text(label, text, change, name=name, labelling="beside", numbers=ends, width=width)
        return value

    def readable(self, name: str, default: str, read: Callable[[str], object]) -> tuple[str, str]:
        """Of a setting that is typed: the last text that `read` takes, and the present mistake."""
        mistake = ""
        for text in (self.setting(name, default), self.setting(f"last {name}", default)):
            try:
                read(text)
            except InputError as error:
                mistake = mistake or str(error)
            else:
                self.set(f"last {name}", text)
                return text, mistake
        return default, mistake
