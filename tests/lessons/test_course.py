"""The course: its numbers, its claims, its order and its length."""

import itertools
import operator
import re
from fractions import Fraction
from importlib.resources import files
from itertools import pairwise

import pytest

import lconvex
from lconvex.boards.practice.answers import read_number
from lconvex.boards.scene import Panel
from lconvex.boards.views.catalogue import VIEWS
from lconvex.lessons.built_in import course
from lconvex.lessons.document import Figure, LessonQuestion, text_of
from lconvex.lessons.reading import check_boards, read_lesson
from tests import reference
from tests.boards.looking import read, texts
from tests.lessons.numbers import NUMBERS
from tests.lessons.problems import shown
from tests.lessons.reading_numbers import numbers_in, without_names

FILES = sorted(files("lconvex.lessons").joinpath("chapters").iterdir(), key=lambda path: path.name)
PAGES = {
    (chapter, page): text
    for chapter, path in enumerate(FILES, 1)
    for page, text in enumerate(re.split(r"(?m)^### .*$", path.read_text("utf-8"))[1:], 1)
}


def test_every_board_can_be_made_and_nothing_is_left_out():
    check_boards(course())
    assert course().notes == []
    assert [len(read_lesson(path.read_text("utf-8")).chapters) for path in FILES] == [1] * 12
    assert {view.chapter for view in VIEWS.values()} <= set(range(1, 13))


@pytest.mark.parametrize("page", PAGES, ids=str)
def test_every_number_is_the_one_that_is_worked_out(page):
    assert list(map(read, numbers_in(PAGES[page]))) == NUMBERS[page]


def test_every_sum_in_a_formula_adds_up():
    def value(side):
        try:
            return read_number(re.sub(r"\\frac\{(.*?)\}\{(.*?)\}", r"(\1)/(\2)", side))
        except lconvex.InputError:
            return None  # It has a letter.

    checked = 0
    for _, written in re.findall(r"(\$\$?)([^$]+)\1", "".join(PAGES.values())):
        sides = re.split(r"([=<])", written)
        for sign, pair in zip(sides[1::2], pairwise(sides[::2]), strict=True):
            left, right = (None if "," in side else value(side) for side in pair)
            if left is not None and right is not None:
                assert left == right if sign == "=" else left < right, written
                checked += 1
    assert checked > 20


@pytest.mark.parametrize(
    ("title", "classes"),
    [
        ("Two kilns, one gas bill", "L"),
        ("Stocking two depots", "L"),
        ("Two pumps", "L"),
        ("A wide box", "L"),
        ("A mine", "L"),
        ("Bread and buns share an oven", "M"),
        ("Two clerks", "M"),
        ("Four plans", "M"),
        ("Separate wishes", "LM"),
        ("One kiln", "LM"),
        ("A hidden dent", ""),
        ("One dear plan", ""),
        ("A cold kiln", ""),
    ],
)
def test_each_function_is_of_the_class_that_the_text_says(title, classes):
    assert "".join(kind for kind, holds in shown(title).holds.items() if holds) == classes


def test_the_claims_that_hold_no_number():
    kilns, cold, pumps = map(shown, ("Two kilns, one gas bill", "A cold kiln", "Two pumps"))
    assert reference.midpoint_fails(shown("One dear plan").table, (0, 1), (3, 3))
    assert cold.interval((2,)) is None
    assert min(pumps(2, 3), pumps(4, 3), pumps(3, 2), pumps(3, 4)) > pumps(3, 3) > pumps(4, 4)
    assert kilns.lowest(Fraction(-13, 2)) == [(4, 2), (4, 3)]
    richer = shown("Two depots, with more rent")
    assert richer.lowest(richer.solution.multiplier) == [(4, 5), (5, 6)]  # So x* is unique.
    assert kilns.spends(4, 3) == kilns.spends(3, 4) > kilns.beta
    assert min(kilns(2, 3), kilns(3, 2), kilns(2, 2)) > kilns(3, 3) > kilns(4, 2)
    assert len(shown("Where rounding fails").best_whole()) == 1
    pits = [z for alpha in range(30) for z in shown("A mine").lowest(alpha)[:1]]
    assert all(min(map(operator.sub, b, a)) >= 0 for a, b in itertools.pairwise(pits))
    assert len(set(pits)) > 3
    clay, joiner = shown("Two kilns, gas and clay"), shown("Where bisecting gets stuck")
    mixed = {z for z, _ in clay.solution.mixture}
    assert len(mixed) == 3 and mixed <= set(clay.lowest((-2, -3)))
    tiny = Fraction(1, 100)
    beside = [(-18 + a, -8 + b) for a, b in ((tiny, 0), (-tiny, 0), (0, tiny), (0, -tiny))]
    assert max(map(joiner.dual, beside)) < joiner.dual((-18, -8)) < joiner.solution.value


def test_the_mix_beats_just_the_feasible_plans():
    kilns = shown("Two kilns, one gas bill")
    cheaper = [z for z in kilns.table if kilns(*z) <= kilns.hat(4, 2.5)]
    assert cheaper and not any(map(kilns.allows, cheaper))


