"""Solids, the unit cube, and the camera that sees them."""
