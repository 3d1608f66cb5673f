"""Reads ES modules in the order of their imports, for player/loader.js to run from their text."""

from __future__ import annotations

import posixpath
import re
from graphlib import CycleError, TopologicalSorter
from importlib.resources.abc import Traversable
from typing import TypedDict

# A statement that starts its line, as the formatter leaves it. JSDoc's "@import" does not.
_IMPORT = re.compile(
    r"""^(?:import\s+|(?:import|export)\s[\w\s{},*$]+?\sfrom\s+)["'](?P<specifier>[^"'\n]*)["']""",
    re.MULTILINE,
)


class LinkError(Exception):
    """The modules cannot be loaded as they are written."""


class Reference(TypedDict):
    module: str


class Module(TypedDict):
    name: str  # its path in the folder
    pieces: list[str | Reference]  # its text, cut where it names another module


def linked(folder: Traversable, entry: str) -> list[Module]:
    """`entry` and all that it needs, each module once and after those that it imports."""
    if not folder.joinpath(entry).is_file():
        raise LinkError(f"There is no module {entry}.")
    modules: dict[str, Module] = {}
    unread = [entry]
    while unread:
        name = unread.pop()
        if name not in modules:
            modules[name] = _read(folder, name)
            unread += _imports(modules[name])
    sorter = TopologicalSorter({name: _imports(module) for name, module in modules.items()})
    try:
        return [modules[name] for name in sorter.static_order()]
    except CycleError as error:
        # A module's text must hold the URLs of its imports before it can be given its own.
        cycle = " → ".join(reversed(error.args[1]))
        raise LinkError(f"These modules import one another: {cycle}.") from None


def _read(folder: Traversable, name: str) -> Module:
    text = folder.joinpath(name).read_text(encoding="utf-8")
    pieces: list[str | Reference] = []
    position = 0
    for match in _IMPORT.finditer(text):
        pieces.append(text[position : match.start("specifier")])
        pieces.append(Reference(module=_resolved(folder, name, match["specifier"])))
        position = match.end("specifier")
    pieces.append(text[position:])
    return Module(name=name, pieces=pieces)


def _resolved(folder: Traversable, importer: str, specifier: str) -> str:
    name = posixpath.normpath(posixpath.join(posixpath.dirname(importer), specifier))
    if not specifier.startswith(("./", "../")) or name.startswith("../"):
        raise LinkError(f'{importer} imports "{specifier}", which is not a path in its folder.')
    if not folder.joinpath(name).is_file():
        raise LinkError(f'{importer} imports "{specifier}", but there is no module {name}.')
    return name


def _imports(module: Module) -> list[str]:
    return [piece["module"] for piece in module["pieces"] if not isinstance(piece, str)]