def test_a_cost_can_pass_on_every_square_and_not_be_l_natural():
    dent = {(a, b): (0, 5, 0)[a] for a in range(3) for b in range(2)}
    assert all(dent[a + 1, 0] + dent[a, 1] >= dent[a, 0] + dent[a + 1, 1] for a in range(2))
    assert reference.midpoint_fails(dent, (0, 0), (2, 0))


def test_the_two_cheapest_diagonals_of_an_m_natural_octahedron_tie():
    corners = [z for z in itertools.product((0, 1), repeat=3) if sum(z) in (1, 2)]
    pairs = list(itertools.permutations(corners, 2))
    passed = 0
    for costs in itertools.product(range(3), repeat=6):
        table = dict(zip(corners, costs, strict=True))
        if not any(reference.exchange_fails(table, x, y, i) for x, y in pairs for i in range(3)):
            # The k-th corner faces the k-th from the end.
            least, second, _ = sorted(costs[k] + costs[-1 - k] for k in range(3))
            assert least == second
            passed += 1
    assert passed > 100


def test_each_chapter_opens_and_ends_on_a_question_and_each_wrong_answer_has_its_reason():
    for chapter in course().chapters:
        for page in (chapter.pages[0], chapter.pages[-1]):
            assert any(isinstance(block, LessonQuestion) for block in page.blocks)
        assert text_of(chapter.pages[-1].title).startswith("Your turn")
    for question in (block for block in course().blocks() if isinstance(block, LessonQuestion)):
        assert all(answer.reason for answer in question.answers)
        assert sum(not answer.is_right for answer in question.answers) >= 1
        assert question.hint or question.form == "choice"


def on_screen(figure):
    """All that its board can say, in the frames and panels that the student can reach."""
    link, made = figure.link, figure.link.board()
    step = int(link.address.get("step", made.start + 1)) - 1
    is_silent = link.address.get("words") == "0"
    found = [] if is_silent else [made.heading]
    for frame in made.frames[step : step + 1] if "still" in link.address else made.frames:
        parts = {k: v for k, v in frame.parts.items() if k in link.panels or not link.panels}
        found += texts(type(frame)("" if is_silent else frame.say, parts))
        found += [axis.name for p in parts.values() if isinstance(p, Panel) for axis in p.axes]
    return " ".join(found)


# Each symbol or term, and the page that explains it.
EXPLAINED_ON = {
    "attice": (1, 2), "L♮": (3, 1), "crease": (3, 2), "submodular": (3, 3), "f̂": (4, 1),
    "Freudenthal": (4, 2), "σ": (4, 3), "M♮": (5, 1), "χ": (6, 1), "stride": (6, 3), "α": (7, 1),
    "β": (7, 1), "⟨": (7, 1), "Z(": (7, 1), "tilt": (7, 1), "α*": (7, 2), "x*": (7, 2),
    "ultiplier": (7, 2), "ratio": (8, 1), "μ̂": (8, 2), "λ̂": (8, 2), "bracket": (9, 1),
    "certificate": (11, 2), "•": (12, 4), "dual function": (12, 5), "lower bound": (12, 5),
    "net cost": (12, 5), "probe": (12, 6), "λ*": (7, 2), "∂": None, "∧": None, "Δ": None,
}  # fmt: skip


def test_no_symbol_shows_before_the_page_that_explains_it():
    first = {}
    for c, chapter in enumerate(course().chapters, 1):
        for p, page in enumerate(chapter.pages, 1):
            words = [text_of(page.title)]
            for block in page.blocks:
                if isinstance(block, LessonQuestion):
                    said = (node for a in block.answers for node in (*a.shown, *a.reason))
                    words.append(text_of([*block.prompt, *block.hint, *said]))
                else:
                    words.append(
                        on_screen(block) if isinstance(block, Figure) else text_of([block])
                    )
            first |= {s: (c, p) for s in EXPLAINED_ON if s not in first and s in " ".join(words)}
    assert {symbol: first.get(symbol) for symbol in EXPLAINED_ON} == EXPLAINED_ON


def test_a_name_in_quotes_is_not_that_of_a_board_with_no_button():
    """A page's only board has none, until a question is answered."""
    for text in PAGES.values():
        before_question = text.partition("::: ")[0]
        names = re.findall(r"(?m)^\[(.*?)\]\(http", before_question)
        assert len(names) != 1 or f"“{names[0]}”" not in before_question


def test_each_theorem_is_stated_with_its_idea_one_click_away():
    for name in ("Proposition 3.1", "Theorem 3.2", "Theorem 4.1", "Theorem 4.2", "Theorem 5.1"):
        assert re.search(rf"> \*\*{name}\*\* .*\n\n::: more Why", course().source), name


def test_it_fits_an_hour():
    """At 180 words a minute, and half a minute for each question, with no proof opened."""
    questions = sum(isinstance(block, LessonQuestion) for block in course().blocks())
    skipped = r"(?ms)^::: more.*?^:::|^- (\[ \]|Hint)[^\n]*(\n  [^\n]*)*"
    read_through = without_names(re.sub(skipped, "", course().source))
    assert len(re.findall(r"[^\W_]+", read_through)) / 180 + questions / 2 < 60
