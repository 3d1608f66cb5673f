"""Mounts the shell in Streamlit's page. player/hosts/streamlit.js is the other half."""

import secrets
from importlib.metadata import version
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from lconvex.app.forms import Action
from lconvex.app.respond import respond
from lconvex.app.screen import setup
from lconvex.boards.views.catalogue import PAGES
from lconvex.render.assets import player_asset, player_script, player_style, plotly_script
from lconvex.ui import carrying
from lconvex.ui.room import room_host

_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" fill="none" stroke="#2b8fd1" '
    'stroke-width="1.8"><path d="M2 2h12v12H2zM2 14 14 2"/></svg>'
)
# Streamlit sends a component's script along with its data, so the replies have a small one.
_VOICE = """export default ({ data }) => {
  window.lconvexRun = data;
  dispatchEvent(new Event("lconvex-run"));
};"""


@st.cache_resource(show_spinner=False)
def _components() -> tuple[Any, Any, str]:
    """The shell, its voice, and the path of plotly.js on this server."""
    # The first reply reads the gallery. Under this cache's lock, a class that comes at once waits
    # for one reading.
    respond(None, Action("refresh"))
    declare, script = st.components.v2.component, plotly_script()
    style = player_style() + player_asset("shell/shell.css") + player_asset("hosts/streamlit.css")
    shell = declare("lconvex_shell", js=player_script("streamlit"), css=style, isolate_styles=False)
    route = declare_component("assets", path=str(script.parent)).name
    plotly = f"component/{route}/{script.name}?{version('plotly')}"
    return shell, declare("lconvex_voice", js=_VOICE, isolate_styles=False), plotly


def _chosen_page() -> st.Page:
    """The shell draws the links, since they carry the problem and wait for what is typed."""
    pages = [
        st.Page(
            f"pages/{k.replace('-', '_')}.py",
            title=f"{title} · lconvex",
            default=k == "step-through",
        )
        for k, title in PAGES.items()
    ]
    return st.navigation(pages, position="hidden")


def run() -> None:
    """The shell stands outside the pages, so it lasts from one to the next."""
    chosen, (shell, _, plotly) = _chosen_page(), _components()
    st.set_page_config(page_icon=_ICON, layout="wide")
    data = setup() | {"plotly": plotly, "roomHost": room_host(), "socket": carrying.socket_path}
    st.session_state.message = shell(key="shell", data=data, on_message_change=lambda: None).message
    chosen.run()


def page(name: str) -> None:
    """Tells the shell which page has run, and answers its message if it has sent one."""
    if "message" not in st.session_state:  # A fresh server runs a deep link's page without app.py.
        _chosen_page()
        st.rerun()
    message, place, voice = st.session_state.pop("message"), st.empty(), _components()[1]

    def say(reply: str | None) -> None:
        with place:  # The browser hears only of data that differ.
            voice(data={"page": name, "reply": reply, "run": secrets.token_hex(8)})

    if not isinstance(message, str):
        say(None)
    # Any use of the session's state ends a run that Streamlit has replaced by a newer one.
    elif file := carrying.carry(message, say, lambda: st.session_state.get("message")):
        key = f"file-{carrying.number_of(message)}"
        st.download_button("Download", file.content, file.name, key=key, on_click="ignore")
