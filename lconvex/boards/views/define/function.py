"""Define: the live picture of a function, with the verdict on both classes."""

from __future__ import annotations

import re

from lconvex import limits
from lconvex.boards.drawing.budgets import binding_sentence
from lconvex.boards.drawing.constraint import budget_drags
from lconvex.boards.drawing.readout import readout_of
from lconvex.boards.drawing.stage.choice import lattice_stage
from lconvex.boards.drawing.stage.stage import Setting, Showing
from lconvex.boards.drawing.window import Scope, first_window
from lconvex.boards.drawing.witness import witness_marks
from lconvex.boards.scene import Board, Column, Frame, Gestures, Part, Prose, Row
from lconvex.boards.views.view import View
from lconvex.convex.recognition.by_terms.blame import BlameError
from lconvex.convex.recognition.check import PROOFS_BY_TERMS, attempt_proof, check
from lconvex.convex.recognition.classification import class_shown, is_solvable
from lconvex.convex.recognition.verdict import Verdict, Witness
from lconvex.functions.box import bounding_box, box_points, box_size
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.functions.reading.conditions import read_conditions
from lconvex.functions.representations.formula import Formula
from lconvex.functions.representations.questioned import Questioned
from lconvex.functions.representations.table import Table
from lconvex.io.problems.problem import Problem

_MOST_VARIABLES_WITH_A_WINDOW = 12  # Finding one solves the problem, which would slow each edit.
_PLACE = re.compile(r" \((formula, (line \d+, )?column|where, condition) \d+\)")


def editable_texts(f: Function) -> tuple[str, list[str]] | None:
    """Its formula and its conditions, if the page's fields hold them."""
    if isinstance(f, Formula):
        formula, where = f.source.text, list(f.domain.where)
    elif isinstance(f, Questioned) and "formula" in f.stored:
        formula = f.stored["formula"]
        where = list(map(str, read_conditions(f.stored.get("where", ()))))
    else:
        return None
    return (formula, where) if len(formula) + len(str(where)) < limits.CHARACTERS_TO_EDIT else None


def function_board(problem: Problem) -> Board:
    f, constraints = problem.function, problem.whole_constraints
    result = check(f)
    kind = class_shown(f)
    order = KINDS if kind == "L" else KINDS[::-1]
    parts: dict[str, Part] = {k: _verdict(f, k, result[k]) for k in KINDS}
    verdicts = Column(Row(order[0], fit=True), Row(order[1]), width=1.7)
    say = binding_sentence(f, constraints) if is_solvable(f) else _refusal(f)
    if f.dimension > _MOST_VARIABLES_WITH_A_WINDOW:
        return Board([verdicts], [Frame(f"{say} Cells and Multiplier can draw parts of f.", parts)])
    scope = Scope(f, first_window(problem) if f.dimension > 3 else None)
    drags = [] if scope.window else budget_drags(constraints)
    drawn = list(map(scope.constraint, constraints))
    stage = lattice_stage(scope.part, kind, drawn, Setting(has_surface=True))
    hint = "Drag a line to change its β." if drags[1:] else "Drag H to change β." if drags else ""
    parts |= stage.parts(Showing(caption=scope.note or hint))
    first, *others = stage.rows()
    tabs = list(first.slots)
    for k in order[: 1 if f.dimension == 1 else 2]:
        if (witness := result[k].witness) and f.dimension <= 3:
            parts[f"not-{k}"] = _witness_panel(f, witness)
            tabs.insert(0 if k == kind else len(tabs), f"not-{k}")  # A refusal comes first.
    return Board(
        [Column(Row(*tabs, height=first.height), *others, width=3), verdicts],
        [Frame(say, parts)],
        gestures=Gestures(budgets=drags),
        readout=readout_of(f, constraints, in_full=scope.in_full),
    )


def _refusal(f: Function) -> str:
    result, shape = check(f), f.curvature
    if f.convexity != "auto":
        why = f"it is to be solved as {f.convexity}♮, and f is not {f.convexity}♮-{shape}."
    elif result.L.holds is False and result.M.holds is False:
        why = f"f is neither L♮- nor M♮-{shape}."
    else:
        why = "f is too large for its class to be checked. If you know it, pick it at “Solve as”."
    kinds = KINDS if f.convexity == "auto" else (f.convexity,)
    blamed = {term: kind for kind in kinds if (term := _blamed(f, kind))}
    each = [f"{term} for {kind}♮" for term, kind in blamed.items()] if len(blamed) > 1 else blamed
    cause = f" The likely cause is {', and '.join(each)}." if blamed else ""
    return f"This problem cannot be solved: {why}{cause}"


def _blamed(f: Function, kind: Kind) -> str:
    """The term or the condition, in quotes, at which the proof from the terms stops."""
    blame = attempt_proof(f, kind).blame
    if blame is None and isinstance(cost := f.cost, Formula):  # Listing has decided it since.
        try:
            PROOFS_BY_TERMS[kind](cost)
        except BlameError as error:
            blame = error
    found = re.search("“[^”]*”", str(blame or ""))
    return found[0] if found else ""


def _verdict(f: Function, kind: Kind, verdict: Verdict) -> Prose:
    answer = {True: "yes ✓", False: "no ✗", None: "too large to decide"}[verdict.holds]
    # A place is no help in a text that is not shown.
    reason = verdict.reason if editable_texts(f) else _PLACE.sub("", verdict.reason)
    paragraphs = [reason] if reason else []
    if witness := verdict.witness:
        paragraphs.append(witness.text)
        if all(map(witness.is_outside, witness.pairs)):
            advice = ": see the conditions" if f.domain.where else ""
            paragraphs.append(
                f"So the domain has a gap or a border that this class does not allow{advice}."
            )
    return Prose(f"{kind}♮-{f.curvature}: {answer}", paragraphs)


def _witness_panel(f: Function, witness: Witness) -> Part:
    """A witness is a few neighbours, so this goes close enough to read it."""
    room = int(f.dimension < 3)
    around = [(low - room, high + room) for low, high in bounding_box(witness.values)]
    near = f
    if box_size(around) <= limits.POINTS_TO_DRAW:
        values = {z: value for z in box_points(around) if (value := f.at(z)) is not None}
        near = Table(values, names=f.names.given).like(f)
    setting = Setting(points=list(witness.values), is_numbered=False)
    showing = Showing(
        witness_marks(witness),
        caption="Arrows lead to each pair that x and y are compared with. The numbers are values.",
        title=f"Why not {witness.kind}♮",
    )
    return lattice_stage(near, witness.kind, setting=setting).parts(showing)["main"]


VIEW = View("define", "Define", function_board, chapter=3)
