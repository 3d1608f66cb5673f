import re

import pytest
from hypothesis import given

import lconvex
from lconvex.boards.views.catalogue import board
from lconvex.errors import TwoReadingsError
from lconvex.io.votes import open_votes, read_votes
from tests.io.test_workbooks import workbook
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
        ("Ward 101 470'191", "Ward 101", 470_191),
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


THREE = (["Red", "Blue", "Green"], [5200, 3100, 1700])
TABLES = [
    "Red\t5200\nBlue\t3100\nGreen\t1700",
    "Red\t5 200\r\nBlue\t3 100\r\nGreen\t1 700\r\n",
    "Red;5200\nBlue;3100\nGreen;1700",
    "Red;5.200\nBlue;3.100\nGreen;1.700",
    "Red,5200.0\nBlue,3100.0\nGreen,1700.0",
    'Red,"5,200"\nBlue,"3,100"\nGreen,"1,700.00"',
    "Red 5,200\nBlue 3,100\nGreen 1,700",
    "5200;Red\n3100;Blue\n1700;Green",
    "Party Votes\nRed 5200\nBlue 3100\nGreen 1700",
    "Election 2024\nRed: 5200; Blue: 3100\nGreen: 1700\nSource: the count of 2024",
    "Party;Votes\n-;(count)\nRed;5200\nBlue;3100\nGreen;1700",
    'Party,Votes,Remark\nRed,5200,"won; again"\nBlue,3100,\nGreen,1700,\n* not final',
    "Party;2024\nRed;5200\nBlue;3100\nGreen;1700",
    "sep=;\nTown hall 2024;\n# a draft\n;\nLista;Szavazat\nRed;5200\nBlue;3100\n\nGreen;1700",
    ",party,count\n0,Red,5200\n1,Blue,3100\n2,Green,1700",
    "#;Party;Count\n1;Red;5200\n2;Blue;3100\n3;Green;1700\n;Total;10000",
    "Red;5200;52 %\nBlue;3100;31 %\nGreen;1700;17 %",
    "Leader,Party,Seats,Votes,Vote share\nA,Red,6,5200,.52\nB,Blue,,3100,.31\nC,Green,2,1700,.17",
    "| Party | Votes |\n|---|--:|\n| Red | 5200 |\n| Blue | 3100 |\n| Green | 1700 |",
    "Total 10000; Red 5200; Blue 3100; Green 1700",
    "Red 5200; Blue 3100; Green 1700; Valid votes 10000",
    "Red 5200; Blue 3100; Green 1700; Total for the town 10000",
    "Red;5200\nBlue;3100\nGreen;1700\nInvalid or blank votes;90\nTotal;10090\nTurnout;61%",
    "Partei;Zweitstimmen\nGültige Stimmen;10.000\nRed;5.200\nBlue;3.100\nGreen;1.700",
]


@pytest.mark.parametrize("text", TABLES)
def test_votes_as_a_table(text):
    assert read_votes(text) == open_votes(text.encode("utf-16")) == THREE


def test_votes_in_a_workbook():
    rows = [
        ["Results"],
        [],
        [None, "Party", "Votes"],
        *([None, *p] for p in zip(*THREE, strict=True)),
    ]
    assert open_votes(workbook([["Read me"]], [*rows, [None, "Total", 10_000]])) == THREE
    with pytest.raises(lconvex.InputError, match="row 1: expected a name and a whole number"):
        open_votes(workbook([["Red", 5.125], ["Blue", 3]]))


@pytest.mark.parametrize(
    "text", ["Ward,Count,Area\nWard 1,250,3%\nWard 2,300,4%", '"Ward 1",250\n"Ward 2",300']
)
def test_numbered_names_in_a_csv(text):
    assert read_votes(text) == (["Ward 1", "Ward 2"], [250, 300])


