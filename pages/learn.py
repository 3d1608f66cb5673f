"""Learn: the course, and lessons that lecturers write."""

from lconvex.ui import host

host.page("learn")
