"""The words beside the first and the last step: the story, and its answer."""

from __future__ import annotations

from lconvex.convex.analysis.extension import Extension
from lconvex.io.problem import Problem
from lconvex.lesson.scene import Prose
from lconvex.lesson.text.formulas import domain_text, mixture_text
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import brief, equals, pretty_point
from lconvex.search.report import caveats, rounding_note
from lconvex.search.solution import Solution

_HINT = "Watch for:"
_CELLS = {1: "along each segment", 2: "on each triangle", 3: "in small cells"}


def _paragraphs(problem: Problem) -> list[str]:
    return [paragraph.strip() for paragraph in problem.notes.split("\n\n") if paragraph.strip()]


def story(problem: Problem, s: Solution, *, has_lattice: bool) -> Prose:
    told = [p for p in _paragraphs(problem) if not p.startswith(_HINT)]
    w, n, points = s.words, s.function.dimension, []
    domain = f"The plans are the points with {domain_text(problem.function)}."
    if told and has_lattice and problem.function.domain.conditions:
        points.append(domain)
    told = told or [domain, *caveats(s)]
    if has_lattice:
        points.append(
            f"Gold is where the {w.cost} f is {w.lowest}. Point at a plan for its numbers."
        )
    if has_lattice and s.constraint.has_hyperplane:
        shape = "plane" if n == 3 else "line"
        allowed = "Only those plans are feasible"
        if not w.is_equation:
            allowed = "Hatched plans are ruled out, and the others are feasible"
        points.append(
            f"On the {shape} H, a plan {w.spends} exactly the {w.budget}, "
            f"β {equals(s.constraint.budget)}. {allowed}."
        )
    filled = f"linearly {_CELLS[n]}" if n in _CELLS else "linearly"
    points += [
        f"Between whole numbers the {w.cost} is filled in {filled}, so the answer may be a mix of "
        "whole plans.",
        f"f is {s.convexity}♮-{w.convex}: roughly, a {'bowl' if w.sign > 0 else 'dome'} with no "
        "dents. That is what makes a quick search possible. Press Next to start it.",
    ]
    return Prose(problem.title or "The problem", told, verbatim=True, points=points)


def hint(problem: Problem) -> Prose | None:
    """It speaks in the algorithm's words, so it waits for the second step."""
    found = [p.removeprefix(_HINT).strip() for p in _paragraphs(problem) if p.startswith(_HINT)]
    return Prose("Watch for", [f"… {p}" for p in found], verbatim=True) if found else None


def answer(s: Solution, mixture: Extension | None, whole: Point | None) -> Prose:
    """`whole` is a lattice point that is just as good."""
    w, points = s.words, []
    if mixture and len(mixture.vertices) > 1:
        mixed = mixture_text(mixture.coefficients, map(pretty_point, mixture.vertices))
        values = [brief(s.function(z)) for z in mixture.vertices]
        points.append(
            f"x* mixes whole plans: {mixed}. They {'cost' if w.sign > 0 else 'are worth'} "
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
