"""A handout states its problem, and tells how far it has got."""

import io
import itertools

import pytest
from pypdf import PdfReader

from lconvex.examples.catalogue import gallery
from lconvex.render.exports import exported
from tests.render.test_exports import pdf_pages
from tests.render.test_statements import PROBLEMS, STRIP, wide


def test_a_handout_has_a_long_formula_whole_and_says_what_is_too_long():
    first = pdf_pages(exported(PROBLEMS["long"](), ".pdf", sheets=1))[0]
    assert all(part in first for part in ("(x₁ - 1)²", "|x₈ - x₉|, with", "9x₉ ≤ 99"))
    assert "…" not in first.partition("Name:")[0]
    first = pdf_pages(exported(wide(70), ".pdf", sheets=1))[0]
    assert "a formula in 70 variables that is too long to print" in first
    assert "bounds and conditions that are too long to print" in first


def test_a_handout_has_the_values_of_a_small_table():
    problem = gallery()["ring-main"]
    first, table = pdf_pages(exported(problem, ".pdf"))[0], problem.function.table()
    for a, b in itertools.product(range(4), repeat=2):
        assert f"{a}, {b} {' '.join(str(table[a, b, c]) for c in range(4))}" in first
    sheet = pdf_pages(exported(PROBLEMS["list"](), ".pdf", sheets=1))[0]
    assert all(f"f{z} = {value}" in sheet for z, value in STRIP.items())


@pytest.mark.parametrize("sheets", [None, 3])
def test_progress_rises_to_its_total(sheets):
    told = []
    content = exported(gallery()["ties"], ".pdf", sheets=sheets, progress=lambda *a: told.append(a))
    done, totals = zip(*told, strict=True)
    assert list(done) == sorted(done)
    assert (done[0], set(totals)) == (0, {done[-1]})
    assert len(told) > len(PdfReader(io.BytesIO(content)).pages) + (sheets or 0)
