"""What an export shows of a board: which frame, which part of it, and from where."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from lconvex.boards.drawing.still import still_of
from lconvex.boards.scene import Board, Eye, Frame, Panel, Part, slots_of
from lconvex.errors import InputError, quoted
from lconvex.markup import as_plain
from lconvex.numbers.arithmetic import absolute
from lconvex.numbers.reading import as_list, coordinate, exact
from lconvex.render.paper.layout import slots_shown

_LOWEST_EYE, _HIGHEST_EYE = 3, 87  # as in the player's view.js


@dataclass(frozen=True)
class Shot:
    board: Board
    step: int | None = None  # counted from 1
    slot: str | None = None
    eye: Eye | None = None

    @staticmethod
    def read(board: Board, step: object = None, panel: object = None, eye: object = None) -> Shot:
        number, last = None if step is None else coordinate(step, "step"), len(board.frames)
        if number is not None and not 1 <= number <= last:
            expected = f"a number from 1 to {last}" if last > 1 else "1, the view's only step"
            raise InputError(f"step: expected {expected}, found {number}.")
        slot = None if panel is None else Shot(board, number)._slot_called(str(panel))
        shot = Shot(board, number, slot, None if eye is None else _read_eye(eye))
        if slot is not None and slot not in shot.frame.parts:
            raise InputError(f"panel: {shot._lack(slot)}")
        return shot

    @property
    def index(self) -> int:
        if self.step is not None:
            return self.step - 1
        board = self.board
        return board.ending % len(board.frames) if board.control == "sequence" else board.start

    @cached_property
    def frame(self) -> Frame:
        """For paper."""
        frame, eye = still_of(self.board, self.index), self.eye
        turned = {
            slot: replace(part, eye=eye)
            for slot, part in frame.parts.items()
            if eye and isinstance(part, Panel) and _is_3d(part)
        }
        return replace(frame, parts=frame.parts | turned)

    def slots(self) -> list[str]:
        """Those that paper shows. An eye that would turn none of them is a mistake."""
        columns = self.board.still_columns or self.board.columns
        shown = [self.slot] if self.slot else list(slots_shown(columns, self.frame))
        solid = [slot for slot, part in self.frame.parts.items() if _is_3d(part)]
        if self.eye and not set(solid) & set(shown):
            advice = f" Ask for the panel {' or '.join(solid)}." if solid else ""
            raise InputError(f"eye: nothing in this figure is in 3D.{advice}")
        return shown

    def address(self) -> dict[str, str]:
        """For the player, which opens where the view does unless a step or a panel is asked for."""
        found = {"step": str(self.index + 1)} if self.step or self.slot else {}
        if self.slot:
            found["enlarged"] = self.slot
        if self.eye:
            frames = (inner for frame in self.board.frames for inner in (frame, *frame.inner))
            solid = {slot for frame in frames for slot, part in frame.parts.items() if _is_3d(part)}
            if not solid:
                raise InputError("eye: nothing in this view is in 3D.")
            around, above = self.eye
            found["eye"] = ",".join(f"{slot}:{around:g}:{above:g}" for slot in sorted(solid))
        return found

    def _slot_called(self, name: str) -> str:
        """A part's title stands for its slot."""
        titled = {as_plain(part.title).lower(): slot for slot, part in self.frame.parts.items()}
        return name if name in self.frame.parts else titled.get(name.lower(), name)

    def _lack(self, slot: str) -> str:
        parts = self.frame.parts
        offered = ", ".join(
            f"{own} ({quoted(as_plain(parts[own].title), 60)})" if parts[own].title else own
            for own in slots_of(self.board.columns)
            if own in parts
        )
        steps = [k for k, frame in enumerate(self.board.frames, 1) if slot in frame.parts]
        if not steps or self.board.still:
            return f"expected one of {offered}, found {quoted(slot)}."
        nearest = min(steps, key=lambda step: abs(step - 1 - self.index))
        return (
            f"step {self.index + 1} has no {quoted(slot)}. Ask for step {nearest}, or for one of "
            f"{offered}."
        )


def _is_3d(part: Part) -> bool:
    return isinstance(part, Panel) and len(part.axes) == 3


def _read_eye(given: object) -> Eye:
    angles = given.split(",") if isinstance(given, str) else as_list(given, "eye")
    if len(angles) != 2:
        raise InputError("eye: expected two angles in degrees, around and above, such as 30, 20.")
    around, above = (exact(angle, "eye") for angle in angles)
    if not _LOWEST_EYE <= above <= _HIGHEST_EYE:
        raise InputError(
            f"eye: the angle above must be from {_LOWEST_EYE} to {_HIGHEST_EYE} degrees, "
            f"not {quoted(angles[1])}."
        )
    return Eye(float(around if absolute(around) <= 360 else around % 360), float(above))
