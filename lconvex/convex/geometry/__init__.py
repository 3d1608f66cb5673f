"""Lattice geometry: the moves and cells of each class, creases, and small polytopes."""
