"""Each command of LaTeX is set as LaTeX sets it, in MathML Core, or gets a message."""

import pytest

from lconvex.lessons.document import text_of
from lconvex.lessons.formulas.mathml import formula
from lconvex.lessons.reading import read_lesson
from tests.lessons.test_reading import elements


def first(latex, tag):
    return next(node for node in elements([formula(latex)]) if node.tag == tag)


def tokens(latex):
    """With a space for each space that is put in."""
    nodes = elements([formula(latex)])
    kinds = ("mi", "mn", "mo", "mtext", "mspace")
    return [text_of([node]) or " " for node in nodes if node.tag in kinds]


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"a \not= b \not\in c \not\le d \not\sim e \not\preceq f", "a≠b∉c≰d≁e⋠f"),
        (r"a \sim b \ast c^\ast", "a∼b∗c*"),
        ("5% + 3 % - 1", "5%+3%−1"),
        (r"\mathop{\mathrm{conv}} S \mathrel{R} \mathbin{\#} \mathord{x}", "convSR#x"),
        (r"\text{3 goods remain}", "3 goods remain"),
        (r"\text{50\% of {all} $x^2$ -- \textbf{a}}", "50% of all x2 – 𝐚"),
        (r"\text{% √2 f₁ μ für}", "% √2 f₁ μ für"),
        (r"\bigl\{ x \Big\langle \big. \left< y \right>", "{x⟨⟨y⟩"),
        (r"\binom{n}{k}^2 \binom52 x", "(nk)2(52)x"),
        (r"\begin{pmatrix} a \\ b & \end{pmatrix}^T", "(ab)T"),
        (r"\begin{alignat}{2} a \\[2pt] b \end{alignat}", "ab"),
        (r"\begin{aligned}[t] [a] \\ [b] \end{aligned}", "[a][b]"),
        (r"\begin{array}{@{}*{2}{c}p{2cm}} a \end{array}", "a"),
        (r"\mathds{1} \textit{h} x \tag{2 a}", "𝟙ℎx(2 a)"),
    ],
)
def test_the_characters_that_are_shown(latex, text):
    lesson = read_lesson(f"$${latex}$$")
    assert (text_of(list(lesson.blocks())).replace("\u00a0", " "), lesson.notes) == (text, [])


@pytest.mark.parametrize("latex", [r"\%", r"\#", r"\Delta", r"\nabla", r"\infty", r"\mathrm{d}"])
def test_an_upright_symbol_has_no_space_around_it(latex):
    assert first(latex, "mi").attributes == {"mathvariant": "normal"}


def test_spaces_stand_where_latex_has_them():
    assert tokens(r"2\sin x") == ["2", " ", "sin", " ", "x"]
    assert tokens(r"=\log_2(x)") == ["=", "log", "2", "(", "x", ")"]
    assert tokens("y -2ex := 1") == ["y", "−", "2", "e", "x", ":=", "1"]
    assert first(r"a \bmod b", "mo").attributes == {"lspace": "0.28em", "rspace": "0.28em"}
    spaces = {r"\!": -0.167, r"\hspace{.5em}": 0.5, r"\kern-10pt": -1, r"\hspace{900cm}": 10}
    for latex, ems in spaces.items():
        assert first(f"a{latex} b", "mspace").attributes == {"width": f"{ems}em"}
    assert first(r"\vphantom{x}", "mpadded").attributes == {"width": "0"}


@pytest.mark.parametrize(
    ("before", "is_sign"),
    [("=", True), (r"\sum_i", True), (r"\|x\|", False), (r"\infty", False), (r"\cdots", False)],
)
def test_a_minus_is_a_sign_only_where_no_term_ends(before, is_sign):
    minus = next(n for n in elements([formula(f"{before} - 1")]) if n.children == ["−"])
    assert (minus.attributes.get("form") == "prefix") == is_sign


@pytest.mark.parametrize(
    ("latex", "tag"),
    [
        (r"\bigcup_k", "munder"),
        (r"\limsup_n", "munder"),
        (r"\operatorname*{argmin}_x", "munder"),
        (r"{\sum_a^b}", "munderover"),
        (r"\sum\nolimits_a", "msub"),
        (r"\log_2", "msub"),
        (r"\int_a^b", "msubsup"),
    ],
)
def test_where_limits_stand(latex, tag):
    tags = {node.tag for node in elements([formula(latex, is_display=True)])}
    assert tags - {"math", "mrow", "mi", "mn", "mo"} == {tag}


@pytest.mark.parametrize(
    ("latex", "look"),
    [
        (r"\cancel{x}", "lc-updiagonalstrike"),
        (r"\not\propto", "lc-updiagonalstrike"),
        (r"\boxed{x}", "lc-box"),
        (r"\overline{xy}", "lc-mover-line"),
        (r"\underline{xy}", "lc-munder-line"),
    ],
)
def test_what_core_lacks_is_left_to_the_style_sheet(latex, look):
    assert [
        n.attributes["class"] for n in elements([formula(latex)]) if "class" in n.attributes
    ] == [look]


def test_the_lines_and_the_sides_of_an_array():
    rows = first(
        r"\begin{array}{|l|cr} a&b&c \\ \hline d&e&f \\ \hline \end{array}", "mtable"
    ).children
    cells = [
        (c.attributes["columnalign"], c.attributes["data-lines"].split()) for c in rows[0].children
    ]
    assert cells == [("left", ["left", "right"]), ("center", []), ("right", [])]
    assert ["lc-hline" in str(row) for row in rows] == [False, True, True]


@pytest.mark.parametrize(
    ("latex", "note"),
    [
        (r"\color{red} x", r"“\color” has no effect"),
        (r"\textcolor{red}{x}", r"“\textcolor” has no effect"),
        (r"\Large x", r"“\Large” has no effect"),
        (r"\rlap{x}", r"“\rlap” has no effect"),
        (r"\mathpzc{x}", r"“\mathpzc” has no effect"),
        ("x % a remark\n", "hides the rest of its line"),
        (r"x \text{\ldots}", "shown as it stands"),
    ],
)
def test_what_is_not_set_gets_a_note(latex, note):
    lesson = read_lesson(f"$${latex}$$")
    (only,) = lesson.notes
    assert note in only and text_of(list(lesson.blocks())).startswith("x")
