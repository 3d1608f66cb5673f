"""Reads a long formula quickly, by parsing each shape of term only once.

The text is cut at its outer signs. Terms that differ only in their numbers and variables become a
batch, whose tree the parser gives. The parser also reads whatever is left. At the first doubt the
whole text goes to it instead, so that it alone decides what a formula means, and words each error.
"""

from __future__ import annotations

import re
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from lconvex import limits
from lconvex.errors import InputError
from lconvex.functions.names import Names
from lconvex.functions.reading.heading import read_heading
from lconvex.functions.reading.parser import Parsed, parse_formula
from lconvex.functions.reading.source import Source
from lconvex.functions.terms.atoms import SPELLINGS
from lconvex.functions.terms.batches import FEWEST_ROWS, Constants, Variables, with_leaves
from lconvex.functions.terms.body import Batch, Body, can_be_batched
from lconvex.functions.terms.tree import Constant, Node, Sum, Variable
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.arrays import Array, indices
from lconvex.numbers.ratios import Ratios
from lconvex.numbers.reading import exact

_SHORTEST = 1000  # characters; a shorter text is parsed in a few milliseconds anyway
_TOKEN = re.compile(r"([A-Za-z_][A-Za-z0-9_]*|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)")
_THOUSANDS = re.compile(r",(?<=[0-9],)0[0-9][0-9]")  # The parser asks about 1,000.
_MAYBE_THOUSANDS = re.compile(r",(?<=[0-9],)[0-9]{3}(?![0-9])")  # and about max(x-1,500,0)
_CUT, _VARIABLE, _NUMBER = "\0", "\1", "\2"
_SLOT = re.compile(f"[{_VARIABLE}{_NUMBER}]")
_FIRST_MARK = 10**6  # In a sample term, the k-th slot holds this number plus k, or x_k.


class _Tokens(NamedTuple):
    """Each term's shape, and a code for each slot: a variable, or an index of `numbers`."""

    shapes: list[str]
    codes: Array
    numbers: list[Number]


def read_body(source: Source, names: Names) -> tuple[Body, Parsed]:
    """Raises InputError as the parser does."""
    text = source.text
    is_odd = any(mark in text for mark in (_CUT, _VARIABLE, _NUMBER)) or _THOUSANDS.search(text)
    if len(text) >= _SHORTEST and not is_odd:
        try:
            if found := _in_batches(source, names):
                return found
        except limits.TimeLimitError:
            raise
        except InputError:
            pass
    parsed = parse_formula(source, names)
    return Body(parsed.tree), parsed


def _in_batches(source: Source, names: Names) -> tuple[Body, Parsed] | None:
    text, heading = source.text, read_heading(source.text)
    characters = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), dtype="<u4")
    cuts, starts, ends = _terms(characters, heading.end)
    if len(cuts) < FEWEST_ROWS or heading.is_from_spreadsheet:
        return None
    tokens = _tokens(_as_text(np.insert(characters, cuts, ord(_CUT))[cuts[0] + 1 :]), names)
    rows_of = defaultdict[str, list[int]](list)
    for row, shape in enumerate(tokens.shapes[:-1]):  # With the first and last, the rest is a sum.
        rows_of[shape].append(row)
    slots = {shape: shape.count(_VARIABLE) + shape.count(_NUMBER) for shape in rows_of}
    firsts = indices([0, *map(slots.__getitem__, tokens.shapes[:-1])]).cumsum()
    batches, is_batched = [], np.zeros(len(cuts), dtype=bool)
    for shape, listed in rows_of.items():
        limits.checkpoint()
        needs_its_digits = shape.count(",") > 1 and f"{_NUMBER},{_NUMBER}" in shape
        if len(listed) >= FEWEST_ROWS and not (needs_its_digits and _MAYBE_THOUSANDS.search(text)):
            rows = indices(listed)
            sign, tree = _tree(shape, tokens, firsts[rows])
            if tree.start > 0 and can_be_batched(tree):  # A sum from the sign on is no one term.
                batches.append(Batch(sign, tree, starts[rows], ends[rows]))
                is_batched[rows] = True
    if not batches:
        return None
    left = characters.copy()  # Blanks keep the places of the terms that are left.
    left[cuts[0] :][np.repeat(is_batched, np.diff(cuts, append=len(text)))] = ord(" ")
    parsed = parse_formula(Source(_as_text(left), source.name), names)
    is_whole = parsed.goal == heading.goal and _stand_apart(parsed.tree, cuts[is_batched])
    return (Body(parsed.tree, batches), parsed) if is_whole else None


def _as_text(characters: Array) -> str:
    return characters.astype("<u4", copy=False).tobytes().decode("utf-32-le", "surrogatepass")


def _table(members: str) -> Array:
    """For the characters up to the minus sign. The last entry stands for all later ones."""
    table = np.zeros(ord("−") + 2, dtype=np.int8)
    table[list(map(ord, members))] = 1
    return table


