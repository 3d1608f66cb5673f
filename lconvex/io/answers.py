"""`verify`: checks an answer, as a `Solution` or as the JSON that was printed for one."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.io.decoding import decode
from lconvex.io.files import read_path
from lconvex.io.problems.exact_json import parse_json
from lconvex.io.problems.problem import Problem
from lconvex.proof.answer_json import read_claim
from lconvex.proof.checker import Verification, check_claim, refused
from lconvex.proof.claim import NotProvedError
from lconvex.search.solution import Solution


def verify(
    answer: Solution | Mapping[str, Any] | str | os.PathLike[str], problem: Problem | None = None
) -> Verification:
    """Check an answer with the function and arithmetic alone, and say what the proof rests on.

    `answer` is a `Solution`, what its `to_json` gave, or the path of a file with that. Only a
    `Solution` can do without the `problem`.

    >>> from lconvex import from_formula, solve
    >>> print(verify(solve(from_formula("(x1-3)^2", [(0, 5)]), weights=[2], budget=3)))
    Proved: x* is optimal, and the value is 5/2.
    That rests on f being L♮-convex, which was proved from its terms.
    """
    if isinstance(answer, Problem):
        raise InputError("answer: it comes first, as in verify(answer, problem).")
    if isinstance(problem, Problem):
        f, constraints = problem.function, problem.whole_constraints or (problem.constraint,)
    elif problem is None and isinstance(answer, Solution):
        f, constraints = answer.function, answer.posed
    else:
        raise InputError(
            "problem: expected the Problem that was solved, as from load(path) or "
            f"Problem(f, constraints=…), found {quoted(problem)}."
        )
    if isinstance(answer, str | os.PathLike):
        answer = read_answer(read_path(answer, limits.ANSWER_BYTES))
    try:
        claim = answer.claim() if isinstance(answer, Solution) else read_claim(answer, constraints)
    except NotProvedError as error:
        return refused(error)
    return check_claim(claim, f, constraints)


def read_answer(content: bytes) -> Mapping[str, Any]:
    try:
        if len(content) > limits.ANSWER_BYTES:
            raise LimitError(f"It is past the limit of {limits.ANSWER_BYTES:,} bytes.")
        data = parse_json(decode(content)[0])
        if not isinstance(data, dict):
            raise InputError("It is not a JSON object, in { }.")
    except InputError as error:
        advice = "Give what “lconvex solve --json” prints."
        raise type(error)(f"answer: {error} {advice}") from None
    return data
