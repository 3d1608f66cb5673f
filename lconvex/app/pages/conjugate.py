"""Conjugate: f and f• side by side (§5.2), with the box of slopes and a way on to Step through."""

from functools import partial

from lconvex.app.display import Display
from lconvex.app.editing import fresh
from lconvex.app.toolbar import pick_example
from lconvex.app.visit import Visit
from lconvex.app.window import window_controls
from lconvex.boards.views.catalogue import find_view
from lconvex.boards.views.conjugate.as_problem import conjugate_problem
from lconvex.boards.views.conjugate.rivals import all_to_try, classes_of, letter_of
from lconvex.boards.views.conjugate.slope_box import default_box, read_box
from lconvex.io.typed import join_ranges


def conjugate(visit: Visit) -> Display:
    pick_example(visit, 20)
    view = find_view("conjugate")
    scope = view.scope(visit.problem, window_controls(visit, view))
    fitted, read = join_ranges(default_box(scope)), partial(read_box, scope.part)
    text, mistake = visit.readable("box", fitted, read)
    if join_ranges(box := read(text)) != fitted:
        visit.address["box"] = join_ranges(box)

    def step_through() -> None:
        visit.adopt(fresh(conjugate_problem(visit.problem, scope, box)))
        visit.state.page = "step-through"

    visit.go_to("toolbar")
    typed, change = visit.setting("box", fitted), partial(visit.set, "box")
    visit.text("Box of slopes", typed, change, labelling="beside", width=14.5)
    visit.button("Fit the box", partial(visit.unset, "box"))
    with visit.group("end"):
        label, is_known = (
            f"Step through {letter_of(scope)}•",
            classes_of(scope) or all_to_try(scope),
        )
        visit.button(label, step_through, look="primary", is_disabled=not is_known)
    visit.go_to("above")
    visit.say(mistake, "bad")
    return Display(view)
