"""Lesson files: what they can hold, and what is said of a mistake."""

import random
import re
from fractions import Fraction
from pathlib import Path

import pytest

import lconvex
from lconvex import limits
from lconvex.cli import main
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.link import to_link
from lconvex.lessons.document import Element, LessonQuestion, text_of
from lconvex.lessons.formulas.mathml import formula
from lconvex.lessons.prose import ProseReader
from lconvex.lessons.reading import check_boards, lesson_text, read_lesson
from lconvex.render.lesson_json import lesson_json

RELEASED = Path(__file__).parents[1] / "data" / "released" / "lesson-1.md"
SOURCE = RELEASED.read_text(encoding="utf-8")
KILNS = to_link(gallery()["two-kilns"])
BUMPY = to_link(lconvex.Problem(lconvex.from_table({(0,): 0, (1,): 5, (2,): 0}), [1], 1))


def elements(nodes):
    for node in nodes:
        if isinstance(node, Element):
            yield node
            yield from elements(node.children)


def test_a_released_lesson_opens_whole():
    """If this fails, lessons that lecturers have written would break. Mend the code, not this."""
    lesson = read_lesson(SOURCE)
    check_boards(lesson)
    assert (lesson.title, lesson.notes) == ("Week 3", [])
    outline = [(text_of(c.title), [text_of(p.title) for p in c.pages]) for c in lesson.chapters]
    assert outline == [("Prices", ["Week 3", "The tilt", ""]), ("Classes", [""])]
    questions = [block for block in lesson.blocks() if isinstance(block, LessonQuestion)]
    assert [(q.form, [(a.value, a.is_right) for a in q.answers]) for q in questions] == [
        ("number", [((Fraction(-19, 3),), True), ((-6,), False)]),
        ("point", [((Fraction(7, 2), 5), True)]),
        ("choice", [((), True), ((), False)]),
    ]
    assert text_of(questions[0].answers[1].reason) == "Try the diagonal too."
    assert text_of(questions[0].hint) == "There are three moves."
    first, second = lesson.figures()
    assert (first.link.view.name, first.caption, first.line) == ("multiplier/alpha", "Drag α", 16)
    assert (second.link.problem.title, second.caption) == ("Stocking two depots", "The answer")
    assert second.link.panels == ["main", "bracket"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_lesson_as_windows_saves_it(encoding):
    saved = SOURCE.replace("\n", "\r\n").encode(encoding)
    assert lesson_json(read_lesson(lesson_text(saved))) == lesson_json(read_lesson(SOURCE))


def test_a_lesson_from_a_word_processor():
    def shown(text):
        return re.sub(r'"key":"\w+"', "", lesson_json(read_lesson(text)))

    pasted = SOURCE.replace(" - ", " – ").replace("\n", " \n").replace(" ", "\u00a0")
    assert shown(pasted) == shown(SOURCE)


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("---\nformat: 2\n---\nText", 2, "has format 2. Upgrade"),
        ("---\ntitle: A\nformat: one\n---\nText", 3, "format: expected 1"),
        ("One\ntwo $\\fract12$", 2, "the command “\\fract”"),
        ("\n\n$$\n\\frac{1}\n$$", 3, "Is a part missing?"),
        ("| a |\n|---|\n| $x^{2$ |", 3, "braces"),
        ("$\\newcommand{\\a}{\\a\\a}\\a$", 1, "cannot define commands"),
        ("A\n\n\\[\n\\begin{foo}a\\end{foo}\n\\]", 3, "the environment “foo”"),
        ("| a | b |\n|---|---|\n| $|S|$ | 2 |", 3, "ends a table's cell"),
        ("::: question\nA?\n- [x] 1,000\n:::", 3, "thousands or decimals"),
        ("\n::: quesiton\nA?\n- [x] 1\n:::", 2, "Do you mean “question”?"),
        ("::: question\nA?\n- [x] 1\n\n## Next", 1, "not closed"),
        ("::: question\nA?\n- [x] 1\n\n::: question\nB?\n- [x] 1\n:::", 1, "not closed"),
        ("Text\n\n:::\n", 3, "closes no block"),
        ("::: question\nA?\n:::", 1, "list of answers"),
        ("::: question\n- [x] 1\n:::", 1, "asks nothing"),
        ("::: question\nA?\n- [ ] 1\n:::", 1, "no right answer"),
        ("::: question\nA?\n- [x] 1\n- [ ] many\n:::", 4, "“many” is not a number"),
        ("::: question\nA?\n- [x] 1\n- [ ] (1, 2)\n:::", 4, "not of the same form"),
        ("::: question\nA?\n- [x] 1/2\n- [ ] 0.5\n:::", 4, "listed twice"),
        ("::: choice\nA?\n- [x] a\n- b\n:::", 4, "Expected “- [x]”"),
        ("::: choice\nA?\n- [x] a\n  Since\n  $\\no$\n:::", 5, "“\\no”"),
        ("> ::: more\n> A\n> :::", 1, "cannot stand inside"),
        (f"See:\nhttp://localhost/?p={KILNS[:-30]}", 2, "cut off"),
        ("\nhttp://localhost:8501/cells?view=pair", 2, "holds no problem"),
        (f"http://localhost/cels?p={KILNS}", 1, "no page “cels”"),
        (f"http://localhost/cells?view=pear&p={KILNS}", 1, "found “pear”"),
        (f"A\n\n[B](/?p={KILNS}&panels=mian)", 3, "no panel “mian”. It has main,"),
        (f"[B](/?p={KILNS}&step=15)", 1, "from 1 to 14"),
        (f"[B](/?p={KILNS}&stops=3,15)", 1, "no step “15”"),
        (f"[B](/?p={KILNS}&stops=last)", 1, "no step “last”"),
        (f"[A](/?p={KILNS}&step=2)\n\n[B](/?p={KILNS}&step=15)", 3, "from 1 to 14"),
        (f"\n\n\n[B](/?p={BUMPY})", 4, "neither L♮- nor M♮-convex"),
    ],
)
def test_a_mistake_is_named_with_its_line(text, line, message):
    with pytest.raises(lconvex.InputError) as caught:
        check_boards(read_lesson(text))
    assert str(caught.value).startswith(f"Line {line}: ")
    assert message in str(caught.value)


