"""Finds the numbers and points in a lesson's Markdown."""

import re

_ONE = r"−?\d+(?:\.\d+|/\d+)?"
NUMBER = rf"\({_ONE}(?:, {_ONE})+\)|{_ONE}"
_NAMES = (
    r"(?m)\]\([^)]*\)|^> \d\. |^\[.*|[_^]\d|"
    r"(Theorem|Proposition|chapter|equations) [\d.]*\d( and \d\.\d)?"
)


def without_names(text):
    """Without links, indices, exponents, and the numbers that name a theorem or a chapter."""
    return re.sub(_NAMES, " ", text)


def numbers_in(text):
    return re.findall(NUMBER, without_names(text))
