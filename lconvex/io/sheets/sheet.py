"""A sheet of numbered rows of cells, and how delimited text is split into one."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.io.sheets.local_numbers import looks_numeric

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_COMMENT = re.compile(r'\s*"?(#(?![A-Z/0]+[!?]|N/?[AVD]\b|##)|%|//)')  # but not #DIV/0! or ####
_RULE = re.compile(r"[\s|:+=-]*(--|==)[\s|:+=-]*")


class SheetRow(NamedTuple):
    number: int  # as an editor or a spreadsheet counts it
    cells: list[str]
    comment: bool = False


@dataclass
class Sheet:
    rows: list[SheetRow]  # Empty ones are left out.
    unit: str  # "line" or "row"
    separator: str = ""
    notes: list[str] = field(default_factory=list)

    def place(self, row: SheetRow) -> str:
        return f"{self.unit} {row.number}"


def too_many_cells() -> LimitError:
    return LimitError(
        f"The table is past the limit of {limits.POINTS_TO_LIST:,} points, or of "
        f"{limits.SHEET_CELLS:,} cells."
    )


def sheet_from_text(content: str, encoding: str = "", separator: str = "") -> Sheet:
    """With no `separator`, it takes the one that gives the most rows of numbers."""
    if content.count("\n") > 1_100_000:  # Spreadsheets may pad to their last row, 1,048,576.
        raise too_many_cells()
    lines = content.split("\n")
    filled = [line for line in lines if line.strip(" \t,;")]
    if len(filled) > limits.SHEET_ROWS:
        raise too_many_cells()
    if declared := re.match(r'\s*"?sep=(.)"?[\s,;]*$', lines[0], re.IGNORECASE):
        separator, lines[0] = declared[1], ""
    elif not separator:
        sample = [line[:5000] for line in filled[:100] + filled[-100:]]
        separator = max(SEPARATORS, key=lambda candidate: _score(sample, candidate))
    rows, cells = [], 0
    for row in _split(lines, separator):
        limits.checkpoint()
        if any(row.cells):
            rows.append(row)
            cells += len(row.cells)
        if cells > limits.SHEET_CELLS:
            raise too_many_cells()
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


def _split(lines: list[str], separator: str) -> Iterator[SheetRow]:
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
            yield SheetRow(number, _cells(record, separator), bool(comment))
        except (csv.Error, ValueError):
            raise InputError(f"line {number}: it cannot be split into cells.") from None
