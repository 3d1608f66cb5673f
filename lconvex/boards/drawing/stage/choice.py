"""Chooses the stage for a function."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TypeAlias

from lconvex.boards.drawing.lattice import Lattice
from lconvex.boards.drawing.stage.bars import BarStage
from lconvex.boards.drawing.stage.graph import GraphStage
from lconvex.boards.drawing.stage.plane import PlaneStage
from lconvex.boards.drawing.stage.space import SpaceStage
from lconvex.boards.drawing.stage.stage import LatticeStage, Setting, Stage
from lconvex.functions.box import bounding_box
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, Kind

_OneOrMore: TypeAlias = Constraint | Sequence[Constraint]


def stage_for(f: Function, kind: Kind, constraint: _OneOrMore, setting: Setting) -> Stage:
    if f.dimension > 3 or setting.names:
        return BarStage(f, setting)
    return lattice_stage(f, kind, constraint, setting)


def lattice_stage(
    f: Function, kind: Kind, constraint: _OneOrMore = (), setting: Setting | None = None
) -> LatticeStage:
    """For up to three variables."""
    setting = setting or Setting()
    floors = [int(point[-1]) for point in setting.points]
    lattice = Lattice(f, kind, floors if len(set(floors)) <= 20 else ())
    if setting.points:  # A witness may name a point outside the domain.
        ends = [map(way, point) for point in setting.points for way in (math.floor, math.ceil)]
        lattice.box = bounding_box([*zip(*lattice.box, strict=True), *map(tuple, ends)])
    given = (constraint,) if isinstance(constraint, Constraint) else tuple(constraint)
    drawn = given or (Constraint.none(f.dimension),)
    if f.dimension == 1:
        return GraphStage(lattice, drawn, setting)
    return (PlaneStage if f.dimension == 2 else SpaceStage)(lattice, drawn, setting)
