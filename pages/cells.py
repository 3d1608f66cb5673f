"""Cells: how values on the lattice extend to real points (§2)."""

from lconvex.ui.explore import explore
from lconvex.ui.shell import page

with page("cells") as here:
    explore(here)
