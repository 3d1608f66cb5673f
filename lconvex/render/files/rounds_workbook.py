"""The table of rounds for a spreadsheet, which takes a CSV's (3) for −3, and 7/2 for a date."""

from __future__ import annotations

import io
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Font

from lconvex.boards.text.statement import statement
from lconvex.errors import without_controls
from lconvex.functions.constraint import constraint_names
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.writing import text
from lconvex.render.files.rounds_files import exact_point, exact_rounds
from lconvex.search.report import clash_sentence
from lconvex.search.solution import Solution

_LONGEST_CELL = 32_767  # as Excel sets it


def rounds_workbook(title: str, s: Solution) -> bytes:
    """The rounds with numbers to calculate with, the same as text, the answer and the problem."""
    head, *rows = exact_rounds(s)
    answer: list[list[str | float]] = [["title", title], ["status", s.status]]
    if s.x is not None and s.value is not None:
        answer.append(["x*", exact_point(s.x)])
        names = [f"multiplier of {name}" for name in constraint_names(s.constraints)]
        prices = zip(names if s.has_several else ["multiplier"], s.multipliers or (), strict=False)
        for name, number in (("value", s.value), *prices):
            answer.append([name, _numeric(number), text(number)])
        if not s.exact:
            answer.append(["error", _numeric(s.error), text(s.error)])
    elif s.has_several:
        answer.append(["clash", clash_sentence(s)])
    sheets: dict[str, Iterable[Sequence[str | float]]] = {
        "Rounds": [head, *([_typed(cell) for cell in row] for row in rows)],
        "Exact": [head, *rows],
        "Answer": answer,
        "Problem": _problem_rows(title, s),
    }
    if s.x is not None:  # One cell cannot hold the x* of many variables.
        each = zip(s.function.variables, map(_numeric, s.x), map(text, s.x), strict=True)
        sheets["Variables"] = [("variable", "x*", "x*, exactly"), *each]
    return workbook(sheets)


def workbook(sheets: Mapping[str, Iterable[Sequence[str | float]]]) -> bytes:
    book, content = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        _add_sheet(book, name, rows)
    book.save(content)
    return content.getvalue()


def _problem_rows(title: str, s: Solution) -> list[list[str | float]]:
    said, f = statement(s), s.function
    rows: list[list[str | float]] = [
        ["title", title],
        ["goal", said.goal],
        ["function", said.function],
        ["domain", said.domain],
        ["constraint", said.constraint or "none"],
        ["class", said.convexity],
    ]
    if said.values:
        rows += [[], [*map(f.names.typed, range(f.dimension)), "f", "f, exactly"]]
        rows += [[*z, _numeric(value), text(value)] for z, value in sorted(said.values.items())]
    return rows


def _typed(cell: str) -> str | float:
    try:
        return _numeric(Fraction(cell))
    except ValueError:  # a point, a word, or nothing
        return cell


def _numeric(number: Number) -> str | float:
    """Text, where a float cannot hold a number of its size."""
    return float(number) if not number or 1e-300 < absolute(number) < 1e300 else text(number)


def _add_sheet(book: Any, name: str, rows: Iterable[Sequence[str | float]]) -> None:
    sheet = book.create_sheet(name)
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column)
            if not isinstance(value, str):
                cell.value = value
            elif value:
                cell.value = _fit_for_a_cell(value)
                cell.data_type = "s"  # openpyxl takes text that starts with = for a formula.
                cell.quotePrefix = True  # So would a spreadsheet, once the cell is edited.
            size = sheet.column_dimensions[cell.column_letter]
            size.width = max(size.width, min(len(str(value)) + 2, 40))
    for cell in sheet[1]:
        cell.font = Font(bold=True)


def _fit_for_a_cell(words: str) -> str:
    if len(words) > _LONGEST_CELL:
        words = words[: _LONGEST_CELL - 1] + "…"
    return without_controls(words)
