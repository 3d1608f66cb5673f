"""A field that takes a file."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import streamlit as st

from lconvex.ui.state import Session


class Upload(NamedTuple):
    content: bytes
    name: str


@dataclass
class _Taken:
    ids: dict[str, str | None] = field(default_factory=dict)  # of the last file, by form


def upload_field(
    visitor: Session, label: str, form: str, take: Callable[[Upload | None], None]
) -> None:
    """`take` is an edit of `form`. It gets each file once, and None when that is removed."""
    key, taken = f"{form}-upload", visitor.kept(_Taken).ids

    def hear() -> None:
        file = st.session_state.get(key)
        file_id = file.file_id if file else None
        if file_id != taken.get(form):  # A page that has been left reports its file again.
            taken[form] = file_id
            upload = Upload(file.getvalue(), file.name) if file else None
            visitor.edit(form, partial(take, upload))()

    st.file_uploader(label, key=key, on_change=hear)
