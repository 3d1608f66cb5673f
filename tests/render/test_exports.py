import csv
import io
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import islice
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader

import lconvex
from lconvex.boards.text.formulas import constraint_text
from lconvex.cli import main
from lconvex.examples import larger
from lconvex.examples.catalogue import gallery
from lconvex.examples.variants import variants
from lconvex.render.exports import exported
from tests import needs

HOSTILE = r"**b** <b>i</b> $x^2$ \input{a} </script> ![p](http://localhost:1/p) :smile: 5% &amp; #_"


def titled(title, name="three-wards"):
    p = gallery()[name]
    return lconvex.Problem(p.function, p.weights, p.budget, title, title)


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def svg_texts(content):
    nodes = ElementTree.fromstring(content).iter("{http://www.w3.org/2000/svg}text")
    return [node.text or "" for node in nodes]


def test_the_handout_has_each_round_and_searchable_fractions():
    text = " ".join(pdf_pages(exported(titled(HOSTILE), ".pdf")))
    assert HOSTILE in text
    assert all(f"Round {k}" in text for k in range(1, 5))
    assert all(part in text for part in ("value 38/3", "(7/3, 7/3, 3)", "certificate", "-15/2"))


def test_worksheets_hide_the_answers_until_the_key():
    problem = gallery()["two-kilns"]
    *sheets, key = pdf_pages(exported(problem, ".pdf", sheets=3, seed=4))
    constraints = [re.search(r"subject to (.*?)\. ", sheet)[1] for sheet in sheets]
    assert len(set(constraints)) == 3
    assert all(constraint.replace(" ", "") in key.replace(" ", "") for constraint in constraints)
    assert "89/2" in key
    assert not any("89/2" in sheet or "-19/2" in sheet for sheet in sheets)
    again, other = (list(islice(variants(problem, seed), 3)) for seed in (4, 5))
    for printed, variant in zip(constraints, again, strict=True):
        written = constraint_text(variant.constraint, problem.function.names)
        assert printed.replace(" ", "") == written.replace(" ", "")
    assert [v.constraint for v in other] != [v.constraint for v in again]


@pytest.mark.sample("open-pit")
@pytest.mark.parametrize("name", ["three-wards", "nested-funds", "open-pit"])
def test_a_worksheet_that_nearly_fits_is_one_page(name):
    *sheets, _ = pdf_pages(exported(gallery()[name], ".pdf", sheets=4))
    assert ["Name:" in sheet and "every row" in sheet for sheet in sheets] == [True] * 4


def test_figures_show_the_step_asked_for_and_keep_text_as_text():
    texts = svg_texts(exported(titled(HOSTILE + "\x00"), ".svg", step=5))
    assert HOSTILE in texts
    assert any(text.startswith("Round 1.") for text in texts)
    assert Image.open(io.BytesIO(exported(gallery()["slack"], ".png"))).size == (1920, 1080)


def test_csv_holds_the_exact_rounds():
    problem = titled("=cmd()")
    rows = list(csv.DictReader(io.StringIO(exported(problem, ".csv").decode())))
    assert [Fraction(row["alpha"]) for row in rows] == [
        s.alpha for s in problem.solve().steps[2:-1]
    ]
    assert "cmd" not in str(rows)


def test_the_workbook_has_numbers_as_numbers_and_text_as_text(tmp_path):
    problem = titled("=1+1\x00")
    problem.save(tmp_path / "p.json")
    assert main(["export", str(tmp_path / "p.json"), "-o", str(tmp_path / "rounds.xlsx")]) == 0
    book = openpyxl.load_workbook(tmp_path / "rounds.xlsx")
    exact = [tuple(row) for row in csv.reader(io.StringIO(exported(problem, ".csv").decode()))]
    assert list(book["Exact"].values) == exact
    for typed, written in zip(list(book["Rounds"].values)[1:], exact[1:], strict=True):
        assert typed[3:6] == pytest.approx([float(Fraction(cell)) for cell in written[3:6]])
        assert typed[6] == written[6]
    assert (book["Answer"]["B1"].value, book["Answer"]["B1"].data_type) == ("=1+1 ", "s")
    assert list(book["Answer"].values)[3] == ("value", pytest.approx(38 / 3), "38/3")


