"""Text for the page. Streamlit's own labels and alerts read Markdown, so users' text goes here."""

from __future__ import annotations

from typing import Literal

import streamlit as st

from lconvex.markup import as_html


def message(text: str, tone: Literal["bad", "good", "neutral"] = "neutral") -> None:
    role = "alert" if tone == "bad" else "status"
    st.html(f'<div class="lc-message lc-{tone}" role="{role}">{_escaped(text)}</div>')


def plain(text: str, *, quiet: bool = False, loud: bool = False) -> None:
    """Loud text is large, and is announced to screen readers when it changes."""
    if loud:
        look = 'class="lc-plain lc-loud" role="status"'
    else:
        look = 'class="lc-plain lc-quiet"' if quiet else 'class="lc-plain"'
    st.html(f"<p {look}>{_escaped(text)}</p>")


def beside(label: str) -> None:
    """A label in front of a widget whose own label is collapsed, and is what screen readers get."""
    st.html(f'<span class="lc-label" aria-hidden="true">{_escaped(label)}</span>', width="content")


def _escaped(text: str) -> str:
    # st.html strips indentation, so line breaks go in as entities.
    return as_html(text).replace("\n", "&#10;")
