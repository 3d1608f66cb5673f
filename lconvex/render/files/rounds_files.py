"""The table of rounds, as CSV and as a LaTeX document."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections.abc import Sequence

from lconvex.boards.drawing.values import printed_values
from lconvex.boards.text.statement import statement, value_texts
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import brief, equals, listed, text
from lconvex.search.report import clash_sentence, table_of
from lconvex.search.rounds import MOST_COORDINATES
from lconvex.search.solution import Solution

_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
_GREEK_NAMES = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_SPECIAL = {
    **{c: "\\" + c for c in "#%&_{}"},
    "$": r"{\char36}",  # The usual command needs a font that a small LaTeX must first generate.
    "\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}", "<": "$<$", ">": "$>$", "|": "$|$",
    '"': "''", "`": r"\`{}", "-": "-{}", "♮": r"$\natural$", "−": "$-$", "–": "--", "—": "---",
    "“": "``", "”": "''", "‘": "`", "’": "'", "…": r"\dots{}", "≤": r"$\le$", "≥": r"$\ge$",
    "×": r"$\times$", "·": r"$\cdot$", "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}",
    "œ": r"\oe{}", "ł": r"\l{}", "Ł": r"\L{}", "∞": r"$\infty$", "≈": r"$\approx$",
    **{c: f"$\\{name}$" for c, name in zip(_GREEK, _GREEK_NAMES.split(), strict=True)},
}  # fmt: skip
_IN_MATH = {
    "−": "-", "≤": r"\le ", "≥": r"\ge ", "≈": r"\approx ", "⟨": r"\langle ", "⟩": r"\rangle ",
    "...": r"\dots ", ", ": r",\allowbreak ", "·∞": r"\cdot\infty ", "∞": r"\infty ",
}  # fmt: skip
# Without their form, 10³ would read as 103, and 1½ as 11/2.
_FORMS = {
    "<super>": r"\textsuperscript{%s}",
    "<sub>": r"\textsubscript{%s}",
    "<fraction>": r"\,%s",
    "<circle>": "(%s)",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_MOST_ROWS_ON_A_PAGE = 22
_IN_A_PARAGRAPH = 100
_LONGEST_TITLE = 300


def short_title(title: str) -> str:
    return title if len(title) <= _LONGEST_TITLE else title[:_LONGEST_TITLE] + "…"


def exact_point(point: Sequence[Number]) -> str:
    return f"({', '.join(map(text, point))})"


def exact_rounds(s: Solution) -> list[list[str]]:
    """A header, and a row for each round."""
    head, rows = table_of(s, text, exact_point, is_whole=True)
    return [[column.rstrip("_") for column in head], *rows]


def optimum_in_full(s: Solution, most_shown: int) -> list[list[str]]:
    """Paragraphs of ``x₁ = 3``, where x* has more coordinates than a page's points show."""
    if s.x is None or len(s.x) <= most_shown:
        return []
    each = [f"{s.function.names.shown(i)} {equals(c, 60)}" for i, c in enumerate(s.x)]
    return [each[k : k + _IN_A_PARAGRAPH] for k in range(0, len(each), _IN_A_PARAGRAPH)]


def rounds_csv(s: Solution) -> str:
    """Exact numbers only. It holds none of the user's text, which a spreadsheet might run."""
    content = io.StringIO()
    csv.writer(content).writerows(exact_rounds(s))
    return content.getvalue()


def latex_text(words: str) -> str:
    """Text for any LaTeX engine. A character that plain LaTeX lacks becomes its code point."""
    written = []
    for c in unicodedata.normalize("NFC", " ".join(words.split())):
        plain = unicodedata.normalize("NFKD", c)
        base, marks = plain[0], plain[1:]
        form = unicodedata.decomposition(c).partition(" ")[0]
        if c in _SPECIAL:
            written.append(_SPECIAL[c])
        elif form in _FORMS:
            written.append(_FORMS[form] % latex_text(plain.replace("⁄", "/")))
        elif base.isascii() and base.isprintable() and not marks:
            written.append(_SPECIAL.get(base, base))
        elif base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
            written.append(f"\\{_ACCENTS[marks[0]]}{{{base}}}")
        else:
            written.append(f"{{[}}U+{ord(c):04X}]")
    return "".join(written)


