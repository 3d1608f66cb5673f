"""The recipes of docs/developing.md, followed to the letter in a copy of the project."""

import re
import shutil
import subprocess
import sys

from tests.test_docs import ROOT, TEXT, blocks

TRY_THEM = """
import pathlib
from streamlit.testing.v1 import AppTest
import lconvex
from lconvex.app.forms import Action
from lconvex.app.respond import respond
from lconvex.examples.catalogue import gallery
from lconvex.boards.views.catalogue import board
from lconvex.boards.text.formulas import function_text

assert pathlib.Path(lconvex.__file__).is_relative_to(pathlib.Path.cwd())
pumps = gallery()["two-pumps"]
x1, x2 = pumps.solve().x
assert 5 - x2 > 6 - x1

wide = lconvex.from_formula("huber(x1 - x2) + 3huber(x1 - 7)", [(0, 10**9)] * 2)
assert (wide((4, 3)), lconvex.check(wide).L.holds) == (1 + 3 * 5, True)
assert "huber(x₁ − x₂)" in function_text(wide)
assert not lconvex.check(lconvex.from_formula("-huber(x1 - 7)", [(0, 10**9)])).L.holds

assert board("cells/lowest", pumps).frames[0].parts["main"].marks[-1].points[0] == (5, 5)
assert board("answer", pumps).frames[0].say == "Status: optimal."

app = AppTest.from_file(str(pathlib.Path("app.py").resolve()), default_timeout=60)
for page, view in (("answer", "The proof"), ("cells", "Lowest points")):
    app.switch_page(f"pages/{page}.py").run()
    assert not app.exception, app.exception
    screen = respond(None, Action("open", {"page": page, "address": {}}))["screen"]
    assert view in dict(screen["form"]["toolbar"][0]["options"]).values()
"""


def follow(recipe, project):
    for name, changes in re.findall(r"(?ms)^\+\+\+ (\S+)\n(.*?)(?=^\+\+\+ |\Z)", recipe):
        path = project / name
        for hunk in changes.split("@@\n"):
            lines = hunk.splitlines(keepends=True)
            old, new = ("".join(line[1:] for line in lines if line[0] != skip) for skip in "+-")
            content = path.read_text(encoding="utf-8") if old else ""
            if new not in content:  # A reader may have followed it in this checkout.
                assert content.count(old) == 1, f"{name} must have this once: {old}"
                path.write_text(content.replace(old, new), encoding="utf-8")


def test_the_recipes_work_when_followed_to_the_letter(tmp_path):
    for folder in ("lconvex", "pages"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for name in ("app.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    recipes = blocks("diff", TEXT["developing.md"])
    assert len(recipes) == 4
    for recipe in recipes:
        follow(recipe, tmp_path)
    command = [sys.executable, "-X", "utf8", "-"]
    done = subprocess.run(command, input=TRY_THEM.encode(), cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()[-2000:]
