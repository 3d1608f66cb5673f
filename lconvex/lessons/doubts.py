"""Notes on places where Markdown leaves out words, or shows them in a way that is seldom meant."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator

from markdown_it.tree import SyntaxTreeNode

from lconvex.lessons.prose import ProseReader, line_of

_PROBLEM = re.compile(r"(?<![^\W_]|[/:.])(?:https?:|localhost|\.?/)[^\s\[\]]*?[?&]p=\d+\.\S*")
_LINK_NAME = re.compile(r"\[[^\]]*(?:\](?!:)|$)|^[^\[]*\]")  # even with a bracket missing
_NO_CODE = re.compile(r"(?m)^\s*(?:\$\$|\\\[|\\begin|:::|- \[[ x]\]|%%|<!--)")


def doubts(prose: ProseReader, board_lines: Container[int]) -> Iterator[tuple[int, str]]:
    for block in prose.blocks:
        line = line_of(block)
        for node in block.walk():
            line = line_of(node, line)
            if note := _doubt(node, prose.lines[line - 1]):
                yield line, note
    for definition in prose.definitions:
        if not re.match(r"$|#|\.?/|\w+:", definition["href"]):  # “[//]: #” is a comment.
            yield definition["map"][0] + 1, "“[…]:” defines a link, so this line is not shown."
    code = prose.lines_of("fence", "code_block")
    for line, text in enumerate(prose.lines, 1):
        if line not in board_lines and line - 1 not in code and _is_just_a_problem(text):
            note = (
                "This link makes no board. For one, write the link or “[name](link)” alone on a "
                "line, outside any list, box or “:::” block."
            )
            yield line, note


def _is_just_a_problem(line: str) -> bool:
    rest, links = _PROBLEM.subn("", line) if "p=" in line else ("", 0)
    return links == 1 and not re.search(r"[^\W_]|\||[-*+] ", _LINK_NAME.sub("", rest))


def _doubt(node: SyntaxTreeNode, first_line: str) -> str | None:
    match node.type:
        case "tr":
            cells = re.split(r"(?<!\\)\|", first_line.strip("> \t").removeprefix("|"))
            if "".join(cells[len(node.children) :]).strip():
                return "This row has more cells than the table's head, so its end is not shown."
            if any(re.search(r"\$.*\\\|.*\$", cell) for cell in cells):
                return "In a table, “\\|” is a single bar. Write \\vert for that, or \\Vert for ‖."
        case "heading" if node.markup in ("-", "="):
            if re.search(r"\n|\$\$|[.:]$", node.children[0].content):
                return (
                    f"The line of “{node.markup}” under this text makes it a heading. For a new "
                    "page, write “---” between empty lines."
                )
        case "paragraph" if re.match(r"#{2,6}[^#\s]", first_line):
            return "A heading needs a space after its “#”, so this line is shown as it stands."
        case "fence":
            first, last = node.map or (0, 0)
            if last - first - len(node.content.splitlines()) < 2:
                return f"This “{node.markup}” is not closed, so all that follows is shown as code."
            if re.match(r"\s*\w+\s+\w+(\s|$)", node.info):
                return f"The words after “{node.markup}” are not shown. Start on the next line."
        case "code_block" if _NO_CODE.search(node.content):
            return "These lines are indented, so they are shown as they stand."
        case "em" if node.markup == "*" and (before := node.previous_sibling):
            if before.type == "text" and re.search(
                r"[0-9A-Za-zα-ω]$", before.content
            ):  # as in 2*3*4
                return "Two “*” make italics, and are not shown. Write \\* for a star."
    return None
