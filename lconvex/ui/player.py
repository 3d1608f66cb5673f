"""The player as a Streamlit component. It gets all frames at once, and steps in the browser."""

from __future__ import annotations

import gzip
import tempfile
import threading
from collections.abc import Callable, Hashable, Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

import streamlit as st
from cachetools import LRUCache, cached
from streamlit.components.v1 import declare_component

from lconvex.lesson.scene import Board
from lconvex.render.assets import player_script, player_style, plotly_script
from lconvex.render.deck import deck_json

_DECK_CHARACTERS_KEPT = 8_000_000


@st.cache_resource(show_spinner=False)
def _assets() -> tuple[Any, str, tempfile.TemporaryDirectory[str]]:
    component = st.components.v2.component(
        "lconvex_board", js=player_script("streamlit"), css=player_style(), isolate_styles=False
    )
    # Streamlit would pack plotly.js again for every visitor. The browser unpacks this copy itself.
    folder = tempfile.TemporaryDirectory(prefix="lconvex-")
    name = f"plotly-{version('plotly')}.gz"
    Path(folder.name, name).write_bytes(gzip.compress(plotly_script().read_bytes(), 4))
    route = declare_component("assets", path=folder.name).name
    return component, f"component/{route}/{name}", folder


@cached(
    LRUCache(_DECK_CHARACTERS_KEPT, getsizeof=len),
    key=lambda key, build: key,
    condition=threading.Condition(),
)
def deck_for(key: Hashable, build: Callable[[], Board]) -> str:
    """`key` must name all that the board depends on: visitors with the same key share it.

    Visitors who ask for one deck at the same time wait for a single build.
    """
    return deck_json(build())


def mount(
    shown: Mapping[str, object],
    on_message: Callable[[str, Any], None] | None,
    on_recall: Callable[[str, str], None],
) -> None:
    """`shown` is the `Data` of player/hosts/streamlit.js."""

    def receive() -> None:
        message = st.session_state.board.get("message")
        if on_message and isinstance(message, dict):
            on_message(str(message.get("name")), message.get("value"))

    def recall() -> None:
        found = st.session_state.board.get("recalled")
        for key, kept in found.items() if isinstance(found, dict) else ():
            on_recall(key, str(kept))

    component, plotly, _ = _assets()
    data = {**shown, "plotly": plotly}
    component(key="board", data=data, on_message_change=receive, on_recalled_change=recall)
