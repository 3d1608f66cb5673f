"""Larger problems: the same search, where the lattice cannot be drawn."""