def test_all_mistakes_are_named_at_once_up_to_ten():
    with pytest.raises(lconvex.InputError) as caught:
        read_lesson("$\\bad$\n\n" * 13)
    lines = str(caught.value).splitlines()
    assert [line.split(":")[0] for line in lines[:10]] == [f"Line {k}" for k in range(1, 20, 2)]
    assert lines[10:] == ["And 3 more."]


@pytest.mark.parametrize(
    ("url", "becomes"),
    [("a.png", "text"), ("./a.png", "text"), ("https://example.org/a.png", "a link")],
)
def test_a_picture_gets_one_note_which_says_what_it_became(url, becomes):
    lesson = read_lesson(f"See ![pic]({url}).")
    assert lesson.notes == [f"Line 1: A lesson fetches no pictures, so “pic” is {becomes}."]
    assert any(node.tag == "a" for node in elements(lesson.blocks())) == (becomes == "a link")


def test_text_stays_text():
    lesson = read_lesson(
        "<script>alert(1)</script>\n\n"
        "A <img src=x onerror=alert(1)> <!-- secret -->\n"
        "![map](http://example.org/a.png) [a](javascript:alert(1)) [b](JaVa&#09;Script:1)\n"
        "[c](tel:1) ![d](data:image/png;base64,AA) $\\href{http://example.org}{x}$\n"
        "$\\style{background:url(//example.org)}{y} \\text{<b>}$ costs $5 or $6\n"
    )
    found = list(elements(lesson.blocks()))
    assert {node.tag for node in found} == {"p", "a", "math", "mrow", "mi", "mtext"}
    attributes = [dict(node.attributes) for node in found if node.attributes]
    assert attributes == [{"href": "http://example.org/a.png"}]
    text = text_of(list(lesson.blocks()))
    assert all(kept in text for kept in ("<script>alert(1)</script>", "<b>", "costs $5 or $6"))
    assert "secret" not in lesson_json(lesson)
    assert {note.split(":")[0] for note in lesson.notes} == {f"Line {k}" for k in (1, 3, 4, 5)}


