"""Writes a file whole or not at all."""

from __future__ import annotations

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from lconvex.errors import InputError


def write_whole(path: str | os.PathLike[str], content: bytes) -> None:
    """A failure leaves no half-written file, and does not touch the one that was there."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".lconvex-{secrets.token_hex(8)}.tmp"
    try:
        draft.write_bytes(content)
        if target.is_file():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror or error}.") from None
    finally:
        with suppress(OSError):
            draft.unlink()
