"""An export replaces an unchanged export, and nothing else unless it is forced to."""

import io
import os
from functools import cache
from pathlib import Path

import openpyxl
import pytest
from PIL import Image
from pypdf import PdfWriter

import lconvex
from lconvex.cli import main
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.saving import save
from lconvex.render.exports import ENDINGS, exported
from lconvex.render.files.seals import is_untouched

PROBLEM = lconvex.Problem(lconvex.from_formula("(x1-3)^2", [(0, 5)]), [2], 3, "One\r\nline")
TABLE = b"x1,cost\n0,9\n1,4\n2,1\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    PROBLEM.save("p.json")


@cache
def own(ending):
    return exported(PROBLEM, ending)


def export(*arguments):
    return main(["export", *arguments])


@pytest.mark.parametrize("ending", ENDINGS)
def test_an_export_is_known_and_any_other_file_is_left_before_the_work(ending, monkeypatch, capsys):
    assert is_untouched(own(ending), ending)
    monkeypatch.setattr("lconvex.cli.open_path", None)
    path = Path(f"thesis{ending}")
    path.write_bytes(b"Written by lconvex? No, by me.")
    assert export("p.json", "-o", path.name) == 2
    assert "--force" in capsys.readouterr().err
    with pytest.raises(lconvex.InputError, match="force=True"):
        lconvex.export(PROBLEM, path, step=999)
    assert path.read_bytes() == b"Written by lconvex? No, by me."


@pytest.mark.parametrize("ending", [".tex", ".csv", ".XLSX"])
@pytest.mark.parametrize(("there", "flags"), [(b"", []), (b"mine", ["--force"])])
def test_an_empty_file_or_a_forced_one_is_replaced_and_then_again(ending, there, flags):
    path = Path(f"out{ending}")
    path.write_bytes(there)
    assert export("p.json", "-o", path.name, *flags) == 0
    first = path.read_bytes()
    assert export("p.json", "-o", path.name, "--budget", "1") == 0
    assert there != first != path.read_bytes()


@pytest.mark.parametrize("name", gallery())
def test_every_csv_of_rounds_is_known(name):
    assert is_untouched(exported(gallery()[name], ".csv"), ".csv")


@pytest.mark.parametrize("formula", ["-10^30 * log(x1+1)", "-log(x1+1)/10^30", "10^400 * (x1-3)^2"])
def test_so_is_one_with_odd_numbers(formula):
    problem = lconvex.Problem(lconvex.from_formula(formula, [(0, 9)]), [2], 3)
    assert is_untouched(exported(problem, ".csv"), ".csv")


@pytest.mark.parametrize("ending", [".html", ".svg", ".tex", ".csv"])
@pytest.mark.parametrize("end", [b"\n", b"\r\n"])
def test_gits_line_ends_are_no_edit(ending, end):
    assert is_untouched(own(ending).replace(b"\r\n", b"\n").replace(b"\n", end), ending)


@pytest.mark.parametrize(
    ("ending", "old", "new"),
    [
        (".tex", b"\\end{document}", b"\\chapter{My thesis}\n\\end{document}"),
        (".tex", b"2cm", b"3cm"),
        (".html", b"<h1>One", b"<h1>Two"),
        (".svg", b"#ffffff", b"#eeeeee"),
        (".csv", b"yes\r\n", b"yes,checked\r\n"),
        (".csv", b"feasible", b"feasible,remark"),
        (".csv", b"(3)", b"ask Ann"),
        (".pdf", b"(lconvex)", b"(Another)"),
    ],
)
def test_an_edit_makes_it_the_users(ending, old, new):
    assert not is_untouched(own(ending).replace(old, new), ending)


@pytest.mark.parametrize("ending", sorted(set(ENDINGS) - {".xlsx"}))
def test_so_does_an_addition_at_either_end(ending):
    assert not is_untouched(own(ending) + b"total,5\n", ending)
    assert not is_untouched(b"Week 3\n" + own(ending), ending)


