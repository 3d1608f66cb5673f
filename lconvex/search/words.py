"""The words that differ with the goal and the relation, so that one sentence serves all."""

from __future__ import annotations

from lconvex.functions.constraint import RELATIONS, Constraint
from lconvex.functions.function import Function

_MEASURES = {
    "<=": ("budget", "spending", "spends", "spend"),
    ">=": ("quota", "supply", "supplies", "supply"),
    "=": ("target", "total", "totals", "total"),
}


class Words:
    """Each attribute is named after its word in the paper's case: the least f under a budget."""

    def __init__(self, f: Function, constraint: Constraint | None = None, side: int = 0) -> None:
        """`side` is the one of an equation that the search keeps to."""
        relation = constraint.relation if constraint else "<="
        self.is_equation = relation == "="
        self.sign, self.side = f.sign, side or (constraint.side if constraint else 1)
        self.price = self.sign * self.side  # 1 where α ≤ 0, and −1 where α ≥ 0
        self.convex = f.curvature
        self.budget, self.spending, self.spends, self.spend = _MEASURES[relation]
        self.relation = RELATIONS[relation]
        name = constraint.name[:40] if constraint else ""
        self.named_budget = name if self.budget in name.lower() else f"{name} {self.budget}".strip()

        def by_goal(to_minimize: str, to_maximize: str) -> str:
            return to_minimize if self.sign > 0 else to_maximize

        self.lowest, self.lower = by_goal("lowest", "highest"), by_goal("lower", "higher")
        self.highest, self.peak = by_goal("highest", "lowest"), by_goal("peak", "low point")
        # Of the bounds that the dual function and a mixture give
        self.lower_bound = by_goal("lower bound", "upper bound")
        self.upper_bound = by_goal("upper bound", "lower bound")
        self.least_value = by_goal("least", "greatest")
        self.greatest_value = by_goal("greatest", "least")
        self.minimize = by_goal("minimize", "maximize")
        self.minimizer = by_goal("minimizer", "maximizer")
        self.minimum = by_goal("minimum", "maximum")
        self.min, self.max = by_goal("min", "max"), by_goal("max", "min")
        self.cost, self.costs = by_goal("cost", "value"), by_goal("costs", "is worth")
        self.saves = by_goal("saves", "gains")
        self.costs_less = by_goal("costs less", "is worth more")
        self.down, self.up = by_goal("down", "up"), by_goal("up", "down")
        self.concave = by_goal("concave", "convex")
        self.sub = by_goal("sub", "super")  # as in subdifferential
        self.no_constraint = f"There is no constraint, so f alone is {self.minimize}d."

        def by_side(for_at_most: str, for_at_least: str) -> str:
            return for_at_most if self.side > 0 else for_at_least

        self.less, self.more = by_side("less", "more"), by_side("more", "less")
        self.least = by_side("least", "most")
        self.too_much = by_side("too much", "too little")
        self.at_most = by_side("≤", "≥")
        self.raising = by_side("Raising", "Lowering")
        self.larger = by_side("larger", "smaller")

        # Of α, on the way from 0 to where the constraint is met.
        self.low, self.alpha_lower = ("low", "lower") if self.price > 0 else ("high", "higher")
        self.alpha_sign = "α ≤ 0" if self.price > 0 else "α ≥ 0"

    def is_feasible(self, point: str) -> str:
        """For an equation, x and y lie on either side of H, and neither need be feasible."""
        return f"⟨w,{point}⟩ {self.at_most} β" if self.is_equation else f"{point} is feasible"
