"""Where the pages of a PDF break."""

import io

import pytest
from pypdf import PdfReader

from lconvex.render.paper.pages import Pages
from lconvex.render.paper.text import drawing


def laid_out(fill):
    """The lines of each page, without its number."""
    with drawing():
        pages = Pages("")
        fill(pages)
        read = PdfReader(io.BytesIO(pages.finish()))
    return [page.extract_text().splitlines()[:-1] for page in read.pages]


def write(pages, lines):
    for line in lines:
        pages.text(line, after=0)


@pytest.mark.parametrize("count", [49, 50, 51, 52, 55, 101])
def test_no_page_holds_just_a_few_lines_and_none_is_lost(count):
    lines = [f"line {k}" for k in range(count)]
    found = laid_out(lambda pages: write(pages, lines))
    assert [line for page in found for line in page] == lines
    assert min(map(len, found)) >= 6
    assert len(found) == -(-count // 50)


@pytest.mark.parametrize("before", range(44, 51))
def test_a_heading_stays_with_what_follows_it_and_a_block_stays_whole(before):
    def fill(pages):
        write(pages, ["line"] * before)
        pages.heading("Heading")
        with pages.together():
            write(pages, ["block"] * 7)

    assert laid_out(fill) == [["line"] * before, ["Heading", *["block"] * 7]]


def test_a_block_that_is_longer_than_a_page_breaks():
    def fill(pages):
        pages.text("Title")
        with pages.together():
            write(pages, ["block"] * 52)

    found = laid_out(fill)
    assert sum(map(len, found)) == 53
    assert (len(found), min(map(len, found)) >= 6) == (2, True)
