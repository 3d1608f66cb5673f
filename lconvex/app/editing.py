"""What each kind of edit does to the problem, and to the texts that are typed beside it.

The forms with a draft are "formula", "parts", "grid" and "title"; "constraints", which has a row
for each on Define; and "numbers", the toolbar's weights and budget.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from lconvex import limits
from lconvex.app.loading import example_name, load_packed, text_of
from lconvex.app.state import Edition
from lconvex.convex.recognition.check import check
from lconvex.errors import InputError, LConvexError
from lconvex.examples.catalogue import gallery
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function
from lconvex.functions.reading.constraints import read_constraints, written_out
from lconvex.functions.representations.questioned import Questioned
from lconvex.io.problems.problem import Problem
from lconvex.io.problems.reading import under_answered
from lconvex.io.typed import split_relations

_PLURAL_FIELDS = {"bounds": "bounds", "where": "conditions"}
WAITING = "The constraint is not used, since it names a variable that this function lacks."


def problem_of(edition: Edition) -> Problem:
    return load_packed(edition.problem).problem


def fresh(problem: Problem) -> Edition:
    return Edition(text_of(problem))


def amended(edition: Edition, problem: Problem) -> Edition:
    """All that is typed stays."""
    return replace(edition, problem=text_of(problem))


def typed_in(
    edition: Edition, form: str, texts: Mapping[str, str], read: Callable[[Edition], Edition]
) -> Edition:
    """Texts that cannot be read stay in their fields with the mistake, and change nothing else."""
    try:
        return read(edition.with_draft(form, texts))
    except LConvexError as error:
        return edition.with_draft(form, texts, str(error))


def mistake_in(edition: Edition, forms: Sequence[str], where: str = "") -> str:
    """Such as “The bounds have a mistake”, for the first of these forms that holds one."""
    for form in forms:
        if mistake := edition.mistakes.get(form, ""):
            # The formula's form has three fields, and a message starts with its own.
            field = next((k for k in _PLURAL_FIELDS if mistake.startswith(k)), None)
            if form == "formula" and field:
                return f"The {_PLURAL_FIELDS[field]}{where} have a mistake"
            return f"The {form.removesuffix('s')}{where} has a mistake"
    return ""


def without_example(problem: Problem) -> Problem:
    """An example's title and story are not those of another function."""
    if any(problem.title == example.title for example in gallery().values()):
        problem = replace(problem, title="")
    if any(problem.notes == example.notes for example in gallery().values()):
        problem = replace(problem, notes="")
    return problem


def class_to_keep(edition: Edition) -> str:
    """The class that a user named holds for the edited function. An example's does not."""
    loaded = load_packed(edition.problem)
    return "auto" if example_name(loaded) else loaded.problem.function.convexity


def with_function(
    edition: Edition, f: Function, *, form: str = "", told: Problem | None = None
) -> Edition:
    """Constraints that `f` cannot take wait in their fields. `told` has the title and the notes."""
    old, rows = problem_of(edition), constraint_rows(edition)
    new = (told or old).under((), f)
    edition = edition.without("numbers", *({"formula", "grid"} - {form}))
    if title := edition.drafts.get("title", {}).get("title"):
        new = replace(new, title=title)
    if not are_editable(old):
        kept = old.constraints if f.dimension == old.function.dimension else ()
        return checked(amended(edition, new.under(kept)))
    try:
        new, mistake = new.under(_read_rows(rows, old, f)), ""
    except InputError:
        mistake = edition.mistakes.get("constraints", WAITING if old.constraints else "")
        if mistake != WAITING:  # They failed before, and now get the message that suits `f`.
            return with_rows(checked(amended(edition, new)), rows)
    return checked(amended(edition.with_draft("constraints", _numbered(rows), mistake), new))


def checked(edition: Edition) -> Edition:
    """A fault at some point, such as a division by zero, must not reach the other pages."""
    check(problem_of(edition).function)
    return edition


def with_constraint(edition: Edition, index: int, new: Constraint | None) -> Edition:
    """Replaces or removes one. A mistake in the row of another stays."""
    problem, rows = problem_of(edition), constraint_rows(edition)
    constraints = list(problem.constraints)
    stays = "constraints" in edition.mistakes and len(rows) == len(constraints)
    constraints[index : index + 1] = [new] if new else []
    edition = amended(edition.without("constraints"), problem.under(constraints))
    if not stays:
        return edition
    rows[index : index + 1] = [_row_of(new, problem.function)] if new else []
    retried = with_rows(edition, rows)
    is_mended = "constraints" not in retried.mistakes
    return replace(edition, problem=retried.problem) if is_mended else retried


def with_rows(edition: Edition, rows: Sequence[str]) -> Edition:
    """The rows stay as they were typed, unless one is empty or holds several constraints."""

    def read(edition: Edition) -> Edition:
        problem = problem_of(edition)
        constraints = _read_rows(rows, problem, problem.function)
        edition = amended(edition.without("numbers"), under_answered(problem, constraints))
        are_single = len(constraints) == len(rows) and all(map(str.strip, rows))
        return edition if are_single else edition.without("constraints")

    return typed_in(edition, "constraints", _numbered(rows), read)


def are_editable(problem: Problem) -> bool:
    return problem.function.dimension <= limits.WEIGHTS_TO_EDIT or not problem.constraints


def constraint_rows(edition: Edition) -> list[str]:
    """What their fields on Define hold. There is always one."""
    problem = problem_of(edition)
    f = problem.function
    if not are_editable(problem):
        return ["from the file"]
    typed = list(edition.drafts.get("constraints", {}).values())[: limits.CONSTRAINTS]
    unread = f.unread_constraints.replace("\n", " ") if isinstance(f, Questioned) else ""
    return typed or [_row_of(constraint, f) for constraint in problem.constraints] or [unread]


def _numbered(rows: Sequence[str]) -> dict[str, str]:
    return {str(number): text for number, text in enumerate(rows, 1)}


def _row_of(constraint: Constraint, f: Function) -> str:
    text = written_out(constraint, f.names)
    return f"{constraint.name}: {text}" if constraint.name else text


def _read_rows(rows: Sequence[str], old: Problem, f: Function) -> tuple[Constraint, ...]:
    """A name from a file need not be one that can be typed, so an unchanged row keeps its own."""
    unchanged = {_row_of(constraint, old.function): constraint for constraint in old.constraints}
    parts, kept_names = list[str](), dict[int, str]()
    for text in rows:
        if known := unchanged.get(text):
            kept_names[len(parts)] = known.name
        parts += [written_out(known, old.function.names)] if known else split_relations(text)
    read_constraints(parts, f.names)  # for the place of a mistake among them all
    return tuple(
        found
        for k, part in enumerate(parts)
        for found in read_constraints({kept_names[k]: part} if k in kept_names else part, f.names)
    )
