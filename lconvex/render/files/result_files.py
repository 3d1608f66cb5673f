"""A board's whole result, as a table for a spreadsheet or as a picture."""

from __future__ import annotations

import csv
import io

from lconvex.boards.scene import Result
from lconvex.errors import without_controls
from lconvex.io.pictures import grey_png
from lconvex.render.files.seals import sealed


def endings_of(result: Result) -> tuple[str, ...]:
    return (".png", ".csv", ".xlsx") if result.shades else (".csv", ".xlsx")


def result_file(result: Result, ending: str) -> bytes:
    return sealed({".png": _picture, ".csv": _csv, ".xlsx": _workbook}[ending](result), ending)


def _picture(result: Result) -> bytes:
    return grey_png(result.shades)


def _csv(result: Result) -> bytes:
    content = io.StringIO()
    csv.writer(content).writerow(result.head)
    rows = ([_inert(c) if isinstance(c, str) else c for c in row] for row in result.rows)
    csv.writer(content, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    # Excel needs the mark to read UTF-8, and some programs take it for a part of the first name.
    return content.getvalue().encode("ascii" if content.getvalue().isascii() else "utf-8-sig")


def _inert(name: str) -> str:
    """A spreadsheet would run a name that starts as a formula does."""
    name = without_controls(name)
    return f"'{name}" if name.lstrip().startswith(tuple("=+-@＝＋－＠")) else name


def _workbook(result: Result) -> bytes:
    from lconvex.render.files.rounds_workbook import workbook  # openpyxl is slow to load.

    return workbook({result.name: [result.head, *result.rows]})
