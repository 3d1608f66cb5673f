"""Reads a number or points, in the ways that students type them."""

from __future__ import annotations

import re

from lconvex.errors import InputError, quoted
from lconvex.functions.expression import UndefinedError
from lconvex.functions.names import Names
from lconvex.functions.parser import parse_formula
from lconvex.functions.source import Source
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.reading import VULGAR_FRACTIONS, exact
from lconvex.numbers.writing import count, pretty_point

_MIXED = re.compile(rf"([-−]?)\s*(\d+)(?:\s+(\d+/\d+)|\s*([{''.join(VULGAR_FRACTIONS)}]))")


def read_number(typed: str) -> Number:
    """A number in any form: −19/2, −9.5, −9,5, −9½, α = (−37/2 − 1/2)/2."""
    written = typed.rpartition("=")[2].strip()
    if mixed := _MIXED.fullmatch(written):
        written = f"{mixed[1]}({mixed[2]} + {mixed[3] or mixed[4]})"
    source = Source(re.sub(r"(?<=\d),(?=\d)", ".", written), "your answer")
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
    written = re.sub(r"\s*/\s*", "/", re.sub(r"[a-zA-Z]\*?\s*=|\band\b", " ", typed))
    for separators in (r"[;()\[\]]", r"[,;()\[\]]", r"[\s,;()\[\]]"):
        try:
            if separators == r"[;()\[\]]" and ";" not in written:
                continue  # Only beside semicolons is a comma a decimal mark.
            numbers = [
                read_number(part) for part in re.split(separators, written) if part.strip(" ,")
            ]
        except InputError:
            continue
        if numbers and len(numbers) % n == 0:
            return [tuple(numbers[k : k + n]) for k in range(0, len(numbers), n)]
    raise InputError(
        f"Give a point as {count(n, 'number')}, such as {pretty_point(range(1, n + 1))}."
    )


def almost(answer: Number, right: Number) -> str | None:
    """A word for a rounded decimal."""
    if answer != right and absolute(answer - right) * 100 < 1:
        return "That is close, but the search needs exact numbers. Give a fraction."
    return None
