"""The constraints on Define, a field for each. They stay as they were written."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from lconvex import limits
from lconvex.app.editing import are_editable, constraint_rows, with_constraint, with_rows
from lconvex.app.forms import Button, FormNode, Group, Text, complaint
from lconvex.app.pages.define.offers import offer
from lconvex.app.state import State
from lconvex.app.visit import Visit
from lconvex.boards.drawing.budgets import another_constraint
from lconvex.functions.names import plain_name
from lconvex.functions.reading.spellings import plain_text
from lconvex.functions.reading.tokens import words_of
from lconvex.functions.reading.typing_out import linear_text
from lconvex.numbers.writing import listed, subscript

_LABEL = re.compile(r"[^:<>=≤≥]*:|")


def fields(visit: Visit) -> Iterator[FormNode]:
    edition, problem, f = visit.edition, visit.problem, visit.problem.function
    rows = constraint_rows(edition)
    example = linear_text(enumerate([2, 3][: f.dimension]), f.names)

    def change(index: int, text: str) -> State:
        return visit.with_edition(with_rows(edition, [*rows[:index], text, *rows[index + 1 :]]))

    def remove(index: int) -> State:
        if len(rows) == len(problem.constraints):
            return visit.with_edition(with_constraint(edition.without("numbers"), index, None))
        return visit.with_edition(with_rows(edition, rows[:index] + rows[index + 1 :]))

    def add() -> State:
        another = another_constraint(f, problem.constraints)
        return visit.with_edition(with_constraint(edition, len(problem.constraints), another))

    for index, text in enumerate(rows):
        which = f"constraint {index + 1} of {len(rows)}"
        field = Text(
            f"Constraint {index + 1}" if index else "Constraint",
            text,
            partial(change, index),
            name=which,
            labelling="unseen" if index else "above",
            placeholder=f"none, or such as budget: {example} <= 18",
            is_disabled=not are_editable(problem),
        )
        label = f"Remove H{subscript(index + 1)}"
        remover = Button(label, partial(remove, index), name=f"remove {which}")
        yield Group("tight bottom", field, remover if rows[1:] else None)
    are_read = not edition.draft("constraints").mistake and bool(
        problem.constraints or not rows[0].strip()
    )
    has_room = len(rows) < limits.CONSTRAINTS and f.dimension <= limits.WEIGHTS_TO_EDIT
    name = f"add to {len(problem.constraints)} constraints"
    yield Group(
        "row", Button("Add a constraint", add, name=name, is_disabled=not (are_read and has_room))
    )


def mistake(visit: Visit) -> Iterator[FormNode | None]:
    """Where only the variables' names are wrong, one click puts in the formula's."""
    if not (said := visit.edition.draft("constraints").mistake):
        return
    upshot = "keeps the last constraints that could be read"
    upshot = upshot if visit.problem.constraints else "has no constraint"
    yield complaint(said, f"Until this is mended, the picture {upshot}.")
    rows = [plain_text(text) for text in constraint_rows(visit.edition)]
    words = dict.fromkeys(plain_name(word[0]) for text in rows for word in _variables_in(text))
    variables = visit.problem.function.variables
    unknown = [word for word in words if word not in variables]
    renamed = dict(zip(unknown, (name for name in variables if name not in words), strict=False))
    edition = (
        with_rows(visit.edition, [_renamed(text, renamed) for text in rows]) if renamed else None
    )
    if edition and not edition.draft("constraints").mistake:
        finding = f"Do you mean {listed([f'“{new}” for “{old}”' for old, new in renamed.items()])}?"
        yield offer(visit, finding, "Use these names", lambda: visit.with_edition(edition))


def _variables_in(text: str) -> list[re.Match[str]]:
    label = _LABEL.match(text)
    return [word for word in words_of(text, label.end() if label else 0) if word[0] != "and"]


def _renamed(text: str, names: dict[str, str]) -> str:
    for word in reversed(_variables_in(text)):
        text = text[: word.start()] + names.get(plain_name(word[0]), word[0]) + text[word.end() :]
    return text
