"""Proves M♮ from the terms: convex functions of sums x(S), where the sets S are laminar."""

from __future__ import annotations

import itertools
from contextlib import suppress

from lconvex import limits
from lconvex.convex.geometry.laminar import CrossingError, LaminarTree
from lconvex.convex.recognition.by_terms.blame import BlameError
from lconvex.convex.recognition.by_terms.convex_sum import LaminarSum
from lconvex.convex.recognition.by_terms.shared import (
    drop_fixed_products,
    require_conditions,
    require_convex,
)
from lconvex.convex.recognition.by_terms.small_terms import SmallTerms
from lconvex.functions.box import Range, ends_of
from lconvex.functions.domain import empty_domain
from lconvex.functions.representations.formula import Formula
from lconvex.functions.terms.forms import Form, Forms, is_sum
from lconvex.functions.terms.splitting import Terms
from lconvex.numbers.arithmetic import Number, ratio
from lconvex.numbers.ratios import Ratios

_MOST_PRODUCTS_TRIED = 100_000  # for a second attempt at the proof


def prove_m_natural(f: Formula) -> LaminarSum | None:
    """Raises BlameError where no rule applies. None if a term is not a function of a sum."""
    require_conditions(f, is_sum, "a sum of variables")
    terms = f.terms().copy()
    drop_fixed_products(terms, f.domain.box)
    if terms.products or any(r.square for form, r in terms.ridges.items() if not is_sum(form)):
        return _prove(f, _regrouped(f, terms))
    try:
        return _prove(f, terms)
    except BlameError:
        terms = f.terms()  # Squares of sums that cross may add up to laminar ones.
        products = sum(len(form) ** 2 for form, r in terms.ridges.items() if form[1:] and r.square)
        if 0 < products <= _MOST_PRODUCTS_TRIED:
            with suppress(BlameError):
                return _prove(f, _regrouped(f, terms.copy()))
        raise


def _prove(f: Formula, terms: Terms) -> LaminarSum | None:
    small = SmallTerms(f, f.domain.box)
    for form in [form for form in terms.ridges if not is_sum(form)]:
        small.add_ridge(form, terms.ridges.pop(form))
    for other in terms.others:
        small.add_other(other)
    blocks = [tuple((i, 1) for i in variables) for variables in small.groups]
    try:
        tree = LaminarTree.of_domain(f.domain, [*terms.ridges, *blocks])
    except CrossingError as error:
        one, other_set = (set(form) for form in error.forms)
        first, second = (_cite_set(f, terms, small, form) for form in error.forms)
        involved = [min(part)[0] for part in (one - other_set, one & other_set, other_set - one)]
        raise BlameError(f"the variables of {first} and of {second} cross", involved) from None
    ranges = tree.ranges(f.domain.box, f.domain)
    if ranges is None:
        raise empty_domain()
    for form, ridge in terms.ridges.items():
        require_convex(f, form, ridge, ranges[tree.node_of[form]])
    inner_nodes = {node for form, node in tree.node_of.items() if len(form) > 1}
    for variables, block in zip(small.groups, blocks, strict=True):
        small.prove(variables, "M")
        for node in variables:  # A term of its own must have no other sum inside it.
            while (node := tree.parent[node]) != tree.node_of[block]:
                if node in inner_nodes:
                    raise small.blame(variables, "shares some of its variables with another sum")
    return None if blocks else _as_sum(terms, tree, ranges)


def _as_sum(terms: Terms, tree: LaminarTree, ranges: list[Range]) -> LaminarSum:
    number_of = {form: k for k, form in enumerate(tree.node_of)}
    nodes = list(tree.node_of.values())
    low, high = ends_of([ranges[node] for node in nodes])
    return LaminarSum(
        linear=Ratios.of(terms.linear),
        forms=Forms.of(list(tree.node_of)[tree.n :]),
        low=low,
        high=high,
        written={number_of[form]: ridge for form, ridge in terms.ridges.items()},
        tree=tree,
        ranges=ranges,
        nodes=nodes,
    )


def _regrouped(f: Formula, terms: Terms) -> Terms:
    """Write the quadratic part as squares of laminar sums, as every M♮ quadratic can be."""
    for form in [form for form in terms.ridges if len(form) > 1]:
        terms.expand_square(form)
    drop_fixed_products(terms, f.domain.box)
    entries = terms.products
    pending: list[tuple[list[int], Number]] = [(sorted({i for pair in entries for i in pair}), 0)]
    while pending:
        block, level = pending.pop()  # Every pair in the block must have at least this entry.
        members = block
        while members:
            limits.checkpoint()
            lead = members[0]
            group = [lead, *(j for j in members[1:] if entries.get((lead, j), 0) > level)]
            members = sorted(set(members).difference(group))
            for pair in itertools.product(group, members):
                entry = entries.get(key := (min(pair), max(pair)), 0)
                if entry != level:
                    raise _misfit(f, terms, key, block[0] if 0 <= entry < level else lead)
            if len(group) > 1:
                origin = terms.origins[lead, group[1]]
                least = min(entries[lead, j] for j in group[1:])
                terms.add_square(tuple((i, 1) for i in group), ratio(least - level, 2), origin)
                for i in group:
                    terms.add_square(((i, 1),), ratio(level - least, 2), origin)
                pending.append((group, least))
    return terms


def _misfit(f: Formula, terms: Terms, pair: tuple[int, int], third: int) -> BlameError:
    """`third` is the variable whose products with the two rule out the pair's entry."""
    origin = terms.origins.get(pair) or terms.origins[third, pair[1]]
    reason = f"{f.cite(origin)} does not fit a sum of squares of laminar sums"
    return BlameError(reason, list(dict.fromkeys((*pair, third))))


def _cite_set(f: Formula, terms: Terms, small: SmallTerms, form: Form) -> str:
    if form in terms.ridges:
        return f.cite(terms.ridges[form].origin)
    if form in f.domain.conditions:
        return f.domain.cite(form)
    return small.cite(tuple(i for i, _ in form))
