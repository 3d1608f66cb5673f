"""How each role looks. x, y and z keep one colour and one shape everywhere, and gold is the cost.

The hues are Okabe and Ito's, darkened or lightened until text in them has a contrast of 4.5. The
bands of the cost differ in lightness alone, so they hold for any eyes and in black and white.
Captions in boards/ name some colours, and have to change with them.
"""

from __future__ import annotations

from typing import Any, Literal, NamedTuple

from lconvex.boards.scene import Role

PALETTES = {
    "light": {
        "paper": "#ffffff", "ink": "#1d2433", "muted": "#596273", "x": "#0068a5", "y": "#b84400",
        "z": "#00734f", "optimum": "#a1358c", "warn": "#c22127", "gold": "#946200",
        "band0": "#f0ab0c", "band1": "#f5c03c", "band2": "#f9d36d", "band3": "#fbe29b",
        "band4": "#fdedc2", "band5": "#fef6e0", "band6": "#f8f8f8",
    },
    "dark": {
        "paper": "#11151c", "ink": "#e9edf4", "muted": "#a2abbb", "x": "#6cc0f0", "y": "#ff9a62",
        "z": "#3fdcac", "optimum": "#f5a5de", "warn": "#ff8585", "gold": "#f0c94a",
        "band0": "#b5840a", "band1": "#966f10", "band2": "#785c15", "band3": "#5c4a1a",
        "band4": "#43391e", "band5": "#2e2b21", "band6": "#1c1f24",
    },
}  # fmt: skip


class Style(NamedTuple):
    """Sizes are in pixels, beside text of 13. The player scales them with its type."""

    colour: str
    symbol: str = "circle"
    size: float = 14
    width: float = 2.5
    dash: str = "solid"
    opacity: float = 1  # of dots and lines
    fill: float = 0.25
    hatched: bool = False
    text: float = 17
    bold: bool = True
    glides: bool = False  # from one step to the next
    avoided: bool = False  # Labels keep off its lines where they can.
    encircles: bool = False  # A point's value may stay inside it.
    # Labels are fitted in this order. A tick stays put, and is left out if it has no room.
    rank: Literal["tick", "axis", "name"] = "name"
    gap: float = 0  # in lines of text: between a label and its point, or among a field's values


