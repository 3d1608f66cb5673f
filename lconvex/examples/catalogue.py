"""The gallery: every problem file in gallery/, in the order of their names."""

from __future__ import annotations

from functools import cache
from importlib.resources import files

from lconvex.io.files import open_bytes
from lconvex.io.problems.problem import Problem


@cache
def gallery() -> dict[str, Problem]:
    """By name: 01-two-kilns.json is "two-kilns". The app opens on the first."""
    paths = sorted(files("lconvex.examples").joinpath("gallery").iterdir(), key=lambda p: p.name)
    return {
        path.name.removesuffix(".json").partition("-")[2]: open_bytes(path.read_bytes()).problem
        for path in paths
        if path.name.endswith(".json")
    }
