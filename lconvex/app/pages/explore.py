"""The pages that show a view of the shared problem under a toolbar."""

from lconvex.app.display import Display
from lconvex.app.toolbar import budget_drag, constraint_controls, pick_example, pick_view
from lconvex.app.visit import Visit
from lconvex.app.window import following_a_point, window_controls
from lconvex.boards.views.catalogue import find_view
from lconvex.boards.views.view import CELLS


def step_through(visit: Visit) -> Display:
    pick_example(visit, 23)
    budget_drag(visit)
    constraint_controls(visit, 8.5)
    visit.add("slot", "undo")
    invitation = "New to this? Start with the course →"
    visit.add("link", invitation, page="learn", address={"lesson": "course"}, look="loud")
    window_controls(visit, view := find_view("step-through"))
    return Display(view, is_dragged=True)


def explore(visit: Visit) -> Display:
    """Cells and Multiplier."""
    view = pick_view(visit)
    pick_example(visit, 14 if visit.problem.constraints[1:] else 18)
    if view.needs not in ("function", "nothing"):
        constraint_controls(visit, 5.6)
    if view.any_cells:
        visit.pick("cells", "Cells", CELLS)
    window = window_controls(visit, view)
    return Display(
        view, following_a_point(visit, window) if window and view.follows_a_point else {}
    )
