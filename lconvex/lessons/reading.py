"""Reads a lesson file, format 1. docs/lessons.md describes it."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Sequence
from functools import cache

from markdown_it.tree import SyntaxTreeNode

from lconvex import limits
from lconvex.boards.scene import Board
from lconvex.errors import (
    InputError,
    LConvexError,
    LimitError,
    NotConvexError,
    TwoReadingsError,
    quoted,
)
from lconvex.io.decoding import decode
from lconvex.lessons.document import Block, Chapter, Element, Figure, Lesson, Node, Page, text_of
from lconvex.lessons.doubts import doubts
from lconvex.lessons.front_matter import read_front_matter, title_as_cut
from lconvex.lessons.keys import give_keys, heading_key
from lconvex.lessons.links import BoardLink, board_link
from lconvex.lessons.prose import ProseReader, line_of
from lconvex.lessons.questions import read_question
from lconvex.lessons.slips import mended

_BLOCKS = ("question", "choice", "more")
_MOST_NAMED = 10  # mistakes, or notes


def lesson_text(content: bytes) -> str:
    _require_size(len(content))
    try:
        return decode(content)[0]
    except InputError:
        raise InputError("A lesson is a Markdown file, and this is not text.") from None


def read_lesson(source: str) -> Lesson:
    """Raises InputError, which names each mistake with its line.

    >>> lesson = read_lesson("# Slopes\\n## One\\nText\\n### A page\\n$α ≤ 0$")
    >>> lesson.title, [len(chapter.pages) for chapter in lesson.chapters]
    ('Slopes', [2])
    """
    _require_size(len(source))
    if source.lstrip().startswith("{"):
        raise InputError("This looks like a problem file. Open it on the Define page.")
    for number, line in enumerate(source.split("\n"), 1):
        if len(line) > (most := limits.LESSON_LINE_CHARACTERS):
            raise LimitError(f"Line {number}: A line has at most {most:,} characters.")
    # Word processors put these anywhere, and Markdown would not take them for spaces.
    as_written = ProseReader(source.replace("\u00a0", " "))
    text, notes = mended(as_written)
    written = meant = _Chapters(as_written)
    if written.is_title_misread or text != "\n".join(as_written.lines):
        meant = _Chapters(ProseReader(text, as_written), written)
    mistakes, chapters = meant.prose.mistakes, meant.chapters
    # Mending never stops a lesson that opens as it is written.
    if mistakes and as_written.mistakes:
        raise InputError("\n".join(_by_line(mistakes)))
    if not (chapters or written.chapters):
        raise InputError("The lesson is empty.")
    chapters = chapters or _nothing_yet()  # All of it is hidden.
    give_keys(chapters, written.chapters)
    notes += [*mistakes, *meant.prose.notes, *doubts(meant.prose, meant.board_lines)]
    return Lesson(meant.title or "Lesson", chapters, source, _by_line(notes), written.key)


def check_boards(lesson: Lesson) -> None:
    """Makes each board, since only that shows whether its problem suits its view."""
    mistakes, boards = [], dict[str, Board]()
    for figure in lesson.figures():
        key = figure.link.key
        try:
            boards[key] = figure.link.board(boards.get(key))
        except limits.TimeLimitError:
            break  # The rest are checked when they are shown.
        except LConvexError as error:
            mistakes.append((figure.line, str(error).splitlines()[0]))
    if mistakes:
        raise InputError("\n".join(_by_line(mistakes)))


def _require_size(size: int) -> None:
    if size > limits.LESSON_BYTES:
        raise LimitError(f"The lesson is past the limit of {limits.LESSON_BYTES:,} bytes.")


def _by_line(found: Sequence[tuple[int, str]]) -> list[str]:
    named = [f"Line {line}: {text}" for line, text in sorted(set(found))]
    rest = [f"And {len(named) - _MOST_NAMED:,} more."] if named[_MOST_NAMED:] else []
    return [*named[:_MOST_NAMED], *rest]


class _Chapters:
    """Sorts a file's blocks into chapters and pages."""

    def __init__(self, prose: ProseReader, written: _Chapters | None = None) -> None:
        """`written` is the same file, before its slips were mended."""
        self.prose = prose
        self.title = self.key = ""
        self.is_title_misread = False
        self.chapters = _nothing_yet()
        self.board_lines: set[int] = set()
        self._written = written
        self._link: Callable[[str], BoardLink | None] = (
            written._link if written else cache(board_link)
        )
        for node in prose.blocks:
            with prose.at(line_of(node)):
                self._add(node)
        self.chapters = self._finished()
        if self.chapters and not self.title:
            self.title, self.key = text_of(self.chapters[0].title), self.chapters[0].key

    def _finished(self) -> list[Chapter]:
        for k, chapter in enumerate(self.chapters):
            line = chapter.pages[0].line
            chapter.pages = [page for page in chapter.pages if page.blocks or page.title]
            if k and not chapter.pages:
                name = quoted(text_of(chapter.title))
                self.prose.notes.append((line, f"The chapter {name} is empty, and is left out."))
        opening, *chapters = self.chapters
        chapters = [chapter for chapter in chapters if chapter.pages]
        if not chapters:
            return [opening] if opening.pages else []
        # What stands under the title is no chapter, or it would shift their numbers.
        for page in opening.pages[:1]:
            page.title = page.title or opening.title
        chapters[0].pages[:0] = opening.pages
        return chapters

    def _add(self, node: SyntaxTreeNode) -> None:
        pages, line = self.chapters[-1].pages, line_of(node)
        if node.type == "front_matter":
            self._front_matter(node.content)
        elif node.type == "hr":
            pages.append(Page(line))
        elif node.type == "heading" and node.tag <= "h3":
            self._heading(node.tag, node.children[0].content, line)
        else:
            pages[-1].blocks += self._blocks(node)

    def _heading(self, tag: str, source: str, line: int) -> None:
        words = self.prose.inline(source, line)
        if tag == "h3":
            self.chapters[-1].pages.append(Page(line, words))
        elif tag == "h1" and not self.title and self.chapters == _nothing_yet():
            self._name(words, source)
        else:
            self.chapters.append(Chapter(words, [Page(line)], heading_key(source, words)))

    def _front_matter(self, content: str) -> None:
        title, cut = read_front_matter(content, self.prose), title_as_cut(content)
        self.is_title_misread = title != cut or bool(re.search(r"[$*_`\\]", title))
        if self._written and title:
            self._name(self.prose.inline(title, 2))
        elif cut and not self._written:
            self._name([cut])

    def _name(self, words: list[Node], source: str = "") -> None:
        self.title, self.key = text_of(words), heading_key(source, words)
        self.chapters[0].title, self.chapters[0].key = words, self.key

    def _blocks(self, node: SyntaxTreeNode) -> list[Block]:
        if node.type == "container_block":
            return [self._container(node)]
        pieces = _split_at_links(node) if node.type == "paragraph" else None
        if not pieces:
            return _elements(self.prose.block(node))
        found: list[Block] = []
        for line, text in pieces:
            words = self.prose.inline(text, line)
            found.append(Element("p", words))
            with self.prose.at(line):
                found[-1] = self._board(words, line) or found[-1]
        return found

    def _board(self, words: Sequence[Node], line: int) -> Block | None:
        first, *others = [word for word in words if word not in (".", " ")] or [""]
        if others or not isinstance(first, Element) or first.tag != "a":
            return None
        url, caption = first.attributes["href"], text_of(first.children)
        self.board_lines.add(line)
        try:
            return self._figure(url, caption, line)
        except TwoReadingsError as question:
            name = "This board" if "://" in caption else f"The board {quoted(caption, 200)}"
            waits = f"{name} is not drawn, because its link can be read in two ways. {question}"
            advice = "Open the link in the app, say which you mean, and copy it again."
            self.prose.notes.append((line, " ".join([*waits.splitlines(), advice])))
            return Element("blockquote", [Element("p", [said]) for said in waits.splitlines()])

    def _figure(self, url: str, caption: str, line: int) -> Figure | None:
        if not (link := self._link(url)):
            self.board_lines.remove(line)
            return None
        if len(self.board_lines) > limits.LESSON_BOARDS:
            raise LimitError(f"A lesson has at most {limits.LESSON_BOARDS} boards.")
        is_mended = self._written is not None and line not in self._written.board_lines
        if is_mended or "votes" in link.address:  # `check_boards` would stop the lesson for these.
            try:
                link.board()
            except NotConvexError as error:
                raise InputError(error.finding) from None
        return Figure(link, link.view.title if "://" in caption else caption, line)

    def _container(self, node: SyntaxTreeNode) -> Block:
        name, _, label = node.info.strip().partition(" ")
        if not name:
            raise InputError("This “:::” closes no block.")
        if (kind := name.lower()) not in _BLOCKS:
            near = difflib.get_close_matches(kind[:20], _BLOCKS, 1, 0.7)
            kinds = ", ".join(map(quoted, _BLOCKS))
            advice = f"Do you mean “{near[0]}”?" if near else f"The kinds are {kinds}."
            raise InputError(
                f"{quoted(name)} is not a kind of block. {advice} For a box, start lines with "
                "“>”. Notes that students should not see go between “<!--” and “-->”."
            )
        end = node.map[1] if node.map else 0
        if heading := next((c for c in node.children if c.tag in ("h2", "h3")), None):
            raise InputError(
                f"This block is not closed before the heading in line {line_of(heading)}. End it "
                "with a line “:::”, or write a heading inside it with “####”."
            )
        is_run_on = any(c.type == "container_block" for c in node.children)
        if is_run_on or end >= len(self.prose.lines) or ":::" not in self.prose.lines[end]:
            raise InputError(
                "This block is not closed. End it with a line “:::”, before any other block."
            )
        if kind != "more":
            if label.strip():
                raise InputError(f"The question starts on the line after “::: {name}”.")
            return read_question(node, self.prose, is_choice=kind == "choice")
        summary = Element("summary", self.prose.inline(label.strip() or "More", line_of(node)))
        inside = [found for child in node.children for found in self.prose.block(child)]
        return Element("details", [summary, *inside])


def _nothing_yet() -> list[Chapter]:
    return [Chapter(["Lesson"], [Page(0)], "Lesson")]


def _split_at_links(paragraph: SyntaxTreeNode) -> list[tuple[int, str]] | None:
    """A link needs only a line of its own. Each piece comes with its first line's number."""
    text, first = paragraph.children[0].content, line_of(paragraph)
    pieces = re.split(r"(?m)^ *(<?https?://\S+|\[[^\n]*\](?:\(\S+\)|\[[^\]\n]*\])\.?) *$", text)
    found = []
    for piece in pieces if len(pieces) > 1 else ():
        if piece.strip():
            found.append((first + piece.startswith("\n"), piece.strip()))
        first += piece.count("\n")
    return found or None


def _elements(nodes: Sequence[Node]) -> list[Block]:
    return [node for node in nodes if isinstance(node, Element)]
