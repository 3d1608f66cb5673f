"""A problem's notes, as a reader gets them."""

from __future__ import annotations

from lconvex import limits
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.problem import Problem

HINT = "Watch for:"
TIME_LIMIT_NOTE = f"Work stops after {limits.VISITOR_SECONDS} seconds."


def notes_of(problem: Problem) -> str:
    """An example's story has its own numbers in it, and its hint may no longer come true."""
    for example in gallery().values():
        if example.notes == problem.notes and example.constraints != problem.constraints:
            told = problem.notes.partition(HINT)[0].strip()
            return f"{told} (That is the example as it came. You have other constraints.)"
    return problem.notes
