"""The Define page as a whole, with what goes with any function: its goal, title and class."""

from dataclasses import replace
from functools import partial

from lconvex.app.display import Display
from lconvex.app.downloads import problem_file
from lconvex.app.editing import amended, mistake_in
from lconvex.app.pages.define import constraints, file, formula, grid, offers, parts
from lconvex.app.state import Edition
from lconvex.app.toolbar import budget_drag
from lconvex.app.visit import Visit
from lconvex.boards.text.formulas import domain_text, function_text
from lconvex.boards.views.catalogue import find_view
from lconvex.convex.recognition.classification import is_solvable
from lconvex.functions.representations.formula import Formula
from lconvex.functions.representations.questioned import Questioned
from lconvex.io.problems.snippet import as_python
from lconvex.markup import FENCE

_WAYS = {"formula": "Formula", "parts": "Parts", "grid": "Grid", "file": "File or paste"}
_FORMS = {"formula": formula.form, "parts": parts.form, "grid": grid.form, "file": file.form}
_CLASSES = {"auto": "Either", "L": "L♮", "M": "M♮"}
_GOALS = {"min": "Minimize", "max": "Maximize"}
_LONGEST_SNIPPET = 50_000
_SHORT_SNIPPET = 'import lconvex\n\nprint(lconvex.load("problem.json").solve())'


def define(visit: Visit) -> Display | None:
    visit.go_to("side")
    budget_drag(visit)
    with visit.group("row"):
        way = visit.pick("way", "How to define it", _WAYS)
        with visit.group("end"):
            visit.add("slot", "undo")
    with visit.group("", key=way):
        _FORMS[way](visit)
    with visit.group("details"):
        _details(visit)
        _ways_to_keep(visit)
    visit.go_to("above")
    if isinstance(f := visit.f, Questioned):
        visit.say(f"A text of this problem can be read in two ways.\n{f.question}", "bad")
        visit.say("Edit the text to say which you mean. The rest of the problem is kept.")
        return None
    with visit.group("understood"):
        visit.say(FENCE + function_text(f) + FENCE if isinstance(f, Formula) else "", "formula")
        # A mistake takes the place of a line, so that the picture stands still while one types.
        if mistake := mistake_in(visit.edition, ["formula", "grid"]):
            visit.say(
                f"{mistake}, so this is still the last function that could be read.", "neutral"
            )
        elif isinstance(f, Formula):
            aim = f"{_GOALS[f.goal]} f̂, which is linear between f's values at the integer points"
            visit.say(f"{aim} with {domain_text(f)}.", "quiet", has_formulas=True)
    offers.ways_on_from(visit)
    return Display(find_view("define"), is_dragged=True)


def _details(visit: Visit) -> None:
    edition, problem, f = visit.edition, visit.problem, visit.f

    def aim(goal: str) -> Edition:
        return amended(edition, problem.under(problem.constraints, f.aimed(goal)))

    def retitle(title: str) -> Edition:
        return amended(edition.with_draft("title", {"title": title}), replace(problem, title=title))

    with visit.group("row top"):
        visit.choice("Goal", _GOALS, f.goal, aim, labelling="above")
        with visit.group("column"):
            constraints.fields(visit)
    constraints.mistake(visit)
    with visit.group("row"):
        visit.text("Title", problem.title, retitle, placeholder="Title")
        reclass = partial(offers.with_class, visit)
        visit.choice("Solve as", _CLASSES, f.convexity, reclass, labelling="beside")


def _ways_to_keep(visit: Visit) -> None:
    def step_through() -> None:
        visit.state.page = "step-through"

    snippet = as_python(visit.problem) if visit.loaded.link else _SHORT_SNIPPET
    with visit.group("row"):
        visit.download("Download problem file", partial(problem_file, visit), name="problem file")
        with visit.group("wide", "Show as Python", "menu"):
            visit.say(snippet if len(snippet) <= _LONGEST_SNIPPET else _SHORT_SNIPPET, "code")
        is_read = not visit.edition.mistakes and not isinstance(visit.f, Questioned)
        is_ready = is_read and is_solvable(visit.f)
        visit.button("Step through it", step_through, look="primary", is_disabled=not is_ready)
