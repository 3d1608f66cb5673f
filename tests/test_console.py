import io
import json
import sys

import pytest

import lconvex
from lconvex.cli import main
from lconvex.console import SPELL_OUT
from tests.test_cli import PROBLEM


@pytest.fixture(params=["cp1252", "cp437", "ascii"])
def printed(request, monkeypatch):
    def capture(action):
        stream = io.TextIOWrapper(io.BytesIO(), request.param)
        monkeypatch.setattr(sys, "stdout", stream)
        monkeypatch.setattr(sys, "stderr", stream)
        action()
        stream.seek(0)
        return stream.read()

    return capture


def test_the_command_line_keeps_its_signs(printed, tmp_path):
    (tmp_path / "p.json").write_text(json.dumps(PROBLEM))
    out = printed(lambda: main(["solve", str(tmp_path / "p.json")]))
    assert "multiplier: -13/2 = -6.5" in out
    assert not {"?", "\\"} & set(out)
    assert len({len(line) for line in out.split("\n\n")[1].splitlines()}) == 1
    (tmp_path / "p.json").write_text(json.dumps(PROBLEM | {"formula": "-x1^2"}))
    assert "L-natural" in printed(lambda: main(["solve", str(tmp_path / "p.json")]))


def test_results_can_be_printed(printed):
    f = lconvex.from_formula(PROBLEM["formula"], PROBLEM["bounds"])
    s = lconvex.solve(f, [2, 2], 13)
    assert printed(lambda: print(s, [s])).count("-13/2 = -6.5") == 2
    result = lconvex.check(lconvex.from_table({(0, 0): 0, (1, 0): -3, (0, 1): -3, (1, 1): -4}))
    assert printed(lambda: print(result, result.L.witness)).count("-3 + (-3) = -6") == 2


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("x₁₂ 10⁻¹²", "x12 10^-12"),
        ("1⅓ ±", "1 1/3 ±"),
        ("10¹⁵", "10¹\\u2075"),
        ("Köln 日", "Köln \\u65e5"),
    ],
)
def test_no_number_turns_into_another(text, written):
    assert text.encode("cp1252", SPELL_OUT).decode("cp1252") == written
