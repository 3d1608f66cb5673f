"""Cells: how values on the lattice extend to real points (§2)."""

from lconvex.ui import host

host.page("cells")
