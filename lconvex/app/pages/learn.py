"""Learn: the course, a lecturer's lesson, or one that the visitor uploads."""

from __future__ import annotations

from functools import lru_cache, partial

from lconvex import limits
from lconvex.app.decks import shared_deck
from lconvex.app.downloads import file_name, text_download
from lconvex.app.forms import File, Gesture, Menu, Paragraph, Parcel, Region, Remembered, Upload
from lconvex.app.loading import digest
from lconvex.app.visit import OpenLesson, Screen, Visit
from lconvex.errors import InputError, LConvexError
from lconvex.io.link import IN_A_STATE, IN_AN_ADDRESS, pack, unpack
from lconvex.lessons.built_in import course
from lconvex.lessons.document import Lesson
from lconvex.lessons.reading import check_boards, lesson_text, read_lesson
from lconvex.render.lesson_json import lesson_json

_UPLOAD = "uploaded lesson"  # The browser keeps the last under this key, for its other tabs.
_TOO_LONG = (
    "This lesson is too long for a link. To share it, hand out its file, or serve it with: "
    "lconvex app LESSON.md --host 0.0.0.0"
)
_HELP = (
    "To write one, download this lesson and change it. A board is a link from “Copy link” on any "
    "page, pasted on a line of its own."
)


def screen(visit: Visit) -> Screen:
    has_upload = bool(visit.recall(_UPLOAD) or visit.setting("text"))
    titles = {"class": "The lecturer's lesson"} if visit.context.opening.lesson else {}
    titles["course"] = "The course"
    if has_upload or visit.setting("lesson") == "own":
        titles["own"] = "The uploaded lesson"
    picker = visit.choice("lesson", "Show", titles)
    label = "Open a lesson of your own: a Markdown file"
    upload = Upload(label, partial(_take, visit), limits.LESSON_BYTES, name="lesson")
    choices = (picker if len(titles) > 1 else None, upload, Paragraph(_HELP, "quiet"))
    try:
        source = _source(visit, picker.chosen)
        lesson, reading = _prepared(source)
    except LConvexError:
        yield Region("top", Menu("Lessons", *choices))
        raise
    download = text_download("Download this lesson", file_name(lesson.title, ".md"), source)
    yield Region(
        "top", Menu("Lessons", *choices, download), Gesture("deck", partial(_deck, lesson))
    )
    if lesson.notes:
        yield Region("top", Menu("Notes on this file", Paragraph("\n".join(lesson.notes))))
    if picker.chosen == "own":
        visit.has_link = len(_packed(source)) <= IN_AN_ADDRESS.characters - len(
            visit.loaded.link or ""
        )
        if visit.has_link:
            visit.address["text"] = _packed(source)
        else:
            yield Region("above", Paragraph(_TOO_LONG, "quiet"))
    yield reading


def _source(visit: Visit, choice: str) -> str:
    if choice == "class" and visit.context.opening.lesson:
        return lesson_text(visit.context.opening.lesson())
    if choice == "course":
        return course().source
    own = visit.setting("text")  # of this tab, or of the link that it came by
    source = unpack(own, IN_A_STATE) if own else visit.recall(_UPLOAD)
    if not source or not isinstance(source, str):
        raise InputError("This browser holds no uploaded lesson. Open one under “Lessons”.")
    return source


@lru_cache(maxsize=4)
def _prepared(source: str) -> tuple[Lesson, OpenLesson]:
    lesson = course() if source == course().source else read_lesson(source)
    return lesson, OpenLesson(digest(source), lesson_json(lesson))


@lru_cache(maxsize=4)
def _packed(source: str) -> str:
    return pack(source) or pack(source, IN_A_STATE) or ""


def _take(visit: Visit, file: File) -> Remembered:
    try:
        source = lesson_text(file.content)
        check_boards(_prepared(source)[0])
    except LConvexError as error:
        raise InputError(f"The lesson was not opened.\n{error}") from None
    state = visit.with_settings({"lesson": "own", "text": _packed(source)})
    return Remembered(state, _UPLOAD, source)


def _deck(lesson: Lesson, key: object) -> Parcel:
    for figure in lesson.figures():
        if figure.link.key == key:
            try:
                return Parcel({"json": shared_deck(f"lesson {key}", figure.link.board).json})
            except LConvexError as error:
                return Parcel({"error": f"Line {figure.line}: {error}"})
    return Parcel({"error": "The lesson has changed. Reload the page."})
