"""The leaves of a formula: its letters, signs, names and text."""

from __future__ import annotations

import html
import re
import unicodedata
from contextlib import suppress

from latex2mathml.symbols_parser import convert_symbol

from lconvex.errors import InputError, quoted
from lconvex.lessons.document import Element, text_of
from lconvex.lessons.formulas.latex import unsealed
from lconvex.lessons.formulas.spacing import UNSPACED

TOKENS = {"mi", "mn", "mo", "mtext"}

_ORDINARY = frozenset("∞∂∇∅∀∃∄¬⊤⊥△▽∠∡□◻■∎◊℘∁♮♯♭′″‴%#&@_$§¶°\\")
_SPACES = {":": "0.28em", "mod": "0.28em", "…": "0.08em", "⋯": "0.17em"}
_SPACES |= dict.fromkeys("/*•.", "0")
_BARS = ("|", "‖", "")  # The last is that of “\left.”.
_UPRIGHT_ARROWS = frozenset("↑↓↕⇑⇓⇕")
_NEGATED_AS = str.maketrans("⪯⪰⩽⩾", "≼≽≤≥")


def negated(node: Element) -> Element:
    struck = unicodedata.normalize("NFC", text_of([node]).translate(_NEGATED_AS) + "\u0338")
    if node.tag in TOKENS and len(struck) == 1:
        return node._replace(children=[struck])
    return Element("mrow", [node], {"class": "lc-updiagonalstrike"})


def holder(tag: str, children: list[Element]) -> Element:
    r"""For \mathop, \mathrel and the like, which the converter fills with more than a token may."""
    text, held = text_of(children), Element("mrow", children)
    if re.fullmatch(r"[A-Za-z][ -~\u00a0\u2009]*", text) and _is_upright(held):
        return _name(text, has_limits=tag == "mo")
    if tag == "mo" and len(text) == 1 and not text.isalnum():
        return Element("mo", [text])
    return held


def _is_upright(node: Element) -> bool:
    if node.tag == "mrow":
        return all(isinstance(child, Element) and _is_upright(child) for child in node.children)
    is_normal = node.attributes.get("mathvariant") == "normal"
    return is_normal or node.tag in ("mtext", "mo", "mn", "mspace")


def _name(text: str, *, has_limits: bool) -> Element:
    """Such as log or min. On a line of their own, some take their script underneath."""
    movable = {"movablelimits": "true"} if has_limits else {}
    return Element("mo", [text], {"class": "lc-name", **UNSPACED, **movable})


def token(tag: str, written: str, attributes: dict[str, str]) -> Element:
    text = re.sub(r"&#x[0-9A-Fa-f]+;", lambda entity: html.unescape(entity[0]), written)
    if tag == "mtext":
        text = unsealed(text)
    elif "minsize" in attributes:  # After \big, the converter leaves a command as it is.
        symbol = convert_symbol(text)
        text = "" if text == "." else chr(int(symbol, 16)) if symbol else text
        attributes |= {"stretchy": "true", "symmetric": "true"}
    if tag != "mtext" and text.startswith("\\") and len(text) > 1:
        raise InputError(f"The formula has the command {quoted(text)}, which is not known.")
    if tag in ("mi", "mo") and text != "mod" and re.fullmatch(r"[A-Za-z][A-Za-z\s]+", text):
        name = _name(text, has_limits=tag == "mo")
        return name._replace(attributes={**name.attributes, **attributes})
    if (variant := attributes.get("mathvariant", "normal")) != "normal":
        text = "".join(_styled(character, variant) for character in text)
    return Element(tag, [text], attributes) if tag == "mtext" else _symbol(tag, text, attributes)


def _symbol(tag: str, text: str, attributes: dict[str, str]) -> Element:
    if text in _ORDINARY or re.fullmatch("[Α-Ω]", text):
        return Element("mi", [text], {"mathvariant": "normal"})
    kind = unicodedata.category(text) if len(text) == 1 else ""
    if kind in ("Sm", "Ps", "Pe", "Po"):
        tag = "mo"
    if tag == "mo" and (kind in ("Ps", "Pe") or text in _BARS):
        attributes = {"stretchy": "false", **attributes, **UNSPACED}
    elif text in _UPRIGHT_ARROWS:
        attributes = {"stretchy": "false", **attributes}
    elif tag == "mo" and text in _SPACES:
        attributes |= {"lspace": _SPACES[text], "rspace": _SPACES[text]}
    return Element(tag, [text], attributes)


def _styled(character: str, variant: str) -> str:
    """Browsers pass over `mathvariant`, so bold and the like need Unicode's own letters."""
    if (character, variant) == ("h", "italic"):
        return "\N{PLANCK CONSTANT}"
    name = re.sub("LATIN |GREEK |LETTER ", "", unicodedata.name(character, ""))
    style = variant.upper().replace("BOLD-", "BOLD ").replace("-ITALIC", " ITALIC")
    plainer = style.removesuffix(" ITALIC")
    for wanted in (
        f"MATHEMATICAL {style} {name}",
        f"{style} {name}",
        f"{style.replace('FRAKTUR', 'BLACK-LETTER')} {name}",
        f"MATHEMATICAL {plainer} {name}",
    ):
        with suppress(KeyError):
            return unicodedata.lookup(wanted)
    return character
