"""The spaces that LaTeX puts into a row of a formula, where a browser would put others."""

from __future__ import annotations

from lconvex.lessons.document import Element, text_of

UNSPACED = {"lspace": "0", "rspace": "0"}
SCRIPTED = ("msub", "msup", "msubsup", "munder", "mover", "munderover")

_THIN = Element("mspace", [], {"width": "0.17em"})
_ENDS_A_TERM = frozenset(")]}⟩⌉⌋|‖!…⋯")
_SIGNS = ("−", "+", "±", "∓")
_PAIRS = (":=", "=:", "<=", ">=", "==")  # Each is one relation.


def spaced(row: list[Element]) -> list[Element]:
    done: list[Element] = []
    for node in row:
        if not done:
            done.append(node)
            continue
        left, right = _core(done[-1]), _core(node)
        ends_term = left.tag != "mo" or text_of([left]) in _ENDS_A_TERM
        if done[-1].tag == node.tag == "mo" and (pair := text_of([left, right])) in _PAIRS:
            node = Element("mo", [pair], {"lspace": "0.28em", "rspace": "0.28em"})
            done.pop()
        elif node.tag == "mo" and text_of([node]) in _SIGNS and not ends_term:
            node = node._replace(attributes={**node.attributes, "form": "prefix"})
        follows_term = _is_name(left) or (ends_term and left.tag != "mspace")
        is_argument = right.tag != "mo" or text_of([right]) in (*_SIGNS, "∑", "∏")
        if (_is_name(right) and follows_term) or (_is_name(left) and is_argument):
            done.append(_THIN)
        done.append(node)
    return done


def _core(node: Element) -> Element:
    """Without its scripts."""
    base = node.children[0] if node.tag in SCRIPTED else node
    return _core(base) if isinstance(base, Element) and base is not node else node


def _is_name(node: Element) -> bool:
    """Such as log or min."""
    return node.attributes.get("class") == "lc-name"
