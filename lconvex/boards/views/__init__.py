"""A folder or a file for each page, and one catalogue of all views. A view's file ends in VIEW."""
