"""Every symbol of the app, in plain words. The player links each one to its entry."""

from __future__ import annotations

from typing import NamedTuple


class Entry(NamedTuple):
    symbols: tuple[str, ...]  # as they stand in sentences; the first one is the heading
    meaning: str


PAPER = (
    "Fujishige, Hayashi and Nagano, “Minimizing Discrete Convex Functions with Linear Inequality "
    "Constraints” (2008)."
)

GLOSSARY = (
    Entry(
        ("L♮",),
        "Read “L-natural”. f is L♮-convex if f(x) + f(y) ≥ f(⌈(x+y)/2⌉) + f(⌊(x+y)/2⌋) for all "
        "lattice points x and y: the midpoint, rounded up and down, costs no more. Sums of convex "
        "functions of single variables and of differences are L♮-convex. f is L♮-concave if −f is "
        "L♮-convex.",
    ),
    Entry(
        ("M♮",),
        "Read “M-natural”. f is M♮-convex if, whenever x has more of a coordinate than y, x can "
        "pass y one unit of it, taking back one unit of a coordinate where y has more, or none, "
        "without raising f(x) + f(y). Sums of convex functions of nested or disjoint totals are "
        "M♮-convex. f is M♮-concave if −f is M♮-convex, as a gross-substitutes valuation is.",
    ),
    Entry(
        ("f̂",),
        "The extension of f from lattice points to real points, linear on each cell. For an L♮- or "
        "M♮-convex f, on the cells of its class, it is convex. Between lattice points it may "
        "differ from f's formula.",
    ),
    Entry(
        ("Freudenthal",),
        "A Freudenthal cell starts at a lattice point and adds 1 to one coordinate after another, "
        "until all have risen. Its n + 1 points span a triangle in 2D, and a tetrahedron in 3D.",
    ),
    Entry(
        ("⟨w,x⟩", "⟨w,z⟩", "⟨w,·⟩"),
        "What a point spends: w₁x₁ + w₂x₂ + …, for the weights w. A point is feasible if it spends "
        "at most β. Under a quota, ≥, it is called supply, and under an equation the total.",
    ),
    Entry(("β",), "The constraint's right side: a budget (≤), a quota (≥) or a target (=)."),
    Entry(
        ("H",),
        "The hyperplane ⟨w,x⟩ = β, on which a point just meets the constraint. Several "
        "constraints have H₁, H₂ and so on.",
    ),
    Entry(
        ("α",),
        "A trial Lagrange multiplier. For the least cost under a budget it is at most 0: the "
        "tilted cost f − α⟨w,·⟩ charges |α| for each unit spent. Maximizing turns its sign, and "
        "so does ≥. Several constraints have one each: α₁, α₂ and so on.",
    ),
    Entry(
        ("Z(α)",),
        "The lattice points where the tilted f − α⟨w,·⟩ is lowest, or highest if f is maximized. "
        "Of several, the search takes the lexicographically least: least in x₁, then in x₂, "
        "and so on.",
    ),
    Entry(
        ("α*",),
        "The optimal multiplier: the tilt at which a mixture of points of Z(α) spends exactly β, "
        "or 0 if the budget does not bind. Like a dual price in linear programming, it is the "
        "slope of the optimal value in β. At a corner of that curve, any slope between the two "
        "sides will do. The paper writes λ* for it, as in Proposition 3.1 and Theorem 3.2.",
    ),
    Entry(
        ("g(α)", "dual function"),
        "The least net cost f − α(⟨w,x⟩ − β) over all plans, with such a term for each constraint. "
        "Each plan's net cost is its tilted cost plus αβ, so the same plans are lowest. "
        "g is concave, no feasible point costs less, and its peak is the optimum. If f is "
        "maximized, all of that is upside down.",
    ),
    Entry(
        ("cutting planes",),
        "The search for several constraints. Each plan found is a plane that g cannot pass. The "
        "next probe is at the top of those planes, whose height is that of the best feasible mix "
        "of the plans. It is finite and exact, but no polynomial bound is proved.",
    ),
    Entry(
        ("probe", "Probe"),
        "One try of a search: it sets an α for each constraint, and finds a lowest plan at that "
        "tilt. That gives the dual function g there.",
    ),
    Entry(
        ("μ̂",),
        "The greatest α at which a point is in Z(α). Above it, a neighbour is better. It "
        "gives the left end of the bracket.",
    ),
    Entry(
        ("λ̂",),
        "The least α at which a point is in Z(α). Below it, a neighbour is better. It gives "
        "the right end of the bracket.",
    ),
    Entry(
        ("x*",),
        "An optimal point. It need not be a lattice point, and rounding it need not give the "
        "best one.",
    ),
    Entry(("χ",), "χ{X} is the vector with 1 on the set X of coordinates, and 0 elsewhere."),
    Entry(("e₁", "e₂", "e₃"), "A unit vector: e₁ is 1 in the first coordinate, and 0 elsewhere."),
    Entry(
        ("submodular",),
        "f is submodular if f(x) + f(y) ≥ f(x ∨ y) + f(x ∧ y) for all lattice points, as every "
        "L♮-convex f is. For a function of sets, such as X ↦ f(x + χ{X}), union and intersection "
        "stand for ∨ and ∧, and it can then be minimized in polynomial time.",
    ),
    Entry(("σ",), "The order of a point's coordinates by fractional part, the largest first."),
    Entry(("∧", "∨"), "x ∧ y takes the smaller of each coordinate, and x ∨ y the larger."),
    Entry(
        ("∂f",),
        "The subdifferential ∂f(z): all slopes p for which z minimizes f − ⟨p,·⟩. So z is in Z(α) "
        "exactly when α·w is in ∂f(z). If f is maximized, it is the superdifferential: z "
        "maximizes.",
    ),
    Entry(
        ("f•", "f••"),
        "The conjugate f•(p) = max ⟨p,x⟩ − f(x), a function of the slope p. f•• is the conjugate "
        "of f•. If f is maximized, min stands for max.",
    ),
    Entry(
        ("Theorem 3.2",),
        "If x and y are both in Z(α) for an α < 0, x spends at most β and y at least β, then the "
        "point between them that spends exactly β is optimal. No point has a lower tilted "
        "cost, and no feasible point is charged more for its spending, so none costs less. For a "
        "maximum or a quota, apply it to −f or to −w and −β. The paper writes λ* for this α.",
    ),
    Entry(
        ("Theorem 4.2",),
        "With n variables, Algorithm BS takes O(log(nB)) rounds, where B bounds the whole costs "
        "and weights. The paper leaves out the n. Each round's descent has O(log K) scales, on a "
        "box of width K.",
    ),
    Entry(
        ("equation 2.2",),
        "A point of a Freudenthal cell is a mixture of the cell's vertices in just one way. f̂ "
        "mixes their values with the same coefficients.",
    ),
    Entry(
        ("equation 3.3",),
        "For an L♮-convex f, p is in ∂f(z) exactly when f(z) − f(z − χ{X}) ≤ ⟨p,χ{X}⟩ ≤ f(z + "
        "χ{X}) − f(z) for every set X of coordinates.",
    ),
    Entry(
        (
            "Ratio problems",
            "equation 4.5",
            "equation 4.6",
            "equation 5.1",
            "equation 5.2",
            "equation 5.6",
            "equation 5.7",
        ),
        "A move's ratio is its change in f over its change in spending. μ̂ is the least ratio "
        "among the moves that spend more, and λ̂ the greatest among those that spend less. If f "
        "is maximized, more and less change places.",
    ),
    Entry(
        ("§6",),
        "The paper's last section says that its binary search does not work for several "
        "constraints. The ellipsoid method solves that case in polynomial time, but is slow in "
        "practice.",
    ),
    Entry(("The paper",), f"Numbers of sections, theorems and equations refer to {PAPER}"),
)
