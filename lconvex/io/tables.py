"""Finds the table of values in a sheet: its header, its layout and its columns."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from lconvex.errors import InputError, LimitError, quoted
from lconvex.functions.function import Table, Values, read_rows
from lconvex.io.local_numbers import NumberStyle, looks_numeric
from lconvex.io.sheets import Row, Sheet
from lconvex.numbers.reading import coordinate
from lconvex.numbers.writing import count

_INDEX_NAME = re.compile(r"|#|index|idx|id|row|no\.?|nr\.?|n[°º]|unnamed: ?0|\.\.\.1", re.I)
_PLAIN_NAME = str.maketrans("₀₁₂₃₄₅₆₇₈₉X", "0123456789x", "_{}$ ")


class AmbiguousLayoutError(InputError):
    """The table reads both as rows and as a grid. `question` asks which, without naming a flag."""

    def __init__(self, message: str, question: str = "") -> None:
        super().__init__(message)
        self.question = question


class ReadTable(NamedTuple):
    function: Table
    title: str
    reading: str


def read_table(sheet: Sheet, layout: str | None = None) -> ReadTable:
    table = _Table(sheet)
    values, shape = table.read(layout)
    function = Table(values)
    notes = [*sheet.notes, *table.style.notes, shape, *table.notes]
    size = f"{count(len(values), 'point')} of {count(function.dimension, 'variable')}"
    return ReadTable(function, table.title, f"Read {size}: {'; '.join(notes)}.")


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _numbers_in(row: Row) -> int:
    return sum(map(looks_numeric, _filled(row)))


def _variable(name: str) -> int | None:
    """The variable that a label names, counted from 1."""
    name = name.translate(_PLAIN_NAME).lower()
    if match := re.fullmatch(r"x([1-9][0-9]{0,5})", name):
        return int(match[1])
    return "xyz".index(name) + 1 if name in ("x", "y", "z") else None


def _corner(label: str) -> list[int | None]:
    """The variables that a grid's corner names, such as x1\\x2."""
    return [_variable(part) for part in re.split(r"[\\/|]", label)]


