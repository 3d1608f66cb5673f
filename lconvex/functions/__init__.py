"""Lattice functions (table, formula, callable), their domains, and the constraint."""
