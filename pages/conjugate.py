"""Conjugate: f and f• side by side (§5.2)."""

from lconvex.ui import host

host.page("conjugate")
