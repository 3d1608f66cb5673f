"""Formulas built from parts with whole-number settings, convex by construction."""

from __future__ import annotations

import itertools
from collections.abc import Mapping
from typing import NamedTuple

from lconvex.functions.function import Function, Kind
from lconvex.functions.representations.formula import from_formula
from lconvex.numbers.writing import subscript, variable_name

SIDES = {2: 8, 3: 4}


class Knob(NamedTuple):
    key: str
    label: str
    low: int
    high: int
    start: int


def knobs(kind: Kind, n: int, matrix: bool) -> list[Knob]:
    """In pairs that belong side by side."""
    side, found = SIDES[n], []
    for i in range(n):
        name, twice = variable_name(i), subscript(i + 1) * 2
        label = f"a{twice} above its least value" if matrix else f"k in k·({name} − target)²"
        found += [
            Knob(f"own{i}", label, 0, 5, 2 - i % 2),
            Knob(f"target{i}", f"target of {name}", 0, side, side - 1),
        ]
    for group in _groups(kind, n):
        key, names = "".join(map(str, group)), [variable_name(i) for i in group]
        entry = "a" + subscript(group[0] + 1) + subscript(group[-1] + 1)
        if matrix and kind == "L":
            found.append(Knob(f"entry{key}", entry, -3, 0, -1))
        elif matrix:
            label = entry
            if n == 3:
                label = "a₁₃ = a₂₃" if len(group) == 3 else f"{entry} − a₁₃"
            found.append(Knob(f"joint{key}", label, 0, 3, 1))
        elif kind == "L":
            inner = " − ".join(names)
            found += [
                Knob(f"joint{key}", f"k in k·({inner})²", 0, 3, 1),
                Knob(f"kink{key}", f"k in k·|{inner}|", 0, 6, 0),
            ]
        else:
            inner, most = " + ".join(names), side * len(group)
            found += [
                Knob(f"joint{key}", f"k in k·({inner} − target)²", 0, 3, 1),
                Knob(f"goal{key}", f"target of {inner}", 0, most, most * 2 // 3),
            ]
    return found


def _groups(kind: Kind, n: int) -> list[tuple[int, ...]]:
    """Every pair for L♮, and a laminar chain for M♮."""
    if kind == "L":
        return list(itertools.combinations(range(n), 2))
    return [tuple(range(k)) for k in range(2, n + 1)]


def quadratic_matrix(kind: Kind, n: int, settings: Mapping[str, int]) -> list[list[int]]:
    """L♮: no positive entry off the diagonal, and no negative row sum. M♮: nested blocks."""
    matrix = [[settings[f"own{i}"] if i == j else 0 for j in range(n)] for i in range(n)]
    for group in _groups(kind, n):
        key = "".join(map(str, group))
        for i, j in itertools.product(group, group):
            matrix[i][j] += (
                settings[f"joint{key}"]
                if kind == "M"
                else settings[f"entry{key}"] * (-1 if i == j else 1)
            )
    return matrix


def assemble(kind: Kind, n: int, matrix: bool, settings: Mapping[str, int]) -> Function:
    def less(inner: str, target: int) -> str:
        return f"({inner} - {target})" if target else f"({inner})"

    own = [less(f"x{i + 1}", settings[f"target{i}"]) for i in range(n)]
    if matrix:
        a = quadratic_matrix(kind, n, settings)
        terms = [(a[i][i], f"{own[i]}^2") for i in range(n)]
        terms += [(2 * a[i][j], own[i] + own[j]) for i, j in itertools.combinations(range(n), 2)]
    else:
        terms = [(settings[f"own{i}"], f"{own[i]}^2") for i in range(n)]
        for group in _groups(kind, n):
            key = "".join(map(str, group))
            inner = (" - " if kind == "L" else " + ").join(f"x{i + 1}" for i in group)
            terms.append(
                (settings[f"joint{key}"], less(inner, settings.get(f"goal{key}", 0)) + "^2")
            )
            terms.append((settings.get(f"kink{key}", 0), f"|{inner}|"))
    written = " ".join(
        f"{'+' if c > 0 else '-'} {abs(c) if abs(c) > 1 else ''}{t}" for c, t in terms if c
    )
    return from_formula(written.removeprefix("+ ") or "0", [(0, SIDES[n])] * n, convexity=kind)
