import re

import pytest
from hypothesis import given

import lconvex
from lconvex.io.votes import read_votes
from lconvex.lesson.boards.catalogue import board
from tests.strategies import seeds


@pytest.mark.parametrize(
    ("entry", "name", "votes"),
    [
        ("Town 480 250", "Town", 480_250),
        ("Town 480'250", "Town", 480_250),
        ("Town 4,80,250", "Town", 480_250),
        ("Town 7.250", "Town", 7_250),
        ("Town 7\u202f250", "Town", 7_250),
        ("Town 7 050", "Town", 7_050),
        ("Town 0", "Town", 0),
        ("Town - 530", "Town", 530),
        ("Town,530", "Town", 530),
        ("Town\t9 250", "Town", 9_250),
        ("Die Linke: 1,200", "Die Linke", 1_200),
        ("District 9: 250", "District 9", 250),
        ("District 9, 250", "District 9", 250),
        ("District 9 2500", "District 9", 2_500),
        ("District 9 2,500", "District 9", 2_500),
        ("Party 2 30", "Party 2", 30),
        ("Vision 2030 480 250", "Vision 2030", 480_250),
        ("List 1.2 530", "List 1.2", 530),
        ("Movimento 5 Stelle 530", "Movimento 5 Stelle", 530),
        ("D66 250", "D66", 250),
        ("9 250", "Party 1", 9_250),
    ],
)
def test_a_party_and_its_votes(entry, name, votes):
    assert read_votes(f"{entry}; Rest 7") == ([name, "Rest"], [votes, 7])


@pytest.mark.parametrize(
    "typed",
    [
        "Ward 1 250\nWard 102 300",
        "Ward 1,250; Ward 102,300;",
        "Ward 1: 250, Ward 102: 300",
        "Ward 1 250; Ward 102 300; Total 550",
    ],
)
def test_whole_lists(typed):
    assert read_votes(typed) == (["Ward 1", "Ward 102"], [250, 300])


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("District 9 250", "party 2: has “District 9” 250 votes, or “District” 9 250?"),
        ("B 530, C 470", "party 2: is “B 530, C 470” one party or more?"),
        *(
            (f"B {votes}", "party 2: expected a name and a whole number")
            for votes in ["2.5", "12,5", "0.250", "-5", "1/2", "1e6", "45%", "1,234.567", ""]
        ),
        ("B 0", "at least one party needs a vote"),
    ],
)
def test_what_is_in_doubt_is_asked(entry, message):
    with pytest.raises(lconvex.InputError, match=re.escape(message)):
        read_votes(f"A 0; {entry}")


@given(seeds)
def test_after_a_colon_any_grouping_is_read(rng):
    names = rng.sample(["North", "District 9", "P1", "緑", "Ward 101", "A, B and C"], 3)
    votes = [rng.randint(1, 10 ** rng.randint(1, 12)) for _ in names]
    written = [f"{count:,}".replace(",", rng.choice(["", *",.'’ \u00a0"])) for count in votes]
    assert read_votes("; ".join(map(": ".join, zip(names, written, strict=True)))) == (names, votes)


def test_a_party_without_votes_gets_no_seat():
    last = board("larger/seats", parties="A 0; B 70; C 30; D 0", house=10).frames[-1]
    assert [row[2] for row in last.parts["answer"].rows] == ["0", "7", "3", "0"]
