"""Where the parts of a frame go on a slide: the board's columns and rows, as in the player.

Nothing moves on paper, so a row or a column that the frame leaves empty gives up its room.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from lconvex.boards.scene import Column, Frame, Row, Split, slots_of
from lconvex.render.paper.area import Area

_ACROSS, _DOWN = 18, 7  # points between columns, and between rows
_MOST_FITTED = 0.6  # of a column, for the rows that fit their content while others share the rest


def slots_shown(columns: Sequence[Column], frame: Frame) -> Iterator[str]:
    """Of a row's tabs, the one that the frame brings forward, or else its first."""
    for row in (row for column in columns for row in column.rows):
        if isinstance(row, Row):
            present = [slot for slot in row.slots if slot in frame.parts]
            yield from ([slot for slot in present if slot in frame.focus] or present)[:1]
        elif row.cover in frame.parts:
            yield row.cover
        else:
            yield from slots_shown(row.columns, frame)


@dataclass(frozen=True)
class Layout:
    shown: Sequence[str]
    height_of: Callable[[str, float], float]  # what a slot's content needs, at this width

    def rooms(self, columns: Sequence[Column], area: Area) -> dict[str, Area]:
        kept = [column for column in columns if self._slots(*column.rows)]
        unit = (area.size[0] - _ACROSS * (len(kept) - 1)) / sum(column.width for column in kept)
        rooms, left = dict[str, Area](), area.left
        for column in kept:
            right = left + unit * column.width
            rooms |= self._column(column, area._replace(left=left, right=right))
            left = right + _ACROSS
        return rooms

    def _slots(self, *rows: Row | Split) -> list[str]:
        return [slot for slot in slots_of([Column(*rows)]) if slot in self.shown]

    def _column(self, column: Column, area: Area) -> dict[str, Area]:
        rows = [row for row in column.rows if self._slots(row)]
        rooms, top = dict[str, Area](), area.top
        for row, height in zip(rows, self._heights(rows, area), strict=True):
            room = area._replace(bottom=top - height, top=top)
            if isinstance(row, Split) and row.cover not in self.shown:
                rooms |= self.rooms(row.columns, room)
            else:
                rooms[self._slots(row)[0]] = room
            top = room.bottom - _DOWN
        return rooms

    def _heights(self, rows: Sequence[Row | Split], area: Area) -> list[float]:
        width, height = area.size
        free, shares = height - _DOWN * (len(rows) - 1), sum(row.height for row in rows)
        needed = [0 if row.height else self.height_of(self._slots(row)[0], width) for row in rows]
        fitted = min(sum(needed), free * _MOST_FITTED if shares else free)
        return [
            (free - fitted) * row.height / shares if row.height else fitted * need / sum(needed)
            for row, need in zip(rows, needed, strict=True)
        ]
