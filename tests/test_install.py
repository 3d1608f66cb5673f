"""Installing on the newest Python, and running without OR-Tools."""

import json
import re
import subprocess
import sys
import tomllib
from fractions import Fraction
from pathlib import Path

import pytest

import lconvex
import run
from lconvex.examples import larger
from tests import needs

ROOT = Path(__file__).parents[1]
WITHOUT_OR_TOOLS = (
    "import sys; sys.modules['ortools'] = None; from lconvex.cli import main; sys.exit(main())"
)


def wheels_for(python, system, cache):
    """The packages that the app and its tests would get, if nothing may be compiled."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    command = [sys.executable, "-m", "uv", "pip", "compile", str(ROOT / "requirements.txt"), "-"]
    command += ["--python-version", python, "--python-platform", system, "--only-binary", ":all:"]
    command += ["--python", sys.executable, "--cache-dir", str(cache), "--no-annotate"]
    extras = "\n".join(project["optional-dependencies"]["test"])
    done = subprocess.run(command, input=extras, capture_output=True, encoding="utf-8")
    if re.search("Failed to fetch|network was disabled", done.stderr):
        needs.give_up("The package index cannot be reached.")
    assert done.returncode == 0, done.stderr
    return {line.partition("==")[0] for line in done.stdout.splitlines()}


def test_the_requirements_resolve_to_wheels_on_python_3_15(tmp_path):
    for system in ("linux", "macos", "windows"):
        assert {"streamlit", "numpy", "pytest"} <= wheels_for("3.15", system, tmp_path)
    assert "ortools" in wheels_for("3.14", "linux", tmp_path)


@pytest.mark.parametrize(("side", "is_slow"), [(4, False), (32, True)])
def test_without_or_tools_the_answer_is_the_same_and_a_slow_one_says_why(side, is_slow, tmp_path):
    problem = larger.smoothing(larger.noisy_patches(side), 9, [1] * side**2, Fraction(7, 10))
    problem.save(tmp_path / "picture.json")
    command = [sys.executable, "-c", WITHOUT_OR_TOOLS, "solve", "picture.json", "--json"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    answer = json.loads(done.stdout)
    assert lconvex.verify(answer, problem)
    # A maximum flow, which makes the proof, is not unique.
    assert answer | {"proof": None} == problem.solve().to_json() | {"proof": None}
    assert done.stderr.count(b"lconvex: warning: OR-Tools is not installed") == is_slow


def test_a_failed_install_leaves_the_cause_to_pip(tmp_path, monkeypatch):
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(subprocess, "call", lambda command, **_: "pip" in command)
    with pytest.raises(SystemExit, match=r"on Python 3\.\d+.* pip gives the cause above\.$"):
        run.install("")
    assert list(tmp_path.iterdir()) == []
