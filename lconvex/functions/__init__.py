"""Lattice functions (table, formula, callable), their domains, and exact numbers."""
