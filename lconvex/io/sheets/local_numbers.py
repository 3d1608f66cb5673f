"""Numbers as spreadsheets write them in any language: decimal commas, thousands, currencies."""

from __future__ import annotations

import re
from collections.abc import Iterable

from lconvex.errors import InputError, quoted
from lconvex.numbers.reading import MINUS_SIGNS, VULGAR_FRACTIONS, is_infinity

_PLAIN = re.compile(r"-?[0-9]{1,30}")
_TO_ASCII = str.maketrans({**dict.fromkeys(MINUS_SIGNS, "-"), "٫": ".", "⁄": "/", "．": "."})
_CURRENCY = re.compile(r"^([-+]?) ?[$€£¥₹] ?|\s?[$€£¥₹]$")
_SPACED = re.compile(r"[-+]?\d{1,3}([ \u00a0\u202f\u2009'’])\d{3}(?:\1\d{3})*(?:[.,]\d*)?")
_NUMERIC = re.compile(
    r"[-+]? ?(?:[.,]?\d+(?:[.,]\d+)*\.?(?:[eE][-+]?\d+)?(?: ?/ ?[-+]?\d+)?"
    rf"|[{''.join(VULGAR_FRACTIONS)}])"
)
_GROUPED = {  # in threes, or as in India: 4,80,250
    mark: re.compile(
        rf"[-+]?[1-9](?:\d{{0,2}}(?:[{mark}]\d{{3}})*|\d?(?:[{mark}]\d\d)+)[{mark}]\d{{3}}"
        rf"(?:[{other}]\d*)?"
    )
    for mark, other in (".,", ",.")
}
_SMALL = re.compile(r"[-+]?\d{0,2}[.,]\d*")
_OTHER = {".": ",", ",": "."}


class NumberCell(str):
    """A workbook's number, as Python prints it. No language's marks apply to it."""

    __slots__ = ()


def _undressed(cell: str) -> str:
    """Without what a spreadsheet's cell format adds; the decimal mark is left as it is."""
    cell = cell.translate(_TO_ASCII).removeprefix("'")
    if wrapped := re.fullmatch(r'="(.*)"', cell):
        cell = wrapped[1]
    if accounting := re.fullmatch(r"\(([^-+()]+)\)|([\d.,]+)-", cell):
        cell = "-" + (accounting[1] or accounting[2])
    cell = _CURRENCY.sub(lambda match: match[1] or "", cell)
    if percent := re.fullmatch(r"([-+]?[\d.,]+)\s?%", cell):
        cell = percent[1] + "e-2"
    return re.sub(r"[\s'’]", "", cell) if _SPACED.fullmatch(cell) else cell


def looks_numeric(cell: str) -> bool:
    if isinstance(cell, NumberCell) or _PLAIN.fullmatch(cell):
        return True
    return len(cell) < 5000 and bool(_NUMERIC.fullmatch(_undressed(cell)) or is_infinity(cell))


def whole_number(cell: str) -> int | None:
    """A count, in which 1,234 and 1.234 can only be thousands. None for anything else."""
    number = _undressed(cell) if len(cell) < 40 else ""
    if not isinstance(cell, NumberCell):
        mark = next((mark for mark in ".," if _GROUPED[mark].fullmatch(number)), "")
        number = number.replace(mark, "")
    found = re.fullmatch(r"(\d{1,15})(?:[.,]0{1,2})?", number)
    return int(found[1]) if found else None


def _decimal_mark_shown(cell: str) -> str | None:
    """The decimal mark that this cell proves; 1,234 and 1.234 prove none."""
    marks = [c for c in cell if c in ".,"]
    if not marks or not _NUMERIC.fullmatch(cell):
        return None
    if len(marks) > 1:
        return _OTHER[marks[0]] if _GROUPED[marks[0]].fullmatch(cell) else None
    return None if _GROUPED[marks[0]].fullmatch(cell) else marks[0]


class NumberStyle:
    """The decimal mark of one table, found from all its cells."""

    def __init__(self, cells: Iterable[str], separator: str) -> None:
        texts = (c for c in cells if ("." in c or "," in c) and not isinstance(c, NumberCell))
        marked = [_undressed(cell) for cell in texts if len(cell) < 5000]
        proofs = [(cell, mark) for cell in marked if (mark := _decimal_mark_shown(cell))]
        shown = {mark for _, mark in proofs}
        self.proved = proofs[0][1] if len(shown) == 1 else None
        if self.proved and all(_SMALL.fullmatch(cell) for cell, _ in proofs):
            # A stray 3,5 must not turn all of 14.125, 9.125, … into thousands.
            thousands = list(filter(_GROUPED[_OTHER[self.proved]].fullmatch, marked))
            self.proved = None if len(thousands) > 2 * len(proofs) else self.proved
        # With no proof, semicolons go with decimal commas, and all else with decimal points.
        self.usual = None if shown else "," if separator == ";" else "."
        self.notes: dict[str, None] = {}

    def plain(self, cell: str, place: str) -> str:
        """The cell as `exact` reads it, or as it was if it is no number."""
        if isinstance(cell, NumberCell) or _PLAIN.fullmatch(cell) or not looks_numeric(cell):
            return cell
        number = _undressed(cell)
        marks = [c for c in number if c in ".,"]
        if not marks:
            return number
        decimal = _decimal_mark_shown(number) or self.proved
        if len(marks) > 1 and not _decimal_mark_shown(number):
            return cell
        if decimal is None:
            if marks[0] != self.usual:
                whole, fraction = number.split(marks[0])
                raise InputError(
                    f"{place}: is {quoted(cell)} a decimal or a number of thousands? Write "
                    f"{whole}{fraction} or {whole}.{fraction}0."
                )
            decimal = marks[0]
        if decimal == "," and "," in marks:
            self.notes["decimal commas"] = None
        if _OTHER[decimal] in marks:
            self.notes[f"“{_OTHER[decimal]}” between thousands"] = None
        return number.replace(_OTHER[decimal], "").replace(",", ".")
