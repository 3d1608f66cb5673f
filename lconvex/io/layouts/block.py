"""Finds the block of numbers in a sheet, and its header. Titles, remarks and totals go."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

from lconvex.errors import InputError, quoted
from lconvex.functions.function import Function
from lconvex.io.layouts import labels
from lconvex.io.layouts.settings import move_names_to_the_corner
from lconvex.io.sheets.local_numbers import NumberStyle, looks_numeric
from lconvex.io.sheets.sheet import Sheet, SheetRow
from lconvex.numbers.reading import exact
from lconvex.numbers.writing import count


class Understood(NamedTuple):
    function: Function
    shape: str  # how the block was understood, for the user


def filled(row: SheetRow) -> list[str]:
    return [cell for cell in row.cells if cell]


def numbers_in(row: SheetRow) -> int:
    return sum(map(looks_numeric, filled(row)))


def used_width(row: SheetRow) -> int:
    return max((k for k, cell in enumerate(row.cells) if cell), default=0) + 1


def cell_at(row: SheetRow, k: int) -> str:
    return row.cells[k] if k < len(row.cells) else ""


class Block:
    """The top of a grid has numbers, so it is the first row of `body`, and not the `header`."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.notes: list[str] = []
        self.side_label = ""  # of a grid, where it stands outside the corner
        self.is_upward = move_names_to_the_corner(sheet.rows)
        self.header, self.body, above = self._locate()
        titles = [filled(row)[0] for row in above if len(filled(row)) == 1]
        self.title = next((title for title in titles if not labels.variable(title)), "")
        self.top_label = _label_over(self.header or (above[-1] if above else None), self.body)
        if above:
            self.notes.append(f"{count(len(above), sheet.unit)} above the table left out")
        self.is_transposed = self._transpose()
        self.style = NumberStyle((c for row in self.body for c in row.cells), sheet.separator)
        self.had_totals = self._drop_totals()
        self._drop_columns_of_text()
        self._drop_empty_columns()
        self._drop_side_label()
        self._add_missing_corner()

    def cells(self, row: SheetRow, width: int) -> list[str]:
        """The row's numbers as `exact` reads them. It must have `width` cells."""
        place, cells = self.sheet.place(row), row.cells
        if not any(cells[width:]):
            cells = cells[:width]
        if len(cells) != width:
            found, hint = max(used_width(row), min(len(cells), width)), ""
            if found > width and self.sheet.separator == ",":
                hint = " Do decimal commas split its numbers? Save it with semicolons."
            raise InputError(
                f"{place}: it has {count(found, 'cell')}, where {width} are expected.{hint}"
            )
        return [self.style.plain(cell, place) for cell in cells]

    def is_sum(self, total: str, terms: Sequence[str]) -> bool:
        """Whether the cell is the sum of those that are not empty."""
        try:
            whole, *parts = (exact(self.style.plain(c, "")) for c in (total, *filter(None, terms)))
            return math.isclose(whole, sum(parts), abs_tol=1e-9 * sum(map(abs, map(float, parts))))
        except (InputError, OverflowError):
            return False

    def _locate(self) -> tuple[SheetRow | None, list[SheetRow], list[SheetRow]]:
        """The header, the rows of numbers, and what stands above them."""
        rows = [row for row in self.sheet.rows if not row.comment]
        first = next((k for k, r in enumerate(rows) if 1 < numbers_in(r) == len(filled(r))), None)
        if first is None:
            starts = (numbers_in(r) > 1 or looks_numeric(filled(r)[0]) for r in rows)
            first = next((k for k, found in enumerate(starts) if found), None)
        if first is None:
            place = self.sheet.place(self.sheet.rows[-1]) if self.sheet.rows else "line 1"
            raise InputError(f"{place}: the table ends here, and has no rows of numbers.")
        body, above = rows[first:], rows[:first]
        while len(filled(body[-1])) == 1 and re.match(r"[^\W\d_]{2}.* ", filled(body[-1])[0]):
            self.notes.append(f"the text in {self.sheet.place(body.pop())} left out")
        width = len(filled(body[0]))
        if len(above) > 1 and _names_the_side(above[-1], above[-2], width):
            self.side_label = filled(above.pop())[0]
        if len(above) > 1 and _has_units(above[-1], above[-2], width):
            self.notes.append(f"the units in {self.sheet.place(above.pop())} left out")
        # A damaged row of numbers must be reported, and not pass for a title.
        while above and _belongs_to_the_body(above[-1], width):
            body.insert(0, above.pop())
        names = len(filled(above[-1])) if above else 0
        is_sentence = self.sheet.separator == " " and names > max(width, len(filled(body[-1])))
        if names >= max(min(width, len(filled(body[-1]))) - 1, 2) and not is_sentence:
            return above[-1], body, above[:-1]
        comments = [r for r in self.sheet.rows if r.comment and r.number < body[0].number]
        last = comments[-1].cells if comments else []  # NumPy writes its header as a comment.
        if len(last) == len(body[0].cells) and labels.has_variables(last):
            return comments[-1], body, above
        return None, body, above

    def _transpose(self) -> bool:
        """Where each row starts with a name, those names are the header."""
        top = labels.quantities_in(self.header.cells) if self.header else []
        if (self.header and not top) or looks_numeric(filled(self.body[-1])[0]):
            return False
        self._add_missing_corner()
        rows = [cells for cells in (top, *(row.cells for row in self.body)) if cells]
        if len(rows) < 2 or (self.sheet.separator == " " and len(set(map(len, rows))) > 1):
            return False  # Between spaces, nothing shows which cells are missing.
        columns = enumerate(zip_longest(*rows, fillvalue=""), 1)
        header, *body = (SheetRow(number, list(cells)) for number, cells in columns if any(cells))
        corner, *names = header.cells
        if not body or looks_numeric(corner) or not all(map(labels.is_name, names)):
            return False
        self.header, self.body, self.sheet = header, body, replace(self.sheet, unit="column")
        self.notes.append("its rows taken as columns")
        return True

    def _drop_totals(self) -> bool:
        totals = {row.number: row for row in self.body[1:] if self._says_total(row)}
        kept = [row for row in self.body if row.number not in totals]
        if not totals and self._ends_in_sums(kept):
            totals = {kept[-1].number: kept.pop()}
        if totals:
            first, *more = totals.values()
            others = f" and {len(more):,} more" if more else ""
            self.notes.append(f"the totals in {self.sheet.place(first)}{others} left out")
        self.body = kept
        return bool(totals)

    def _says_total(self, row: SheetRow) -> bool:
        """The word stands instead of a number, or numbers are missing. Else it is a remark."""
        words = (k for k, cell in enumerate(row.cells[:-1]) if labels.is_total(cell))
        if (k := next(words, None)) is None:
            return False
        first = self.body[:2]
        has_fewer = numbers_in(row) < max(map(numbers_in, first))
        return has_fewer or any(looks_numeric(cell_at(other, k)) for other in first)

    def _ends_in_sums(self, rows: list[SheetRow]) -> bool:
        """Totals in any language. Those of a grid leave out its top."""
        *terms, last = rows
        label, *sums = (k for k, cell in enumerate(last.cells) if cell)
        if looks_numeric(last.cells[label]) or not labels.is_words(last.cells[label]):
            return False
        if not (sums and terms and looks_numeric(cell_at(terms[-1], label))):
            return False
        return any(
            all(self.is_sum(last.cells[k], [cell_at(row, k) for row in summed]) for k in sums)
            for summed in (terms, terms[1:])
            if len(summed) > 1
        )

    def _drop_columns_of_text(self) -> None:
        """Remarks can go, where it is clear that they are not the values gone wrong."""
        if not self.header:
            return
        names = self.header.cells
        others = [k for k, name in enumerate(names) if name and not labels.variable(name)]
        numeric = [k for k in others if any(looks_numeric(cell_at(r, k)) for r in self.body)]
        text = sorted(set(others) - set(numeric))
        if not (1 in map(labels.variable, names) and numeric and numeric[-1] > 0):
            text = [k for k in text if len(numeric) > 1 and self._is_prose(k)]
        for k in text:
            self.notes.append(f"the column {quoted(names[k], 20)} left out, as it has no numbers")
            for row in (self.header, *self.body):
                if k < len(row.cells):
                    row.cells[k] = ""

    def _is_prose(self, column: int) -> bool:
        """Unlike 12 EUR, #DIV/0! or a column that is yet to be filled."""
        cells = {cell_at(row, column) for row in self.body} - {""}
        return any(map(labels.is_words, cells)) and not any(re.search(r"\d", c) for c in cells)

    def _drop_empty_columns(self) -> None:
        rows = [*([self.header] if self.header else []), *self.body]
        used = sorted({k for row in rows for k, cell in enumerate(row.cells) if cell})
        for row in rows:
            kept = [row.cells[k] for k in used[: len(row.cells)] if k < len(row.cells)]
            row.cells[:] = kept or [""]

    def _drop_side_label(self) -> None:
        """A label may stand to the left of a grid, in a column of its own."""
        firsts = [row.cells[0] for row in self.body if row.cells[0]]
        if self.header or len(firsts) != 1 or len(self.body) < 3 or looks_numeric(firsts[0]):
            return
        if all(looks_numeric(cell_at(row, 1)) for row in self.body[1:]):
            self.side_label = firsts[0]
            self.notes.append(f"the label {quoted(firsts[0], 20)} beside it left out")
            for row in self.body:
                row.cells[:] = row.cells[1:] or [""]

    def _add_missing_corner(self) -> None:
        """R and copied text leave out an empty corner."""
        top, *rest = self.body
        one_short = rest and numbers_in(top) == len(top.cells) == len(rest[0].cells) - 1
        if one_short and self.header is None and self.sheet.separator in (" ", "\t"):
            top.cells.insert(0, "")


