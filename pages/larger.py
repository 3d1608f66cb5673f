"""Larger problems: the same search, on problems that have outgrown the lattice picture."""

from lconvex.ui import host

host.page("larger")
