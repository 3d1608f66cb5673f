import io
import re
import zipfile

import openpyxl
import pytest

import lconvex
from lconvex.io.files import open_bytes
from tests.io.test_tables import FRAME, TABLE, read, saved

SQUARES = [["x", "cost"], [0, 4], [1, 1], [2, 0]]
FORMULAS = [["x", "cost"], *([k, f"=(A{k + 2}-2)^2"] for k in range(3))]


def workbook(*sheets, merged=(), hidden=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"sheet {number}")
        sheet.sheet_state = "hidden" if number in hidden else "visible"
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.active = len(sheets) - 1
    return saved(book.save)


def edited(content, *changes):
    source, packed = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name in source.namelist():
            part = source.read(name).decode()
            for pattern, replacement in changes:
                part = re.sub(pattern, replacement, part)
            archive.writestr(name, part)
    return packed.getvalue()


def with_results(*results):
    left = iter(results)
    return edited(workbook(FORMULAS), (r"<v ?/>|<v></v>", lambda _: f"<v>{next(left)}</v>"))


@pytest.mark.parametrize("content", [workbook(FORMULAS), with_results(0, 0, 0)], ids=["none", "0"])
def test_formulas_that_were_never_calculated_are_not_values(content):
    with pytest.raises(lconvex.InputError, match=r"row 2: .* never calculated.* recalculate"):
        read(content)


def test_saved_results_are_read_and_zeros_get_a_remark():
    assert read(with_results(4, 1, 0)) == {(0,): 4, (1,): 1, (2,): 0}
    opened = open_bytes(edited(with_results(0, 0, 0), ('fullCalcOnLoad="1"', "")))
    assert set(opened.problem.function.table().values()) == {0}
    assert "all its formulas give 0" in opened.reading


def test_a_hidden_sheet_is_never_read():
    draft = [[0, 7], [1, 7]]
    assert read(workbook(draft, SQUARES, hidden=[0])) == {(0,): 4, (1,): 1, (2,): 0}
    with pytest.raises(lconvex.InputError, match="“sheet 0” is hidden"):
        read(workbook(draft, SQUARES[:1], hidden=[0]))


def test_hidden_rows_are_read_and_the_reading_says_so():
    opened = open_bytes(edited(workbook(SQUARES), ('<row r="3"', '<row r="3" hidden="1"')))
    assert opened.problem.function((1,)) == 1
    assert "hidden rows" in opened.reading


def test_a_merged_number_counts_in_each_of_its_cells():
    grid = [["Costs"], [None, 0, 1, 2], [0, 5, None, 6], [1, None, None, 7]]
    assert read(workbook(grid, merged=["A1:D1", "B3:C4"])) == {
        (a, b): 5 if b < 2 else 6 + a for a in range(2) for b in range(3)
    }
    assert read(saved(FRAME.set_index(["x1", "x2"]).to_excel)) == TABLE


def test_cells_that_are_merged_to_be_larger_count_once():
    rows = [[0, None, 4], [], [1, None, 1], []]
    merged = ["A1:B2", "C1:D2", "A3:B4", "C3:D4"]
    assert read(workbook(rows, merged=merged)) == {(0,): 4, (1,): 1}


def test_a_merged_year_above_the_table_does_not_become_a_point():
    with pytest.raises(lconvex.InputError, match="row 1"):
        read(workbook([[2024], *SQUARES[1:]], merged=["A1:B1"]))


def test_strict_open_xml_is_read():
    usual = r"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument|drawingml)/2006/"
    strict = edited(
        workbook(SQUARES),
        (usual, r"http://purl.oclc.org/ooxml/\1/"),
        ("<workbook ", '<workbook conformance="strict" '),
    )
    assert read(strict) == {(0,): 4, (1,): 1, (2,): 0}


def test_another_office_file_is_not_called_damaged():
    letter = edited(
        workbook(SQUARES), ("spreadsheetml.sheet.main", "wordprocessingml.document.main")
    )
    with pytest.raises(lconvex.InputError, match="not an xlsx workbook"):
        read(letter)
