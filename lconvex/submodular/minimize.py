"""The one entry point for submodular function minimization (SFM)."""

from __future__ import annotations

from lconvex import limits
from lconvex.errors import InputError, quoted
from lconvex.numbers.arrays import Mask
from lconvex.submodular.cut import minimize_by_cut
from lconvex.submodular.greedy import HiddenDomainError, extend_by_penalty
from lconvex.submodular.listing import minimize_by_listing
from lconvex.submodular.orlin import minimize_by_orlin
from lconvex.submodular.setfunction import CutFunction, SetFunction, as_mask
from lconvex.submodular.wolfe import minimize_by_wolfe

ALGORITHMS = ("auto", "listing", "cut", "wolfe", "orlin")


def read_algorithm(name: object) -> str:
    if not isinstance(name, str) or name not in ALGORITHMS:
        raise InputError(f"sfm: expected one of {', '.join(ALGORITHMS)}, found {quoted(name)}.")
    return name


def minimize(g: SetFunction, algorithm: str = "auto", *, greatest: bool = False) -> Mask:
    """The least minimizer of g, or the greatest. Every algorithm returns the same set."""
    limits.checkpoint()
    if algorithm == "auto":
        if isinstance(g, CutFunction):
            algorithm = "cut" if g.size > 2 else "listing"
        else:
            algorithm = "wolfe" if g.size > 5 else "listing"
    if algorithm == "listing":
        return minimize_by_listing(g, greatest)
    if algorithm == "cut":
        if not isinstance(g, CutFunction):
            raise InputError(
                "sfm: “cut” needs a formula whose terms are L♮-convex and have one or two "
                "variables, or are a max or min. Use “auto”."
            )
        return minimize_by_cut(g, greatest)
    least_of = minimize_by_wolfe if algorithm == "wolfe" else minimize_by_orlin
    try:
        finite, blocks, _ = extend_by_penalty(g)
        least = least_of(finite.complement() if greatest else finite)
    except HiddenDomainError:
        if 2**g.size > limits.SUBSETS_TO_LIST:
            raise InputError(
                "The function is infinite at a point that the bounds and the conditions on "
                "differences allow. With this many variables, they must describe the whole domain."
            ) from None
        return minimize_by_listing(g, greatest)
    chosen = as_mask([e for k in least for e in blocks[k]], g.size)
    return ~chosen if greatest else chosen
