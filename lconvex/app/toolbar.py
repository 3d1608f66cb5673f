"""The controls that pick an example or a view, and change the constraint in place."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial

from lconvex import limits
from lconvex.app.editing import problem_of, typed_in, with_constraint
from lconvex.app.forms import Choice, Gesture, Group, Region, Text, complaint
from lconvex.app.loading import example_name, examples
from lconvex.app.state import Edition, State
from lconvex.app.visit import Visit
from lconvex.boards.drawing.budgets import binding_constraint
from lconvex.boards.views.addresses import view_choices, view_parameter
from lconvex.boards.views.view import View
from lconvex.convex.recognition.classification import classify
from lconvex.examples.catalogue import gallery
from lconvex.functions.constraint import Constraint, constraint_names
from lconvex.functions.reading.constraints import read_relation
from lconvex.functions.signs import RELATIONS
from lconvex.io.typed import join_numbers, split_numbers
from lconvex.numbers.writing import subscript, typed
from lconvex.search.words import Words

_WIDE_ENOUGH = 17  # em, for more than an example's title


def view_picker(visit: Visit, label: str = "View") -> tuple[Choice, View]:
    page = visit.state.page
    views = view_choices(page)
    picker = visit.choice(view_parameter(page), label, {k: v.title for k, v in views.items()})
    return picker, views[picker.chosen]


def example_picker(visit: Visit, width: float) -> Choice:
    name = example_name(visit.loaded)
    own = {} if name else {"": visit.problem.title[:200] or "Your own problem"}

    def pick(chosen: str) -> State:
        return visit.with_edition(Edition(examples()[chosen])) if chosen else visit.state

    return Choice("Example", own | _titles(width >= _WIDE_ENOUGH), name or "", pick, width=width)


@cache
def _titles(has_room: bool) -> dict[str, str]:
    if not has_room:
        return {name: problem.title for name, problem in gallery().items()}
    return {
        name: f"{problem.title} · {problem.function.dimension}D {classify(problem.function).kind}♮"
        for name, problem in gallery().items()
    }


def constraint_controls(visit: Visit, width: float) -> Iterator[Region]:
    """Of several, they show the one that is picked."""
    problem, index = visit.problem, 0
    has_several, n = len(problem.constraints) > 1, problem.function.dimension
    if has_several:
        picker = _constraint_picker(visit)
        index = int(picker.chosen) - 1
        yield Region("toolbar", picker)
    given = problem.constraints[index] if problem.constraints else Constraint.none(n)
    which, is_editable = (
        f"of {index + 1} in {len(problem.constraints)}",
        n <= limits.WEIGHTS_TO_EDIT,
    )
    texts = {"which": which, "weights": "", "budget": ""}
    if given.is_given:
        weights = join_numbers(given.weights) if is_editable else "from the file"
        texts |= {"weights": weights, "budget": typed(given.budget)}
    if (draft := visit.edition.draft("numbers")).texts.get("which") == which:
        texts |= draft.texts
        yield Region("above", complaint(draft.mistake))

    def field(label: str, key: str, size: float, caption: str = "") -> Text:
        def change(text: str) -> State:
            new = texts | {key: text}
            weights = split_numbers(new["weights"]) if is_editable else given.weights
            read = partial(_with_numbers, index, weights, new["budget"])
            return visit.with_edition(typed_in(visit.edition, "numbers", new, read))

        return Text(
            label,
            texts[key],
            change,
            name=f"{key} {which}",
            labelling="beside" if caption else "unseen",
            caption=caption,
            width=size,
            placeholder="none",
            is_disabled=not given.is_given or (key == "weights" and not is_editable),
        )

    def relate(choice: str) -> State:
        new = None
        if choice != "none":
            base = given if given.is_given else binding_constraint(problem.function, [1] * n)
            new = replace(base, relation=read_relation(choice))
        return visit.with_edition(with_constraint(visit.edition.without("numbers"), index, new))

    words = {
        k: Words(problem.function, replace(given, relation=read_relation(k))) for k in RELATIONS
    }
    kinds = {relation: f"{w.relation} {w.budget} β" for relation, w in words.items()}
    kinds["none"] = "remove it" if has_several else "no constraint"
    kind = given.relation if given.is_given else "none"
    controls = (
        field("Weights w", "weights", width, "w" if has_several else "Weights w"),
        Choice("Kind of constraint", kinds, kind, relate, name=f"relation {which}", width=8.6),
        field("Budget β", "budget", 4.6),
    )
    yield Region("toolbar", Group("tight", *controls))


def _constraint_picker(visit: Visit) -> Choice:
    given = visit.problem.constraints
    names = {
        str(k): f"H{subscript(k)} {name}" if given[k - 1].name else name
        for k, name in enumerate(constraint_names(given), 1)
    }
    width = min(max(8.5, 3 + 0.5 * max(map(len, names.values()))), 14.5)
    return visit.choice("constraint", "Which constraint", names, width)


def _with_numbers(index: int, weights: object, budget: object, edition: Edition) -> Edition:
    problem = problem_of(edition)
    read, old = (
        Constraint.read(weights, budget, problem.function.dimension),
        problem.constraints[index],
    )
    return with_constraint(edition, index, replace(old, weights=read.weights, budget=read.budget))


def budget_drag(visit: Visit) -> Gesture:
    """A drag of H sends the new budget, and the constraint's number if there are several."""
    constraints = visit.problem.constraints
    indices = {str(k + 1): k for k in range(len(constraints))} | ({"": 0} if constraints else {})

    def drag(value: object) -> State | None:
        match value:
            case [str(budget), str(number)] if number in indices:
                index, edition = indices[number], visit.edition.without("numbers")
                return visit.with_edition(
                    _with_numbers(index, constraints[index].weights, budget, edition)
                )
        return None

    return Gesture("budget", drag, name=f"drag one of {len(constraints)}")
