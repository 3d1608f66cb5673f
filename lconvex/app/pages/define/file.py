"""A function from a problem file, a table, or pasted cells."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from lconvex.app.editing import checked, fresh, with_function, without_example
from lconvex.app.forms import TONES, File, from_base64, to_base64
from lconvex.app.visit import Visit
from lconvex.boards.drawing.budgets import completed
from lconvex.convex.recognition.classification import is_solvable
from lconvex.convex.recognition.near_misses import other_layouts
from lconvex.errors import LConvexError, TwoReadingsError
from lconvex.io.files import open_bytes
from lconvex.io.problems.reading import problem_in_question
from lconvex.io.tables import LAYOUTS, AmbiguousLayoutError

_PASTE = (
    "Or paste cells: rows of x1, x2, …, value; or a grid with an empty corner, x1 down its side "
    "and x2 along its top. Values with no coordinates go into “Grid”."
)


def form(visit: Visit) -> None:
    visit.upload("A problem file, or a table of values as CSV, TSV or xlsx", partial(_open, visit))
    pasted, change = visit.setting("pasted"), partial(visit.set, "pasted")
    visit.text(_PASTE, pasted, change, name="pasted", labelling="above", lines=5, is_live=True)
    with visit.group("row"):
        cells = File("", pasted.encode(errors="replace"))
        visit.button("Read the cells", partial(_open, visit, cells), is_disabled=not pasted.strip())
    for tone in TONES:
        visit.say(visit.setting(f"file {tone}"), tone)

    def reopen(layout: str) -> None:
        _open(visit, File("", from_base64(visit.setting("file"))), layout)

    with visit.group("row"):
        for layout in filter(LAYOUTS.__contains__, visit.setting("file layouts").split()):
            visit.button(layout.capitalize(), partial(reopen, layout), look="primary")


def _open(visit: Visit, file: File, layout: str | None = None) -> None:
    def remark(tone: str, text: str, layouts: Sequence[str] = ()) -> None:
        visit.set(f"file {tone}", text)
        visit.set("file layouts", " ".join(layouts))
        visit.set("file", to_base64(file.content) if layouts else "")

    visit.unset(*(f"file {tone}" for tone in TONES))
    try:
        problem, reading, is_table = open_bytes(file.content, file.name, layout)
    except AmbiguousLayoutError as error:
        return remark("bad", error.question, error.layouts)
    except LConvexError as error:
        if not isinstance(error, TwoReadingsError) or not error.problem:
            return remark("bad", str(error))
        visit.set("way", "formula")
        return visit.adopt(fresh(completed(problem_in_question(error))))
    if is_table:  # It says nothing of a goal or a constraint, so the present ones stay.
        f, told = problem.function.aimed(visit.f.goal), without_example(visit.problem)
        told = replace(told, title=problem.title or told.title)
        visit.adopt(with_function(visit.edition, f, told=told))
    else:
        visit.adopt(checked(fresh(completed(problem))))
    remark("good", reading)
    if is_table and not is_solvable(visit.f) and (other := next(other_layouts(f), None)):
        remark("neutral", other[1].finding, [other[0]])
    return None
