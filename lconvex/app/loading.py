"""From the packed text in a state to its problem, and back.

Every problem is read from that text, even one that was just made. So a reload changes nothing,
and the caches here change only the time.
"""

import hashlib
import threading
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from cachetools import LRUCache, cached

from lconvex import limits
from lconvex.errors import InputError, LimitError
from lconvex.examples.catalogue import gallery
from lconvex.functions.box import box_size
from lconvex.functions.function import Function
from lconvex.functions.representations.questioned import Questioned
from lconvex.io.problems.data import to_data
from lconvex.io.problems.link import IN_A_STATE, IN_AN_ADDRESS, pack, unpack
from lconvex.io.problems.problem import Problem
from lconvex.io.problems.reading import KEYS_OF_A_FUNCTION, from_stored

_POINTS_KEPT = 3 * limits.POINTS_TO_LIST
_MOST_KEPT = 100  # problems, however small they are


class Loaded(NamedTuple):
    problem: Problem
    key: str
    function_key: str  # It does not depend on the class that is named.
    link: str | None  # the value of `p`, if an address can hold it


def digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:20]


def text_of(problem: Problem) -> str:
    data = to_data(problem)
    if text := pack(data) or pack(data, IN_A_STATE):
        return text
    raise LimitError(f"Packed, this problem is past the limit of {IN_A_STATE.characters:,} bytes.")


def _weight(f: Function) -> int:
    """About as many points as it will list, and keep."""
    points = box_size(f.bounds) if f.dimension < 20 else 10 * f.dimension
    return min(max(points, _POINTS_KEPT // _MOST_KEPT), limits.POINTS_TO_LIST)


@cached(LRUCache(_POINTS_KEPT, lambda v: _weight(v.problem.function)), lock=threading.Lock())
def load_packed(text: str) -> Loaded:
    data = unpack(text, IN_A_STATE)
    if not isinstance(data, dict):
        raise InputError("This link holds no problem.")
    own = {key: data[key] for key in (*KEYS_OF_A_FUNCTION, "goal") if key in data}
    function_key = digest(own)
    f = _function(function_key, data.get("convexity"), own)
    problem = from_stored(data, None if isinstance(f, Questioned) else f)
    is_short = (
        len(text) <= IN_AN_ADDRESS.characters and len(str(data)) <= IN_AN_ADDRESS.unpacked_bytes
    )
    return Loaded(problem, digest(text), function_key, text if is_short else None)


@cached(
    LRUCache(_POINTS_KEPT, _weight),
    key=lambda key, convexity, _: (key, str(convexity)),
    lock=threading.Lock(),
)
def _function(key: str, convexity: object, data: Mapping[str, Any]) -> Function:
    """A function keeps its values and its verdicts, so another budget must not make it anew."""
    return from_stored({**data, "convexity": convexity}).function


@cache
def examples() -> dict[str, str]:
    """The text of each problem of the gallery."""
    return {name: text_of(problem) for name, problem in gallery().items()}


@cache
def _examples_by_function() -> dict[tuple[str, str], str]:
    found = {name: load_packed(text) for name, text in examples().items()}
    return {(v.function_key, v.problem.title): name for name, v in reversed(found.items())}


def example_name(loaded: Loaded) -> str | None:
    """The example of the gallery that it is, whatever its constraints."""
    return _examples_by_function().get((loaded.function_key, loaded.problem.title))