def _latex_math(written: str) -> str:
    """A line cannot break between brackets that grow, so they are plain ones."""
    for sign, command in _IN_MATH.items():
        written = written.replace(sign, command)
    written = written.replace(r"\left|", r"\lvert ").replace(r"\right|", r"\rvert ")
    return "$" + re.sub(r"\\left(?=\()|\\right(?=\))", "", written) + "$"


def _latex_statement(s: Solution) -> list[str]:
    said = statement(s, latex=True, math=_latex_math, words=latex_text)
    under = f"subject to {said.constraint}" if said.constraint else "with no constraint"
    lines = [
        rf"{said.goal.title()} $\hat f(x)$ {under}. The function is {said.convexity}:",
        "",
        f"{said.function}, with {said.domain}.",
        "",
    ]
    if said.values and (grid := printed_values(s.function, said.values)):
        head, *rows = (" & ".join(map(latex_text, row)) + r" \\" for row in (grid.head, *grid.rows))
        lines += [rf"\begin{{longtable}}[l]{{r|{'r' * (len(grid.head) - 1)}}}", rf"{head} \hline"]
        lines += [*rows, r"\end{longtable}", ""]
    elif said.values:
        listed = ", ".join(map(_latex_math, value_texts(said.values)))
        lines += [f"{listed}. No other point is in the domain.", ""]
    return lines


def rounds_latex(title: str, s: Solution) -> str:
    def bare(number: Number | None) -> str:
        return brief(number, 24).replace("−", "-").replace("≈", r"\approx ")

    def point(coordinates: Sequence[Number]) -> str:
        shown = [bare(c) for c in coordinates[:MOST_COORDINATES]]
        if len(coordinates) > len(shown):
            shown.append(r"\dots")
        return f"$({', '.join(shown)})$"

    columns, rows = table_of(s, lambda number: f"${bare(number)}$", point)
    head = " & ".join(heading.latex for heading in columns.values())
    table = "longtable" if len(rows) > _MOST_ROWS_ON_A_PAGE else "tabular"
    answer = latex_text(clash_sentence(s)) if s.has_several and s.clash else "No point is feasible."
    if s.x is not None:
        answer = rf"$x^* = {point(s.x)[1:]}, with value ${bare(s.value)}$"
        if s.multiplier is not None:
            price = bare(s.multiplier)
            stated = price if "approx" in price else f"= {price}"
            answer += rf" and multiplier $\alpha^* {stated}$"
        elif s.multipliers:
            answer += " and multipliers " + listed([f"${bare(a)}$" for a in s.multipliers])
        answer += "."
    lines = [
        r"\documentclass{article}",
        r"\usepackage[margin=2cm,landscape]{geometry}",
        r"\usepackage{amsmath,longtable}",
        r"\setlength{\parindent}{0pt}",
        r"\setlength{\parskip}{\medskipamount}",
        r"\setlength{\lineskip}{3pt}",
        r"\setlength{\lineskiplimit}{2pt}",
        r"\begin{document}",
        r"\raggedright",
        rf"\section*{{{latex_text(short_title(title)) or s.algorithm}}}",
        *_latex_statement(s),
        rf"\begin{{{table}}}{{{'r' * len(columns)}}}",
        head + r" \\ \hline",
        *(" & ".join(_latex_math(c) if "∞" in c else c for c in row) + r" \\" for row in rows),
        rf"\end{{{table}}}",
        "",
        answer,
        *(
            "\n" + ",\n".join(latex_text(entry).replace(" ", "~") for entry in paragraph)
            for paragraph in optimum_in_full(s, MOST_COORDINATES)
        ),
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"
