"""One HTML file with the whole player. It is the app's own code, and asks nothing of any host."""

from __future__ import annotations

import base64
import hashlib
import html
from collections.abc import Mapping
from urllib.parse import urlencode

from lconvex.render.assets import player_script, player_style, plotly_script, script_safe

_START = """const deck = JSON.parse(document.getElementById("deck").textContent);
start(document.getElementById("player"), deck);"""


def offline_player(deck: str, title: str, start: Mapping[str, str] | None = None) -> str:
    """`deck` is as `deck_json` writes it, and `start` is where it opens, as in an address."""
    deck = script_safe(deck)
    player = player_script("file") + _START
    plotly = plotly_script().read_text(encoding="utf-8").replace("</script", "<\\/script")
    title = html.escape(title or "Algorithm BS")
    query = html.escape(urlencode(start or {}))
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{_policy(plotly, player)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title} · lconvex</title>
<style>
body {{ margin: 0; font-family: system-ui, sans-serif; }}
.lc-board {{ padding: 0.6em 1.2em; }}
h1 {{ position: absolute; clip-path: inset(50%); width: 1px; height: 1px; margin: 0; }}
{player_style()}</style>
</head>
<body>
<main><h1>{title}</h1><div id="player" data-start="{query}"></div></main>
<script type="application/json" id="deck">{deck}</script>
<script>{plotly}</script>
<script type="module">{player}</script>
</body>
</html>
"""


def _policy(*scripts: str) -> str:
    """Only these scripts may run, and the modules that the player makes of its own text."""
    hashes = " ".join(f"'sha256-{_digest(script)}'" for script in scripts)
    return (
        f"default-src 'none'; script-src {hashes} blob:; style-src 'unsafe-inline'; "
        "img-src data: blob:; font-src data:; base-uri 'none'; form-action 'none'"
    )


def _digest(script: str) -> str:
    return base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
