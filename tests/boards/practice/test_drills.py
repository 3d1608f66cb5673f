import hashlib
import itertools
import random
from fractions import Fraction

import pytest

import lconvex
from lconvex.boards.practice.answers import almost, read_number, read_points
from lconvex.boards.practice.attempts import Attempt
from lconvex.boards.practice.cell_drill import CellDrill
from lconvex.boards.practice.class_drill import ClassDrill
from lconvex.boards.practice.pen import FRACTIONS
from lconvex.boards.practice.search_drill import SearchDrill
from lconvex.boards.scene import Field
from lconvex.examples import seeded
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.data import FORMAT, to_text
from tests import reference
from tests.boards import pictures, problems
from tests.boards.looking import finds, marks, read
from tests.boards.rules import breaks

NUMBERS_AS_TYPED = [
    "-19/2",
    "−9.5",
    "-9,5",
    "-9 1/2",
    "-9½",
    "α = (-37/2 - 1/2)/2",
    " -38/4 ",
    "-95e-1",
]
POINTS_AS_TYPED = ["(4, 5/2)", "4 2.5", "4,2.5", "[4; 2,5]", "x* = (4, 2 1/2)", "4 5 / 2"]
SHAPES = list(itertools.product("LM", (2, 3), seeded.LEVELS))


def test_a_seed_gives_the_same_exercise_in_every_release():
    """If this fails, links that lecturers have handed out would change. Mend the code, not this."""
    made = []
    for (kind, n, level), seed in itertools.product(SHAPES, ("1", "2", "week 3")):
        f, point = seeded.point_in_cell(seed, kind, n, level)
        for problem in (
            seeded.exercise(seed, kind, n, level),
            lconvex.Problem(f, point),
            lconvex.Problem(seeded.mystery_table(seed, n, level)),
        ):
            made.append(to_text(problem).replace(f'"format": {FORMAT}', '"format": 1'))
    assert hashlib.sha256("".join(made).encode()).hexdigest()[:16] == "19dabf1bfd4db965"


@pytest.mark.parametrize("typed", NUMBERS_AS_TYPED)
def test_any_way_of_writing_a_number(typed):
    assert read_number(typed) == Fraction(-19, 2)


@pytest.mark.parametrize("typed", POINTS_AS_TYPED)
def test_any_way_of_writing_a_point(typed):
    assert read_points(typed, 2) == [(4, Fraction(5, 2))]


def play(problem, kind, choose):
    """A student who works by enumeration, and picks among the members of Z(α).

    At each question about a point, every lattice point is tried too, and only right ones pass.
    """
    table, w, beta = problem.function.table(), problem.weights, problem.budget
    attempt = Attempt(SearchDrill(problem, kind))

    def answer(value):
        attempt.submit(
            f"({', '.join(map(str, value))})" if isinstance(value, tuple) else str(value)
        )
        assert attempt.feedback[0] == "good", attempt.feedback
        return value

    def accepted():
        return [z for z in sorted(table) if attempt.question.fault(z, FRACTIONS) is None]

    assert accepted() == reference.minimizers(table, w, 0)
    y = answer(choose(accepted()))
    x = min(table, key=lambda z: reference.spend(w, z))
    mu, lam = answer(reference.interval(table, w, x)[1]), answer(reference.interval(table, w, y)[0])
    while mu < lam:
        members = reference.minimizers(table, w, answer((mu + lam) / 2))
        assert not any(
            getattr(m, "role", "") in ("z", "tie")
            for m in attempt.quiz.board([]).frames[0].parts["main"].marks
        )
        assert accepted() == members
        z = answer(choose(members))
        feasible = reference.spend(w, z) <= beta
        reason = attempt.question.fault(attempt.question.choices[feasible], FRACTIONS)
        spent = reference.spend(w, z)
        assert f"so it is {'within' if feasible else 'over'} the budget" in reason
        if spent == beta:
            assert finds(reason, "= {}, so") == [beta]
        else:
            assert finds(reason, f"= {{}} {'<' if feasible else '>'} {{}}, so") == [spent, beta]
        answer(attempt.question.choices[not feasible])
        if feasible:
            x, mu = z, answer(reference.interval(table, w, z)[1])
        else:
            y, lam = z, answer(reference.interval(table, w, z)[0])
    best = reference.optimum(table, w, beta)[0]
    optima = [z for z in sorted(table) if table[z] == best and reference.spend(w, z) <= beta]
    assert accepted() == optima
    share = (beta - reference.spend(w, x)) / (reference.spend(w, y) - reference.spend(w, x))
    answer(tuple(a + share * (b - a) for a, b in zip(x, y, strict=True)))
    assert attempt.closing.startswith("Done")
    return attempt.summary("")


