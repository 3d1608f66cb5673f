"""The folder of a static site. It may hold other files, such as those of git, and they stay."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from lconvex.errors import InputError
from lconvex.io.writing import write_whole
from lconvex.render.offline import GENERATOR

_OWN_FILE = re.compile(r"(plotly-)?[0-9a-f]{16}\.js")


class Files:
    """Those that the site's page loads."""

    name = "lconvex-files"

    def __init__(self, site: Path) -> None:
        self.folder = site / self.name
        self.sizes: dict[str, int] = {}

    def write(self, name: str, content: bytes) -> None:
        if name not in self.sizes:
            write_whole(self.folder / name, content)
            self.sizes[name] = len(content)


def write_site(folder: Path, build: Callable[[Files], str]) -> Files:
    """The page is written last, so a site that was there works until the new one is whole."""
    index, files = folder / "index.html", Files(folder)
    try:
        if index.exists() and GENERATOR.encode() not in index.read_bytes()[:200]:
            raise InputError(
                f"{index}: lconvex did not write it. Move it, or choose another folder."
            )
        files.folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot write there: {error.strerror or error}.") from None
    page = build(files)
    write_whole(folder / ".nojekyll", b"")  # GitHub Pages then serves the files as they are.
    write_whole(index, page.encode(errors="replace"))
    for path in files.folder.iterdir():
        if _OWN_FILE.fullmatch(path.name) and path.name not in files.sizes:
            with suppress(OSError):
                path.unlink()
    return files
