"""Where formulas begin and end in the app's own text."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lconvex.markup import FENCE, fenced, pieces


@pytest.mark.parametrize(
    ("text", "formulas"),
    [
        ("So α* = −10/3.", ["α* = −10/3"]),
        ("It spends 2 + 2·2 + 3·2 = 12 < 16, too much.", ["2 + 2·2 + 3·2 = 12 < 16"]),
        ("It is in the bracket [−14, −1].", ["[−14, −1]"]),
        ("A budget: east + 2 middle ≤ 16.", ["east + 2 middle ≤ 16"]),
        ("It is closed under ∧ and ∨, so", ["∧", "∨"]),
        ("y ← a minimizer of f", ["y ←", "f"]),
        ("Round 2. I try a plan (not the last).", []),
    ],
)
def test_a_formula_is_found_whole(text, formulas):
    assert [piece for is_formula, piece in pieces(text) if is_formula] == formulas


@given(st.text("axfα̂_ =<>&(),.−1/•₁\n" + FENCE, max_size=30))
def test_no_text_is_lost(text):
    assert fenced(text).replace(FENCE, "") == text.replace(FENCE, "")
    assert fenced(text).count(FENCE) % 2 == 0
