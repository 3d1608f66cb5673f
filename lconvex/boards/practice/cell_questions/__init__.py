"""The questions of the cell drill."""
