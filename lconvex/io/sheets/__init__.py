"""Cells, from delimited text or from a workbook."""
