"""A solution as text, for a terminal and for a notebook."""

from __future__ import annotations

import html
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from lconvex import limits
from lconvex.console import for_console
from lconvex.functions.constraint import combined, constraint_names
from lconvex.functions.names import Names
from lconvex.functions.representations.formula import Formula
from lconvex.markup import HAT, as_plain
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.rounding import Rounded
from lconvex.numbers.writing import (
    alike,
    brief,
    count,
    decimal_text,
    equals,
    listed,
    operand,
    pretty,
    pretty_point,
    rounded,
)
from lconvex.search.bare_solution import BareSolution
from lconvex.search.rounds import (
    HEADINGS,
    ColumnHeading,
    headings,
    page_columns,
    probe_table,
    round_cells,
    rounds_of,
)

_SUMMARY = ("status", "x*", "value", "multiplier", "multipliers", "clash")
_MOST_NAMED = 12
NO_POLYNOMIAL_BOUND = (
    "Cutting planes are finite and exact, but no polynomial bound on their probes is proved."
)


def summary(s: BareSolution) -> str:
    return ", ".join(f"{name} {value}" for name, value in _facts(s) if name in _SUMMARY)


def text_report(s: BareSolution) -> str:
    facts = _facts(s)
    indent = max(12, *(len(name) + 2 for name, _ in facts))
    lines = [f"{name + ':':<{indent}}{value}" for name, value in facts]
    if s.rounds:
        table = [[for_console(cell) for cell in row] for row in rounds_table(s)]
        widths = [max(map(_width, column)) for column in zip(*table, strict=True)]
        lines.append("")
        for row in table:
            cells = zip(row, widths, strict=True)
            lines.append("  ".join(" " * (width - _width(c)) + c for c, width in cells))
    return "\n".join([*lines, "", *certificate_lines(s), *caveats(s)])


def html_report(s: BareSolution) -> str:
    def table(rows: Iterable[Sequence[str]]) -> str:
        cells = ("".join(f"<td>{html.escape(c)}</td>" for c in row) for row in rows)
        return "<table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table>"

    rounds = table(rounds_table(s)) if s.rounds else ""
    proof = html.escape(" ".join([*certificate_lines(s), *caveats(s)]))
    return f"{table(_facts(s))}{rounds}<p>{proof}</p>"


def rounds_table(s: BareSolution) -> list[list[str]]:
    """A header, and a row for each round."""
    head, rows = table_of(s)
    return [[as_plain(heading.text) for heading in head.values()], *rows]


def table_of(
    s: BareSolution,
    number: Callable[[Number], str] = brief,
    point: Callable[[Point], str] = pretty_point,
    *,
    is_whole: bool = False,
) -> tuple[dict[str, ColumnHeading], list[list[str]]]:
    """The headings by column, and the rows. Unless it `is_whole`, it fits on a page."""
    if s.has_several:
        return probe_table(s.steps, s.words, number, point, is_whole=is_whole)
    columns = list(HEADINGS) if is_whole else page_columns(s.function.dimension, s.method)
    rows = round_cells(rounds_of(s.steps, s.constraint), columns, number, point)
    return {column: headings(s.words)[column] for column in columns}, rows


def certificate_lines(s: BareSolution) -> list[str]:
    if s.has_several:
        return _clash_lines(s) if s.clash else _mixture_lines(s)
    proof, constraint, w = s.segment, s.constraint, s.words
    x, y, level = pretty_point(proof.x), pretty_point(proof.y), brief(proof.level, 30)
    beta = brief(constraint.budget, 30)
    if proof.multiplier is None:
        return [
            f"No point {w.spends} {w.less} than {x}. It {w.spends} {level}, and the {w.budget} is "
            f"{beta}."
        ]
    if not constraint.is_given:
        return [f"{w.no_constraint} It is {w.lowest} at {x}."]
    if proof.x == proof.y:
        spent = brief(constraint.spending(proof.x))
        return [f"{x} {w.minimize}s f, and {w.spends} {spent} {w.relation} {beta}."]
    alpha, value = equals(proof.multiplier, 30), brief(s.value, 30)
    product = f"({alpha[2:]})·{operand(constraint.budget) if constraint.budget < 0 else beta}"
    return [
        f"At α* {alpha}, f − α*⟨w,·⟩ is {w.least_value} at both x = {x} and y = {y}, where it "
        f"is {level}.",
        f"So no feasible point {w.costs_less} than {level.lstrip('≈')} + {product} "
        f"{equals(s.value, 30)}.",
        f"x* = x + {brief(proof.share, 30)}·(y − x) {w.spends} exactly {beta}, and {w.costs} "
        f"{value}.",
    ]


