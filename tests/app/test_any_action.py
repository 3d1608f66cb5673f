"""Random, repeated and stale actions, and damaged states."""

import base64
import copy
import os
import random

import pytest

from lconvex import limits
from lconvex.app import display, loading
from lconvex.app.respond import answer
from lconvex.app.visit import Context
from lconvex.boards.views.catalogue import PAGES
from lconvex.io.problems.data import to_data
from lconvex.io.problems.link import from_link, pack
from tests import reference
from tests.app.tab import Tab

TEXTS = [
    *[
        "",
        " ",
        "0",
        "3",
        "-7/2",
        "1, 2",
        "2 1 1",
        "(1, 1)",
        "0..3",
        "-1..2, 0..2",
        "0..1, 0..1, 0..1",
    ],
    *["x1^2 + x2^2", "(a-1)^2 + |a-b|", "x1*x2", "-x1^2 - x2^2", "1/x1", "(2) x1", "x1 +"],
    *["x1 + x2 <= 3", "a + 2b >= 2; b <= 1", "north = 2", "A 10; B 7", "1\t2\n3\t4\n"],
    *["<b>x</b>", "\ud800", "\x00", "1e999", "9" * 40, "x1,f\n0,1\n1,0\n2,3"],
]
FILES = [
    b"",
    b"x1,f\n0,1\n1,0\n2,3",
    b"0,1,2\n0,3,1\n1,2,2",
    b"# A\n\nText.",
    b"A,5\nB,3",
    b"\x89PNG",
]
JUNK = [None, True, -1, 10**30, 0.5, "", "x", [], [0, 0], ["1", "1"], [[1], 2, 3], {}, {"page": 1}]
SLOW = (
    "work",
    "Handout",
    "Worksheet",
    "Offline",
    "picture",
    "Side",
    "Another",
)  # They have own tests.
SEEDS = range(int(os.environ.get("LCONVEX_EXAMPLES", 16)))


def value_for(node, rng):
    match node["kind"]:
        case "text":
            return rng.choice(TEXTS)
        case "choice":
            return rng.choice([value for value, _ in node["options"] if value not in SLOW])
        case "slider":
            return rng.randint(node.get("low", 0), node.get("high", 0))
        case "upload":
            return ["file", base64.b64encode(rng.choice(FILES)).decode()]
        case "grid":
            return [rng.randrange(len(node["rows"])), 1, rng.choice(TEXTS)]
        case "gesture":
            return rng.choice([["5e0", ""], ["7e-1", "2"], [1, 1], 1, -1])
    return rng.randrange(3)


def some_action(tab, rng):
    if rng.random() < 0.15:
        page = rng.choice([*PAGES, "define", "define", "define"]).replace("larger", "larger/seats")
        way = {"way": rng.choice(["formula", "parts", "grid", "file"])}
        return "open", {"page": page, "address": way if page == "define" else {}}
    nodes = [n for n in tab.nodes if "name" in n and not n["label"].startswith(SLOW)]
    node = rng.choice(nodes)
    return node["name"], rng.choice(JUNK) if rng.random() < 0.1 else value_for(node, rng)


def assert_sound(tab):
    names = [node["name"] for node in tab.nodes if "name" in node]
    assert len(names) == len(set(names))
    assert tab.screen["shown"] or tab.alert
    if "p" in tab.address and "two ways" not in tab.alert:
        assert to_data(tab.problem) == tab.data
    reply = tab.send("refresh")  # as after a reload
    assert (reply["state"], reply["screen"]) == (tab.state, tab.screen)


