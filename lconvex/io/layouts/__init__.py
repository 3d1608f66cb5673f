"""Where a table stands in its sheet, and the ways to read it: as rows, a grid or columns."""
