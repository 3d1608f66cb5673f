import json
import os
import re
import signal
import socket
import subprocess
import sys

import pytest

from lconvex.cli import main

PROBLEM = {
    "formula": "3*(x1-7)^2 + (x2-6)^2 + 2*(x1-x2)^2",
    "bounds": [[0, 8]] * 2,
    "weights": [2, 2],
    "budget": 13,
}


@pytest.fixture
def run(tmp_path, capsys):
    def call(command, content, *flags):
        path = tmp_path / "input"
        path.write_text(content if isinstance(content, str) else json.dumps(content))
        status = main([command, str(path), *flags])
        return status, *capsys.readouterr()

    return call


def test_solve_prints_the_answer_and_the_rounds(run):
    status, out, err = run("solve", PROBLEM | {"title": "Kilns\x1b[2J"})
    assert (status, err) == (0, "")
    assert all(part in out for part in ("Kilns", "(4, 5/2)", "89/2 = 44.5", "−19/2"))
    assert "\x1b" not in out


@pytest.mark.parametrize("method", ["binary", "secant"])
def test_flags_override_the_file_and_may_be_negative(run, method):
    status, out, _ = run(
        "solve", PROBLEM, "--weights", "-1,-1", "--budget", "-31/2", "--json", "--method", method
    )
    assert (status, json.loads(out)["value"], json.loads(out)["method"]) == (0, "11/2", method)


def test_a_goal_and_a_written_constraint_override_the_file(run):
    bowl = {"formula": "-(a-2)^2 - (b-1)^2", "bounds": {"a": [0, 9], "b": [0, 9]}}
    flags = ("--goal", "max", "--constraint", "-2a - 3b <= -18", "--json")
    answer = json.loads(run("solve", bowl | {"weights": [1, 1], "budget": 0}, *flags)[1])
    assert (answer["value"], answer["multipliers"], answer["multiplier"]) == (
        "-29/3",
        ["5/3"],
        "5/3",
    )
    assert (answer["exact"], answer["error"]) == (True, "0")
    assert run("check", bowl, "--goal", "max")[0] == 0
    status, _, err = run("check", bowl)
    assert status == 1
    assert "--goal max" in err
    both = json.loads(run("solve", bowl, *flags, "--constraint", "a <= 3")[1])
    assert (both["x"], both["value"], len(both["multipliers"])) == (["3", "4"], "-10", 2)
    several = bowl | {"goal": "max", "constraints": ["a <= 1", "b <= 0"]}
    assert "the file has 2 constraints" in run("solve", several, "--budget", "3")[2]
    one = json.loads(run("solve", several, "--weights", "1,0", "--budget", "1", "--json")[1])
    assert one["x"] == ["1", "1"]
    assert run("solve", bowl, *flags, "--budget", "3")[0] == 2


def test_mend_counts_a_table_in_its_own_steps(run):
    table = "x1,cost\n0,9\n10,4\n20,1\n30,0\n"
    status, _, err = run("solve", table, "--constraint", "x1 <= 15")
    assert status == 1
    assert "x1 = 10·x1_steps" in err
    status, out, err = run("solve", table, "--constraint", "x1 <= 15", "--mend", "--json")
    assert (status, json.loads(out)["value"], json.loads(out)["x"]) == (0, "5/2", ["3/2"])
    assert "steps of 10" in err


def test_repeated_weights_are_not_taken_for_several_constraints_in_silence(run):
    flags = ["--weights", "2,1", "--budget", "12", "--weights", "2,2", "--budget", "13"]
    status, out, err = run("solve", PROBLEM, *flags)
    assert (status, "(4, 5/2)" in out, "give a --constraint for each" in err) == (0, True, True)


def test_infeasible_is_an_answer(run):
    status, out, _ = run("solve", PROBLEM, "--budget", "-1", "--json")
    assert (status, json.loads(out)["status"]) == (0, "infeasible")
    assert not {"x", "value", "multiplier"} & json.loads(out).keys()


