"""A board as the JSON that the player shows, with everything that frames share sent once.

player/deck.js and player/plot/shapes.js describe each key.
"""

from __future__ import annotations

import json
from collections.abc import Hashable, Sequence
from dataclasses import asdict
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, TypeAlias

from lconvex import limits
from lconvex.boards.scene import (
    Arrow,
    Axis,
    Bars,
    Board,
    ByHand,
    Column,
    Dots,
    Eye,
    Field,
    Fill,
    Frame,
    Gestures,
    Labels,
    Lines,
    Listing,
    Mark,
    Panel,
    Part,
    Path,
    Readout,
    Role,
    Row,
    Solid,
    Split,
)
from lconvex.boards.text.glossary import GLOSSARY
from lconvex.markup import fenced
from lconvex.numbers.writing import text
from lconvex.render.style import PALETTES, style_of
from lconvex.render.ticks import short_name, ticks_of
from lconvex.render.walls import walls_of

Json: TypeAlias = dict[str, Any]

_ENCODER = json.JSONEncoder(
    separators=(",", ":"), ensure_ascii=False, allow_nan=False, check_circular=False
)


def deck_json(board: Board) -> str:
    pool = _Pool()
    frames = [pool.frame(frame) for frame in board.frames]
    deck = {
        "title": board.title,
        "view": board.view,
        "statement": fenced(board.statement),
        "heading": fenced(board.heading),
        "columns": [_column(column) for column in board.columns],
        "narrow": vars(board.narrow) if board.narrow else None,
        "control": board.control,
        "controlName": board.control_name,
        "start": board.start,
        "stops": board.stops,
        "gestures": pool.gestures(board.gestures),
        "frames": frames,
        "readout": _readout(board.readout, list(pool.subjects)) if board.readout else None,
        "result": board.result,  # for the app's Export menu
        "styles": pool.styles,
        "palettes": PALETTES,
        "glossary": _glossary(),
    }
    return f'{compact(deck)[:-1]},"pool":[{",".join(pool.numbers)}]}}'


@cache
def _glossary() -> list[tuple[Sequence[str], str]]:
    return [(entry.symbols, fenced(entry.meaning)) for entry in GLOSSARY]


def _column(column: Column) -> Json:
    return {"width": column.width, "rows": [_row(row) for row in column.rows]}


def _row(row: Row | Split) -> Json:
    if isinstance(row, Row):
        return vars(row)
    return vars(row) | {"columns": [_column(column) for column in row.columns]}


def _readout(readout: Readout, subjects: Sequence[Hashable]) -> Json:
    found = list(map(readout.read, subjects))
    readings = [
        [title, *(text(number) for number in (cost, spending) if number is not None)]
        for title, cost, spending, _ in found
    ]
    totals = {k: list(map(fenced, r.totals)) for k, r in enumerate(found) if r.totals}
    words = {"cost": readout.cost, "spending": readout.spending}
    return words | {"readings": readings, "totals": totals}


@lru_cache(maxsize=256)
def _space(axes: tuple[Axis, ...], square: bool, eye: Eye) -> Json:
    described = [
        {"name": short_name(a), "low": a.low, "high": a.high, "hidden": a.hidden}
        | {"ticks": ticks_of(a, len(axes)), "isNamed": bool(a.names)}
        for a in axes
    ]
    return {"axes": described, "square": square, "eye": eye}


def compact(data: object) -> str:
    return _ENCODER.encode(data)


def _short(numbers: Sequence[float]) -> list[float]:
    return [int(c) if abs(c) < 1e15 and c == int(c) else float(f"{c:.13g}") for c in numbers]


_short_point = lru_cache(maxsize=8192)(_short)  # Most are points of the lattice.


def _paths(*paths: Path) -> list[list[list[float]]]:
    return [[_short_point(tuple(point)) for point in path] for path in paths if path]


