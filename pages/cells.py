"""Cells: how values on the lattice extend to real points (§2)."""

import streamlit as st

from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown
from lconvex.functions.function import Kind
from lconvex.lesson.boards.cells.creases import crease_board
from lconvex.lesson.boards.cells.cube import cube_board
from lconvex.lesson.boards.cells.point import point_board
from lconvex.lesson.boards.cells.slice import slice_board
from lconvex.ui import text, toolbar
from lconvex.ui.shell import page

VIEWS = {"point": "A point", "cube": "The cube", "slice": "A slice", "creases": "Creases"}
CELLS = {"own": "Its own cells", "L": "Freudenthal", "M": "M♮"}
TEXTS = {
    "point": (
        "f is known only at lattice points. To get f̂ anywhere else, find the cell that holds "
        "the point, write the point as a mixture of the cell's vertices, and mix their values in "
        "the same way.",
        "move the point across a diagonal. Which vertex is swapped, and what is its coefficient "
        "at that moment?",
    ),
    "cube": (
        "In three variables, every unit cube is cut in the same way. Pull the pieces apart, and "
        "turn them.",
        "which piece holds (0.2, 0.9, 0.5)? Check with a 3D example, under “A point”.",
    ),
    "slice": (
        "When the budget binds, the optimum lies on the hyperplane H. H cuts across the cells, "
        "so the pieces are no longer cells of a lattice. That is why the budget needs a new "
        "algorithm.",
        "slide β, and watch the lowest point. When is it a lattice point?",
    ),
    "creases": (
        "Here are the same values on both kinds of cells. The surface is convex only if every "
        "crease between two cells bends upward. On Freudenthal cells that is (A3), and it is "
        "what L♮-convex means.",
        "pick “Bread and buns”, which is M♮-convex. Which side turns red now? Then try a "
        "separable function.",
    ),
}

with page("cells") as here:
    visitor, problem = here.session, here.session.problem
    with st.container(horizontal=True, vertical_alignment="center"):
        view = here.choose("view", VIEWS, "View")
        toolbar.problem_bar(visitor, constraint=view == "slice")
        choice = here.choose("cells", CELLS, "Cells") if view in ("point", "cube") else "own"
    toolbar.show_complaint(visitor, "constraint")
    text.plain(TEXTS[view][0])
    f = problem.function
    kind: Kind = class_shown(f, check(f)) if choice == "own" else "L" if choice == "L" else "M"
    boards = {
        "point": lambda: point_board(f, kind),
        "cube": lambda: cube_board(kind),
        "slice": lambda: slice_board(problem, kind),
        "creases": lambda: crease_board(f),
    }
    here.show(boards[view], view, kind, own_problem=view == "cube")
    here.close_with(TEXTS[view][1])