def test_so_does_saving_it_again_with_a_change():
    def saved(write, *arguments):
        write(content := io.BytesIO(), *arguments)
        return content.getvalue()

    for change in (lambda b: b.create_sheet("Mine"), lambda b: b["Rounds"].cell(1, 1, "Runde")):
        change(book := openpyxl.load_workbook(io.BytesIO(own(".xlsx"))))
        assert not is_untouched(saved(book.save), ".xlsx")
    for incremental in (True, False):
        pdf = PdfWriter(io.BytesIO(own(".pdf")), incremental=incremental)
        pdf.add_blank_page(100, 100)
        assert not is_untouched(saved(pdf.write), ".pdf")
    picture = Image.open(io.BytesIO(own(".png")))
    assert not is_untouched(saved(picture.crop((0, 0, 9, 9)).save, "PNG"), ".png")


def test_a_page_from_before_the_seals_is_known_unless_it_was_added_to():
    page = (Path(__file__).parent / "unsealed.html").read_bytes()
    assert is_untouched(page, ".html")
    for place in (b"</head>", b"<noscript>", b"</body>"):
        assert not is_untouched(page.replace(place, b"<p>Mine</p>\n" + place), ".html")


@pytest.mark.parametrize("output", ["t.csv", "./a/../t.csv", "soft.csv", "hard.csv", "here/t.csv"])
def test_the_input_is_never_replaced(output, capsys):
    Path("t.csv").write_bytes(TABLE)
    Path("a").mkdir()
    os.symlink("t.csv", "soft.csv")
    os.link("t.csv", "hard.csv")
    os.symlink(".", "here")
    assert export("t.csv", "-o", output, "--force") == 2
    assert "it is the input" in capsys.readouterr().err
    with pytest.raises(lconvex.InputError, match="it is the input"):
        lconvex.export(None, output, view="larger/seats", data="t.csv", force=True)
    assert Path(output).read_bytes() == TABLE


def test_a_file_that_comes_during_the_work_is_left(monkeypatch):
    def slow(*_, **__):
        Path("out.tex").write_text("mine")
        return b"export"

    monkeypatch.setattr("lconvex.render.exports.exported", slow)
    assert (export("p.json", "-o", "out.tex"), Path("out.tex").read_text()) == (2, "mine")


def test_a_folder_is_never_replaced():
    Path("out.csv").mkdir()
    assert (export("p.json", "-o", "out.csv", "--force"), Path("out.csv").is_dir()) == (2, True)


@pytest.mark.parametrize(
    ("there", "is_replaced"),
    [
        (b"", True),
        (b'{"formula": "x1 +", "bounds": [[0, 2]]}', True),
        ('{"format": 1, "table": [[0, 1]]}'.encode("utf-16"), True),
        (b'{"table": "users", "host": "db"}', False),
        (b'{"title": "My notes"}', False),
        (b"[1, 2]", False),
        (TABLE, False),
        (bytes(range(256)), False),
    ],
)
def test_saving_replaces_only_a_problem_file_unless_forced(there, is_replaced):
    (path := Path("f.json")).write_bytes(there)
    if not is_replaced:
        for inputs, force in (([], False), ([path], True)):
            with pytest.raises(lconvex.InputError):
                save(PROBLEM, path, inputs, force=force)
        assert path.read_bytes() == there
    save(PROBLEM, path, [path] * is_replaced, force=not is_replaced)
    assert lconvex.load(path).budget == 3


def test_a_loaded_problem_keeps_its_table_safe_wherever_it_goes(monkeypatch):
    (path := Path("t.csv").absolute()).write_bytes(table := b"x1,cost\n0,9\n10,4\n20,1\n")
    loaded = lconvex.load("t.csv")
    monkeypatch.chdir("..")
    made = [lconvex.Problem(loaded.function, [1], 1, goal="max"), loaded.remedies()[0][1]]
    for problem in (loaded, *made):
        for force in (False, True):
            with pytest.raises(lconvex.InputError, match="it is the input"):
                lconvex.export(problem, path, force=force)
            with pytest.raises(lconvex.InputError, match="it is the input"):
                problem.save(path, force=force)
    assert path.read_bytes() == table


def test_a_problem_is_saved_over_the_problem_file_that_it_came_from():
    lconvex.load("p.json").under("x1 <= 1").save("p.json")
    assert lconvex.load("p.json").budget == 1