class _Pool:
    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self.marks: dict[Mark, int | None] = {}
        self.subjects: dict[Hashable, int] = {}
        self.styles: Json = {}

    def add(self, item: object) -> int:
        return self.numbers.setdefault(compact(item), len(self.numbers))

    def subject(self, subject: Hashable) -> int:
        return self.subjects.setdefault(subject, len(self.subjects))

    def style(self, role: Role, tag: str = "") -> str:
        name = f"{role}:{tag}" if tag else role
        if name not in self.styles:
            self.styles[name] = style_of(role, tag)._asdict()
        return name

    def gestures(self, gestures: Gestures) -> Json:
        found = {
            "slide": gestures.slide,
            "pick": {self.subject(s): index for s, index in (gestures.pick or {}).items()},
            "answer": {self.subject(point): point for point in gestures.answer},
            "budgets": list(map(asdict, gestures.budgets)),
            "point": gestures.point,
            "hand": gestures.hand and self.by_hand(gestures.hand),
        }
        return {name: asked for name, asked in found.items() if asked}

    def by_hand(self, hand: ByHand) -> Json:
        for role, tag in hand.looks:
            self.style(role, tag)
        rows = [[z, text(Fraction(value)), self.subject(z)] for z, value in hand.values.items()]
        return {"rows": rows, **hand.facts}

    def frame(self, frame: Frame) -> Json:
        limits.checkpoint()
        parts = {slot: self.add(self.part(part)) for slot, part in frame.parts.items()}
        lettered = [m for p in frame.panels for m in p.marks if isinstance(m, Dots) and m.letter]
        letters = {m.letter: [self.style(m.role), self.subject(m.of[0])] for m in lettered}
        found: Json = {"say": fenced(frame.say), "parts": parts, "letters": letters}
        if alpha := next((panel.alpha for panel in frame.panels if panel.alpha), 0):
            found["alpha"] = text(alpha)
        if frame.label:
            found |= {"label": frame.label, "key": frame.key}
        if frame.inner:
            found |= {"inner": [self.frame(inner) for inner in frame.inner], "opens": frame.opens}
        return found | {"focus": frame.focus} if frame.focus else found

    def part(self, part: Part) -> Json:
        if isinstance(part, Panel):
            return self.panel(part)
        if isinstance(part, Listing):
            kept = int(part.verbatim)
            return vars(part) | {
                "kind": "listing",
                "title": fenced(part.title),
                "head": list(map(fenced, part.head)),
                "rows": [[*row[:kept], *map(fenced, row[kept:])] for row in part.rows],
                "note": fenced(part.note),
            }
        marked = str if part.verbatim else fenced
        return vars(part) | {
            "kind": "prose",
            "title": marked(part.title),
            "paragraphs": list(map(marked, part.paragraphs)),
            "points": list(map(fenced, part.points)),
        }

    def panel(self, panel: Panel) -> Json:
        marks = [*walls_of(panel.axes), *panel.marks]
        for mark in marks:
            if mark not in self.marks:
                shape = self.shape(mark)
                self.marks[mark] = self.add(shape) if shape["paths"] else None
        layer_names = list(map(fenced, panel.layers.names if panel.layers else ()))
        return {
            "kind": "panel",
            "title": fenced(panel.title),
            "caption": fenced(panel.caption),
            "shapes": [number for mark in marks if (number := self.marks[mark]) is not None],
            "space": self.add(_space(panel.axes, panel.square, panel.eye)),
            "alpha": float(panel.alpha),
            "scale": panel.scale and vars(panel.scale) | {"name": fenced(panel.scale.name)},
            "sharesKey": panel.shares_key,
            "key": [[k.kind, self.style(k.role, k.tag), fenced(k.text)] for k in panel.key],
            "layers": panel.layers and vars(panel.layers) | {"names": layer_names},
            "apart": panel.apart,
            "pulls": panel.pulls,
        }

    def shape(self, mark: Mark) -> Json:
        found: Json = {"kind": type(mark).__name__.lower(), "name": self.style(mark.role, mark.tag)}
        extras = {"layer": mark.layer, "shift": mark.shift, "seenFrom": mark.seen_from}
        if isinstance(mark, Dots | Field):
            extras["subjects"] = list(map(self.subject, mark.of))
        return found | _geometry(mark) | {key: value for key, value in extras.items() if value}


def _geometry(mark: Mark) -> Json:
    if isinstance(mark, Dots | Labels):
        return {"paths": _paths(mark.points), "labels": mark.labels, "side": mark.side}
    if isinstance(mark, Lines):
        return {"paths": _paths(*mark.paths)}
    if isinstance(mark, Fill):
        return {"paths": _paths(*mark.polygons)}
    if isinstance(mark, Solid):
        return {"paths": _paths(*mark.faces)}
    if isinstance(mark, Arrow):
        return {"paths": _paths([mark.start, mark.end])}
    if isinstance(mark, Field):
        kept = {key: getattr(mark, key) for key in ("triangles", "edges", "numbered", "height")}
        numbers = {"values": _short(mark.values), "slopes": _short(mark.slopes)}
        return {"paths": _paths(mark.points), "labels": mark.labels, "field": kept | numbers}
    if isinstance(mark, Bars):
        tops = [(k + mark.offset, height) for k, height in enumerate(mark.heights, 1)]
        return {"paths": _paths(tops), "bars": {"width": mark.width, "bases": _short(mark.bases)}}
    return {"paths": _paths([(mark.left, mark.top)]), "rows": mark.rows}