def test_the_workbook_keeps_a_number_that_is_too_large_for_a_float():
    problem = lconvex.Problem(lconvex.from_formula("10^400 * (x1-3)^2", [(0, 5)]), [1], 1)
    book = openpyxl.load_workbook(io.BytesIO(exported(problem, ".xlsx")))
    assert book["Answer"]["B4"].value == str(4 * 10**400)


ODD = {
    "hostile": titled(HOSTILE + ' ~^|"`-- é ł ą 10⁻³ x₁ 1½ ① ™ 日本 ♮ 😀\n\n'),
    "infeasible": gallery()["infeasible"],
    "one variable": lconvex.Problem(lconvex.from_formula("(x1-10^8)^2", [(0, 10**9)]), [3], 10**8),
    "bars": larger.seats([530, 270, 120, 80, 41, 17, 9], 30),
}


@pytest.mark.parametrize("name", ODD)
def test_latex_compiles(name, tmp_path):
    engine = needs.program(["pdflatex"], "Install LaTeX, such as Debian's texlive-latex-base.")
    lconvex.export(ODD[name], tmp_path / "rounds.tex")
    command = [engine, "-halt-on-error", "-no-shell-escape", "rounds.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    assert run.returncode == 0, run.stdout[-800:]
    assert "feasible" in pdf_pages((tmp_path / "rounds.pdf").read_bytes())[0]


def test_a_latex_title_keeps_its_exponents():
    assert (
        r"10\textsuperscript{3} m\textsuperscript{$-$}, x\textsubscript{2}, 1\,1/2"
        in exported(titled("10³ m⁻, x₂, 1½"), ".tex").decode()
    )


def test_odd_problems_export_at_the_same_time():
    with ThreadPoolExecutor(4) as pool:
        sheets = [pool.submit(exported, problem, ".pdf", sheets=1) for problem in ODD.values()]
        figures = [pool.submit(exported, problem, ".svg") for problem in ODD.values()]
    for problem, sheet, figure in zip(ODD.values(), sheets, figures, strict=True):
        s = problem.solve()
        answer = f"α* = {s.multiplier}" if s.x else "is feasible"
        assert answer in pdf_pages(sheet.result())[-1]
        assert answer in " ".join(svg_texts(figure.result()))


def test_a_callable_that_is_too_large_to_list_exports():
    def cost(x):
        return (x[0] - 700) ** 2 + (x[1] - 300) ** 2

    f = lconvex.from_callable(cost, [(0, 1000)] * 2, convexity="L")
    problem = lconvex.Problem(f, [1, 1], 900)
    with pytest.warns(lconvex.TrustWarning):
        assert "(650, 250)" in " ".join(svg_texts(exported(problem, ".svg")))
        assert "f is given by a callable" in pdf_pages(exported(problem, ".pdf", sheets=1))[0]


def test_a_failed_export_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    source, target = tmp_path / "problem.json", tmp_path / "out.png"
    gallery()["slack"].save(source)
    target.write_text("old")
    export = ["export", str(source), "--force", "-o"]

    def disk_full(path, content):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    assert main([*export, str(target), "--step", "99"]) == 2
    assert main([*export, str(tmp_path / "out.doc")]) == 2
    assert main([*export, str(tmp_path / "missing" / "out.csv")]) == 2
    monkeypatch.setattr(Path, "write_bytes", disk_full)
    assert main([*export, str(target)]) == 2
    assert target.read_text() == "old"
    assert sorted(tmp_path.iterdir()) == [target, source]
