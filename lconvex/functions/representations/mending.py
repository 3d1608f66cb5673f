"""The bound that keeps a formula away from a point where it has no value."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from lconvex.functions.box import Range
from lconvex.functions.domain import Domain
from lconvex.functions.names import Names
from lconvex.functions.reading.typing_out import linear_text
from lconvex.functions.terms.forms import Form, form_value
from lconvex.functions.terms.splitting import in_one_form
from lconvex.functions.terms.tree import Node, UndefinedError
from lconvex.numbers.arithmetic import Point

_SAMPLES = 64


def mending_advice(culprit: Node, point: Point, domain: Domain, names: Names) -> str:
    """A sentence for the message. `culprit` is the part of the formula that has no value."""
    forms: set[Form] = set()
    with suppress(UndefinedError):
        part = in_one_form(culprit, forms)
        if len(forms) == 1:
            form = forms.pop()
            return _advice(part, form, int(form_value(form, point)), domain, names)
    return "Narrow the bounds to leave that point out."


def _advice(part: Node, form: Form, bad: int, domain: Domain, names: Names) -> str:
    def is_defined(t: int) -> bool:
        try:
            part.value((t,))
        except UndefinedError:
            return False
        return True

    whole = domain.range_of(form)
    written = linear_text(form, names)
    found = _defined_range(is_defined, bad, whole)
    if found is None:
        return f"Choose other bounds for {written}."
    low, high = found
    if len(form) == 1:
        return f"Give {written} the bounds {low}..{high}."
    ends = [f"{written} >= {low}"] if low > whole[0] else []
    if high < whole[1]:
        ends.append(f"{written} <= {high}")
    return f"Add {' and '.join(f'“{end}”' for end in ends)} to the where conditions."


def _defined_range(is_defined: Callable[[int], bool], bad: int, whole: Range) -> Range | None:
    """On the wider side of `bad`, if it has values there."""
    low, high = whole
    samples = {low + (high - low) * k // _SAMPLES for k in range(_SAMPLES + 1)}
    good = max(filter(is_defined, samples), key=lambda t: (abs(t - bad), t), default=None)
    if good is None:
        return None

    def edge(inside: int, outside: int) -> int:
        if is_defined(outside):
            return outside
        while abs(outside - inside) > 1:
            middle = (inside + outside) // 2
            inside, outside = (middle, outside) if is_defined(middle) else (inside, middle)
        return inside

    below, above = (bad, high) if good > bad else (low, bad)
    return edge(good, below), edge(good, above)
