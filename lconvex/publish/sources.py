"""The lessons and the problems of a static site, each under a name for its address."""

from __future__ import annotations

import itertools
import re
import unicodedata
from collections.abc import Callable, Container, Sequence
from pathlib import Path

from lconvex.boards.drawing.budgets import completed
from lconvex.errors import InputError
from lconvex.examples.catalogue import gallery
from lconvex.io.files import open_path
from lconvex.io.problems.problem import Problem
from lconvex.lessons.built_in import course
from lconvex.lessons.document import Lesson
from lconvex.lessons.files import is_lesson, open_lesson


def sources(
    paths: Sequence[str], layout: str | None, tell: Callable[[str], None]
) -> tuple[dict[str, Lesson], dict[str, Problem]]:
    """With no paths, the course and the gallery. `tell` gets the notes on each lesson."""
    if not paths:
        return {"course": course()}, dict(gallery())
    lessons: dict[str, Lesson] = {}
    problems: dict[str, Problem] = {}
    for path in paths:
        try:
            if is_lesson(path):
                lesson = lessons[_name(path, lessons)] = open_lesson(Path(path))
                for note in lesson.notes:
                    tell(f"{path}: {note}")
            else:
                problems[_name(path, problems)] = completed(open_path(path, layout)[0])
        except InputError as error:
            raise InputError(str(error) if path in str(error) else f"{path}: {error}") from None
    return lessons, problems


def _name(path: str, taken: Container[str]) -> str:
    composed = unicodedata.normalize("NFC", Path(path).stem)  # macOS may keep ü as u and ¨.
    stem = re.sub(r"\W+", "-", composed.lower()).strip("-") or "file"
    names = (stem if k == 1 else f"{stem}-{k}" for k in itertools.count(1))
    return next(name for name in names if name not in taken)
