"""The course: the lessons in chapters/, in the order of their names, as one."""

from __future__ import annotations

from functools import cache
from importlib.resources import files

from lconvex.lessons.document import Lesson
from lconvex.lessons.reading import read_lesson


@cache
def course() -> Lesson:
    paths = sorted(files("lconvex.lessons").joinpath("chapters").iterdir(), key=lambda p: p.name)
    texts = (path.read_text(encoding="utf-8") for path in paths if path.name.endswith(".md"))
    return read_lesson("\n".join(texts))
