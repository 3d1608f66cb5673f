"""Splits delimited text, or an xlsx workbook, into numbered rows of cells."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lconvex import limits
from lconvex.errors import InputError, LConvexError, LimitError, quoted
from lconvex.io.decoding import too_large_unpacked
from lconvex.io.local_numbers import looks_numeric
from lconvex.numbers.reading import exact
from lconvex.numbers.writing import text

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_COMMENT = re.compile(r'\s*"?(#(?![A-Z/0]+[!?]|N/?[AVD]\b|##)|%|//)')  # but not #DIV/0! or ####
_RULE = re.compile(r"[\s|:+=-]*(--|==)[\s|:+=-]*")


class Row(NamedTuple):
    number: int  # as an editor or a spreadsheet counts it
    cells: list[str]
    comment: bool = False


@dataclass
class Sheet:
    rows: list[Row]  # Empty ones are left out.
    unit: str  # "line" or "row"
    separator: str = ""
    notes: list[str] = field(default_factory=list)

    def place(self, row: Row) -> str:
        return f"{self.unit} {row.number}"


def _too_many() -> LimitError:
    return LimitError(
        f"The table is past the limit of {limits.POINTS_TO_LIST:,} points, or of "
        f"{limits.SHEET_CELLS:,} cells."
    )


def sheet_from_text(content: str, encoding: str = "") -> Sheet:
    if content.count("\n") > 1_100_000:  # Spreadsheets may pad to their last row, 1,048,576.
        raise _too_many()
    lines = content.split("\n")
    filled = [line for line in lines if line.strip(" \t,;")]
    if len(filled) > limits.SHEET_ROWS:
        raise _too_many()
    if declared := re.match(r'\s*"?sep=(.)"?[\s,;]*$', lines[0], re.IGNORECASE):
        separator, lines[0] = declared[1], ""
    else:
        sample = [line[:5000] for line in filled[:100] + filled[-100:]]
        separator = max(SEPARATORS, key=lambda candidate: _score(sample, candidate))
    rows, cells = [], 0
    for row in _split(lines, separator):
        limits.checkpoint()
        if any(row.cells):
            rows.append(row)
            cells += len(row.cells)
        if cells > limits.SHEET_CELLS:
            raise _too_many()
    separated = f"separated by {SEPARATORS.get(separator) or quoted(separator)}"
    return Sheet(rows, "line", separator, [f"{encoding} text {separated}".strip()])


def _score(lines: list[str], separator: str) -> tuple[int, int]:
    """How many lines this separator turns into two or more numbers, and how many numbers in all."""
    rows = numbers = 0
    for line in lines:
        try:
            cells = _cells(line, separator)
        except csv.Error:
            continue
        filled = [cell for cell in cells[:50] if cell]
        found = sum(map(looks_numeric, filled))
        rows, numbers = rows + (1 < found == len(filled)), numbers + found
    return rows, numbers


def _cells(record: str, separator: str) -> list[str]:
    if separator == " ":
        record = record.strip().replace("\t", " ")
    reader = csv.reader([record], delimiter=separator, skipinitialspace=True)
    return [cell.strip().strip("\u200b\u200e\u200f\ufeff") for cell in next(reader, [])]


def _split(lines: list[str], separator: str) -> Iterator[Row]:
    k = 0
    while k < len(lines):
        number, record = k + 1, lines[k]
        k += 1
        if not record.strip(" \t,;") or (len(record) < 5000 and _RULE.fullmatch(record)):
            continue
        if comment := _COMMENT.match(record):
            record = record[comment.end() :].replace('"', "")
        elif record.count('"') % 2:  # A quoted label may run over a few lines.
            closing = next((j for j in range(k, min(k + 5, len(lines))) if '"' in lines[j]), None)
            if closing is not None and re.search(rf'(^|{re.escape(separator)})"[^"]*$', record):
                record, k = " ".join(lines[k - 1 : closing + 1]), closing + 1
        try:
            yield Row(number, _cells(record, separator), bool(comment))
        except (csv.Error, ValueError):
            raise InputError(f"line {number}: it cannot be split into cells.") from None


def sheet_from_workbook(content: bytes) -> Sheet:
    """The first worksheet that has numbers."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > limits.UNPACKED_BYTES:
                raise too_large_unpacked()
            if "[Content_Types].xml" not in archive.namelist():
                raise InputError("This is not an xlsx workbook. Save the table as xlsx or CSV.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            return _first_sheet(content)
    except LConvexError:
        raise
    except Exception:  # openpyxl lets through whatever its XML and ZIP readers raise.
        raise InputError("The workbook is damaged. Save it again, as xlsx or CSV.") from None


def _first_sheet(content: bytes) -> Sheet:
    import openpyxl

    results, formulas = (
        openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=cached).worksheets
        for cached in (True, False)
    )
    for sheet, written in zip(results, formulas, strict=True):
        rows = list(_workbook_rows(sheet, written))
        if any(sum(map(looks_numeric, row.cells)) > 1 for row in rows):
            width = max(len(row.cells) for row in rows)
            if width * len(rows) > limits.SHEET_CELLS:
                raise _too_many()
            for row in rows:
                row.cells.extend([""] * (width - len(row.cells)))
            note = f"the worksheet {quoted(sheet.title)}"
            if len(results) > 1:
                note += f" (the first of {len(results)} that has numbers)"
            return Sheet(rows, "row", notes=[note])
    raise InputError("No worksheet has a table of numbers.")


def _workbook_rows(sheet: Any, written: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some programs write a wrong size.
    written.reset_dimensions()
    seen = 0
    pairs = zip(sheet.iter_rows(), written.iter_rows(values_only=True), strict=True)
    for number, (found, typed) in enumerate(pairs, 1):
        limits.checkpoint()
        if (seen := seen + len(found) + 1) > limits.SHEET_CELLS:
            raise _too_many()
        cells = []
        for cell, formula in zip(found, typed, strict=True):
            value = cell.value
            if value is None and formula is not None and cell.data_type == "n":
                raise InputError(
                    f"row {number}: a formula has no saved result. Open the workbook in a "
                    "spreadsheet and save it again."
                )
            if type(value) in (int, float):  # As a fraction, it cannot be taken for thousands.
                value = text(exact(value, f"row {number}"))
            cells.append("" if value is None else str(value).strip())
        if any(cells):
            yield Row(number, cells)
