"""Votes for Share seats. A list such as ``North 530; South 470`` is made a table first."""

from __future__ import annotations

import re
from collections import Counter

from lconvex import limits
from lconvex.errors import LimitError, TwoReadingsError, quoted
from lconvex.io.files import text_or_sheet
from lconvex.io.layouts.tally import Tally, as_tally, sheet_of_parties
from lconvex.io.sheets.local_numbers import whole_number
from lconvex.io.sheets.sheet import Sheet, SheetRow

_NEXT_PARTY = re.compile(r"(?<=\d)\s?,\s*(?=[^\W\d_])")
_NUMBERED = re.compile(r"([^\d:=\t]+)(\d+)(?:[ ,]+| [-–—] )((?!0\d)\d.*)")  # Ward 1 250, P1,250
_GAP = re.compile(r"^|\s[-−–—]\s|\s*[:=\t]\s*|(?<!\d)[\s,]+|,? +|(?<=[^\W\d])(?<!\d[eE])(?=\S+$)")
_IN_A_NAME = re.compile(r"(?<=[\s(:=,])\d(?:[.,'’]?\d)*+(?![\w/%])|\d{3,}")


def read_votes(text: str) -> Tally:
    if len(text) > limits.VOTES_CHARACTERS:
        raise LimitError(f"votes: past the limit of {limits.VOTES_CHARACTERS:,} characters.")
    return as_tally(sheet_of_parties(text) or _sheet_of_list(text))


def open_votes(content: bytes) -> Tally:
    found = text_or_sheet(content, numbers_in_a_row=1)
    if isinstance(found, Sheet):
        return as_tally(found)
    text, _ = found
    return as_tally(table) if (table := sheet_of_parties(text)) else read_votes(text)


def _sheet_of_list(text: str) -> Sheet:
    entries = [entry.strip() for entry in re.split(r"[;\r\n]", text) if entry.strip()]
    entries = _NEXT_PARTY.split(entries[0]) if len(entries) == 1 else entries
    stems = Counter(re.split(r"\d", entry, maxsplit=1)[0] for entry in entries)
    parts = [_split(entry, stems) for entry in entries]
    is_second_column = all(gap and re.search(r" \d+$", name) for name, gap, _ in parts)
    for k, (name, gap, votes) in enumerate(parts, 1):
        if gap and (question := _doubt(name, gap, votes, is_second_column)):
            raise TwoReadingsError(f"party {k}: {question}")
    return Sheet(
        [SheetRow(k, [name, votes]) for k, (name, _, votes) in enumerate(parts, 1)], "party"
    )


def _split(entry: str, stems: Counter[str]) -> tuple[str, str, str]:
    """The name, the gap if it may be the wrong one, and the longest number that follows."""
    if numbered := _NUMBERED.fullmatch(entry):
        stem, index, votes = numbered.groups()
        if (stems[stem] > 1 or stem[-1].isalpha()) and whole_number(votes) is not None:
            return stem + index, "", votes
    for gap in _GAP.finditer(entry):
        if whole_number(votes := entry[gap.end() :]) is not None:
            name = entry[: gap.start()]
            is_sure = re.search(r"[:=\t]", gap[0]) and not re.search(r"[:=] *\d", name)
            return name, "" if is_sure else gap[0], votes
    return entry, "", ""


def _doubt(name: str, gap: str, votes: str, is_second_column: bool) -> str:
    """A number in a name, as in Party 2 or Movimento 5 Stelle, must not look like votes."""
    entry, cure = quoted(name + gap + votes), "a colon after the name."
    for found in _IN_A_NAME.finditer(name):
        number, is_last = whole_number(found[0]) or 0, not name[found.end() :].strip(")")
        is_like_votes = 10 * number > (whole_number(votes) or 0) or re.search(r"[,:=\t] *\d", name)
        if is_last and (is_like_votes or is_second_column):
            return f"in {entry}, are the votes {found[0]} or {votes}? Keep one, or put {cure}"
        if not is_last and (is_like_votes or number > 9):
            return f"is {entry} one party or more? Put a semicolon between parties, or {cure}"
    if gap.isspace() and (start := re.match(r"(\d\d?) ([1-9].*)", votes)):
        longer = quoted(f"{name} {start[1]}")
        return f"has {longer} {start[2]} votes, or {quoted(name)} {votes}? Put {cure}"
    return ""
