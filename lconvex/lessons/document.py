"""A lesson, once it is read. Its text is a tree of known tags, and never HTML."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from lconvex.lessons.links import BoardLink
from lconvex.numbers.arithmetic import Number


class Element(NamedTuple):
    tag: str
    children: Sequence[Node] = ()
    attributes: Mapping[str, str] = {}


Node: TypeAlias = Element | str


@dataclass(frozen=True)
class ListedAnswer:
    """One that a question lists, with what is said to a student who gives it."""

    shown: Sequence[Node]
    is_right: bool
    reason: Sequence[Node]
    value: tuple[Number, ...]  # of a typed answer: a number, or a point's coordinates
    line: int
    key: str = ""  # See keys.py, as for the other keys here.


@dataclass(frozen=True)
class LessonQuestion:
    key: str
    form: Literal["choice", "number", "point"]
    prompt: Sequence[Node]
    answers: Sequence[ListedAnswer]
    hint: Sequence[Node]


@dataclass(frozen=True)
class Figure:
    link: BoardLink
    caption: str
    line: int


Block: TypeAlias = Element | LessonQuestion | Figure


@dataclass
class Page:
    line: int
    title: Sequence[Node] = ()
    blocks: list[Block] = field(default_factory=list)
    key: str = ""


@dataclass
class Chapter:
    title: Sequence[Node]
    pages: list[Page] = field(default_factory=list)
    key: str = ""


@dataclass(frozen=True)
class Lesson:
    title: str
    chapters: Sequence[Chapter]
    source: str
    notes: Sequence[str]  # on what the file asks for and does not get, each with its line
    former_title: str  # Progress that is stored under it counts too.

    def blocks(self) -> Iterator[Block]:
        return (block for chapter in self.chapters for p in chapter.pages for block in p.blocks)

    def figures(self) -> list[Figure]:
        return [block for block in self.blocks() if isinstance(block, Figure)]


def text_of(nodes: Sequence[Node]) -> str:
    return "".join(node if isinstance(node, str) else text_of(node.children) for node in nodes)
