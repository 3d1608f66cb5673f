"""Submodular set functions on ring families: their minimization, and the line search."""