class _Table:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.notes: list[str] = []
        self.top_is_named = False
        self.header, self.body, above = self._locate()
        self.title = next((_filled(r)[0] for r in above if len(_filled(r)) == 1), "")
        if above:
            self.notes.append(f"{count(len(above), sheet.unit)} above it left out")
        self._drop_columns_of_text()
        self._drop_empty_columns()
        self.style = NumberStyle((c for row in self.body for c in row.cells), sheet.separator)

    def _locate(self) -> tuple[Row | None, list[Row], list[Row]]:
        """The header, the rows of numbers, and what stands above them."""
        rows = [row for row in self.sheet.rows if not row.comment]
        first = next((k for k, r in enumerate(rows) if 1 < _numbers_in(r) == len(_filled(r))), None)
        if first is None:
            starts = (_numbers_in(r) > 1 or looks_numeric(_filled(r)[0]) for r in rows)
            first = next((k for k, found in enumerate(starts) if found), None)
        if first is None:
            place = self.sheet.place(self.sheet.rows[-1]) if self.sheet.rows else "line 1"
            raise InputError(f"{place}: the table ends here, and has no rows of numbers.")
        body, above = rows[first:], rows[:first]
        while len(_filled(body[-1])) == 1 and re.match(r"[^\W\d_]{2}.* ", _filled(body[-1])[0]):
            self.notes.append(f"the text in {self.sheet.place(body.pop())} left out")
        width = len(_filled(body[0]))
        # Under a grid's top, pandas names the side on a line of its own.
        if (
            len(above) > 1
            and _numbers_in(above[-2]) > 1
            and [*map(_variable, _filled(above[-1]))] == [1]
        ):
            self.top_is_named = bool(above.pop())
        # A damaged row of numbers must be reported, and not pass for a title.
        while above and _numbers_in(above[-1]):
            lead = _filled(above[-1])[0]
            if not (looks_numeric(lead) or any(_corner(lead)) or len(_filled(above[-1])) >= width):
                break
            body.insert(0, above.pop())
        names = len(_filled(above[-1])) if above else 0
        is_sentence = self.sheet.separator == " " and names > width
        if names >= max(min(width, len(_filled(body[-1]))) - 1, 2) and not is_sentence:
            return above[-1], body, above[:-1]
        comments = [r for r in self.sheet.rows if r.comment and r.number < body[0].number]
        last = comments[-1].cells if comments else []  # NumPy writes its header as a comment.
        if len(last) == len(body[0].cells) and any(map(_variable, last)):
            return comments[-1], body, above
        return None, body, above

    def _drop_columns_of_text(self) -> None:
        """Remarks can go, where the header shows that x1 and a column of values are left."""
        if not self.header or 1 not in map(_variable, self.header.cells):
            return
        names = self.header.cells
        others = [k for k, name in enumerate(names) if name and not _variable(name)]
        numeric = [
            k
            for k in others
            if any(map(looks_numeric, (c for r in self.body for c in r.cells[k : k + 1])))
        ]
        if numeric and numeric[-1] > 0:
            for k in sorted(set(others) - set(numeric)):
                self.notes.append(
                    f"the column {quoted(names[k], 20)} left out, as it has no numbers"
                )
                for row in (self.header, *self.body):
                    if k < len(row.cells):
                        row.cells[k] = ""

    def _drop_empty_columns(self) -> None:
        rows = [*([self.header] if self.header else []), *self.body]
        used = sorted({k for row in rows for k, cell in enumerate(row.cells) if cell})
        for row in rows:
            row.cells[:] = [row.cells[k] for k in used[: len(row.cells)] if k < len(row.cells)] or [
                ""
            ]

    def read(self, layout: str | None) -> tuple[Values, str]:
        top, *rest = self.body
        if not rest:
            return self._rows(self.header, self.body)
        one_short = _numbers_in(top) == len(top.cells) == len(rest[0].cells) - 1
        if one_short and self.header is None and self.sheet.separator in (" ", "\t"):
            top.cells.insert(0, "")  # R and copied text leave out an empty corner.
        corner = top.cells[0]
        counts_from_0 = _counts_from_0(top.cells[1:]) and _INDEX_NAME.fullmatch(corner)
        if layout == "grid":
            return self._grid(top, rest)
        named_columns = self.header is not None and any(map(_variable, self.header.cells[-2:-1]))
        if looks_numeric(corner) or named_columns or (layout == "rows" and not counts_from_0):
            if self.header is None and _is_numbered_header(top, rest):
                return self._rows(top, rest)
            return self._rows(self.header, self.body)
        if not counts_from_0:
            return self._grid(top, rest)
        try:
            as_rows = self._rows(top, rest)
        except InputError as error:
            if layout == "rows" or isinstance(error, LimitError):
                raise
            return self._grid(top, rest)
        if layout == "rows":
            return as_rows
        try:
            self._grid(top, rest)
        except InputError:
            return as_rows
        cause = (
            f"{self.sheet.place(top)}: this table reads both as numbered rows [x1, …, value] and "
            "as a grid."
        )
        raise AmbiguousLayoutError(
            f"{cause} Say which, with --layout rows or --layout grid.", f"{cause} Which is it?"
        )

    def _cells(self, row: Row, width: int) -> list[str]:
        place, cells = self.sheet.place(row), row.cells
        while len(cells) > width and not cells[-1]:
            cells = cells[:-1]
        if len(cells) != width:
            hint = ""
            if len(cells) > width and self.sheet.separator == ",":
                hint = " Do decimal commas split its numbers? Save it with semicolons."
            raise InputError(
                f"{place}: it has {count(len(cells), 'cell')}, where {width} are expected.{hint}"
            )
        return [self.style.plain(cell, place) for cell in cells]

    def _rows(self, header: Row | None, body: list[Row]) -> tuple[Values, str]:
        width = Counter(_used_width(row) for row in body).most_common(1)[0][0]
        names = header.cells[: _used_width(header)] if header else []
        firsts = [row.cells[0] for row in body]
        numbered = _counts_from_0(firsts) or _counts_from_0(["0", *firsts])
        if names and len(names) == width - 1 and numbered and width > 2:
            names = ["", *names]  # R, and pandas on screen, give row numbers no name.
        width = max(len(names), width * (not names or not any(names[1:]))) or width
        columns = self._columns(header, names, body) if header else list(range(width))

        def rows() -> Iterator[tuple[str, object]]:
            for row in body:
                place, cells = self.sheet.place(row), self._cells(row, width)
                if not all(cells[k] for k in columns):
                    raise InputError(
                        f"{place}: a cell is empty. For a point outside the domain, write inf or "
                        "leave the row out."
                    )
                yield place, [cells[k] for k in columns]

        values = read_rows(rows())
        shape = "a row for each point, " + ("the value last" if columns[-1] == width - 1 else "")
        if header:
            order = ", ".join(quoted(names[k], 20) for k in columns[:-1][:4])
            if len(columns) > 5:
                order += ", …"
            value = quoted(names[columns[-1]], 20)
            shape = f"a row for each point, with {order} as coordinates and {value} as the value"
            if 0 not in columns:
                shape += "; the first column taken as row numbers"
        return values, shape

    def _columns(self, header: Row, names: list[str], body: list[Row]) -> list[int]:
        """The columns of x1, …, xn and the value."""
        columns = list(range(len(names)))
        firsts = [row.cells[0] for row in body]
        named = {k: number for k in columns if (number := _variable(names[k]))}
        indexed = {k: n for k, n in named.items() if not names[k].strip("$").isalpha()}
        extra_first = 0 not in indexed and len(columns) - len(indexed) == 2 and bool(indexed)
        is_index = _INDEX_NAME.fullmatch(names[0]) or extra_first
        if is_index and len(names) > 2 and len(set(firsts)) == len(firsts):
            columns.pop(0)
        for found in (indexed, named, {k: n for k, n in named.items() if k != columns[-1]}):
            others = [k for k in columns if k not in found]
            in_use = sorted((n, k) for k, n in found.items() if k in columns)
            if len(others) == 1 and [n for n, _ in in_use] == list(range(1, len(in_use) + 1)):
                return [*(k for _, k in in_use), others[0]]
        others = [k for k in columns if k not in indexed]
        if 1 in indexed.values() and len(others) > 1:
            raise InputError(
                f"{self.sheet.place(header)}: which is the value, {quoted(names[others[0]])} or "
                f"{quoted(names[others[1]])}? Keep only x1, x2, … and one column of values."
            )
        return columns

    def _grid(self, top: Row, body: list[Row]) -> tuple[Values, str]:
        place, width = self.sheet.place(top), _used_width(top)
        labels = self._cells(top, width)[1:]
        names = _corner(top.cells[0])
        if self.header and top.cells[0] and not any(names):
            coordinate(top.cells[0], place)  # Under a header, this is a damaged row.
        along = [coordinate(label, place) for label in labels]
        if repeated := [c for c, times in Counter(along).items() if times > 1]:
            raise InputError(f"{place}: the top of the grid has {repeated[0]} twice.")
        if names == [2] and not self.top_is_named:
            raise InputError(
                f"{place}: does {quoted(top.cells[0])} run down the side or along the top? Write "
                "x1\\x2 in the corner for x1 down the side, or x2\\x1 for x2."
            )
        order = -1 if names == [2, 1] else 1

        def rows() -> Iterator[tuple[str, object]]:
            for row in body:
                side, *cells = self._cells(row, width)
                for label, cell in zip(along, cells, strict=True):
                    yield self.sheet.place(row), [*[side, label][::order], cell or "inf"]

        side, other = ("x1", "x2")[::order]
        shape = f"a grid with {side} down the side and {other} along the top"
        if any("" in row.cells[:width] for row in body):
            shape += "; empty cells taken as outside the domain"
        return read_rows(rows()), shape


def _used_width(row: Row) -> int:
    return max((k for k, cell in enumerate(row.cells) if cell), default=0) + 1


def _counts_from_0(cells: list[str]) -> bool:
    return len(cells) > 1 and cells == [str(k) for k in range(len(cells))]


def _is_numbered_header(top: Row, rest: list[Row]) -> bool:
    """pandas heads unnamed columns 0,1,2. As a point, that row would repeat or be out of order."""
    if not _counts_from_0(top.cells):
        return False
    try:
        first, *points = [[int(float(c)) for c in row.cells[:-1]] for row in (top, *rest)]
    except (ValueError, OverflowError):
        return False
    return first in points or (len(points) > 2 and points == sorted(points) and first > points[0])
