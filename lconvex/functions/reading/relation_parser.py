"""Parses a condition or a constraint: sides that are joined by <=, >= or =."""

from __future__ import annotations

import itertools
import re

from lconvex.functions.names import Names, plain_name
from lconvex.functions.reading.long_relations import plain_links
from lconvex.functions.reading.parser import Parser
from lconvex.functions.reading.readings import require_no_label, require_one_relation
from lconvex.functions.reading.source import Source
from lconvex.functions.signs import RELATIONS
from lconvex.functions.terms.tree import Node, Variable, variables_of


def parse_relations(
    source: Source, names: Names, noun: str = "condition", start: int = 0
) -> list[tuple[Node, str, Node]]:
    """A chain such as ``0 <= x1 - x2 <= 3``, as one (left, relation, right) for each link.

    A list such as ``x1, x2 >= 0`` has a link for each variable.
    """
    if names.arrays and (index := re.search(r"\w\s*\[", source.text[start:])):
        raise source.error(  # In a text, x[1] is the first variable.
            start + index.start(), "a text counts from x1. To index, leave out the quotes."
        )
    require_no_label(source, start)
    require_one_relation(source, start, noun)
    if plain := plain_links(source.text[start:], names):
        return plain
    parser = Parser(source, names, start)
    left = _side(parser, noun)
    links: list[tuple[Node, str, Node]] = []
    while parser.next.kind in RELATIONS:
        relation = parser.take()
        if left[1:] and links and (relation.kind == "=" or relation.kind != links[-1][1]):
            raise source.error(left[1].start, _each_alone(noun))
        right = [parser.sum()] if variables_of(left[0]) else _side(parser, noun)
        links += [(a, relation.kind, b) for a, b in itertools.product(left, right)]
        left = right
    if parser.next.kind in ("<", ">"):
        why = "On the lattice, x1 < 3 is x1 <= 2."
        if noun == "constraint":
            why = "Over real points, a strict bound need have no optimum."
        raise source.error(parser.next.start, f"write {parser.next.kind}=. {why}")
    if parser.next.kind == "," and not _is_in_a_number(parser):
        raise source.error(parser.next.start, _each_alone(noun))
    parser.finish()
    if not links:
        raise source.error(parser.next.start, f"a {noun} needs <=, >= or =.")
    _require_one_variable_meant(source, names, start, links)
    return links


def _each_alone(noun: str) -> str:
    return f"give each {noun} on its own. Commas may only list variables, as in x1, x2 >= 0."


def _is_in_a_number(parser: Parser) -> bool:
    comma = parser.next.start
    return parser.last.kind == "number" and bool(re.match(r",\d", parser.source.text[comma:]))


def _side(parser: Parser, noun: str) -> list[Node]:
    """A sum, or a list of variables."""
    first = parser.sum()
    if not isinstance(first, Variable):
        return [first]
    listed = [first]
    while parser.next.kind == ",":
        comma = parser.take()
        if has_dots := str(parser.next.kind) == "…":
            parser.take()
            if parser.next.kind == ",":
                parser.take()
        if not isinstance(item := parser.sum(), Variable):
            raise parser.source.error(comma.start, _each_alone(noun))
        listed += [*_left_out(parser, listed, item), item] if has_dots else [item]
    return list(listed)


def _left_out(parser: Parser, before: list[Variable], last: Variable) -> list[Variable]:
    """What the dots of x1, …, x5 stand for."""
    names = parser.names

    def split(variable: Variable) -> tuple[str, int]:
        name = plain_name(names.typed(variable.index))
        stem = name.rstrip("0123456789")
        return stem, int(name[len(stem) :] or -1)

    (stem, low), (last_stem, high) = split(before[-1]), split(last)
    counts_by_one = len(before) == 1 or split(before[-2]) == (stem, low - 1)
    if stem == last_stem and counts_by_one and 0 <= low < high <= low + names.count:
        found = [names.indices.get(f"{stem}{number}") for number in range(low + 1, high)]
        if None not in found:
            return [Variable(last.start, last.end, index or 0) for index in found]
    raise parser.source.error(last.start, "list the variables that the dots stand for.")


def _require_one_variable_meant(
    source: Source, names: Names, start: int, links: list[tuple[Node, str, Node]]
) -> None:
    """Beside x1 and x2, the x of x >= 0 is more likely the whole point than the first of x, y."""
    if not (names.are_indexed and names.count > 1):
        return
    letter = re.search(r"(?<![a-zA-Z\\])[xX](?![\w\[(^}〗])", source.text[start:])
    if letter and {i for a, _, b in links for i in (*variables_of(a), *variables_of(b))} == {0}:
        raise source.question(
            start + letter.start(),
            "is x the variable x1, or every variable? Write x1, or list them, as in x1, x2 >= 0.",
        )
