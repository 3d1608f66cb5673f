"""The player in a notebook."""

from __future__ import annotations

import html
import sys
from typing import Any

from lconvex.errors import InputError
from lconvex.io.problems.problem import Problem
from lconvex.numbers.reading import coordinate
from lconvex.render.exports import exported, require_problem

_HEIGHTS = range(430, 4001)  # in pixels


class Shown:
    """What a notebook displays. Its frame keeps its keys and styles from the cells around it."""

    def __init__(self, page: str, title: str, height: int) -> None:
        self._page, self._title, self._height = page, title, height
        self._shown_in: int | None = None  # the number of the cell that has displayed it already

    def __repr__(self) -> str:
        return f"<lconvex player of {self._title!r}: it shows in a notebook that is trusted>"

    def _repr_html_(self) -> str:
        page = html.escape(self._page, quote=False).replace('"', "&quot;")
        return (
            f'<iframe title="{html.escape(self._title)}" width="100%" height="{self._height}" '
            'style="border: 0" sandbox="allow-scripts allow-downloads" allow="fullscreen *" '
            f'allowfullscreen srcdoc="{page}"></iframe>'
        )

    def _ipython_display_(self) -> None:
        """As the last line of the cell that made it, it would else show twice."""
        shell = _shell()
        if shell and self._shown_in != shell.execution_count:
            shell.display_pub.publish({"text/html": self._repr_html_(), "text/plain": repr(self)})
            self._shown_in = shell.execution_count


def show(
    problem: Problem, view: str = "step-through", *, step: int | None = None, height: int = 680
) -> Shown:
    """Show a view of the problem in a notebook. The player is whole, and needs no network.

    `view` is named as in the app's address, and `height` is in pixels.

    >>> import lconvex
    >>> problem = lconvex.Problem(lconvex.from_formula("(x1-3)^2", [(0, 5)]), [2], 3)
    >>> lconvex.show(problem, "multiplier/alpha")._repr_html_()[:7]
    '<iframe'
    """
    require_problem(problem)
    if (pixels := coordinate(height, "height")) not in _HEIGHTS:
        raise InputError(
            f"height: expected {_HEIGHTS[0]} to {_HEIGHTS[-1]} pixels, found {pixels}."
        )
    page = exported(problem, ".html", step, view=view).decode()
    shown = Shown(page, problem.title or view, pixels)
    shown._ipython_display_()
    return shown


def _shell() -> Any:
    """That of a Jupyter kernel. IPython is not imported for this."""
    ipython = sys.modules.get("IPython")
    return ipython.get_ipython() if ipython else None
