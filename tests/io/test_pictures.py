import io
import struct

import numpy as np
import pytest
from PIL import Image, ImageOps

from lconvex.io.pictures import read_picture

SHADES = np.kron([[0, 50, 100], [150, 200, 250]], np.ones((8, 8))).astype(np.uint8)


def jpeg(*tags):
    """Each tag is its number, its type, a count and four bytes."""
    entries = b"".join(struct.pack("<HHI4s", *tag) for tag in tags)
    exif = b"Exif\0\0II*\0\x08\0\0\0" + struct.pack("<H", len(tags)) + entries + bytes(4)
    content = io.BytesIO()
    Image.fromarray(SHADES).save(content, "JPEG", exif=exif, quality=100)
    return content.getvalue()


def orientation(number):
    return (0x0112, 3, 1, bytes([number]))


@pytest.mark.parametrize("number", range(10))
def test_a_photo_is_turned_upright(number):
    content = jpeg(orientation(number))
    upright = ImageOps.exif_transpose(Image.open(io.BytesIO(content)))
    assert read_picture(content, 24) == np.asarray(upright).tolist()


@pytest.mark.parametrize("tag", [0x0100, 0x010F, 0x011A, 0x0128, 0x8769, 0x8825])
def test_a_tag_of_the_wrong_type_does_not_matter(tag):
    for kind in range(14):
        content = jpeg(orientation(6), (tag, kind, 1, b"\x08"), (0x011B, 2, 3, b"72"))
        assert read_picture(content, 24) == np.rot90(SHADES, -1).tolist()


def test_an_orientation_of_the_wrong_type_is_left_out():
    assert read_picture(jpeg((0x0112, 2, 3, b"up")), 24) == SHADES.tolist()
