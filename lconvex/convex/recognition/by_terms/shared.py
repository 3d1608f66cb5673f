"""The parts of a proof that both classes share."""

from __future__ import annotations

from collections.abc import Callable

from lconvex.convex.recognition.by_terms.blame import BlameError, ConditionBlameError
from lconvex.convex.recognition.by_terms.curvature import CurvatureError, prove_convex
from lconvex.functions.box import Box, Range
from lconvex.functions.representations.formula import Formula
from lconvex.functions.terms.forms import Form, form_range, is_sum
from lconvex.functions.terms.splitting import Ridge, Terms


def require_conditions(f: Formula, allowed: Callable[[Form], bool], shape: str) -> None:
    for form, condition in f.domain.conditions.items():
        if not allowed(form):
            cuts_top = condition.high < form_range(form, f.domain.box)[1]
            reason = f"{f.domain.cite(form)} does not bound {shape}"
            raise ConditionBlameError(reason, form if cuts_top else tuple((i, -c) for i, c in form))


def require_convex(f: Formula, form: Form, ridge: Ridge, span: Range) -> None:
    if len(ridge.parts) == 1 and not (ridge.square or ridge.hinges):
        # A batch gives all its rows the same part, and each multiple of one sign bends alike.
        ((factor, part),) = ridge.parts
        f.derived((part, factor > 0, factor < 0, span), lambda: _require(f, form, ridge, span))
    else:
        _require(f, form, ridge, span)


def _require(f: Formula, form: Form, ridge: Ridge, span: Range) -> None:
    try:
        prove_convex(ridge, *span)
    except CurvatureError as error:
        fault = "could not be proved" if error.at is None else "is not"
        shape = "variable" if len(form) == 1 else "sum" if is_sum(form) else "difference"
        reason = f"{f.cite(ridge.origin)}, with all else in the same {shape}, {fault} "
        reason += f.curvature
        raise BlameError(reason, [i for i, _ in form], error.at) from None


def drop_fixed_products(terms: Terms, box: Box) -> None:
    for (i, j), amount in list(terms.products.items()):
        fixed, other = (i, j) if box[i][0] == box[i][1] else (j, i)
        if amount == 0 or box[fixed][0] == box[fixed][1]:
            terms.linear[other] += amount * box[fixed][0]
            del terms.products[i, j]
