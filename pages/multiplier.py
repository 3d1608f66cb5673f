"""Multiplier: why the search is over α, and what λ̂ and μ̂ buy (§3, §4.1, §5.1)."""

from lconvex.ui.explore import explore
from lconvex.ui.shell import page

with page("multiplier") as here:
    explore(here)