_QUIET: dict[str, Any] = {"text": 13, "bold": False}
_RING: dict[str, Any] = {"symbol": "circle-open", "encircles": True, "glides": False}
_STYLES: dict[Role, Style] = {
    "x": Style("x", size=16, glides=True),
    "y": Style("y", "square", 15, glides=True),
    "z": Style("z", "diamond", 15, glides=True),
    "optimum": Style("optimum", "cross", 17, width=3.5, glides=True, avoided=True),
    "tie": Style("z", "circle-open", 17, text=14),
    "best": Style("z", "diamond", 15),
    "picked": Style("x", "circle-open", 26, width=2, text=14),
    "move": Style("ink", size=11, width=3.5, text=15, avoided=True),
    "path": Style("optimum", size=9, width=2, opacity=0.7, text=13),
    "wrong": Style("warn", "x", 11, width=4, fill=0.4, text=15, avoided=True),
    "crease": Style("warn", size=6, width=1.6, opacity=0.6),
    "lattice": Style("ink", size=4, opacity=0.6, fill=1, **_QUIET),
    "unseen": Style("ink", size=0),
    "grid": Style("muted", width=1, opacity=0.3),
    "edge": Style("muted", width=1.5, opacity=0.6),
    "cell": Style("optimum", size=9, width=2, fill=0.25, text=14, avoided=True),
    "piece": Style("muted", width=1, opacity=0.6, fill=0.08, text=14),
    "slice": Style("ink", width=1, opacity=0.3),
    "plane": Style("ink", width=2.4, fill=0.1, text=15, avoided=True, gap=0.4),
    "infeasible": Style("ink", width=1, opacity=0.27, hatched=True),
    "cloud": Style("muted", size=5, opacity=0.45),
    "hull": Style("ink", size=7, width=1.6, avoided=True, **_QUIET),
    "support": Style("z", width=2.2, dash="dash", glides=True, avoided=True),
    "past": Style("muted", width=2, opacity=0.5, fill=0.4, **_QUIET),
    "name": Style("ink", text=15),
    "note": Style("muted", size=7, width=1.2, dash="dash", **_QUIET),
    "value": Style("ink", size=7, text=14, bold=False),
    "wall": Style("muted", width=1, opacity=0.25, fill=0.06),
    "tick": Style("muted", rank="tick", gap=0.45, **_QUIET),
    "axis": Style("ink", text=14, bold=False, rank="axis", gap=1.9),
    "floor": Style("ink", width=2, opacity=0.8, rank="tick", gap=0.15, **_QUIET),
}
_TAGS: dict[str, dict[str, Any]] = {
    "α": {"text": 15, "size": 13, "fill": 0.06, "glides": True},  # a value of α, and not a point
    "lit": {"width": 5, "avoided": True, "glides": False},  # one step of a staircase
    "end": {"symbol": "circle", "size": 9, "text": 15, "glides": False},
    "small": {"text": 14, "size": 10, "width": 1.5},
    "trail": {"size": 8, "width": 1.5, "dash": "dot", "opacity": 0.55, "glides": False},
    "drop": {"width": 1.8, "dash": "dash", "avoided": True},  # from a point to the floor
    "guide": {"symbol": "circle", "size": 6, "width": 1.2, "opacity": 0.7, "avoided": False},
    "pierced": {"symbol": "circle-open", "size": 9, "width": 1.6},  # H, by a drop line
    "glass": {"fill": 0.7},  # a field that must not hide what is behind it
    "strip": {"gap": 1},  # a small floor, which needs more room before it shows its values
    "skin": {"fill": 0.93},
    "cut": {"width": 1, "opacity": 0.6, "fill": 0.2, "avoided": False},  # H in one cell
    "cut-aside": {"width": 1, "opacity": 0.15, "fill": 0.12, "avoided": False},
    "fine": {"size": 2.5, "width": 1},
    "aside": {"opacity": 0.14, "fill": 0.04},  # a cell beside the one that matters
    "pale": {"opacity": 0.3, "fill": 0.05},
    "faint": {"fill": 0.14, "width": 1.4},
    "held": {"colour": "muted", "size": 25, "width": 1.5},  # what a click would move
    # Where a click would lead.
    "next": {"colour": "muted", "size": 31, "width": 1.5, "encircles": True},
    "better": {"colour": "z", "size": 31, "width": 2.5, "encircles": True},
    "round": {"symbol": "circle"},
    "ball": {"symbol": "circle", "size": 22},
    "visited": {"size": 8, "text": 13, "bold": False, "glides": False},  # an earlier probe
    "found": {**_RING, "size": 24, "width": 1.3},  # by an earlier probe
    "share": {**_RING, "size": 27, "text": 14},  # a point of a mixture
    "veil": {"colour": "paper", "fill": 0.72},  # over what no longer matters
    "few": {"size": 9, "opacity": 0.7},
    "beside": {"gap": 0.4},
    "apart": {"gap": 0.9},
    "upright": {"gap": 0.9},  # the name over an upright axis
    "foot": {"gap": 0.3},  # the lowest tick of an upright axis
    "spare": {"text": 13, "bold": False, "rank": "tick", "gap": 0.2},
}
_DASHES = ("solid", "dash", "dot", "dashdot", "long", "dashdotdot")  # of H₁, H₂ and so on
_PIECES = ("x", "y", "z", "optimum", "gold", "muted")


def style_of(role: Role, tag: str = "") -> Style:
    style = _STYLES[role]
    if role == "piece" and tag.isdecimal():
        return style._replace(
            colour=_PIECES[int(tag) % len(_PIECES)], width=1.8, opacity=1, fill=0.4
        )
    for word in tag.split():
        if role == "plane" and word.isdecimal():
            style = style._replace(dash=_DASHES[(int(word) - 1) % len(_DASHES)])
        style = style._replace(**_TAGS.get(word, {}))
    return style
