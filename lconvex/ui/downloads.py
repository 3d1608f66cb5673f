"""Downloads: the problem file, and the exports."""

from __future__ import annotations

import re

import streamlit as st

from lconvex import limits
from lconvex.io.problem import Problem
from lconvex.io.problem_data import to_text
from lconvex.lesson.text.narration import moments
from lconvex.render.exports import exported
from lconvex.ui import text
from lconvex.ui.state import Session

_EXPORTS = {
    "Offline player (HTML)": (".html", "text/html"),
    "Handout (PDF)": (".pdf", "application/pdf"),
    "Worksheet and key (PDF)": (".pdf", "application/pdf"),
    "One step (PNG)": (".png", "image/png"),
    "One step (SVG)": (".svg", "image/svg+xml"),
    "Table of rounds (LaTeX)": (".tex", "application/x-tex"),
    "Table of rounds (CSV)": (".csv", "text/csv"),
    "Table of rounds (Excel)": (
        ".xlsx",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ),
}


def file_name(title: str, ending: str) -> str:
    return (re.sub(r"[^a-z0-9]+", "-", title.lower()).strip("-")[:50] or "problem") + ending


def download_problem(problem: Problem, key: str) -> None:
    st.download_button(
        "Download problem file",
        lambda: to_text(problem),
        file_name(problem.title, ".json"),
        "application/json",
        key=f"download-{key}",
        on_click="ignore",
    )


def export_menu(visitor: Session) -> None:
    """The file is made while the menu is open, so that a failure can be explained there."""
    menu = st.popover("Export", key="export", on_change="rerun")
    if not menu.open:
        return
    with menu, st.container(width=300):
        problem, content = visitor.problem, None
        choice = st.radio("Export", list(_EXPORTS), key="export-kind", label_visibility="collapsed")
        ending, mime = _EXPORTS[choice]
        with visitor.attempt("export", command="export"):
            step, sheets, seed = None, None, 1
            if choice.startswith("One step"):
                # The player keeps its step in the address, and opening this menu sends that along.
                shown, last = st.query_params.get("step", "1"), len(moments(problem.solve()))
                start = min(int(shown), last) if re.fullmatch(r"[1-9][0-9]{0,3}", shown) else last
                step = st.number_input("Step", 1, last, start)
            elif choice.startswith("Worksheet"):
                with st.container(horizontal=True):
                    sheets = st.number_input("Variants", 1, limits.VARIANTS, 1)
                    seed = st.number_input("Seed", 0, 10**9, 1)
            with st.spinner("Making the file"):
                content = exported(problem, ending, step, sheets, seed)
        if content is None:
            text.message(visitor.complaints.pop("export"), "bad")
        else:
            name = file_name(
                problem.title,
                ("-worksheet" if sheets else f"-step-{step}" if step else "") + ending,
            )
            st.download_button(
                f"Download {name}", content, name, mime, type="primary", on_click="ignore"
            )
        download_problem(problem, "export")