def _belongs_to_the_body(row: SheetRow, width: int) -> bool:
    if not numbers_in(row):
        return False
    lead = filled(row)[0]
    is_corner = labels.has_variables(labels.corner_parts(lead))
    span = used_width(row) - row.cells.index(lead)
    return looks_numeric(lead) or is_corner or span >= width


def _has_units(row: SheetRow, header: SheetRow, width: int) -> bool:
    """Whether the row stands under a whole header, and holds units instead of names."""
    names, cells = filled(header), filled(row)
    if numbers_in(row) or labels.has_variables(cells):
        return False
    if numbers_in(header):  # The top of a grid, or a line about the table
        return numbers_in(header) > 1 and all(map(labels.is_unit, cells))
    if not len(set(names)) == len(names) >= max(width - 1, 2):
        return False
    repeats = len(set(cells)) < len(cells)
    return repeats or labels.has_variables(names) or any(map(labels.is_unit, cells[1:] or cells))


def _label_over(row: SheetRow | None, body: list[SheetRow]) -> str:
    """The one label that stands over the columns of a grid. A title starts further left."""
    side = next(k for k, cell in enumerate(body[-1].cells) if cell)
    found = [cell for cell in row.cells[side + 1 :] if cell] if row else []
    return found[0] if len(found) == 1 else ""


def _names_the_side(row: SheetRow, top: SheetRow, width: int) -> bool:
    """Under a grid's top, pandas names the side on a line of its own."""
    if len(filled(row)) > 1 or numbers_in(row) or numbers_in(top) < 2:
        return False
    return bool(labels.variable(filled(row)[0])) or numbers_in(top) == width - 1
