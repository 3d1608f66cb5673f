"""One HTML file with the whole player. It is the app's own code, and asks nothing of any host."""

from __future__ import annotations

import html

from lconvex.lesson.scene import Board
from lconvex.render.deck import deck_json, player_asset, player_script, player_style, plotly_script

_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; "
    "img-src data: blob:"
)


def offline_player(board: Board) -> str:
    deck = deck_json(board).replace("<", "\\u003c")  # Users' text cannot close the element.
    plotly = plotly_script().read_text(encoding="utf-8").replace("</script", "<\\/script")
    title = html.escape(board.title or "Algorithm BS")
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title} · lconvex</title>
<style>
body {{ margin: 0; font-family: system-ui, sans-serif; }}
.lc-board {{ padding: 0.6em 1.2em; font-size: 14px !important; }}
.lc-board.lc-presenting {{ font-size: max(14px, min(1.2vw, 2.2vh)) !important; }}
h1 {{ position: absolute; clip-path: inset(50%); width: 1px; height: 1px; margin: 0; }}
{player_style()}</style>
</head>
<body>
<main><h1>{title}</h1><div id="player"></div></main>
<script type="application/json" id="deck">{deck}</script>
<script>{plotly}</script>
<script type="module">{player_script()}
{player_asset("offline.js")}</script>
</body>
</html>
"""