def _mixture_lines(s: BareSolution) -> list[str]:
    proof, w, value = s.certificate.mixed(), s.words, brief(s.value, 30)
    points = count(len(proof.mixture), "lattice point")
    if s.function.dimension <= _MOST_NAMED:
        points = " + ".join(f"{brief(part, 30)}·{pretty_point(z, 12)}" for z, part in proof.mixture)
    where = "each of those points" if proof.mixture[1:] else "x*"
    return [
        f"x* mixes {points}." if proof.mixture[1:] else "x* is a lattice point.",
        f"Under the multipliers, f − Σ αₖ*(⟨wₖ,·⟩ − βₖ) is {w.least_value} at {where}, where it "
        f"is {value}.",
        f"That tilt makes no feasible point look worse, so none {w.costs_less} than {value}.",
        f"x* is feasible, just meets each constraint that has a price, and {w.costs} as much.",
    ]


def _clash_lines(s: BareSolution) -> list[str]:
    proof, names = s.certificate.mixed(), constraint_names(s.constraints)
    total, (z, _) = combined(s.constraints, proof.multipliers), proof.mixture[0]
    terms = [f"{operand(proof.multipliers[k])} × {names[k]}" for k in s.clash]
    weights = f" with the weights {pretty_point(total.weights)}" if len(z) <= 8 else ""
    return [
        clash_sentence(s),
        f"Taking {' + '.join(terms)} gives a budget of {brief(total.budget, 30)}{weights}.",
        f"No point spends less of it than {pretty_point(z)}, and that spends "
        f"{brief(proof.level, 30)}.",
    ]


def clash_sentence(s: BareSolution) -> str:
    first, *others = _clashing(s)
    if not others:
        return f"No point of the domain meets {first}, even without the others."
    which = "all of" if others[1:] else "both"
    return f"No point of the domain meets {which} {listed([first, *others])}."


def _clashing(s: BareSolution) -> list[str]:
    names = constraint_names(s.constraints)
    return [names[k] for k in s.clash]


def caveats(s: BareSolution) -> list[str]:
    """What the answer is not."""
    f, found = s.function, []
    if s.x is not None and isinstance(f, Formula) and not f.is_linear:
        found.append(
            f"x* {s.words.minimize}s f̂, which joins the formula's values at integer points by "
            "flat pieces. Between those points, f̂ may differ from the formula."
        )
    if s.x is not None and not s.exact:
        found.append(rounding_note(s))
    if s.has_several:
        found.append(NO_POLYNOMIAL_BOUND)
    return found


def rounding_note(s: BareSolution) -> str:
    return f"Values are rounded, so the optimal value may be off by up to {pretty(s.error)}."


def _width(cell: str) -> int:
    return len(cell) - cell.count(HAT)  # A combining hat takes no room.


def _with_decimal(number: Fraction) -> str:
    if isinstance(number, Rounded):
        return f"≈ {pretty(number)}"
    if number.denominator == 1 or decimal_text(number):
        return brief(number, 2 * limits.DIGITS) if number.denominator > 1 else pretty(number)
    near = rounded(number, 12)
    sign = "=" if Fraction(near.replace("−", "-")) == number else "≈"
    return f"{pretty(number)} {sign} {near}" if len(pretty(number)) < 60 else f"≈ {near}"


def _optimum(x: Sequence[Fraction], names: Names) -> str:
    if names.given and len(x) <= _MOST_NAMED:
        return named_point(x, names)
    return pretty_point(x, 60 if len(x) <= 60 else 12)


def named_point(x: Sequence[Number], names: Names) -> str:
    return f"({', '.join(f'{names.shown(i)} = {c}' for i, c in enumerate(alike(x, 20)))})"


def _facts(s: BareSolution) -> list[tuple[str, str]]:
    facts = [("status", str(s.status))]
    if s.function.is_maximized:
        facts.append(("goal", "maximize"))
    if s.x is not None and s.value is not None:
        facts += [("x*", _optimum(s.x, s.function.names)), ("value", _with_decimal(s.value))]
    if s.multiplier is not None:
        name = f" ({s.constraint.name})" if s.constraint.name else ""
        facts.append(("multiplier", _with_decimal(s.multiplier) + name))
    if s.has_several and s.multipliers:
        prices = zip(s.multipliers, constraint_names(s.constraints), strict=True)
        facts.append(("multipliers", ", ".join(f"{brief(a)} ({name})" for a, name in prices)))
    elif s.has_several:
        facts.append(("clash", listed(_clashing(s))))
    trust = ", taken on trust" if s.trusted else ""
    work = [count(s.rounds, "probe" if s.has_several else "round"), count(s.sfm_calls, "SFM call")]
    return [
        *facts,
        ("class", f"{s.convexity}♮-{s.function.curvature}{trust}"),
        ("work", ", ".join([*work, count(s.oracle_calls, "oracle call")])),
    ]
