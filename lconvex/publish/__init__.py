"""Boards for those who do not run the app: a static site, and a notebook."""
