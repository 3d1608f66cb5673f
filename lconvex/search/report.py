"""A solution as text, for a terminal and for a notebook."""

from __future__ import annotations

import html
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from lconvex.console import for_console
from lconvex.markup import HAT, as_plain
from lconvex.numbers.writing import brief, count, operand, pretty, pretty_point, rounded
from lconvex.search.rounds import HEADINGS, page_columns, round_cells, rounds_of

if TYPE_CHECKING:
    from lconvex.search.solution import Solution


def summary(s: Solution) -> str:
    return ", ".join(f"{name} {value}" for name, value in _facts(s)[:4])


def text_report(s: Solution) -> str:
    lines = [f"{name + ':':<12}{value}" for name, value in _facts(s)]
    if s.rounds:
        table = [[for_console(cell) for cell in row] for row in rounds_table(s)]
        widths = [max(map(_width, column)) for column in zip(*table, strict=True)]
        lines.append("")
        for row in table:
            cells = zip(row, widths, strict=True)
            lines.append("  ".join(" " * (width - _width(c)) + c for c, width in cells))
    return "\n".join([*lines, "", *certificate_lines(s)])


def html_report(s: Solution) -> str:
    def table(rows: Iterable[Sequence[str]]) -> str:
        cells = ("".join(f"<td>{html.escape(c)}</td>" for c in row) for row in rows)
        return "<table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table>"

    rounds = table(rounds_table(s)) if s.rounds else ""
    proof = html.escape(" ".join(certificate_lines(s)))
    return f"{table(_facts(s))}{rounds}<p>{proof}</p>"


def rounds_table(s: Solution) -> list[list[str]]:
    """A header, and a row for each round."""
    columns = page_columns(s.function.dimension, s.method)
    head = [as_plain(HEADINGS[column].text) for column in columns]
    return [head, *round_cells(rounds_of(s.steps, s.constraint), columns)]


def certificate_lines(s: Solution) -> list[str]:
    proof, beta = s.certificate, brief(s.budget, 30)
    x, y, level = pretty_point(proof.x), pretty_point(proof.y), brief(proof.level, 30)
    if proof.multiplier is None:
        return [f"No point spends less than {x}. It spends {level}, and the budget is {beta}."]
    if proof.x == proof.y:
        return [f"{x} minimizes f, and spends {brief(s.constraint.spending(proof.x))} ≤ {beta}."]
    alpha, value = brief(proof.multiplier, 30), brief(s.value, 30)
    product = f"({alpha})·{operand(s.budget) if s.budget < 0 else beta}"
    return [
        f"At α* = {alpha}, f − α*⟨w,·⟩ is least at both x = {x} and y = {y}, where it is {level}.",
        f"So no feasible point costs less than {level} + {product} = {value}.",
        f"x* = x + {brief(proof.share, 30)}·(y − x) spends exactly {beta}, and costs {value}.",
    ]


def _width(cell: str) -> int:
    return len(cell) - cell.count(HAT)  # A combining hat takes no room.


def _with_decimal(number: Fraction) -> str:
    if number.denominator == 1:
        return pretty(number)
    near = rounded(number, 12)
    sign = "=" if Fraction(near.replace("−", "-")) == number else "≈"
    return f"{pretty(number)} {sign} {near}" if len(pretty(number)) < 60 else f"≈ {near}"


def _facts(s: Solution) -> list[tuple[str, str]]:
    facts = [("status", str(s.status))]
    if s.x is not None and s.value is not None and s.multiplier is not None:
        facts += [
            ("x*", pretty_point(s.x, 60 if len(s.x) <= 60 else 12)),
            ("value", _with_decimal(s.value)),
            ("multiplier", _with_decimal(s.multiplier)),
        ]
    trust = ", taken on trust" if s.trusted else ""
    work = [count(s.rounds, "round"), count(s.sfm_calls, "SFM call")]
    return [
        *facts,
        ("class", f"{s.convexity}♮-convex{trust}"),
        ("work", ", ".join([*work, count(s.oracle_calls, "oracle call")])),
    ]
