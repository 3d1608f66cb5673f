"""Step through: every round of the search on the shared problem. The app opens here."""

from lconvex.ui import host

host.page("step-through")
