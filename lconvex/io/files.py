"""Opens a problem file or a table of values, telling them apart by their content."""

from __future__ import annotations

import os
import re
from functools import partial
from pathlib import Path
from typing import NamedTuple

from lconvex import limits
from lconvex.errors import InputError, quoted
from lconvex.functions.function import Function
from lconvex.io.decoding import LEGACY, decode, unpack
from lconvex.io.problems.problem import Problem
from lconvex.io.problems.reading import read_problem
from lconvex.io.sheets.sheet import Sheet, sheet_from_text
from lconvex.io.sheets.workbooks import sheet_from_workbook
from lconvex.io.tables import LAYOUTS, read_if_it_fits, read_table


class Opened(NamedTuple):
    problem: Problem
    reading: str  # how the file was understood, where there was a choice
    is_table: bool = False


def load(path: str | os.PathLike[str], layout: str | None = None) -> Problem:
    """Open a problem file, or a table of values as CSV, TSV or xlsx. Any may be gzipped.

    `layout` is ``"rows"``, ``"grid"`` or ``"columns"``, for a table that reads in several ways.

    >>> import tempfile, pathlib
    >>> path = pathlib.Path(tempfile.mkdtemp(), "values.csv")
    >>> _ = path.write_text("x1;value\\n0;4,5\\n1;2")
    >>> load(path).function((0,))
    Fraction(9, 2)
    """
    return open_path(path, layout).problem


def open_path(path: str | os.PathLike[str], layout: str | None = None) -> Opened:
    opened = open_bytes(read_path(path), Path(path).name, layout)
    opened.problem.function.files = (os.path.realpath(path),)
    return opened


def read_path(path: str | os.PathLike[str], limit: int = limits.FILE_BYTES) -> bytes:
    """No more than shows that a file is past the limit."""
    try:
        with Path(path).open("rb") as file:
            return file.read(limit + 1)
    except (OSError, ValueError, TypeError) as error:
        cause = getattr(error, "strerror", None) or "it is not a path"
        raise InputError(f"{quoted(path, 200)}: cannot read it: {cause}.") from None


def open_bytes(content: bytes, name: str = "", layout: str | None = None) -> Opened:
    if layout is not None and layout not in LAYOUTS:
        raise InputError(f"layout: expected “rows”, “grid” or “columns”, found {quoted(layout)}.")
    found = _problem_or_sheet(content, name)
    if isinstance(found, Opened):
        return found
    table = read_table(found, layout)
    # These keep the bytes and read them again, because the cells take far more memory.
    table.function.other_layouts = {
        other: partial(_read_again, content, other) for other in LAYOUTS if other != table.layout
    }
    return Opened(Problem(table.function, title=table.title), table.reading, is_table=True)


def _read_again(content: bytes, layout: str) -> Function:
    sheet = _problem_or_sheet(content, "")
    assert isinstance(sheet, Sheet)
    return read_if_it_fits(sheet, layout)


def text_or_sheet(content: bytes, numbers_in_a_row: int = 2) -> tuple[str, str] | Sheet:
    """A text comes with the name of its encoding."""
    content = unpack(content)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old or locked Excel file. Save it as xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        return sheet_from_workbook(content, numbers_in_a_row)
    text, encoding = decode(content)
    if "```" in text:  # as copied from a chat or a README
        text = re.sub(r"(?m)^```\w*$", "", text)
    if not text.strip():
        raise InputError("The file is empty.")
    return text, encoding


def _problem_or_sheet(content: bytes, name: str) -> Opened | Sheet:
    if isinstance(found := text_or_sheet(content), Sheet):
        return found
    text, encoding = found
    if text.lstrip().startswith("{") or name.lower().endswith((".json", ".json.gz")):
        note = f"The file is not Unicode, so its text was read as {LEGACY}."
        try:
            return Opened(read_problem(text), note if encoding == LEGACY else "")
        except InputError as error:
            if encoding == LEGACY:
                error.args = (f"{error} {note} Save it as UTF-8.",)
            raise
    return sheet_from_text(text, encoding)
