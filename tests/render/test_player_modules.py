"""How the player's modules are found, ordered and shipped. None of this needs Node."""

import base64
import hashlib
import json
import re
from pathlib import Path

import pytest

import lconvex
from lconvex.examples.catalogue import gallery
from lconvex.render.assets import player_script, script_safe
from lconvex.render.linker import LinkError, linked

ROOT = Path(__file__).parents[2]
PLAYER = ROOT / "lconvex" / "render" / "player"
HOSTS = ["file", "site", "streamlit"]
SOURCES = {
    path.relative_to(PLAYER).as_posix(): path.read_text(encoding="utf-8")
    for path in PLAYER.rglob("*.js")
}


def link(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return linked(folder, "main.js")


def text_of(module):
    """With each import's target in angle brackets."""
    return "".join(
        piece if isinstance(piece, str) else f"<{piece['module']}>" for piece in module["pieces"]
    )


def test_each_module_comes_once_and_after_its_imports(tmp_path):
    files = {
        "main.js": 'import { a } from "./shared.js";\nimport { b } from "./in/deep.js";\n',
        "in/deep.js": 'import { a } from "../shared.js";\n',
        "shared.js": "export const a = 'α';\n",
        "unused.js": "",
    }
    assert [(module["name"], text_of(module)) for module in link(tmp_path, files)] == [
        ("shared.js", "export const a = 'α';\n"),
        ("in/deep.js", 'import { a } from "<shared.js>";\n'),
        ("main.js", 'import { a } from "<shared.js>";\nimport { b } from "<in/deep.js>";\n'),
    ]


@pytest.mark.parametrize(
    "statement",
    [
        'import "./a.js";',
        "import a from './a.js';",
        'import * as a from "./a.js";',
        'import a, {\n  b as c,\n  $d,\n} from "./a.js";',
        'export { a } from "./a.js";',
        'export * from "./a.js";',
    ],
)
def test_every_form_of_import_is_found(tmp_path, statement):
    _, main = link(tmp_path, {"main.js": statement, "a.js": ""})
    assert text_of(main) == statement.replace("./a.js", "<a.js>")


@pytest.mark.parametrize(
    "text",
    [
        '/** @import { Deck } from "./types.js" */',
        '// import { a } from "./gone.js";',
        "export const words = 'far from \"./home.js\"';",
    ],
)
def test_comments_and_strings_import_nothing(tmp_path, text):
    assert link(tmp_path, {"main.js": text}) == [{"name": "main.js", "pieces": [text]}]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({}, "There is no module main.js"),
        (
            {"main.js": 'import "./in/a.js";', "in/a.js": 'import "./b.js";'},
            'in/a.js imports "./b.js", but there is no module in/b.js',
        ),
        ({"main.js": 'import "plotly";'}, 'main.js imports "plotly", which is not a path'),
        ({"main.js": 'import "../a.js";'}, 'main.js imports "../a.js", which is not a path'),
        ({"main.js": 'import "./main.js";'}, "one another: main.js → main.js"),
        (
            {
                "main.js": 'import "./a.js";',
                "a.js": 'import "./b.js";',
                "b.js": 'import "./main.js";',
            },
            "one another: main.js → a.js → b.js → main.js",
        ),
    ],
)
def test_a_fault_is_named(tmp_path, files, message):
    with pytest.raises(LinkError, match=re.escape(message)):
        link(tmp_path, files)


def test_every_module_with_code_is_reached_from_a_host():
    reached = {module["name"] for host in HOSTS for module in linked(PLAYER, f"hosts/{host}.js")}
    only_types = {name for name, text in SOURCES.items() if text.endswith("\nexport {};\n")}
    assert set(SOURCES) - reached == {"loader.js", *only_types}


@pytest.mark.parametrize("host", HOSTS)
def test_no_import_is_left_for_the_browser_to_fetch(host):
    for module in linked(PLAYER, f"hosts/{host}.js"):
        code = re.sub(r"/\*\*.*?\*/", "", text_of(module), flags=re.DOTALL)
        assert not re.search(r"""["']\.\.?/|\bimport\(""", code), module["name"]


def files_with(pattern):
    return [name for name, text in SOURCES.items() if re.search(pattern, text)]


def test_no_module_reads_plotlys_private_fields():
    assert files_with(r"\._[a-z]") == []


def test_nothing_sets_html_or_escapes_the_checks():
    assert files_with(r"innerHTML|outerHTML|insertAdjacentHTML|document\.write") == []
    assert files_with(r"@ts-|biome-ignore|[{<]any\b") == []


@pytest.mark.parametrize("host", HOSTS)
def test_nothing_closes_the_script_element(host):
    hostile = ["</script>", "<!--<script>", "\\<"]
    assert json.loads(script_safe(json.dumps(hostile))) == hostile
    assert "<" not in script_safe(json.dumps(hostile))
    assert not re.search(r"</?script|<!--", player_script(host), re.IGNORECASE)


def test_an_exported_file_may_run_only_its_own_scripts(tmp_path):
    lconvex.export(gallery()["two-kilns"], tmp_path / "player.html")
    page = (tmp_path / "player.html").read_text(encoding="utf-8")
    scripts = re.findall(r'^<script(?: type="module")?>(.*?)</script>', page, re.DOTALL | re.M)
    digests = [base64.b64encode(hashlib.sha256(s.encode()).digest()).decode() for s in scripts]
    allowed = re.search(r"default-src 'none'; script-src ([^;]*);", page)[1].split()
    assert allowed == [*(f"'sha256-{digest}'" for digest in digests), "blob:"]


def test_the_lock_file_names_no_registry():
    packages = json.loads((ROOT / "package-lock.json").read_text(encoding="utf-8"))["packages"]
    assert [name for name, package in packages.items() if "resolved" in package] == []
