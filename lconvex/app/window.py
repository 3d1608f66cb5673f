"""The controls that move a window over a function too large to draw whole."""

from collections.abc import Hashable
from contextlib import suppress
from dataclasses import replace
from functools import partial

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


def window_controls(visit: Visit, view: View) -> Window | None:
    """The view's window, if it has one now. It goes into the address."""
    f, extents = visit.f, {"whole": "Whole box", "window": "Window"}
    visit.go_to("window")
    if not view.takes_window(f):
        return None
    if view.window == "if asked" and visit.pick("show", "How much to draw", extents) == "whole":
        return None
    drawn = drawn_in({"draw": visit.setting("draw")}, first_window(visit.problem))
    if 3 < f.dimension <= _MOST_CHOICES:
        _pick_variables(visit, [str(i + 1) for i in drawn])
    visit.say("Window at")
    for i in list(dict.fromkeys([*drawn, *range(min(f.dimension, _MOST_FIELDS))]))[:_MOST_FIELDS]:
        low, high = f.domain.box[i]
        if low < high and max(-low, high) <= _LARGEST_IN_A_FIELD:
            stride = 2 if i in drawn and high - low > 8 else 1
            visit.number(centre_dial(visit.problem, i)._replace(stride=stride), *_OF_ONE_WINDOW)
    return window_in(visit.problem, visit.address)


def _pick_variables(visit: Visit, drawn: list[str]) -> None:
    def pick(rank: int, number: str) -> None:
        visit.set("draw", ",".join([*drawn[:rank], number, *drawn[rank + 1 :]]), *_OF_ONE_WINDOW)

    visit.address["draw"] = ",".join(drawn)
    visit.say("Draw")
    names = {str(i + 1): visit.f.names.shown(i) for i in range(visit.f.dimension)} | {"": "none"}
    for rank, (own, word) in enumerate(
        zip([*drawn, ""], ("First", "Second", "Third"), strict=False)
    ):
        options = {k: name for k, name in names.items() if k == own or k not in drawn}
        label, name = f"{word} variable to draw", f"draw {rank + 1} of {drawn}"
        visit.choice(label, options, own, partial(pick, rank), name=name, width=5.5)


def following_a_point(visit: Visit, window: Window) -> dict[str, Hashable]:
    """A window follows a point that is typed outside it. The view gets that as its `start`."""

    def follow(written: object) -> None:
        point = exact_vector(written, len(window.drawn), "point")
        moved = replace(window, centre=tuple(map(round, window.in_full(point))))
        if in_box(moved.centre, visit.f.domain.box) and moved.values(visit.f):
            visit.set("start", ",".join(map(str, point)))
            for i in window.drawn:
                visit.set(centre_dial(visit.problem, i).name, moved.centre[i])

    visit.gesture("point", follow)
    with suppress(InputError):  # None was typed.
        return {
            "start": exact_vector(visit.setting("start").split(","), len(window.drawn), "point")
        }
    return {}
