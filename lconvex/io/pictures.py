"""A picture that is uploaded to the Larger problems page."""

from __future__ import annotations

import io
import warnings
from typing import TYPE_CHECKING

from lconvex import limits
from lconvex.errors import InputError, LimitError

if TYPE_CHECKING:
    from PIL.Image import Image


def read_picture(content: bytes, side: int) -> list[list[int]]:
    """Grey shades from 0 to 255, shrunk to at most `side` pixels each way."""
    import numpy as np
    from PIL import Image

    too_large = LimitError(f"The picture is past the limit of {limits.PICTURE_PIXELS:,} pixels.")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            opened = Image.open(io.BytesIO(content), formats=["PNG", "JPEG", "GIF", "BMP", "WEBP"])
            if opened.width * opened.height > limits.PICTURE_PIXELS:
                raise too_large
            opened.draft("L", (4 * side, 4 * side))
            opened.load()
            image = _upright(opened)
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


def shrunk(content: bytes) -> bytes:
    """A small PNG of all that the app uses of a picture."""
    import numpy as np
    from PIL import Image

    shades, small = read_picture(content, limits.PICTURE_SIDE), io.BytesIO()
    Image.fromarray(np.array(shades, dtype=np.uint8)).save(small, "PNG")
    return small.getvalue()


def _upright(image: Image) -> Image:
    """Pillow's `exif_transpose` writes all tags back, and fails on one of the wrong type."""
    from PIL.ExifTags import Base
    from PIL.Image import Transpose

    turns = {
        2: Transpose.FLIP_LEFT_RIGHT,
        3: Transpose.ROTATE_180,
        4: Transpose.FLIP_TOP_BOTTOM,
        5: Transpose.TRANSPOSE,
        6: Transpose.ROTATE_270,
        7: Transpose.TRANSVERSE,
        8: Transpose.ROTATE_90,
    }
    try:
        turn = turns[image.getexif()[Base.Orientation]]
    except Exception:  # There is no such tag, or the tags are damaged in any of many ways.
        return image
    return image.transpose(turn)
