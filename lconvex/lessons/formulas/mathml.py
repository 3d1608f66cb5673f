"""A formula in LaTeX, or in plain Unicode, as MathML that can only be a formula.

The converter writes MathML 3, of which browsers draw only a part, MathML Core. The rest is put
into Core's terms here, or into classes of the reader's style sheet.
"""

from __future__ import annotations

import itertools
import re
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.lessons.document import Element, text_of
from lconvex.lessons.formulas.latex import plain_latex
from lconvex.lessons.formulas.spacing import SCRIPTED, UNSPACED, spaced
from lconvex.lessons.formulas.tokens import TOKENS, holder, negated, token
from lconvex.markup import HAT

_PARTS = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "mover": 2, "munder": 2}
_PARTS |= {"msubsup": 3, "munderover": 3}
_TAGS = {*TOKENS, *_PARTS, "mrow", "msqrt", "mspace", "mphantom", "mtable", "mtr", "mtd"}
# None of these can link, fetch, or draw outside the formula.
_ATTRIBUTES = {"accent", "displaystyle", "form", "mathvariant", "movablelimits", "scriptlevel"}
_ATTRIBUTES |= {"stretchy"}
_LENGTHS = ("width", "linethickness", "minsize", "maxsize")
_LENGTH = re.compile(r"(-?\d*\.?\d+)\s*([a-z]*)")
_EMS = {"em": 1, "ex": 0.43, "mu": 1 / 18, "pt": 0.1, "mm": 0.28, "cm": 2.85, "in": 7.2}
_NAMED_SPACES = {"thinmathspace": "3mu", "mediummathspace": "4mu", "thickmathspace": "5mu"}
_WIDEST = 10  # em

_WITH_LIMITS = frozenset("∑∏∐⋃⋂⋁⋀⨁⨂⨀⨄⨆")
_AS_LIMITS = {"msub": "munder", "msup": "mover", "msubsup": "munderover"}
_ACCENTS = frozenset("´¯˘ˇ˙¨`˚~\u20db\u20dc")
_THICK = Element("mspace", [], {"width": "0.25em"})
_SIDES = {"l": "left", "c": "center", "r": "right"}
_STYLES = {"display": {"displaystyle": "true"}, "script": {"scriptlevel": "1", "class": "lc-tight"}}
_STYLES |= {"aligned": {"displaystyle": "true", "class": "lc-aligned"}}


def formula(latex: str, *, is_display: bool = False) -> Element:
    """
    >>> formula("α ≤ 0").children[0].children[1]
    Element(tag='mo', children=['≤'], attributes={})
    """
    if len(latex.strip()) > limits.LESSON_FORMULA_CHARACTERS:
        raise LimitError(f"A formula has at most {limits.LESSON_FORMULA_CHARACTERS:,} characters.")
    try:
        parts = [_copied(part) for part in convert_to_element(plain_latex(latex))]
    except InputError:
        raise
    except Exception:  # The library's errors share no base, and some are Python's own.
        raise InputError(
            f"The formula {quoted(latex.strip())} cannot be read. Is a part missing?"
        ) from None
    return Element("math", parts, {"display": "block"} if is_display else {})


def _copied(element: ElementTree.Element, *, is_script: bool = False) -> Element:
    tag = element.tag if element.tag in _TAGS else "mrow"
    attributes = {name: value for name, value in element.attrib.items() if name in _ATTRIBUTES}
    attributes |= {name: _length(element.attrib[name]) for name in _LENGTHS if element.get(name)}
    mark = element.get("class", "")
    if mark == "limits":
        attributes["movablelimits"] = "false"
    children = [
        _copied(child, is_script=is_script or (k > 0 and tag in SCRIPTED))
        for k, child in enumerate(element)
    ]
    if tag in TOKENS:
        node = holder(tag, children) if children else token(tag, element.text or "", attributes)
        if node.tag == "mo" and is_script and text_of([node]) != "mod":
            node = node._replace(attributes={**node.attributes, **UNSPACED})
    elif len(children) != _PARTS.get(tag, len(children)):
        raise ValueError(tag)
    elif tag in SCRIPTED:
        node = _scripted(Element(tag, children, attributes), *children)
    elif tag == "mtable":
        node = _table(children, mark)
    elif tag in ("mrow", "msqrt"):
        node = _row(element, Element(tag, spaced(_with_binomials(children)), attributes))
    else:
        node = Element(tag, children, attributes)
    if mark == "relation":
        return Element("mrow", [_THICK, node, _THICK])
    return negated(node) if mark == "not" else node


