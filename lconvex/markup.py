"""The one piece of markup in lconvex's own text: ``_x`` after a hat is a subscript.

>>> as_plain("μ̂_x < 1"), as_html("μ̂_x < 1")
('μ̂(x) < 1', 'μ̂<sub>x</sub> &lt; 1')
"""

from __future__ import annotations

import html
import re

HAT = "\u0302"
_SUBSCRIPT = re.compile(f"(?<={HAT})_([a-z])")


def as_html(text: str) -> str:
    """For the content of an element, or for Plotly, which reads a few tags."""
    return _SUBSCRIPT.sub(r"<sub>\1</sub>", html.escape(text, quote=False))


def as_plain(text: str) -> str:
    """For a terminal or for paper."""
    return _SUBSCRIPT.sub(r"(\1)", text)