@pytest.mark.parametrize(("kind", "n", "level"), SHAPES)
def test_a_student_who_is_right_finishes(kind, n, level):
    problem = seeded.exercise("7", kind, n, level)
    assert problem.solve().rounds in seeded.LEVELS[level].rounds
    assert "wrong" not in play(problem, kind, random.Random(0).choice)


def listed(listing):
    return {
        (*read(f"({start})"), last): read(cell)
        for start, *cells in listing.rows
        for last, cell in enumerate(cells)
        if cell != "+∞"
    }


@pytest.mark.parametrize("name", ["two-kilns", "buy-and-sell", "nested-funds", "committee"])
def test_the_picture_beside_a_question_gives_the_values_and_h(name):
    known = problems.known(name)
    attempt = Attempt(SearchDrill(known.problem, known.problem.solve().convexity))
    parts = attempt.quiz.board([]).frames[0].parts
    pictures.assert_shows_h(parts["main"], known, known.beta)
    pictures.assert_hatches_the_infeasible_side(parts, known, known.beta)
    assert not parts["main"].scale  # Colours would give the lowest point away.
    if known.n == 2:
        (field,) = marks(parts["main"], Field)
        written = dict(zip(field.of, map(read, field.labels), strict=True))
    else:
        written = listed(parts["values"])
    assert written == known.table


@pytest.mark.parametrize(("kind", "seed"), list(itertools.product("LM", "123")))
def test_in_3d_tables_give_the_spending_and_the_tilted_costs_of_each_probe(kind, seed):
    problem = seeded.exercise(seed, kind, 3, "hard")
    table, w = problem.function.table(), problem.weights
    attempt, probes = Attempt(SearchDrill(problem, kind)), 0
    while question := attempt.question:
        board = attempt.quiz.board([])
        parts = board.frames[0].parts
        assert listed(parts["spending"]) == {z: reference.spend(w, z) for z in table}
        assert board.readout.read((1, 2, 3))[1:3] == (table[1, 2, 3], reference.spend(w, (1, 2, 3)))
        if question.claim == "α =":
            assert "tilted" not in parts
        if question.claim == "z =":
            (alpha,), tilted = finds(question.prompt, "α = {}"), listed(parts["tilted"])
            errors = [abs(tilted[z] - table[z] + alpha * reference.spend(w, z)) for z in table]
            assert max(errors) <= Fraction("rounded" in parts["tilted"].note, 200)
            lowest = [z for z in sorted(table) if tilted[z] == min(tilted.values())]
            assert lowest == reference.minimizers(table, w, alpha)
            probes += 1
        attempt.reveal()
    assert probes >= 3


def test_an_infeasible_point_is_no_optimum_even_at_the_optimal_cost():
    f = lconvex.from_formula("(x1-3)^2 + (x2-3)^2", [(0, 4)] * 2)
    assert f((4, 1)) == reference.optimum(f.table(), [1, 2], 4)[0]
    assert "wrong" not in play(lconvex.Problem(f, [1, 2], 4), "L", min)


def test_the_run_goes_on_from_the_students_own_choice():
    assert play(gallery()["ties"], "M", min) != play(gallery()["ties"], "M", max)


def test_a_wrong_answer_gets_a_reason_then_a_hint_then_the_solution():
    attempt = Attempt(SearchDrill(gallery()["two-kilns"], "L"))
    attempt.submit("seven")
    assert attempt.feedback[:2] == ("neutral", "Give a point as 2 numbers, such as (1, 2).")
    attempt.submit("7, 6")
    assert attempt.feedback[:2] == ("bad", "Not (7, 6). It costs 2, and (7, 7) costs 1 < 2.")
    attempt.submit("0, 8")
    assert "not a lattice point of the domain.\nHint: " in attempt.feedback[1]
    attempt.submit("0, 0")
    assert "Solution: y = (7, 7)" in attempt.feedback[1]
    attempt.submit("-20")
    assert "stays lowest for a greater α" in attempt.feedback[1]
    attempt.submit("-18")
    assert "183 + 18·0 = 183, and (1, 0) has 146 + 18·2 = 182 < 183" in attempt.feedback[1]
    assert attempt.summary("").count("wrong: ") == 5


