"""Exact numbers: computing with them, reading them, and writing them."""
