"""What the Larger problems page takes in: a picture, and parties with their votes."""

from __future__ import annotations

import io
import re
import warnings

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted


def read_picture(content: bytes, side: int) -> list[list[int]]:
    """Grey shades from 0 to 255, shrunk to at most `side` pixels each way."""
    import numpy as np
    from PIL import Image, ImageOps

    too_large = LimitError(f"The picture is past the limit of {limits.PICTURE_PIXELS:,} pixels.")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            opened = Image.open(io.BytesIO(content), formats=["PNG", "JPEG", "GIF", "BMP", "WEBP"])
        if opened.width * opened.height > limits.PICTURE_PIXELS:
            raise too_large
        opened.draft("L", (4 * side, 4 * side))
        image = ImageOps.exif_transpose(opened)
        if image.mode.startswith("I"):  # Converting 16 bits would clip them, not scale them.
            image = Image.fromarray((np.asarray(image) // 257).astype(np.uint8))
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
        image.thumbnail((side, side))
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, EOFError, ValueError) as error:
        if error is too_large:
            raise
        raise InputError("This file is not a whole PNG, JPEG, GIF, BMP or WebP picture.") from None
    rows: list[list[int]] = np.asarray(image.convert("L")).tolist()
    return rows


def read_votes(typed: str) -> tuple[list[str], list[int]]:
    """Parties as ``name votes``, with a semicolon or a new line between them."""
    names, votes = [], []
    for number, entry in enumerate(filter(str.strip, re.split(r"[;\n]", typed)), 1):
        if number > limits.PARTIES:
            raise LimitError(f"votes: past the limit of {limits.PARTIES} parties.")
        match = re.fullmatch(
            r"(.*?)[\s:=,]*(?<![\d.−-])([1-9]\d{0,2}(?:,\d{3}){1,4}|[1-9]\d{0,14})", entry.strip()
        )
        if not match or len(entry) > 200:
            raise InputError(
                f"votes, party {number}: expected a name and a whole number above 0, found "
                f"{quoted(entry.strip())}."
            )
        names.append(match[1] or f"Party {number}")
        votes.append(int(match[2].replace(",", "")))
    if len(votes) < 2:
        raise InputError("votes: give at least two parties, such as “North 530; South 470”.")
    return names, votes
