"""A file for each page. Its function yields the parts of the form, and last what to display."""
