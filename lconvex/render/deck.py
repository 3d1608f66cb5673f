"""A board as the JSON that the player shows, with everything that frames share sent once."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Any

from lconvex import limits
from lconvex.lesson.scene import Board, Column, Frame, Listing, Mark, Panel, Part
from lconvex.lesson.text.glossary import GLOSSARY
from lconvex.render.style import PALETTES
from lconvex.render.traces import Json, layout_of, traces_of


def deck_json(board: Board) -> str:
    pool = _Pool()
    frames = [pool.frame(frame) for frame in board.frames]
    deck = {
        "title": board.title,
        "heading": board.heading,
        "columns": [_column(column) for column in board.columns],
        "control": board.control,
        "controlName": board.control_name,
        "start": board.start,
        "gestures": {name: asked for name, asked in asdict(board.gestures).items() if asked},
        "frames": frames,
        "palettes": PALETTES,
        "glossary": GLOSSARY,
    }
    return f'{_compact(deck)[:-1]},"pool":[{",".join(pool.numbers)}]}}'


def _column(column: Column) -> Json:
    return {"width": column.width, "rows": [[row.slots, row.height] for row in column.rows]}


def _compact(data: object) -> str:
    return json.dumps(data, separators=(",", ":"), ensure_ascii=False, allow_nan=False)


class _Pool:
    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self.marks: dict[Mark, list[int]] = {}
        self.layouts: dict[object, int] = {}

    def add(self, item: Json) -> int:
        return self.numbers.setdefault(_compact(item), len(self.numbers))

    def frame(self, frame: Frame) -> Json:
        limits.checkpoint()
        found: Json = {"say": frame.say, "parts": {s: self.part(p) for s, p in frame.parts.items()}}
        if frame.label:
            found |= {"label": frame.label, "key": frame.key}
        if frame.inner:
            found |= {"inner": [self.frame(inner) for inner in frame.inner], "opens": frame.opens}
        return found

    def part(self, part: Part) -> int:
        if not isinstance(part, Panel):
            return self.add(
                {"kind": "listing" if isinstance(part, Listing) else "prose", **vars(part)}
            )
        for mark in part.marks:
            if mark not in self.marks:
                self.marks[mark] = [self.add(trace) for trace in traces_of(mark, part)]
        look = (part.axes, part.square, part.eye)
        if look not in self.layouts:
            self.layouts[look] = self.add(layout_of(part))
        words: dict[str, Any] = {"kind": "panel", "title": part.title, "caption": part.caption}
        traces = [number for mark in part.marks for number in self.marks[mark]]
        return self.add(
            words | {"traces": traces, "layout": self.layouts[look], "alpha": part.alpha}
        )