@pytest.mark.parametrize(
    "url",
    ["https://example.org/", "https://example.org/cells", "https://example.org/?p=123", "#top"],
)
def test_a_link_that_leads_elsewhere_is_no_board(url):
    assert read_lesson(f"[Read this]({url})").figures() == []


@pytest.mark.parametrize(
    "written", ["{}", "<{}>", "[A]({})", "[A]({}).", "Look:\n{}\nand think.", "[A][a]\n\n[a]: {}"]
)
def test_any_way_of_pasting_a_link(written):
    link = f"http://localhost:8501/cells?view=pair&x=1%2C2&p={KILNS}"
    (figure,) = read_lesson(written.format(link)).figures()
    assert (figure.link.view.name, figure.link.address["x"]) == ("cells/pair", "1,2")


def test_unicode_and_latex_give_the_same_formula():
    assert formula("μ̂_x ≤ −x₁² · α") == formula(r"\hat\mu_x \le -x_{1}^{2} · \alpha")
    assert text_of([formula(r"\hat{f}(x^*)")]) == "f̂(x*)"


@pytest.mark.parametrize(
    ("written", "shown", "rows"),
    [
        (r"$$\begin{aligned} a &= b \\ &\le c \end{aligned}$$", "a=b≤c", 2),
        ("\\begin{align*}\na &= b \\label{e} \\\\\nc &= d\n\\end{align*}", "a=bc=d", 2),
        (r"$$a = b \\ c = d$$", "a=bc=d", 2),
        (r"\(\arg\min_x \operatorname*{arg\,max}_y\)", "argminxargmaxy", 0),
        (r"$\mathbf{1} \mathbb{1} \bm{x} \mathscr{L} √2$", "𝟏𝟙𝒙ℒ2", 0),
    ],
)
def test_latex_as_lecturers_write_it(written, shown, rows):
    lesson = read_lesson(written)
    tags = [node.tag for node in elements(lesson.blocks())]
    assert (text_of(list(lesson.blocks())), tags.count("mtr"), lesson.notes) == (shown, rows, [])
    assert ("msqrt" in tags) == ("√" in written)


@pytest.mark.parametrize(
    "written", ["[a](notes.pdf)", "[a](javascript:1)", "So $ x + y $.", r"\emph{a}"]
)
def test_what_cannot_work_gets_a_note(written):
    assert [note[:7] for note in read_lesson(written).notes[:1]] == ["Line 1:"]


def test_input_past_a_limit_is_refused():
    for text in (
        "a\n" * limits.LESSON_BYTES,
        "a" * (limits.LESSON_LINE_CHARACTERS + 1),
        f"${'x' * (limits.LESSON_FORMULA_CHARACTERS + 1)}$",
        "[A](/larger)\n\n" * (limits.LESSON_BOARDS + 1),
    ):
        with pytest.raises(lconvex.InputError, match=r"at most|past the limit"):
            read_lesson(text)
    with pytest.raises(limits.TimeLimitError), limits.time_limit(-1):
        ProseReader("[ [ [")
    with pytest.raises(lconvex.InputError, match="not text"):
        lesson_text(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1")
    with pytest.raises(lconvex.InputError, match="is empty"):
        read_lesson("# Only a title")


@pytest.mark.parametrize("seed", range(60))
def test_a_damaged_lesson_opens_or_is_refused_in_words(seed):
    rng, text = random.Random(seed), SOURCE
    for _ in range(rng.randint(1, 6)):
        at = rng.randrange(len(text))
        piece = rng.choice(
            ["", "$", "$$", ":::", "\n", "- [x]", "{", "\\", "> " * 40, "[", "#", "|"]
        )
        text = text[:at] + piece + text[at + rng.choice([0, 1, 20]) :]
    try:
        assert read_lesson(text).chapters
    except lconvex.InputError as error:
        assert str(error).startswith("Line ")


def test_the_command_names_the_line_and_starts_nothing(tmp_path, capsys):
    path = tmp_path / "week 3.MD"
    path.write_text(SOURCE.replace("[x] -19/3", "[ ] -19/3"), encoding="utf-8")
    assert main(["app", str(path), "--no-browser"]) == 2
    assert capsys.readouterr().err.startswith("lconvex: Line 18: The question has no right answer")
