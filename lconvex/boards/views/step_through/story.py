"""The words beside the first and the last step: the story, and its answer."""

from __future__ import annotations

from lconvex.boards.drawing.lattice import listed_for_drawing
from lconvex.boards.scene import Prose
from lconvex.boards.text.formulas import MOST_STATED, constraint_text, domain_text, mixture_text
from lconvex.boards.text.notes import HINT, notes_of
from lconvex.convex.analysis.extension import Extension
from lconvex.convex.recognition.classification import trust_note
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import brief, equals, pretty_point, subscript
from lconvex.search.report import NO_POLYNOMIAL_BOUND, caveats, rounding_note
from lconvex.search.solution import Solution

_MOST_LISTED = 8  # constraints
_CELLS = {1: "along each segment", 2: "on each triangle", 3: "in small cells"}


def _paragraphs(problem: Problem) -> list[str]:
    return [p.strip() for p in notes_of(problem).split("\n\n") if p.strip()]


def story(problem: Problem, s: Solution, *, has_lattice: bool) -> Prose:
    told = [p for p in _paragraphs(problem) if not p.startswith(HINT)]
    w, n, points = s.words, s.function.dimension, []
    domain = f"The plans are the points with {domain_text(problem.function)}."
    if told and has_lattice and problem.function.domain.conditions:
        points.append(domain)
    told = told or [domain, *(note for note in caveats(s) if note != NO_POLYNOMIAL_BOUND)]
    if has_lattice and MOST_STATED < len(s.constraints) <= _MOST_LISTED:
        each = enumerate((constraint_text(c, s.function.names) for c in s.constraints), 1)
        points.append(f"{'; '.join(f'H{subscript(k)} is {text}' for k, text in each)}.")
    if has_lattice:
        drawn = "" if listed_for_drawing(s.function) else " of the plans drawn"
        points.append(
            f"Gold is where the {w.cost} f is {w.lowest}{drawn}. Point at a plan for its numbers."
        )
    shape = "plane" if n == 3 else "line"
    if has_lattice and s.has_several:
        allowed = "Hatched plans are ruled out"
        if any(c.is_equation for c in s.constraints):
            allowed = f"A feasible plan is not hatched, and lies on the {shape} of each equation"
        names = "H₁, H₂ and so on" if s.constraints[2:] else "H₁ or H₂"
        points.append(f"On the {shape} {names}, a plan just meets that constraint. {allowed}.")
    elif has_lattice and s.constraint.has_hyperplane:
        allowed = "Only those plans are feasible"
        if not w.is_equation:
            allowed = "Hatched plans are ruled out, and the others are feasible"
        points.append(
            f"On the {shape} H, a plan {w.spends} exactly the {w.budget}, "
            f"β {equals(s.constraint.budget)}. {allowed}."
        )
    filled = f"linearly {_CELLS[n]}" if n in _CELLS else "linearly"
    search = "That is what makes a quick search possible. Press Next to start it."
    if s.has_several:
        search = (
            "The binary search takes one constraint. This search is by cutting planes: finite and "
            "exact, with no polynomial bound proved. Press Next to start it."
        )
    points += [
        f"Between whole numbers the {w.cost} is filled in {filled}, so the answer may be a mix of "
        "whole plans.",
        f"f is {'taken to be ' if s.trusted else ''}{s.convexity}♮-{w.convex}, so a plan with no "
        f"{w.lower} neighbour is {w.lowest} of all. {search}",
    ]
    return Prose(problem.title or "The problem", told, verbatim=True, points=points)


def verdict(s: Solution) -> str:
    return trust_note(s.convexity) if s.trusted else f"{s.convexity}♮-{s.function.curvature} ✓"


def hint(problem: Problem) -> Prose | None:
    """It speaks in the algorithm's words, so it waits for the second step."""
    found = [p.removeprefix(HINT).strip() for p in _paragraphs(problem) if p.startswith(HINT)]
    return Prose("Watch for", [f"… {p}" for p in found], verbatim=True) if found else None


def answer(s: Solution, mixture: Extension | None, whole: Point | None) -> Prose:
    """`whole` is a lattice point that is just as good."""
    w, points = s.words, []
    if mixture and len(mixture.vertices) > 1:
        mixed = mixture_text(mixture.coefficients, map(pretty_point, mixture.vertices))
        values = [brief(s.function(z)) for z in mixture.vertices]
        points.append(
            f"x* mixes whole plans: {mixed}. They {w.by_goal('cost', 'are worth')} "
            f"{', '.join(values[:-1])} and {values[-1]}, which mix to f̂ {equals(s.value)}."
        )
    if s.multiplier:
        points.append(
            f"It is {w.lowest} under the tilt and lies on H, so no feasible plan {w.costs_less} "
            "(Theorem 3.2)."
        )
    else:
        points.append(f"No plan at all {w.costs_less}.")
    if whole and mixture and len(mixture.vertices) > 1:
        points.append(f"The whole plan {pretty_point(whole)} is just as good.")
    if not s.exact:
        points.append(rounding_note(s))
    return Prose("Answer", points)
