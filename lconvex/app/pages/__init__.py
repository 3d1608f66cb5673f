"""Each page makes its form, and returns what to display."""
