"""Define: four ways to a function of one's own, with a live picture and a live verdict."""

from lconvex.ui import host

host.page("define")
