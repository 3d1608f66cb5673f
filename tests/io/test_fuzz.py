"""Damaged input may be read or refused, but only with the project's own errors."""

import io
import json
import random
import zipfile

import pytest
from hypothesis import settings
from PIL import Image

import lconvex
from lconvex.examples.catalogue import gallery
from lconvex.io.files import open_bytes
from lconvex.io.pictures import read_picture
from lconvex.io.problems.data import to_data, to_text
from lconvex.io.problems.link import from_link, pack, to_link
from tests.io.test_tables import WRITERS

TRIES = 12 * settings().max_examples
PIECES = [
    *"0123456789+-*/^()[]{}|,;.\"'\\_=<>#%$ \t\n\r\0xe²₁−½٣\ud800",
    "x1", "x2", "x9", "max", "abs", "inf",
    "1e400", "99999999999999999999", "nan", "null", "true", "sep=", "\\frac", "0/0",
]  # fmt: skip
VALUES = [
    None,
    True,
    0,
    -1,
    1.5,
    10**40,
    "",
    "x",
    "1/0",
    "inf",
    [],
    [[]],
    [None],
    [[0]],
    [[0, 1]],
    {},
    {"a": 1},
    ["x1"],
]


def damaged(rng, content):
    for _ in range(rng.randint(1, 3)):
        start = rng.randint(0, len(content))
        piece = rng.choice([*PIECES, "", "", "", ""])
        if isinstance(content, bytes):
            piece = rng.choice([piece.encode(errors="replace"), rng.randbytes(1)])
        content = content[:start] + piece + content[start + rng.choice([0, 0, 1, 1, 2, 9, 500]) :]
    return content


def formula(rng):
    data = rng.choice([data for data in map(to_data, gallery().values()) if "formula" in data])
    where = [damaged(rng, "0 <= x1 - x2 <= 3")] * (rng.random() < 0.3)
    written = data["formula"] if where else damaged(rng, data["formula"])
    return lconvex.Problem(lconvex.from_formula(written, [(0, 2)] * 3, where), [1, 2, 3], 3)


def table(rng):
    content = rng.choice(list(WRITERS.values()))
    content = content.encode() if isinstance(content, str) else content
    if content.startswith(b"PK") and rng.random() < 0.8:
        source, packed = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for name in source.namelist():
                archive.writestr(
                    name, damaged(rng, source.read(name)) if "sheet1" in name else source.read(name)
                )
        return open_bytes(packed.getvalue()).problem
    return open_bytes(
        damaged(rng, content), layout=rng.choice([None, None, "rows", "grid", "columns"])
    ).problem


def odd_data(rng):
    data = to_data(rng.choice(list(gallery().values())))
    if rng.random() < 0.3:
        data = {"table": [[0, 1], [1, 2]], "weights": [1], "budget": 1}
    key = rng.choice([*data, "where", "table"])
    if isinstance(data.get(key), list) and rng.random() < 0.5:
        data[key][0] = rng.choice(VALUES)
    else:
        data[key] = rng.choice(VALUES)
    return data


def problem_file(rng):
    if rng.random() < 0.5:
        return open_bytes(json.dumps(odd_data(rng)).encode()).problem
    return open_bytes(damaged(rng, to_text(gallery()["slack"]).encode())).problem


def link(rng):
    return from_link(
        rng.choice(
            [
                damaged(rng, to_link(gallery()["slack"])),
                pack(odd_data(rng)),
                pack(rng.choice(VALUES)),
            ]
        )
    )


@pytest.mark.parametrize("reader", [formula, table, problem_file, link])
def test_readers_raise_only_their_own_errors(reader):
    read = 0
    for seed in range(TRIES):
        try:
            problem = reader(random.Random(seed))
            read += 1
            str(lconvex.check(problem.function))
            assert problem.solve().verify()
        except lconvex.LConvexError as error:
            assert 0 < len(str(error).encode()) < 3000, seed
    assert 0 < read < TRIES


def test_damaged_pictures():
    content = io.BytesIO()
    Image.linear_gradient("L").resize((40, 20)).save(content, "PNG")
    picture = read_picture(content.getvalue(), 8)
    assert (len(picture), len(picture[0])) == (4, 8)
    assert picture[0][0] < 50 < 200 < picture[-1][0]
    for seed in range(200):
        try:
            assert read_picture(damaged(random.Random(seed), content.getvalue()), 8)
        except lconvex.InputError as error:
            assert "picture" in str(error)
