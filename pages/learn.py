"""Learn: the course, and lessons that lecturers write."""

from lconvex.ui.learn import learn_page
from lconvex.ui.shell import page

with page("learn") as here:
    learn_page(here)
