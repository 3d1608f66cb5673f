"""Saves a problem over a problem file, and over no other file."""

from __future__ import annotations

from collections.abc import Iterable

from lconvex.errors import InputError
from lconvex.io.decoding import decode, unpack
from lconvex.io.problems.data import KEYS, BareProblem, to_text
from lconvex.io.problems.exact_json import parse_json
from lconvex.io.writing import FileName, require_replaceable, write_whole


def save(problem: BareProblem, path: FileName, inputs: Iterable[FileName], *, force: bool) -> None:
    """The one input that it may replace is a problem file."""
    try:
        require_replaceable(path, is_problem_file)
    except InputError:
        cause = "it is not a problem file"
        require_replaceable(path, is_problem_file, inputs, force=force, cause=cause)
    write_whole(path, to_text(problem).encode())


def is_problem_file(content: bytes) -> bool:
    """By its keys alone, so that it is quick, and a mistake in the formula does not matter."""
    try:
        data = parse_json(decode(unpack(content))[0])
    except InputError:
        return False
    return (
        isinstance(data, dict) and set(data) <= set(KEYS) and bool({"formula", "table"} & {*data})
    )
