"""What a wrong answer is told: true arithmetic, its own style, and a slip just where it fits."""

import ast
import itertools
import math
import re
from collections import Counter
from fractions import Fraction
from operator import add, eq, gt, lt, mul, sub, truediv

import pytest

from lconvex.boards.practice.attempts import Attempt
from lconvex.boards.practice.cell_drill import CellDrill
from lconvex.boards.practice.class_drill import ClassDrill
from lconvex.boards.practice.pen import FRACTIONS, Pen
from lconvex.boards.practice.search_drill import SearchDrill
from lconvex.examples import seeded
from lconvex.examples.catalogue import gallery
from tests import reference
from tests.boards.looking import finds
from tests.boards.rules import breaks, is_move

SHAPES = list(itertools.product("LM", (2, 3), seeded.LEVELS))
DECIMALS = Pen(is_decimal=True)
HALF = Fraction(1, 2)

_SIDE = r"[−(]*\d(?:[\d./·()]|(?<=\()−| [+−] (?=[(\d]))*"
_CHAIN = re.compile(rf"(?<![^ ]){_SIDE}(?: [=<>] {_SIDE})+")


def worth(written):
    def of(node):
        if isinstance(node, ast.Constant):
            return Fraction(ast.get_source_segment(written, node))
        if isinstance(node, ast.UnaryOp):
            return -of(node.operand)
        operation = {ast.Add: add, ast.Sub: sub, ast.Mult: mul, ast.Div: truediv}[type(node.op)]
        return operation(of(node.left), of(node.right))

    return of(ast.parse(written, mode="eval").body)


def checked_sums(text):
    """Works out each chain such as “16 + 8·2 = 32 < 36”, and returns how many there were."""
    chains = _CHAIN.findall(re.sub(r"\(−?[\d./]+(, −?[\d./]+)+\)", "P", text))
    for chain in chains:
        written = chain.rstrip(".·").replace("−", "-").replace("·", "*")
        parts = re.split(" ([=<>]) ", written)
        for left, sign, right in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
            assert {"=": eq, "<": lt, ">": gt}[sign](worth(left), worth(right)), text
    return len(chains)


def test_the_check_of_sums_finds_a_false_one():
    assert checked_sums("It has 16 + 8·(−2) = 0 < 36, and (3 − 4)/(2 − 0) = −0.5.") == 2
    for false in ("It has 16 + 8·2 = 33.", "It has 16 + (1/2)·2 = 17 > 36."):
        with pytest.raises(AssertionError):
            checked_sums(false)


class Examiner:
    """Each phrase must be said of exactly those wrong answers that it is true of."""

    def __init__(self):
        self.met = Counter()

    def hear(self, question, answer, truths):
        for pen in (DECIMALS, FRACTIONS):
            said = question.fault(answer, pen)
            assert {phrase: phrase in said for phrase in truths} == truths, (answer, said)
            self.met["a sum"] += checked_sums(said)
        self.met.update({phrase: int(is_true) for phrase, is_true in truths.items()})
        return said

    def has_met_all(self):
        assert [phrase for phrase, times in self.met.items() if not times] == []


def moves(table, kind, z):

    return [p for p in table if is_move(z, p, kind)]


def is_straight(p, z):
    return math.dist(p, z) == 1


def questions(claims):
    """Of many searches, with the drill as it then stands."""
    for (kind, n, level), seed in itertools.product(SHAPES, "ab"):
        problem = seeded.exercise(seed, kind, n, level)
        attempt = Attempt(SearchDrill(problem, kind))
        while question := attempt.question:
            if question.claim in claims:
                yield question, attempt.quiz, problem.function.table(), problem
            attempt.reveal()
        assert checked_sums(attempt.closing) or "·" not in attempt.closing


def test_slips_in_finding_a_lowest_plan():
    examiner = Examiner()
    for question, drill, table, problem in questions(("y =", "z =")):
        w, alpha = problem.weights, drill.rounds[-1].alpha or 0
        tilted = {z: table[z] - alpha * reference.spend(w, z) for z in table}
        feasible = {z: table[z] for z in table if reference.spend(w, z) <= problem.budget}
        backwards, untilted = (reference.minimizers(table, w, a) for a in (-alpha, 0))
        within = reference.minimizers(feasible, w, alpha)
        for z in set(table) - set(reference.minimizers(table, w, alpha)):
            lower = [p for p in moves(table, drill.plans.kind, z) if tilted[p] < tilted[z]]
            truths = {
                "wrong sign": z in backwards,
                "with no tilt": z in untilted,
                "within the budget": z in within,
                "diagonal": not any(is_straight(p, z) for p in lower),
            }
            said = examiner.hear(question, z, truths)
            (shown,) = finds(said, ", and {} ")
            assert shown in lower
            assert finds(said, "{} < {}.") == [tilted[shown], tilted[z]]
        assert checked_sums(question.why) >= 2 * bool(alpha)
    examiner.has_met_all()


