"""Reads a number or points, in the ways that students type them."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from lconvex import limits
from lconvex.boards.practice.pen import FRACTIONS, Pen
from lconvex.boards.practice.questions import Question
from lconvex.errors import InputError, quoted
from lconvex.functions.names import Names
from lconvex.functions.reading.parser import parse_formula
from lconvex.functions.reading.source import Source
from lconvex.functions.terms.tree import UndefinedError
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.reading import VULGAR_FRACTIONS, exact
from lconvex.numbers.writing import count, pretty_point

_MIXED = re.compile(rf"([-−]?)\s*(\d+)(?:\s+(\d+/\d+)|\s*([{''.join(VULGAR_FRACTIONS)}]))")


def _written(typed: str) -> str:
    """What follows any “α =”, with a point for a decimal comma."""
    return re.sub(r"(?<=\d),(?=\d)", ".", typed.rpartition("=")[2].strip())


def read_number(typed: str) -> Number:
    """A number in any form: −19/2, −9.5, −9,5, −9½, α = (−37/2 − 1/2)/2."""
    written = _written(typed)
    if mixed := _MIXED.fullmatch(written):
        written = f"{mixed[1]}({mixed[2]} + {mixed[3] or mixed[4]})"
    source = Source(written, "your answer")
    try:
        return exact(parse_formula(source, Names(0)).tree.value(()))
    except UndefinedError as error:
        raise source.undefined(error) from None
    except InputError:
        raise InputError(
            f"{quoted(typed)} is not a number. Write one such as -19/2 or -9.5."
        ) from None


def read_points(typed: str, n: int) -> list[tuple[Number, ...]]:
    """(1, 2), or several such; the brackets are optional."""
    return [tuple(map(read_number, point)) for point in _split_points(typed, n)]


def _split_points(typed: str, n: int) -> list[list[str]]:
    written = re.sub(r"\s*/\s*", "/", re.sub(r"[a-zA-Z]\*?\s*=|\band\b", " ", typed))
    for separators in (r"[;()\[\]]", r"[,;()\[\]]", r"[\s,;()\[\]]"):
        if separators == r"[;()\[\]]" and ";" not in written:
            continue  # Only beside semicolons is a comma a decimal mark.
        parts = [part for part in re.split(separators, written) if part.strip(" ,")]
        if parts and len(parts) % n == 0 and all(map(_is_number, parts)):
            return [parts[k : k + n] for k in range(0, len(parts), n)]
    raise InputError(
        f"Give a point as {count(n, 'number')}, such as {pretty_point(range(1, n + 1))}."
    )


def _is_number(typed: str) -> bool:
    try:
        read_number(typed)
    except InputError:
        return False
    return True


class TypedAnswer(NamedTuple):
    value: Any
    echo: str  # as it was typed
    pen: Pen = FRACTIONS  # for the numbers that follow from it


def read_answer(typed: str, question: Question, n: int) -> TypedAnswer:
    if len(typed) > limits.ANSWER_CHARACTERS:
        raise InputError(f"An answer has at most {limits.ANSWER_CHARACTERS} characters.")
    if question.form == "choice":
        if typed not in question.choices:
            raise InputError(f"{quoted(typed)} is not one of the choices.")
        return TypedAnswer(typed, typed)
    value: object
    if question.form == "number":
        value, echo = read_number(typed), _echo(typed)
    else:
        points = read_points(typed, n)
        if question.form == "point" and len(points) > 1:
            raise InputError("Give just one point.")
        value = points[0] if question.form == "point" else points
        echo = ", ".join(f"({', '.join(map(_echo, point))})" for point in _split_points(typed, n))
    return TypedAnswer(value, echo, Pen(is_decimal=bool(re.search(r"\.\d", echo))))


def _echo(typed: str) -> str:
    return " ".join(_written(typed).split()).replace("-", "−")


def almost(answer: Number, right: Number) -> str | None:
    """A word for a rounded decimal."""
    has_one_decimal = answer.denominator in (2, 5, 10)
    if answer != right and absolute(answer - right) * (20 if has_one_decimal else 100) < 1:
        return "That is close, but not exact. Give a fraction."
    return None
