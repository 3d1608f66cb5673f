"""An export holds the whole result."""

import csv
import io
import random
import re
from fractions import Fraction
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from PIL import Image

import lconvex
from lconvex import limits
from lconvex.boards.scene import Result
from lconvex.boards.views.catalogue import board
from lconvex.cli import main
from lconvex.render.exports import exported
from lconvex.render.files.result_files import result_file
from lconvex.render.files.seals import is_untouched
from lconvex.render.paper.shot import Shot
from lconvex.render.paper.slide import slide
from tests.render.reading import faults, squeezed, words
from tests.render.test_exports import pdf_pages

SEATS = ["--view", "larger/seats"]
PICTURE = ["--view", "larger/picture"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def parties(count):
    rng = random.Random(count)
    names = (
        f"Union für {'Stadt und Land am See ' * (k % 4 == 1)}{chr(65 + k // 26)}{chr(97 + k % 26)}"
        for k in range(count)
    )
    return {name: rng.randrange(1000, 90_000) for name in names}


def typed(votes):
    return "\n".join(f"{name}: {number}" for name, number in votes.items())


def sainte_lague(votes, house):
    seats = dict.fromkeys(votes, 0)
    for _ in range(house):
        seats[max(votes, key=lambda name: Fraction(votes[name], 2 * seats[name] + 1))] += 1
    return seats


def rows_of(path):
    if path.endswith(".xlsx"):
        return [list(row) for row in openpyxl.load_workbook(path).active.values]
    with open(path, encoding="utf-8-sig", newline="") as file:
        return [next(csv.reader(file)), *csv.reader(file, quoting=csv.QUOTE_NONNUMERIC)]


@pytest.mark.parametrize("path", ["seats.csv", "seats.xlsx"])
def test_the_table_of_seats_has_every_party(path):
    votes = parties(16)
    Path("votes.txt").write_text(typed(votes), encoding="utf-16")
    for house in (30, 31):
        assert main(["export", "votes.txt", "-o", path, *SEATS, "--seats", str(house)]) == 0
    head, *rows = rows_of(path)
    assert head == ["party", "votes", "fair share", "seats"]
    assert {name: number for name, number, *_ in rows} == votes
    assert {name: seats for name, *_, seats in rows} == sainte_lague(votes, 31)


def test_votes_may_come_from_a_workbook():
    book = openpyxl.Workbook()
    for row in [("Party", "Votes"), ("Red", 53), ("Blue", 24), ("Green", 23)]:
        book.active.append(row)
    book.save("votes.xlsx")
    assert main(["export", "votes.xlsx", "-o", "seats.csv", *SEATS, "--seats", "7"]) == 0
    assert [row[3] for row in rows_of("seats.csv")[1:]] == [3, 2, 2]


@pytest.mark.parametrize("count", [8, 16, limits.PARTIES])
def test_a_slide_has_every_party_by_its_whole_name(count):
    votes = parties(count)
    made = board("larger/seats", parties=typed(votes), house=20)
    for panel in (None, "answer"):
        figure = slide(Shot.read(made, panel=panel))
        assert [name for name in votes if squeezed(name) not in words(figure)] == []
        assert "Rows1to" not in words(figure)
    assert faults(figure) == []


def test_names_stay_text_in_a_spreadsheet():
    names = ["=1+1", "+A1", " -2", "@SUM(A1)", 'a;"=b"', "007", "\t=c"]
    result = Result(
        "Seats", ["party", "votes", "fair share", "seats"], [[n, 1, 0.5, 2] for n in names]
    )
    for ending in (".csv", ".xlsx"):
        Path(f"s{ending}").write_bytes(content := result_file(result, ending))
        assert is_untouched(content, ending)
    assert [row[0] for row in rows_of("s.csv")[1:-1]] == [f"'{n}" for n in names[:4]] + names[4:-1]
    assert rows_of("s.csv")[-1][0].startswith("'")
    column = openpyxl.load_workbook("s.xlsx").active["A"][1:-1]
    assert [(cell.value, cell.data_type) for cell in column] == [(n, "s") for n in names[:-1]]


def test_the_smoothed_picture_is_the_optimum_pixel_for_pixel():
    Image.fromarray(np.uint8([[10, 200, 30], [90, 0, 250]])).save("photo.png")
    command = ["export", "photo.png", *PICTURE, "--strength", "0", "--percent", "75", "-o"]
    for output in 2 * [["x.png", "--panel", "result"], ["x.csv"]]:
        assert main([*command, *output]) == 0
    # Without smoothing, each pixel drops by one amount, or to 0: 580 − 10 − 30 − 3·35 = 435.
    assert np.asarray(Image.open("x.png")).tolist() == [[0, 165, 0], [55, 0, 215]]
    assert rows_of("x.csv")[1:3] == [[1, 1, 10, 0], [1, 2, 200, 165]]
    assert main([*command, "photo.png", "--force"]) == 2


def test_a_pixel_between_two_shades_keeps_its_value_in_the_table():
    result = board("larger/picture", picture=[[100, 100, 100]], strength=200, percent=33).result
    assert sum(row[3] for row in result.rows) == 99
    result = board("larger/picture", picture=[[100, 101, 101]], strength=200, percent=50).result
    assert [row[3] for row in result.rows] == pytest.approx([151 / 3] * 3)
    assert result.shades == [[50, 50, 50]]


def test_a_larger_problem_needs_no_file_and_passes_over_a_problem_file():
    lconvex.Problem(lconvex.from_formula("x1", [(0, 1)])).save("p.json")
    assert main(["export", "-o", "a.csv", *SEATS]) == 0
    assert main(["export", "p.json", "-o", "b.csv", *SEATS]) == 0
    assert rows_of("a.csv") == rows_of("b.csv")
    assert sum(row[3] for row in rows_of("a.csv")[1:]) == 120


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["-o", "a.csv"], "needs a problem"),
        (["-o", "a.csv", *SEATS, "--seats", "0"], "seats: expected a number from 1"),
        (["-o", "a.csv", *SEATS, "--side", "8"], "not a setting"),
        (["-o", "a.csv", *SEATS, "--budget", "8"], "--budget"),
        (["-o", "a.csv", *SEATS, "--step", "2"], "step"),
        (["-o", "a.png", *SEATS, "--panel", "result"], ".csv or .xlsx"),
        (["-o", "a.pdf", *SEATS], ".csv, .xlsx, .html"),
    ],
)
def test_what_cannot_be_used_is_named(flags, cause, capsys):
    assert main(["export", *flags]) == 2
    assert cause in capsys.readouterr().err


def test_every_coordinate_of_a_long_optimum_is_exported():
    n = 120
    f = lconvex.from_formula(" + ".join(f"(x{i} - {i})^2" for i in range(1, n + 1)), [(0, n)] * n)
    problem, best = lconvex.Problem(f, [1] * n, n * n, notes="word " * 1000), list(range(1, n + 1))
    book = openpyxl.load_workbook(io.BytesIO(exported(problem, ".xlsx")))
    assert list(book["Variables"].values)[1:] == [(f"x{i}", i, str(i)) for i in best]
    assert re.findall(r"~=~(\d+)", exported(problem, ".tex").decode()) == list(map(str, best))
    for sheets in (1, None):
        text = " ".join(pdf_pages(exported(problem, ".pdf", sheets=sheets)))
        assert re.findall(r"= (\d+)", text.partition("All of x*")[2]) == list(map(str, best))
    assert "The rest is too long to print." in text
