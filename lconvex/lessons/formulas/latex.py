r"""Brings a formula, as people write it, into the LaTeX that the converter sets rightly.

What the converter would lose goes through it in a `\class{…}`, which mathml.py reads.
"""

from __future__ import annotations

import re
import unicodedata

from lconvex.errors import InputError, quoted
from lconvex.lessons.formulas.arrays import with_arrays
from lconvex.markup import HAT

_BRACED = r"\{(?:\\.|[^{}\\])*\}"
for _ in range(5):  # levels of braces
    _BRACED = rf"\{{(?:\\.|[^{{}}\\]|{_BRACED})*\}}"
_ARGUMENT = rf"\s*({_BRACED}|\\[a-zA-Z]+|[^\s{{}}\\])"
_END = "(?![a-zA-Z])"
_LENGTH = (
    r"(?:kern|skip|[hm]space|raise|lower|move[a-z]+|above|rule|\\\\\*?\[|[}])"
    r"[\s{]*-?[\d.]+\s*(?:e[mx]|pt|[cm]m|mu|in)"
)

_TEXTS = "text(?:bf|it|md|normal|rm|sf|tt|up)?|emph|[fhm]box"
_TEXT = rf"\\({_TEXTS})\s*"
_NAME = r"\\operatorname(\*|withlimits)?\s*"
_COMMENT = r"(?<!\d)(?<!\d )%(?=.*[\w\n]).*"  # After a number, it means per cent.
_WORDS = re.compile(rf"{_TEXT}({_BRACED})|{_NAME}({_BRACED})|({_COMMENT})|\\.|%")
_IN_TEXT = re.compile(rf"((?<!\\)\$.+?\$|\\\(.+?\\\)|\\(?:{_TEXTS})\s*{_BRACED})")
_TEXT_SIGNS = {"---": "—", "--": "–", "``": "“", "''": "”", "~": " ", "{": "", "}": ""}
_TEXT_SIGNS |= {f"\\{sign}": sign for sign in "%&_#${}"}
_TEXT_SIGNS |= {r"\ ": " ", r"\;": " ", r"\,": "\u2009", r"\!": "", r"\quad": "\u2003"}
_TEXT_SIGN = re.compile("|".join(map(re.escape, _TEXT_SIGNS)))

_DROPPED = rf"\\(?:color|textcolor|href|style|class)\s*(?:\[\w*\])?{_BRACED}"
_WITHOUT_EFFECT = re.compile(
    r"\\(?:(?:text|f)?color|f?colorbox|href|raise|lower|move(?:left|right)|rule|skew"
    r"|(?:math)?[clr]lap|smash|shove(?:left|right)|hfil|(?:left|up)root|oldstyle"
    r"|[Tt]iny|small|(?:script|footnote|normal)size|[Ll]arge|LARGE|[Hh]uge"
    r"|math(?!(?:bb|bbm|bf|cal|ds|frak|it|normal|rm|scr|sf|sfit|tt|ring|bin|choice|close|inner"
    rf"|op|open|ord|punct|rel|strut){_END})[a-z]+){_END}"
)
_FROM_WORD_PROCESSORS = str.maketrans("–—’", "--'")
_SCRIPTS = {"_": re.compile("[₀-₉]+"), "^": re.compile("[⁰¹²³⁴-⁹ⁿ]+")}
_REWRITTEN = {
    f"(.){HAT}": r"\\hat{\1}",
    r"√(\w+|\([^()]*\))": r"\\sqrt{\1}",
    rf"\\label\{{[^{{}}]*\}}|\\(?:nonumber|notag|mathnormal){_END}": "",
    rf"\\arg{_END}": r"\\mathord{\\text{arg}}",
    rf"\\math(?:ds|bbm){_END}": r"\\mathbb",
    rf"\\not{_END}(?=\s*[^\s}}])": r"\\class{not}",
    r"(\\[a-zA-Z]+)\s*\\nolimits": r"{\1}",
    r"(\\[a-zA-Z]+\s*\\limits)": r"\\class{limits}\1",
    rf"\\([dt]?binom){_END}{_ARGUMENT}{_ARGUMENT}": r"{\\\1{\2}{\3}}",
    rf"\\([dt]frac){_END}{_ARGUMENT}{_ARGUMENT}": r"{\\\1{\2}{\3}}",
    r"\\hspace\*": r"\\hspace",
    r"(?<=space\{)(-?)\.": r"\g<1>0.",
    r"\\mathrm\{([a-zA-Z])\}": r"\\mathrm{{\1}}",  # A lone letter would stay in italics.
    rf"(?<!\^)(?<!\^\{{)\\ast{_END}": "∗",
    rf"\\colon{_END}": r"\\text{:}\\;",
    rf"\\sim{_END}": "∼",
    rf"\\x(left|right)arrow\s*({_BRACED})": r"\\overset\2{\\long\1arrow}",
    r"\{,\}": r"{\\text{,}}",
    rf"\\math(?:rel|bin){_END}": r"\\class{relation}\\mathord",
    # The converter takes the product 2ex for a length.
    rf"({_LENGTH})|(\d *[a-z])(?=[a-z])": r"\1\2 ",
    r"(\\(?:left|[bB]igg?l?))\s*<": r"\1\\langle ",
    r"(\\(?:right|[bB]igg?r?))\s*>": r"\1\\rangle ",
}


