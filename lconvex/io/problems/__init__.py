"""A problem, and the forms in which it is kept: a problem file, a link and a Python script."""
