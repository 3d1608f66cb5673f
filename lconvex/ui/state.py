"""The one problem that all pages share. It lives in the visitor's session, and in the address."""

from __future__ import annotations

import hashlib
import json
import time
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple, TypeVar, cast

import streamlit as st

from lconvex import limits
from lconvex.errors import LConvexError
from lconvex.examples.catalogue import gallery
from lconvex.io.link import from_link, pack
from lconvex.io.problem import Problem
from lconvex.io.problem_data import to_data
from lconvex.lesson.drawing.budgets import completed
from lconvex.ui import server

T = TypeVar("T")

CONSTRAINT_FORMS = ("constraint", "written")  # as weights and a budget, and written out
_KEYS_OF_A_FUNCTION = ("formula", "bounds", "where", "table", "variables", "goal")


@dataclass(frozen=True)
class Version:
    """A problem, with what the app derives from its text."""

    problem: Problem
    key: str
    function_key: str
    link: str | None
    size: int

    @staticmethod
    def of(problem: Problem) -> Version:
        data = to_data(problem)
        function = json.dumps([data.get(key) for key in _KEYS_OF_A_FUNCTION])
        whole = json.dumps(data)
        key, function_key = (
            hashlib.sha256(text.encode()).hexdigest() for text in (whole, function)
        )
        return Version(problem, key, function_key, pack(data), len(whole))


@cache
def gallery_versions() -> dict[str, Version]:
    return {name: Version.of(problem) for name, problem in gallery().items()}


class TimedOut(NamedTuple):
    """The last board that took more than the time limit."""

    key: Hashable
    error: Exception


@dataclass
class Session:
    now: Version
    arrival: dict[str, str]  # the parameters of the address that the visitor came by
    past: list[Version] = field(default_factory=list)
    revision: int = 0
    page: str = ""
    synced: dict[str, int] = field(default_factory=dict)  # the revision that each form shows
    complaints: dict[str, str] = field(default_factory=dict)  # by form
    notice: str = ""  # on the last change
    spent: float = 0  # seconds that callbacks have taken from this run
    timed_out: TimedOut | None = None
    memory: dict[str, str] = field(default_factory=dict)  # See `Page.recall`.
    _kept: dict[type, Any] = field(default_factory=dict)

    def kept(self, kind: type[T]) -> T:
        """What a form keeps between runs: this visitor's one instance of a dataclass."""
        if kind not in self._kept:
            self._kept[kind] = kind()
        return cast(T, self._kept[kind])

    @property
    def problem(self) -> Problem:
        return self.now.problem

    @property
    def command(self) -> str:
        """The command that does this page's work with no time limit, if any does."""
        return {"step-through": "solve", "define": "check"}.get(self.page, "")

    @property
    def example_name(self) -> str | None:
        """The gallery example that the problem is, whatever its constraint."""
        mine = (self.now.function_key, self.problem.title)
        examples = gallery_versions().items()
        return next(
            (name for name, v in examples if (v.function_key, v.problem.title) == mine), None
        )

    def adopt(self, problem: Problem, *forms: str) -> None:
        """Share a new problem. The `forms` that it came from keep what is typed in them."""
        version = Version.of(problem)
        if version.key != self.now.key:
            self.past = [*self.past, self.now][-limits.UNDO_CHANGES :]
            while len(self.past) > 1 and sum(v.size for v in self.past) > limits.UNDO_CHARACTERS:
                del self.past[0]
        self._become(version)
        self.synced |= dict.fromkeys(forms, self.revision)

    def amend(self, problem: Problem, *forms: str) -> None:
        """As `adopt`, where the function is the same: forms that showed it keep what is typed."""
        stale = (
            CONSTRAINT_FORMS if problem.constraints != self.problem.constraints else ("constraint",)
        )
        current = [f for f, seen in self.synced.items() if seen == self.revision and f not in stale]
        complaints = {form: text for form, text in self.complaints.items() if form in current}
        self.adopt(problem, *forms, *current)
        self.complaints = complaints

    def undo(self) -> None:
        """Take back a mistake that is still in a form, or else the last change."""
        self._become(self.now if self.complaints or not self.past else self.past.pop())

    def _become(self, version: Version) -> None:
        self.now = version
        self.revision += 1
        self.complaints, self.notice = {}, ""

    def fill(self, form: str, values: Callable[[], Mapping[str, object]]) -> None:
        """Set a form's widgets from the problem, if it has changed since they were last set."""
        if self.synced.get(form) != self.revision:
            self.synced[form] = self.revision
            st.session_state.update(dict(values()))

    @contextmanager
    def attempt(self, form: str, command: str = "") -> Iterator[None]:
        """For a callback: a mistake becomes the form's complaint, and nothing else changes."""
        start = time.monotonic()
        try:
            with limits.time_limit(limits.VISITOR_SECONDS, self.spent, command or self.command):
                yield
            self.complaints.pop(form, None)
        except LConvexError as error:
            self.complaints[form] = str(error)
        finally:
            self.spent += time.monotonic() - start


def session() -> Session:
    if "lconvex" not in st.session_state:
        first = next(iter(gallery_versions().values()))
        found = st.session_state.lconvex = Session(first, st.query_params.to_dict())
        with found.attempt("link"):
            if "p" in found.arrival:
                found.now = Version.of(completed(from_link(found.arrival["p"])))
            elif server.opening_problem:
                found.now = Version.of(completed(server.opening_problem))
    return cast(Session, st.session_state.lconvex)