def _row(element: ElementTree.Element, row: Element) -> Element:
    """Whatever Core lacks has become a row."""
    if element.tag == "menclose":
        looks = (f"lc-{notation}" for notation in element.attrib["notation"].split())
        return row._replace(attributes={"class": " ".join(looks)})
    if element.tag == "mpadded":  # Only what is unseen may take up no room.
        is_unseen = [child.tag for child in element] == ["mphantom"]
        flat = {name: "0" for name in element.attrib if name in ("width", "height", "depth")}
        return (
            Element("mpadded", row.children, flat) if is_unseen else Element("mrow", row.children)
        )
    return (
        row._replace(attributes={"class": "lc-hline"}) if element.get("class") == "hline" else row
    )


def _length(written: str) -> str:
    """It is kept small, so that nothing is drawn far from the formula."""
    name = written.removeprefix("negative")
    sign = 1 if name == written else -1
    found = _LENGTH.fullmatch(_NAMED_SPACES.get(name, name))
    ems = sign * float(found[1]) * _EMS.get(found[2], 0) if found else 0
    return f"{max(-_WIDEST, min(ems, _WIDEST)):.3g}em"


def _scripted(node: Element, base: Element, *scripts: Element) -> Element:
    tag, text, mark = node.tag, text_of([node]), text_of(scripts[-1:])
    if tag == "msub" and re.fullmatch(f".{HAT}[a-z]", text) and base.tag == "mi":
        return Element("mi", [f"{text[:2]}_{text[2]}"])
    if tag == "msup" and mark == "*":
        # The star is raised already. The class keeps x* from taking the colour of x.
        return Element("mrow", [base, Element("mtext", ["*"])], {"class": "lc-starred"})
    if tag in ("msup", "msubsup") and re.fullmatch("[′″‴⁗]+", mark):  # So are primes.
        primed = Element("mrow", [base, Element("mtext", [mark])], {"class": "lc-starred"})
        return primed if tag == "msup" else Element("msub", [primed, scripts[0]])
    if tag in _AS_LIMITS:
        is_large = base.tag == "mo" and text_of([base]) in _WITH_LIMITS
        has_limits = is_large or "movablelimits" in base.attributes
        return node._replace(tag=_AS_LIMITS[tag]) if has_limits else node
    return _accented(node, base, mark) if scripts[0].tag == "mo" else node


def _accented(node: Element, base: Element, mark: str) -> Element:
    text = text_of([base])
    if mark == "^" and re.fullmatch("[A-Za-zα-ω]", text):
        return Element("mi", [text + HAT])  # The player draws hats itself.
    if mark == "―":  # No font stretches this line, so a border draws it.
        return node._replace(attributes={"class": f"lc-{node.tag}-line"})
    if mark == "^" or (mark == "→" and len(text) > 1):  # Chromium stretches neither of these.
        accent = Element("mo", [HAT if mark == "^" else "⟶"], {"stretchy": "true"})
        return Element(node.tag, [base, accent], {"accent": "true"} if mark == "^" else {})
    if mark in _ACCENTS:
        width = {"class": "lc-wide"} if text[1:] and mark in "~ˇ" else {}
        accent = Element("mo", [mark], {"stretchy": "false", **width})
        return Element(node.tag, [base, accent], {"accent": "true"})
    return node


def _table(rows: list[Element], mark: str) -> Element:
    """`mark` is from arrays.py: the style, and the columns with the lines beside them."""
    style, _, asked = mark.partition(" ")
    columns = [
        {"columnalign": _SIDES[side], "data-lines": f"{left and 'left'} {right and 'right'}"}
        for left, side, right in re.findall(r"([|:]*)([lcr])([|:]*)", asked or "c")
    ]
    done = [
        Element(
            "mtr",
            [
                Element("mtd", cell.children, column)
                for cell, column in zip(row.children, itertools.cycle(columns), strict=False)
                if isinstance(cell, Element)
            ],
        )
        for row in rows
    ]
    if done[1:] and not text_of(done[-1:]):  # It follows the last “\\”, and may hold a line.
        done[-1] = done[-1]._replace(attributes={"class": "lc-unwritten"})
    return Element("mtable", done, _STYLES.get(style, {}))


def _with_binomials(row: list[Element]) -> list[Element]:
    """The converter gives their brackets one size, which is too large in a line of text."""
    sized = row.copy()
    for k, node in enumerate(row[1:-1], 1):
        if node.attributes.get("linethickness") == "0em" and "minsize" in row[k - 1].attributes:
            sized[k - 1], sized[k + 1] = (Element("mo", row[j].children) for j in (k - 1, k + 1))
    return sized
