"""The words that differ with the goal and the relation, so that one sentence serves all."""

from __future__ import annotations

from collections.abc import Sequence

from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function
from lconvex.functions.signs import Signs

# The right side, the left side, its two verbs, and how a feasible plan stands to the right side
_MEASURES = {
    "<=": ("budget", "spending", "spends", "spend", "within"),
    ">=": ("quota", "supply", "supplies", "supply", "that reaches"),
    "=": ("target", "total", "totals", "total", "that just meets"),
}


class Words(Signs):
    """Each attribute is named after its word in the paper's case: the least f under a budget."""

    def __init__(self, f: Function, constraint: Constraint | None = None, side: int = 0) -> None:
        """`side` is the one of an equation that the search keeps to."""
        constraint = constraint or Constraint.none(0)
        super().__init__(f.sign, side or constraint.side)
        by_goal, by_side, by_price = self.by_goal, self.by_side, self.by_price

        self.is_equation, self.relation = constraint.is_equation, constraint.rule.symbol
        measures = _MEASURES[constraint.relation]
        self.budget, self.spending, self.spends, self.spend, self.within = measures
        name = constraint.name[:40]
        self.named_budget = name if self.budget in name.lower() else f"{name} {self.budget}".strip()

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
        self.bottom, self.top = self.ordered_by_goal("bottom", "top")
        self.below, self.less_than = by_goal("below", "above"), by_goal("<", ">")
        self.fall = by_goal("fall", "rise")
        self.convex, self.concave = f.curvature, by_goal("concave", "convex")
        self.sub = by_goal("sub", "super")  # as in subdifferential
        self.no_constraint = f"There is no constraint, so f alone is {self.minimize}d."

        self.less, self.more = by_side("less", "more"), by_side("more", "less")
        self.least = by_side("least", "most")
        self.too_much = by_side("too much", "too little")
        self.at_most = by_side("≤", "≥")
        self.raising = by_side("Raising", "Lowering")
        self.larger = by_side("larger", "smaller")

        # Of α, on the way from 0 to where the constraint is met.
        self.low, self.alpha_lower = by_price("low", "high"), by_price("lower", "higher")
        self.alpha_sign = by_price("α ≤ 0", "α ≥ 0")

    def is_feasible(self, point: str) -> str:
        """For an equation, x and y lie on either side of H, and neither need be feasible."""
        return f"⟨w,{point}⟩ {self.at_most} β" if self.is_equation else f"{point} is feasible"


def allowed_prices(f: Function, constraints: Sequence[Constraint]) -> list[str]:
    """The sign of α, for each relation that is among them."""
    at_most, at_least = Signs(f.sign).ordered_by_goal("≤", "≥")
    rules = {
        "<=": f"α {at_most} 0 for a budget",
        ">=": f"α {at_least} 0 for a quota",
        "=": "any α for an equation",
    }
    given = {c.relation for c in constraints}
    return [rule for relation, rule in rules.items() if relation in given]


def beyond_text(inequality: Constraint) -> str:
    """Where the points lie that break it."""
    return Signs(1, inequality.side).by_side("over the budget", "under the quota")
