"""The Define page as a whole, with what goes with any function: its goal, title and class."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from lconvex.app.downloads import problem_download
from lconvex.app.editing import amended, mistake_in, typed_in
from lconvex.app.forms import (
    Button,
    Choice,
    FormNode,
    Group,
    Menu,
    Paragraph,
    Region,
    Slot,
    Text,
    row,
)
from lconvex.app.pages.define import constraints, file, formula, grid, parts
from lconvex.app.pages.define.offers import offers, with_class
from lconvex.app.state import State
from lconvex.app.toolbar import budget_drag
from lconvex.app.visit import Display, Screen, Visit
from lconvex.boards.text.formulas import domain_text, function_text
from lconvex.boards.views.catalogue import find_view
from lconvex.convex.recognition.classification import is_solvable
from lconvex.functions.formula import Formula
from lconvex.functions.questioned import Questioned
from lconvex.io.snippet import as_python
from lconvex.markup import FENCE

_WAYS = {"formula": "Formula", "parts": "Parts", "grid": "Grid", "file": "File or paste"}
_FORMS = {"formula": formula.form, "parts": parts.form, "grid": grid.form, "file": file.form}
_CLASSES = {"auto": "Either", "L": "L♮", "M": "M♮"}
_GOALS = {"min": "Minimize", "max": "Maximize"}
_LONGEST_SNIPPET = 50_000
_SHORT_SNIPPET = 'import lconvex\n\nprint(lconvex.load("problem.json").solve())'


def screen(visit: Visit) -> Screen:
    f, way = visit.problem.function, visit.choice("way", "How to define it", _WAYS)
    yield Region("side", row(way, Group("end", Slot("undo"))), budget_drag(visit))
    yield Region("side", Group("way", *_FORMS[way.chosen](visit), key=way.chosen))
    yield Region("side", Group("details", *_details(visit)))
    yield Region("side", _ways_to_keep(visit))
    if isinstance(f, Questioned):
        yield Region(
            "above",
            Paragraph(f"A text of this problem can be read in two ways.\n{f.question}", "bad"),
            Paragraph("Edit the text to say which you mean. The rest of the problem is kept."),
        )
        return
    yield Region("above", Group("understood", *_understood(visit)))
    yield Region("above", *offers(visit))
    yield Display(find_view("define"), is_dragged=True)


def _understood(visit: Visit) -> Iterator[FormNode]:
    """A mistake takes the place of a line, so that the picture stands still while one types."""
    f = visit.problem.function
    if isinstance(f, Formula):
        yield Paragraph(FENCE + function_text(f) + FENCE, "formula")
    if mistake := mistake_in(visit.edition, ["formula", "grid"]):
        yield Paragraph(
            f"{mistake}, so this is still the last function that could be read.", "neutral"
        )
    elif isinstance(f, Formula):
        aim = f"{f.goal.title()}imize f̂, which is linear between f's values at the integer points"
        yield Paragraph(f"{aim} with {domain_text(f)}.", "quiet", has_formulas=True)


def _details(visit: Visit) -> Iterator[FormNode | None]:
    edition, problem, f = visit.edition, visit.problem, visit.problem.function

    def aim(goal: str) -> State:
        return visit.with_edition(
            amended(edition, problem.under(problem.constraints, f.aimed(goal)))
        )

    def retitle(title: str) -> State:
        titled = replace(problem, title=title)
        return visit.with_edition(
            typed_in(edition, "title", {"title": title}, lambda w: amended(w, titled))
        )

    goal = Choice("Goal", _GOALS, f.goal, aim, labelling="above")
    yield Group("row top", goal, Group("column", *constraints.fields(visit)))
    yield from constraints.mistake(visit)
    yield row(
        Text("Title", problem.title, retitle, labelling="unseen", placeholder="Title"),
        Choice(
            "Solve as", _CLASSES, f.convexity, lambda k: with_class(visit, k), labelling="beside"
        ),
    )


def _ways_to_keep(visit: Visit) -> FormNode:
    f, is_short = visit.problem.function, visit.loaded.link is not None
    snippet = as_python(visit.problem) if is_short else _SHORT_SNIPPET
    has_mistake = any(draft.mistake for draft in visit.edition.drafts.values())
    return row(
        replace(problem_download(visit), name="problem file"),
        Menu(
            "Show as Python",
            Paragraph(snippet if len(snippet) <= _LONGEST_SNIPPET else _SHORT_SNIPPET, "code"),
            look="wide",
        ),
        Button(
            "Step through it",
            lambda: replace(visit.state, page="step-through"),
            "primary",
            is_disabled=has_mistake or isinstance(f, Questioned) or not is_solvable(f),
        ),
    )
