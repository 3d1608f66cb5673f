"""The scripts and the style sheet that a page needs to show the player."""

from __future__ import annotations

import json
from functools import cache
from importlib.resources import files
from pathlib import Path

from lconvex.render.linker import linked
from lconvex.render.math_font import font_faces

_PLAYER = files("lconvex.render").joinpath("player")
_SHEETS = ("formulas.css", "player.css", "reader/reader.css")


def player_asset(name: str) -> str:
    return _PLAYER.joinpath(name).read_text(encoding="utf-8")


@cache
def player_script(host: str) -> str:
    """One ES module that holds player/hosts/`host`.js and all that it imports.

    It defines ``start`` and exports it as its default. That calls the host's default export with
    the same arguments, once the modules are loaded. The text may stand in a <script> element.
    """
    modules = json.dumps(linked(_PLAYER, f"hosts/{host}.js"), ensure_ascii=False)
    return f"""{player_asset("loader.js")}
const start = load({script_safe(modules)});
export default start;
"""


def script_safe(json_text: str) -> str:
    """The same JSON, with nothing in it that could close a <script> element."""
    return json_text.replace("<", "\\u003c")


@cache
def player_style() -> str:
    return font_faces() + "".join(map(player_asset, _SHEETS))


def plotly_script() -> Path:
    """plotly.js as the installed Plotly ships it, so that no other host is needed."""
    return Path(str(files("plotly").joinpath("package_data", "plotly.min.js")))
