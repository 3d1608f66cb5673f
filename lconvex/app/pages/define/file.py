"""A function from a problem file, a table, or pasted cells."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from lconvex.app.editing import checked, fresh, with_function, without_example
from lconvex.app.forms import (
    Button,
    File,
    FormNode,
    Paragraph,
    Text,
    Upload,
    complaint,
    from_base64,
    row,
    to_base64,
)
from lconvex.app.pages.define.offers import offer
from lconvex.app.state import State
from lconvex.app.visit import Visit
from lconvex.boards.drawing.budgets import completed
from lconvex.convex.recognition.classification import is_solvable
from lconvex.convex.recognition.near_misses import other_layouts
from lconvex.errors import LConvexError, TwoReadingsError
from lconvex.io.files import open_bytes
from lconvex.io.problem_reading import problem_in_question
from lconvex.io.tables import LAYOUTS, AmbiguousLayoutError

# The settings on the last file. Its content is kept only while there are layouts to choose from.
_NOTHING_OPEN = dict.fromkeys(
    ["file", "file layouts", "file mistake", "file reading", "file doubt"]
)


def form(visit: Visit) -> Iterator[FormNode | None]:
    pasted = visit.setting("pasted")
    yield Upload(
        "A problem file, or a table of values as CSV, TSV or xlsx",
        partial(_opened, visit),
        name="file",
    )
    yield Text(
        "Or paste cells: rows of x1, x2, …, value, or a grid with x1 down the side",
        pasted,
        lambda text: visit.with_settings({"pasted": text}),
        name="pasted",
        lines=5,
        is_live=True,
    )
    cells = File("", pasted.encode(errors="replace"))
    yield row(
        Button("Read the cells", partial(_opened, visit, cells), is_disabled=not pasted.strip())
    )

    def reopen(layout: str) -> State:
        return _opened(visit, File("", from_base64(visit.setting("file"))), layout)

    layouts = [layout for layout in LAYOUTS if layout in visit.setting("file layouts").split()]
    yield complaint(visit.setting("file mistake"))
    if reading := visit.setting("file reading"):
        yield Paragraph(reading, "good")
    if doubt := visit.setting("file doubt"):
        for layout in layouts:
            yield offer(visit, doubt, f"Use the {layout} layout", partial(reopen, layout))
    elif layouts:
        yield row(
            *(Button(k.capitalize(), partial(reopen, k), name=f"read as {k}") for k in layouts)
        )


def _opened(visit: Visit, file: File, layout: str | None = None) -> State:
    try:
        return _read(visit, file, layout)
    except AmbiguousLayoutError as error:
        kept = {"file": to_base64(file.content), "file layouts": " ".join(error.layouts)}
        return visit.with_settings(_NOTHING_OPEN | kept | {"file mistake": error.question})
    except LConvexError as error:
        return visit.with_settings(_NOTHING_OPEN | {"file mistake": str(error)})


def _read(visit: Visit, file: File, layout: str | None) -> State:
    try:
        problem, reading, is_table = open_bytes(file.content, file.name, layout)
    except TwoReadingsError as error:
        return visit.with_settings({"way": "formula"}, fresh(completed(problem_in_question(error))))
    notes = _NOTHING_OPEN | {"file reading": reading}
    if is_table:  # It says nothing of a goal or a constraint, so the present ones stay.
        f, told = problem.function.aimed(visit.problem.goal), without_example(visit.problem)
        edition = with_function(
            visit.edition, f, told=replace(told, title=problem.title or told.title)
        )
    else:
        edition = checked(fresh(completed(problem)))
    after = Visit(visit.with_edition(edition), visit.context)
    if is_table and not is_solvable(after.problem.function):
        for other, miss in itertools.islice(other_layouts(f), 1):
            notes |= {"file": to_base64(file.content), "file layouts": other}
            notes["file doubt"] = miss.finding
    return after.with_settings(notes)
