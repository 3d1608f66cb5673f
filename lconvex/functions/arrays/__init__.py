"""Formulas that are written on arrays of variables, as in NumPy, with no text in between."""
