"""What stops a proof from the terms. It disproves nothing, but says where to look."""

from __future__ import annotations

from collections.abc import Sequence


class BlameError(Exception):
    """What stopped the proof: the variables involved, and a value of theirs worth a look."""

    def __init__(self, reason: str, variables: Sequence[int], at: int | None = None) -> None:
        super().__init__(reason)
        self.variables, self.at = list(variables), at
