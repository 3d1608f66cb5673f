"""Markdown as a tree of known tags. HTML stays text, and no picture is fetched."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.container import container_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.front_matter import front_matter_plugin
from mdit_py_plugins.texmath import texmath_plugin

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.lessons.document import Element, Node, text_of
from lconvex.lessons.formulas.latex import notes_on, without_insets
from lconvex.lessons.formulas.mathml import formula

# An invisible character. A line that starts with it goes on with its paragraph, whatever follows.
GLUE = "\u2060"

_PLAIN = {"paragraph", "blockquote", "bullet_list", "list_item", "em", "strong", "s"}
_PLAIN |= {"table", "thead", "tbody", "tr"}
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_STRAY_LATEX = re.compile(r"\\[a-zA-Z]{2,}|(?<![\d ])\$(?!\d)|\$ (?=\D)")  # not "$5" or "5 $"
_BARE_URL = re.compile(r"(https?://[^\s<>]*[^\s<>.,;:!?)])")
_SAFE_LINK = re.compile(r"https?://|mailto:|\.?/(?!/)", re.IGNORECASE)


def _parser() -> MarkdownIt:
    # HTML is recognized only so that comments can be left out, and tags named in a note.
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    parser.use(front_matter_plugin).use(container_plugin, "block", validate=lambda *_: True)
    parser.inline.ruler.before("text", "time_limit", _checkpoint)
    parser.block.ruler.before("table", "time_limit", _checkpoint)
    parser.use(texmath_plugin, delimiters="brackets").use(amsmath_plugin)
    parser.validateLink = lambda url: True  # type: ignore[method-assign]  # `_link` is stricter.
    # "$5 and $6" is no formula.
    return parser.use(
        dollarmath_plugin,
        allow_labels=False,
        allow_space=False,
        allow_digits=False,
        allow_blank_lines=False,
        double_inline=True,
    )


def _checkpoint(*_: object) -> bool:
    """A rule that matches nothing. Without it, the library could run past the time limit."""
    limits.checkpoint()
    return False


class ProseReader:
    """One file's Markdown. It collects the file's mistakes, and notes on what is left out."""

    def __init__(self, source: str, written: ProseReader | None = None) -> None:
        """`written` is the same file, before its slips were mended."""
        self._parser = _parser()
        self._references: dict[str, Any] = {}
        self.lines = source.split("\n")
        self.written_lines: list[str] = written.lines if written else self.lines
        self._formula: Callable[..., Element] = written._formula if written else cache(formula)
        self._tokens = tokens = self._parser.parse(source, self._references)
        starts = (k for k, line in enumerate(self.lines) if line.lstrip("> ").startswith("\\["))
        for token in tokens:
            if token.type.startswith("math_block") and not token.map:  # The plugin gives no line.
                token.map = [next(starts, 0)] * 2
        self.blocks = SyntaxTreeNode(tokens).children
        self.mistakes: list[tuple[int, str]] = []
        self.notes: list[tuple[int, str]] = []

    @property
    def definitions(self) -> list[dict[str, Any]]:
        """The lines “[name]: address”, each with its `href` and its `map`."""
        named = self._references.get("references", {}).values()
        return [*named, *self._references.get("duplicate_refs", ())]

    def lines_of(self, *kinds: str, depth: int | None = None) -> set[int]:
        """Those of all such blocks, counted from 0."""
        return {
            line
            for token in self._tokens
            if token.map and token.type.removesuffix("_open") in kinds
            if depth in (None, token.level)
            for line in range(*token.map)
        }

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        """A mistake inside is noted with this line, and reading goes on after the block."""
        limits.checkpoint()
        try:
            yield
        except limits.TimeLimitError:
            raise
        except InputError as error:
            self.mistakes.append((line, str(error)))

    def block(self, node: SyntaxTreeNode) -> list[Node]:
        return self._nodes(node, line_of(node))

    def inline(self, source: str, line: int) -> list[Node]:
        (node,) = SyntaxTreeNode(self._parser.parseInline(source, self._references)).children
        return self._children(node, line)

    def _children(self, node: SyntaxTreeNode, line: int) -> list[Node]:
        found: list[Node] = []
        for child in node.children:
            found += self._nodes(child, line_of(child, line))
            line += sum(part.type in ("softbreak", "hardbreak") for part in child.walk())
        return found

    def _nodes(self, node: SyntaxTreeNode, line: int) -> list[Node]:
        with self.at(line):
            return self._converted(node, line)
        return [] if node.children else [Element("code", [node.content.replace(GLUE, "")])]

    def _converted(self, node: SyntaxTreeNode, line: int) -> list[Node]:
        kind = node.type
        if kind == "inline" or (kind == "paragraph" and node.hidden):
            return self._children(node, line)
        if kind in _PLAIN:
            return [Element(node.tag, self._children(node, line))]
        match kind:
            case "text":
                return self._text(node, line)
            case "softbreak":
                return [" "]
            case "hardbreak" | "hr":
                return [Element(node.tag)]
            case "heading":
                return [Element("h4", self._children(node, line))]
            case "ordered_list":
                start = {"start": str(node.attrs.get("start", 1))}
                return [Element("ol", self._children(node, line), start)]
            case "th" | "td":
                side = str(node.attrs.get("style", "")).partition(":")[2] or "left"
                return [Element(node.tag, self._children(node, line), {"data-side": side})]
            case "code_inline":
                return [Element("code", [node.content])]
            case "fence" | "code_block":
                return [Element("pre", [node.content])]
            case (
                "math_inline" | "math_inline_double" | "math_block" | "math_block_eqno" | "amsmath"
            ):
                return [self._math(node.content.replace(GLUE, ""), kind != "math_inline", line)]
            case "link":
                return self._link(node, self._children(node, line), line)
            case "image":
                return self._picture(str(node.attrs["src"]), node.content or "picture", line)
            case "html_inline" | "html_block":
                return self._html(node, line)
        raise InputError("A “:::” block cannot stand inside a list, a quotation or another block.")

    def _math(self, latex: str, is_display: bool, line: int) -> Element:
        self.notes += [(line, note) for note in notes_on(latex[: limits.LESSON_FORMULA_CHARACTERS])]
        try:
            return self._formula(latex, is_display=is_display)
        except LimitError:
            raise
        except InputError as mistake:
            # Release 1.0 passed over a mistake in an inset or at a line's end, so these must open.
            with suppress(InputError):
                formula(without_insets(latex))
                self.notes.append((line, str(mistake)))
                return Element("code", [latex])
            raise

    def _text(self, node: SyntaxTreeNode, line: int) -> list[Node]:
        if stray := _STRAY_LATEX.search(node.content):
            holder = node.parent and node.parent.parent
            if "$" in stray[0] and holder and holder.type in ("td", "th"):
                raise InputError(
                    "A “|” ends a table's cell, even in a formula. Write \\vert there."
                )
            advice = "LaTeX works only in a formula, between two $ with no space just inside them."
            self.notes.append((line, f"{quoted(stray[0].strip())} is shown as it stands. {advice}"))
        content = node.content.replace(GLUE, "")
        if node.parent and node.parent.type == "link":
            return [content]
        pieces = enumerate(_BARE_URL.split(content))
        return [
            Element("a", [text], {"href": text}) if k % 2 else text for k, text in pieces if text
        ]

    def _picture(self, url: str, name: str, line: int) -> list[Node]:
        is_on_web = url.lower().startswith(("http://", "https://"))
        becomes = "a link" if is_on_web else "text"
        self.notes.append((line, f"A lesson fetches no pictures, so {quoted(name)} is {becomes}."))
        return [Element("a", [name], {"href": url}) if is_on_web else name]

    def _link(self, node: SyntaxTreeNode, children: Sequence[Node], line: int) -> list[Node]:
        attributes = {name: str(value) for name, value in node.attrs.items()}  # href, and title
        if _SAFE_LINK.match(attributes["href"]):
            return [Element("a", children, attributes)]
        self.notes.append(
            (
                line,
                f"Only web, mail and app links work, so {quoted(text_of(children))} is text.",
            )
        )
        return list(children)

    def _html(self, node: SyntaxTreeNode, line: int) -> list[Node]:
        text = _COMMENT.sub("", node.content).replace(GLUE, "").strip()
        if not text:
            return []
        self.notes.append((line, f"A lesson has no HTML, so {quoted(text)} is shown as text."))
        return [Element("p", [text])] if node.type == "html_block" else [text]


def line_of(node: SyntaxTreeNode, otherwise: int = 1) -> int:
    """Counted from 1. Only blocks know theirs."""
    return node.map[0] + 1 if node.map else otherwise
