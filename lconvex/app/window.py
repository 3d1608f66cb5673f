"""The controls that move a window over a function too large to draw whole."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import partial

from lconvex.app.forms import Choice, Gesture, Paragraph, Region
from lconvex.app.state import State
from lconvex.app.visit import Visit
from lconvex.boards.drawing.window import Window, first_window
from lconvex.boards.views.addresses import centre_dial, drawn_in, window_in
from lconvex.boards.views.view import View
from lconvex.errors import InputError
from lconvex.functions.box import in_box
from lconvex.numbers.reading import exact_vector

_MOST_FIELDS = 6
_MOST_CHOICES = 200
_LARGEST_IN_A_FIELD = 2**53 - 1  # Browsers hold numbers as floats.
_OF_ONE_WINDOW = ("start", "box", "last box")  # These settings go when it moves.


def window_controls(visit: Visit, view: View) -> Iterator[Region]:
    """The window goes into the visit's address, if the view has one now."""
    problem, f = visit.problem, visit.problem.function
    if not view.takes_window(f):
        return
    if view.window == "if asked":
        extent = visit.choice(
            "show", "How much to draw", {"whole": "Whole box", "window": "Window"}
        )
        yield Region("window", extent)
        if extent.chosen == "whole":
            return
    drawn = drawn_in({"draw": visit.setting("draw")}, first_window(problem))
    if f.dimension > 3:
        visit.address["draw"] = ",".join(str(i + 1) for i in drawn)
    if 3 < f.dimension <= _MOST_CHOICES:
        yield Region("window", Paragraph("Draw"), *_variable_pickers(visit, drawn))
    yield Region("window", Paragraph("Window at"))
    for i in list(dict.fromkeys([*drawn, *range(min(f.dimension, _MOST_FIELDS))]))[:_MOST_FIELDS]:
        low, high = f.domain.box[i]
        if low < high and max(-low, high) <= _LARGEST_IN_A_FIELD:
            dial = centre_dial(problem, i)._replace(
                stride=2 if i in drawn and high - low > 8 else 1
            )
            yield Region("window", visit.number(dial, *_OF_ONE_WINDOW))


def _variable_pickers(visit: Visit, drawn: tuple[int, ...]) -> Iterator[Choice]:
    f, numbers = visit.problem.function, [str(i + 1) for i in drawn]

    def pick(rank: int, number: str) -> State:
        chosen = ",".join([*numbers[:rank], number, *numbers[rank + 1 :]])
        return visit.with_settings({"draw": chosen, **dict.fromkeys(_OF_ONE_WINDOW)})

    for rank, ordinal in enumerate(("First", "Second", "Third")[: len(drawn) + 1]):
        own = numbers[rank] if rank < len(numbers) else ""
        free = {str(i + 1): f.names.shown(i) for i in range(f.dimension)}
        options = {k: name for k, name in free.items() if k == own or k not in numbers}
        options |= {"": "none"} if rank or numbers[1:] else {}
        label, name = f"{ordinal} variable to draw", f"draw {rank + 1} of {numbers}"
        yield Choice(label, options, own, partial(pick, rank), name=name, width=5.5)


def following_a_point(visit: Visit) -> tuple[Gesture, dict[str, Hashable]]:
    """A window follows a point that is typed outside it. The view gets that as its `start`."""
    f, window = visit.problem.function, window_in(visit.problem, visit.address)

    def follow(written: object) -> State | None:
        point = exact_vector(written, len(window.drawn), "point")
        moved: Window = replace(window, centre=tuple(map(round, window.in_full(point))))
        if not in_box(moved.centre, f.domain.box) or not moved.values(f):
            return None
        centre = {centre_dial(visit.problem, i).name: moved.centre[i] for i in window.drawn}
        return visit.with_settings({**centre, "start": ",".join(map(str, point))})

    try:
        start = exact_vector(visit.setting("start").split(","), len(window.drawn), "point")
    except InputError:  # None was typed.
        return Gesture("point", follow), {}
    return Gesture("point", follow), {"start": start}
