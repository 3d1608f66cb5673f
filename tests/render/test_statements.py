"""The tables of rounds state their problem."""

import io
import re
import subprocess
from fractions import Fraction

import openpyxl
import pytest

import lconvex
from lconvex.boards.text.statement import statement
from lconvex.examples.catalogue import gallery
from lconvex.render.exports import exported
from tests import needs
from tests.render.test_exports import pdf_pages

NAMES = ["größe_kg", "θ", "日本", "P1", "é"]
CHAIN = " + ".join(f"(x{i}-{i})^2 + |x{i}-x{i + 1}|" for i in range(1, 9))
STRIP = {(a, b): Fraction(a * a + b * b, 3) for a in range(2) for b in range(20)}
PROBLEMS = {
    "names": lambda: lconvex.Problem(
        lconvex.from_formula(
            "max -" + " - ".join(f"({name}-2)^2/3" for name in NAMES) + " - max(θ, é, 1) - exp(P1)",
            dict.fromkeys(NAMES, (-1, 3)),
            ["θ - größe_kg <= 1"],
        ),
        [2, "1/3", -1, 0, "0.25"],
        1,
    ),
    "long": lambda: lconvex.Problem(lconvex.from_formula(CHAIN, [(0, 9)] * 9), range(1, 10), 99),
    "too long": lambda: wide(70),
    "grid": lambda: gallery()["ring-main"],
    "list": lambda: lconvex.Problem(lconvex.from_table(STRIP), [-1, -2], -5),
}


def wide(n):
    formula = " + ".join(f"(x{i}-1)^2" for i in range(1, n + 1))
    f = lconvex.from_formula(formula, [(0, 1 + i % 2) for i in range(n)])
    return lconvex.Problem(f, [1 + i % 3 for i in range(n)], 3)


def compiled(problem, folder):
    engine = needs.program(["pdflatex"], "Install LaTeX, such as Debian's texlive-latex-base.")
    lconvex.export(problem, folder / "rounds.tex")
    command = [engine, "-halt-on-error", "-no-shell-escape", "rounds.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True, stdin=subprocess.DEVNULL)
    assert run.returncode == 0, run.stdout[-800:]
    assert not re.search(rb"Overfull|Missing character|Warning: Command", run.stdout)
    return "".join("".join(pdf_pages((folder / "rounds.pdf").read_bytes())).split())


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("names", ["Maximize", "(1/3)θ", "(1/4)", "kg", "U+65E5", "−1≤P1≤3", "-concave"]),
        ("long", ["Minimize", "+|x8−x9|,with0≤x1,...,x9≤9", "+8x8+9x9≤99", "-convex"]),
        ("too long", ["70variablesthatistoolongtoprint", "70weightsaretoomanytoprint"]),
        ("grid", ["tableof64values", "farm,mill", "0≤inn≤3"]),
        ("list", ["f(0,0)=0,f(0,1)=1/3,", "f(1,19)=362/3."]),
    ],
)
def test_the_latex_table_states_its_problem(name, expected, tmp_path):
    text = compiled(PROBLEMS[name](), tmp_path)
    assert [part for part in expected if part not in text] == []


@pytest.mark.parametrize("name", [*gallery(), "long"])
def test_the_stated_problem_is_the_problem(name):
    problem = PROBLEMS.get(name, lambda: gallery()[name])()
    f, said = problem.function, statement(problem.solve())
    assert said.goal == {"min": "minimize", "max": "maximize"}[problem.goal]
    if said.values:
        assert said.values == f.table()
        return
    bounds = dict(zip(f.variables, f.bounds, strict=True))
    conditions = [] if "..." in said.domain else said.domain.split(", ")
    again = lconvex.from_formula(said.function, bounds, conditions)
    if name == "long":
        assert again(range(9)) == f(range(9))
    else:
        assert again.table() == f.table()


def test_a_large_table_is_said_to_be_too_large():
    f = lconvex.from_table({(a, b): a * a + b * b for a in range(12) for b in range(12)})
    said = statement(lconvex.Problem(f).solve())
    assert (said.function, said.values) == ("f is a table of 144 values (too large to print)", {})
    assert "with no constraint" in exported(lconvex.Problem(f), ".tex").decode()


def test_the_workbook_states_its_problem():
    def rows(name):
        book = openpyxl.load_workbook(io.BytesIO(exported(gallery()[name], ".xlsx")))
        return list(book["Problem"].values)

    assert dict(rows("two-kilns")) == {
        "title": "Two kilns, one gas bill",
        "goal": "minimize",
        "function": "f = 3(north − 7)² + (south − 6)² + 2(north − south)²",
        "domain": "0 ≤ north ≤ 8, 0 ≤ south ≤ 8, −4 ≤ north − south ≤ 4",
        "constraint": "2 north + 2 south ≤ 13 (gas)",
        "class": "L♮-convex",
    }
    listed = {row[:3]: row[3] for row in rows("ring-main")[8:]}
    assert listed == gallery()["ring-main"].function.table()