@pytest.mark.parametrize(
    ("text", "question"),
    [
        ("Red 5200 6; Blue 3100 3", "party 1: in “Red 5200 6”, are the votes 5200 or 6?"),
        ("Red 5200; Blue 3,100 3", "party 2: in “Blue 3,100 3”, are the votes 3,100 or 3?"),
        ("Red 6 5200; Blue 3 3100", "party 1: in “Red 6 5200”, are the votes 6 or 5200?"),
        ("Red: 6, 5200; Blue: 3100", "are the votes"),
        ("Ward 1,25 706; Blue 3100", "are the votes"),
        ("Red: 5200, 6; Blue: 3100", "are the votes"),
        ("Red 5200; Blue 3100 Green 1700", "party 2: is “Blue 3100 Green 1700” one party or more?"),
        ("Red 5200; Blue 31 Green 1700", "party 2: is “Blue 31 Green 1700” one party or more?"),
        ("Red 5; Blue 3 Green 7", "party 2: is “Blue 3 Green 7” one party or more?"),
        ("Red: 5200 Blue: 3100; Green: 1700", "party 1: is “Red: 5200 Blue: 3100” one party"),
        ("Red;5200;6\nBlue;3100;3", "line 1: which of the numbers are the votes?"),
        ("Red,5,200\nBlue,310", "line 1: which of the numbers are the votes?"),
        ("Party;Votes 2020;Votes 2024\nRed;52;60\nBlue;31;30", "line 2: which of the numbers"),
        ("Red 5200; Blue 3100; Összesen 8300", "party 3: is “Összesen” a party or a total?"),
        ("Razem 8312; Red 5212; Blue 3100", "party 1: is “Razem” a party or a total?"),
        ("Red;3100\nBlue;5212\n;8312", "line 3: is “8312” a party or a total?"),
        ("Red 52; Total north 52; Blue 31", "party 2: is “Total north” a party or a total?"),
    ],
)
def test_what_has_two_readings_gets_a_question(text, question):
    with pytest.raises(TwoReadingsError, match=re.escape(question)):
        read_votes(text)


@pytest.mark.parametrize(
    "text",
    [
        "Red 5000; Blue 3000; Green 2000",
        "Red 2000; Blue 3000; Green 5000",
        "A 30; B 20; C 50",
        "Red 5212; Razem 8312; Blue 3100",
        "Red 5212; Blue 5212",
        "Country Party 2000; Votes for Women 1500; All for One 7",
        "**Red** 5200; (Blue) 3100; * Green 1700",
        "Agenda 2010: 6; Polska 2050 Hołowni: 3",
    ],
)
def test_what_only_resembles_a_total_or_a_heading_is_a_party(text):
    assert read_votes(text).votes == [int(entry.split()[-1]) for entry in text.split(";")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Red\nBlue 3100\nGreen 1700", "party 1: expected a name and a whole number"),
        ("Red;\nBlue;3100\nGreen;1700", "line 1: expected a name and a whole number"),
        ("Red;n/a\nBlue;3100\nGreen;1700", "line 1: expected a name and a whole number"),
        ("Red;5200\nBlue;3100\nGreen 1700", "line 3: expected a name and a whole number"),
        ("Party,Votes\nRed,5,200\nBlue,310", "line 2: expected a name and a whole number"),
        ("Party;Votes\nRed;pending\nBlue;31\nGreen;17", "line 2: expected a name and a whole"),
        ("Red;52,5%\nBlue;47,5%", "line 1: expected a name and a whole number"),
        ("Red 5200; Total 5200", "at least two parties"),
        ("", "at least two parties"),
        ("; ".join(["A 1"] * 61), "past the limit of 60 parties"),
        ("A 1; B 2" + " " * 2000, "past the limit of 2,000 characters"),
    ],
)
def test_no_party_is_lost_in_silence(text, message):
    with pytest.raises(lconvex.InputError, match=re.escape(message)):
        read_votes(text)


def test_a_file_becomes_a_text_that_reads_the_same():
    names = ["Party", 'The "Left"; and more', "Ward 7", "Red\nand Green"]
    tally = open_votes(workbook([["Party", "Votes"], *([name, 2000] for name in names)]))
    assert tally.names == [*names[:3], "Red and Green"]
    assert read_votes(tally.as_text()) == tally


@given(seeds)
def test_after_a_colon_any_grouping_is_read(rng):
    names = rng.sample(["North", "District 9", "P1", "緑", "Ward 101", "A, B and C"], 3)
    votes = [rng.randint(1, 10 ** rng.randint(1, 12)) for _ in names]
    written = [f"{count:,}".replace(",", rng.choice(["", *",.'’ \u00a0"])) for count in votes]
    assert read_votes("; ".join(map(": ".join, zip(names, written, strict=True)))) == (names, votes)


def test_a_party_without_votes_gets_no_seat():
    last = board("larger/seats", parties="A 0; B 70; C 30; D 0", house=10).frames[-1]
    assert [row[2] for row in last.parts["answer"].rows] == ["0", "7", "3", "0"]
