"""The table of rounds, as CSV and as a LaTeX document."""

from __future__ import annotations

import csv
import io
import unicodedata
from collections.abc import Callable, Sequence

from lconvex.numbers.arithmetic import Number, dot
from lconvex.numbers.writing import brief, text
from lconvex.search.solution import Solution
from lconvex.search.steps import Bisect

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
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_MOST_COORDINATES = 6  # in a LaTeX table, which has to fit a page
_MOST_ROWS_ON_A_PAGE = 22


def _rows(
    s: Solution, number: Callable[[Number], str], point: Callable[[Sequence[Number]], str]
) -> list[list[str]]:
    rounds = [step for step in s.steps if isinstance(step, Bisect)]
    return [
        [
            str(k), point(r.x), point(r.y), number(r.mu), number(r.lambda_), number(r.alpha),
            point(r.z), number(dot(s.weights, r.z)), "yes" if r.feasible else "no",
        ]
        for k, r in enumerate(rounds, 1)
    ]  # fmt: skip


def rounds_csv(s: Solution) -> str:
    """Exact numbers only. It holds none of the user's text, which a spreadsheet might run."""
    content = io.StringIO()
    writer = csv.writer(content)
    writer.writerow(["round", "x", "y", "mu", "lambda", "alpha", "z", "spending", "feasible"])
    writer.writerows(_rows(s, text, lambda point: f"({', '.join(map(text, point))})"))
    return content.getvalue()


def latex_text(words: str) -> str:
    """Text for any LaTeX engine. A character that plain LaTeX lacks becomes its code point."""
    written = []
    for c in unicodedata.normalize("NFC", " ".join(words.split())):
        base, *marks = list(unicodedata.normalize("NFKD", c))
        if c in _SPECIAL:
            written.append(_SPECIAL[c])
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
        shown = [bare(c) for c in coordinates[:_MOST_COORDINATES]]
        return "$(" + ", ".join(shown + [r"\dots"] * (len(coordinates) > len(shown))) + ")$"

    rows = _rows(s, lambda number: f"${bare(number)}$", point)
    symbols = ["x", "y", r"\hat\mu_x", r"\hat\lambda_y", r"\alpha", "z", r"\langle w,z\rangle"]
    head = " & ".join(["round", *(f"${symbol}$" for symbol in symbols), "feasible"])
    if s.function.dimension > _MOST_COORDINATES:
        keep = (0, 3, 4, 5, 7, 8)
        rows, head = (
            [[row[k] for k in keep] for row in rows],
            " & ".join(head.split(" & ")[k] for k in keep),
        )
    table = "longtable" if len(rows) > _MOST_ROWS_ON_A_PAGE else "tabular"
    answer = "No point is feasible."
    if s.x is not None:
        answer = rf"$x^* = {point(s.x)[1:]}, with value ${bare(s.value)}$ and multiplier "
        answer += rf"$\alpha^* = {bare(s.multiplier)}$."
    lines = [
        r"\documentclass{article}",
        r"\usepackage[margin=2cm,landscape]{geometry}",
        r"\usepackage{longtable}",
        r"\begin{document}",
        rf"\section*{{{latex_text(title[:300]) or 'Algorithm BS'}}}",
        rf"\begin{{{table}}}{{{'r' * (head.count('&') + 1)}}}",
        head + r" \\ \hline",
        *(" & ".join(row) + r" \\" for row in rows),
        rf"\end{{{table}}}",
        "",
        rf"\bigskip\noindent {answer}",
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"
