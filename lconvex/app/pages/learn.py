"""Learn: the course, a lecturer's lesson, or one that the visitor uploads."""

from functools import lru_cache, partial

from lconvex import limits
from lconvex.app.display import Deck, shared_deck
from lconvex.app.downloads import file_name
from lconvex.app.forms import File
from lconvex.app.loading import digest
from lconvex.app.visit import Visit
from lconvex.errors import InputError, LConvexError
from lconvex.io.problems.link import IN_A_STATE, IN_AN_ADDRESS, pack, unpack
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


def learn(visit: Visit) -> Deck:
    titles = {"class": "The lecturer's lesson"} if visit.context.lesson else {}
    titles["course"] = "The course"
    if visit.recall(_UPLOAD) or visit.setting("text") or visit.setting("lesson") == "own":
        titles["own"] = "The uploaded lesson"
    with visit.group("", "Lessons", "menu"):
        choice = visit.pick("lesson", "Show", titles)
        label = "Open a lesson of your own: a Markdown file"
        visit.upload(label, partial(_take, visit), limits.LESSON_BYTES)
        visit.say(_HELP, "quiet")
        lesson, deck, text = _prepared(source := _source(visit, choice))
        name = file_name(lesson.title, ".md")
        visit.download("Download this lesson", lambda: File(name, source.encode(errors="replace")))
    if lesson.notes:
        with visit.group("", "Notes on this file", "menu"):
            visit.say("\n".join(lesson.notes))
    visit.gesture("deck", partial(_figures_deck, lesson))
    if choice == "own" and len(text) + len(visit.loaded.link or "") <= IN_AN_ADDRESS.characters:
        visit.address["text"] = text
    elif choice == "own":
        visit.has_link = False
        visit.go_to("above")
        visit.say(_TOO_LONG, "quiet")
    return deck


def _source(visit: Visit, choice: str) -> str:
    if choice != "own":
        own = choice == "class" and visit.context.lesson
        return lesson_text(own()) if own else course().source
    text = visit.setting("text")  # of this tab, or of the link that it came by
    source = unpack(text, IN_A_STATE) if text else visit.recall(_UPLOAD)
    if not source or not isinstance(source, str):
        raise InputError("This browser holds no uploaded lesson. Open one under “Lessons”.")
    return source


@lru_cache(maxsize=4)
def _prepared(source: str) -> tuple[Lesson, Deck, str]:
    """The last is its source, packed as in a link."""
    lesson = course() if source == course().source else read_lesson(source)
    deck = Deck("lesson", digest(source), lesson_json(lesson))
    return lesson, deck, pack(source) or pack(source, IN_A_STATE) or ""


def _take(visit: Visit, file: File) -> None:
    try:
        lesson, _, text = _prepared(source := lesson_text(file.content))
        check_boards(lesson)
    except LConvexError as error:
        raise InputError(f"The lesson was not opened.\n{error}") from None
    visit.set("lesson", "own")
    visit.set("text", text)
    visit.memory[_UPLOAD] = source


def _figures_deck(lesson: Lesson, key: object) -> dict[str, str]:
    for figure in lesson.figures():
        if figure.link.key == key:
            try:
                return {"json": shared_deck(f"lesson {key}", figure.link.board).json}
            except LConvexError as error:
                return {"error": f"Line {figure.line}: {error}"}
    return {"error": "The lesson has changed. Reload the page."}