def test_words_on_a_closed_question_name_it_and_what_it_asked_for():
    attempt = Attempt(SearchDrill(gallery()["two-kilns"], "L"))
    attempt.submit("7, 7")
    assert attempt.feedback == ("good", "Question 1. Right: y = (7, 7).", True)
    for wrong in ("-1", "-2"):
        attempt.submit(wrong)
        assert (attempt.number, attempt.feedback.is_past) == (2, False)
    attempt.submit("-3")
    assert (attempt.number, attempt.feedback.is_past) == (3, True)
    assert attempt.feedback.text.startswith("Question 2. ")
    assert "Solution: μ̂_x = −37/2." in attempt.feedback.text
    attempt.hint()
    assert attempt.feedback == ("neutral", f"Hint: {attempt.question.hint}", False)


def test_a_solution_repeats_neither_the_last_reason_nor_the_closing_words():
    attempt = Attempt(SearchDrill(gallery()["two-kilns"], "L"))
    while attempt.question.form != "choice":
        attempt.reveal()
    (wrong,) = set(attempt.question.choices) - {attempt.question.solution}
    for _ in range(3):
        attempt.submit(wrong)
    assert attempt.feedback.text.count("z spends") == 1
    f, point = seeded.point_in_cell("1", "L", 2, "easy")
    attempt = Attempt(CellDrill(f, "L", point))
    attempt.reveal()
    attempt.reveal()
    assert (attempt.feedback.text + attempt.closing).count(", so f̂(p) =") == 1


def test_a_ratio_above_0_is_not_called_impossible_and_a_hint_keeps_the_reason():
    f = lconvex.from_formula("(x1-3)^2 + (x2+1)^2", [(0, 3)] * 2)
    attempt = Attempt(SearchDrill(lconvex.Problem(f, [1, 1], 1), "L"))
    attempt.submit("3, 0")
    attempt.submit(str(f((0, 1)) - f((0, 0))))  # The ratio of a true move from x = (0, 0).
    reason = attempt.feedback[1]
    assert "Yours is the ratio of the move to (0, 1): (13 − 10)/(1 − 0) = 3." in reason
    attempt.hint()
    assert attempt.feedback[1].startswith(f"{reason}\nHint: ")


@pytest.mark.parametrize(("kind", "n", "level"), SHAPES)
def test_the_class_drill_accepts_exactly_the_witnesses(kind, n, level):
    f = seeded.mystery_table(kind, n, level)
    table, attempt = f.table(), Attempt(ClassDrill(f))
    truth = {"L": reference.is_l(table), "M": reference.is_m(table)}
    attempt.submit(
        {(1, 0): "L♮ only", (0, 1): "M♮ only", (1, 1): "Both", (0, 0): "Neither"}[
            truth["L"], truth["M"]
        ]
    )
    assert attempt.feedback[0] == "good"
    for failing in [k for k in "LM" if not truth[k]]:
        assert attempt.quiz.marks == []  # not the witness of the question before
        for x, y in itertools.combinations(table, 2):
            assert (attempt.question.fault([x, y], FRACTIONS) is None) == breaks(
                table, failing, x, y
            )
        attempt.reveal()
    assert attempt.closing
    assert bool(attempt.quiz.marks) != all(truth.values())


@pytest.mark.parametrize(("kind", "n", "level"), SHAPES)
def test_the_cell_drill(kind, n, level):
    f, point = seeded.point_in_cell("5", kind, n, level)
    attempt = Attempt(CellDrill(f, kind, point))
    cell = attempt.question.solution
    assert reference.closure({z: f(z) for z in cell}, point) == reference.closure(f.table(), point)
    attempt.submit(str(cell[1:]))
    assert f"it has {len(cell)}" in attempt.feedback[1]
    attempt.submit(str(cell[::-1]))
    attempt.submit(str(reference.closure(f.table(), point)))
    assert attempt.closing.startswith("Done")
    assert attempt.score().startswith("1 of 2")


@pytest.mark.parametrize(
    ("typed", "is_close"), [("-6.3", True), ("-6.33", True), ("-6.4", False), ("-6.31", False)]
)
def test_a_rounded_decimal_is_called_close(typed, is_close):
    assert bool(almost(Fraction(typed), Fraction(-19, 3))) == is_close
