"""Proves the class of a formula from its terms, without listing its domain."""
