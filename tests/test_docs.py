import doctest
import re
import shlex
from pathlib import Path

import pytest

import lconvex
from lconvex import limits
from lconvex.cli import main
from lconvex.lessons.reading import check_boards, read_lesson

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])}
FOLDERS = ("lconvex", "pages", "tests", "benchmarks", "docs")
TEXT = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}


def blocks(language, text):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


@pytest.mark.parametrize("name", [name for name, text in TEXT.items() if ">>>" in text])
def test_python_examples_run(name):
    result = doctest.testfile(str(PAGES[name]), module_relative=False, encoding="utf-8")
    assert result.attempted > 0
    assert result.failed == 0


def test_commands_run_on_the_documented_problem_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("problem.json").write_text(blocks("json", TEXT["defining.md"])[0])
    lines = "".join(blocks("sh", "".join(TEXT.values()))).splitlines()
    commands = [
        shlex.split(line, comments=True)[1:] for line in lines if line.startswith("lconvex")
    ]
    assert len(commands) > 5
    assert [main(command) for command in commands] == [0] * len(commands)


def test_the_documented_limits_are_the_real_ones():
    rows = re.findall(r"\| ([\d,]+|10\^\d+) \| `(\w+)` \|", TEXT["defining.md"])
    stated = {name: 10 ** int(n[3:]) if "^" in n else int(n.replace(",", "")) for n, name in rows}
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper()}


def test_every_public_name_is_documented():
    assert [
        name for name in lconvex.__all__ if not re.search(rf"\b{name}\b", TEXT["library.md"])
    ] == []


@pytest.mark.parametrize("name", PAGES)
def test_links_and_paths_lead_somewhere(name):
    links = re.findall(r'(?:\]\(|src=")([\w/.-]+\.(?:md|png|gif))', TEXT[name])
    paths = re.findall(r"`((?:\w+/)+(?:[\w-]+\.(?:py|js))?)`", TEXT[name])
    assert [link for link in links if not (PAGES[name].parent / link).exists()] == []
    files = "\n".join(f"{path.as_posix()}/" for top in FOLDERS for path in (ROOT / top).rglob("*"))
    assert [path for path in paths if f"/{path}" not in files] == []


def test_the_documented_lesson_opens():
    lesson = read_lesson(blocks("markdown", TEXT["lessons.md"])[0])
    check_boards(lesson)
    assert (lesson.title, len(lesson.figures()), lesson.notes) == ("Week 3: prices", 1, [])
