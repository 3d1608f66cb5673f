"""A problem as a Python script."""

from __future__ import annotations

from lconvex.io.problems.data import to_data
from lconvex.io.problems.problem import Problem


def as_python(problem: Problem) -> str:
    """Every value goes through repr, so users' text can only be a string in it."""
    data = to_data(problem)
    keys = ["table", "variables"] if "table" in data else ["formula", "bounds", "where"]
    arguments = [f"    {key}={data[key]!r}," for key in (*keys, "convexity", "goal") if key in data]
    given = [f", {k}={data[k]!r}" for k in ("weights", "budget", "constraints") if k in data]
    lines = [
        "import lconvex",
        "",
        f"f = lconvex.from_{keys[0]}(",
        *arguments,
        ")",
        "print(lconvex.check(f))",
        f"print(lconvex.solve(f{''.join(given)}))",
    ]
    return "\n".join(lines) + "\n"
