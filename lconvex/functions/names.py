"""What the variables are called: x1…xn, or names of the user's own."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.functions.arrays.blocks import VariableBlock
from lconvex.functions.arrays.data import as_array
from lconvex.functions.labels import is_data_frame, labelled_items, only_line
from lconvex.functions.terms.atoms import SPELLINGS
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.reading import as_list, exact_vector
from lconvex.numbers.writing import subscript, variable_name

# `\w` takes exponents and fractions for digits, and leaves out the vowel signs of many scripts.
_NOT_IN_A_NAME = "¹²³⁰⁴-⁹¼-¾⅐-⅞ˆ"
_IN_A_NAME = rf"(?:[^\W{_NOT_IN_A_NAME}]|[\u0300\u0301\u0303-\u036f\u0900-\u0eff])"
NAME = rf"[^\W\d_₀-₉{_NOT_IN_A_NAME}]{_IN_A_NAME}*"
_PLAIN_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_LETTERS = {"x": "x1", "y": "x2", "z": "x3"}
_TRUTHS = {bool, np.bool_}


def plain_name(word: str) -> str:
    """One spelling for P1, P_1 and P₁."""
    word = unicodedata.normalize("NFC", word).translate(_PLAIN_DIGITS)
    stem = word.rstrip("0123456789")
    return stem.rstrip("_") + word[len(stem) :] if stem != word else word


def as_name(label: str) -> str:
    """A label, such as a column's heading, as a name for a variable; "" if it makes none.

    >>> as_name("plant A (MW)"), as_name("2024"), as_name("max")
    ('plant_A_MW', '', '')
    """
    name = "_".join(re.findall(f"{_IN_A_NAME}+", label[: 10 * limits.NAME_CHARACTERS]))
    fits = re.fullmatch(NAME, name) and len(name) <= limits.NAME_CHARACTERS
    return name if fits and name.lower() not in SPELLINGS else ""


@dataclass(frozen=True)
class Names:
    """The names of `count` variables. Where none are `given`, they are x1…xn.

    >>> Names(2).shown(1), Names.read(["bread", "P1"], "bounds").shown(1)
    ('x₂', 'P₁')
    """

    count: int
    given: tuple[str, ...] = ()
    arrays: tuple[VariableBlock, ...] = field(
        default=(), compare=False, repr=False
    )  # if made from any
    # The user wrote x1, x2, …, and so may mean all of them by x.
    are_indexed: bool = field(default=False, compare=False, repr=False)

    @staticmethod
    def read(names: Iterable[object], place: str) -> Names:
        given: dict[str, str] = {}
        for name in names:
            checked = _checked(name, place)
            if plain_name(checked) in given:
                raise InputError(f"{place}: {quoted(name)} names two variables. Keep one.")
            given[plain_name(checked)] = checked
        is_usual = all(name == f"x{number}" for number, name in enumerate(given, 1))
        return Names(len(given), () if is_usual else tuple(given.values()), are_indexed=is_usual)

    def typed(self, index: int) -> str:
        return self.given[index] if self.given else f"x{index + 1}"

    def shown(self, index: int) -> str:
        if not self.given:
            return variable_name(index)
        indexed = re.fullmatch(r"(.)(0|[1-9][0-9]*)", plain_name(self.given[index]))
        return indexed[1] + subscript(int(indexed[2])) if indexed else self.given[index]

    def listed(self) -> str:
        """The first few, for a message."""
        return ", ".join([*map(self.typed, range(min(self.count, 4))), "…"][: self.count])

    def vector(self, given: object, place: str, missing: int | None = None) -> tuple[Number, ...]:
        """A number for each: by name, in a flat list, or in the shape of the one array of them.

        `missing` is that of a variable which a mapping leaves out.
        """
        if (type(given) is tuple or type(given) is list) and set(map(type, given)) == {int}:
            return exact_vector(given, self.count, place)
        shape = self.arrays[0].shape if len(self.arrays) == 1 else ()
        if shape[1:] and (array := as_array(given)).ndim > 1:
            if array.shape != shape:
                raise InputError(
                    f"{place}: the shape is {array.shape}, and the variables' {shape}."
                )
            given = array.ravel()
        elif is_data_frame(given):
            given = only_line(given, place)
        if not (isinstance(given, np.ndarray) and given.dtype.kind in "iu"):
            items = as_list(self.ordered(given, place, missing), place)
            has_truths = not _TRUTHS.isdisjoint(map(type, items))
            given = (
                [int(bool(c)) if type(c) in _TRUTHS else c for c in items] if has_truths else items
            )
        return exact_vector(given, self.count, place)

    def ordered(self, given: object, place: str, missing: int | None = None) -> object:
        """Labelled items as a list in the variables' order. Anything else stays as it is."""
        fields = getattr(given, "_fields", ())
        if isinstance(given, tuple) and fields and None not in map(self._index_of, fields):
            given = dict(zip(fields, given, strict=True))
        if (items := labelled_items(given)) is None:
            return given
        is_mapping, found = isinstance(given, Mapping), dict[int, object]()
        for label, item in items:
            if (index := self._index_of(label)) is None:
                advice = "" if is_mapping else " To go by position, add .to_numpy()."
                if alike := [name for name in self.given if name.lower() == str(label).lower()]:
                    advice = f" Do you mean {quoted(alike[0])}?"
                raise InputError(
                    f"{place}: the label {quoted(label)} fits no variable. The function has "
                    f"{self.listed()}.{advice}"
                )
            if index in found:
                raise InputError(f"{place}: {quoted(self.typed(index))} is given twice. Keep one.")
            found[index] = item
        if len(found) < self.count and (missing is None or not is_mapping or not found):
            absent = next(i for i in range(self.count) if i not in found)
            raise InputError(f"{place}: nothing is given for {quoted(self.typed(absent))}.")
        return [found.get(i, missing) for i in range(self.count)]

    def _index_of(self, label: object) -> int | None:
        """A label may be the heading that a name was made from, or any spelling of x1, x2, …."""
        if not isinstance(label, str):
            return None
        name = plain_name(as_name(label))
        if not self.given:
            name = _LETTERS.get(name.lower(), name.lower())
        return self.indices.get(name)

    def renamed(self, changes: dict[int, str]) -> Names:
        """With a suffix on some of the names."""
        room = limits.NAME_CHARACTERS - max(map(len, changes.values()))
        names = (self.typed(i) for i in range(self.count))
        return Names.read(
            (name[:room] + changes[i] if i in changes else name for i, name in enumerate(names)),
            "variables",
        )

    @cached_property
    def indices(self) -> dict[str, int]:
        """By `plain_name`. x1…xn also count by position, unless a name looks like one of them."""
        own = {plain_name(name): i for i, name in enumerate(self.given)}
        if any(re.fullmatch(r"[xX](\d.*)?", name) for name in own):
            return own
        return own | {f"x{i + 1}": i for i in range(self.count)}


def _checked(name: object, place: str) -> str:
    if not isinstance(name, str):
        raise InputError(f"{place}: expected a name, found {quoted(name)}.")
    if len(name) > limits.NAME_CHARACTERS:
        raise LimitError(
            f"{place}: the name {quoted(name)} is past the limit of {limits.NAME_CHARACTERS} "
            "characters."
        )
    if name.lower() in SPELLINGS:
        raise InputError(f"{place}: {quoted(name)} is a function. Choose another name.")
    if not re.fullmatch(NAME, name):
        hint = f" Write {quoted(mended)}." if (mended := as_name(name)) else ""
        raise InputError(
            f"{place}: {quoted(name)} cannot be a variable's name, which is a letter and then "
            f"letters, digits or _.{hint}"
        )
    return unicodedata.normalize("NFC", name)
