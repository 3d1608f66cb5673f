"""A lesson reads as its author meant, or gets a note with the line. No word vanishes silently."""

import json
import random
import re
from pathlib import Path

import pytest

import lconvex
from lconvex.errors import TwoReadingsError
from lconvex.lessons import links
from lconvex.lessons.built_in import course
from lconvex.lessons.document import Figure, LessonQuestion, text_of
from lconvex.lessons.reading import check_boards, read_lesson
from lconvex.publish.folder import write_site
from lconvex.publish.site import build_site
from tests.lessons.test_reading import BUMPY, KILNS, elements

RELEASED = Path(__file__).parents[1] / "data" / "released"
SLIPS = (RELEASED / "lesson-1-slips.md").read_text(encoding="utf-8")
LINK = f"http://localhost:8501/cells?view=pair&p={KILNS}"


def questions(lesson):
    return [block for block in lesson.blocks() if isinstance(block, LessonQuestion)]


def shown(lesson):
    """All the words that a student can get to see."""
    nodes = [lesson.title]
    for chapter in lesson.chapters:
        nodes += [*chapter.title, *(word for page in chapter.pages for word in page.title)]
    for block in lesson.blocks():
        if isinstance(block, LessonQuestion):
            nodes += [*block.prompt, *block.hint]
            nodes += [word for answer in block.answers for word in (*answer.shown, *answer.reason)]
        else:
            nodes.append(block.caption if isinstance(block, Figure) else block)
    return text_of(nodes)


def formulas(lesson):
    return [text_of([node]) for node in elements(lesson.blocks()) if node.tag == "math"]


def noted_lines(lesson):
    return [int(re.match(r"Line (\d+): ", note)[1]) for note in lesson.notes]


def test_a_lesson_full_of_slips_reads_as_it_was_meant():
    lesson = read_lesson(SLIPS)
    assert lesson.title == "Lecture #3: prices"
    assert [len(chapter.pages) for chapter in lesson.chapters] == [6]
    assert formulas(lesson) == ["f(x)=x2", "g(z)=f(z)+7z", "a≠b", "x", "5%", "amodb"]
    assert "and these words must stay." in shown(lesson)
    assert "private" not in shown(lesson) + str(lesson.notes)
    slipped, first, second = questions(lesson)
    assert [text_of(answer.shown) for answer in slipped.answers] == [
        "The left end",
        "The right end",
    ]
    assert first.key != second.key
    assert noted_lines(lesson) == [22]


@pytest.mark.parametrize("name", ["course", "slips"])
def test_progress_that_a_release_stored_still_counts(name):
    """If this fails, students lose their answers. Mend the code, or see `_REWORDED`."""
    stored = json.loads((RELEASED / "progress-keys-1.json").read_text(encoding="utf-8"))[name]
    lesson = course() if name == "course" else read_lesson(SLIPS)
    assert lesson.former_title == stored["title"]
    assert [question.key.rstrip("'") for question in questions(lesson)] == stored["questions"]
    if name == "slips":
        del stored["pages"][2]  # The second half of a formula is no longer a page.
    assert [page.key for chapter in lesson.chapters for page in chapter.pages] == stored["pages"]


@pytest.mark.parametrize(
    ("heading", "stored"),
    [
        (r"$a \not= b$, $x \not\in S$", "a⧸=b, x∉S"),
        (r"$a \neq b$", "a≠b"),
        (r"Café $X \sim p \ast q$", "Café X~p*q"),
        (r"$a \xrightarrow{f} b$", "a→fb"),
    ],
)
def test_progress_under_a_heading_whose_formula_is_now_set_better_still_counts(heading, stored):
    for source in (f"# {heading}\n\nText", f"## {heading}\n\nText"):
        lesson = read_lesson(source)
        assert (lesson.former_title, lesson.chapters[0].pages[0].key) == (stored, f"{stored} 0")


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("%% Only a remark %%", ""),
        (r"$$a^ \\ b$$", r"a^ \\ b"),
        (r"$$a \\ \hfil b$$", r"a \\ \hfil b"),
    ],
)
def test_a_slip_that_a_release_passed_over_opens_with_a_note(source, words):
    lesson = read_lesson(source)
    assert (text_of(list(lesson.blocks())), set(noted_lines(lesson))) == (words, {1})
    assert [len(chapter.pages) for chapter in lesson.chapters] == [1]


