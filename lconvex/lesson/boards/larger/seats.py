"""Share seats: Sainte-Laguë's rule as an M♮-convex problem."""

from __future__ import annotations

from dataclasses import replace

from lconvex.examples import larger
from lconvex.functions.constraint import Constraint
from lconvex.io.votes import read_votes
from lconvex.lesson.boards.step_through.search import search_board
from lconvex.lesson.boards.view import Dial, View
from lconvex.lesson.scene import Axis, Bars, Board, Listing, Panel, place
from lconvex.numbers.writing import brief, equals

HOUSE = Dial("seats", "Seats", 1, 100_000, 120, option="house")
VOTES = "North 48213; East 31770; South 12406; West 9841; Islands 4177; Hills 2925"
_STORY = (
    "Sainte-Laguë's rule hands out seats one by one, to the greatest votes / (2·seats + 1). That "
    "minimizes this separable cost. The seats must add up to the size of the house.\n\nWatch "
    "for: α plays the part of the divisor that officials search for."
)


def seats_board(*, parties: str = VOTES, house: int = HOUSE.start) -> Board:
    names, votes = read_votes(parties)
    shared = larger.seats(votes, house)
    filled = Constraint((1,) * len(votes), house, ">=", "seat")
    problem = replace(shared.under(filled), notes=_STORY)
    s = problem.solve()
    board = search_board(problem, solution=s, names=names, welcome="")
    shares = s.x or ()
    rows = [
        [name[:24], f"{house * vote / sum(votes):.2f}", brief(share)]
        for name, vote, share in zip(names, votes, shares, strict=True)
    ]
    tied = any(share.denominator > 1 for share in shares)
    note = "A fraction means that parties tie for the last seat." if tied else ""
    table = Listing("Seats", ["party", "fair share", "seats"], rows, note=note, verbatim=True)
    first, *middle, last = board.frames
    across = Axis("", 0.4, len(names) + 0.6, names=tuple(names))
    axes = (across, Axis("votes", 0, 1.08 * max(votes)))
    chart = Panel("The votes", axes, [Bars("past", place(votes), width=0.6)])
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
    return replace(board, frames=frames, statement=statement)


VIEW = View("larger/seats", "Share seats", seats_board, needs="nothing", dials=(HOUSE,), chapter=12)
