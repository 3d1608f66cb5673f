"""Decides the class of a function, with a proof or a witness."""
