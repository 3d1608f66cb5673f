"""Takes from an xlsx workbook the sheet that its author sees."""

from __future__ import annotations

import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from lconvex import limits
from lconvex.errors import InputError, LConvexError, quoted
from lconvex.io.decoding import too_large_unpacked
from lconvex.io.sheets.local_numbers import NumberCell, looks_numeric
from lconvex.io.sheets.sheet import Sheet, SheetRow, too_many_cells

_CONTENTS = "[Content_Types].xml"
_WORKBOOK_TYPE = re.compile(rb"(sheet|template)(\.macroEnabled)?\.main\+xml")
_STRICT_NAMESPACE = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_ASKS_TO_CALCULATE = re.compile(rb"""fullCalcOnLoad=["'](1|true)|calcOnSave=["'](0|false)""")
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})["']""")
_HIDDEN = re.compile(rb"""<(?:\w{1,9}:)?(?:row|col) [^<>]{0,300}hidden=["'](?:1|true)""")


def sheet_from_workbook(content: bytes, numbers_in_a_row: int) -> Sheet:
    """The first visible worksheet that has so many numbers in one of its rows."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            return _first_sheet(_parts(content), numbers_in_a_row)
    except LConvexError:
        raise
    except Exception:  # openpyxl lets through whatever its XML and ZIP readers raise.
        raise InputError("The workbook is damaged. Save it again, as xlsx or CSV.") from None


def _parts(content: bytes) -> dict[str, bytes]:
    """Strict Open XML gets the usual namespaces, since openpyxl finds no sheets under its own."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.UNPACKED_BYTES:
            raise too_large_unpacked()
        names = archive.namelist()
        if _CONTENTS not in names or not _WORKBOOK_TYPE.search(archive.read(_CONTENTS)):
            raise InputError("This is not an xlsx workbook. Save the table as xlsx or CSV.")
        usual = rb"http://schemas.openxmlformats.org/\1/2006/"
        return {name: _STRICT_NAMESPACE.sub(usual, archive.read(name)) for name in names}


def _first_sheet(parts: dict[str, bytes], numbers_in_a_row: int) -> Sheet:
    import openpyxl

    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    results, formulas = (
        openpyxl.load_workbook(packed, read_only=True, data_only=cached).worksheets
        for cached in (True, False)
    )
    # openpyxl cannot tell this: where the mark is missing, it assumes it.
    is_stale = any(_ASKS_TO_CALCULATE.search(parts[name]) for name in parts if "workbook" in name)
    pairs = zip(results, formulas, strict=True)
    for sheet, written in sorted(pairs, key=lambda pair: pair[0].sheet_state != "visible"):
        rows, zeros = _rows(sheet, written)
        if not any(sum(map(looks_numeric, row.cells)) >= numbers_in_a_row for row in rows):
            continue
        if sheet.sheet_state != "visible":
            raise InputError(
                f"The worksheet {quoted(sheet.title)} is hidden, and no visible one has a table of "
                "numbers. Unhide it, if it is the one to read."
            )
        if zeros and is_stale:  # XlsxWriter stores 0 as the result of every formula.
            raise _never_calculated(zeros[0])
        notes = [_which(sheet, results)]
        if len(zeros) > 1:
            notes.append("all its formulas give 0, so they may need recalculating")
        source = parts[sheet._worksheet_path]  # When it streams, openpyxl leaves out the rest.
        if _spread_merged(rows, source):
            notes.append("a merged number taken for each of its cells")
        if _HIDDEN.search(source):
            notes.append("hidden rows and columns read too")
        return Sheet(rows, "row", notes=notes)
    raise InputError("No worksheet has a table of numbers.")


def _which(sheet: Any, sheets: list[Any]) -> str:
    visible = sum(other.sheet_state == "visible" for other in sheets)
    among = f" (the first of {visible} that has numbers)" if visible > 1 else ""
    return f"the worksheet {quoted(sheet.title)}{among}"


def _never_calculated(number: int) -> InputError:
    return InputError(
        f"row {number}: a formula has no saved result, because the workbook was never calculated. "
        "Open it in a spreadsheet, recalculate (in LibreOffice, Ctrl+Shift+F9) and save it."
    )


def _rows(sheet: Any, written: Any) -> tuple[list[SheetRow], list[int]]:
    """Rows of one width; and, if every formula gives 0, the row of each formula."""
    rows, results = [], []
    for number, pairs in _cells(sheet, written):
        cells: list[str] = []
        for cell, typed in pairs:
            value = cell.value
            if typed.data_type == "f":
                if value is None and cell.data_type == "n":
                    raise _never_calculated(number)
                results.append((number, value))
            if type(value) in (int, float):
                cells.append(NumberCell(repr(value).removesuffix(".0")))
            else:
                cells.append("" if value is None else str(value).strip())
        if any(cells):
            rows.append(SheetRow(number, cells))
    width = max((len(row.cells) for row in rows), default=0)
    if width * len(rows) > limits.SHEET_CELLS:
        raise too_many_cells()
    for row in rows:
        row.cells.extend([""] * (width - len(row.cells)))
    all_zero = all(value == 0 for _, value in results)
    return rows, [number for number, _ in results if all_zero]


def _cells(sheet: Any, written: Any) -> Iterator[tuple[int, Iterator[tuple[Any, Any]]]]:
    """Each row's number, and its cells both as results and as typed."""
    sheet.reset_dimensions()  # Some programs write a wrong size.
    written.reset_dimensions()
    seen = 0
    pairs = zip(sheet.iter_rows(), written.iter_rows(), strict=True)
    for number, (found, typed) in enumerate(pairs, 1):
        limits.checkpoint()
        if (seen := seen + len(found) + 1) > limits.SHEET_CELLS:
            raise too_many_cells()
        yield number, zip(found, typed, strict=True)


def _spread_merged(rows: list[SheetRow], source: bytes) -> bool:
    """Copy each merged number, which only its first cell holds. Says whether any was copied."""
    from openpyxl.utils import range_boundaries

    cells_of = {row.number: row.cells for row in rows}
    titles = {row.number for row in rows if sum(map(bool, row.cells)) == 1}
    # Cells that are merged only to be wider or taller cover no column or row with numbers.
    in_use = [any(map(looks_numeric, column)) for column in zip(*cells_of.values(), strict=True)]
    room, changed = limits.SHEET_CELLS, False
    for match in _MERGED.finditer(source):
        limits.checkpoint()
        left, top, right, bottom = range_boundaries(match[1].decode())
        numbers, columns = range(top, bottom + 1), range(left - 1, min(right, len(in_use)))
        if not columns or top not in cells_of or top in titles:
            continue
        if not looks_numeric(value := cells_of[top][columns[0]]):
            continue
        if (room := room - len(numbers) * len(columns)) < 0:
            raise too_many_cells()
        for number, k in itertools.product(numbers, columns):
            if in_use[k] and number in cells_of and cells_of[number][k] != value:
                cells_of[number][k], changed = value, True
    return changed
