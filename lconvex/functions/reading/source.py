"""A formula or condition as it was written, for messages that name a place in it."""

from __future__ import annotations

from dataclasses import dataclass

from lconvex.errors import InputError, TwoReadingsError, quoted
from lconvex.functions.terms.tree import Node, UndefinedError


@dataclass(frozen=True)
class Source:
    text: str
    name: str  # what a message calls it

    def place(self, position: int) -> str:
        column = position - self.text.rfind("\n", 0, position)
        if "\n" not in self.text.strip():
            return f"{self.name}, column {column}"
        line = self.text.count("\n", 0, position) + 1
        return f"{self.name}, line {line}, column {column}"

    def error(self, position: int, cause: str, kind: type[InputError] = InputError) -> InputError:
        return kind(f"{self.place(position)}: {cause}")

    def question(self, position: int, question: str) -> InputError:
        return self.error(position, question, TwoReadingsError)

    def undefined(self, error: UndefinedError, suffix: str = "") -> InputError:
        return self.error(error.node.start, f"{error.cause}{suffix}.", error.kind)

    def cite(self, node: Node) -> str:
        return f"{quoted(self.text[node.start : node.end])} ({self.place(node.start)})"
