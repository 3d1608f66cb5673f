"""A formula in LaTeX, or in plain Unicode, as MathML that can only be a formula."""

from __future__ import annotations

import html
import itertools
import re
import unicodedata
from contextlib import suppress
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element

from lconvex import limits
from lconvex.course.document import Element, text_of
from lconvex.course.latex import plain_latex
from lconvex.errors import InputError, LimitError, quoted
from lconvex.markup import HAT

_TOKENS = {"mi", "mn", "mo", "mtext"}
_PARTS = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "mover": 2, "munder": 2}
_PARTS |= {"msubsup": 3, "munderover": 3}
_TAGS = {*_TOKENS, *_PARTS, "mrow", "msqrt", "mspace", "mphantom", "mtable", "mtr", "mtd"}
# None of these can link, fetch, or draw outside the formula.
_ATTRIBUTES = {"accent", "columnalign", "displaystyle", "form", "mathvariant", "movablelimits"}
_ATTRIBUTES |= {"stretchy"}
_LENGTHS = ("width", "linethickness", "minsize", "maxsize")
_SMALL_LENGTH = re.compile(r"-?[0-9](\.[0-9]+)?(em|pt)?")
_NAMES = {"min", "max", "log", "ln", "exp", "sup", "inf", "lim", "arg"}
_SPACED = {"lspace": "0", "rspace": "0.17em"}
_MOVABLE = _SPACED | {"movablelimits": "true"}
_LIMITED = ("min", "max", "sup", "inf", "lim")  # On a line of their own, they take it underneath.


def formula(latex: str, *, is_display: bool = False) -> Element:
    """
    >>> formula("α ≤ 0").children[0].children[1]
    Element(tag='mo', children=['≤'], attributes={})
    """
    if len(latex) > limits.LESSON_FORMULA_CHARACTERS:
        raise LimitError(f"A formula has at most {limits.LESSON_FORMULA_CHARACTERS:,} characters.")
    unreadable = InputError(f"The formula {quoted(latex)} cannot be read. Is a part missing?")
    try:
        display = "block" if is_display else "inline"
        parts = [_copied(part) for part in convert_to_element(plain_latex(latex), display=display)]
    except InputError:
        raise
    except Exception:  # The library's errors share no base, and some are Python's own.
        raise unreadable from None
    return Element("math", parts, {"display": "block"} if is_display else {})


def _copied(element: ElementTree.Element) -> Element:
    tag = element.tag if element.tag in _TAGS else "mrow"
    attributes = {
        name: value
        for name, value in element.attrib.items()
        if name in _ATTRIBUTES or (name in _LENGTHS and _SMALL_LENGTH.fullmatch(value))
    }
    if element.tag == "menclose":
        attributes = {"class": "lc-boxed"}
    if tag in _TOKENS:
        return _token(tag, element.text or "", attributes)
    children = [_copied(child) for child in element]
    if len(children) != _PARTS.get(tag, len(children)):
        raise ValueError(tag)
    if tag == "mover" and re.fullmatch(r".\^", joined := text_of(children)):
        return Element("mi", [joined[0] + HAT])  # The player draws hats itself.
    if tag == "msup" and text_of(children[1:]) == "*":
        # The star is raised already. The class keeps x* from taking the colour of x.
        return Element("mrow", [children[0], Element("mtext", ["*"])], {"class": "lc-starred"})
    if tag == "msub" and children[0].tag == "mo" and text_of(children[:1]).endswith(_LIMITED):
        return Element("munder", [children[0]._replace(attributes=_MOVABLE), children[1]])
    if tag == "msub" and re.fullmatch(f".{HAT}[a-z]", joined := text_of(children)):
        return Element("mi", [f"{joined[:2]}_{joined[2]}"])
    return Element(tag, _with_signs(children) if tag == "mrow" else children, attributes)


def _with_signs(row: list[Element]) -> list[Element]:
    """A minus after an operator is a sign, and gets no space after it."""
    signed = row[:1]
    for before, node in itertools.pairwise(row):
        is_sign = (
            before.tag == "mo"
            and text_of([before]) not in ")]}⟩⌉⌋|!"
            and text_of([node]) in ("−", "+", "±")
        )
        signed.append(node._replace(attributes={"form": "prefix"}) if is_sign else node)
    return signed


def _token(tag: str, written: str, attributes: dict[str, str]) -> Element:
    text = re.sub(r"&#x[0-9A-Fa-f]+;", lambda entity: html.unescape(entity[0]), written)
    if tag != "mtext" and text.startswith("\\") and len(text) > 1:
        raise InputError(f"The formula has the command {quoted(text)}, which is not known.")
    kind = unicodedata.category(text) if len(text) == 1 else ""
    if tag == "mi" and kind in ("Sm", "Ps", "Pe", "Po") and text not in "∞∂…":
        tag = "mo"
        attributes |= {"stretchy": "false"} if kind in ("Ps", "Pe") else {}
    if text in ("/", "*", "•", "|"):
        attributes |= {"lspace": "0", "rspace": "0"}
    elif text in _NAMES or (tag == "mo" and text.isalpha()):
        tag, attributes = "mo", attributes | _SPACED
    if (variant := attributes.get("mathvariant", "normal")) != "normal":
        text = "".join(_styled(character, variant) for character in text)
    return Element(tag, [text], attributes)


def _styled(character: str, variant: str) -> str:
    """Browsers pass over `mathvariant`, so bold and the like need Unicode's own letters."""
    name = re.sub("LATIN |GREEK |LETTER ", "", unicodedata.name(character, ""))
    style = variant.upper().replace("BOLD-", "BOLD ")
    plainer = style.removesuffix(" ITALIC")
    for wanted in (
        f"MATHEMATICAL {style} {name}",
        f"{style} {name}",
        f"MATHEMATICAL {plainer} {name}",
    ):
        with suppress(KeyError):
            return unicodedata.lookup(wanted)
    return character
