"""From a file's bytes to its text: packing, byte-order marks, encodings and line ends."""

from __future__ import annotations

import codecs
import re
import zlib

from lconvex import limits
from lconvex.errors import InputError, LimitError

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
)
LEGACY = "Windows-1252"


def too_large_unpacked() -> LimitError:
    return LimitError(f"Unpacked, the file is past the limit of {limits.UNPACKED_BYTES:,} bytes.")


def unpack(content: bytes) -> bytes:
    """The content, without gzip packing if it has any."""
    if len(content) > limits.FILE_BYTES:
        raise LimitError(f"The file is past the limit of {limits.FILE_BYTES:,} bytes.")
    if not content.startswith(b"\x1f\x8b"):
        return content
    parts: list[bytes] = []
    room = limits.UNPACKED_BYTES
    while content.strip(b"\0") and len(parts) < 1000:  # A gzip file may have several members.
        stream = zlib.decompressobj(wbits=31)
        try:
            parts.append(stream.decompress(content, room + 1))
        except zlib.error:
            break
        if (room := room - len(parts[-1])) < 0:
            raise too_large_unpacked()
        if not stream.eof:
            break
        content = stream.unused_data
    if content.strip(b"\0"):
        raise InputError("The gzip file is damaged or cut off.")
    return b"".join(parts)


def decode(content: bytes) -> tuple[str, str]:
    """The text with plain line ends, and the name of its encoding."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    head = content[:2000]
    if encoding is None and 0 in head:  # UTF-16 without a mark has zeros in every other place.
        even, odd = head[::2].count(0), head[1::2].count(0)
        if min(even, odd) * 4 < max(even, odd) and max(even, odd) * 8 > len(head):
            encoding = "UTF-16-BE" if even > odd else "UTF-16-LE"
    try:
        text = content.decode(encoding or "UTF-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"The file is marked as {encoding}, but is damaged.") from None
        # Every legacy code page agrees on digits and separators, so only labels can come out wrong.
        text, encoding = content.decode("cp1252", errors="replace"), LEGACY
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError("This is not a text file. Use a problem file, CSV, TSV or xlsx.")
    return re.sub(r"\r+\n|\r", "\n", text) if "\r" in text else text, encoding or "UTF-8"