def test_an_answer_that_was_lost_does_not_take_the_key_of_another():
    (question,) = questions(read_lesson("::: choice\nA?\n- [ ] a\n-[ ] b\n- [x] c\n:::"))
    keys = {text_of(answer.shown): answer.key for answer in question.answers}
    assert list(keys) == ["a", "b", "c"]
    assert (keys["a"], keys["c"], len(set(keys.values()))) == ("0", "1", 3)


@pytest.mark.parametrize(
    ("settings", "title"),
    [
        ("title: Lecture #3: prices", "Lecture #3: prices"),
        ("title: 'It''s #1' # a draft", "It's #1"),
        ('title: "The \\"tilt\\""', 'The "tilt"'),
        ("title: C# for 'all'", "C# for 'all'"),
        ("title: “Prices”", "Prices"),
        ("title: >-\n  Prices and\n  budgets\nauthor: A", "Prices and budgets"),
        ("title: Prices and\n  budgets", "Prices and budgets"),
        ("title: Prices\nauthor:\n  - name: A\n    title: Professor", "Prices"),
        ("title: $α$ and *β*", "α and β"),
        ("  Title : Prices\n  format: 1 # ours", "Prices"),
        ("title: Prices\nformat: html", "Prices"),
        ("format:\n  revealjs:\n    theme: dark\n  pdf: default\ntitle: Prices", "Prices"),
        ("format: [html, pdf]\n# a comment\ntags:\n- a\ntitle: Prices", "Prices"),
    ],
)
def test_front_matter_as_people_write_it(settings, title):
    lesson = read_lesson(f"---\n{settings}\n---\n\nText")
    assert (lesson.title, lesson.notes, text_of(list(lesson.blocks()))) == (title, [], "Text")


def test_front_matter_under_empty_lines():
    lesson = read_lesson("\n\n---\ntitle: Prices\n---\n\nText")
    assert (lesson.title, shown(lesson)) == ("Prices", "PricesPricesText")


@pytest.mark.parametrize("opening", ["$$", "\\[", "\\begin{aligned}", "\\begin{equation*}"])
@pytest.mark.parametrize(
    "place",
    [
        "{} after",
        "Before\n{}\nafter",
        "Before {} after",
        "- Before\n  {} after",
        "> Before\n> {}\n> after",
        "::: more\nBefore\n{}after\n:::",
    ],
)
def test_a_displayed_formula_is_whole_wherever_it_stands(opening, place):
    closing = opening.replace("begin", "end").replace("[", "]")
    lead = re.search(r"(?m)^([> ]*)\{|$", place)[1] or ""
    lines = f"\n{lead}".join([opening, "a", "=", "b", "- c", "+ 1", closing])
    lesson = read_lesson(place.format(lines))
    assert (formulas(lesson), lesson.notes, len(lesson.chapters)) == (["a=b−c+1"], [], 1)
    assert shown(lesson).endswith("after")


@pytest.mark.parametrize(
    ("text", "found", "words"),
    [
        ("$$a$$ and $$b$$", ["a", "b"], "a and b"),
        ("\\[a = 1\\] (2)", ["a=1"], "a=1 (2)"),
        ("\\[a = 1\\].", ["a=1."], "a=1."),
        ("$$\n\na\n=\n\nb\n$$", ["a=b"], "a=b"),
        ("\\[1\\] Murota, p. \\[7\\]", [], "[1] Murota, p. [7]"),
        ("$A = \\begin{matrix}\n1\n\\end{matrix}$", ["A=1"], "A=1"),
        ("`\\[ a \\] %% b %%`", [], "\\[ a \\] %% b %%"),
        ("```\n%% a %%\n\\[ b \\]\n```", [], "%% a %%\n\\[ b \\]\n"),
        ("a <!-- b\n\nc --> d", [], "a   d"),
        ("<!-- a --> **b**", [], "b"),
        ("a <!— b —>", [], "a"),
    ],
)
def test_what_is_a_formula_a_comment_or_just_text(text, found, words):
    lesson = read_lesson(text)
    assert (formulas(lesson), text_of(list(lesson.blocks())), lesson.notes) == (found, words, [])


