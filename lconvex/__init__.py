"""Exact minimization of L♮- and M♮-convex functions under linear constraints.

The names here are the whole public library. Every submodule is private.

>>> import lconvex
>>> f = lconvex.from_formula("(x1-7)^2 + abs(x1-x2)", bounds=[(0, 8), (0, 8)])
>>> lconvex.solve(f, weights=[2, 3], budget=11).value
Fraction(8, 1)
"""

from __future__ import annotations

from lconvex.convex.analysis.conjugacy import conjugate
from lconvex.convex.analysis.extension import Extension, extend, interpolate
from lconvex.convex.analysis.subdifferential import Subdifferential, subdifferential
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.verdict import Check, Verdict, Witness
from lconvex.errors import InputError, LConvexError, LimitError, NotConvexError, TrustWarning
from lconvex.functions.arrays.expression import Expression
from lconvex.functions.function import Function
from lconvex.functions.representations.array_formula import from_expression, variables
from lconvex.functions.representations.formula import from_formula
from lconvex.functions.representations.oracle import from_callable
from lconvex.functions.representations.table import from_table
from lconvex.io.answers import verify
from lconvex.io.files import load
from lconvex.io.problems.problem import Problem
from lconvex.proof.checker import Verification
from lconvex.publish.notebook import show
from lconvex.render.exports import export, figure
from lconvex.search.certificate import Certificate
from lconvex.search.integer.branching import IntegerSolution, solve_integer
from lconvex.search.parametric import ValueFunction, value_function
from lconvex.search.solution import Solution
from lconvex.search.solve import solve
from lconvex.search.steps import Step

__version__ = "1.0.0"

__all__ = [
    "Certificate",
    "Check",
    "Expression",
    "Extension",
    "Function",
    "InputError",
    "IntegerSolution",
    "LConvexError",
    "LimitError",
    "NotConvexError",
    "Problem",
    "Solution",
    "Step",
    "Subdifferential",
    "TrustWarning",
    "ValueFunction",
    "Verdict",
    "Verification",
    "Witness",
    "check",
    "conjugate",
    "export",
    "extend",
    "figure",
    "from_callable",
    "from_expression",
    "from_formula",
    "from_table",
    "interpolate",
    "load",
    "show",
    "solve",
    "solve_integer",
    "subdifferential",
    "value_function",
    "variables",
    "verify",
]
