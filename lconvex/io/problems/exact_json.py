"""Reads the JSON of a problem file, keeping every decimal exact."""

from __future__ import annotations

import json
from typing import Any

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted


def parse_json(text: str) -> Any:
    """Decimals and long integers stay text, for `exact` to read once their key is known."""
    try:
        return json.loads(
            text,
            parse_float=str,
            parse_constant=str,
            parse_int=lambda digits: int(digits) if len(digits) < 100 else digits,
            object_pairs_hook=_without_repeats,
            strict=False,  # A formula may be broken over lines.
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: this is not valid JSON. {_cause(error)}") from None
    except RecursionError:
        raise LimitError(f"The brackets nest deeper than the limit of {limits.NESTING}.") from None


def _cause(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].lstrip()
    if not after:
        return "It ends too early."
    if after[0] in "“”„‘’'«":
        return 'Use straight double quotes, ".'
    if (before.endswith(",") and after[0] in "]}") or "trailing comma" in error.msg:
        return "Remove the last comma."
    if after[0] == "#" or after.startswith(("//", "/*")):
        return "It cannot have comments; use “notes”."
    if after[0] == "/":
        return 'Put a fraction in quotes, as in "7/3".'
    return error.msg.removesuffix(" at").removesuffix(" starting") + "."


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise InputError(f"{quoted(key)} is given twice. Keep one.")
        data[key] = value
    return data