def plain_latex(written: str) -> str:
    r"""
    >>> print(plain_latex("f̂(x₁) \\not= y²"))
    \hat{f}(x_{1}) \class{not}= y^{2}
    """
    bare = re.sub(r"\\.", "", written)
    if bare.count("{") != bare.count("}"):
        raise InputError(f"The braces of the formula {quoted(written.strip())} do not match.")
    if macro := re.search(r"\\((re)?newcommand|def|newenvironment)\b", written):
        raise InputError(f"A formula cannot define commands, as {quoted(macro[0])} does.")
    latex = _with_words_sealed(written).translate(_FROM_WORD_PROCESSORS)
    for pattern, replacement in _REWRITTEN.items():
        latex = re.sub(pattern, replacement, latex)
    for sign, pattern_of_run in _SCRIPTS.items():
        for run in sorted(set(pattern_of_run.findall(latex)), key=len, reverse=True):
            latex = latex.replace(run, f"{sign}{{{unicodedata.normalize('NFKC', run)}}}")
    return with_arrays(latex)


def notes_on(written: str) -> list[str]:
    """On what the formula asks for, and does not get."""
    notes = [
        f"{quoted(name)} has no effect in a lesson." for name in _WITHOUT_EFFECT.findall(written)
    ]
    if any(re.match(r"%.*\w", piece[0]) for piece in _WORDS.finditer(written)):
        notes.append("In a formula, “%” hides the rest of its line. Write \\% for per cent.")
    if _sealed("\\") in _with_words_sealed(written):
        notes.append("A command inside \\text is shown as it stands. Put it between two $.")
    return notes


def without_insets(written: str) -> str:
    r"""Without what stands in \text, in \mathop and its like, or after a %, and in one line."""
    inset = rf"(?:{_TEXT}|\\math(?:op|ord|rel|bin|open|close|punct)\s*){_BRACED}|(?<!\\)%.*"
    return re.sub(rf"{inset}|\\\\|\\hfil{_END}", "{}", written)


def _with_words_sealed(latex: str) -> str:
    """Text and the names of operators are kept from all rewriting, and comments are left out."""

    def sealed(found: re.Match[str]) -> str:
        command, text, has_limits, name, comment = found.groups()
        if text:
            return _text(command, text[1:-1])
        if name:
            bare = re.sub(r"\\(?:mathrm|text|rm)|[{}]|(?<!\\) ", "", name)
            *first, last = (_text("text", word) for word in re.split(r"\\[,; ]", bare))
            return "".join(f"\\mathord{word}" for word in first) + (
                f"\\mathop{last}" if has_limits else f"\\mathord{last}"
            )
        return "" if comment else "\\%" if found[0] == "%" else found[0]

    latex = re.sub(_DROPPED, "", latex).replace(r"\tag*", r"\qquad\text")
    return _WORDS.sub(sealed, re.sub(rf"\\tag\s*({_BRACED})", r"\\qquad\\text{(\1)}", latex))


def _text(command: str, text: str) -> str:
    """The converter knows no formulas, commands or braces inside text."""
    if command == "fbox":
        return f"\\boxed{_text('text', text)}"
    parts = []
    for k, part in enumerate(_IN_TEXT.split(text)):
        if k % 2:
            parts.append("{" + _with_words_sealed(re.sub(r"^(\$|\\\()|(\$|\\\))$", "", part)) + "}")
        elif words := _TEXT_SIGN.sub(lambda sign: _TEXT_SIGNS[sign[0]], re.sub(r"\s+", " ", part)):
            parts.append(f"\\{re.sub('.box', 'text', command)}{{{_sealed(words)}}}")
    return "{" + "".join(parts) + "}"


def unsealed(text: str) -> str:
    """Text goes through the converter as the codes of its characters."""
    return re.sub("U([0-9A-F]{1,5});", lambda code: chr(int(code[1], 16)), text)


def _sealed(text: str) -> str:
    return "".join(f"U{ord(character):X};" for character in text.replace(" ", "\u00a0"))
