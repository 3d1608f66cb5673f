"""The table of rounds. The terminal, the player, Practice and every export take it from here."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from lconvex.functions.constraint import Constraint
from lconvex.numbers.arithmetic import Number, Point, absolute
from lconvex.numbers.writing import brief, pretty, pretty_point, subscript
from lconvex.search.steps import Bisect, Probe, Ray, Secant, Step
from lconvex.search.words import Words


@dataclass(frozen=True)
class Round:
    """One row. What a secant search lacks, or a student has yet to find, is None."""

    round: int
    x: Point | None = None
    y: Point | None = None
    mu: Number | None = None
    lambda_: Number | None = None
    alpha: Number | None = None
    z: Point | None = None
    spending: Number | None = None
    feasible: bool | None = None


class ColumnHeading(NamedTuple):
    text: str
    latex: str


HEADINGS = {
    "round": ColumnHeading("round", "round"),
    "x": ColumnHeading("x", "$x$"),
    "y": ColumnHeading("y", "$y$"),
    "mu": ColumnHeading("μ̂_x", r"$\hat\mu_x$"),
    "lambda_": ColumnHeading("λ̂_y", r"$\hat\lambda_y$"),
    "alpha": ColumnHeading("α", r"$\alpha$"),
    "z": ColumnHeading("z", "$z$"),
    "spending": ColumnHeading("⟨w,z⟩", r"$\langle w,z\rangle$"),
    "feasible": ColumnHeading("feasible", "feasible"),
}
# A file has all columns, and a page those of `page_columns`. The screen has room for these.
SCREEN_COLUMNS = ("mu", "lambda_", "alpha", "z")
MOST_COORDINATES = 6  # of the points in a table that has to fit a page
PRICES_ON_A_PAGE = 4  # in such a table
_LARGEST_MULTIPLE = 999  # of ∞ that a column has room for


def headings(words: Words) -> dict[str, ColumnHeading]:
    """Where α ≥ 0, the bracket's left end is y's."""
    found = dict(HEADINGS)
    left, right = words.ordered_by_price("x", "y")
    found["mu"] = ColumnHeading(f"μ̂_{left}", rf"$\hat\mu_{left}$")
    found["lambda_"] = ColumnHeading(f"λ̂_{right}", rf"$\hat\lambda_{right}$")
    if words.is_equation:
        sign = words.by_side(r"\le", r"\ge")
        found["feasible"] = ColumnHeading(f"{words.at_most} β", rf"${sign}\beta$")
    return found


def rounds_of(steps: Iterable[Step], constraint: Constraint) -> list[Round]:
    rounds: list[Round] = []
    for step in steps:
        if isinstance(step, Bisect | Secant):
            row = Round(
                len(rounds) + 1,
                step.x,
                step.y,
                alpha=step.alpha,
                z=step.z,
                spending=constraint.spending(step.z),
                feasible=step.feasible,
            )
            if isinstance(step, Bisect):
                row = replace(row, mu=step.mu, lambda_=step.lambda_)
            rounds.append(row)
    return rounds


def page_columns(dimension: int, method: str) -> list[str]:
    """The columns that the method fills, and that fit on a page."""
    left_out = set()
    if dimension > MOST_COORDINATES:
        left_out |= {"x", "y", "z"}
    if method != "binary":
        left_out |= {"mu", "lambda_"}
    return [column for column in HEADINGS if column not in left_out]


def round_cells(
    rounds: Iterable[Round],
    columns: Sequence[str],
    number: Callable[[Number], str] = brief,
    point: Callable[[Point], str] = pretty_point,
) -> list[list[str]]:
    def cell(row: Round, column: str) -> str:
        value = getattr(row, column)
        if value is None:
            return ""
        if column == "round":
            return str(value)
        if column == "feasible":
            return "yes" if value else "no"
        return point(value) if isinstance(value, tuple) else number(value)

    return [[cell(row, column) for column in columns] for row in rounds]


def probe_table(
    steps: Iterable[Step],
    words: Words,
    number: Callable[[Number], str] = brief,
    point: Callable[[Point], str] = pretty_point,
    *,
    is_whole: bool = False,
    most_prices: int = PRICES_ON_A_PAGE,
) -> tuple[dict[str, ColumnHeading], list[list[str]]]:
    """For several constraints. Unless it `is_whole`, it has only the columns that fit on a page.

    There a ray's prices are multiples of ∞. The whole table gives their direction, and the kind.
    """
    probes = [step for step in steps if isinstance(step, Probe)]
    prices = {
        f"alpha{k}": ColumnHeading(f"α{subscript(k)}", rf"$\alpha_{{{k}}}$")
        for k in range(1, len(probes[0].alphas) + 1)
    }
    head = {"round": ColumnHeading("probe", "probe")}
    head |= {"kind": ColumnHeading("kind", "kind")} if is_whole else {}
    head |= prices if is_whole or len(prices) <= most_prices else {}
    head |= {"z": HEADINGS["z"]} if is_whole or len(probes[0].z) <= MOST_COORDINATES else {}
    head |= {side: ColumnHeading(side, side) for side in ("lower", "upper")}
    head |= {} if len(head) > 3 else {"gap": ColumnHeading("gap", "gap")}

    def cells(rank: int, probe: Probe) -> list[str]:
        is_far = isinstance(probe, Ray) and not is_whole
        alphas = _far_out(probe.alphas) if is_far else list(map(number, probe.alphas))
        bounds = ["" if end is None else number(end) for end in (probe.bound, probe.value)]
        found = {"round": str(rank), "kind": probe.kind, "z": point(probe.z)}
        found |= zip(prices, alphas, strict=True)
        found |= zip(("lower", "upper"), words.ordered_by_goal(*bounds), strict=True)
        found["gap"] = "" if probe.value is None else number(abs(probe.value - probe.bound))
        return [found[column] for column in head]

    return head, [cells(rank, probe) for rank, probe in enumerate(probes, 1)]


def _far_out(direction: Sequence[Number]) -> list[str]:
    """
    >>> _far_out([5, -3, 0, 1]), _far_out([5000, -3])
    (['5·∞', '−3·∞', '0', '+∞'], ['+∞', '−∞'])
    """
    is_short = max(map(absolute, direction)) <= _LARGEST_MULTIPLE

    def cell(entry: Number) -> str:
        if is_short and absolute(entry) != 1:
            return f"{pretty(entry)}·∞"
        return "−∞" if entry < 0 else "+∞"

    return [cell(entry) if entry else "0" for entry in direction]
