"""Multiplier: why the search is over α, and what λ̂ and μ̂ buy (§3, §4.1, §5.1)."""

import streamlit as st

from lconvex.lesson.boards.multiplier.alpha import alpha_board
from lconvex.lesson.boards.multiplier.budget import budget_board
from lconvex.lesson.boards.multiplier.lattice import gap_board
from lconvex.lesson.boards.multiplier.searches import race_board
from lconvex.lesson.boards.multiplier.slopes import slope_board
from lconvex.ui import text, toolbar
from lconvex.ui.shell import page

VIEWS = {
    "alpha": (
        "Drag α",
        alpha_board,
        "Instead of forbidding a point to overspend, charge it −α for each unit. The tilted "
        "function is of the same class, so it is still easy to minimize. The right α is where "
        "the staircase crosses β.",
        "find the peak of the dual function. What does the staircase do there, and how many "
        "points does Z(α) have?",
    ),
    "slopes": (
        "Subdifferential",
        slope_board,
        "Each lattice point is lowest for a whole region of slopes p, and its neighbours draw "
        "the borders. The search only tries slopes on one line, α·w. Where that line enters and "
        "leaves are λ̂ and μ̂.",
        "find a point that the line misses, and then change the weights until it is hit.",
    ),
    "budget": (
        "Drag β",
        budget_board,
        "As the budget grows, the optimum walks from the point that spends least to a minimizer "
        "of f. The value falls ever more slowly, and its slope is the multiplier.",
        "find a budget at which x* is a lattice point. Why is the multiplier not unique there?",
    ),
    "lattice": (
        "Lattice optimum",
        gap_board,
        "Algorithm BS minimizes over real points, so x* is usually fractional. The best lattice "
        "point costs at least as much, and it need not be next to x*.",
        "pick the example “Where rounding fails”. Which budgets close the gap?",
    ),
    "searches": (
        "Three searches",
        race_board,
        "Halving a bracket gets close to α*, but need never reach it. Step through three "
        "searches on the same problem, to see what λ̂ and μ̂ add.",
        "change the budget. Can you make the secant search need more probes than Algorithm BS, "
        "or fewer?",
    ),
}

with page("multiplier") as here:
    visitor, problem = here.session, here.session.problem
    with st.container(horizontal=True, vertical_alignment="center"):
        view = here.choose("view", {name: entry[0] for name, entry in VIEWS.items()}, "View")
        toolbar.problem_bar(visitor)
    toolbar.show_complaint(visitor, "constraint")
    _, board, introduction, suggestion = VIEWS[view]
    text.plain(introduction)
    here.show(lambda: board(problem), view, problem.weights, problem.budget)
    here.close_with(suggestion)
