"""Boards as Plotly for the player, as Matplotlib for paper, and as files."""