@pytest.mark.parametrize("seed", sorted({*SEEDS, 117, 228}))  # These have found faults.
def test_any_action_leaves_a_sound_state_and_its_repeat_does_nothing(seed):
    rng, earlier = random.Random(seed), []
    tab = Tab("define", rng.choice(["slack", "gas-and-clay", "ties", "lovasz"]))
    for _ in range(45):
        is_stale = earlier and rng.random() < 0.2
        name, value = rng.choice(earlier) if is_stale else some_action(tab, rng)
        offered = {node.get("name") for node in tab.nodes if not node.get("is_disabled")}
        before = copy.deepcopy((tab.state, tab.storage))
        tab.act(name, value)
        if name not in offered | {"open"}:
            assert (tab.state, tab.storage) == before
        assert_sound(tab)
        earlier.append((name, value))
        if not name.startswith("point at"):  # A second click takes the point out again.
            once = copy.deepcopy((tab.state["edition"], tab.state["page"], tab.storage))
            tab.act(name, value)
            assert (tab.state["edition"], tab.state["page"], tab.storage) == once, (name, value)
        if tab.past and rng.random() < 0.1:
            edition = tab.past[-1]
            tab.undo()
            assert tab.state["edition"] == edition


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_a_restarted_server_gives_the_same_replies(seed):
    rng, tab = random.Random(seed), Tab("define", "slack")
    for _ in range(12):
        action = some_action(tab, rng)
        warm = tab.send(*action)
        for cached in (loading.load_packed, loading._function, display._built):
            cached.cache_clear()
        assert tab.send(*action) == warm
        tab.act(*action)


@pytest.mark.parametrize("seed", SEEDS[:6])
def test_the_last_step_has_the_optimum_of_what_was_typed(seed):
    rng, tab = random.Random(seed), Tab("define", "slack")
    a, b, c, w, beta = (rng.randint(1, 5) for _ in range(5))
    edits = [
        ("Formula", f"{a}(u - 4)^2 + {b}(v - 3)^2 + {c}|u - v|"),
        ("Bounds", "0..4"),
        ("Constraint", f"{w}u + 2v <= {beta}"),
    ]
    for label, text in rng.sample(edits, 3):
        tab.type(label, rng.choice(TEXTS))
        tab.type(label, text)
    tab.press("Step through it")
    box = [(u, v) for u in range(5) for v in range(5)]
    values = {(u, v): a * (u - 4) ** 2 + b * (v - 3) ** 2 + c * abs(u - v) for u, v in box}
    assert from_link(tab.address["p"]).solve().value == reference.optimum(values, [w, 2], beta)[0]


def damaged(data, rng):
    """One entry of it, at any depth, is something else."""
    if not isinstance(data, dict) or not data or rng.random() < 0.1:
        return rng.choice([*JUNK[1:], *TEXTS, pack([]), pack({"formula": 7})])
    key = rng.choice(list(data))
    return data | {key: damaged(data[key], rng)}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_damaged_state_is_taken_or_refused_as_damaged_and_never_fails(seed):
    rng, tab = random.Random(seed), Tab("define", "gas-and-clay")
    for _ in range(12):
        tab.act(*some_action(tab, rng))
    good = tab.state
    for _ in range(25):
        tab.state = damaged(good, rng)
        reply = tab.send(*rng.choice([("refresh",), some_action(tab, rng)]))
        assert "screen" in reply or "is damaged" in reply["refusal"]


@pytest.mark.parametrize(
    "text", ["", "[]", '{"state": null}', "[" * 10**5, '{"action": 1}'], ids=len
)
def test_any_text_gets_an_answer(text):
    assert "is damaged" in answer(text, Context())["refusal"]


def test_a_state_past_the_limit_is_refused(monkeypatch):
    tab = Tab("define", way="file")
    monkeypatch.setattr(limits, "STATE_CHARACTERS", 5_000)
    assert "limit of 5,000 characters" in tab.send("pasted", "1" * 5_000)["refusal"]


def test_a_fault_in_a_board_is_logged_and_answered(monkeypatch, caplog):
    tab = Tab("define")
    monkeypatch.setattr(display, "deck_json", lambda board: 1 / 0)
    assert "a fault in lconvex" in tab.send("Title", "Never drawn before")["refusal"]
    assert "ZeroDivisionError" in caplog.text
