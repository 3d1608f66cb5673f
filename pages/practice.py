"""Practice: the student plays the algorithm, tells the classes apart, and finds cells."""

from lconvex.ui import host

host.page("practice")
