"""Conjugate: f beside f• (§5.2)."""
