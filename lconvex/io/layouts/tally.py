"""A table with a row for each party: its name and its votes."""

from __future__ import annotations

import csv
import io
import re
from typing import NamedTuple

from lconvex import limits
from lconvex.errors import InputError, LimitError, TwoReadingsError, quoted
from lconvex.io.layouts import labels
from lconvex.io.layouts.block import cell_at, filled, numbers_in, used_width
from lconvex.io.sheets.local_numbers import looks_numeric, whole_number
from lconvex.io.sheets.sheet import Sheet, SheetRow, sheet_from_text

_VOTES = r"votes?|ballots|\w{0,12}stimmen|voix|suffrages|votos|voti|stemmen|population"
_PARTY = r"part(y|ies|ei|i|ido|ito|ij)|name|candidate|state|country|region|district"
_TOPIC = rf"({_VOTES}|{_PARTY}|(election )?results?|election)\b"
_HEADING = re.compile(rf"({_TOPIC}\W*){{1,5}}|{_TOPIC}(\W+(19|20)\d\d)+", re.I)
_SUMMARY = (
    r"grand|total|sum|all|(in)?valid|blank|null|spoil(t|ed)|rejected|cast|registered|voters"
    r"|turnout|electorate|abstentions?|(un)?gültige?|(ins)?gesamt|exprimés|blancs|nuls|válidos"
)
_NO_PARTY = re.compile(
    rf"(({_SUMMARY}|{_VOTES})\b(\W|\b(and|of|or)\b)*){{1,6}}|(source|notes?|quelle) ?:.*", re.I
)
_CSV = re.compile(r'[^\d\s] ?, ?"?\d|^[^\d\n,]+,[^\d\s][^\d\n]*$', re.M)  # unlike Red 5,200


class Tally(NamedTuple):
    names: list[str]
    votes: list[int]

    def as_text(self) -> str:
        text = io.StringIO()
        rows = [("Party", "Votes"), *zip(self.names, self.votes, strict=True)]
        csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
        return text.getvalue()


class _Party(NamedTuple):
    place: str
    name: str
    votes: int


def sheet_of_parties(text: str) -> Sheet | None:
    """None unless several lines have a name and a number in cells of their own."""
    beside_a_number = (s for s in "\t;|" if re.search(rf'\d[" ]*[{s}]|[{s}][" ]*\d', text))
    if not (separator := next(beside_a_number, "," if _CSV.search(text) else "")):
        return None
    sheet = sheet_from_text(text, separator=separator)
    return sheet if sum(0 < numbers_in(row) < len(filled(row)) for row in sheet.rows) > 1 else None


def as_tally(sheet: Sheet) -> Tally:
    header, body = _header_and_body(sheet)
    body = [row for row in body if not _is_no_party(row)]
    parties = _without_total(_parties(sheet, header, body)) if body else []
    if len(parties) > limits.PARTIES:
        raise LimitError(f"votes: past the limit of {limits.PARTIES} parties.")
    if len(parties) < 2:
        raise InputError("votes: give at least two parties, such as “North 530; South 470”.")
    if not any(party.votes for party in parties):
        raise InputError("votes: at least one party needs a vote.")
    names = [" ".join(party.name.split()) or f"Party {k}" for k, party in enumerate(parties, 1)]
    return Tally(names, [party.votes for party in parties])


def _is_no_party(row: SheetRow) -> bool:
    """A row of units, a footnote, or a count such as the valid votes."""
    texts = [cell[:200] for cell in filled(row) if not looks_numeric(cell)]
    is_remark = not numbers_in(row) and all(re.fullmatch(r"[-–—%]|[(*].*", text) for text in texts)
    return is_remark or any(map(_NO_PARTY.fullmatch, texts[:1]))


def _header_and_body(sheet: Sheet) -> tuple[list[str], list[SheetRow]]:
    """Above a header stand titles. With none, a lone name may be a party that lacks its votes."""
    rows = [row for row in sheet.rows if not row.comment or filled(row)[1:]]
    header, start = [], 0
    for k, row in enumerate(rows):
        cells, has_numbers = filled(row), numbers_in(row)
        is_worded = _HEADING.fullmatch(" ".join(cells)[:200])
        if is_worded or (sum(map(labels.is_words, cells)) > 1 and not has_numbers):
            header, start = row.cells, k + 1
        elif has_numbers:
            break
        if is_worded and cells[1:] and not has_numbers:
            break
    return header, rows[start:]


def _parties(sheet: Sheet, header: list[str], body: list[SheetRow]) -> list[_Party]:
    names, votes = _columns(sheet, header, body)
    parties = []
    for row in body:
        limits.checkpoint()
        is_split = 1 < len(header) < used_width(row)  # by commas between its thousands
        if is_split or (number := whole_number(cell_at(row, votes))) is None:
            raise InputError(
                f"{sheet.place(row)}: expected a name and a whole number, such as “North: 530”, "
                f"found {quoted(' '.join(filled(row)))}."
            )
        parties.append(_Party(sheet.place(row), cell_at(row, names), number))
    return parties


def _columns(sheet: Sheet, header: list[str], body: list[SheetRow]) -> tuple[int, int]:
    """Those of the names and of the votes. Shares in percent and row numbers are neither."""
    texts: dict[int, str] = {}
    numbers: dict[int, str] = {}
    for k in range(width := max(map(used_width, body))):
        cells = [cell for row in body if (cell := cell_at(row, k))]
        heading = "".join(header[k : k + 1])
        is_share = re.search(r"%|share|per ?cent", " ".join([heading, *cells]), re.I)
        if 2 * sum(map(looks_numeric, cells)) < len(cells):
            texts[k] = heading
        elif cells and not is_share and (texts or not labels.counts(cells)):
            numbers[k] = heading
    names = [k for k in texts if re.fullmatch(_PARTY, texts[k], re.I)] or [*texts, width]
    votes = [k for k in numbers if re.search(_VOTES, numbers[k], re.I)] or [*numbers] or [1]
    if len(votes) > 1:
        raise TwoReadingsError(
            f"{sheet.place(body[0])}: which of the numbers are the votes? Keep only the names and "
            "the votes, or head just that column “Votes”."
        )
    return names[0], votes[0]


def _without_total(parties: list[_Party]) -> list[_Party]:
    """A total may be labelled in any language, but a party may have just half the votes too."""
    counts = [party.votes for party in parties]
    whole, last, kept = sum(counts), len(counts) - 1, []
    for k, (place, name, votes) in enumerate(parties):
        is_sum, is_labelled = 2 * votes == whole and last > 1, labels.is_total(name)
        is_out_of_order = k == last and counts != sorted(counts) and labels.is_words(name)
        is_no_chance = k in (0, last) and len(str(votes).strip("0")) > 2
        if not (is_labelled or (is_sum and (is_out_of_order or is_no_chance))):
            kept.append(parties[k])
        elif not (is_labelled and is_sum):
            cure = "give it another name" if is_labelled else "move it between two others"
            raise TwoReadingsError(
                f"{place}: is {quoted(name or votes)} a party or a total? Remove a total. If it is "
                f"a party, {cure}."
            )
    return kept
