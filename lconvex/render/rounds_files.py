"""The table of rounds, as CSV and as a LaTeX document."""

from __future__ import annotations

import csv
import io
import unicodedata
from collections.abc import Sequence

from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import brief, text
from lconvex.search.rounds import (
    HEADINGS,
    MOST_COORDINATES,
    headings,
    page_columns,
    round_cells,
    rounds_of,
)
from lconvex.search.solution import Solution

_SPECIAL = {
    **{c: "\\" + c for c in "#%&_{}"},
    "$": r"{\char36}",  # The usual command needs a font that a small LaTeX must first generate.
    "\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}", "<": "$<$", ">": "$>$", "|": "$|$",
    '"': "''", "`": r"\`{}", "-": "-{}", "♮": r"$\natural$", "−": "$-$", "–": "--", "—": "---",
    "“": "``", "”": "''", "‘": "`", "’": "'", "…": r"\dots{}", "≤": r"$\le$", "≥": r"$\ge$",
    "×": r"$\times$", "·": r"$\cdot$", "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}",
    "œ": r"\oe{}", "ł": r"\l{}", "Ł": r"\L{}", "α": r"$\alpha$", "β": r"$\beta$", "λ": r"$\lambda$",
    "μ": r"$\mu$",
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


def exact_point(point: Sequence[Number]) -> str:
    return f"({', '.join(map(text, point))})"


def exact_rounds(s: Solution) -> list[list[str]]:
    """A header, and a row for each round."""
    head = [column.rstrip("_") for column in HEADINGS]
    rounds = rounds_of(s.steps, s.constraint)
    return [head, *round_cells(rounds, list(HEADINGS), text, exact_point)]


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


def rounds_latex(title: str, s: Solution) -> str:
    def bare(number: Number | None) -> str:
        return brief(number, 24).replace("−", "-").replace("≈", r"\approx ")

    def point(coordinates: Sequence[Number]) -> str:
        shown = [bare(c) for c in coordinates[:MOST_COORDINATES]]
        if len(coordinates) > len(shown):
            shown.append(r"\dots")
        return f"$({', '.join(shown)})$"

    columns = page_columns(s.function.dimension, s.method)
    head = " & ".join(headings(s.words)[column].latex for column in columns)
    rounds = rounds_of(s.steps, s.constraint)
    rows = round_cells(rounds, columns, lambda number: f"${bare(number)}$", point)
    table = "longtable" if len(rows) > _MOST_ROWS_ON_A_PAGE else "tabular"
    answer = "No point is feasible."
    if s.x is not None:
        answer = rf"$x^* = {point(s.x)[1:]}, with value ${bare(s.value)}$"
        if s.multiplier is not None:
            price = bare(s.multiplier)
            answer += rf" and multiplier $\alpha^* {'= ' * ('approx' not in price)}{price}$"
        answer += "."
    lines = [
        r"\documentclass{article}",
        r"\usepackage[margin=2cm,landscape]{geometry}",
        r"\usepackage{longtable}",
        r"\begin{document}",
        rf"\section*{{{latex_text(title[:300]) or 'Algorithm BS'}}}",
        rf"\begin{{{table}}}{{{'r' * len(columns)}}}",
        head + r" \\ \hline",
        *(" & ".join(row) + r" \\" for row in rows),
        rf"\end{{{table}}}",
        "",
        rf"\bigskip\noindent {answer}",
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"
