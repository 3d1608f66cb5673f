"""Multiplier: why the search is over α, and what λ̂ and μ̂ buy (§3, §4.1, §5.1)."""

from lconvex.ui import host

host.page("multiplier")
