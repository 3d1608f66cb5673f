"""A problem as a piece of an address: ``1.`` and its JSON, packed by zlib, in URL-safe base64.

zlib's end mark and checksum tell a cut-off or altered link from a whole one.
"""

from __future__ import annotations

import base64
import json
import re
import zlib
from typing import Any, NamedTuple

from lconvex import limits
from lconvex.errors import InputError, LimitError
from lconvex.io.problems.data import to_data
from lconvex.io.problems.exact_json import parse_json
from lconvex.io.problems.problem import Problem
from lconvex.io.problems.reading import from_data

VERSION = 1
_ROOM_FOR_THE_REST = 200  # the host, the page and the other parameters


class Room(NamedTuple):
    characters: int
    unpacked_bytes: int
    effort: int  # zlib's level


IN_AN_ADDRESS = Room(limits.LINK_CHARACTERS - _ROOM_FOR_THE_REST, limits.LINK_UNPACKED_BYTES, 9)
# A state needs room for a file beside its problem.
IN_A_STATE = Room(limits.STATE_CHARACTERS // 2, limits.UNPACKED_BYTES, 3)


def to_link(problem: Problem) -> str | None:
    """The value of the parameter ``p``, or None if the problem is too large for an address."""
    return pack(to_data(problem))


def from_link(token: str) -> Problem:
    return from_data(unpack(token))


def pack(data: object, room: Room = IN_AN_ADDRESS) -> str | None:
    content = json.dumps(data, separators=(",", ":"), ensure_ascii=False).encode(errors="replace")
    if len(content) > room.unpacked_bytes:
        return None
    packed = zlib.compress(content, room.effort)
    token = f"{VERSION}." + base64.urlsafe_b64encode(packed).decode().rstrip("=")
    return token if len(token) <= room.characters else None


def unpack(token: str, room: Room = IN_AN_ADDRESS) -> Any:
    damaged = InputError("This link is damaged. Copy the whole address again.")
    cut_off = InputError("This link is cut off: its end is missing. Copy the whole address again.")
    # Mail programs break long lines, and sentences leave their punctuation on a link.
    version, _, body = re.sub(r"\s", "", token).rstrip(".,;:!?)>=").partition(".")
    if not re.fullmatch(r"[0-9]{0,4}", version):
        raise damaged
    if int(version or 0) > VERSION:
        raise InputError("This link comes from a newer lconvex. Upgrade lconvex to open it.")
    body = body.removesuffix("…")
    if not re.fullmatch(r"[A-Za-z0-9_-]*", body):
        raise damaged
    body = body[: len(body) - (len(body) % 4 == 1)]
    stream = zlib.decompressobj()
    try:
        packed = base64.urlsafe_b64decode(body + "=" * (-len(body) % 4))
        content = stream.decompress(packed, room.unpacked_bytes + 1)
    except zlib.error:
        raise damaged from None
    if len(content) > room.unpacked_bytes:
        raise LimitError(f"Unpacked, this link is past the limit of {room.unpacked_bytes:,} bytes.")
    if not stream.eof:
        raise cut_off
    try:
        return parse_json(content.decode())
    except UnicodeDecodeError:
        raise damaged from None
