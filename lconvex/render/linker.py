"""Joins ES modules into one expression, so that a page needs no server, bundler or blob: URL."""

from __future__ import annotations

import posixpath
import re
from graphlib import CycleError, TopologicalSorter
from importlib.resources.abc import Traversable
from typing import NamedTuple

# Statements that start their line, as the formatter leaves them. JSDoc's "@import" does not.
_IMPORT = re.compile(r'^import (?:\* as (\w+)|(\{[\w\s,]*\})) from "([^"\n]*)";', re.MULTILINE)
_EXPORT = re.compile(
    r"^export (default )?(?=(?:async )?(?:function\*?|class|const) (\w+))", re.MULTILINE
)
_COMMENT = re.compile(r"^ *(?://.*|/\*\*(?:[^*]|\*(?!/))*\*/)\n", re.MULTILINE)  # on its own lines
_ANY_OTHER = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


class LinkError(Exception):
    """The modules cannot be joined as they are written."""


class _Module(NamedTuple):
    imports: list[str]
    body: str  # of a function that returns its exports


def linked(folder: Traversable, entry: str) -> str:
    """JavaScript that runs each module once, after its imports. Its value is `entry`'s default."""
    if not folder.joinpath(entry).is_file():
        raise LinkError(f"There is no module {entry}.")
    modules: dict[str, _Module] = {}
    unread = [entry]
    while unread:
        name = unread.pop()
        if name not in modules:
            modules[name] = _read(folder, name)
            unread += modules[name].imports
    try:
        order = list(TopologicalSorter({k: m.imports for k, m in modules.items()}).static_order())
    except CycleError as error:
        cycle = " → ".join(reversed(error.args[1]))
        raise LinkError(f"These modules import one another: {cycle}.") from None
    runs = "".join(f'$modules["{k}"] = (() => {{\n{modules[k].body}\n}})();\n' for k in order)
    return f'(($modules) => {{\n"use strict";\n{runs}return $modules["{entry}"].default;\n}})({{}})'


def _read(folder: Traversable, name: str) -> _Module:
    text, imports = _COMMENT.sub("", folder.joinpath(name).read_text(encoding="utf-8")), []

    def as_constant(statement: re.Match[str]) -> str:
        whole, some, specifier = statement.groups()
        imports.append(_resolved(folder, name, specifier))
        return f'const {whole or some.replace(" as ", ": ")} = $modules["{imports[-1]}"];'

    exports = [f"default: {own}" if default else own for default, own in _EXPORT.findall(text)]
    text = _EXPORT.sub("", _IMPORT.sub(as_constant, text))
    if other := _ANY_OTHER.search(text):
        raise LinkError(
            f"{name} has “{other[0]}”. Import {{ names }} or * as a name, and export a function, "
            "a class or a constant where it is declared."
        )
    return _Module(imports, f"{text}\nreturn {{ {', '.join(exports)} }};")


def _resolved(folder: Traversable, importer: str, specifier: str) -> str:
    name = posixpath.normpath(posixpath.join(posixpath.dirname(importer), specifier))
    if not specifier.startswith(("./", "../")) or name.startswith("../"):
        raise LinkError(f'{importer} imports "{specifier}", which is not a path in its folder.')
    if not folder.joinpath(name).is_file():
        raise LinkError(f'{importer} imports "{specifier}", but there is no module {name}.')
    return name
