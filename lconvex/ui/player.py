"""The player as a Streamlit component. It gets all frames at once, and steps in the browser."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from importlib.metadata import version
from typing import Any

import streamlit as st
from cachetools import LRUCache, cached
from streamlit.components.v1 import declare_component

from lconvex.boards.scene import Board
from lconvex.render.assets import player_script, player_style, plotly_script
from lconvex.render.deck import deck_json
from lconvex.ui.state import end_if_superseded
from lconvex.ui.turns import Waiting

_DECK_CHARACTERS_KEPT = 8_000_000
# player/hosts/streamlit.js answers this, so that the player's modules are sent and run just once.
_PICTURE_MENU = """export default (run) => {
  dispatchEvent(new CustomEvent("lconvex-picture-menu", { detail: run }));
};"""


@st.cache_resource(show_spinner=False)
def _components() -> tuple[Any, Any, str]:
    """The player, the menu of pictures, and the path of plotly.js on this server."""
    declare = st.components.v2.component
    board = declare(
        "lconvex_board", js=player_script("streamlit"), css=player_style(), isolate_styles=False
    )
    pictures = declare("lconvex_pictures", js=_PICTURE_MENU, isolate_styles=False)
    script = plotly_script()
    route = declare_component("assets", path=str(script.parent)).name
    return board, pictures, f"component/{route}/{script.name}?{version('plotly')}"


@cached(
    LRUCache(_DECK_CHARACTERS_KEPT, getsizeof=len),
    key=lambda key, build: key,
    condition=Waiting(end_if_superseded),
)
def deck_for(key: Hashable, build: Callable[[], Board]) -> str:
    """`key` must name all that the board depends on: visitors with the same key share it.

    Visitors who ask for one deck at the same time wait for a single build.
    """
    return deck_json(build())


def mount(shown: Mapping[str, object], on_message: Callable[[str, Any], None]) -> None:
    """`shown` is the `Data` of player/hosts/streamlit.js."""

    def receive() -> None:
        # A page that has been left may still speak. Its board is gone, and so is the message.
        message = st.session_state.get("board", {}).get("message")
        if isinstance(message, dict):
            on_message(str(message.get("name")), message.get("value"))

    component, _, plotly = _components()
    component(key="board", data={**shown, "plotly": plotly}, on_message_change=receive)


def picture_menu() -> dict[str, str] | None:
    """The browser makes the pictures. Returns where the viewer stands, once it has said so."""
    told = _components()[1](key="pictures", on_state_change=lambda: None).get("state")
    return {key: str(value) for key, value in told.items()} if isinstance(told, dict) else None
