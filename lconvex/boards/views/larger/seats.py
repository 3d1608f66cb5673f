"""Share seats: Sainte-Laguë's rule as an M♮-convex problem."""

from __future__ import annotations

from dataclasses import replace

from lconvex.boards.scene import (
    Axis,
    Bars,
    Board,
    Column,
    Listing,
    Panel,
    Result,
    Row,
    Split,
    cell,
    position,
)
from lconvex.boards.views.step_through.search import search_board
from lconvex.boards.views.view import Dial, View
from lconvex.examples import larger
from lconvex.functions.constraint import Constraint
from lconvex.io.votes import read_votes
from lconvex.numbers.writing import brief, equals

HOUSE = Dial("seats", "Seats", 1, 100_000, 120, option="house")
VOTES = "North 48213; East 31770; South 12406; West 9841; Islands 4177; Hills 2925"
_STORY = (
    "Sainte-Laguë's rule hands out seats one by one, to the greatest votes / (2·seats + 1). That "
    "minimizes this separable cost. The seats must add up to the size of the house.\n\nWatch "
    "for: α plays the part of the divisor that officials search for."
)
_MOST_BESIDE_THE_CHART = 8  # parties; more get a column of their own
_CHARTS = Column(Row("cost", height=1.75), Row("bracket", "hint"))
_BESIDE = Split(_CHARTS, Column(Row("code", "table", "answer")), cover="story")
_TALL = [Column(Row("main")), Column(_BESIDE, width=2)]


def seats_board(*, parties: str = VOTES, house: int = HOUSE.start) -> Board:
    names, votes = read_votes(parties)
    shared = larger.seats(votes, house)
    filled = Constraint((1,) * len(votes), house, ">=", "seat")
    problem = replace(shared.under(filled), notes=_STORY)
    s = problem.solve()
    board = search_board(problem, solution=s, names=names, welcome="")
    shares = s.x or ()
    parts = list(zip(names, votes, [house * v / sum(votes) for v in votes], shares, strict=True))
    result = Result(
        "Seats",
        ["party", "votes", "fair share", "seats"],
        [[name, vote, round(fair, 2), cell(share)] for name, vote, fair, share in parts],
    )
    rows = [[name, f"{fair:.2f}", brief(share)] for name, _, fair, share in parts]
    tied = any(share.denominator > 1 for share in shares)
    note = "A fraction means that parties tie for the last seat." if tied else ""
    table = Listing(
        "Seats", ["party", "fair share", "seats"], rows, note=note, verbatim=True, is_whole=True
    )
    first, *middle, last = board.frames
    across = Axis("", 0.4, len(names) + 0.6, names=tuple(names))
    axes = (across, Axis("votes", 0, 1.08 * max(votes)))
    chart = Panel("The votes", axes, [Bars("past", position(votes), width=0.6)])
    say = (
        f"The segment meets H at x*, which hands out all {house:,} seats as the table shows. At "
        f"the reward α* {equals(s.multiplier)} for each seat, the parties want just that many."
    )
    frames = [
        replace(first, parts=first.parts | {"main": chart}),
        *middle,
        replace(last, say=say, parts=last.parts | {"answer": table}),
    ]
    statement = f"f = Σ (all votes / votes of party i)·xᵢ² \u2003with Σ xᵢ ≥ {house}"
    if len(names) > _MOST_BESIDE_THE_CHART:
        board = replace(board, columns=_TALL, still_columns=())
    return replace(board, frames=frames, statement=statement, result=result)


VIEW = View("larger/seats", "Share seats", seats_board, needs="nothing", dials=(HOUSE,), chapter=12)