def test_a_page_still_ends_under_a_formula_with_words():
    assert len(read_lesson("\\[ a \\] b\n---\nc").chapters[0].pages) == 2


@pytest.mark.parametrize(
    "text", ["a %% secret %% b", "a\n\n%%\n### secret\n\n$\\secret$\n%%\n\nb", "a\n%% secret %%\nb"]
)
def test_a_remark_is_hidden_and_its_note_does_not_give_it_away(text):
    lesson = read_lesson(text)
    assert text_of(list(lesson.blocks())).replace(" ", "") == "ab"
    assert len(lesson.notes) == 1 and "secret" not in lesson.notes[0]


@pytest.mark.parametrize(
    "start", ["-[ ]", "*[]", "[ ]", "– [ ]", "• [ ]", "- [  ]", "2. [ ]", "  - [ ]", "\t- [ ]"]
)
def test_an_answer_with_a_slip_is_an_answer(start):
    (question,) = questions(
        read_lesson(f"::: choice\nA?\n{start} a\n-[ X] b\n  So.\n{start} c\n-Hint: d\n:::")
    )
    assert [(text_of(a.shown), a.is_right, text_of(a.reason)) for a in question.answers] == [
        ("a", False, ""),
        ("b", True, "So."),
        ("c", False, ""),
    ]
    assert (text_of(question.prompt), text_of(question.hint)) == ("A?", "d")


def test_a_prompt_and_a_reason_may_start_with_a_bracket():
    text = "::: question\n[x] is the floor.\n- [x] 1\n  [x] is 1.\n:::"
    ((answer,),) = [question.answers for question in questions(read_lesson(text))]
    assert text_of(answer.reason) == "[x] is 1."


@pytest.mark.parametrize(
    "written",
    ["[A]({}", "[A] ({})", "[A]({}))", "![A]({})", '[A]({} "B")', "    [A]({})", "B\n\t[A]({})"],
)
def test_a_board_link_with_a_slip_is_a_board(written):
    lesson = read_lesson(written.format(LINK))
    assert ([figure.caption for figure in lesson.figures()], lesson.notes) == (["A"], [])


@pytest.mark.parametrize(
    "written", [f"\t{LINK}", f"({LINK})", LINK.removeprefix("http://"), f"{LINK}&a=-_b_-"]
)
def test_a_bare_link_with_a_slip_is_a_board(written):
    assert [figure.link.view.name for figure in read_lesson(written).figures()] == ["cells/pair"]


