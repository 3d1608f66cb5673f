"""Text for the page. Streamlit's own labels and alerts read Markdown, so users' text goes here."""

from __future__ import annotations

from typing import Literal

import streamlit as st

from lconvex.markup import as_html, typeset


def message(
    text: str, tone: Literal["bad", "good", "neutral"] = "neutral", *, has_formulas: bool = False
) -> None:
    role = "alert" if tone == "bad" else "status"
    st.html(f'<div class="lc-message lc-{tone}" role="{role}">{_escaped(text, has_formulas)}</div>')


def plain(
    text: str, *, quiet: bool = False, loud: bool = False, has_formulas: bool = False
) -> None:
    """Loud text is large, and is announced to screen readers when it changes."""
    if loud:
        look = 'class="lc-plain lc-loud" role="status"'
    else:
        look = 'class="lc-plain lc-quiet"' if quiet else 'class="lc-plain"'
    st.html(f"<p {look}>{_escaped(text, has_formulas)}</p>")


def beside(label: str) -> None:
    """A label in front of a widget whose own label is collapsed, and is what screen readers get."""
    st.html(f'<span class="lc-label" aria-hidden="true">{_escaped(label)}</span>', width="content")


def _escaped(text: str, has_formulas: bool = False) -> str:
    # st.html strips indentation, so line breaks go in as entities.
    return (typeset if has_formulas else as_html)(text).replace("\n", "&#10;")
