"""Asks for a plan of Z(α)."""

from __future__ import annotations

from collections.abc import Iterator

from lconvex.boards.drawing.lattice import is_along_an_axis
from lconvex.boards.practice.pen import FRACTIONS, Pen
from lconvex.boards.practice.questions import Question, stray
from lconvex.boards.practice.search_questions.plans import Plans
from lconvex.numbers.arithmetic import Number, Point


def ask_lowest(plans: Plans, alpha: Number) -> Question:
    """At α = 0 it asks for the first y."""
    levels = plans.tilted(alpha)
    best = min(levels, key=levels.__getitem__)

    def fault(z: Point, pen: Pen) -> str | None:
        if outside := stray([z], levels, pen):
            return outside
        z = tuple(map(int, z))
        if levels[z] == levels[best]:
            return None
        # A plan that is not lowest has a lower neighbour. The least helpful one tells least.
        lower = [p for p in plans.neighbours(z) if levels[p] < levels[z]]
        shown = max(lower, key=levels.__getitem__)
        said = [f"It {plans.comparison(z, shown, alpha, pen)}.", *_slips(plans, alpha, z, pen)]
        if not any(is_along_an_axis(z, p) for p in lower):
            said.append("No move along an axis is lower, but diagonal moves count too.")
        return " ".join(said)

    runner_up = min(plans.neighbours(best), key=levels.__getitem__)
    why = (
        f"It {plans.comparison(best, runner_up, alpha, FRACTIONS)}. No neighbour is lower, "
        "and a plan with no lower neighbour is lowest of all."
    )
    prompt = "First forget the budget. Find a minimizer y of f."
    reminder = "Each point is a plan. A minimizer is a plan with the lowest cost f."
    if alpha:
        prompt = f"Find a plan z in Z(α), for α = {FRACTIONS(alpha)}."
        reminder = (
            "Z(α) holds the plans with the lowest tilted cost, which is f − α·spending = "
            f"f {FRACTIONS.times(-alpha, 'spending')}."
        )
    return Question(
        prompt,
        reminder=reminder,
        claim="z =" if alpha else "y =",
        form="point",
        fault=fault,
        hint=f"Move to a lower neighbour until there is none. {plans.moves}",
        solution=best,
        why=why,
    )


def _slips(plans: Plans, alpha: Number, z: Point, pen: Pen) -> Iterator[str]:
    def is_lowest_at(tilt: Number) -> bool:
        levels = plans.tilted(tilt)
        return levels[z] == min(levels.values())

    if alpha and is_lowest_at(-alpha):
        yield (
            f"Yours is lowest for f {pen.times(alpha, 'spending')}, which has the wrong sign: "
            "α is negative, so spending adds to the cost."
        )
    if alpha and is_lowest_at(0):
        yield "Yours is lowest with no tilt."
    feasible = {p: level for p, level in plans.tilted(alpha).items() if plans.constraint.allows(p)}
    if feasible.get(z) == min(feasible.values()):
        yield "Yours is lowest within the budget, but here plans over the budget count too."
