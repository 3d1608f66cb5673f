"""Coordinates that carry their variable's name, such as x2=3 at the side of a grid."""

from __future__ import annotations

import re
from collections import defaultdict

from lconvex.io.layouts import labels
from lconvex.io.sheets.local_numbers import looks_numeric
from lconvex.io.sheets.sheet import SheetRow

_SETTING = re.compile(r"([^=]{0,60}[^=\s<>!]) ?= ?([-−]?\d{1,20})")


def move_names_to_the_corner(rows: list[SheetRow]) -> bool:
    """Says whether the side runs upward, as a picture's second variable does, and Define's grid."""
    runs = defaultdict[str, list[tuple[int, int, str]]](list)
    for i, row in enumerate(rows):
        for k, cell in enumerate(row.cells):
            if "=" in cell and (setting := _SETTING.fullmatch(cell)):
                runs[setting[1]].append((i, k, setting[2].replace("−", "-")))
    side, top, corner, is_upward = "", "", (-1, -1), False
    for name, run in runs.items():
        (i, k, first), (last_i, last_k, last) = run[0], run[-1]
        if first == last and (i < len(rows) - 1 or not any(map(looks_numeric, rows[i].cells))):
            continue  # a remark, such as “budget = 13”
        if i == last_i and 0 < k < last_k:
            top, corner = name, (i, k - 1)
        elif k == last_k and not any(rows[i].cells[:k]):
            side, corner, is_upward = name, (i - 1, k), int(first) >= int(last)
        else:
            continue
        for i, k, number in run:
            rows[i].cells[k] = number
    i, k = corner
    if i >= 0 and len(cells := rows[i].cells) > k + 1 and "\\" not in cells[k]:
        top = top or (cells[k] if labels.variable(cells[k]) != labels.variable(side) else "")
        cells[k] = f"{side or cells[k]}\\{top}" if looks_numeric(cells[k + 1]) else side
    return is_upward
