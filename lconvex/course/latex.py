"""Brings a formula, as people write it, into the LaTeX that the converter knows."""

from __future__ import annotations

import re
import unicodedata

from lconvex.errors import InputError, quoted
from lconvex.markup import HAT

_FROM_WORD_PROCESSORS = str.maketrans("–—’", "--'")
_SCRIPTS = {"_": re.compile("[₀-₉]+"), "^": re.compile("[⁰¹²³⁴-⁹ⁿ]+")}
_ENVIRONMENT = re.compile(r"\\(begin|end)\{([^{}]*?)\*?\}")
_KNOWN = {"array", "cases", "matrix", "pmatrix", "bmatrix", "Bmatrix", "vmatrix", "Vmatrix"}
# The columns of an array that does the same.
_AS_ARRAYS = dict.fromkeys(("align", "aligned", "split", "alignat"), "rlrlrl")
_AS_ARRAYS |= dict.fromkeys(("equation", "gather", "gathered", "multline"), "c") | {
    "eqnarray": "rcl"
}
_REWRITTEN = {
    f"(.){HAT}": r"\\hat{\1}",
    r"√(\w+|\([^()]*\))": r"\\sqrt{\1}",
    r"\\label\{[^{}]*\}|\\nonumber|\\notag": "",
    r"\\arg(?![a-zA-Z])": r"\\operatorname{arg}",
    r"\\operatorname\*?\{([^{}]*?)\\[,; ]([^{}]*)\}": r"\\operatorname{\1}\\operatorname{\2}",
    r"\\operatorname\*": r"\\operatorname",
}


def plain_latex(written: str) -> str:
    r"""
    >>> print(plain_latex("f̂(x₁) \\\\ y²"))
    \begin{array}{c}\hat{f}(x_{1}) \\ y^{2}\end{array}
    """
    bare = re.sub(r"\\.", "", written)
    if bare.count("{") != bare.count("}"):
        raise InputError(f"The braces of the formula {quoted(written)} do not match.")
    if macro := re.search(r"\\((re)?newcommand|def|newenvironment)\b", written):
        raise InputError(f"A formula cannot define commands, as {quoted(macro[0])} does.")
    latex = written.translate(_FROM_WORD_PROCESSORS)
    for pattern, replacement in _REWRITTEN.items():
        latex = re.sub(pattern, replacement, latex)
    for sign, pattern_of_run in _SCRIPTS.items():
        for run in sorted(set(pattern_of_run.findall(latex)), key=len, reverse=True):
            latex = latex.replace(run, f"{sign}{{{unicodedata.normalize('NFKC', run)}}}")
    if "\\begin" in latex:
        return _ENVIRONMENT.sub(_environment, latex)
    if "\\\\" in latex and "\\substack" not in latex:
        return f"\\begin{{array}}{{{'rl' if '&' in latex else 'c'}}}{latex}\\end{{array}}"
    return latex


def _environment(match: re.Match[str]) -> str:
    command, name = match.groups()
    if name in _KNOWN:
        return match[0]
    if name not in _AS_ARRAYS:
        raise InputError(f"The formula has the environment {quoted(name)}, which is not known.")
    return f"\\begin{{array}}{{{_AS_ARRAYS[name]}}}" if command == "begin" else "\\end{array}"
