"""The two classes, L♮ and M♮: telling them, their cells, minimizing them, and conjugacy."""
