"""What a view is: a way to make a board, with the texts that stand around it."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from lconvex import limits
from lconvex.boards.drawing.budgets import binding_constraint
from lconvex.boards.drawing.window import Scope, Window, first_window, fits
from lconvex.boards.scene import Board
from lconvex.boards.text.formulas import constraint_text, problem_text
from lconvex.errors import InputError
from lconvex.functions.constraint import Constraint, constraint_names
from lconvex.functions.function import Function, Kind
from lconvex.io.problems.problem import Problem
from lconvex.numbers.writing import listed
from lconvex.search.words import Words

CELLS = {"own": "Its own cells", "L": "Freudenthal", "M": "M♮"}  # for a view with `any_cells`
_MOST_NAMED = 3


class Dial(NamedTuple):
    """A whole number that the viewer sets."""

    name: str  # in the address
    label: str
    low: int
    high: int
    start: int
    stride: int = 1
    option: str = ""  # of the view, which gets it

    def read(self, address: Mapping[str, str]) -> int:
        asked = address.get(self.name, "")
        is_given = re.fullmatch(r"-?[0-9]{1,18}", asked)
        return min(max(int(asked), self.low), self.high) if is_given else self.start


@dataclass(frozen=True)
class View:
    name: str  # as in the address, such as "multiplier/alpha"
    title: str
    build: Callable[..., Board]  # It takes what `needs` says, and then its options by keyword.
    # One that needs a "constraint" is about just one. The option `constraint` picks its index.
    # One that needs "constraints" takes them all. Either tries one where the problem has none.
    needs: Literal["constraint", "constraints", "problem", "function", "nothing"] = "problem"
    introduction: str = ""  # This and the suggestion may hold fields of Words, as in {w.lowest}.
    suggestion: str = ""  # what to try
    # When it draws a window of a function that it cannot draw whole. With more than three
    # variables, only "always" does. Unless it is "never", `build` takes a `scope`.
    window: Literal["never", "if asked", "if wide", "always"] = "never"
    most_points: int = limits.POINTS_TO_DRAW
    any_cells: bool = False  # The option `kind` draws either class's cells.
    follows_a_point: bool = False  # Its window does, and the option `start` is then that point.
    previews: bool = False  # With the option `is_preview`, only its first frame needs pictures.
    reports: bool = False  # It may take long, and tells its option `progress` how far it is.
    dials: tuple[Dial, ...] = ()
    chapter: int = 1  # of the course, which explains it
    chapter_page: int = 1
    page_for_several: tuple[int, int] | None = None  # instead, with several constraints
    page_for_m: tuple[int, int] | None = None  # instead, where it is about M♮

    @property
    def page(self) -> str:
        return self.name.partition("/")[0]

    def explained_on(self, *, has_several: bool, kind: Kind) -> tuple[int, int]:
        """The course's chapter, and its page."""
        if has_several and self.page_for_several:
            return self.page_for_several
        if kind == "M" and self.page_for_m:
            return self.page_for_m
        return self.chapter, self.chapter_page

    def takes_window(self, f: Function) -> bool:
        if self.window == "never" or fits(f, self.most_points):
            return False
        return self.window == "always" or f.dimension <= 3

    def scope(self, problem: Problem, window: Window | None = None) -> Scope:
        f = problem.function
        if not self.takes_window(f):
            return Scope(f)
        return Scope(f, window or (None if self.window == "if asked" else first_window(problem)))

    def board(self, problem: Problem | None = None, **options: Any) -> Board:
        """The option `window` is a `Window`. The others go to `build`."""
        if self.needs == "nothing":
            made = self.build(**options)
            return replace(made, title=made.title or self.title, view=self.name)
        if problem is None:
            raise InputError(f"view: “{self.name}” needs a problem.")
        scope, notes = self.scope(problem, options.pop("window", None)), []
        if self.window != "never":
            options["scope"] = scope
        picked = options.pop("constraint", 0)
        if self.needs == "constraint" and problem.constraints[1:]:
            notes.append(_left_out(problem, picked))
            problem = problem.under(problem.constraints[picked])
        elif self.needs in ("constraint", "constraints") and not problem.whole_constraints:
            problem = _with_constraint(problem)
            if scope.window:
                problem = problem.under(_through_window(problem.constraint, scope))
            tried = constraint_text(problem.constraint, problem.function.names)
            notes.append(
                f"The problem has no constraint, and this view is about one. It tries {tried}."
            )
        made = self.build(problem.function if self.needs == "function" else problem, **options)
        stated = None if self.needs == "function" else problem.whole_constraints
        return replace(
            made,
            title=problem.title or self.title,
            view=self.name,
            statement=made.statement or problem_text(problem.function, stated),
            heading=" \u2003".join(filter(None, [made.heading, *notes, scope.note])),
        )

    def worded(self, text: str, problem: Problem, picked: int = 0) -> str:
        """Its introduction or suggestion, in the words of this problem."""
        if "{w." not in text:
            return text
        given = _with_constraint(problem) if self.needs.startswith("constraint") else problem
        return text.format(w=Words(problem.function, next(iter(given.constraints[picked:]), None)))


def _left_out(problem: Problem, picked: int) -> str:
    others = constraint_names(problem.constraints)
    own = others.pop(picked)
    rest = listed(others) if len(others) <= _MOST_NAMED else f"the other {len(others)}"
    return f"This view is about {own} alone: it leaves out {rest}."


def _with_constraint(problem: Problem) -> Problem:
    if problem.constraints:
        return problem
    f = problem.function
    return problem.under(f.derived("stand-in", lambda: binding_constraint(f, [1] * f.dimension)))


def _through_window(constraint: Constraint, scope: Scope) -> Constraint:
    """With a budget that passes just short of the window's middle, where it starts at y."""
    ends = [constraint.spending(scope.in_full(end)) for end in zip(*scope.part.bounds, strict=True)]
    return replace(constraint, budget=sum(ends) // 2 - (1 if constraint.is_budget else -1))
