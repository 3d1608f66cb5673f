"""Lesson files on disk."""

from __future__ import annotations

from pathlib import Path

from lconvex.io.files import read_path
from lconvex.lessons.document import Lesson
from lconvex.lessons.reading import check_boards, lesson_text, read_lesson


def is_lesson(name: str) -> bool:
    return name.lower().endswith((".md", ".markdown", ".md.txt"))


def open_lesson(path: Path) -> Lesson:
    """With each of its boards checked."""
    lesson = read_lesson(lesson_text(read_path(path)))
    check_boards(lesson)
    return lesson
