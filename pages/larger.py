"""Larger problems: the same search, on problems that have outgrown the lattice picture."""

from lconvex.ui.larger import larger_page
from lconvex.ui.shell import page

with page("larger") as here:
    larger_page(here)
