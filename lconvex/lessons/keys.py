"""The names under which a browser stores a student's progress.

They come from the file as it is written, and not as it is mended. So they stay the same when a
release reads a slip better.
"""

from __future__ import annotations

import hashlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from unicodedata import normalize

from lconvex.lessons.document import Chapter, LessonQuestion, Node, Page, text_of

# Questions of the course whose wording was corrected, and the keys that they keep.
_REWORDED = {"cc0515c3f072": "7176cbad97eb", "040863b88a98": "04eb7b1014b7"}
# Commands whose signs release 1.0 set otherwise: the sign of today, decomposed, and its own.
_RESET = {
    r"\sim": ("∼", "~"),
    r"\ast": ("∗", "*"),
    r"\not": ("([=<>])\u0338", r"⧸\1"),
    r"\xleftarrow": ("⟵", "←"),
    r"\xrightarrow": ("⟶", "→"),
}


def heading_key(source: str, words: Sequence[Node]) -> str:
    r"""Its text, with the signs that the first release gave its formulas.

    >>> heading_key(r"$a \not= é$", ["a≠é"])
    'a⧸=é'
    """
    key = text_of(words)
    for command in _RESET.keys() & re.findall(r"\\[a-zA-Z]+", source):
        key = normalize("NFC", re.sub(*_RESET[command], normalize("NFD", key)))
    return key


def question_key(lines: Sequence[str]) -> str:
    """It changes with the question, so that a student's old answers do not count for it."""
    key = hashlib.sha256("".join(lines).encode(errors="replace")).hexdigest()[:12]
    return _REWORDED.get(key, key)


def give_keys(chapters: Sequence[Chapter], as_written: Sequence[Chapter]) -> None:
    pages = {page.line: key for page, key in _page_keys(as_written)}
    answers = {
        answer.line: str(rank)
        for page, _ in _page_keys(as_written)
        for block in page.blocks
        if isinstance(block, LessonQuestion)
        for rank, answer in enumerate(block.answers)
    }
    questions = Counter[str]()
    for page, key in _page_keys(chapters):
        page.key = pages.get(page.line, f"{key}+")
        for k, block in enumerate(page.blocks):
            if isinstance(block, LessonQuestion):
                keyed = [
                    replace(answer, key=answers.get(answer.line, f"{rank}+"))
                    for rank, answer in enumerate(block.answers)
                ]
                page.blocks[k] = replace(block, key=_unique(block.key, questions), answers=keyed)


def _page_keys(chapters: Sequence[Chapter]) -> Iterator[tuple[Page, str]]:
    """Each outlasts edits to other chapters."""
    titles = Counter[str]()
    for chapter in chapters:
        name = _unique(chapter.key, titles)
        yield from ((page, f"{name} {rank}") for rank, page in enumerate(chapter.pages))


def _unique(name: str, earlier: Counter[str]) -> str:
    earlier[name] += 1
    return name + "'" * (earlier[name] - 1)
