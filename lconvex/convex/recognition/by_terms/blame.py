"""What stops a proof from the terms. It disproves nothing, but says where to look."""

from __future__ import annotations

from collections.abc import Sequence

from lconvex.functions.terms.forms import Form


class BlameError(Exception):
    """What stopped the proof: the variables involved, and a value of theirs worth a look."""

    def __init__(self, reason: str, variables: Sequence[int], at: int | None = None) -> None:
        super().__init__(reason)
        self.variables, self.at = list(variables), at


class ConditionBlameError(BlameError):
    """A condition has the wrong shape. It stops `outward` from growing."""

    def __init__(self, reason: str, outward: Form) -> None:
        super().__init__(reason, [i for i, _ in outward])
        self.outward = outward


class RowBlameError(BlameError):
    """The products of one variable with its `partners` outweigh its square."""

    def __init__(self, reason: str, variable: int, partners: list[int], at: int) -> None:
        super().__init__(reason, [variable], at)
        self.partners = partners
