"""The exports of a problem with several constraints."""

import csv
import io
from fractions import Fraction

import openpyxl
import pytest

import lconvex
from lconvex.render.exports import exported
from tests.boards.problems import several
from tests.render.test_exports import pdf_pages
from tests.render.test_statements import compiled

CLAY, CLASH = several("gas-and-clay"), several("clash")


def test_the_csv_has_each_probe_exactly():
    rows = list(csv.DictReader(io.StringIO(exported(CLAY.problem, ".csv").decode())))
    probes = [row for row in rows if row["kind"] == "probe"]
    duals = [CLAY.dual([Fraction(row["alpha1"]), Fraction(row["alpha2"])]) for row in probes]
    assert [Fraction(row["lower"]) for row in probes] == [max(duals[:k]) for k in range(1, 9)]
    assert rows[-1]["lower"] == rows[-1]["upper"] == "49"


def test_the_workbook_names_each_multiplier_or_the_clash():
    def answer(example):
        book = openpyxl.load_workbook(io.BytesIO(exported(example.problem, ".xlsx")))
        return {row[0]: row[1] for row in book["Answer"].values}

    assert answer(CLAY).items() >= {"multiplier of gas": -2, "multiplier of clay": -3}.items()
    assert answer(CLASH)["clash"] == "No point of the domain meets both loads and fuel."


def test_the_latex_table_states_both_constraints(tmp_path):
    text = compiled(CLAY.problem, tmp_path)
    assert all(part in text for part in ("(gas)", "(clay)", "multipliers", "∞", "197/2"))
    assert "5·∞−3·∞" in "".join(compiled(CLASH.problem, tmp_path).split())


@pytest.mark.sample(
    "three that clash-No point of the domain meets all of", "a plane in 3D-Why not bisect?"
)
@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("gas-and-clay", "no polynomial bound"),
        ("stuck", "It is stuck"),
        ("clash", "loads and fuel"),
        ("three that clash", "No point of the domain meets all of"),
        ("a plane in 3D", "Why not bisect?"),
        ("both slack", "end"),
    ],
)
def test_a_handout_tells_the_whole_search(name, said):
    text = " ".join(" ".join(pdf_pages(exported(several(name).problem, ".pdf"))).split())
    assert said in text
    assert all(f"Probe {k}" in text for k in range(2, several(name).solution.rounds + 1))


def test_a_figure_is_drawn_and_a_worksheet_says_why_not():
    assert len(lconvex.figure(CLAY.solution, 10).axes) >= 3
    with pytest.raises(lconvex.InputError, match="takes one constraint, and the problem has 2"):
        exported(CLAY.problem, ".pdf", sheets=1)