def test_slips_in_an_end_of_the_bracket():
    examiner = Examiner()
    for question, drill, table, problem in questions(("μ̂_x =", "λ̂_y =")):
        w, is_left = problem.weights, question.claim == "μ̂_x ="
        z = drill.points["x" if is_left else "y"]
        best, worst = (min, max) if is_left else (max, min)
        other_end, right = reference.interval(table, w, z)[:: 1 if is_left else -1]
        own, opposite, changes = {}, {}, {}
        for p in moves(table, drill.plans.kind, z):
            changes[p], spent = table[p] - table[z], reference.spend(w, p) - reference.spend(w, z)
            if spent:
                (own if (spent > 0) == is_left else opposite)[p] = changes[p] / spent
        straight = best((r for p, r in own.items() if is_straight(p, z)), default=None)
        slips = {
            "wrong sign": {-r for r in own.values() if r},
            "upside down": {1 / r for r in own.values() if r not in (0, -1, 1)},
            "Divide it": {
                s * changes[p] for p in own for s in (1, -1) if abs(changes[p]) != abs(own[p])
            },
        }
        tries = {*own.values(), *opposite.values(), *itertools.chain(*slips.values())}
        for alpha in (tries | {Fraction(k, 5) for k in range(-200, 20, 9)}) - {right}:
            truths = {
                "the ratio of the move": alpha in (*own.values(), *opposite.values()),
                "comes from the moves": alpha in opposite.values(),
                "the other end": alpha == other_end,
                "of the ratios": alpha == worst(own.values()),
                "diagonal": alpha == straight,
            }
            fitting = [phrase for phrase, answers in slips.items() if alpha in answers]
            if len(fitting) < 2:  # Of several that fit, one is named.
                truths |= {phrase: phrase in fitting for phrase in slips}
            said = examiner.hear(question, alpha, truths)
            assert sum(phrase in said for phrase in fitting) == bool(fitting)
            if named := finds(said, "the ratio of the move to {}"):
                assert (own | opposite)[named[0]] == alpha
            if said.startswith("At α"):
                assert ("stays lowest" in said) == (z in reference.minimizers(table, w, alpha))
        assert own[finds(question.why, "The move to {}")[0]] == right
        assert checked_sums(question.why) == 1
    examiner.has_met_all()


def test_slips_in_the_middle():
    examiner = Examiner()
    for question, drill, _, _ in questions(("α =",)):
        mu, lam = drill.rounds[-1].mu, drill.rounds[-1].lambda_
        middle, half = (mu + lam) / 2, (lam - mu) / 2
        for alpha in {-middle, half, -half, mu + lam, mu, lam, mu - 1, middle + half / 5} - {
            middle
        }:
            truths = {
                "Check the sign": alpha == -middle,
                "Half the width": alpha in (half, -half),
                "Halve it": alpha == mu + lam,
            }
            said = examiner.hear(question, alpha, truths)
            assert "outside" not in said or not mu <= alpha <= lam
        assert checked_sums(question.why) == 1
    examiner.has_met_all()


def test_slips_in_the_optimum():
    examiner = Examiner()
    for question, drill, table, problem in questions(("x* =",)):
        w, beta, x, y = problem.weights, problem.budget, drill.points["x"], drill.points["y"]
        share = (beta - reference.spend(w, x)) / (reference.spend(w, y) - reference.spend(w, x))
        for t in {0, 1, HALF, 1 - share, (1 + share) / 2} - {share}:
            point = tuple(a + t * (b - a) for a, b in zip(x, y, strict=True))
            truths = {
                "from y to x": t == 1 - share,
                "is halfway": t == HALF,
                "between plans": t in (0, 1),
                "exactly the budget": True,
            }
            examiner.hear(question, point, truths)
        best = reference.optimum(table, w, beta)[0]
        for z in table:
            if reference.spend(w, z) == beta and table[z] > best:
                said = examiner.hear(question, z, {"as it should": True})
                assert finds(said, "it costs {}") == [table[z]]
        assert checked_sums(question.why) == 1
    examiner.has_met_all()


def kilns_after(*answers):
    attempt = Attempt(SearchDrill(gallery()["two-kilns"], "L"))
    for answer in answers:
        attempt.submit(answer)
    return attempt


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("-14.8", "Not −14.8. It is −14.8 + 18.5 = 3.7 from the left end, but −0.5 + 14.8 = 14.3"),
        ("α = -14,8", "Not −14.8. It is −14.8 + 18.5 = 3.7 from"),
        ("-74/5", "Not −74/5. It is −74/5 + 37/2 = 37/10 from"),
        ("-6/4", "Not −6/4. It is −3/2 + 37/2 = 17 from"),
        ("-9.50", "Question 4. Right: α = −9.50."),
    ],
)
def test_numbers_come_back_as_they_were_typed(typed, said):
    assert kilns_after("7, 7", "-37/2", "-1/2", typed).feedback.text.startswith(said)


def test_a_point_comes_back_as_it_was_typed():
    attempt = kilns_after()
    while attempt.question.claim != "x* =":
        attempt.reveal()
    attempt.submit("3.2 3")
    assert attempt.feedback.text.startswith("Not (3.2, 3). It spends 2·3.2 + 2·3 = 12.4 < 13")
    assert "wrong: (3.2, 3)" in attempt.summary("")


