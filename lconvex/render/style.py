"""How each role looks. x, y and z keep one colour and one shape everywhere.

The hues are Okabe and Ito's, darkened or lightened until text in them has a contrast of 4.5.
Captions in lesson/ name some of them (blue, gold, red, grey), and have to change with them.
"""

from __future__ import annotations

from typing import NamedTuple

from lconvex.lesson.scene import Role

PALETTES = {
    "light": {
        "paper": "#ffffff", "ink": "#1d2433", "muted": "#596273", "x": "#0068a5", "y": "#bd4b00",
        "z": "#007a58", "optimum": "#a1358c", "warn": "#c22127", "gold": "#946200",
        "sky": "#2b8fd1",
    },
    "dark": {
        "paper": "#11151c", "ink": "#e9edf4", "muted": "#a2abbb", "x": "#56b4e9", "y": "#ff9a52",
        "z": "#2fd0a0", "optimum": "#f09ad8", "warn": "#ff7b7b", "gold": "#f0c94a",
        "sky": "#4d9fdb",
    },
}  # fmt: skip


class Style(NamedTuple):
    colour: str
    symbol: str = "circle"
    size: float = 14
    width: float = 2.5
    dash: str = "solid"
    opacity: float = 1  # of dots and lines
    fill: float = 0.25
    text: float = 17
    bold: bool = True


_STYLES: dict[Role, Style] = {
    "x": Style("x", size=15),
    "y": Style("y", "square"),
    "z": Style("z", "diamond"),
    "optimum": Style("optimum", "cross", 15, width=3.5),
    "x-trail": Style("x", size=9, width=1.5, dash="dot", opacity=0.5),
    "y-trail": Style("y", "square", 8, width=1.5, dash="dot", opacity=0.5),
    "z-trail": Style("z", "diamond", 6, opacity=0.5),
    "tie": Style("z", "circle-open", 15),
    "side": Style("x", text=14, bold=False),
    "lattice": Style("muted", size=4.5, opacity=0.75, text=13, bold=False),
    "feasible": Style("sky", size=5.5, fill=0.17),
    "cloud": Style("muted", size=4.5, opacity=0.45),
    "grid": Style("muted", width=1, opacity=0.33),
    "edge": Style("muted", width=2, opacity=0.5),
    "diagonal": Style("muted", width=1, opacity=0.13),
    "shade": Style("ink", fill=0.05),
    "plane": Style("ink", width=2.2, fill=0.1, text=14),
    "hull": Style("ink", size=6, width=1.4, text=13, bold=False),
    "support": Style("z", width=2, dash="dash"),
    "past": Style("muted", width=2, opacity=0.5),
    "cell": Style("optimum", size=8, width=1.5, fill=0.22, text=14),
    "move": Style("gold", size=11, width=3.5, text=14),
    "path": Style("gold", size=7, width=2.5, text=13),
    "wrong": Style("warn", "x", 9, width=3.5, fill=0.3, text=14),
    "crease": Style("warn", size=7),
    "hollow": Style("optimum", width=1, opacity=0.6, fill=0.09),
    "piece": Style("ink", width=2, fill=0.22),
    "slice": Style("optimum", width=1, opacity=0.7),
    "name": Style("ink", text=15),
    "best": Style("gold", "circle-open", 17, text=14),
    "picked": Style("gold", "circle-open", 17, text=14),
    "stalk": Style("z", opacity=0.5),
    "note": Style("muted", size=7, width=1.2, dash="dash", text=13, bold=False),
    "value": Style("ink", text=13, bold=False),
}
_PIECES = ("x", "y", "z", "optimum", "gold", "muted")


def style_of(role: Role, tag: str = "") -> Style:
    style = _STYLES[role]
    if role == "piece":  # Its tag is its number.
        return style._replace(colour=_PIECES[int(tag) % len(_PIECES)])
    return style._replace(text=14, size=min(style.size, 12)) if tag == "α" else style
