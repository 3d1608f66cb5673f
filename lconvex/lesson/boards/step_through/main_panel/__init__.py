"""Painters of each moment's main panel, in the form that suits the number of variables."""