@pytest.mark.parametrize(
    ("text", "line", "note"),
    [
        (f"- a\n\n  {LINK}", 3, "makes no board"),
        (f"::: more\n[A]({LINK})\n:::", 2, "makes no board"),
        (f"**[A]({LINK})**", 1, "makes no board"),
        (f"A]({LINK})", 1, "makes no board"),
        (f"[A({LINK})", 1, "makes no board"),
        ("| a |\n|---|\n| b | c |", 3, "more cells"),
        ("| a |\n|---|\n| $\\|x\\|$ |", 3, "single bar"),
        ("a\n\n[Note]: convexity", 3, "defines a link"),
        ("a\n\n<!-- b\n\nc", 3, "not closed"),
        ("a\n\n<!-- b\n\nc\n\n<!-- d -->", 3, "not closed"),
        ("a\n\n%% b", 3, "not closed"),
        ("a\n\n\\[ b", 3, "not closed"),
        ("a\n\n```\nb", 3, "not closed"),
        ("``` two words\nb\n```", 1, "are not shown"),
        ("## A\n\n## B\n\nc", 1, "is empty"),
        ("a\n\nIt ends here.\n---\nb", 3, "makes it a heading"),
        ("a\n\n    $$b$$", 3, "indented"),
        ("It is 2*3*4.", 1, "make italics"),
        ("---\nSome words\n---\na", 2, "only settings"),
        ("---\ntitle: A # b\n---\na", 2, "put it in quotes"),
        # These opened in release 1.0, because it passed over the mistake.
        ("\\[ a \\] and $\\bad$", 1, "“\\bad”"),
        ("a\nand \\[ \\bad \\]", 2, "“\\bad”"),
        ("$$a \\text{ if $\\bad$}$$", 1, "“\\bad”"),
        ("---\ntitle: $\\bad$\n---\na", 2, "“\\bad”"),
        ("::: question\nA?\n- [x] 1\n-[ ] many\n:::", 4, "not a number"),
        (f"[A]({LINK[:-30]}", 1, "cut off"),
        (f"    [A]({LINK}&step=99)", 1, "no step"),
        (f"    [A](/?p={BUMPY})", 1, "neither L♮- nor M♮-convex"),
    ],
)
def test_what_is_in_doubt_gets_a_note_and_the_lesson_opens(text, line, note):
    lesson = read_lesson(text)
    check_boards(lesson)
    assert noted_lines(lesson) == [line]
    assert note in lesson.notes[0]


@pytest.mark.parametrize(
    "text", ["See [A]({}) now.", "- [A]({})", "```\n{}\n```", "[//]: # (a)\nb"]
)
def test_what_is_meant_gets_no_note(text):
    assert read_lesson(text.format(LINK)).notes == []


def test_a_board_with_two_readings_shows_its_question_and_stops_nothing(monkeypatch, tmp_path):
    read = links.from_link

    def from_link(token):
        if token == BUMPY:
            raise TwoReadingsError("Do you mean −(A1²), or (−A1)²?")
        return read(token)

    monkeypatch.setattr(links, "from_link", from_link)
    lesson = read_lesson(f"Text\n\n[Profit](/?p={BUMPY})\n\n[Kilns]({LINK})")
    check_boards(lesson)
    assert noted_lines(lesson) == [3]
    assert re.search(r"“Profit” is not drawn.*Do you mean", shown(lesson))
    assert [figure.caption for figure in lesson.figures()] == ["Kilns"]
    write_site(tmp_path, lambda files: build_site(files, {"week": lesson}, {}))
    assert any("Do you mean" in path.read_text("utf-8") for path in tmp_path.rglob("*.js"))


PIECES = [
    "W", "W W", "", "", "### W", "## W", "$$", "$$\nW\n=\nb\n$$", "\\[ W \\] W", "W \\[ a^2 \\] W",
    "\\[", "\\]", "$$W$$ W", "%% W %%", "%%", "<!--", "- W", "    W", "> W", "> \\[", "---", "=",
    "|W|W|\n|-|-|", "|W|W|W|", "```", "[W]: W", "::: choice\nW\n- [x] W\n-[ ] W\n:::", "$W % W$",
    "::: more W\nW\n:::", "\\begin{align} W \\end{align} W", "$\\mathop{W} \\text{W {W}}$",
    "$\\begin{matrix} a \\\\ W & \\end{matrix}$",
]  # fmt: skip


def test_no_word_vanishes_without_a_message():
    rng, silent = random.Random(0), 0
    for _ in range(400):
        first, *rest = "\n".join(rng.choices(PIECES, k=rng.randint(1, 5))).split("W")
        text = first + "".join(f"q{k}z{after}" for k, after in enumerate(rest))
        try:
            lesson = read_lesson(text)
        except lconvex.InputError:
            continue
        if not lesson.notes:
            silent += 1
            assert all(f"q{k}z" in shown(lesson) for k in range(len(rest))), text
    assert silent > 80
