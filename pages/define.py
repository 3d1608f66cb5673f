"""Define: four ways to a function of one's own, with a live picture and a live verdict."""

from functools import partial

import streamlit as st

from lconvex.boards.views.catalogue import find_view
from lconvex.functions.formula import Formula
from lconvex.functions.questioned import Questioned
from lconvex.ui import define_details, define_forms, toolbar
from lconvex.ui.define_constraint import constraint_fields
from lconvex.ui.define_grid import grid_form
from lconvex.ui.shell import page

WAYS = {"formula": "Formula", "parts": "Parts", "grid": "Grid", "file": "File or paste"}

with page("define") as here:
    visitor = here.session
    inputs, picture = st.columns([5, 7], gap="medium")
    with inputs:
        top = st.container(horizontal=True)
        with top:
            way = here.choose("way", WAYS, "How to define it")
            st.space("stretch")
        undo = None
        with st.container(key=f"way-{way}"):
            if way == "formula":
                here.address["draft"] = define_forms.formula_form(visitor)
                with st.container(horizontal=True):
                    define_forms.surprise_form(visitor)
                    is_formula = isinstance(visitor.problem.function, Formula)
                    st.button(
                        "Turn into a table",
                        on_click=visitor.edit("", partial(define_forms.to_table, visitor)),
                        disabled=not is_formula,
                    )
            elif way == "parts":
                define_forms.parts_form(visitor)
            elif way == "grid":
                undo = grid_form(visitor)
            else:
                define_forms.file_form(visitor)
        with top:  # Only now is it known whether the form holds a mistake.
            toolbar.undo_button(visitor, undo)
        with st.container(key="details"):
            with st.container(horizontal=True, wrap=False):
                define_details.goal_switch(visitor)
                with st.container(gap="xsmall"):
                    constraint_fields(visitor)
            toolbar.show_complaint(
                visitor,
                "written",
                "Until this is mended, the picture keeps the last constraints that could be read.",
            )
            toolbar.show_complaint(visitor, "constraint")
            define_details.details_form(visitor)
            toolbar.show_complaint(visitor, "details")
            with st.container(horizontal=True):
                define_details.keep_buttons(here)
    with picture:
        if isinstance(f := visitor.problem.function, Questioned):
            define_forms.show_question(f)
            here.turn_to(find_view("define"))
            here.end_forms()
        else:
            with st.container(key="understood", gap="xsmall"):
                define_forms.show_formula(visitor)
                define_details.offer_ways_on(visitor)
            here.show(find_view("define"), on_message=partial(toolbar.on_drag, visitor))
