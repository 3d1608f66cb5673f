"""The bar over every page: the pages, the way into the course, and the glossary."""

from __future__ import annotations

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lconvex.boards.text.glossary import GLOSSARY
from lconvex.boards.views.catalogue import PAGES
from lconvex.markup import typeset


def script_of(name: str) -> str:
    """A page's file is named after its address."""
    return "app.py" if name == "step-through" else f"pages/{name}.py"


def top_bar(here: str) -> DeltaGenerator:
    """Returns the place for what the page adds."""
    with st.container(key="top", horizontal=True, vertical_alignment="center"):
        st.html(f'<h1 class="lc-unseen-heading">{PAGES[here]}</h1>', width="content")
        with st.container(key="pages", horizontal=True, gap=None):
            for name, title in PAGES.items():
                with st.container(key="here" if name == here else None, width="content"):
                    st.page_link(script_of(name), label=title)
        aside = st.container(
            key="aside", horizontal=True, vertical_alignment="center", width="content", wrap=False
        )
        with st.popover("Glossary", type="tertiary"):
            listing = "".join(
                f"<dt>{typeset(e.symbols[0])}</dt><dd>{typeset(e.meaning)}</dd>" for e in GLOSSARY
            )
            st.html(f'<dl class="lc-glossary" tabindex="0">{listing}</dl>')
    return aside


def chapter_link(chapter: int, page: int) -> None:
    address = {"lesson": "course", "chapter": str(chapter), "page": str(page)}
    st.page_link(
        script_of("learn"), label=f"Explained in chapter {chapter} →", query_params=address
    )


def invitation() -> None:
    with st.container(key="invitation", width="content"):
        label = "New to this? Start with the course →"
        st.page_link(script_of("learn"), label=label, query_params={"lesson": "course"})
