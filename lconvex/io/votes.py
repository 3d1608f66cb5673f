"""Parties with their votes, as typed on the Larger problems page."""

from __future__ import annotations

import re
from collections import Counter

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.io.layouts.labels import is_total

_MARKS = ",.'’\u00a0\u202f\u2009 "  # between thousands
# Digits alone, in threes, or as in India: 4,80,250.
_NUMBER = re.compile(
    rf"\d{{1,15}}|(?!0)\d{{1,3}}([{_MARKS}])(?:\d{{3}}\1){{0,3}}\d{{3}}"
    r"|(?!0)\d{1,2}(?:,\d\d){1,5},\d{3}"
)
_FIGURES = re.compile(rf"(.*?)(\d[\d{_MARKS}]*)(?<=\d)")
_SIGN_OR_PART = re.compile(r"([-−–.]|\d ?[/^*×+]\s?|\d[eE]\+?)$")  # −5, .5, 1/2 or 1e6
_BEFORE_VOTES = re.compile(r"(\s[-−–—]\s)?[\s:=,]*$")
_NEXT_PARTY = re.compile(r"(?<=\d)\s?,\s*(?=[^\W\d_])")


def read_votes(typed: str) -> tuple[list[str], list[int]]:
    """Parties as ``name votes``, with a semicolon or a new line between them."""
    entries = [entry.strip() for entry in re.split(r"[;\n]", typed) if entry.strip()]
    if len(entries) == 1:
        entries = _NEXT_PARTY.split(entries[0])
    if len(entries) > limits.PARTIES:
        raise LimitError(f"votes: past the limit of {limits.PARTIES} parties.")
    places = [f"votes, party {number}" for number in range(1, len(entries) + 1)]
    halves = [_halves(entry, place) for entry, place in zip(entries, places, strict=True)]
    times = Counter(words for words, _ in halves)
    names, votes = [], []
    for number, (words, figures) in enumerate(halves, 1):
        name, count = _party(words, figures, times[words] > 1, places[number - 1])
        names.append(name or f"Party {number}")
        votes.append(count)
    if len(votes) > 2 and is_total(names[-1]) and votes[-1] == sum(votes[:-1]):
        del names[-1], votes[-1]
    if len(votes) < 2:
        raise InputError("votes: give at least two parties, such as “North 530; South 470”.")
    if not any(votes):
        raise InputError("votes: at least one party needs a vote.")
    return names, votes


def _unreadable(entry: str, place: str) -> InputError:
    return InputError(
        f"{place}: expected a name and a whole number, such as “North: 530”, found {quoted(entry)}."
    )


def _halves(entry: str, place: str) -> tuple[str, str]:
    """The words, and all the figures that follow them."""
    match = _FIGURES.fullmatch(entry) if len(entry) <= 200 else None
    if not match or _SIGN_OR_PART.search(match[1]):
        raise _unreadable(entry, place)
    if _NEXT_PARTY.search(match[1]) and ":" not in match[1]:
        raise InputError(
            f"{place}: is {quoted(entry)} one party or more? Put a semicolon between parties, or "
            "a colon after the name."
        )
    return match[1], match[2]


def _party(words: str, figures: str, is_shared: bool, place: str) -> tuple[str, int]:
    """The first figures may end the name. They do if parties share the words: Ward 1, Ward 2."""
    may_go_on = bool(words) and not re.search(r"[:=,\t]\s*$", words)
    is_attached = words[-1:].isalpha()  # as in P1
    first = re.fullmatch(r"(\d+)([\s,]+)(.*)", figures)
    if may_go_on and first and _NUMBER.fullmatch(first[3]):
        index, gap, rest = first.groups()
        is_padded = rest != "0" and rest.startswith("0")
        if not _NUMBER.fullmatch(figures):
            splits = gap != "," or is_shared or is_attached  # 12,5 may be a decimal.
        else:
            splits = (is_shared or is_attached) and gap in (" ", ",") and not is_padded
            if gap == " " and len(index) < 3 and not (splits or is_padded):
                raise InputError(
                    f"{place}: has {quoted(words + index)} {rest} votes, or "
                    f"{quoted(words.strip())} {figures}? Put a colon after the name."
                )
        if splits:
            words, figures = words + index, rest
    elif may_go_on and not _NUMBER.fullmatch(figures) and " " in figures:
        more, _, figures = figures.rpartition(" ")  # as in “List 1.2 530”
        words += f"{more} "
    if not _NUMBER.fullmatch(figures):
        raise _unreadable(words + figures, place)
    return _BEFORE_VOTES.sub("", words), int(re.sub(r"\D", "", figures))