def test_a_table_takes_its_constraint_from_the_flags(run):
    status, out, _ = run("solve", "0;4,5\n1;2\n")
    assert status == 0
    assert "no constraint" in out
    status, _, err = run("solve", "0;4,5\n1;2\n", "--weights", "2")
    assert status == 2
    assert "--budget" in err
    assert "13/4" in run("solve", "0;4,5\n1;2\n", "--weights", "2", "--budget", "1")[1]


def test_the_wrong_class_exits_with_1_and_check_still_prints_its_verdicts(run):
    status, out, err = run("check", PROBLEM | {"convexity": "M"}, "--json")
    assert (status, err.splitlines()[0]) == (1, "lconvex: The function is not M♮-convex.")
    assert json.loads(out)["L"]["holds"] is True
    assert json.loads(out)["M"]["witness"].keys() == {"x", "y", "i"}
    assert run("check", PROBLEM)[0] == 0
    status, out, err = run("solve", PROBLEM | {"formula": "-x1^2"})
    assert (status, out) == (1, "")
    assert "neither" in err


def test_an_undecided_class_is_taken_on_trust_only_if_named(run):
    large = PROBLEM | {"formula": "max(x1, x2)^2", "bounds": [[0, 10**6]] * 2}
    assert run("solve", large)[0] == 2
    assert json.loads(run("check", large, "--json")[1])["L"]["holds"] is None
    status, _, err = run("solve", large | {"convexity": "L"})
    assert status == 0
    assert "taken on trust" in err


def test_bad_input_exits_with_2(run, capsys):
    assert run("solve", PROBLEM | {"formula": "x1 +"})[::2] == (
        2,
        "lconvex: formula, column 5: expected a number, a variable or a bracket, but the text "
        "ends.\n",
    )
    assert main(["check", "no such file"]) == 2
    assert "cannot read it" in capsys.readouterr().err


def test_a_port_in_use_is_reported(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["app", "--port", str(taken.getsockname()[1]), "--no-browser"]) == 2
    assert "in use" in capsys.readouterr().err


def test_importing_the_library_loads_no_drawing_library():
    code = "import lconvex, sys; print(*{'streamlit', 'plotly', 'matplotlib'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b""


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_long_solve_shows_progress_and_stops_on_ctrl_c(tmp_path):
    n = 60
    formula = "+".join(f"(x{i}-{i}^7)^2 + (x{i}-x{i % n + 1})^2" for i in range(1, n + 1))
    slow = {"formula": formula, "bounds": [[0, 10**15]] * n, "weights": [1] * n, "budget": 10**12}
    (tmp_path / "slow.json").write_text(json.dumps(slow))
    terminal, its_end = os.openpty()
    command = [
        sys.executable,
        "-m",
        "lconvex",
        "solve",
        str(tmp_path / "slow.json"),
        "--sfm",
        "wolfe",
    ]

    def hear_ctrl_c():  # Background jobs inherit an ignored SIGINT.
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, stderr=its_end, preexec_fn=hear_ctrl_c) as process:
        os.close(its_end)
        shown = os.read(terminal, 1000)
        process.send_signal(signal.SIGINT)
        while b"stopped" not in shown:
            shown += os.read(terminal, 1000)
    os.close(terminal)
    assert b"SFM calls" in shown
    assert (process.returncode, b"Traceback" in shown) == (130, False)


def test_export_takes_a_view_a_step_a_panel_and_an_eye(run, tmp_path):
    path = tmp_path / "out.svg"

    def exported(*flags):
        assert run("export", PROBLEM, "-o", str(path), *flags)[::2] == (0, "")
        return path.read_text(encoding="utf-8")

    assert "Secant search" in exported("--view", "multiplier/searches")
    alone = exported("--view", "multiplier/alpha", "--panel", "staircase", "--step", "3")
    assert "Staircase" in alone and "Dual function" not in alone
    paths = [
        re.findall(' d="(.*?)"', exported("--view", "cells/cube", *eye), re.DOTALL)
        for eye in ([], [], ["--eye", "-30,40"])
    ]
    assert paths[0] == paths[1] != paths[2]
    status, _, err = run("export", PROBLEM, "-o", str(path), "--view", "alpha")
    assert (status, "multiplier/alpha" in err) == (2, True)
