"""A frame as paper shows it: with what its control would add, and asking for no gesture."""

from __future__ import annotations

import re
from dataclasses import replace

from lconvex.boards.scene import Board, Frame, Panel, Part, Prose

_GESTURE = re.compile(r"(?:^|(?<=\.) )(?:Click|Drag|Point at|Point or click|Press)\b[^.]*\.")


def still_of(board: Board, index: int) -> Frame:
    frame = board.still(index) if board.still else board.frames[index]
    return replace(frame, parts={slot: _printed(part) for slot, part in frame.parts.items()})


def _printed(part: Part) -> Part:
    if isinstance(part, Panel):
        return replace(part, caption=_without_gestures(part.caption))
    if isinstance(part, Prose):
        return replace(part, points=list(map(_without_gestures, part.points)))
    return part


def _without_gestures(text: str) -> str:
    return _GESTURE.sub("", text).strip()
