"""The controls that pick an example or a view, and change the constraint in place."""

from dataclasses import replace
from functools import cache, partial

from lconvex import limits
from lconvex.app.editing import problem_of, typed_in, with_constraint
from lconvex.app.loading import example_name, examples
from lconvex.app.state import Edition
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


def pick_view(visit: Visit, label: str = "View") -> View:
    views = view_choices(page := visit.state.page)
    visit.go_to("toolbar")
    return views[visit.pick(view_parameter(page), label, {k: v.title for k, v in views.items()})]


def pick_example(visit: Visit, width: float) -> None:
    name = example_name(visit.loaded) or ""
    titles = ({} if name else {"": visit.problem.title[:200] or "Your own problem"}) | _titles()
    visit.go_to("toolbar")
    visit.choice("Example", titles, name, lambda k: k and Edition(examples()[k]), width=width)


@cache
def _titles() -> dict[str, str]:
    return {
        name: f"{problem.title} · {problem.function.dimension}D {classify(problem.function).kind}♮"
        for name, problem in gallery().items()
    }


def constraint_controls(visit: Visit, width: float) -> None:
    """Of several, they show the one that is picked."""
    every, n, edition = visit.problem.constraints, visit.f.dimension, visit.edition
    index = _pick_constraint(visit) if every[1:] else 0
    given = every[index] if every else Constraint.none(n)
    which, is_editable = f"of {index + 1} in {len(every)}", n <= limits.WEIGHTS_TO_EDIT
    texts, mistake = {"which": which, "weights": "", "budget": ""}, ""
    if every:
        weights = join_numbers(given.weights) if is_editable else "from the file"
        texts |= {"weights": weights, "budget": typed(given.budget)}
    if edition.drafts.get("numbers", {}).get("which") == which:
        texts, mistake = {**texts, **edition.drafts["numbers"]}, edition.mistakes.get("numbers", "")

    def change(key: str, text: str) -> Edition:
        new = texts | {key: text}
        weights = split_numbers(new["weights"]) if is_editable else given.weights
        return typed_in(edition, "numbers", new, partial(_numbered, index, weights, new["budget"]))

    def field(label: str, key: str, size: float, *, is_open: bool) -> None:
        act, name = partial(change, key), f"{key} {which}"
        visit.text(label, texts[key], act, name=name, width=size, is_disabled=not is_open)

    def relate(choice: str) -> Edition:
        base = given if every else binding_constraint(visit.f, [1] * n)
        new = None if choice == "none" else replace(base, relation=read_relation(choice))
        return with_constraint(edition.without("numbers"), index, new)

    words = {k: Words(visit.f, replace(given, relation=read_relation(k))) for k in RELATIONS}
    kinds = {relation: f"{w.relation} {w.budget} β" for relation, w in words.items()}
    kinds["none"], kind = (
        "remove it" if every[1:] else "no constraint",
        given.relation if every else "none",
    )
    with visit.group("tight"):
        visit.say("w" if every[1:] else "Weights w")
        field("Weights w", "weights", width, is_open=bool(every) and is_editable)
        visit.choice("Kind of constraint", kinds, kind, relate, name=f"relation {which}", width=8.6)
        field("Budget β", "budget", 4.6, is_open=bool(every))
    visit.go_to("above")
    visit.say(mistake, "bad")
    visit.go_to("toolbar")


def _pick_constraint(visit: Visit) -> int:
    every = visit.problem.constraints
    names = {
        str(k): f"H{subscript(k)} {name}" if every[k - 1].name else name
        for k, name in enumerate(constraint_names(every), 1)
    }
    width = min(max(8.5, 3 + 0.5 * max(map(len, names.values()))), 14.5)
    return int(visit.pick("constraint", "Which constraint", names, width)) - 1


def _numbered(index: int, weights: object, budget: object, edition: Edition) -> Edition:
    problem = problem_of(edition)
    old, new = (
        problem.constraints[index],
        Constraint.read(weights, budget, problem.function.dimension),
    )
    return with_constraint(edition, index, replace(old, weights=new.weights, budget=new.budget))


def budget_drag(visit: Visit) -> None:
    """A drag of H sends the new budget, and the constraint's number if there are several."""
    every, edition = visit.problem.constraints, visit.edition.without("numbers")
    indices = {str(k + 1) if every[1:] else "": k for k in range(len(every))}

    def drag(value: object) -> Edition | None:
        match value:
            case [str(budget), str(number)] if number in indices:
                return _numbered(indices[number], every[indices[number]].weights, budget, edition)
        return None

    visit.gesture("budget", drag, name=f"drag one of {len(every)}")
