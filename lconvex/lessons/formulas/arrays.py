"""Turns each environment of a formula into an array, the one that the converter is sure of."""

from __future__ import annotations

import re
from typing import NamedTuple

from lconvex.errors import InputError, quoted


class _Array(NamedTuple):
    columns: str  # They repeat, for as many as there are.
    left: str = "."
    right: str = "."
    style: str = "text"


ENVIRONMENTS = {
    **dict.fromkeys(("array", "matrix"), _Array("c")),
    **dict.fromkeys(("smallmatrix", "subarray", "substack"), _Array("c", style="script")),
    **dict.fromkeys(
        ("align", "aligned", "alignat", "alignedat", "flalign", "split"),
        _Array("rl", style="aligned"),
    ),
    **dict.fromkeys(
        ("displaymath", "equation", "gather", "gathered", "multline"), _Array("c", style="display")
    ),
    "eqnarray": _Array("rcl", style="display"),
    "cases": _Array("l", r"\{"),
    "dcases": _Array("l", r"\{", style="display"),
    "rcases": _Array("l", ".", r"\}"),
    "pmatrix": _Array("c", "(", ")"),
    "bmatrix": _Array("c", "[", "]"),
    "Bmatrix": _Array("c", r"\{", r"\}"),
    "vmatrix": _Array("c", "|", "|"),
    "Vmatrix": _Array("c", r"\|", r"\|"),
}
_PIECE = re.compile(
    r"""\\begin\s*\{(?P<begin>[^{}]*?)(?:\*\}\s*\[(?P<side>[lcr])\]|\*?\})(?:\s*\[[tb]\])?
      (?:(?:(?<=array\})|(?<=at\})|(?<=at\*\})|(?<=\]))\s*\{(?P<columns>(?:[^{}]|\{[^{}]*\})*)\})?
    | \\(?P<plain>substack|cases|[pbBvV]?matrix)\s*\{
    | \\end\s*\{(?P<end>[^{}]*?)\*?\}
    | (?P<row>\\\\\*?(?:\[\s*-?[\d.]+\s*[a-z]{2}\s*\])? | \\cr(?![a-zA-Z]))
    | \\[a-zA-Z]+ | \\. | [&{}]""",
    re.VERBOSE,
)


def with_arrays(latex: str) -> str:
    r"""Each cell goes in braces, since a command such as \displaystyle holds for all of it.

    >>> print(with_arrays(r"a \\ b"))
    {\class{display c}\begin{array}{c}{a }\\{ b}\end{array}}
    """
    around: list[_Array | None] = []  # None is for braces, and for \left.
    closers: list[str] = []
    has_lines = False

    def changed(found: re.Match[str]) -> str:
        nonlocal has_lines
        piece = found[0]
        if (name := found["begin"] or found["plain"]) is not None:
            array = _array(name, found["side"] or found["columns"] or "")
            fence = (f"\\left{array.left}", f"\\right{array.right}")
            left, right = ("", "") if array.left == array.right == "." else fence
            around.append(array)
            closers.append(f"}}\\end{{array}}{right}}}")
            return f"{{{left}\\class{{{array.style} {array.columns}}}\\begin{{array}}{{c}}{{"
        if piece in ("{", r"\left"):
            around.append(None)
        elif around and (piece in ("}", r"\right") or found["end"]):
            return closers.pop() if around.pop() else piece
        elif piece == "&" and around and around[-1]:
            # After {}, an operator has a left side, as in LaTeX's own alignments.
            return "}&{{}" if around[-1].style == "aligned" else "}&{"
        elif found["row"]:
            has_lines |= not around
            return r"}\\{" if around and around[-1] else r"\\"
        elif piece in (r"\hline", r"\hdashline"):
            return r"\class{hline}{}"
        return piece

    rewritten = _PIECE.sub(changed, latex)
    if not has_lines:
        return rewritten
    name = "aligned" if re.search(r"(?<!\\)&", latex) else "gathered"
    around.clear()
    return _PIECE.sub(changed, f"\\begin{{{name}}}{latex}\\end{{{name}}}")


def _array(name: str, asked: str) -> _Array:
    if name not in ENVIRONMENTS:
        raise InputError(f"The formula has the environment {quoted(name)}, which is not known.")
    asked = re.sub(r"\*\{(\d\d?)\}\{([^{}]*)\}", lambda run: run[2] * int(run[1]), asked)
    columns = re.sub(r"\{[^{}]*\}|[^lcr|:]", "", re.sub(r"[pmb]\{", "l{", asked))
    array = ENVIRONMENTS[name]
    return array._replace(columns=columns) if columns.strip("|:") else array
