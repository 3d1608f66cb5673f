"""A function from sliders, which is convex by construction."""

from dataclasses import replace
from functools import partial

from lconvex.app.editing import amended, checked, problem_of, with_function, without_example
from lconvex.app.state import Edition
from lconvex.app.visit import Visit
from lconvex.boards.drawing.budgets import binding_constraint
from lconvex.boards.text.formulas import function_text
from lconvex.boards.views.view import Dial
from lconvex.examples import parts
from lconvex.functions.function import Kind
from lconvex.markup import FENCE
from lconvex.numbers.writing import pretty

_SHAPE = {
    "Class": {"L": "L♮", "M": "M♮"},
    "Variables": {"2": "2D", "3": "3D"},
    "Parts": {"terms": "Terms", "matrix": "Matrix"},
}


def _asked(edition: Edition) -> tuple[Kind, int, bool, dict[str, int]]:
    """The arguments of `parts.assemble`. Each shape has sliders of its own."""
    draft = edition.drafts.get("parts", {})
    kind: Kind = "M" if draft.get("Class") == "M" else "L"
    shape = kind, 3 if draft.get("Variables") == "3" else 2, draft.get("Parts") == "matrix"
    dials = (Dial(*knob) for knob in parts.knobs(*shape))
    return *shape, {d.name: d.read({d.name: draft.get(f"{d.name} {shape}", "")}) for d in dials}


def form(visit: Visit) -> None:
    """A look at another shape does not replace a function that came from elsewhere."""

    def change(name: str, value: object) -> Edition:
        draft = {**visit.edition.drafts.get("parts", {}), name: str(value)}
        edition = visit.edition.with_draft("parts", draft)
        return edition if name in _SHAPE and not is_used else _built(edition)

    kind, n, is_matrix, values = asked = _asked(visit.edition)
    chosen = (kind, str(n), "matrix" if is_matrix else "terms")
    is_used = function_text(visit.f) == function_text(parts.assemble(*asked))
    with visit.group("row"):
        for (label, options), own in zip(_SHAPE.items(), chosen, strict=True):
            visit.choice(label, options, own, partial(change, label))
        visit.button("Use these parts", partial(_built, visit.edition), is_disabled=is_used)
    with visit.group("sliders"):
        for key, label, low, high, _ in parts.knobs(kind, n, is_matrix):
            act = partial(change, f"{key} {asked[:3]}")
            visit.slider(label, range(low, high + 1), values[key], act)
    if is_matrix:
        with visit.group("row"):
            visit.say(f"{FENCE}f(x) = (x − t)ᵀ A (x − t){FENCE}, with {FENCE}A ={FENCE}")
            with visit.group(f"matrix-{n}"):
                for entry in sum(parts.quadratic_matrix(kind, n, values), list[int]()):
                    visit.say(FENCE + pretty(entry) + FENCE)


def _built(edition: Edition) -> Edition:
    """Its variables have no names of their own, so they take the weights in order, and then 1."""
    f, told = parts.assemble(*_asked(edition)), without_example(problem_of(edition))
    if "constraints" in edition.mistakes and not told.constraints:
        edition = with_function(edition, f, told=told)
        return edition if "constraints" in edition.mistakes else edition.without("constraints")
    ones = [1] * f.dimension
    kept = [replace(c, weights=(*c.weights, *ones)[: f.dimension]) for c in told.constraints]
    edition = edition.without("formula", "grid", "constraints", "numbers")
    return checked(amended(edition, told.under(kept or binding_constraint(f, ones), f)))
