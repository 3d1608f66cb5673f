"""Rewrites what Markdown would read otherwise than its author meant. Each line keeps its number."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Iterator
from itertools import accumulate

from lconvex import limits
from lconvex.lessons.formulas.arrays import ENVIRONMENTS
from lconvex.lessons.links import path_in_app
from lconvex.lessons.prose import GLUE, ProseReader

_PIECE = re.compile(
    r"""(?P<formula>\$\$ | \\\[ | \\begin\{(?P<environment>[a-zA-Z]+)\*?\})
    | (?P<remark>%%+)
    | (?P<comment><!(?:--|[–—]))
    | (?P<url>(?<!<)https?://[^\s<>()]+)
    # Nothing opens inside these: inline formulas, code, and an escaped character.
    | \$(?!\s)(?:\\.|\n(?!\s*\n)|[^$\\\n]){1,2000}(?<!\s)\$(?!\d)
    | \\\((?:\n(?!\s*\n)|(?!\\\().){1,2000}?\\\)
    | (?<!`)(?P<ticks>`+)(?!`).+?(?<!`)(?P=ticks)(?!`)
    | \\.""",
    re.VERBOSE,
)
_REMARK_END = re.compile("%%+")
_COMMENT_END = re.compile("(?:--|[–—])>")  # Word processors turn “--” into a dash.
_LEAD = re.compile(r"[>\s]*(?P<marker>(?:[-*+]|\d+[.)]|#+)\s+|\|)?")
_BORDER = re.compile(r"\n[> ]*(?:#{1,6} |:::)")  # No formula runs past a heading or a block.
_LOOKS_LIKE_MATH = re.compile(r"^\s|[\\^_=<>≤≥+]")
_LATE_FRONT_MATTER = re.compile(r"\A(\s*\n)(---+ *\n)(?=(?:title|format|author|date) *:)")
_LINK = re.compile(
    r"""(?P<indent>\s*) (?: !?\[(?P<name>.*)\]\ ?\(\s* | [<(] )?
    (?P<url>[^\s()<>\[\]]+?) (?:\ "[^"]*")? \s*[)>]*\.?\s*""",
    re.VERBOSE,
)
_BULLET = r"(?:[-*+–—−•]|\d+[.)])"
_ANSWER = re.compile(rf"(\s*)({_BULLET})?\s*\[\s*([xX✓✔]?)\s*\][ \t]*(.*)")
_HINT = re.compile(rf"(?:\s*{_BULLET}\s*|)(?:hint:|\*\*hint(?::\*\*|\*\*:))(.*)", re.IGNORECASE)
_QUESTION = re.compile(r"\s*:::+\s*(question|choice)\b", re.IGNORECASE)


def mended(written: ProseReader) -> tuple[str, list[tuple[int, str]]]:
    """The text, and notes on what it hides or is unsure of."""
    scan = _Scan(written)
    lines = "".join(scan.pieces()).split("\n")
    for k in written.lines_of("paragraph", "code_block", depth=0):
        lines[k] = _link(lines[k])
    for k in written.lines_of("hr", depth=0):
        if k and GLUE in lines[k - 1]:  # Under what is now a paragraph, “---” would make a heading.
            lines[k] = "***"
    _mend_answers(lines, written.lines_of("fence"))
    return _LATE_FRONT_MATTER.sub(r"\2\1", "\n".join(lines)), scan.notes


class _Scan:
    """Finds displayed formulas, remarks and comments, which may span what looks like blocks."""

    def __init__(self, written: ProseReader) -> None:
        self.text = "\n".join(written.lines)
        self.notes: list[tuple[int, str]] = []
        self._starts = [0, *accumulate(len(line) + 1 for line in written.lines)]
        self._last_comment_end = max((m.end() for m in _COMMENT_END.finditer(self.text)), default=0)
        self._verbatim = written.lines_of("fence", "code_block", "front_matter")
        self._environments = written.lines_of("amsmath")

    def pieces(self) -> Iterator[str]:
        done = position = 0
        while found := _PIECE.search(self.text, position):
            limits.checkpoint()
            position = found.end()
            if (line := self._line(found.start())) - 1 in self._verbatim:
                position = self._starts[line]
            elif change := self._change(found):
                yield self.text[done : found.start()] + change[0]
                done = position = change[1]
        yield self.text[done:]

    def _line(self, position: int) -> int:
        return bisect(self._starts, position)

    def _before(self, position: int) -> str:
        """On its line."""
        return self.text[self._starts[self._line(position) - 1] : position]

    def _after(self, position: int) -> str:
        return self.text[position : self._starts[self._line(position)] - 1]

    def _change(self, found: re.Match[str]) -> tuple[str, int] | None:
        """What replaces the text from here, and up to where."""
        if found["url"]:  # Markdown takes the “-_” and “_-” of a link's problem for emphasis.
            return re.sub(r"(?<=-)_+|_+(?=-)", lambda m: "\\_" * len(m[0]), found[0]), found.end()
        if found["remark"]:
            return self._remark(found)
        if found["comment"]:
            return self._comment(found)
        if not found["formula"]:
            return None
        change = self._formula(found)
        if found[0] == "\\[" and not change and _LEAD.fullmatch(self._before(found.start())):
            self.notes.append((self._line(found.start()), "This “\\[” is not closed by “\\]”."))
            return GLUE + found[0], found.end()
        return change

    def _remark(self, opening: re.Match[str]) -> tuple[str, int] | None:
        """Obsidian's. It gets a note, because other programs show it, or end it with its line."""
        line, closing = self._line(opening.start()), _REMARK_END.search(self.text, opening.end())
        if not closing or self.text.count(":::", opening.end(), closing.start()) % 2:
            self.notes.append((line, "This “%%” is not closed, so students see what follows it."))
            return None
        last = self._line(closing.start())
        where = f", up to line {last}," if last > line else ""
        advice = "A comment between “<!--” and “-->” gets no such note."
        self.notes.append((line, f"The remark after “%%”{where} is not shown. {advice}"))
        return self._hidden(opening.start(), closing.end())

    def _comment(self, opening: re.Match[str]) -> tuple[str, int] | None:
        closing = _COMMENT_END.search(self.text, opening.start() + 2, self._last_comment_end)
        if closing and self.text.find("<!--", opening.end(), closing.start()) < 0:
            return self._hidden(opening.start(), closing.end())
        self.notes.append((self._line(opening.start()), "This comment is not closed by “-->”."))
        if closing and not self._before(opening.start()).strip("> \t"):
            return self._hidden(opening.start(), closing.end())  # as Markdown does
        return None

    def _hidden(self, start: int, end: int) -> tuple[str, int]:
        is_in_paragraph = bool(self._before(start).strip("> \t"))
        line_end = "\n" + GLUE if is_in_paragraph else "\n"
        return line_end * self.text.count("\n", start, end), end

    def _formula(self, opening: re.Match[str]) -> tuple[str, int] | None:
        """Between “$$”, with each later line glued to the first."""
        start, end = opening.start(), self._end_of(opening)
        if end is None:
            return None
        whole, before, after = self.text[start:end], self._before(start), self._after(end)
        body = whole if opening["environment"] else whole[2:-2]
        lead = _LEAD.match(before)
        assert lead
        starts_line, ends_line = lead.end() == len(before), not after.strip()
        is_alone = starts_line and ends_line
        is_read_already = is_alone and self._line(start) - 1 in self._environments
        # “\[1\]” is also how Markdown escapes brackets.
        is_escape = opening[0] == "\\[" and not is_alone and not _LOOKS_LIKE_MATH.search(body)
        leaves_item = lead["marker"] and f"\n{lead[0]}" in body
        if is_read_already:
            return whole, end
        if is_escape or not body.strip() or "$$" in body:
            return (GLUE if starts_line and not ends_line else "") + whole, end
        if leaves_item or _BORDER.search(body):
            return None
        if stop := re.match(r"[.,;](?!\S)", after):  # It would stand alone on the next line.
            body, end, after = body + stop[0], end + 1, after[1:]
        body = re.sub(rf"\n(?:[ \t]*>){{0,{lead[0].count('>')}}}", "\n" + GLUE, body)
        # Words after a formula vanish if it starts a block, and a digit beside “$$” makes a price.
        left = GLUE if (starts_line and after.strip()) or before[-1:].isdigit() else ""
        return f"{left}$${body}$${GLUE if after[:1].isdigit() else ''}", end

    def _end_of(self, opening: re.Match[str]) -> int | None:
        start = opening.end()
        ahead = self.text[start : start + 2 * limits.LESSON_FORMULA_CHARACTERS]
        if opening[0] == "$$":
            body, closer, _ = ahead.partition("$$")
            # After an empty line, the next “$$” may open another formula.
            on_page = _BORDER.split(ahead)[0].count("$$")
            is_paired = on_page % 2 and not self._before(opening.start()).strip("> \t")
            is_closed = closer and (is_paired or not re.search(r"\n[>\s]*\n", body))
            return start + len(body) + 2 if is_closed else None
        if opening["environment"] and opening["environment"] not in ENVIRONMENTS:
            return None
        closer = opening[0].replace("begin", "end").replace("[", "]")
        depth = 1
        for found in re.finditer(rf"{re.escape(opening[0])}|{re.escape(closer)}|\\\\", ahead):
            depth += (found[0] == opening[0]) - (found[0] == closer)
            if not depth:
                return start + found.end()
            if found[0] == "\\[":  # Only environments nest.
                break
        return None


def _link(line: str) -> str:
    """A line that holds just a link to the app, however it is indented or bracketed."""
    if not (found := _LINK.fullmatch(line)):
        return line
    url = re.sub(r"^(?=localhost|[\w-]+[.:][\w.:-]+/)", "http://", found["url"])
    if path_in_app(url) is None or (found["name"] is None and "://" not in url):
        return line
    return url if found["name"] is None else f"[{found['name']}]({url})"


def _mend_answers(lines: list[str], code: set[int]) -> None:
    """Each answer and hint of a question becomes an item of one list."""
    is_in_question, indent = False, None
    for k, line in enumerate(lines):
        if k in code:
            continue
        if line.lstrip().startswith(":::"):
            is_in_question, indent = bool(_QUESTION.match(line)), None
        elif is_in_question and (answer := _ANSWER.fullmatch(line)):
            spaces, bullet, mark, words = answer.groups()
            # A prompt or a reason may well start with “[x]”.
            if words and (bullet or not mark or spaces == indent):
                if indent is None:
                    indent = spaces if len(spaces.expandtabs()) < 4 else ""  # Deeper, it is code.
                lines[k] = f"{indent}- [{'x' if mark else ' '}] {words}"
        elif indent is not None and (hint := _HINT.fullmatch(line)):
            lines[k] = f"{indent}- Hint:{hint[1]}"