_NESTING = _table("([{") - _table(")]}")
_IS_SIGN, _IS_DIGIT = _table("+-−"), _table("0123456789.")
_ENDS_A_TERM = _IS_DIGIT | _table(")]}|²³" + "".join(map(chr, [*range(65, 91), *range(97, 123)])))


def _terms(characters: Array, start: int) -> tuple[Array, Array, Array]:
    """For each term but the first: its sign's offset, and where it starts and ends."""
    offsets = np.flatnonzero(characters[start:] > ord(" ")) + start
    kinds = np.minimum(characters[offsets], len(_IS_SIGN) - 1)
    is_outside = _NESTING.take(kinds).cumsum(dtype=np.int32) == 0
    is_outside &= (kinds == ord("|")).cumsum(dtype=np.int32) % 2 == 0
    signs = np.flatnonzero(_IS_SIGN.take(kinds[1:-1]) & is_outside[1:-1]) + 1
    is_in_a_number = (kinds[signs - 1] | 32 == ord("e")) & (_IS_DIGIT[kinds[signs - 2]] > 0)
    is_after_a_part = (kinds[signs - 1] == ord("+")) & (kinds[signs - 2] == ord("^"))
    signs = signs[(_ENDS_A_TERM[kinds[signs - 1]] > 0) & ~is_in_a_number | is_after_a_part]
    lasts = np.append(signs[1:], len(offsets))[: len(signs)] - 1
    return offsets[signs], offsets[signs + 1], offsets[lasts] + 1


def _tokens(text: str, names: Names) -> _Tokens:
    """Raises InputError for a word that is not plainly a variable or a function."""
    parts = _TOKEN.split(text)
    words, numbers = parts[1::2], list[Number]()
    marks, codes = dict[str, str](), dict[str, int]()
    for word in set(words):
        if word in names.indices:
            marks[word], codes[word] = _VARIABLE, names.indices[word]
        elif word.isalpha() and word in SPELLINGS:
            marks[word], codes[word] = word, -1
        elif names.given and "e" in word.lower():  # 2e1 may be a product.
            raise InputError(word)
        else:
            marks[word], codes[word] = _NUMBER, len(numbers)
            numbers.append(int(word) if len(word) < 20 and word.isdigit() else exact(word))
    limits.checkpoint()
    parts[1::2] = map(marks.__getitem__, words)
    found = np.fromiter(map(codes.__getitem__, words), np.int64, len(words))
    return _Tokens("".join(parts).split(_CUT), found[found >= 0], numbers)


def _tree(shape: str, tokens: _Tokens, firsts: Array) -> tuple[int, Node]:
    """The sign and the batch of the terms with this shape, whose slots begin at `firsts`."""
    slots = _SLOT.findall(shape)
    marks = (f" x{k + 1}" if s == _VARIABLE else f" {_FIRST_MARK + k}" for k, s in enumerate(slots))

    def marked(slot: re.Match[str]) -> str:
        """A comma keeps its neighbour close, because the parser may ask about that."""
        return next(marks).lstrip() if shape.endswith(",", 0, slot.start()) else next(marks)

    sample = _SLOT.sub(marked, shape)
    tree = parse_formula(Source(sample, "formula"), Names(max(len(slots), 1))).tree
    filled = []

    def column(leaf: Node) -> Node:
        if isinstance(leaf, Constant) and leaf.number < _FIRST_MARK:  # such as the 2 of ²
            return leaf
        assert isinstance(leaf, Constant | Variable)
        filled.append(leaf.index if isinstance(leaf, Variable) else int(leaf.number) - _FIRST_MARK)
        codes = tokens.codes.take(firsts + min(filled[-1], len(slots)), mode="clip")
        if isinstance(leaf, Variable):
            return Variables(leaf.start, leaf.end, codes)
        distinct, which = np.unique(codes, return_inverse=True)
        numbers = [tokens.numbers[code % len(tokens.numbers)] for code in distinct.tolist()]
        if len(numbers) == 1:
            return Constant(leaf.start, leaf.end, numbers[0])
        return Constants(leaf.start, leaf.end, Ratios.of(numbers)[which])

    tree = with_leaves(tree, column)
    if filled != list(range(len(slots))):  # Another style of digit or letter has been read.
        raise InputError(sample)
    if isinstance(tree, Sum) and len(tree.terms) == 1:
        return int(tree.terms[0][0]), tree.terms[0][1]
    return 1, tree


def _stand_apart(rest: Node, cuts: Array) -> bool:
    """Between nested bars, a sign looks like an outer one. Then a term of the rest spans it."""
    terms = rest.children() if isinstance(rest, Sum) else [rest]
    starts, ends = indices([t.start for t in terms]), indices([t.end for t in terms])
    return bool((cuts.searchsorted(starts) == cuts.searchsorted(ends)).all())