@pytest.mark.parametrize("typed", ["-10^600", "-1.5e-300", "-sqrt(2)", "-0." + "3" * 250])
def test_an_outlandish_number_gets_a_short_reason(typed):
    for before in (["7, 7"], ["7, 7", "-37/2", "-1/2"]):
        feedback = kilns_after(*before, typed).feedback
        assert feedback.tone == "bad"
        assert len(feedback.text) < len(typed) + 300


def cell_drills():
    for (kind, n, level), seed in itertools.product(SHAPES, "abcd"):
        f, p = seeded.point_in_cell(seed, kind, n, level)
        # Those corners that are p rounded at some threshold make the Freudenthal cell.
        chain = {tuple(math.floor(c + Fraction(k, 40)) for c in p) for k in range(40)}
        yield kind, f.table(), p, chain, Attempt(CellDrill(f, kind, p))


def test_slips_in_a_cell():
    examiner = Examiner()
    for kind, table, p, chain, attempt in cell_drills():
        question, cell = attempt.question, set(attempt.question.solution)
        corners = {z for z in table if all(abs(a - b) < 1 for a, b in zip(z, p, strict=True))}
        slab = {z for z in corners if abs(sum(z) - sum(p)) < 1}
        flipped = {
            tuple(2 * math.floor(c) + 1 - a for a, c in zip(z, p, strict=True)) for z in chain
        }
        for given in (corners, slab, chain, flipped, *(cell | {z} for z in table)):
            if given == cell:
                continue
            z = min(given - cell)
            truths = {
                "the whole unit": given == corners,
                "for an L♮": kind == "M" and given == chain,
                "how M♮ cuts": kind == "L" and given == slab,
                "smallest fractional": kind == "L" and given == flipped,
                "not a corner": z not in corners,
                "larger fractional": kind == "L" and z in corners,
                "dearest": kind == "M" and z in slab,
            }
            said = examiner.hear(question, sorted(given), truths)
            assert str(z) in said
            assert "wall" not in said
            if rule := re.search(r"At p, (.*?) = .* is (\d+) or (\d+)", said):
                axes = [k for k, name in enumerate("₁₂₃") if name in rule[1]]
                allowed = {int(rule[2]), int(rule[3])}
                assert {sum(v[k] for k in axes) for v in cell} == allowed
                assert sum(z[k] for k in axes) not in allowed
        assert checked_sums(question.why)
    examiner.has_met_all()


def test_slips_in_a_value():
    examiner = Examiner()
    for kind, table, p, chain, attempt in cell_drills():
        cell = attempt.question.solution
        attempt.reveal()
        question, right = attempt.question, reference.closure(table, p)
        average = Fraction(sum(table[z] for z in cell), len(cell))
        on_chain = reference.closure({z: table[z] for z in chain}, p)
        for value in {average, on_chain, *(right + Fraction(k, 4) for k in range(-12, 12))} - {
            right
        }:
            truths = {"plain average": value == average, "an L♮": kind == "M" and value == on_chain}
            said = examiner.hear(question, value, truths)
            assert ("too high" not in said or value > right) and (
                "too low" not in said or value < right
            )
            elsewhere = finds(said, "They mix into {}")
            examiner.met["wrong vertices"] += bool(elsewhere)
            if elsewhere:
                assert reference.closure(table, elsewhere[0]) == value
        assert checked_sums(question.why) == 1
    examiner.has_met_all()


def test_slips_in_a_class_and_in_a_witness():
    examiner = Examiner()
    claims = {"L♮ only": "L", "M♮ only": "M", "Both": "LM", "Neither": ""}
    for n, level, seed in itertools.product((2, 3), seeded.LEVELS, "abcde"):
        f = seeded.mystery_table(seed, n, level)
        table, attempt = f.table(), Attempt(ClassDrill(f))
        truth = "L" * reference.is_l(table) + "M" * reference.is_m(table)
        for answer, claim in claims.items():
            if claim == truth:
                continue
            swapped = {claim, truth} == {"L", "M"}
            said = examiner.hear(attempt.question, answer, {"Keep the two apart": swapped})
            assert said[0] in set(claim) ^ set(truth)
            if said[0] in truth:
                assert checked_sums(said) == 2
            else:
                (x,) = finds(said, "fails for a pair that has {} in it")
                assert any(breaks(table, said[0], tuple(map(int, x)), y) for y in table)
        attempt.reveal()
        for kind, other in ("LM", "ML"):
            if kind in truth:
                continue
            for x, y in itertools.combinations(table, 2):
                if not breaks(table, kind, x, y):
                    truths = {f"against {other}♮": breaks(table, other, x, y)}
                    said = examiner.hear(attempt.question, [x, y], truths)
                    assert finds(said, "cost {} + {} =") == [table[x], table[y]]
                    assert " > " not in said
            assert checked_sums(attempt.question.why) >= 2
            attempt.reveal()
    examiner.has_met_all()
