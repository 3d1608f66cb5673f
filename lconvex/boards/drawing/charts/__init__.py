"""Panels that do not show the lattice: costs, bounds, prices and slopes."""
