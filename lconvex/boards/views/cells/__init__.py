"""Cells: how values on the lattice extend to real points (§2)."""
