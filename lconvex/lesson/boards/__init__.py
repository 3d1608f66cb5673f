"""A folder for each page, a file for each of its views, and one catalogue of them all."""
