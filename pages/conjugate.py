"""Conjugate: f and f• side by side (§5.2)."""

from lconvex.ui.conjugate import conjugate_page
from lconvex.ui.shell import page

with page("conjugate") as here:
    conjugate_page(here)
