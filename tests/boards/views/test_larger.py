"""The views of Larger problems, on cases that are small enough to check."""

import itertools
from fractions import Fraction

from lconvex.boards.scene import Bars, Picture
from lconvex.boards.views.catalogue import board
from tests.boards.looking import dots, every_frame, finds, labelled, marks


def test_the_pictures_are_the_data_and_the_points_of_the_search():
    data = [[10, 200, 30], [90, 0, 250]]
    last = board("larger/picture", picture=data, strength=0, percent=75).frames[-1].parts["main"]
    shown, x, y, optimum = marks(last, Picture)
    assert shown.rows == data
    # Without smoothing, each pixel drops by one amount, or to 0: 580 − 10 − 30 − 3·35 = 435.
    assert optimum.rows == [[0, 165, 0], [55, 0, 215]]
    for role, tile in (("x", x), ("y", y), ("optimum", optimum)):
        (label,) = labelled(last, role).values()
        assert finds(label, "spends {}") == [sum(itertools.chain(*tile.rows))]
    assert sum(itertools.chain(*x.rows)) <= 435 < sum(itertools.chain(*y.rows))


def test_the_seats_and_their_quotas():
    last = board("larger/seats", parties="A 53; B 24; C 23", house=7).frames[-1].parts
    assert last["answer"].rows == [["A", "3.71", "3"], ["B", "1.68", "2"], ["C", "1.61", "2"]]
    assert [list(bars.heights) for bars in marks(last["main"], Bars, "optimum")] == [[3, 2, 2]]
    assert last["main"].axes[0].names == ("A", "B", "C")


def test_the_bars_of_one_variable_touch_and_keep_apart_from_the_next_ones():
    counts = set()
    for frame in every_frame(board("larger/seats")):
        bars = [b for b in marks(frame.parts["main"], Bars) if b.role in ("x", "y", "z", "optimum")]
        spans = sorted((b.offset - b.width / 2, b.offset + b.width / 2) for b in bars)
        counts.add(len(spans))
        assert all(0 <= b[0] - a[1] < 0.05 for a, b in itertools.pairwise(spans))
        assert all(-0.46 < low < high < 0.46 for low, high in spans)
    assert {2, 3} <= counts


def test_the_chart_the_table_and_the_sentence_give_the_same_work():
    (frame,) = board("larger/work", n=2).frames
    growth = finds(frame.say, "grows by {} for L♮, and by {} for M♮")
    for column, name, said in zip((2, 3), ("x:α", "y:α"), growth, strict=True):
        calls = [int(row[column].replace(",", "")) for row in frame.parts["table"].rows]
        assert dots(frame.parts["main"], name) == list(enumerate(calls, 1))
        assert abs(said - Fraction(calls[5], calls[2])) <= Fraction(1, 20)


def test_few_parties_are_not_said_to_be_points_of_a_picture():
    first = board("larger/seats", parties="A 5; B 3; C 2", house=4).frames[0]
    assert first.say.startswith("A plan gives a number to each of 3 variables")
