"""The constraints on Define, a field for each. They stay as they were written."""

import re
from functools import partial

from lconvex import limits
from lconvex.app.editing import WAITING, are_editable, constraint_rows, with_constraint, with_rows
from lconvex.app.pages.define.offers import offer
from lconvex.app.state import Edition
from lconvex.app.visit import Visit
from lconvex.boards.drawing.budgets import another_constraint
from lconvex.functions.names import plain_name
from lconvex.functions.reading.spellings import plain_text
from lconvex.functions.reading.tokens import words_of
from lconvex.functions.reading.typing_out import linear_text
from lconvex.numbers.writing import listed, subscript

_LABEL = re.compile(r"[^:<>=≤≥]*:")


def fields(visit: Visit) -> None:
    edition, every, f = visit.edition, visit.problem.constraints, visit.f
    rows = constraint_rows(edition)

    def change(index: int, *texts: str) -> Edition:
        if not texts and len(rows) == len(every):
            return with_constraint(edition.without("numbers"), index, None)
        return with_rows(edition, [*rows[:index], *texts, *rows[index + 1 :]])

    def add() -> Edition:
        return with_constraint(edition, len(every), another_constraint(f, every))

    hint = (
        f"none, or such as budget: {linear_text(enumerate([2, 3][: f.dimension]), f.names)} <= 18"
    )
    field = partial(visit.text, placeholder=hint, is_disabled=not are_editable(visit.problem))
    visit.say("Constraints" if rows[1:] else "Constraint", "label")
    for k, text in enumerate(rows):
        label, which = f"Constraint {k + 1}" if k else "Constraint", f"row {k + 1} of {len(rows)}"
        with visit.group("tight"):
            field(label, text, partial(change, k), name=which)
            if rows[1:]:
                visit.button(f"Remove H{subscript(k + 1)}", partial(change, k), name=f"no {which}")
    are_read = "constraints" not in edition.mistakes and (every or not rows[0].strip())
    can_add = are_read and len(rows) < limits.CONSTRAINTS and f.dimension <= limits.WEIGHTS_TO_EDIT
    with visit.group("row"):
        visit.button("Add a constraint", add, name=f"add to {len(every)}", is_disabled=not can_add)


def mistake(visit: Visit) -> None:
    """Where only the variables' names are wrong, one click puts in the formula's."""
    if not (said := visit.edition.mistakes.get("constraints")):
        return
    kept = "keeps the last constraints that could be read"
    upshot = kept if visit.problem.constraints else "has no constraint"
    if said == WAITING:  # That is usual while a formula is being typed.
        visit.say(said, "neutral")
    else:
        visit.say(f"{said} Until this is mended, the picture {upshot}.", "bad")
    rows, variables = list(map(plain_text, constraint_rows(visit.edition))), visit.f.variables
    words = dict.fromkeys(plain_name(word[0]) for text in rows for word in _variables_in(text))
    unknown = [word for word in words if word not in variables]
    if renamed := dict(zip(unknown, (v for v in variables if v not in words), strict=False)):
        edition = with_rows(visit.edition, [_renamed(text, renamed) for text in rows])
        if "constraints" not in edition.mistakes:
            pairs = listed([f"“{new}” for “{old}”" for old, new in renamed.items()])
            offer(visit, f"Do you mean {pairs}?", "Use these names", lambda: edition)


def _variables_in(text: str) -> list[re.Match[str]]:
    label = _LABEL.match(text)
    return [word for word in words_of(text, label.end() if label else 0) if word[0] != "and"]


def _renamed(text: str, names: dict[str, str]) -> str:
    for word in reversed(_variables_in(text)):
        text = text[: word.start()] + names.get(plain_name(word[0]), word[0]) + text[word.end() :]
    return text
