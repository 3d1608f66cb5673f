"""The answer to a problem, with its steps and its certificate."""

from __future__ import annotations

import html
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from lconvex.convex.recognition.classification import classify
from lconvex.functions.function import Function, Kind
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.writing import brief, count, operand, pretty, pretty_point, rounded, text
from lconvex.search.steps import Bisect, Secant, Step


@dataclass(frozen=True)
class Certificate:
    """Why the answer is right (Proposition 3.1 and Theorem 3.2).

    The lattice points ``x`` and ``y`` both minimize f − α*⟨w,·⟩, at the value ``level``. So no
    feasible point costs less than level + α*·β, and x* = x + share·(y − x) costs exactly that.

    For an infeasible problem, ``x`` and ``y`` are a point that spends least, ``level`` is what it
    spends, and ``multiplier`` is None.
    """

    multiplier: Fraction | None
    x: Point
    y: Point
    share: Fraction
    level: Fraction

    def to_json(self) -> dict[str, Any]:
        if self.multiplier is None:
            return {"z": list(self.x), "least_spending": text(self.level)}
        numbers = {"multiplier": self.multiplier, "share": self.share, "level": self.level}
        return {"x": list(self.x), "y": list(self.y), **{k: text(v) for k, v in numbers.items()}}


@dataclass(frozen=True, repr=False)
class Solution:
    """What `solve` returns. ``x``, ``value`` and ``multiplier`` are None if it is infeasible."""

    status: Literal["optimal", "infeasible"]
    convexity: Kind
    x: tuple[Fraction, ...] | None
    value: Fraction | None
    multiplier: Fraction | None
    steps: tuple[Step, ...]
    certificate: Certificate
    method: str
    trusted: bool  # whether the class was taken on trust
    rounds: int
    sfm_calls: int
    oracle_calls: int
    function: Function = field(compare=False)
    weights: tuple[Number, ...]
    budget: Number

    def verify(self) -> bool:
        """Check the certificate again from the function, with one fresh minimization."""
        f, w, proof = self.function, self.weights, self.certificate
        model, alpha = classify(f).model, proof.multiplier
        if alpha is None:
            least = dot(w, model.flat().minimizer(w).lowest(-1))
            return least == dot(w, proof.x) == proof.level > self.budget
        points = (proof.x, proof.y, model.minimizer(w).lowest(alpha))
        mixed = tuple(a + proof.share * (b - a) for a, b in zip(proof.x, proof.y, strict=True))
        unspent = self.budget - dot(w, mixed)
        return (
            all(f.at(z) == proof.level + alpha * dot(w, z) for z in points)
            and (self.x, self.multiplier) == (mixed, alpha)
            and 0 <= proof.share <= 1
            and alpha <= 0 <= unspent
            and alpha * unspent == 0
            and self.value == proof.level + alpha * self.budget
        )

    def to_json(self) -> dict[str, Any]:
        """What ``lconvex solve --json`` prints."""
        result: dict[str, Any] = {"status": self.status, "convexity": self.convexity}
        if self.x is not None and self.value is not None and self.multiplier is not None:
            result["x"] = [text(c) for c in self.x]
            result |= {"value": text(self.value), "multiplier": text(self.multiplier)}
        return result | {
            "steps": [step.to_json() for step in self.steps],
            "certificate": self.certificate.to_json(),
            "method": self.method,
            "trusted": self.trusted,
            "rounds": self.rounds,
            "sfm_calls": self.sfm_calls,
            "oracle_calls": self.oracle_calls,
        }

    def __repr__(self) -> str:
        facts = ", ".join(f"{name} {value}" for name, value in _facts(self)[:4])
        return f"<lconvex.Solution: {facts}>"

    def __str__(self) -> str:
        lines = [f"{name + ':':<12}{value}" for name, value in _facts(self)]
        if len(table := rounds_table(self)) > 1:
            widths = [max(map(_width, column)) for column in zip(*table, strict=True)]
            lines.append("")
            for row in table:
                cells = zip(row, widths, strict=True)
                lines.append("  ".join(" " * (width - _width(c)) + c for c, width in cells))
        return "\n".join([*lines, "", *certificate_lines(self)])

    def _repr_html_(self) -> str:
        def table(rows: list[list[str]]) -> str:
            cells = ("".join(f"<td>{html.escape(c)}</td>" for c in row) for row in rows)
            return "<table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table>"

        rounds = rounds_table(self)
        proof = html.escape(" ".join(certificate_lines(self)))
        facts = table([list(fact) for fact in _facts(self)])
        return f"{facts}{table(rounds) if len(rounds) > 1 else ''}<p>{proof}</p>"


def _width(cell: str) -> int:
    return len(cell) - cell.count("\u0302")  # A combining hat takes no room.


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
    work = [count(s.rounds, "round"), count(s.sfm_calls, "SFM call")]
    return [
        *facts,
        ("class", f"{s.convexity}♮-convex" + ", taken on trust" * s.trusted),
        ("work", ", ".join([*work, count(s.oracle_calls, "oracle call")])),
    ]


def rounds_table(s: Solution) -> list[list[str]]:
    """A header, and a row for each round. Points are shown for up to six variables."""
    points = s.function.dimension <= 6
    ends = ["μ̂(x)", "λ̂(y)"] * (s.method == "binary")
    rows = [["round", *["x", "y"] * points, *ends, "α", *["z"] * points, "⟨w,z⟩", "feasible"]]
    for step in s.steps:
        if isinstance(step, Bisect | Secant):
            numbers = [step.mu, step.lambda_] if isinstance(step, Bisect) else []
            rows.append(
                [
                    str(len(rows)),
                    *[pretty_point(step.x), pretty_point(step.y)] * points,
                    *(brief(number) for number in (*numbers, step.alpha)),
                    *[pretty_point(step.z)] * points,
                    brief(dot(s.weights, step.z)),
                    "yes" if step.feasible else "no",
                ]
            )
    return rows


def certificate_lines(s: Solution) -> list[str]:
    proof, beta = s.certificate, brief(s.budget, 30)
    x, y, level = pretty_point(proof.x), pretty_point(proof.y), brief(proof.level, 30)
    if proof.multiplier is None:
        return [f"No point spends less than {x}. It spends {level}, and the budget is {beta}."]
    if proof.x == proof.y:
        return [f"{x} minimizes f, and spends {brief(dot(s.weights, proof.x))} ≤ {beta}."]
    alpha, value = brief(proof.multiplier, 30), brief(s.value, 30)
    product = f"({alpha})·{operand(s.budget) if s.budget < 0 else beta}"
    return [
        f"At α* = {alpha}, f − α*⟨w,·⟩ is least at both x = {x} and y = {y}, where it is {level}.",
        f"So no feasible point costs less than {level} + {product} = {value}.",
        f"x* = x + {brief(proof.share, 30)}·(y − x) spends exactly {beta}, and costs {value}.",
    ]
