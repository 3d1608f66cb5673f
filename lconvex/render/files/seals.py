"""Tells an export that is as lconvex left it from every other file.

A seal is a digest of the rest of the file, in a part that readers pass over, so any edit breaks
it. PDF and CSV have no such part at their end, and are known by their shape.
"""

from __future__ import annotations

import hashlib
import io
import re
import struct
import zlib
from collections.abc import Callable
from contextlib import suppress
from zipfile import ZIP_DEFLATED, ZipFile

_PROPERTIES, _END_OF_PROPERTIES = "docProps/core.xml", b"</cp:coreProperties>"
_IDENTIFIER = b'<dc:identifier xmlns:dc="http://purl.org/dc/elements/1.1/">%s</dc:identifier>'


def _chunk(kind: bytes, data: bytes = b"") -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


_END_OF_PNG = _chunk(b"IEND")
# From a seal to the last bytes of a file
_TAILS: dict[str, Callable[[bytes], bytes]] = {
    ".html": b"<!-- %s -->\n".__mod__,
    ".svg": b"<!-- %s -->\n".__mod__,
    ".tex": b"%% %s\n".__mod__,
    ".png": lambda seal: _chunk(b"tEXt", b"Comment\0" + seal) + _END_OF_PNG,
}
_NUMBER = rb"-?\d[-+\d/.eE]*+"
_CELL = rb'(?:%s|-?inf|"?\([-+\d/.eE, ]++\)"?)?' % _NUMBER  # a number, a point, or nothing
_SHAPES = {
    # A program that saves it again writes another first line, or adds a second end.
    ".pdf": rb"%PDF-1\.4\n%\xac\xdc \xab\xba\n(?=.*/Creator \(lconvex\)\s/Producer \(Matplotlib)"
    rb"(?>.*?\nstartxref\n)\d+\n%%EOF\n",
    ".csv": b"|".join(
        [
            rb"round,x,y,mu,lambda,alpha,z,spending,feasible\n(?:\d+(?:,%s){7},(?:yes|no)\n)*+"
            % _CELL,
            rb"round,kind(?:,alpha\d+)+,z,lower,upper\n(?:\d+,[a-z]+(?:,%s)++\n)++" % _CELL,
            rb'(?:\xef\xbb\xbf)?party,votes,fair share,seats\n(?:(?:"[^"]*")+(?:,%s){3}\n)++'
            % _NUMBER,
            rb"row,column,data,smoothed\n(?:\d+,\d+,\d+,%s\n)++" % _NUMBER,
        ]
    ),
    # A page from before there were seals, with nothing added around its scripts
    ".html": rb'<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
    rb'<meta name="generator" content="lconvex">\n<meta [^<]* blob:; style-src [^<]*<meta [^<]*'
    rb"<link [^<]*<title>[^<]*</title>\n<style>(?>.*?</style>)\n</head>\n<body>\n"
    rb'(?:<main class="lc-alone"><h1>[^<]*</h1>)?<div id="player"[^<]*</div>(?:</main>)?\n'
    rb"<noscript>[^<]*</noscript>\n(?><script.*?</script>\n+){2,3}</body>\n</html>\n",
}


def sealed(content: bytes, ending: str) -> bytes:
    if ending == ".xlsx":
        return _sealed_workbook(content)
    if ending not in _TAILS:
        return content
    body = content.removesuffix(_END_OF_PNG)
    return body + _TAILS[ending](_seal_of(body))


def is_untouched(content: bytes, ending: str) -> bool:
    """Line ends do not count, since git changes them."""
    if ending == ".xlsx":
        # A damaged archive fails in any of many ways.
        with suppress(Exception), ZipFile(io.BytesIO(content)) as book:
            return _seal_of_sheets(book) in book.open(_PROPERTIES).read(10_000)
        return False
    if ending != ".png":
        content = content.replace(b"\r\n", b"\n")
    if tail := _TAILS.get(ending):
        body = content[: -len(tail(_seal_of(b"")))]
        if content.endswith(tail(_seal_of(body))):
            return True
    return ending in _SHAPES and bool(re.fullmatch(_SHAPES[ending], content, re.DOTALL))


def _seal_of(body: bytes) -> bytes:
    return b"Written by lconvex: " + hashlib.sha256(body.replace(b"\r", b"")).hexdigest().encode()


def _seal_of_sheets(book: ZipFile) -> bytes:
    parts = [(p.filename, p.CRC, p.file_size) for p in book.infolist() if p.filename != _PROPERTIES]
    return _seal_of(repr(parts).encode())


def _sealed_workbook(content: bytes) -> bytes:
    copy = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as book, ZipFile(copy, "w", ZIP_DEFLATED) as written:
        end = _IDENTIFIER % _seal_of_sheets(book) + _END_OF_PROPERTIES
        for name in book.namelist():
            part = book.read(name)
            written.writestr(name, part.replace(_END_OF_PROPERTIES, end))
    return copy.getvalue()
